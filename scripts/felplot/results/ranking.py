"""Rank the structures on each workload and size, by the rule of bench/results/ranking.cpp."""

from __future__ import annotations

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..labels import size_label
from .cells import THROUGHPUT, Cell, Results


@dataclass(frozen=True)
class Estimate:
    """A median, and its 90% interval from the order statistics."""

    median: float
    low: float
    high: float

    @classmethod
    def of(cls, samples: Sequence[float]) -> Estimate:
        values = sorted(samples)
        trimmed = _trimmed_at_each_end(len(values))
        return cls(statistics.median(values), values[trimmed], values[-1 - trimmed])


def _trimmed_at_each_end(count: int) -> int:
    """The number of values below the true median is binomial, and each tail may hold 5%."""
    below, ways = 0, 1
    while 20 * ways <= 2**count:
        below += 1
        ways += math.comb(count, below)
    return max(below - 1, 0)


def rank(estimates: Mapping[str, Estimate]) -> dict[str, int]:
    """Fastest first. A rank is shared by all whose intervals reach that of the first to hold it."""
    order = sorted(estimates, key=lambda name: estimates[name].median)
    ranks, leader = {}, 0
    for place, name in enumerate(order):
        if estimates[name].low > estimates[order[leader]].high:
            leader = place
        ranks[name] = leader + 1
    return ranks


def leaders(ranks: Mapping[str, int]) -> list[str]:
    return [name for name, place in ranks.items() if place == 1]


class Contest:
    """The structures entered on one workload at one size. They share an origin."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.workload, self.size, self.origin = cells[0].workload, cells[0].size, cells[0].origin
        self.cells = {cell.structure: cell for cell in cells}
        self.times = {
            cell.structure: Estimate.of(cell.samples[THROUGHPUT])
            for cell in cells if not cell.failure
        }
        self.ranks = rank(self.times)
        self.winners = leaders(self.ranks)

    @property
    def label(self) -> str:
        return f"{self.workload} at {size_label(self.size)}"

    def ratio(self, structure: str) -> float:
        """Of its time to the winner's."""
        return self.times[structure].median / self.times[self.winners[0]].median


def contests_of(results: Results) -> list[Contest]:
    """By workload, then by size. The results must have been through `separate_rivals`."""
    groups: dict[str, dict[int, list[Cell]]] = {}
    for cell in results.cells:
        groups.setdefault(cell.workload, {}).setdefault(cell.size, []).append(cell)
    return [Contest(sizes[size]) for sizes in groups.values() for size in sorted(sizes)]
