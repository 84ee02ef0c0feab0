"""Exact T and CS optimisation of OpenQASM. The Qiskit plugins are in `qresynth.qiskit`."""

from qresynth._command import QresynthError, Result, optimize, run

__all__ = ["QresynthError", "Result", "optimize", "run"]
