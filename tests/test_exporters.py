"""The recipes of docs/integration.md: each tool's export is optimised, loads again and is the same operation."""

import cirq
import numpy as np
import pennylane as qml
import pytest
import pyzx
from cirq.contrib.qasm_import import circuit_from_qasm
from pytket import Circuit
from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Operator

import qresynth
from conftest import ROOT, sh


def improved(text):
    result = qresynth.run(text)
    assert result.report["after"]["t"] < result.report["before"]["t"]
    return result.qasm


def same(a, b):
    return Operator(np.asarray(a)).equiv(Operator(np.asarray(b)))


@pytest.mark.parametrize("dialect", [qasm2, qasm3])
def test_qiskit(dialect):
    circuit = QuantumCircuit(3)
    circuit.cs(0, 1)
    circuit.ccz(0, 1, 2)
    circuit.sx(2)
    circuit.ccx(0, 1, 2)
    circuit.rzz(0.3, 0, 1)
    circuit.t(0)
    circuit.iswap(1, 2)
    options = {"custom_instructions": qasm2.LEGACY_CUSTOM_INSTRUCTIONS} if dialect is qasm2 else {}
    result = dialect.loads(improved(dialect.dumps(circuit)), **options)
    assert same(Operator(result).data, Operator(circuit).data)


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_cirq(version):
    a, b, c = cirq.LineQubit.range(3)
    circuit = cirq.Circuit(cirq.T(a), cirq.CCX(a, b, c), cirq.X(c) ** 0.25, cirq.CCZ(a, b, c), cirq.CZ(a, b) ** 0.5)
    result = circuit_from_qasm(improved(circuit.to_qasm(precision=15, version=version)))
    assert same(result.unitary(), circuit.unitary())


def test_pytket():
    circuit = Circuit(3).T(0).CCX(0, 1, 2).Rz(0.25, 1).CS(0, 1).V(2).CCX(0, 1, 2).ZZPhase(0.1, 0, 1)
    result = circuit_from_qasm_str(improved(circuit_to_qasm_str(circuit)))
    assert same(result.get_unitary(), circuit.get_unitary())


def test_pennylane():
    tape = qml.tape.QuantumScript([qml.T(0), qml.Toffoli([0, 1, 2]), qml.RZ(np.pi / 4, 1), qml.H(2), qml.T(0)])
    function = qml.from_qasm(improved(qml.to_openqasm(tape, measure_all=False)))
    assert same(qml.matrix(function, wire_order=[0, 1, 2])(), qml.matrix(tape, wire_order=[0, 1, 2]))


def test_pyzx():
    circuit = pyzx.Circuit(3)
    for gate in [("T", 0), ("CCZ", 0, 1, 2), ("HAD", 2), ("TOF", 0, 1, 2), ("T", 1), ("CZ", 0, 1)]:
        circuit.add_gate(*gate)
    result = pyzx.Circuit.from_qasm(improved(circuit.to_qasm()))
    assert pyzx.compare_tensors(result, circuit, preserve_scalar=False)


def test_pipe_example():
    t_count = int(sh("sh", ROOT / "examples/pipe.sh").removeprefix("T count:"))
    assert 0 < t_count < 8 * 7  # eight Toffoli gates
