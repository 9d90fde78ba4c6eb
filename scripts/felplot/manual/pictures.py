"""The manual's pictures of results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from matplotlib.figure import Figure

from ..figures.costs import cost_by_size
from ..figures.page import compose
from ..figures.scales import CostAxis
from ..figures.sheets import Panel, Sheet
from ..results.cells import INSTRUCTIONS_BY_OPERATION, OPERATIONS, Results
from ..results.quantities import QUANTITIES
from ..results.studies import by_size
from .costs import BASIC
from .published import CANCEL, CLASSICS, HOLD, REARM, Published


def pictures(run: Published) -> Iterator[tuple[str, Figure]]:
    shown = (HOLD, CANCEL, "timesharing", REARM)
    yield "cost_by_size", compose(cost_by_size(run.times.part(
        cell for cell in run.times.cells
        if cell.workload in shown and "ns3_" not in cell.structure)))

    counts, times = _classics(run.counts), _classics(run.times)
    sheet = Sheet("classics", "Insertion, deletion and cancel in the classic structures",
                  "The instructions of one operation are above, and its mean latency is below. "
                  f"Insertion and deletion are from {HOLD}, and cancel is from {CANCEL}.",
                  [*_row(counts, INSTRUCTIONS_BY_OPERATION, "instructions"),
                   *_row(times, OPERATIONS, "time")], times)
    yield sheet.name, compose(sheet)


def _classics(results: Results) -> Results:
    return results.part(cell for cell in results.cells if cell.structure in CLASSICS
                        and cell.workload in (HOLD, CANCEL) and 10 <= cell.size <= 10_000)


def _row(results: Results, keys: Mapping[str, str], noun: str) -> list[Panel]:
    """A panel for each operation, all on one axis."""
    studies = {study.title: study for study in by_size(results)}
    drawn = {f"{title}: {noun}": (studies[workload], QUANTITIES[keys[operation]])
             for title, (operation, workload) in BASIC.items()}
    axis = CostAxis.of(QUANTITIES[keys["pop"]], (
        each for study, quantity in drawn.values()
        for each in quantity.estimates(study.results.cells)))
    return [Panel(title, study, quantity, axis) for title, (study, quantity) in drawn.items()]
