"""Seeded circuits over the whole gate vocabulary of each tool, as the tool exports them, and its reading of a text."""

import inspect
import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import cirq
import numpy as np
import pytket
import pyzx
from braket.circuits import Circuit as BraketCircuit
from braket.circuits import Gate as BraketGate
from braket.circuits import Instruction
from braket.circuits.serialization import IRType, OpenQASMSerializationProperties, QubitReferenceType
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program
from cirq.contrib.qasm_import import circuit_from_qasm
from mqt.core import dd
from mqt.core.ir import QuantumComputation
from mqt.core.ir.operations import Control
from pytket import qasm as tket_qasm
from pytket.circuit import Op, OpType
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit import Gate as QiskitGate
from qiskit.circuit import library
from qiskit.quantum_info import Operator

CIRCUITS = 50
WIDTH = 5
LENGTH = 12


@dataclass(frozen=True)
class Shape:
    """A gate in a tool's own terms, with its numbers of angles and qubits."""

    gate: object
    angles: int
    qubits: int


@dataclass(frozen=True)
class Step:
    gate: object
    angles: list[float]
    qubits: list[int]


def draw(seed: int, vocabulary: Sequence[Shape], everyday: Sequence[Shape]) -> Iterator[Step]:
    """Yield one circuit. The seeds share the vocabulary out, and everyday gates and repeats give work to do."""
    rng = random.Random(seed)
    shapes = [*vocabulary[seed::CIRCUITS], *rng.choices(vocabulary, k=3)]
    shapes += rng.choices(everyday, k=LENGTH - len(shapes))
    rng.shuffle(shapes)
    for shape in shapes:
        is_exact = rng.random() < 0.7
        angles = [rng.randint(-7, 8) * math.pi / 4 if is_exact else rng.uniform(-3, 3) for _ in range(shape.angles)]
        step = Step(shape.gate, angles, rng.sample(range(max(3, shape.qubits)), shape.qubits))
        yield from [step] * rng.choice([1, 1, 2])


def shapes(names: str, angles: int, qubits: int) -> list[Shape]:
    return [Shape(name, angles, qubits) for name in names.split()]


def export_qiskit(dumps: Callable[[QuantumCircuit], str], seed: int) -> str:
    gates = {
        name: Shape(gate.base_class, len(gate.params), gate.num_qubits)
        for name, gate in library.get_standard_gate_name_mapping().items()
        if isinstance(gate, QiskitGate) and gate.num_qubits > 0
    }
    many = [Shape(library.C3XGate, 0, 4), Shape(library.C4XGate, 0, 5)]
    circuit = QuantumCircuit(WIDTH)
    for step in draw(seed, [*gates.values(), *many], [gates[name] for name in ["h", "t", "tdg", "s", "cx", "rz"]]):
        circuit.append(step.gate(*step.angles), step.qubits)
    return dumps(circuit)


def read_qiskit2(text: str) -> np.ndarray:
    return Operator(qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)).data


def read_qiskit3(text: str) -> np.ndarray:
    return Operator(qasm3.loads(text)).data


def export_cirq(seed: int) -> str:
    def fixed(*gates: cirq.Gate) -> list[Shape]:
        return [Shape(lambda gate=gate: gate, 0, cirq.num_qubits(gate)) for gate in gates]

    def powers(*gates: cirq.Gate) -> list[Shape]:
        return [Shape(lambda turns, gate=gate: gate**turns, 1, cirq.num_qubits(gate)) for gate in gates]

    everyday = fixed(cirq.H, cirq.T, cirq.T**-1, cirq.S, cirq.CNOT)
    bases = [cirq.X, cirq.Y, cirq.Z, cirq.H, cirq.CZ, cirq.CNOT, cirq.SWAP, cirq.ISWAP, cirq.XX, cirq.YY, cirq.ZZ]
    vocabulary = [
        *everyday,
        *fixed(
            *bases, cirq.I, cirq.CCX, cirq.CCZ, cirq.CSWAP, cirq.SQRT_ISWAP, cirq.Y.controlled(), cirq.H.controlled()
        ),
        *powers(*bases, cirq.CCX, cirq.CCZ),
        *[Shape(lambda turns, gate=gate: gate(turns * math.pi), 1, 1) for gate in [cirq.rx, cirq.ry, cirq.rz]],
        Shape(lambda a, b: cirq.PhasedXPowGate(exponent=a, phase_exponent=b), 2, 1),
        Shape(lambda a, b, c: cirq.PhasedXZGate(x_exponent=a, z_exponent=b, axis_phase_exponent=c), 3, 1),
        Shape(lambda a, b: cirq.PhasedISwapPowGate(exponent=a, phase_exponent=b), 2, 2),
        Shape(lambda a, b: cirq.FSimGate(a * math.pi, b * math.pi), 2, 2),
    ]
    qubits = cirq.LineQubit.range(WIDTH)
    circuit = cirq.Circuit(
        step.gate(*[angle / math.pi for angle in step.angles]).on(*[qubits[q] for q in step.qubits])
        for step in draw(seed, vocabulary, everyday)
    )
    return circuit.to_qasm(precision=15, qubit_order=qubits)


