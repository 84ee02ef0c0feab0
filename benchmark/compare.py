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
from dataclasses import asdict, fields
from pathlib import Path

from summary import Row, plot, tables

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
ORDER = ["cancel", "toffoli", "merge", "blocks", "dihedral"]
PASS_LISTS = ["blocks", *(",".join(ORDER[: i + 1]) for i in range(len(ORDER)))]


def measure(command: list[str], timeout: float) -> tuple[int, float, float]:
    """Return the exit code (negative after a time-out), wall seconds and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timer = threading.Timer(timeout, os.kill, (process.pid, signal.SIGKILL))
    timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def count(path: Path) -> tuple[int, int, int] | None:
    """The one counter: T, two-qubit and all gates, with ccx as 15 gates and CS as 5."""
    done = subprocess.run(["qresynth", "stats", "--json", path], capture_output=True, check=False)
    if done.returncode != 0:
        return None
    c = json.loads(done.stdout)["totals"]
    return c["t"] + c["rotations"], c["cx"] + c["cs"], c["gates"] + 14 * c["ccx"] + 4 * c["cs"]


def check(source: Path, result: Path, timeout: float) -> str:
    """Ask `qresynth verify`, and mqt.qcec where that cannot tell."""
    for name, command, different in ("verify", ["qresynth", "verify"], 1), ("qcec", [*PEERS, "qcec"], 10):
        code = measure([*command, str(source), str(result)], timeout)[0]
        if code in (0, different):
            return f"{'different' if code else 'equal'} ({name})"
    return "undecided"


def run(tool: str, command: list[str], sources: list[Path], timeout: float, check_timeout: float) -> list[Row]:
    """Run one tool from the smallest file up, until it has timed out twice running."""
    rows: list[Row] = []
    for source in sources:
        row = Row(source.name, tool, "not tried")
        if sum(r.status in ("time-out", "not tried") for r in rows[-2:]) < 2:
            with tempfile.TemporaryDirectory() as folder:
                result = Path(folder, "out.qasm")
                words = [{"IN": str(source), "OUT": str(result)}.get(word, word) for word in command]
                code, row.seconds, row.megabytes = measure(words, timeout)
                counts = count(result) if code == 0 else None
                row.status = "ok" if counts else "time-out" if row.seconds >= timeout else "failed"
                if counts:
                    row.t, row.two_qubit, row.gates = counts
                    row.equivalence = check(source, result, check_timeout) if check_timeout else ""
        print(tool, source.name, row.status, row.t, f"{row.seconds:.2f} s", row.equivalence, file=sys.stderr)
        rows.append(row)
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, default=Path("dist/benchmark"), help="where the results go")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one tool on one file")
    parser.add_argument("--check-timeout", type=float, default=5, help="seconds for one equivalence check")
    parser.add_argument("--tools", nargs="+", choices=[*TOOLS, "passes"], default=[*TOOLS, "passes"])
    args = parser.parse_args()
    inputs = {path: counts for path in args.folder.glob("*.qasm") if (counts := count(path))}
    if not inputs:
        parser.error(f"{args.folder} holds no valid .qasm file")
    sources = sorted(inputs, key=lambda path: (inputs[path][2], path))
    rows = [Row(path.name, "input", "ok", *inputs[path]) for path in sources]
    for tool in TOOLS:
        if tool in args.tools:
            rows += run(tool, TOOLS[tool], sources, args.timeout, args.check_timeout)
    for names in PASS_LISTS if "passes" in args.tools else []:
        rows += run(f"--passes {names}", [*OURS, "--passes", names], sources, args.timeout, 0)
    args.out.mkdir(parents=True, exist_ok=True)
    with open(args.out / "results.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, ["version", *(field.name for field in fields(Row))], lineterminator="\n")
        writer.writeheader()
        # The prefix keeps a spreadsheet from reading a file's name as a formula.
        writer.writerows({"version": 1, **asdict(r), "file": "./" + r.file, "tool": r.tool.lstrip("-")} for r in rows)
    print(tables(rows))
    plot(rows, args.out / "benchmark.png")
    sys.exit(any(r.tool.startswith("qresynth") and r.equivalence.startswith("different") for r in rows))


if __name__ == "__main__":
    main()
