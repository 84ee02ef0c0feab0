"""A slice of benchmark/unitaries.py: `synth --epsilon` on random unitaries, measured by mpmath."""

import runpy

import pytest

from conftest import ROOT

BENCHMARK = runpy.run_path(str(ROOT / "benchmark/unitaries.py"))

# The goals are for means, and one target may take a few T gates more.
SPREAD = 4

# Below this, two qubits take seconds.
LEAST_QUICK_EPSILON = 1e-6
CASES = [case for case in BENCHMARK["CASES"] if case.qubits == 1 or case.epsilon >= LEAST_QUICK_EPSILON]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_a_random_unitary_is_near_and_short(case):
    runs = [BENCHMARK["measure"](case, seed) for seed in range(2)]
    for run in runs:
        assert 0 < run.error <= run.reported_error <= case.epsilon
        assert run.t <= case.most_t + SPREAD
    # A shorter circuit at the very edge of epsilon is not used, and takes away the claim.
    assert any(run.optimal for run in runs) == (case.qubits == 1)