def read_cirq(text: str) -> np.ndarray:
    return circuit_from_qasm(text).unitary(qubit_order=cirq.NamedQubit.range(WIDTH, prefix="q_"))


def tket_shape(kind: OpType) -> Shape:
    """pytket does not say how many angles a gate takes, except by refusing the others."""
    for angles in range(4):
        try:
            return Shape(kind, angles, Op.create(kind, [0.1] * angles).n_qubits)
        except RuntimeError:
            continue
    raise ValueError(kind)


def tket_circuit(seed: int, header: str) -> pytket.Circuit:
    tables = tket_qasm.qasm
    kinds = {
        *tables.NOPARAM_COMMANDS.values(),
        *tables.PARAM_COMMANDS.values(),
        *tables.NOPARAM_EXTRA_COMMANDS.values(),
        *tables.PARAM_EXTRA_COMMANDS.values(),
    } - {OpType.Measure, OpType.Reset, OpType.Barrier, OpType.CnX}
    if header == "qelib1":  # the exporter has no name for it there
        kinds.remove(OpType.PhasedX)
    vocabulary = [tket_shape(kind) for kind in sorted(kinds, key=lambda kind: kind.name)]
    vocabulary += [Shape(OpType.CnX, 0, 4), Shape(OpType.CnX, 0, 5)]
    everyday = [tket_shape(kind) for kind in [OpType.H, OpType.T, OpType.Tdg, OpType.S, OpType.CX, OpType.Rz]]
    circuit = pytket.Circuit(WIDTH)
    for step in draw(seed, vocabulary, everyday):
        circuit.add_gate(step.gate, [angle / math.pi for angle in step.angles], step.qubits)
    return circuit


def export_pytket(header: str, seed: int) -> str:
    return tket_qasm.circuit_to_qasm_str(tket_circuit(seed, header), header=header)


def read_pytket(text: str) -> np.ndarray:
    return tket_qasm.circuit_from_qasm_str(text).get_unitary()


def braket_gates() -> dict[str, Shape]:
    """Every gate of the SDK that takes only angles."""
    gates = {}
    for name, gate in vars(BraketGate).items():
        if inspect.isclass(gate) and issubclass(gate, BraketGate) and name not in ("Unitary", "PulseGate", "GPhase"):
            gates[name] = Shape(gate, len(inspect.signature(gate).parameters), gate.fixed_qubit_count())
    return gates


def export_braket(has_modifiers: bool, seed: int) -> str:
    gates = braket_gates()
    rng = random.Random(seed)
    circuit = BraketCircuit()
    for step in draw(seed, list(gates.values()), [gates[name] for name in ["H", "T", "Ti", "S", "CNot", "Rz"]]):
        modifiers = {}
        if has_modifiers and rng.random() < 0.2:
            controls = rng.sample(range(3, WIDTH), rng.randint(1, 2))
            modifiers = {"control": controls, "control_state": [rng.randint(0, 1)] * len(controls)}
        elif has_modifiers and rng.random() < 0.2:
            modifiers = {"power": rng.choice([-1, 2])}
        circuit.add_instruction(Instruction(step.gate(*step.angles), step.qubits, **modifiers))
    if seed % 5 == 0:
        circuit.gphase(0.3).unitary(targets=[0], matrix=np.array([[0, 1j], [1, 0]])).t(0)
    if seed % 5 == 1:
        circuit.add_verbatim_box(BraketCircuit().t(0).ti(0).cnot(0, 1))
    declared_qubits = OpenQASMSerializationProperties(QubitReferenceType.VIRTUAL)
    return circuit.state_vector().to_ir(IRType.OPENQASM, declared_qubits).source


def read_braket(text: str) -> np.ndarray:
    """Return the simulator's result, which has only the qubits in use, and then its result on an entangled input."""
    declaration = next(line for line in text.splitlines() if line.startswith("qubit["))
    width = int(declaration.removeprefix("qubit[").split("]")[0])
    prepare = "".join(
        f"prx({q + 0.7}, {q + 0.4}) q[{q}]; xx({q + 0.2}) q[{q}], q[{(q + 1) % width}];" for q in range(width)
    )
    states = []
    for source in [text, text.replace(declaration, declaration + prepare)]:
        states.append(StateVectorSimulator().run(Program(source=source), shots=0).resultTypes[0].value)
    return np.concatenate(states)


