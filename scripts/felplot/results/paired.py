"""Compare two structures round by round, by the test that bench/results/paired.hpp explains."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from .student import critical_t

LEAST_DIFFERENCE = 0.02
_CHANCE = 0.01


@dataclass(frozen=True)
class PairedRatio:
    """The logarithm of the second's time over the first's, and its standard error."""

    rounds: int
    logarithm: float
    error: float
    freedom: int
    least: float  # Of the rounds' logarithms.

    @classmethod
    def of(cls, first: Sequence[float], second: Sequence[float]) -> PairedRatio:
        """Over the rounds that both played."""
        logs = sorted(math.log(late / early) for early, late in zip(first, second))
        if len(logs) == 1:
            return cls(1, logs[0], 0, 0, logs[0])
        trimmed = max(len(logs) - 3, 0) // 5
        kept = logs[trimmed:len(logs) - trimmed]
        drawn_in = [min(max(log, kept[0]), kept[-1]) for log in logs]
        centre = fmean(drawn_in)
        squares = sum((log - centre) ** 2 for log in drawn_in)
        error = math.sqrt(squares / (len(kept) * (len(kept) - 1)))
        return cls(len(logs), fmean(kept), error, len(kept) - 1, logs[0])

    @classmethod
    def mean(cls, ratios: Sequence[PairedRatio]) -> PairedRatio:
        """Over several contests, with Welch and Satterthwaite's degrees of freedom."""
        variance = sum(each.error**2 for each in ratios)
        freedom = min(each.freedom for each in ratios)
        if freedom and (doubt := sum(each.error**4 / each.freedom for each in ratios)):
            freedom = max(freedom, min(round(variance**2 / doubt), 1000))
        return cls(min(each.rounds for each in ratios), fmean(each.logarithm for each in ratios),
                   math.sqrt(variance) / len(ratios), freedom, fmean(each.least for each in ratios))

    @property
    def margin(self) -> float:
        return critical_t(_CHANCE, self.freedom) * self.error if self.freedom else math.inf

    @property
    def second_is_slower(self) -> bool:
        routed = self.least * self.rounds > math.log(4)
        return self.logarithm > LEAST_DIFFERENCE and (self.logarithm > self.margin or routed)

    @property
    def surely_tied(self) -> bool:
        return abs(self.logarithm) + self.margin <= LEAST_DIFFERENCE

    @property
    def rounds_to_decide(self) -> int:
        gap = abs(self.logarithm)
        room = gap if gap > LEAST_DIFFERENCE else max(LEAST_DIFFERENCE - gap, 0.002)
        lacking = (2.58 + 1.28) * self.error / room
        return math.ceil(min(max(self.rounds * max(2, lacking**2), 10), 10_000))


def slower_overall(ratios: Sequence[PairedRatio]) -> bool:
    """Whether the second is slower over these contests: on average by more than the noise of their
    rounds, or else in more of them than tossing a coin would explain."""
    mean = PairedRatio.mean(ratios)
    losses = sum(each.logarithm > 0 for each in ratios)
    as_many = sum(math.comb(len(ratios), count) for count in range(losses, len(ratios) + 1))
    by_count = 2 * as_many / 2 ** len(ratios) <= _CHANCE and mean.logarithm > LEAST_DIFFERENCE
    return mean.second_is_slower or by_count
