"""Exact T and CS optimisation of OpenQASM. The Qiskit plugins are in `qresynth.qiskit`."""

from qresynth._command import QresynthError, Result, logical_counts, optimize, run, stats

__all__ = ["QresynthError", "Result", "logical_counts", "optimize", "run", "stats"]
