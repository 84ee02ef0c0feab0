"""Runs qresynth and its peers on every OpenQASM file of a folder, one process at a time."""

import argparse
import csv
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import NamedTuple

from peers import QCEC_DIFFERENT
from summary import INPUT, PASSES_PREFIX, Row, plot, tables

# In a command, IN and OUT stand for the paths of the circuit and of its result.
PEERS = [sys.executable, str(Path(__file__).with_name("peers.py"))]
OURS = ["qresynth", "-q", "IN", "-o", "OUT"]
TZAP = ["tzap", "IN", "-o", "OUT", "--decompose-ccx"]
TOOLS = {
    "qresynth -O1": [*OURS, "-O1"],
    "qresynth": OURS,
    "qresynth -O3": [*OURS, "-O3"],
    "tzap -O1": [*TZAP, "-O1"],
    "tzap": TZAP,
    "PyZX": [*PEERS, "pyzx", "IN", "OUT"],
    "Qiskit": [*PEERS, "qiskit", "IN", "OUT"],
    "pytket": [*PEERS, "pytket", "IN", "OUT"],
}

# What the passes give: the two-qubit engines alone, then the passes added one by one.
PASS_ORDER = ["cancel", "toffoli", "merge", "fold", "blocks", "dihedral"]
PASS_LISTS = ["blocks", *(",".join(PASS_ORDER[: i + 1]) for i in range(len(PASS_ORDER)))]

# The equivalence checkers in the order they are asked: name, command, and exit code for a difference.
CHECKERS = [
    ("verify", ["qresynth", "verify"], 1),
    ("qcec", [*PEERS, "qcec"], QCEC_DIFFERENT),
]

# The sizes of the usual Clifford+T circuits, so that a tool which keeps these gates gains nothing by it.
GATES_PER_CCX = 15
GATES_PER_CS = 5

# After this many time-outs in a row, a tool is not tried on larger files.
TIME_OUTS_BEFORE_GIVING_UP = 2

# The unit of ru_maxrss is bytes on macOS, and kibibytes elsewhere.
MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10

CSV_VERSION = 1


class Counts(NamedTuple):
    """The size of a circuit in Clifford+T."""

    t: int
    two_qubit: int
    gates: int


@dataclass
class Measurement:
    """One run of a process. The exit code is negative after a time-out."""

    exit_code: int
    seconds: float
    megabytes: float


def measure(command: list[str], timeout: float) -> Measurement:
    """Run a command, and return its wall time and peak memory."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timer = threading.Timer(timeout, os.kill, (process.pid, signal.SIGKILL))
    timer.start()
    _, status, usage = os.wait4(process.pid, 0)  # unlike Popen.wait, it gives this child's own memory
    seconds = time.perf_counter() - start
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return Measurement(process.returncode, seconds, usage.ru_maxrss / MAXRSS_PER_MEGABYTE)


def count(path: Path) -> Counts | None:
    """Count any tool's result in the same way. Return None for a file that is not valid."""
    done = subprocess.run(["qresynth", "stats", "--json", path], capture_output=True, check=False)
    if done.returncode != 0:
        return None
    totals = json.loads(done.stdout)["totals"]
    # stats counts a ccx or a CS as one gate, and a CS as one two-qubit gate where Clifford+T needs two.
    added_gates = (GATES_PER_CCX - 1) * totals["ccx"] + (GATES_PER_CS - 1) * totals["cs"]
    return Counts(
        t=totals["t"] + totals["rotations"],
        two_qubit=totals["cx"] + totals["cs"],
        gates=totals["gates"] + added_gates,
    )


def check_equivalence(source: Path, result: Path, timeout: float) -> str:
    """Return the verdict of the first checker that can tell."""
    for name, command, code_for_difference in CHECKERS:
        code = measure([*command, str(source), str(result)], timeout).exit_code
        if code == 0:
            return f"equal ({name})"
        if code == code_for_difference:
            return f"different ({name})"
    return "undecided"


def run_on_file(tool: str, command: list[str], source: Path, timeout: float, check_timeout: float) -> Row:
    """Run one tool on one file. With a check_timeout of 0, the result is not checked."""
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "out.qasm")
        paths = {"IN": str(source), "OUT": str(result)}
        measured = measure([paths.get(word, word) for word in command], timeout)
        row = Row(source.name, tool, "ok", seconds=measured.seconds, megabytes=measured.megabytes)

        counts = count(result) if measured.exit_code == 0 else None
        if counts is None:
            row.status = "time-out" if measured.seconds >= timeout else "failed"
            return row
        row.t, row.two_qubit, row.gates = counts
        if check_timeout:
            row.equivalence = check_equivalence(source, result, check_timeout)
        return row


def run_tool(tool: str, command: list[str], sources: list[Path], timeout: float, check_timeout: float) -> list[Row]:
    """Run one tool from the smallest file up, until it keeps timing out."""
    rows = []
    time_outs = 0
    for source in sources:
        if time_outs >= TIME_OUTS_BEFORE_GIVING_UP:
            row = Row(source.name, tool, "not tried")
        else:
            row = run_on_file(tool, command, source, timeout, check_timeout)
            time_outs = time_outs + 1 if row.status == "time-out" else 0
        print(tool, source.name, row.status, row.t, f"{row.seconds:.2f} s", row.equivalence, file=sys.stderr)
        rows.append(row)
    return rows


def count_inputs(folder: Path) -> dict[Path, Counts]:
    """Return the valid files of a folder with their counts, the smallest first."""
    counted = {}
    for path in folder.glob("*.qasm"):
        counts = count(path)
        if counts is not None:
            counted[path] = counts
    by_size = sorted(counted, key=lambda path: (counted[path].gates, path))
    return {path: counted[path] for path in by_size}


def write_csv(rows: list[Row], path: Path) -> None:
    columns = ["version", *(field.name for field in fields(Row))]
    with open(path, "w", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        for row in rows:
            # A spreadsheet would read a cell that starts with = or - as a formula.
            safe_names = {"file": "./" + row.file, "tool": row.tool.lstrip("-")}
            writer.writerow({"version": CSV_VERSION, **asdict(row), **safe_names})


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, default=Path("dist/benchmark"), help="where the results go")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one tool on one file")
    parser.add_argument("--check-timeout", type=float, default=5, help="seconds for one equivalence check")
    parser.add_argument("--tools", nargs="+", choices=[*TOOLS, "passes"], default=[*TOOLS, "passes"])
    return parser


def main() -> None:
    parser = argument_parser()
    args = parser.parse_args()
    inputs = count_inputs(args.folder)
    if not inputs:
        parser.error(f"{args.folder} holds no valid .qasm file")

    sources = list(inputs)
    rows = [Row(path.name, INPUT, "ok", *counts) for path, counts in inputs.items()]
    for tool, command in TOOLS.items():
        if tool in args.tools:
            rows += run_tool(tool, command, sources, args.timeout, args.check_timeout)
    if "passes" in args.tools:
        for names in PASS_LISTS:
            rows += run_tool(PASSES_PREFIX + names, [*OURS, "--passes", names], sources, args.timeout, check_timeout=0)

    args.out.mkdir(parents=True, exist_ok=True)
    write_csv(rows, args.out / "results.csv")
    print(tables(rows))
    plot(rows, args.out / "benchmark.png")
    if any(row.tool.startswith("qresynth") and row.equivalence.startswith("different") for row in rows):
        sys.exit(1)


if __name__ == "__main__":
    main()
