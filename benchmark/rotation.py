"""Approximates 20 seeded rz gates within 1e-10, with qresynth and with pygridsynth."""

import random
import subprocess
import time

import mpmath
import pygridsynth


def ours(angle: float) -> int:
    program = f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\nrz({angle!r}) q[0];\n'
    return subprocess.check_output(["qresynth", "-q", "--epsilon", "1e-10"], input=program, text=True).count("\nt")


def theirs(angle: float) -> int:
    return int(pygridsynth.gridsynth_gates(mpmath.mpf(angle), mpmath.mpf("1e-10")).count("T"))


def main() -> None:
    angles = [random.Random(seed).uniform(0, 6.28) for seed in range(20)]
    for name, t_count in ("qresynth, whole process", ours), ("pygridsynth, in this process", theirs):
        start = time.perf_counter()
        mean = sum(map(t_count, angles)) / len(angles)
        print(f"{name}: {mean:.1f} T in {(time.perf_counter() - start) / len(angles) * 1000:.0f} ms")


if __name__ == "__main__":
    main()
