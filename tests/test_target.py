"""The pass and the stage stay within a Target, as judged by the Target itself."""

import random
from collections.abc import Callable, Sequence
from math import pi
from typing import Any

import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import ForLoopOp, Gate, Parameter
from qiskit.circuit.library import RXGate, RZGate, RZZGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Operator
from qiskit.transpiler import CouplingMap, PassManager, Target, generate_preset_pass_manager

from qresynth.qiskit import QresynthPass

GATES = get_standard_gate_name_mapping()
WIDTH = 3
EACH = [(0,), (1,), (2,)]
FORWARD = [(0, 1), (1, 2)]
BOTH_WAYS = [*FORWARD, (1, 0), (2, 1)]


def target_of(*entries: tuple[str | Gate, Sequence[tuple[int, ...]]], **bounds: tuple[float, float]) -> Target:
    """Each entry is a gate, or some names of gates, with the places where the target has it."""
    target = Target(num_qubits=WIDTH)
    for gates, places in entries:
        for gate in [GATES[name] for name in gates.split()] if isinstance(gates, str) else [gates]:
            angle_bounds = [bounds[gate.name]] if gate.name in bounds else None
            target.add_instruction(gate, dict.fromkeys(places), angle_bounds=angle_bounds)
    target.add_instruction(ForLoopOp, name="for_loop")
    return target


TARGETS: dict[str, Callable[[], Target]] = {
    "cx one way, cz both": lambda: target_of(("h s sdg t tdg x z", EACH), ("cx", FORWARD), ("cz", BOTH_WAYS)),
    "a gate for each pair": lambda: target_of(("h s sdg t tdg", EACH), ("cx", [(1, 0)]), ("cz", [(1, 2)])),
    "gates on some qubits": lambda: target_of(("h t", EACH), ("s z", [(0,)]), ("tdg x", [(2,)]), ("cx", BOTH_WAYS)),
    "no h on one qubit": lambda: target_of(("s sdg t tdg x", EACH), ("h", [(0,), (1,)]), ("cx", FORWARD)),
    "cs one way": lambda: target_of(("h s sdg", EACH), ("cs cx", FORWARD)),
    "fixed rx": lambda: target_of(("rz", EACH), (RXGate(pi / 2), EACH), ("cz", BOTH_WAYS)),
    "fixed rzz": lambda: target_of(("rz sx", EACH), (RZZGate(pi / 2), FORWARD)),
    "bounded rx": lambda: target_of(("rz rx", EACH), ("cz", FORWARD), rx=(0, 1.0)),
    "bounded rz and rzz": lambda: target_of(("rz sx", EACH), ("cz rzz", BOTH_WAYS), rz=(0, 2 * pi), rzz=(0, pi / 2)),
}


def outside(circuit: QuantumCircuit, target: Target, qubits: Sequence[int] = range(WIDTH)) -> list[Any]:
    found = []
    for instruction in circuit.data:
        place = tuple(qubits[circuit.find_bit(qubit).index] for qubit in instruction.qubits)
        if instruction.is_control_flow():
            found += outside(instruction.operation.blocks[0], target, place)
        elif not target.instruction_supported(instruction.name, place, parameters=instruction.params):
            found.append((instruction.name, place, instruction.params))
    return found


def random_native(target: Target, seed: int) -> QuantumCircuit:
    rng = random.Random(seed)
    choices = [(gate, place) for gate, place in target.instructions if isinstance(gate, Gate)]
    circuit = QuantumCircuit(WIDTH)
    while len(circuit) < 24:
        gate, place = rng.choice(choices)
        angles = [rng.choice([pi / 4, pi / 2, 7 * pi / 4, 0.8]) if isinstance(p, Parameter) else p for p in gate.params]
        if target.instruction_supported(gate.name, place, parameters=angles):
            for _ in range(rng.choice([1, 1, 2])):
                circuit.append(gate.base_class(*angles), place)
    return circuit