def read_braket_circuit(text: str) -> np.ndarray:
    """The simulator misplaces some controls and ignores some powers, so modifiers are judged by the SDK's matrix.

    That in turn reverses the polarities of a gate's controls, so the exports do not mix them.
    """
    return BraketCircuit.from_ir(text).to_unitary()


MQT_GATES = [
    *shapes("i h x y z s sdg t tdg sx sxdg v vdg", 0, 1),
    *shapes("rx ry rz p", 1, 1),
    *shapes("u2 r", 2, 1),
    *shapes("u", 3, 1),
    *shapes("swap dcx ecr iswap iswapdg peres peresdg", 0, 2),
    *shapes("rxx ryy rzz rzx", 1, 2),
    *shapes("xx_plus_yy xx_minus_yy", 2, 2),
    *shapes("rccx", 0, 3),
]


def export_mqt(dumps: Callable[[QuantumComputation], str], seed: int) -> str:
    def under(controls: int, shape: Shape) -> Shape:
        return Shape((shape.gate, controls), shape.angles, controls + shape.qubits)

    vocabulary = [under(controls, shape) for controls in range(3) for shape in MQT_GATES]
    vocabulary += [under(controls, shape) for controls in (3, 4) for shape in shapes("x z sx", 0, 1)]
    everyday = [under(0, shape) for shape in shapes("h t tdg s", 0, 1)] + [under(k, Shape("x", 0, 1)) for k in (1, 3)]
    rng = random.Random(seed)
    circuit = QuantumComputation(WIDTH)
    for step in draw(seed, vocabulary, everyday):
        name, count = step.gate
        kinds = rng.choices([Control.Type.Pos, Control.Type.Neg], [5, 1], k=count)
        controls = {Control(q, kind) for q, kind in zip(step.qubits, kinds, strict=False)}
        getattr(circuit, "mc" + name)(*step.angles, controls, *step.qubits[count:])
    return dumps(circuit)


def read_mqt(text: str) -> np.ndarray:
    return dd.build_unitary(QuantumComputation.from_qasm_str(text))


PYZX_GATES = [
    *shapes("HAD NOT Y Z S T SX", 0, 1),
    *shapes("ZPhase XPhase YPhase", 1, 1),
    *shapes("U2", 2, 1),
    *shapes("U3", 3, 1),
    *shapes("CNOT CY CZ CHAD CSX SWAP XCX", 0, 2),
    *shapes("CRX CRY CRZ CPhase RXX RZZ", 1, 2),
    *shapes("CU3", 3, 2),
    *shapes("CU", 4, 2),
    *shapes("CCZ TOF CSWAP", 0, 3),
]


def export_pyzx(seed: int) -> str:
    circuit = pyzx.Circuit(3)
    for step in draw(seed, PYZX_GATES, [*shapes("HAD T T S", 0, 1), *shapes("CNOT", 0, 2), *shapes("ZPhase", 1, 1)]):
        turns = [Fraction(angle / math.pi).limit_denominator(40) for angle in step.angles]
        circuit.add_gate(pyzx.circuit.gates.gate_types[step.gate](*step.qubits, *turns))
    return circuit.to_qasm()


def read_pyzx(text: str) -> np.ndarray:
    return pyzx.Circuit.from_qasm(text).to_matrix()


@dataclass(frozen=True)
class Tool:
    export: Callable[[int], str]
    read: Callable[[str], np.ndarray]
    # The exported text holds a global phase, and the tool's reading of it does too.
    keeps_phase: bool = False


TOOLS = {
    "qiskit-2": Tool(partial(export_qiskit, qasm2.dumps), read_qiskit2),
    "qiskit-3": Tool(partial(export_qiskit, qasm3.dumps), read_qiskit3, keeps_phase=True),
    "cirq": Tool(export_cirq, read_cirq),
    "pytket-qelib1": Tool(partial(export_pytket, "qelib1"), read_pytket),
    "pytket-hqslib1": Tool(partial(export_pytket, "hqslib1"), read_pytket),
    "braket": Tool(partial(export_braket, False), read_braket, keeps_phase=True),
    "braket-modifiers": Tool(partial(export_braket, True), read_braket_circuit, keeps_phase=True),
    "mqt-2": Tool(partial(export_mqt, QuantumComputation.qasm2_str), read_mqt),
    "mqt-3": Tool(partial(export_mqt, QuantumComputation.qasm3_str), read_mqt),
    "pyzx": Tool(export_pyzx, read_pyzx),
}
