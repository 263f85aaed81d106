"""The results as Markdown tables."""

from .results import CALL_WORKLOADS, TITLES, Result, Results

IN_SHARED_LIBRARY = {"simdjson"}
"""Contestants whose object file holds only the call."""


def cells(workload: str, contestant: str, result: Result, leader: str, leader_speed: float) -> dict[str, str]:
    """One row, by column heading."""
    row = {"Parser": contestant}
    if workload in CALL_WORKLOADS:
        row["ns per call"] = f"{result.nanoseconds:.1f}"
    else:
        row |= {f"{sample}, MB/s": f"{speed:.0f}" for sample, speed in result.speeds.items()}
    if len(result.speeds) > 1:
        row["Geometric mean"] = f"{result.mean_speed:.0f}"
    row[f"Time, {leader} = 1"] = f"{leader_speed / result.mean_speed:.2f}"
    row["Calls of `new`"] = str(result.allocations)
    if result.size is not None:
        row["Code and tables, KB"] = "n/a" if contestant in IN_SHARED_LIBRARY else f"{result.size / 1000:.1f}"
    return row


def format_table(workload: str, contestants: dict[str, Result]) -> str:
    """Times are relative to the first contestant, which is lrk unless it was left out."""
    leader, first = next(iter(contestants.items()))
    rows = [cells(workload, name, result, leader, first.mean_speed) for name, result in contestants.items()]
    headings = list(rows[0])
    lines = [headings, ["---"] + ["--:"] * (len(headings) - 1)]
    lines += [[row.get(heading, "") for heading in headings] for row in rows]
    return f"### {TITLES[workload]}\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


def format_tables(results: Results) -> str:
    return "\n\n".join(format_table(name, results[name]) for name in TITLES if name in results)
