"""Races qresynth --epsilon against nwqec at equal total error, and scales the rotations tenfold.

Both tools read a file and write one, on the same cores, by turns. Each time is the wall
time of the fastest run. That of qresynth is always its whole process. That of nwqec is
given twice: as a whole process, and without the start of Python and the import.
"""

import argparse
import os
import random
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compare import Measurement, count, measure

NWQEC = [sys.executable, str(Path(__file__).with_name("with_nwqec.py"))]

# The scaling circuit is a chain of this many qubits, with ten times the rotations the second time.
CHAIN_QUBITS = 50
SCALE = 10


@dataclass
class Race:
    """The settings of all runs, and a folder for their files."""

    epsilon: str
    level: str
    repeats: int
    timeout: float
    scratch: Path

    @property
    def output(self) -> Path:
        return self.scratch / "out.qasm"

    def run(self, command: list[str]) -> Measurement:
        measured = measure(command, self.timeout)
        if measured.exit_code != 0:
            sys.exit(f"{' '.join(command)}: exit code {measured.exit_code} after {measured.seconds:.0f} s")
        return measured

    def qresynth(self, source: Path) -> Measurement:
        flags = ["-q", f"-O{self.level}", "--epsilon", self.epsilon]
        return self.run(["qresynth", *flags, str(source), "-o", str(self.output)])

    def nwqec(self, source: Path) -> tuple[float, float]:
        """Return the seconds with Python's start-up, and without."""
        timing = self.scratch / "seconds"
        whole = self.run([*NWQEC, self.epsilon, str(source), str(self.output), str(timing)])
        return whole.seconds, float(timing.read_text())

    def take_t_count(self) -> int:
        """Count the latest output, and remove it so that the next run cannot lean on it."""
        counts = count(self.output)
        if counts is None:
            sys.exit("a tool wrote a file that is not valid")
        self.output.unlink()
        return counts.t


def race_on(race: Race, source: Path) -> list[str]:
    """Return the cells of one file."""
    ours, whole, inner = [], [], []
    for _ in range(race.repeats):
        ours.append(race.qresynth(source).seconds)
        our_t = race.take_t_count()
        with_start_up, without = race.nwqec(source)
        their_t = race.take_t_count()
        whole.append(with_start_up)
        inner.append(without)
    seconds = [min(ours), min(whole), min(inner)]
    ratios = [min(ours) / min(whole), min(ours) / min(inner)]
    return [f"{our_t:,}", f"{their_t:,}", *(f"{figure:.2f}" for figure in seconds + ratios)]


def trotter_steps(rotations: int, distinct: bool) -> str:
    """Return steps of an Ising chain, with two angles in all or a random one for each rotation."""
    rng = random.Random(1)
    terms: list[str] = []
    while len(terms) < rotations:
        for a in range(CHAIN_QUBITS - 1):
            angle = rng.uniform(0.1, 3) if distinct else 0.3
            terms.append(f"cx q[{a}],q[{a + 1}];\nrz({angle!r}) q[{a + 1}];\ncx q[{a}],q[{a + 1}];\n")
        for a in range(CHAIN_QUBITS):
            angle = rng.uniform(0.1, 3) if distinct else 0.7
            terms.append(f"rx({angle!r}) q[{a}];\n")
    return f'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[{CHAIN_QUBITS}];\n' + "".join(terms[:rotations])


def scale(race: Race, rotations: int, distinct: bool) -> list[str]:
    """Return the cells of one kind of angles. The total error is the same, so words get longer too."""
    source = race.scratch / "chain.qasm"
    t_counts, seconds, megabytes = [], [], []
    for size in rotations, SCALE * rotations:
        source.write_text(trotter_steps(size, distinct))
        runs = [race.qresynth(source) for _ in range(race.repeats)]
        t_counts.append(race.take_t_count())
        seconds.append(min(run.seconds for run in runs))
        megabytes.append(min(run.megabytes for run in runs))
    return [
        f"{t_counts[0]:,} → {t_counts[1]:,} ({t_counts[1] / t_counts[0]:.1f}×)",
        f"{seconds[0]:.2f} → {seconds[1]:.2f} ({seconds[1] / seconds[0]:.1f}×)",
        f"{megabytes[0]:.0f} → {megabytes[1]:.0f} ({megabytes[1] / megabytes[0]:.1f}×)",
    ]


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: list[str]) -> None:
    print()
    print_row(cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def keep_to_cores(cores: int) -> None:
    """Confine this process and all that it starts."""
    if sys.platform != "linux":
        sys.exit("--cores needs Linux")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="it is searched with its subfolders")
    parser.add_argument("--epsilon", default="1e-3", help="the total error of a file")
    parser.add_argument("--level", default="2", choices=["1", "2", "3"])
    parser.add_argument("--cores", type=int, help="how many both tools may use; by default all")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=300, help="seconds for one run")
    parser.add_argument("--rotations", type=int, default=2000, help="of the smaller scaling circuit; 0 for none")
    return parser


def main() -> None:
    parser = argument_parser()
    args = parser.parse_args()
    sources = sorted(args.folder.rglob("*.qasm"), key=lambda path: (len(path.parts), path))
    if not sources:
        parser.error(f"{args.folder} holds no .qasm file")
    if args.repeats < 1:
        parser.error("--repeats must be at least 1")
    if args.cores:
        keep_to_cores(args.cores)

    with tempfile.TemporaryDirectory() as scratch:
        race = Race(args.epsilon, args.level, args.repeats, args.timeout, Path(scratch))
        times = ["Seconds", "nwqec, whole process", "nwqec, without start-up", "Ratio, whole", "Ratio, without"]
        print_header(["File", "T", "nwqec's T", *times])
        for source in sources:
            print_row([f"`{source.stem}`", *race_on(race, source)])
        if args.rotations:
            print_header([f"{args.rotations:,} → {SCALE * args.rotations:,} rotations", "T", "Seconds", "Peak MB"])
            print_row(["Two angles", *scale(race, args.rotations, distinct=False)])
            print_row(["All distinct", *scale(race, args.rotations, distinct=True)])


if __name__ == "__main__":
    main()
