"""Other tools load our results and find them equal to the input. QRESYNTH_SLOW=1 adds the large files."""

import os
import random
import re
import warnings

import numpy as np
import pytest
from mqt import qcec
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Operator, random_statevector

import qresynth
from conftest import corpus, sh

SLOW = bool(os.environ.get("QRESYNTH_SLOW"))

# These trade the files that are compared against the time that takes.
MAX_AMPLITUDE_UPDATES = 2**31 if SLOW else 2**22
MAX_BYTES_AT_LEVEL = {2: 10**8 if SLOW else 10**5, 3: 2000}
MAX_GATES = 20_000


def load(text):
    return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def split_at_boundaries(circuit):
    """Split into the measurements, resets and conditions, and the circuit of all other gates."""
    gates = QuantumCircuit(*circuit.qregs)
    others = []
    for i in circuit.data:
        if i.name in ("measure", "reset", "if_else"):
            others.append((i.name, i.qubits, i.clbits))
            # A fixed generic rotation stands in: nothing may cross a boundary but Z rotations over a measurement.
            for qubit in i.qubits:
                gates.rz(0.3 + len(others), qubit)
                if i.name != "measure":
                    gates.rx(0.7, qubit)
        elif i.name != "barrier":
            gates.append(i)
    return gates, others


def equal(a, b):
    """True or False, up to a global phase; None if too large to tell."""
    a, rest_a = split_at_boundaries(a)
    b, rest_b = split_at_boundaries(b)
    assert rest_a == rest_b
    if a == b:
        return True
    if 2**a.num_qubits * len(a) <= MAX_AMPLITUDE_UPDATES:
        state = random_statevector(2**a.num_qubits, seed=1)
        overlap = abs(state.evolve(a).inner(state.evolve(b)))
        return bool(abs(overlap - 1) < 1e-9)
    if not SLOW:
        return None
    verdict = qcec.verify(a, b, timeout=10, run_simulation_checker=False).equivalence.name
    return {"equivalent": True, "equivalent_up_to_global_phase": True, "not_equivalent": False}.get(verdict)


@pytest.mark.parametrize("folder, level, least", [("arithmetic", 2, 12), ("qasmbench", 2, 40), ("arithmetic", 3, 8)])
def test_corpus(folder, level, least):
    proven = 0
    undecided = []
    for path in corpus(f"{folder}/*.qasm"):
        if path.stat().st_size > MAX_BYTES_AT_LEVEL[level]:
            continue
        before = load(path.read_text())
        after = load(sh("qresynth", f"-O{level}", path))
        verdict = equal(before, after) if len(before) < MAX_GATES else None
        assert verdict is not False, path
        if verdict is None:
            undecided.append(path.stem)
        else:
            proven += 1
    print(f"{proven} equal; undecided: {undecided}")
    assert proven >= least


def test_the_comparison_sees_one_wrong_gate():
    text = corpus("arithmetic/tof_3.qasm")[0].read_text()
    assert equal(load(text), load(qresynth.optimize(text).replace("\ntdg ", "\nt ", 1))) is False


def test_openqasm_3_cases_keep_their_phase():
    compared = 0
    for path in corpus("cases/*.qasm"):
        text = path.read_text()
        if "OPENQASM 3" not in text:
            continue
        try:
            before = Operator(qasm3.loads(text))
        except Exception:  # the importer reads only part of the language, and Operator takes no measurement
            continue
        assert Operator(qasm3.loads(sh("qresynth", path))) == before, path
        compared += 1
    assert compared >= 2


# A stands for an angle, and g is a gate that each program defines from the first of these lists.
PLAIN_GATES = "h x y z s sdg t tdg sx rz(A) rx(A) ry(A)".split()
GATES_BY_WIDTH = {
    1: [*PLAIN_GATES, *"p(A) u1(A) U(A,A,A) u2(A,A) u3(A,A,A) g".split(), "inv @ t", "pow(3) @ t", "inv @ g"],
    2: [*"cx cz cy ch swap cp(A) crz(A) crx(A) cu(A,A,A,A)".split(), "ctrl @ s", "negctrl @ x", "ctrl @ g"],
    3: ["ccx", "cswap", "ctrl(2) @ z", "ctrl @ cx"],
}
ANGLES = ["pi/4", "pi/2", "-pi", "pi/8", "0.3"]


def random_program(rng):
    body = " ".join(f"{rng.choice(PLAIN_GATES)} a;" for _ in range(6))
    lines = ["OPENQASM 3.0;", 'include "stdgates.inc";', "qubit[3] q;", f"gate g a {{ {body} }}"]
    for _ in range(25):
        width = rng.choice([1, 1, 1, 2, 2, 3])
        operands = ",".join(f"q[{i}]" for i in rng.sample(range(3), width))
        lines.append(f"{rng.choice(GATES_BY_WIDTH[width])} {operands};")
    return re.sub(r"\bA\b", lambda _: rng.choice(ANGLES), "\n".join(lines))


@pytest.mark.parametrize("gate_set", ["clifford+t", "clifford+cs", "cnot-dihedral", "toffoli+h"])
def test_random_openqasm_3_keeps_its_phase(gate_set):
    rng = random.Random(gate_set)
    changed = 0
    for _ in range(40):
        text = random_program(rng)
        result = qresynth.optimize(text, gate_set=gate_set, level=rng.choice([1, 2, 3]), effort=10_000)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            assert np.allclose(Operator(qasm3.loads(result)).data, Operator(qasm3.loads(text)).data), text
        changed += result != text
    assert changed >= 10