def in_a_loop(circuit: QuantumCircuit) -> QuantumCircuit:
    """The same circuit as the body of a loop that numbers its qubits differently."""
    body = QuantumCircuit(WIDTH).compose(circuit, [2, 0, 1])
    looped = QuantumCircuit(WIDTH)
    looped.for_loop(range(1), None, body, [1, 2, 0], [])
    return looped


def unrolled(circuit: QuantumCircuit) -> QuantumCircuit:
    flat = circuit.copy_empty_like()
    for instruction in circuit.data:
        if instruction.is_control_flow():
            flat.compose(instruction.operation.blocks[0], instruction.qubits, inplace=True)
        else:
            flat.append(instruction)
    return flat


def optimise(circuit: QuantumCircuit, *device: Any, **options: Any) -> tuple[QuantumCircuit, bool]:
    manager = PassManager([QresynthPass(*device, **options)])
    result = manager.run(circuit)
    return result, manager.property_set["qresynth_report"]["applied"]


@pytest.mark.parametrize("name", TARGETS)
@pytest.mark.parametrize("looped", [False, True])
def test_the_pass_obeys_the_target_or_changes_nothing(name: str, looped: bool) -> None:
    target = TARGETS[name]()
    savings = 0
    for seed in range(6):
        native = random_native(target, seed)
        circuit = in_a_loop(native) if looped else native
        assert not outside(circuit, target)
        result, applied = optimise(circuit, target)
        assert not outside(result, target), seed
        assert Operator(unrolled(result)) == Operator(native), seed
        assert applied == (result != circuit), seed
        savings += applied
    assert savings > 0


@pytest.mark.parametrize("name", ["cx one way, cz both", "a gate for each pair", "fixed rx", "bounded rx"])
@pytest.mark.parametrize("level", [0, 1, 2, 3])
def test_the_stage_obeys_the_target(name: str, level: int) -> None:
    target = TARGETS[name]()
    manager = generate_preset_pass_manager(
        level, target=target, initial_layout=[0, 1, 2], optimization_method="qresynth"
    )
    if target.has_angle_bounds():
        manager.init = None  # it merges rotations beyond the bounds, and Qiskit raises before our stage
    for seed in range(3):
        circuit = random_native(target, seed)
        result = manager.run(circuit)
        assert not outside(result, target), seed
        assert Operator.from_circuit(result) == Operator(circuit), seed


def test_a_reversed_cx_is_written_with_cz() -> None:
    circuit = QuantumCircuit(WIDTH)
    circuit.h([1, 2])
    circuit.cx(1, 2)
    circuit.h([1, 2])
    result, applied = optimise(circuit, TARGETS["cx one way, cz both"]())
    assert applied and result.count_ops() == {"h": 2, "cz": 1}


def test_a_repair_that_undoes_the_saving_is_not_applied() -> None:
    circuit = QuantumCircuit(WIDTH)
    circuit.rx(0.7, 1)
    circuit.rx(0.9, 1)
    assert optimise(circuit, TARGETS["bounded rx"]()) == (circuit, False)


def test_an_angle_is_turned_into_its_bounds() -> None:
    circuit = QuantumCircuit(WIDTH)
    circuit.rz(2.0, 0)
    circuit.rz(3.0, 0)
    circuit.rz(6.0, 0)
    result, applied = optimise(circuit, TARGETS["bounded rz and rzz"]())
    assert applied and Operator(result) == Operator(circuit)
    assert [i.operation for i in result.data] == [RZGate(11 - 2 * pi)]


def test_a_circuit_that_is_not_routed_yet_is_still_optimised() -> None:
    circuit = QuantumCircuit(WIDTH)
    circuit.t(0)
    circuit.cx(0, 2)
    circuit.t(0)
    result, applied = optimise(circuit, None, ["h", "s", "sdg", "t", "cx"], CouplingMap.from_line(WIDTH))
    assert applied and result.count_ops() == {"s": 1, "cx": 1}
