"""Other tools load our results and find them equal to the input. QRESYNTH_SLOW=1 adds the large files."""

import os
import random
import warnings

import numpy as np
import pytest
from mqt import qcec
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Operator, random_statevector

import qresynth
from conftest import corpus, sh

SLOW = bool(os.environ.get("QRESYNTH_SLOW"))


def load(text):
    return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def stretches(circuit):
    """Split into the measurements, resets and conditions, and the circuit of all other gates."""
    gates, others = QuantumCircuit(*circuit.qregs), []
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
    (a, rest_a), (b, rest_b) = stretches(a), stretches(b)
    assert rest_a == rest_b
    if a == b:
        return True
    if 2**a.num_qubits * len(a) <= (2**31 if SLOW else 2**22):
        state = random_statevector(2**a.num_qubits, seed=1)
        return bool(abs(abs(state.evolve(a).inner(state.evolve(b))) - 1) < 1e-9)
    if not SLOW:
        return None
    verdict = qcec.verify(a, b, timeout=10, run_simulation_checker=False).equivalence.name
    return {"equivalent": True, "equivalent_up_to_global_phase": True, "not_equivalent": False}.get(verdict)


@pytest.mark.parametrize("folder, level, least", [("arithmetic", 2, 12), ("qasmbench", 2, 40), ("arithmetic", 3, 8)])
def test_corpus(folder, level, least):
    proven, undecided = 0, []
    for path in corpus(f"{folder}/*.qasm"):
        if path.stat().st_size > (2000 if level == 3 else 10**8 if SLOW else 10**5):
            continue
        before, after = load(path.read_text()), load(sh("qresynth", f"-O{level}", path))
        verdict = equal(before, after) if len(before) < 20_000 else None
        assert verdict is not False, path
        proven += verdict is True
        undecided += [path.stem] * (verdict is None)
    print(f"{proven} equal; undecided: {undecided}")
    assert proven >= least


def test_the_comparison_sees_one_wrong_gate():
    text = corpus("arithmetic/tof_3.qasm")[0].read_text()
    assert equal(load(text), load(qresynth.optimize(text).replace("\ntdg ", "\nt ", 1))) is False


def test_openqasm_3_cases_keep_their_phase():
    compared = 0
    for path in corpus("cases/*.qasm"):
        try:
            before = Operator(qasm3.loads(path.read_text())) if "OPENQASM 3" in path.read_text() else None
        except Exception:  # the importer reads only part of the language, and Operator takes no measurement
            continue
        if before is not None:
            assert Operator(qasm3.loads(sh("qresynth", path))) == before, path
            compared += 1
    assert compared >= 2


@pytest.mark.parametrize("gate_set", ["clifford+t", "clifford+cs", "cnot-dihedral", "toffoli+h"])
def test_random_openqasm_3_keeps_its_phase(gate_set):
    rng, changed = random.Random(gate_set), 0
    one = "h x y z s sdg t tdg sx rz(A) rx(A) ry(A) p(A) u1(A) U(A,A,A) u2(A,A) u3(A,A,A) g".split()
    one += ["inv @ t", "pow(3) @ t", "inv @ g"]
    two = "cx cz cy ch swap cp(A) crz(A) crx(A) cu(A,A,A,A)".split() + ["ctrl @ s", "negctrl @ x", "ctrl @ g"]
    three = ["ccx", "cswap", "ctrl(2) @ z", "ctrl @ cx"]
    for _ in range(40):
        lines = ["OPENQASM 3.0;", 'include "stdgates.inc";', "qubit[3] q;"]
        lines.append(f"gate g a {{ {' '.join(rng.choice(one[:12]) + ' a;' for _ in range(6))} }}")
        for _ in range(25):
            width = rng.choice([1, 1, 1, 2, 2, 3])
            operands = ",".join(f"q[{i}]" for i in rng.sample(range(3), width))
            lines.append(f"{rng.choice([one, two, three][width - 1])} {operands};")
        head, *parts = "\n".join(lines).split("A")[1:]
        text = "OPENQA" + head + "".join(rng.choice(["pi/4", "pi/2", "-pi", "pi/8", "0.3"]) + p for p in parts)
        result = qresynth.optimize(text, gate_set=gate_set, level=rng.choice([1, 2, 3]), effort=10_000)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            assert np.allclose(Operator(qasm3.loads(result)).data, Operator(qasm3.loads(text)).data), text
        changed += result != text
    assert changed >= 10
