#!/bin/sh
# Qiskit writes an adder, qresynth optimises it, and PyZX counts what is left.
# Needs: pip install qiskit pyzx
set -eu
python -c '
from qiskit import qasm2, transpile
from qiskit.synthesis import adder_ripple_c04
print(qasm2.dumps(transpile(adder_ripple_c04(4), basis_gates=["cx", "ccx", "x", "h"], optimization_level=0)))' |
  qresynth |
  python -c '
import sys, pyzx
print("T count:", pyzx.Circuit.from_qasm(sys.stdin.read()).tcount())'
