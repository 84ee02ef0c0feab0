"""Exact T and CS optimisation of OpenQASM. The Qiskit plugins are in `qresynth.qiskit`."""

from qresynth._command import QresynthError, Result, Verification, logical_counts, optimize, run, stats, verify

__all__ = ["QresynthError", "Result", "Verification", "logical_counts", "optimize", "run", "stats", "verify"]
