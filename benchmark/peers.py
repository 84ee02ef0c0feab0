"""One peer on one file, in a process of its own: peers.py TOOL INPUT OUTPUT.

Each tool is imported only when it is asked for, so none pays for another's start-up.
"""

import sys
from pathlib import Path


def with_pyzx(text: str) -> str:
    """Phase teleportation: the T count of full_reduce, without the CX cost of extraction."""
    import pyzx

    graph = pyzx.teleport_reduce(pyzx.Circuit.from_qasm(text).to_basic_gates().to_graph())
    return str(pyzx.basic_optimization(pyzx.Circuit.from_graph(graph).to_basic_gates()).to_qasm())


def with_qiskit(text: str) -> str:
    from qiskit import qasm2, transpile

    circuit = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    basis = ["h", "s", "sdg", "t", "tdg", "x", "y", "z", "cx"]
    # Without these two, Qiskit assumes that qubits start in |0> and relabels them.
    options = {"qubits_initially_zero": False, "routing_method": "none"}
    return str(qasm2.dumps(transpile(circuit, basis_gates=basis, optimization_level=3, seed_transpiler=1, **options)))


def with_pytket(text: str) -> str:
    """Pauli-gadget merging, pytket's pass that lowers T counts."""
    from pytket import OpType, passes, qasm

    circuit = qasm.circuit_from_qasm_str(text)
    rebase = passes.AutoRebase({OpType.CX, OpType.Rz, OpType.H})
    for step in rebase, passes.GreedyPauliSimp():
        step.apply(circuit)
    circuit.replace_implicit_wire_swaps()
    for step in rebase, passes.RemoveRedundancies():
        step.apply(circuit)
    return str(qasm.circuit_to_qasm_str(circuit))


def main() -> None:
    tool, source, target = sys.argv[1:]
    if tool == "qcec":  # compares the two files; exit code 1 is left to Python's own errors
        from mqt import qcec

        verdict = qcec.verify(source, target, run_simulation_checker=False).equivalence.name
        sys.exit({"equivalent": 0, "equivalent_up_to_global_phase": 0, "not_equivalent": 10}.get(verdict, 3))
    optimise = {"pyzx": with_pyzx, "qiskit": with_qiskit, "pytket": with_pytket}[tool]
    Path(target).write_text(optimise(Path(source).read_text()))


if __name__ == "__main__":
    main()
