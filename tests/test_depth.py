"""The depths that stats gives are Qiskit's, on what Qiskit exports and loads again."""

import json
import math
import os
import random

import pytest
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3
from qiskit.circuit import ControlFlowOp
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.transpiler.passes import UnrollForLoops

from conftest import corpus, sh

SEEDS = range(200 if os.environ.get("QRESYNTH_SLOW") else 20)
WIDTH = 5
STANDARD = get_standard_gate_name_mapping()
CLIFFORDS = ["h", "x", "s", "sx", "cx", "cz", "cy", "swap"]
ROTATIONS = ["rz", "rx", "p", "u", "cp", "crz", "rzz"]
ONE_LAYER = [*CLIFFORDS, *ROTATIONS, "t", "t", "tdg", "tdg"]
WITH_SEVERAL_T_LAYERS = ["ccx", "cswap", "ch", "rccx", "cs"]


def random_gate(rng, names):
    gate = STANDARD[rng.choice(names)]
    if gate.params:
        gate = gate.base_class(*[rng.uniform(0.1, 0.7) for _ in gate.params])
    return gate, rng.sample(range(WIDTH), gate.num_qubits)


def random_circuit(seed, names, loops=False):
    rng = random.Random(seed)
    registers = [ClassicalRegister(2, "a"), ClassicalRegister(3, "b")]
    circuit = QuantumCircuit(QuantumRegister(WIDTH, "q"), *registers)
    for _ in range(rng.randrange(50)):
        roll = rng.randrange(14)
        if roll == 0:
            circuit.measure(rng.randrange(WIDTH), rng.randrange(circuit.num_clbits))
        elif roll == 1:
            circuit.barrier(rng.sample(range(WIDTH), rng.randint(1, WIDTH)))
        elif roll == 2:
            circuit.reset(rng.randrange(WIDTH))
        elif roll == 3:
            with circuit.if_test((rng.choice(registers), rng.randrange(4))):
                circuit.append(*random_gate(rng, names))
        elif roll == 4 and loops:
            with circuit.for_loop(range(rng.randint(1, 40))):
                for _ in range(rng.randint(1, 5)):
                    circuit.append(*random_gate(rng, names))
        else:
            circuit.append(*random_gate(rng, names))
    return circuit


def among(names):
    """A filter for depth that sees through a condition."""

    def counts(instruction):
        if isinstance(instruction.operation, ControlFlowOp):
            return any(counts(inner) for block in instruction.operation.blocks for inner in block.data)
        return instruction.name in names

    return counts


def depths_of(circuit):
    return [circuit.depth(), circuit.depth(among(["t", "tdg"])), circuit.depth(among(ROTATIONS))]


def load2(text):
    return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def stats(paths):
    files = {file["path"]: file for file in json.loads(sh("qresynth", "stats", "--json", *paths))["files"]}
    return [files[str(path)] for path in paths]


def our_depths(texts, folder):
    paths = [folder / f"{i}.qasm" for i in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    files = stats(paths)
    assert not any("lower_bound" in file for file in files)
    return [[file["depth"], file["t_depth"], file["rotation_depth"]] for file in files]


FORMATS = pytest.mark.parametrize("dumps, loads", [(qasm2.dumps, load2), (qasm3.dumps, qasm3.loads)], ids=["2", "3"])


@FORMATS
def test_all_three_depths(dumps, loads, tmp_path):
    texts = [dumps(random_circuit(seed, ONE_LAYER)) for seed in SEEDS]
    assert our_depths(texts, tmp_path) == [depths_of(loads(text)) for text in texts]


@FORMATS
def test_wide_and_defined_gates_are_one_layer(dumps, loads, tmp_path):
    texts = [dumps(random_circuit(seed, [*ONE_LAYER, *WITH_SEVERAL_T_LAYERS, "id"])) for seed in SEEDS]
    assert [depths[0] for depths in our_depths(texts, tmp_path)] == [loads(text).depth() for text in texts]


def test_loops_are_as_deep_as_their_unrolling(tmp_path):
    circuits = [random_circuit(seed, [*CLIFFORDS, "t", "tdg", "rz"], loops=True) for seed in SEEDS]
    texts = [qasm3.dumps(circuit) for circuit in circuits]
    assert our_depths(texts, tmp_path) == [depths_of(UnrollForLoops()(circuit)) for circuit in circuits]


def test_broadcasts(tmp_path):
    head = 'OPENQASM 2.0; include "qelib1.inc"; qreg a[3]; qreg b[3]; creg c[3];'
    statements = ["t a;", "cx a,b;", "cx a[0],b;", "measure b -> c;", "if(c==1) t a;", "if(c==0) measure a -> c;"]
    statements += ["barrier a,b[1];", "reset b;", "rz(0.3) b[2];", "if(c==2) reset a;"]
    texts = [head + "".join(random.Random(seed).choices(statements, k=8)) for seed in SEEDS]
    assert our_depths(texts, tmp_path) == [depths_of(load2(text)) for text in texts]


def test_the_t_depth_of_a_defined_gate_is_that_of_its_body(tmp_path):
    head = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; gate f a,b { t a; h b; t a; }'
    head += f"gate g a,b,c {{ f b,a; cx b,c; u1({math.e}) c; t c; }}"
    statements = ["f q[0],q[1];", "f q[2],q[0];", "g q[0],q[1],q[2];", "g q[2],q[0],q[1];", "t q[1];"]
    texts = [head + "".join(random.Random(seed).choices(statements, k=6)) for seed in SEEDS]
    opened = [load2(text).decompose(["f", "g"], reps=2) for text in texts]
    expected = [[circuit.depth(among(["t"])), circuit.depth(among(["u1"]))] for circuit in opened]
    assert [depths[1:] for depths in our_depths(texts, tmp_path)] == expected


def test_the_depths_of_qasmbench():
    circuits = {}
    for path in corpus("qasmbench/**/*.qasm"):
        if path.stat().st_size < 20_000:
            try:
                circuits[path] = load2(path.read_text())
            except qasm2.QASM2ParseError:
                continue
    assert len(circuits) > 30
    assert [file["depth"] for file in stats(list(circuits))] == [circuit.depth() for circuit in circuits.values()]
