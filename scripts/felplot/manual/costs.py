"""The tables of what an operation costs: exact counts, with the times beside them."""

from __future__ import annotations

from collections.abc import Mapping

from ..labels import size_label
from ..results.cells import (
    COMPARISONS, COMPARISONS_BY_OPERATION, INSTRUCTIONS, INSTRUCTIONS_BY_OPERATION, MISSES,
    OPERATIONS, THROUGHPUT,
)
from ..styles import by_family
from ..targets import NO_HANDLES, OURS
from .published import (
    CANCEL, CLASSICS, HOLD, STANDARD, TIMERS, Published, Rows, code, doubt_mark, rounded,
)

# Each operation, by the textbooks' word: its name in a results file, and its plainest workload.
BASIC = {"insertion": ("schedule", HOLD), "deletion": ("pop", HOLD), "cancel": ("cancel", CANCEL)}

_SHOWN = (*CLASSICS, STANDARD, OURS, NO_HANDLES)
_MODELS = {"hold": HOLD, "timesharing": "timesharing", "M/M/c": "mmc"}
_ABSENT = "–"


def _count(run: Published, at: tuple[str, int], structure: str, key: str, places: int = 0) -> str:
    """The loop's own cost has been taken off, which can leave a little less than nothing."""
    count = run.counted[at].cells[structure].median(key)
    return _ABSENT if count is None else f"{max(count, 0):,.{places}f}"


def _nanoseconds(run: Published, at: tuple[str, int], structure: str, key: str) -> str:
    time = run.timed[at].cells[structure].median(key)
    if time is None:
        return _ABSENT
    return (f"{time:,.0f}" if time >= 1 else "<1") + doubt_mark(run.timed[at])


def costs(run: Published) -> Rows:
    def figures(structure: str, operation: str, at: tuple[str, int]) -> list[str]:
        sees_comparisons = run.counted[at].cells[structure].median(COMPARISONS)
        return [_count(run, at, structure, INSTRUCTIONS_BY_OPERATION[operation]),
                _count(run, at, structure, COMPARISONS_BY_OPERATION[operation], 1)
                if sees_comparisons else _ABSENT,
                _nanoseconds(run, at, structure, OPERATIONS[operation])]

    return [["", *(f"{title}: {unit}" for title in BASIC
                   for unit in ("instructions", "comparisons", "ns"))],
            *([code(structure), *(each for operation, workload in BASIC.values()
                                  for each in figures(structure, operation, (workload, 1000)))]
              for structure in _SHOWN)]


def _growth(run: Published, operation: str, workloads: Mapping[str, str]) -> Rows:
    def cost(structure: str, at: tuple[str, int]) -> str:
        count = _count(run, at, structure, INSTRUCTIONS_BY_OPERATION[operation])
        time = _nanoseconds(run, at, structure, OPERATIONS[operation])
        return count if count == _ABSENT else f"{count} ({time})"

    columns = {f"{title}, {size_label(size)}": (workload, size)
               for title, workload in workloads.items() for size in (100, 10_000)}
    rows = [[code(structure), *(cost(structure, at) for at in columns.values())]
            for structure in _SHOWN]
    return [["instructions (ns)", *columns], *(row for row in rows if set(row[1:]) != {_ABSENT})]


def insertion(run: Published) -> Rows:
    return _growth(run, "schedule", _MODELS)


def deletion(run: Published) -> Rows:
    return _growth(run, "pop", _MODELS)


def cancel(run: Published) -> Rows:
    return _growth(run, "cancel", {"at random": CANCEL, "timeouts": TIMERS})


def causes(run: Published) -> Rows:
    at = HOLD, 100_000
    times = run.timed[at].times
    both = [name for name in run.counted[at].times if name in times]
    return [["", "instructions", *MISSES, "ns"], *(
        [code(name), _count(run, at, name, INSTRUCTIONS),
         *(_count(run, at, name, key, 2) for key in MISSES.values()),
         _nanoseconds(run, at, name, THROUGHPUT)]
        for name in sorted(both, key=lambda name: times[name].median))]


def holds(run: Published) -> Rows:
    contests = [each for each in run.timed.values() if each.workload == HOLD]
    families = by_family(run.times.structures, run.times.styles)
    return [["ns an operation", *(size_label(each.size) + doubt_mark(each) for each in contests)],
            *([code(name), *(rounded(each.times[name].median) if name in each.times else ""
                             for each in contests)]
              for family in families.values() for name in family)]


TABLES = (costs, insertion, deletion, cancel, causes, holds)
