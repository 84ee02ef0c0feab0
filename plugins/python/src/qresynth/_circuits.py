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

_KNOWN = frozenset(
    "id h x y z s sdg t tdg sx sxdg rx ry rz p u1 u2 u3 u cx cy cz ch swap iswap dcx ecr "
    "cs csdg csx cp cu1 crx cry crz rzz rxx ccx ccz cswap rccx".split()
)
_DEFINITIONS = """gate iswap a, b { s a; s b; h a; cx a, b; cx b, a; h b; }
gate dcx a, b { cx a, b; cx b, a; }
gate ecr a, b { s a; sx b; cx a, b; x a; gphase(-pi/4); }"""
_STATEMENT = re.compile(r"(\w+)(?:\((.*)\))?(.*);")
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
}


def _evaluate(node: ast.expr) -> float:
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_evaluate(node.left), _evaluate(node.right))
    if isinstance(node, ast.UnaryOp):
        return _OPERATORS[type(node.op)](_evaluate(node.operand))
    return math.pi if isinstance(node, ast.Name) else float(ast.literal_eval(node))


def _angles(instruction: CircuitInstruction) -> list[float] | None:
    """Return the angles of a gate that qresynth knows, or None."""
    if not instruction.is_standard_gate() or instruction.name not in _KNOWN or instruction.label is not None:
        return None
    try:
        angles = [float(p) for p in instruction.params]
    except TypeError:  # an unbound parameter
        return None
    return angles if all(map(math.isfinite, angles)) else None


def _gate(name: str, angles: list[float], standard: dict[str, Gate]) -> Gate:
    if name in ("cp", "cu1") and abs(angles[0]) == math.pi / 2:
        return CSGate() if angles[0] > 0 else CSdgGate()
    return standard[name].base_class(*angles)


def append_statements(circuit: QuantumCircuit, lines: Iterator[str], on_barrier: Callable[[], None]) -> None:
    """Append statements on the register q to the circuit, up to a closing brace."""
    standard = get_standard_gate_name_mapping()
    parsed: dict[str, CircuitInstruction] = {}
    for line in lines:
        if line not in parsed:
            match = _STATEMENT.fullmatch(line)
            if match is None:
                return
            name, arguments, operands = match.groups()
            if name == "barrier":
                on_barrier()
                continue
            angles = [_evaluate(ast.parse(a, mode="eval").body) for a in arguments.split(",")] if arguments else []
            if name == "gphase":
                circuit.global_phase += angles[0]
                continue
            qubits = [circuit.qubits[int(i)] for i in re.findall(r"\d+", operands)]
            parsed[line] = CircuitInstruction(_gate(name, angles, standard), qubits)
        circuit._append(parsed[line])


@dataclass
class _Block:
    circuit: QuantumCircuit
    held: list[tuple[CircuitInstruction, list["_Block"]]] = field(default_factory=list)
    result: QuantumCircuit | None = None


class Program:
    """A circuit as OpenQASM 3."""

    def __init__(self, circuit: QuantumCircuit) -> None:
        self._blocks: list[_Block] = []
        self._lines: list[str] = []
        self._add(circuit)
        width = max(1, *(block.circuit.num_qubits for block in self._blocks))
        header = ["OPENQASM 3.0;", 'include "stdgates.inc";', _DEFINITIONS, f"qubit[{width}] q;"]
        self.text = "\n".join(header + self._lines) + "\n"

    def _add(self, circuit: QuantumCircuit) -> _Block:
        """Write the bodies of the circuit's control flow, and then the circuit."""
        block, lines = _Block(circuit), ["{"]
        names = {qubit: f"q[{i}]" for i, qubit in enumerate(circuit.qubits)}
        for instruction in circuit.data:
            operands = ",".join(names[qubit] for qubit in instruction.qubits)
            angles = _angles(instruction)
            if angles is not None:
                arguments = f"({','.join(map(repr, angles))})" if angles else ""
                lines.append(f"{instruction.name}{arguments} {operands};")
                continue
            operation = instruction.operation
            bodies = operation.blocks if isinstance(operation, ControlFlowOp) else ()
            if instruction.name == "box" and operation.annotations:  # such as a verbatim box
                bodies = ()
            block.held.append((instruction, [self._add(body) for body in bodies]))
            # Leaving a loop concerns every qubit, so nothing may cross it.
            jumps = instruction.name in ("break_loop", "continue_loop") or any(map(_jumps, bodies))
            lines.append("barrier;" if jumps else f"barrier {operands};")
        self._lines += [*lines, "}"]
        self._blocks.append(block)
        return block

    def read(self, text: str) -> QuantumCircuit:
        """Return the circuit for what qresynth made of `self.text`."""
        lines = iter(text.splitlines())
        for block in self._blocks:
            while next(lines) != "{":
                pass
            self._read_block(block, lines)
        return self._blocks[-1].result

    @staticmethod
    def _read_block(block: _Block, lines: Iterator[str]) -> None:
        result, held = block.circuit.copy_empty_like(), iter(block.held)

        def restore() -> None:
            instruction, bodies = next(held)
            if bodies:
                operation = instruction.operation.replace_blocks([body.result for body in bodies])
                instruction = instruction.replace(operation=operation)
            result._append(instruction)

        append_statements(result, lines, restore)
        block.result = result


def _jumps(circuit: QuantumCircuit) -> bool:
    return any(
        i.name in ("break_loop", "continue_loop") or (i.is_control_flow() and any(map(_jumps, i.operation.blocks)))
        for i in circuit.data
    )


def size(circuit: QuantumCircuit) -> int:
    """Return the number of instructions, with each body of control flow counted once."""
    bodies = [body for i in circuit.data if i.is_control_flow() for body in i.operation.blocks]
    return len(circuit.data) + sum(map(size, bodies))
