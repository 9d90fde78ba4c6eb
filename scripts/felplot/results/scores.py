"""Sum up a structure over many contests. Every ratio is between times from one origin."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from statistics import geometric_mean

from .ranking import Contest, Estimate, leaders, rank

# The population rises and falls, or the scale of the delays jumps.
_CHANGING = re.compile(r"^updown:|^\w+:change\b")
_NEARLY_ALL = 0.75


class Score:
    """One structure's record. A contest that it was not entered in says nothing about it."""

    def __init__(self, structure: str, contests: Sequence[Contest]) -> None:
        self.structure = structure
        self.timed = [contest for contest in contests if structure in contest.times]
        cells = [contest.cells[structure] for contest in contests if structure in contest.cells]
        self.faults = sum(cell.is_faulty for cell in cells)
        self.too_slow = sum(cell.is_too_slow for cell in cells)
        self.declined = sum(cell.is_declined for cell in cells)
        self.not_run = len(contests) - len(cells)

    @property
    def wins(self) -> int:
        return sum(self.structure in contest.winners for contest in self.timed)

    def mean_ratio(self) -> Estimate:
        """The geometric mean of its ratios to the winner, and of its intervals' ends likewise."""
        best = geometric_mean(each.times[each.winners[0]].median for each in self.timed)
        times = [contest.times[self.structure] for contest in self.timed]
        return Estimate(
            geometric_mean(time.median for time in times) / best,
            geometric_mean(time.low for time in times) / best,
            geometric_mean(time.high for time in times) / best,
        )

    def worst(self) -> Contest:
        return max(self.timed, key=lambda contest: contest.ratio(self.structure))

    def growth(self) -> float | None:
        """The factor by which its cost grows for ten times the events."""
        series: dict[object, list[Contest]] = {}
        for contest in self.timed:
            series.setdefault((contest.workload, contest.origin), []).append(contest)
        rise = decades = 0.0
        for contests in series.values():
            first, last = contests[0], contests[-1]
            rise += math.log(last.times[self.structure].median / first.times[self.structure].median)
            decades += math.log10(last.size / first.size)
        # Sizes that lie close together would give only their noise, magnified.
        return math.exp(rise / decades) if decades >= 0.5 else None


class Choice:
    """The best over some contests, among the structures that have a time in all of them.

    If none has, the contests narrow to those of the structure that has the most times.
    """

    def __init__(self, contests: Sequence[Contest], eligible: Sequence[str]) -> None:
        timed = (Score(name, contests).timed for name in eligible)
        self.contests: list[Contest] = max(timed, key=len, default=[])
        scores = [Score(name, self.contests) for name in eligible]
        self.scores = {
            score.structure: score for score in scores if 0 < len(score.timed) == len(self.contests)
        }
        self.means = {name: score.mean_ratio() for name, score in self.scores.items()}
        self.ranks = rank(self.means)
        self.best = leaders(self.ranks)
        # So that one cell over budget does not hide a structure that is far ahead in the rest.
        self.challenger = min(
            filter(self._challenges, scores), key=lambda score: score.mean_ratio().median,
            default=None,
        )

    def _challenges(self, score: Score) -> bool:
        """It lacks a few times, and where it has them it is clearly faster than the best."""
        if not _NEARLY_ALL * len(self.contests) <= len(score.timed) < len(self.contests):
            return False
        return score.mean_ratio().high < Score(self.best[0], score.timed).mean_ratio().low


def contested(contests: Sequence[Contest]) -> list[Contest]:
    """To win alone is no merit."""
    return [contest for contest in contests if contest.times and len(contest.cells) > 1]


def changing(contests: Sequence[Contest]) -> list[Contest]:
    return [contest for contest in contests if _CHANGING.search(contest.workload)]
