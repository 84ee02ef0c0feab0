"""Turns the benchmark's measurements into Markdown tables and a plot."""

from dataclasses import dataclass
from pathlib import Path

# Two kinds of row are not a tool's: the inputs' own counts, and qresynth with some of its passes.
INPUT = "input"
PASSES_PREFIX = "--passes "


@dataclass
class Row:
    """One tool on one file."""

    file: str
    tool: str
    status: str  # "ok", "failed", "time-out" or "not tried"
    t: int = 0
    two_qubit: int = 0
    gates: int = 0
    seconds: float = 0
    megabytes: float = 0
    equivalence: str = ""


# For each tool, the rows of the files that it finished, by the file's name.
Finished = dict[str, dict[str, Row]]


def _finished(rows: list[Row]) -> Finished:
    finished: Finished = {row.tool: {} for row in rows}
    for row in rows:
        if row.status == "ok":
            finished[row.tool][row.file] = row
    return finished


def _is_pass_list(tool: str) -> bool:
    return tool.startswith(PASSES_PREFIX)


def _comparable(finished: Finished) -> Finished:
    """Return the input and the tools that finished any file."""
    return {tool: files for tool, files in finished.items() if files and not _is_pass_list(tool)}


def _common_files(finished: Finished) -> set[str]:
    return set.intersection(*(set(files) for files in finished.values()))


def _table_of_sums(title: str, finished: Finished) -> str:
    """Sums are only ever taken over files that every tool of the table finished."""
    common = _common_files(finished)
    lines = [
        f"{title}: sums over {len(common)} files",
        "",
        "| | T | Two-qubit | Gates | Seconds | Peak MB |",
        "|---|--:|--:|--:|--:|--:|",
    ]
    for tool, files in finished.items():
        rows = [files[name] for name in common]
        t = sum(row.t for row in rows)
        two_qubit = sum(row.two_qubit for row in rows)
        gates = sum(row.gates for row in rows)
        seconds = sum(row.seconds for row in rows)
        peak = max((row.megabytes for row in rows), default=0)
        lines.append(f"| {tool} | {t:,} | {two_qubit:,} | {gates:,} | {seconds:.2f} | {peak:.0f} |")
    return "\n".join(lines)


def _table_of_verdicts(finished: Finished) -> str:
    lines = ["| | Finished | Equal | Different | Undecided |", "|---|--:|--:|--:|--:|"]
    for tool, files in finished.items():
        if tool == INPUT or _is_pass_list(tool):
            continue
        cells = [tool, str(len(files))]
        for verdict in "equal", "different", "undecided":
            cells.append(str(sum(row.equivalence.startswith(verdict) for row in files.values())))
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def tables(rows: list[Row]) -> str:
    """Return all tables."""
    finished = _finished(rows)
    tools = _comparable(finished)
    complete = {tool: files for tool, files in tools.items() if len(files) == len(finished[INPUT])}
    pass_lists = {tool: files for tool, files in finished.items() if tool == INPUT or _is_pass_list(tool)}
    parts = [
        _table_of_sums("Every tool", tools),
        _table_of_sums("Tools that finish all", complete),
        _table_of_sums("Passes", pass_lists),
        _table_of_verdicts(finished),
    ]
    return "\n\n".join(parts)


def plot(rows: list[Row], path: Path) -> None:
    """Draw each tool's T count, and its time against the size of the input."""
    # Imported late: a child process starts with its parent's memory as its peak.
    from matplotlib.figure import Figure

    tools = _comparable(_finished(rows))
    common = _common_files(tools)
    inputs = tools.pop(INPUT)

    figure = Figure(figsize=(11, 4), layout="constrained")
    count_axes = figure.add_subplot(1, 2, 1)
    time_axes = figure.add_subplot(1, 2, 2)
    for i, (tool, files) in enumerate(tools.items()):
        colour = f"C{i}"
        bar = count_axes.barh(tool, sum(files[name].t for name in common), color=colour)
        count_axes.bar_label(bar, padding=3)
        sizes = [inputs[name].gates for name in files]
        seconds = [row.seconds for row in files.values()]
        time_axes.loglog(sizes, seconds, ".", color=colour, label=tool)
    count_axes.invert_yaxis()
    count_axes.margins(x=0.12)
    count_axes.set_xlabel(f"T gates left in the {len(common)} files that every tool finishes")
    time_axes.set(xlabel="gates in the input", ylabel="seconds, whole process")
    time_axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(path, dpi=100)
