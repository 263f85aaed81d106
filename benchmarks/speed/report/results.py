"""What was measured."""

import math
import statistics
from dataclasses import dataclass, field

TITLES = {
    "json_recognition": "JSON, recognised",
    "json_actions": "JSON, with an action on every rule",
    "json_document": "JSON, built into a document",
    "json_flex": "JSON, from one yacc file and one flex scanner",
    "language": "A small language, with an action on every rule",
    "language_tokens": "The small language, from tokens",
    "language_errors": "The small language, with an error rule",
    "language_lines": "The small language, with line ends for semicolons",
    "language_declarations": "The small language under GLR, with a conflict every few lines",
    "sql_subset": "SQL of 616 rules, with an action on each",
    "sql_postgres": "PostgreSQL's 3,401 rules, precomputed, with an action on each",
    "lua": "Lua 5.4, recognised",
    "lua_tree": "Lua 5.4, into a concrete tree",
    "json_call": "JSON, 30 bytes, recognised",
    "json_call_actions": "JSON, 30 bytes, with an action on every rule",
}
CALL_WORKLOADS = {"json_call", "json_call_actions"}
"""The workloads that are reported as a time instead of a speed."""


@dataclass
class Result:
    """One contestant on one workload."""

    size: int | None
    """Bytes of code and tables; None where the workload borrows another's contestants."""
    speeds: dict[str, float] = field(default_factory=dict)
    """MB/s, by input."""
    nanoseconds: float = math.inf
    """The shortest run on any input."""
    allocations: int = 0
    """The most calls of operator new in one run."""

    @property
    def mean_speed(self) -> float:
        return statistics.geometric_mean(self.speeds.values())


Results = dict[str, dict[str, Result]]
"""By workload, then by contestant."""


def is_lrk(contestant: str) -> bool:
    return contestant.startswith("lrk")
