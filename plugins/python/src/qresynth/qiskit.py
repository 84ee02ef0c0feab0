"""qresynth as a Qiskit pass, an optimisation stage and a unitary-synthesis method."""

import json
import tempfile
from collections.abc import Iterable
from typing import Any

from qiskit.circuit import QuantumCircuit
from qiskit.circuit.equivalence_library import SessionEquivalenceLibrary
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, PassManager, PassManagerConfig, Target, TransformationPass, TranspilerError
from qiskit.transpiler.passes import BasisTranslator, GateDirection
from qiskit.transpiler.passes.synthesis.plugin import UnitarySynthesisPlugin
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin, PassManagerStagePluginManager

from qresynth._circuits import Program, append_statements
from qresynth._command import call, run

__all__ = ["OptimizationPlugin", "QresynthPass", "SynthesisPlugin"]


def _t_count(dag: DAGCircuit) -> int:
    counts = dag.count_ops(recurse=True)
    weights = {"t": 1, "tdg": 1, "cs": 3, "csdg": 3, "ccx": 7, "ccz": 7}
    return sum(weight * int(counts.get(name, 0)) for name, weight in weights.items())


def _is_discrete(names: Iterable[str]) -> bool:
    return not {"rx", "ry", "rz", "r", "p", "u", "u1", "u2", "u3"} & set(names)


def _gate_set(basis: list[str]) -> str:
    """The gate set whose results the basis can hold."""
    if _is_discrete(basis) and not {"t", "tdg"} & set(basis):
        if "cs" in basis:
            return "clifford+cs"
        if "ccx" in basis:
            return "toffoli+h"
    return "clifford+t"


class QresynthPass(TransformationPass):  # type: ignore[misc]
    """Lowers the T or CS count, keeping the operator and its global phase.

    Given a `target`, or `basis_gates` and a `coupling_map`, the result obeys them if the
    input did. Other keywords are the settings of config.yaml. The report goes into
    `property_set["qresynth_report"]`. A float within `angle_tolerance` of a multiple of
    π/192 is read as that multiple.
    """

    def __init__(
        self,
        target: Target | None = None,
        basis_gates: Iterable[str] | None = None,
        coupling_map: CouplingMap | None = None,
        **settings: Any,
    ) -> None:
        super().__init__()
        if target is not None and not target.operation_names:
            target = None
        self.target = target
        self.basis = list(target.operation_names if target is not None else basis_gates or [])
        self.coupling_map = target.build_coupling_map() if target is not None else coupling_map
        self.settings = settings

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        routed = self.coupling_map is not None or self.property_set["layout"] is not None
        program = Program(dag_to_circuit(dag, copy_operations=False))
        defaults = {"keep_connectivity": routed, "gate_set": _gate_set(self.basis)}
        result = run(program.text, **{**defaults, **self.settings, "phase_convention": "qiskit"})
        better = self._better(program.read(result.qasm), dag) if result.report["changed"] else None
        self.property_set["qresynth_report"] = {**result.report, "applied": better is not None}
        return self._conform(dag) if better is None else better

    def _better(self, circuit: QuantumCircuit, original: DAGCircuit) -> DAGCircuit | None:
        """Return the circuit in the basis, unless it does not fit or gains nothing there."""
        try:
            dag = self._conform(circuit_to_dag(circuit, copy_operations=False))
        except TranspilerError:
            return None
        # Where Clifford gates are built from T gates, fewer T gates can cost more.
        if self.basis and _is_discrete(self.basis) and not {"s", "sdg"} <= set(self.basis):
            return dag if _t_count(dag) <= _t_count(self._conform(original)) else None
        return dag

    def _conform(self, dag: DAGCircuit) -> DAGCircuit:
        if self.basis:
            dag = BasisTranslator(SessionEquivalenceLibrary, self.basis, self.target).run(dag)
        if self.coupling_map is not None and not self.coupling_map.is_symmetric:
            dag = GateDirection(self.coupling_map, self.target).run(dag)
            if self.basis:
                dag = BasisTranslator(SessionEquivalenceLibrary, self.basis, self.target).run(dag)
        return dag


class OptimizationPlugin(PassManagerStagePlugin):  # type: ignore[misc]
    """The stage for `transpile(..., optimization_method="qresynth")`.

    Qiskit's levels 0 and 1 run qresynth's level 1, and its levels 2 and 3 run level 2. On a
    basis with continuous rotations, Qiskit's own optimisation follows.
    """

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        level = 1 if optimization_level in (0, 1) else 2
        ours = QresynthPass(config.target, config.basis_gates, config.coupling_map, level=level)
        stage = PassManager([ours])
        if not _is_discrete(ours.basis):
            default = PassManagerStagePluginManager().get_passmanager_stage(
                "optimization", "default", config, optimization_level=optimization_level
            )
            if default is not None:
                stage += default
        return stage


class SynthesisPlugin(UnitarySynthesisPlugin):  # type: ignore[misc]
    """`unitary_synthesis_method="qresynth"`: one- and two-qubit unitaries in Clifford+T.

    A Clifford+T matrix gets the fewest T gates. Any other is approximated within
    `epsilon`, 1e-10 by default. `unitary_synthesis_plugin_config` holds the settings.
    """

    min_qubits = 1
    max_qubits = 2
    supported_bases = None
    supports_basis_gates = False
    supports_coupling_map = False
    supports_natural_direction = False
    supports_pulse_optimize = False
    supports_gate_lengths = False
    supports_gate_errors = False

    def run(self, unitary: Any, **options: Any) -> DAGCircuit:
        settings = dict(options.get("config") or {})
        if settings.get("gate_set", "clifford+t") == "clifford+t":
            settings.setdefault("epsilon", 1e-10)
        rows = [",".join(f"{complex(z).real!r}{complex(z).imag:+.17e}j" for z in row) for row in unitary]
        with tempfile.TemporaryDirectory() as folder:
            found = json.loads(call(["synth", "--little-endian", "--json"], "\n".join(rows), settings, folder))
        circuit = QuantumCircuit(len(rows).bit_length() - 1, global_phase=found["global_phase_radians"])
        append_statements(circuit, iter(found["text"].splitlines()[3:]), lambda: None)
        return circuit_to_dag(circuit)
