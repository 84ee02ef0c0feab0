"""Carries Qiskit circuits to OpenQASM 3 and back.

Standard gates with numeric angles are written as themselves. Every other instruction
is written as a barrier on its qubits: qresynth neither moves nor drops one, so the
n-th barrier that comes back is the n-th such instruction. The circuit and each body of
its control flow are blocks of one program, so that one call serves them all.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from qiskit.circuit import CircuitInstruction, ControlFlowOp, Gate, QuantumCircuit
from qiskit.circuit.library import CSdgGate, CSGate, get_standard_gate_name_mapping

# The gates that are written as themselves, and definitions for those that qresynth has not built in.
_KNOWN = frozenset(
    "id h x y z s sdg t tdg sx sxdg rx ry rz p u1 u2 u3 u cx cy cz ch swap iswap dcx ecr "
    "cs csdg csx cp cu1 crx cry crz rzz rxx ccx ccz cswap rccx".split()
)
_DEFINITIONS = """gate iswap a, b { s a; s b; h a; cx a, b; cx b, a; h b; }
gate dcx a, b { cx a, b; cx b, a; }
gate ecr a, b { s a; sx b; cx a, b; x a; gphase(-pi/4); }"""

_JUMPS = ("break_loop", "continue_loop")

# A gate's name, its arguments if any, and its operands.
_STATEMENT = re.compile(r"(\w+)(?:\((.*)\))?(.*);")
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
}


def _evaluate(node: ast.expr) -> float:
    """Return the value of an angle as qresynth prints it: arithmetic on numbers and pi."""
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_evaluate(node.left), _evaluate(node.right))
    if isinstance(node, ast.UnaryOp):
        return _OPERATORS[type(node.op)](_evaluate(node.operand))
    if isinstance(node, ast.Name):
        return math.pi
    return float(ast.literal_eval(node))


def _parse_angles(arguments: str | None) -> list[float]:
    if not arguments:
        return []
    return [_evaluate(ast.parse(argument, mode="eval").body) for argument in arguments.split(",")]


def _numeric_angles(instruction: CircuitInstruction) -> list[float] | None:
    """Return the angles of a gate that qresynth knows, or None."""
    if not instruction.is_standard_gate() or instruction.name not in _KNOWN or instruction.label is not None:
        return None
    try:
        angles = [float(p) for p in instruction.params]
    except TypeError:  # an unbound parameter
        return None
    return angles if all(map(math.isfinite, angles)) else None


def _gate(name: str, angles: list[float], standard: dict[str, Gate]) -> Gate:
    """Return the gate of a statement. OpenQASM has no CS gate, so qresynth writes it as cp(pi/2)."""
    if name in ("cp", "cu1") and abs(angles[0]) == math.pi / 2:
        return CSGate() if angles[0] > 0 else CSdgGate()
    return standard[name].base_class(*angles)


def append_statements(circuit: QuantumCircuit, lines: Iterator[str], on_barrier: Callable[[], None]) -> None:
    """Append statements on the register q to the circuit, up to a closing brace."""
    standard = get_standard_gate_name_mapping()
    parsed: dict[str, CircuitInstruction] = {}  # most lines of a long circuit are repeats
    for line in lines:
        if line in parsed:
            circuit._append(parsed[line])
            continue
        match = _STATEMENT.fullmatch(line)
        if match is None:
            return
        name, arguments, operands = match.groups()
        angles = _parse_angles(arguments)
        if name == "barrier":
            on_barrier()
        elif name == "gphase":
            circuit.global_phase += angles[0]
        else:
            qubits = [circuit.qubits[int(index)] for index in re.findall(r"\d+", operands)]
            parsed[line] = CircuitInstruction(_gate(name, angles, standard), qubits)
            circuit._append(parsed[line])


@dataclass
class _Block:
    """A circuit, or a body of its control flow, that is written between one pair of braces."""

    circuit: QuantumCircuit
    # For each barrier in the text, the instruction that it stands for and the blocks of its bodies.
    hidden: list[tuple[CircuitInstruction, list["_Block"]]] = field(default_factory=list)
    # The optimised circuit, once it has been read.
    result: QuantumCircuit | None = None


class Program:
    """A circuit as OpenQASM 3.

    A body comes before the block that holds it, so its result is there when that block
    is read. The circuit itself is the last block.
    """

    def __init__(self, circuit: QuantumCircuit) -> None:
        self._blocks: list[_Block] = []
        self._lines: list[str] = []
        self._write_block(circuit)
        width = max(1, *(block.circuit.num_qubits for block in self._blocks))
        header = ["OPENQASM 3.0;", 'include "stdgates.inc";', _DEFINITIONS, f"qubit[{width}] q;"]
        self.text = "\n".join(header + self._lines) + "\n"

    def _write_block(self, circuit: QuantumCircuit) -> _Block:
        """Write the bodies of the circuit's control flow, and then the circuit."""
        block = _Block(circuit)
        names = {qubit: f"q[{i}]" for i, qubit in enumerate(circuit.qubits)}
        lines = []
        for instruction in circuit.data:
            operands = ",".join(names[qubit] for qubit in instruction.qubits)
            angles = _numeric_angles(instruction)
            if angles is None:
                lines.append(self._hide(instruction, operands, block))
            elif angles:
                lines.append(f"{instruction.name}({','.join(map(repr, angles))}) {operands};")
            else:
                lines.append(f"{instruction.name} {operands};")
        self._lines += ["{", *lines, "}"]
        self._blocks.append(block)
        return block

    def _hide(self, instruction: CircuitInstruction, operands: str, block: _Block) -> str:
        """Return the barrier that stands for an instruction of the block, and write its bodies."""
        bodies = _optimisable_bodies(instruction)
        block.hidden.append((instruction, [self._write_block(body) for body in bodies]))
        if instruction.name in _JUMPS or any(map(_has_jump, bodies)):
            return "barrier;"  # leaving a loop concerns every qubit, so nothing may cross it
        return f"barrier {operands};"

    def read(self, text: str) -> QuantumCircuit:
        """Return the circuit for what qresynth made of `self.text`."""
        lines = iter(text.splitlines())
        for block in self._blocks:
            while next(lines) != "{":
                pass
            block.result = _read_block(block, lines)
        return self._blocks[-1].result


