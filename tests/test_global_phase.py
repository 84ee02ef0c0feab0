"""Readers that do not know gphase load what --global-phase report writes, and the phase that it reports is right."""

import cirq
import numpy as np
import pytest
import pyzx
import sympy
from cirq.contrib.qasm_import import QasmException, circuit_from_qasm
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator
from qiskit.transpiler import PassManager

import qresynth
from conftest import corpus
from qresynth.qiskit import QresynthPass


@pytest.fixture(scope="module")
def source():
    return corpus("faults/programs/gphase-breaks-readers.qasm")[0].read_text()


def test_a_gphase_that_cirq_refuses_comes_with_a_hint(source):
    result = qresynth.run(source)
    with pytest.raises(QasmException):
        circuit_from_qasm(result.qasm)
    assert [(hint["setting"], hint["value"]) for hint in result.report["hints"]] == [("global_phase", "report")]


@pytest.mark.parametrize(
    "unitary",
    [lambda text: circuit_from_qasm(text).unitary(), lambda text: pyzx.Circuit.from_qasm(text).to_matrix()],
    ids=["cirq", "pyzx"],
)
def test_the_result_loads_and_differs_by_the_reported_phase(source, unitary):
    result = qresynth.run(source, global_phase="report")
    assert result.report["changed"]
    factor = np.exp(1j * result.report["global_phase_radians"])
    assert np.allclose(unitary(source), factor * unitary(result.qasm))


def test_a_phase_that_depends_on_an_input_is_reported_as_an_expression():
    text = 'OPENQASM 3.0;\ninclude "stdgates.inc";\ninput float[64] th;\nqubit[1] q;\n'
    text += "rz(th) q[0];\np(0.2) q[0];\nx q[0];\np(th) q[0];\n"
    result = qresynth.run(text, global_phase="report")
    assert result.report["global_phase_symbolic"]
    values = {"th": 0.7}
    phase = float(sympy.sympify(result.report["global_phase"]).subs(values))
    before, after = (cirq.resolve_parameters(circuit_from_qasm(t), values).unitary() for t in (text, result.qasm))
    assert np.allclose(before, np.exp(1j * phase) * after)


def test_the_qiskit_pass_keeps_the_phase_under_the_setting():
    circuit = QuantumCircuit(1, global_phase=0.3)
    for _ in range(2):
        circuit.x(0)
        circuit.t(0)
    result = PassManager(QresynthPass(global_phase="report")).run(circuit)
    assert result.size() == 0
    assert Operator(result) == Operator(circuit)
