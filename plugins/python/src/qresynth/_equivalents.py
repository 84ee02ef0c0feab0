"""Other ways to write one gate. Each is the same operator, global phase included."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from qiskit.circuit import Gate, QuantumCircuit
from qiskit.circuit.equivalence_library import SessionEquivalenceLibrary
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator
from qiskit.transpiler import CouplingMap, TranspilerError
from qiskit.transpiler.passes import BasisTranslator, GateDirection

# Matrices and angles this close differ only by floating-point rounding.
_ROUNDING = 1e-13

# Three quarter turns make any Clifford rotation; one more reaches a narrow bound.
_MOST_PIECES = 4

# Products that Qiskit's translator lacks, or passes over for costlier ones.
_PRODUCTS = {
    "t": ["tdg s"],
    "tdg": ["t sdg"],
    "s": ["sdg sdg sdg"],
    "sdg": ["s s s"],
    "cs": ["csdg cz"],
    "csdg": ["cs cz"],
    "cz": ["cs cs", "csdg csdg"],
}


def alone(gate: Gate) -> QuantumCircuit:
    """Return the circuit that holds just the gate."""
    return _product([gate])


def _product(gates: Sequence[Gate]) -> QuantumCircuit:
    circuit = QuantumCircuit(gates[0].num_qubits)
    for gate in gates:
        circuit.append(gate, circuit.qubits)
    return circuit


def _if_equal(circuit: QuantumCircuit, gate: Gate) -> Iterator[QuantumCircuit]:
    """Yield the circuit, with the global phase that makes it the gate, if there is one."""
    wanted = Operator(gate).data
    actual = Operator(circuit).data
    phase = float(np.angle(np.vdot(actual, wanted)))
    if np.allclose(np.exp(1j * phase) * actual, wanted, rtol=0, atol=_ROUNDING):
        circuit.global_phase += phase
        yield circuit


def products(gate: Gate) -> Iterator[QuantumCircuit]:
    """Yield a phase gate as a product of other phase gates, or under another name."""
    standard = get_standard_gate_name_mapping()
    for names in _PRODUCTS.get(gate.name, []):
        yield _product([standard[name] for name in names.split()])
    if gate.name in ("cs", "csdg"):
        angle = math.pi / 2 if gate.name == "cs" else -math.pi / 2
        yield alone(standard["cp"].base_class(angle))


def other_angles(gate: Gate, fixed: float | None) -> Iterator[QuantumCircuit]:
    """Yield a rotation turned on by a whole period, or cut into equal pieces.

    If the device offers the gate at one `fixed` angle, only pieces of that angle are yielded.
    """
    for pieces in range(1, _MOST_PIECES + 1):
        if fixed is not None:
            yield from _if_equal(_product([gate.base_class(fixed)] * pieces), gate)
            continue
        for turns in (0, 1, -1, 2, -2):
            angle = (float(gate.params[0]) + turns * math.tau) / pieces
            yield from _if_equal(_product([gate.base_class(angle)] * pieces), gate)


def reversals(gate: Gate) -> Iterator[QuantumCircuit]:
    """Yield a two-qubit gate in terms of itself with its qubits exchanged."""
    exchanged = QuantumCircuit(2)
    exchanged.append(gate, [1, 0])
    yield from _if_equal(exchanged, gate)
    try:
        yield GateDirection(CouplingMap([(1, 0)]))(alone(gate))
    except TranspilerError:
        return  # Qiskit knows no rule for this gate


def translations(gate: Gate, basis: set[str]) -> Iterator[QuantumCircuit]:
    """Yield the gate in the named gates, if Qiskit can translate it."""
    if not basis:
        return  # the translator would take that as no restriction
    try:
        yield BasisTranslator(SessionEquivalenceLibrary, sorted(basis))(alone(gate))
    except TranspilerError:
        return