def _read_block(block: _Block, lines: Iterator[str]) -> QuantumCircuit:
    """Return the circuit up to the closing brace, with the hidden instructions back in place."""
    result = block.circuit.copy_empty_like()
    hidden = iter(block.hidden)

    def restore_next() -> None:
        instruction, bodies = next(hidden)
        if bodies:
            operation = instruction.operation.replace_blocks([body.result for body in bodies])
            instruction = instruction.replace(operation=operation)
        result._append(instruction)

    append_statements(result, lines, on_barrier=restore_next)
    return result


def _optimisable_bodies(instruction: CircuitInstruction) -> list[QuantumCircuit]:
    operation = instruction.operation
    if not isinstance(operation, ControlFlowOp):
        return []
    if instruction.name == "box" and operation.annotations:  # such as a verbatim box
        return []
    return list(operation.blocks)


def _all_bodies(circuit: QuantumCircuit) -> Iterator[QuantumCircuit]:
    for instruction in circuit.data:
        if instruction.is_control_flow():
            yield from instruction.operation.blocks


def _has_jump(circuit: QuantumCircuit) -> bool:
    """Report whether the circuit has a break or a continue, at any depth."""
    if any(instruction.name in _JUMPS for instruction in circuit.data):
        return True
    return any(map(_has_jump, _all_bodies(circuit)))


def size(circuit: QuantumCircuit) -> int:
    """Return the number of instructions, with each body of control flow counted once."""
    return len(circuit.data) + sum(map(size, _all_bodies(circuit)))
