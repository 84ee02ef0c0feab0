"""Turns the benchmark's measurements into Markdown tables and a plot."""

from dataclasses import dataclass
from pathlib import Path


@dataclass
class Row:
    """One tool on one file."""

    file: str
    tool: str
    status: str
    t: int = 0
    two_qubit: int = 0
    gates: int = 0
    seconds: float = 0
    megabytes: float = 0
    equivalence: str = ""


def _finished(rows: list[Row]) -> dict[str, dict[str, Row]]:
    return {r.tool: {s.file: s for s in rows if s.tool == r.tool and s.status == "ok"} for r in rows}


def _table(title: str, tools: dict[str, dict[str, Row]]) -> str:
    files = set.intersection(*map(set, tools.values()))
    lines = [f"{title}: sums over {len(files)} files", ""]
    lines += ["| | T | Two-qubit | Gates | Seconds | Peak MB |", "|---|--:|--:|--:|--:|--:|"]
    for tool, done in tools.items():
        rows = [done[file] for file in files]
        counts = " | ".join(f"{sum(getattr(r, name) for r in rows):,}" for name in ("t", "two_qubit", "gates"))
        peak = max((r.megabytes for r in rows), default=0)
        lines.append(f"| {tool} | {counts} | {sum(r.seconds for r in rows):.2f} | {peak:.0f} |")
    return "\n".join(lines)


def tables(rows: list[Row]) -> str:
    """Sums are only ever taken over files that every tool of the table finished."""
    done = _finished(rows)
    tools = {tool: files for tool, files in done.items() if files and not tool.startswith("--")}
    parts = [_table("Every tool", tools)]
    parts.append(_table("Tools that finish all", {t: f for t, f in tools.items() if len(f) == len(done["input"])}))
    parts.append(_table("Passes", {t: f for t, f in done.items() if t == "input" or t.startswith("--")}))
    lines = ["| | Finished | Equal | Different | Undecided |", "|---|--:|--:|--:|--:|"]
    for tool, files in done.items():
        if tool != "input" and not tool.startswith("--"):
            verdicts = [sum(r.equivalence.startswith(v) for r in files.values()) for v in ("equal", "diff", "und")]
            lines.append(f"| {tool} | {len(files)} | {' | '.join(map(str, verdicts))} |")
    return "\n\n".join([*parts, "\n".join(lines)])


def plot(rows: list[Row], path: Path) -> None:
    # Imported late: a child process starts with its parent's memory as its peak.
    from matplotlib.figure import Figure

    done = _finished(rows)
    inputs = done.pop("input")
    tools = {tool: files for tool, files in done.items() if files and not tool.startswith("--")}
    common = set(inputs).intersection(*tools.values())
    figure = Figure(figsize=(11, 4), layout="constrained")
    counts, times = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)
    for i, (tool, files) in enumerate(tools.items()):
        counts.bar_label(counts.barh(tool, sum(files[f].t for f in common), color=f"C{i}"), padding=3)
        sizes, seconds = [inputs[f].gates for f in files], [r.seconds for r in files.values()]
        times.loglog(sizes, seconds, ".", color=f"C{i}", label=tool)
    counts.invert_yaxis()
    counts.margins(x=0.12)
    counts.set_xlabel(f"T gates left in the {len(common)} files that every tool finishes")
    times.set(xlabel="gates in the input", ylabel="seconds, whole process")
    times.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(path, dpi=100)
