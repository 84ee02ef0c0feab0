"""What Qiskit's transpiler exports for a backend still fits that backend once it is optimised."""

import random

import pytest
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.quantum_info import Operator
from qiskit.transpiler import CouplingMap

import qresynth

WIDTH = 4
ONE_WAY = CouplingMap([(0, 1), (2, 1), (2, 3)])


def clifford_t(seed):
    rng = random.Random(seed)
    circuit = QuantumCircuit(WIDTH)
    for name in rng.choices(["h", "t", "tdg", "s", "cx", "cx", "ccx"], k=15):
        getattr(circuit, name)(*rng.sample(range(WIDTH), {"cx": 2, "ccx": 3}.get(name, 1)))
    return circuit


def placements(circuit):
    """The names of the gates, with their qubits if those are several."""
    found = set()
    for gate in circuit.data:
        qubits = tuple(circuit.find_bit(qubit).index for qubit in gate.qubits)
        found.add((gate.name, qubits if len(qubits) > 1 else ()))
    return found


@pytest.mark.parametrize("basis, level", [("rz sx x cx", 1), ("rz sx x cz", 2), ("rz sx x ecr", 1), ("rz rx cz", 0)])
def test_a_transpiled_circuit_keeps_its_basis_and_directions(basis, level):
    options = dict(basis_gates=basis.split(), coupling_map=ONE_WAY, optimization_level=level, seed_transpiler=1)
    text = qasm3.dumps(transpile(clifford_t(level), **options))
    assert "$0" in text
    result = qresynth.run(text)
    assert "gphase" not in result.qasm

    before, after = qasm3.loads(text), qasm3.loads(result.qasm)
    assert placements(after) <= placements(before)
    assert after.size() < before.size()
    after.global_phase += result.report["global_phase_radians"]
    assert Operator(after) == Operator(before)
    assert qresynth.run(result.qasm).qasm == result.qasm
