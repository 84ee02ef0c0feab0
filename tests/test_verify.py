"""`qresynth.verify`, against distances that Qiskit works out."""

import numpy as np
import pytest
from qiskit import qasm2
from qiskit.quantum_info import Operator

import qresynth

HEADER = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n'
PROGRAM = HEADER + "u3(0.3,0.5,0.7) q[0];\ncx q[0],q[1];\nrz(1.1) q[1];\ncu1(0.4) q[1],q[2];\n"


def distance(first: str, second: str) -> float:
    """Return the operator norm of the difference at the best phase, for programs that are near."""
    product = Operator(qasm2.loads(first)).data @ Operator(qasm2.loads(second)).data.conj().T
    angles = np.angle(np.linalg.eigvals(product) / np.trace(product))
    return float(2 * np.sin(np.ptp(angles) / 4))


def test_an_approximation_is_within_its_epsilon() -> None:
    result = qresynth.optimize(PROGRAM, epsilon=1e-3, verify=True)
    found = qresynth.verify(PROGRAM, result, epsilon=1e-3)
    assert found
    assert found.distance is not None
    assert distance(PROGRAM, result) <= found.distance <= 1e-3


def test_the_verdict_turns_at_the_distance() -> None:
    other = PROGRAM.replace("1.1", "1.11").replace("0.4", "0.43")
    apart = distance(PROGRAM, other)
    assert qresynth.verify(PROGRAM, other, epsilon=apart * 1.0001).verdict == "within"
    assert qresynth.verify(PROGRAM, other, epsilon=apart * 0.9999).verdict == "different"


def test_without_epsilon_it_is_exact() -> None:
    assert qresynth.verify(PROGRAM, PROGRAM + "t q[0];\ntdg q[0];\n").verdict == "equivalent"
    assert not qresynth.verify(PROGRAM, PROGRAM + "rz(0.001) q[0];\n")


def test_a_faulty_program_raises() -> None:
    with pytest.raises(qresynth.QresynthError, match=r"second\.qasm:4:1"):
        qresynth.verify(PROGRAM, HEADER + "nonsense q[0];\n", epsilon=1e-3)
