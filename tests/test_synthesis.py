"""`synth` beside Qiskit's synthesis, with errors computed by mpmath."""

import io
import json
import os
import re

import mpmath
import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import CNOTDihedral, Operator, random_cnotdihedral, random_unitary
from qiskit.transpiler import generate_preset_clifford_t_pass_manager

from conftest import sh

SLOW = bool(os.environ.get("QRESYNTH_SLOW"))


@pytest.fixture
def synth(tmp_path):
    def call(matrix, *flags):
        data = io.BytesIO()
        np.save(data, matrix)
        (tmp_path / "matrix.npy").write_bytes(data.getvalue())
        return json.loads(sh("qresynth", "synth", "--json", "--little-endian", *flags, tmp_path / "matrix.npy"))

    return call


@pytest.mark.parametrize("code", "?" + np.typecodes["AllInteger"] + np.typecodes["AllFloat"])
def test_every_numeric_type_of_numpy_is_read(synth, code):
    cycle = np.roll(np.eye(4), 1, axis=0)  # not symmetric, so the order of elements shows
    if np.dtype(code).kind in "if":
        cycle[1, 0] = -1
    elif np.dtype(code).kind == "c":
        cycle = cycle @ np.diag([1, 1j, -1, -1j])
    for byte_order, element_order in ("<", "C"), (">", "F"):
        found = synth(cycle.astype(np.dtype(code).newbyteorder(byte_order), order=element_order))
        circuit = qasm2.loads(found["text"])
        circuit.global_phase = found["global_phase_radians"]
        assert Operator(circuit) == Operator(cycle)


def test_dihedral_needs_no_more_cx_than_qiskit(synth):
    ours = theirs = 0
    for seed in range(1000 if SLOW else 25):
        element: CNOTDihedral = random_cnotdihedral(3, seed=seed)
        reference = element.to_circuit()
        found = synth(Operator(reference).data, "--gate-set", "cnot-dihedral")
        assert Operator(qasm2.loads(found["text"])).equiv(Operator(reference)), seed
        assert found["counts"]["cx"] <= reference.num_nonlocal_gates(), seed
        ours += found["counts"]["cx"]
        theirs += reference.num_nonlocal_gates()
    print(f"two-qubit gates: {ours} against {theirs}")


# The phase that a diagonal gate puts on |1⟩ or |11⟩, in units of π.
PHASES = {"t": 0.25, "tdg": -0.25, "s": 0.5, "sdg": -0.5, "z": 1, "cz": 1}


def act_on_target(name, zero, one):
    """Return what a gate makes of two rows that differ in its last qubit."""
    if name == "h":
        return (zero + one) / mpmath.sqrt(2), (zero - one) / mpmath.sqrt(2)
    if name in ("x", "cx"):
        return one, zero
    if name == "y":
        return one * -1j, zero * 1j
    return zero, one * mpmath.expjpi(PHASES[name])


def matrix_of(text):
    """Multiply out a two-qubit circuit, with q[0] as the least significant bit."""
    rows = [mpmath.eye(4)[i, :] for i in range(4)]
    for line in text.splitlines()[3:]:  # after the version, the include and the register
        name = line.split()[0]
        *controls, target = [1 << int(qubit) for qubit in re.findall(r"\d", line)]
        for i in range(4):
            if not i & target and all(i & control for control in controls):
                rows[i], rows[i | target] = act_on_target(name, rows[i], rows[i | target])
    return mpmath.matrix([list(row) for row in rows])


def distance(found, target):
    """The operator-norm distance of a two-qubit result from the target, in 40 digits."""
    with mpmath.workdps(40):
        product = matrix_of(found["text"]) * mpmath.expj(found["global_phase_radians"])
        singular_values = mpmath.svd_c(product - mpmath.matrix(target.tolist()), compute_uv=False)
        return float(max(singular_values))


@pytest.mark.parametrize("epsilon", [1e-3, 1e-6, 1e-10])
def test_approximation_is_within_epsilon_and_no_longer_than_qiskits(synth, epsilon):
    # A generic two-qubit unitary has 15 rotations. Each may take a 15th of the error.
    config = {"rz_synthesis_error": epsilon / 15, "rz_cache_error": 0.0}
    manager = generate_preset_clifford_t_pass_manager(optimization_level=3, rz_synthesis_config=config)
    ours = theirs = 0
    for seed in range(20 if SLOW else 2):
        target = random_unitary(4, seed=seed).data
        circuit = QuantumCircuit(2)
        circuit.unitary(target, [0, 1])
        found = synth(target, "--epsilon", epsilon)
        assert distance(found, target) <= epsilon
        counts = manager.run(circuit).count_ops()
        their_t_count = counts["t"] + counts.get("tdg", 0)
        assert found["counts"]["t"] <= their_t_count
        ours += found["counts"]["t"]
        theirs += their_t_count
    print(f"T at {epsilon}: {ours} against {theirs}")
