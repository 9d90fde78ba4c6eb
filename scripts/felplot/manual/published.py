"""The measurements that the manual shows, as scripts/remeasure leaves them in docs/data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from ..results.cells import Results
from ..results.merging import merge
from ..results.ranking import Contest, contests_of
from ..results.reading import read_results
from ..results.separating import separate_rivals

HOLD = "hold:exponential"
CANCEL = "cancel:exponential"
TIMERS = "timers:exponential"
REARM = "rearm:exponential"
STANDARD = "std_priority_queue"
CLASSICS = ("sorted_array", "linked_list", "multi_list", "henriksen", "binary_tree", "binary_heap",
            "pairing_heap", "calendar_queue")

Rows = list[list[str]]  # Of a table. The first is the heading.


class Published:
    """Times come from the full preset alone. The run that counts takes too few rounds for them."""

    def __init__(self, data: Path, full_run: Sequence[Path] = ()) -> None:
        self.times = _read(full_run or [data / "full.json.gz"])
        self.counts = _read([data / "counts.json.gz"])
        self.timed = _by_workload_and_size(self.times)
        self.counted = _by_workload_and_size(self.counts)
        self.replays = [contest for path in sorted(data.glob("replay_*.json.gz"))
                        for contest in contests_of(_read([path]))]


def _read(paths: Sequence[Path]) -> Results:
    return separate_rivals(merge(map(read_results, paths)))


def _by_workload_and_size(results: Results) -> Mapping[tuple[str, int], Contest]:
    return {(each.workload, each.size): each for each in contests_of(results)}


def rounded(number: float) -> str:
    return f"{number:,.{2 if number < 3 else 1 if number < 30 else 0}f}"


def code(name: str) -> str:
    return f"`{name}`"


def doubt_mark(contest: Contest) -> str:
    """A doubt about the machine touches every time in the contest."""
    doubts = [contest.cells[name].doubts for name in contest.times]
    return "†" if frozenset.intersection(*doubts) else ""
