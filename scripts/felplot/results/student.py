"""Student's t distribution. scripts/compare runs on a bare Python, which has none."""

from __future__ import annotations

import math
from functools import cache


def student_tails(t: float, freedom: int) -> float:
    """P(|T| > t), by the finite series for whole degrees of freedom."""
    angle = math.atan(t / math.sqrt(freedom))
    odd = freedom % 2
    term, total = math.cos(angle) if odd else 1.0, 0.0
    for power in range(odd, freedom - 1, 2):
        total += term
        term *= math.cos(angle) ** 2 * (power + 1) / (power + 2)
    within = math.sin(angle) * total
    return max(0.0, 1 - ((angle + within) * 2 / math.pi if odd else within))


@cache
def critical_t(tails: float, freedom: int) -> float:
    """The t whose two tails hold this much."""
    low, high = 0.0, 1000.0
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if student_tails(middle, freedom) > tails else (low, middle)
    return high
