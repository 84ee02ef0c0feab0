"""Prints a seeded random Clifford+T circuit whose lines rarely repeat: generate.py GATES QUBITS."""

import random
import sys


def main() -> None:
    gates, qubits = map(int, sys.argv[1:])
    rng = random.Random(1)
    print(f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{qubits}];')
    for _ in range(gates):
        name = rng.choice(["cx"] * 4 + ["h", "t", "tdg", "s", "x", "t"])
        print(name, ",".join(f"q[{i}]" for i in rng.sample(range(qubits), 2 if name == "cx" else 1)) + ";")


if __name__ == "__main__":
    main()
