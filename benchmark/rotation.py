"""Approximates 20 seeded rz gates within 1e-10, with qresynth and with pygridsynth."""

import random
import subprocess
import time

import mpmath
import pygridsynth

EPSILON = "1e-10"
ANGLES = 20


def ours(angle: float) -> int:
    program = f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\nrz({angle!r}) q[0];\n'
    result = subprocess.check_output(["qresynth", "-q", "--epsilon", EPSILON], input=program, text=True)
    return result.count("\nt")  # the lines of t and tdg


def theirs(angle: float) -> int:
    word = pygridsynth.gridsynth_gates(mpmath.mpf(angle), mpmath.mpf(EPSILON))
    return int(word.count("T"))


def main() -> None:
    angles = [random.Random(seed).uniform(0, 6.28) for seed in range(ANGLES)]
    for name, t_count in ("qresynth, whole process", ours), ("pygridsynth, in this process", theirs):
        start = time.perf_counter()
        mean = sum(map(t_count, angles)) / len(angles)
        milliseconds = (time.perf_counter() - start) / len(angles) * 1000
        print(f"{name}: {mean:.1f} T in {milliseconds:.0f} ms")


if __name__ == "__main__":
    main()
