"""Qiskit's contract for a unitary-synthesis plugin: a circuit in the basis, or None."""

from typing import Any

import numpy as np
import pytest
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import CSGate, CXGate, HGate, SGate, TGate
from qiskit.converters import dag_to_circuit
from qiskit.quantum_info import Operator, random_unitary
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import UnitarySynthesis

from qresynth import QresynthError
from qresynth.qiskit import SynthesisPlugin

CLIFFORD_T = ["h", "s", "sdg", "t", "tdg", "x", "z", "cx"]


def holding(matrix: Any) -> QuantumCircuit:
    circuit = QuantumCircuit(len(matrix).bit_length() - 1)
    circuit.unitary(matrix, circuit.qubits)
    return circuit


def word(phase_gate: str) -> Any:
    """A matrix that needs the gate three times."""
    circuit = QuantumCircuit(2, global_phase=0.3)
    for name in (phase_gate, phase_gate + "dg", phase_gate):
        getattr(circuit, name)(*([0, 1] if phase_gate == "cs" else [1]))
        circuit.h([0, 1])
    circuit.cx(1, 0)
    circuit.y(0)
    return Operator(circuit).data


def count(circuit: QuantumCircuit, gate: str) -> int:
    return sum(circuit.count_ops().get(name, 0) for name in (gate, gate + "dg"))


@pytest.mark.parametrize(
    ("gate", "basis"),
    [
        ("cs", "h s sdg x z cx cz cs csdg"),
        ("cs", "h s cx cs"),
        ("cs", "h sdg cz csdg"),
        ("t", "h s t cx"),
        ("t", "h sdg tdg cz"),
        ("t", "sx s t ecr"),
    ],
)
def test_the_basis_chooses_the_gate_set_and_is_obeyed(gate: str, basis: str) -> None:
    circuit = holding(word(gate))
    results = [UnitarySynthesis(basis.split(), method="qresynth")(circuit)]
    if gate == "cs":
        results.append(transpile(circuit, basis_gates=basis.split(), unitary_synthesis_method="qresynth"))
    for result in results:
        assert set(result.count_ops()) <= set(basis.split())
        assert Operator(result) == Operator(circuit)
        assert count(result, gate) == 3


@pytest.mark.parametrize("basis", ["h s cs", "h sdg csdg"])
def test_cs_may_be_the_only_two_qubit_gate(basis: str) -> None:
    result = dag_to_circuit(SynthesisPlugin().run(word("cs"), basis_gates=basis.split()))
    assert set(result.count_ops()) <= set(basis.split())
    assert Operator(result) == Operator(word("cs"))


def test_the_configured_gate_set_wins() -> None:
    options = {"basis_gates": [*CLIFFORD_T, "cs"], "config": {"gate_set": "clifford+cs"}}
    assert SynthesisPlugin().run(CSGate().to_matrix(), **options).count_ops() == {"cs": 1}


@pytest.mark.parametrize("basis", ["h s cx cs", "h s cx ccx", "h s cx"])
def test_a_clifford_needs_no_t_in_the_basis(basis: str) -> None:
    matrix = HGate().to_matrix() @ SGate().to_matrix()
    result = dag_to_circuit(SynthesisPlugin().run(matrix, basis_gates=basis.split(), config={"epsilon": 1e-3}))
    assert Operator(result) == Operator(matrix)


@pytest.mark.parametrize("digits", [7, 8, 10, 12, 14])
def test_a_rounded_matrix_is_recognised(digits: int) -> None:
    for matrix, t_count in ((HGate().to_matrix(), 0), (TGate().to_matrix(), 1), (word("t"), 3)):
        result = dag_to_circuit(SynthesisPlugin().run(np.round(matrix, digits), basis_gates=CLIFFORD_T))
        assert count(result, "t") == t_count
        assert np.allclose(Operator(result).data, matrix, rtol=0, atol=10.0 ** (1 - digits))


def test_single_precision_is_recognised() -> None:
    result = dag_to_circuit(SynthesisPlugin().run(word("t").astype(np.complex64)))
    assert count(result, "t") == 3


@pytest.mark.parametrize(("size", "most_t"), [(2, 62), (4, 165)])
def test_a_random_unitary_gets_the_direct_search(size: int, most_t: int) -> None:
    matrix = random_unitary(size, seed=5).data
    result = dag_to_circuit(SynthesisPlugin().run(matrix, basis_gates=CLIFFORD_T, config={"epsilon": 1e-6}))
    assert np.linalg.norm(Operator(result).data - matrix, 2) <= 1e-6
    assert count(result, "t") <= most_t


def test_a_rounded_inexact_matrix_is_approximated() -> None:
    matrix = random_unitary(2, seed=4).data
    result = transpile(holding(np.round(matrix, 9)), basis_gates=CLIFFORD_T, unitary_synthesis_method="qresynth")
    assert np.linalg.norm(Operator(result).data - matrix, 2) < 1e-8


@pytest.mark.parametrize("basis", ["h s cx cs", "h s sdg x cz cs csdg"])
def test_two_qubits_are_approximated_in_clifford_cs(basis: str) -> None:
    for matrix in (random_unitary(4, seed=5).data, np.kron(np.eye(2), TGate().to_matrix())):
        result = dag_to_circuit(SynthesisPlugin().run(matrix, basis_gates=basis.split(), config={"epsilon": 1e-4}))
        assert set(result.count_ops()) <= set(basis.split())
        assert np.linalg.norm(Operator(result).data - matrix, 2) <= 1e-4
        assert 0 < count(result, "cs") < 230


def test_transpile_takes_any_two_qubit_unitary_to_clifford_cs() -> None:
    matrix = random_unitary(4, seed=6).data
    result = transpile(holding(matrix), basis_gates=["h", "s", "cx", "cs"], unitary_synthesis_method="qresynth")
    assert set(result.count_ops()) <= {"h", "s", "cx", "cs"}
    assert np.linalg.norm(Operator(result).data - matrix, 2) < 1.01e-10


@pytest.mark.parametrize(
    "options",
    [{"basis_gates": ["h", "s", "cx"]}, {"basis_gates": ["h", "s", "cx", "cs"]}, {"config": {"gate_set": "toffoli+h"}}],
)
def test_none_is_returned_where_there_is_no_circuit(options: dict[str, Any]) -> None:
    for matrix in (TGate().to_matrix(), random_unitary(2, seed=1).data):
        assert SynthesisPlugin().run(matrix, **options) is None


def test_qiskit_takes_over_what_is_declined() -> None:
    circuit = holding(random_unitary(4, seed=2).data)
    options = {"unitary_synthesis_method": "qresynth", "unitary_synthesis_plugin_config": {"gate_set": "toffoli+h"}}
    result = transpile(circuit, basis_gates=["rz", "sx", "cx"], **options)
    assert Operator(result) == Operator(circuit)


def test_the_direction_of_the_coupling_is_obeyed() -> None:
    circuit = QuantumCircuit(3)
    circuit.unitary(CXGate().to_matrix(), [2, 1])
    line = CouplingMap.from_line(3, bidirectional=False)
    result = UnitarySynthesis(CLIFFORD_T, coupling_map=line, method="qresynth")(circuit)
    assert [i.qubits for i in result.data if i.name == "cx"] == [(result.qubits[1], result.qubits[2])]
    assert Operator(result) == Operator(circuit)


def test_bad_settings_still_raise() -> None:
    with pytest.raises(QresynthError, match="epsilon"):
        SynthesisPlugin().run(HGate().to_matrix(), config={"epsilom": 1e-3})
