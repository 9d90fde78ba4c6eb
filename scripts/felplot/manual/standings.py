"""The tables of how our two queues stand beside the other structures."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from ..labels import size_label
from ..results.cells import HELD_MEMORY, MEMORY, STEADY_MAX, TAILS, Cell
from ..results.ranking import Contest
from ..targets import NO_HANDLES, OURS, is_rival
from .published import (
    CANCEL, HOLD, REARM, STANDARD, TIMERS, Published, Rows, code, doubt_mark, rounded,
)

_MILLION = 1_000_000
_NAMES = {OURS: code(OURS), NO_HANDLES: code("fel::priority_queue")}
_WORST = {OURS: "worst workload", NO_HANDLES: "worst workload without cancels"}


def _lead(contest: Contest, queue: str, rival: str) -> float:
    return contest.times[rival].median / contest.times[queue].median


def _over_standard(run: Published, queue: str, workload: str) -> list[str]:
    """The preset has every workload that is shown up to a million events, and some beyond."""
    contests = [run.timed[workload, size] if size <= _MILLION else run.timed.get((workload, size))
                for size in run.times.sizes]
    return [rounded(_lead(each, queue, STANDARD)) + doubt_mark(each) if each else ""
            for each in contests]


def _worst(run: Published, queue: str) -> list[str]:
    """This row keeps the choice of the others from flattering."""
    def least(size: int) -> str:
        contests = [each for each in run.timed.values()
                    if each.size == size and {queue, STANDARD} <= each.times.keys()]
        if all(each.workload.partition("@")[0] == HOLD for each in contests):
            return ""  # The worst of one workload would say nothing.
        contest = min(contests, key=lambda each: _lead(each, queue, STANDARD))
        return rounded(_lead(contest, queue, STANDARD)) + doubt_mark(contest)

    return list(map(least, run.times.sizes))


def _by_size(run: Published, rows: Rows) -> Rows:
    return [["pending events", *map(size_label, run.times.sizes)], *rows]


def headline(run: Published) -> Rows:
    return _by_size(run, [row for queue, name in _NAMES.items() for row in (
        [f"{name}, on exponential holds", *_over_standard(run, queue, HOLD)],
        ["… with 256-byte entities, prefetched", *_over_standard(run, queue, f"{HOLD}+256B")],
        [f"… on its {_WORST[queue]}", *_worst(run, queue)])])


def standard(run: Published) -> Rows:
    plain = (HOLD, f"{HOLD}+256B", "timesharing", "timesharing+256B")
    shown = {OURS: (*plain, CANCEL, TIMERS, REARM), NO_HANDLES: plain}
    return _by_size(run, [row for queue, workloads in shown.items() for row in (
        [f"**{_NAMES[queue]}**", *[""] * len(run.times.sizes)],
        *([code(name), *_over_standard(run, queue, name)] for name in workloads),
        [f"its {_WORST[queue]}", *_worst(run, queue)])])


def _others(contest: Contest) -> list[str]:
    """Fastest first."""
    return [name for name in contest.ranks if is_rival(contest.cells[name])]


def _beaten_by(contest: Contest) -> list[str]:
    return [name for name in _others(contest) if contest.is_slower(OURS, name)]


def _over_others(contest: Contest | None) -> str:
    """A clear loss is bold."""
    if not contest or not _others(contest):
        return ""
    lead = _lead(contest, OURS, _others(contest)[0])
    text = "≤" * bool(contest.left_out(is_rival)) + rounded(lead)
    return (f"**{text}**" if _beaten_by(contest) else text) + doubt_mark(contest)


def _contested_sizes(run: Published) -> list[int]:
    """Beyond a million events, the preset enters only our queues and the standard one."""
    return [size for size in run.times.sizes if size <= _MILLION]


def rivals(run: Published) -> Rows:
    sizes = _contested_sizes(run)
    rows = [["", *map(size_label, sizes), "the fastest, where it clearly loses"]]
    for workload in run.times.workloads:
        row = [run.timed.get((workload, size)) for size in sizes]
        winners = [code(name) for each in row if each for name in _beaten_by(each)[:1]]
        rows.append([code(workload), *map(_over_others, row), ", ".join(dict.fromkeys(winners))])
    return rows


def tally(run: Published) -> Rows:
    outcomes = won, won_in_part, tied, lost = (
        "it is clearly the fastest", "it beats all that ran, but a likely rival did not run",
        "it is too close to call", "another is clearly faster")

    def outcome(contest: Contest) -> str:
        if _beaten_by(contest):
            return lost
        if not all(contest.is_slower(name, OURS) for name in _others(contest)):
            return tied
        return won_in_part if contest.left_out(is_rival) else won

    found = Counter((outcome(each), each.size) for each in run.timed.values())
    sizes = _contested_sizes(run)
    return [["workloads on which", *map(size_label, sizes)],
            *([name, *(str(found[name, size]) for size in sizes)] for name in outcomes)]


def traces(run: Published) -> Rows:
    return [["trace", "pending events", f"speed-up over {code(STANDARD)}", "the fastest rival",
             "speed-up over that rival"],
            *([code(each.workload), f"{each.size:,}",
               rounded(_lead(each, OURS, STANDARD)) + doubt_mark(each),
               code(_others(each)[0]), _over_others(each)] for each in run.replays)]


def _at_a_million(run: Published, figures: Callable[[Cell], list[float]]) -> Rows:
    structures = (OURS, NO_HANDLES, STANDARD, "quad_heap", "calendar_queue", "timing_wheel")

    def row(workload: str) -> list[str]:
        cells = run.timed[workload, _MILLION].cells
        return [" / ".join(map(rounded, figures(cells[name]))) for name in structures]

    workloads = (HOLD, CANCEL, TIMERS, REARM, "updown:exponential", "hold:discrete", "timesharing")
    return [["", *map(code, structures)], *([code(name), *row(name)] for name in workloads)]


def pauses(run: Published) -> Rows:
    def milliseconds(cell: Cell) -> list[float]:
        if (steady := cell.median(STEADY_MAX)) is None:
            return []
        return [steady / 1e6, max(cell.median(each) or 0 for each in TAILS["max"]) / 1e6]
    return _at_a_million(run, milliseconds)


def memory(run: Published) -> Rows:
    return _at_a_million(run, lambda cell: [
        each for each in (cell.median(HELD_MEMORY), cell.median(MEMORY)) if each is not None])


TABLES = (headline, standard, tally, rivals, traces, pauses, memory)
