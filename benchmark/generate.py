"""Prints a seeded random Clifford+T circuit whose lines rarely repeat: generate.py GATES QUBITS."""

import random
import sys

# A name is listed as often as its share: 40% cx, and 30% T gates.
GATE_MIX = ["cx", "cx", "cx", "cx", "h", "t", "tdg", "s", "x", "t"]


def main() -> None:
    gates, qubits = map(int, sys.argv[1:])
    rng = random.Random(1)
    print(f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{qubits}];')
    for _ in range(gates):
        name = rng.choice(GATE_MIX)
        operands = rng.sample(range(qubits), 2 if name == "cx" else 1)
        print(name, ",".join(f"q[{i}]" for i in operands) + ";")


if __name__ == "__main__":
    main()
