"""Keeps Qiskit's own optimisation within a Target that restricts angles."""

import copy

from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import PassManagerState, PropertySet, WorkflowStatus
from qiskit.transpiler import PassManager, TransformationPass, TranspilerError

from qresynth._circuits import size
from qresynth._device import Device


class WithinDevice(TransformationPass):  # type: ignore[misc]
    """Runs a stage, and keeps its result only if the device can run that and it is no longer.

    Qiskit's passes merge rotations without regard to fixed angles, and raise at
    angle bounds for which the user has registered no wrapper.
    """

    def __init__(self, stage: PassManager, device: Device) -> None:
        super().__init__()
        self._stage = stage
        self._device = device

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        original = dag_to_circuit(dag)
        # The stage may change the layout, which must be kept or dropped with its circuit.
        properties = PropertySet({key: copy.copy(value) for key, value in self.property_set.items()})
        state = PassManagerState(WorkflowStatus(), properties)
        try:
            optimised, state = self._stage.to_flow_controller().execute(circuit_to_dag(original), state)
            result = self._device.conform(dag_to_circuit(optimised))
        except (TranspilerError, KeyError):  # the latter is for a missing wrapper
            return dag
        fits = self._device.violations(result) <= self._device.violations(original)
        if not fits or size(result) > size(original):
            return dag
        self.property_set.clear()
        self.property_set.update(state.property_set)
        return circuit_to_dag(result, copy_operations=False)
