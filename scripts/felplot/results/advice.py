"""From a ranking to advice, by the rule of bench/results/recommendation.cpp."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from .cells import Results
from .paired import LEAST_DIFFERENCE

LEAD_WORTH_A_CLIFF = 1.5


@dataclass(frozen=True)
class Advice:
    fastest: str
    robust: str | None  # The fastest that has no known cliff.
    lead: float  # Of the fastest over that one.
    recommended: str | None  # None if every one has a cliff.


def advise(costs: Mapping[str, float], results: Results) -> Advice:
    """The user's present list is kept if the gain would be a tie."""
    order = sorted(costs, key=costs.__getitem__)
    robust = [name for name in order if not results.cliffs.get(name)]
    if not robust:
        return Advice(order[0], None, 1, None)
    lead = costs[robust[0]] / costs[order[0]]
    # A lead over a slow structure says nothing.
    has_fast_rival = any(results.styles[name].is_ours for name in robust)
    if has_fast_rival and lead >= LEAD_WORTH_A_CLIFF:
        return Advice(order[0], robust[0], lead, order[0])
    kept = (name for name in robust if name in results.baselines
            and costs[name] / costs[robust[0]] < 1 + LEAST_DIFFERENCE)
    return Advice(order[0], robust[0], lead, next(kept, robust[0]))
