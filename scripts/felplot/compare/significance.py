"""Whether two sets of repetitions differ by more than their noise.

A rank test cannot give less than p = 0.1 for three repetitions a side, so this is Student's t test,
on logarithms because noise is proportional to the time.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import fmean

from ..results.student import student_tails

# A few repetitions can agree by luck, but no timing is really steadier than this.
_LEAST_NOISE = 0.01


def p_value(old: Sequence[float], new: Sequence[float]) -> float | None:
    """Two-sided. None if a side has a single repetition, which shows no noise."""
    if min(len(old), len(new)) < 2:
        return None
    sides = [[math.log(time) for time in side] for side in (old, new)]
    means = [fmean(side) for side in sides]
    freedom = len(old) + len(new) - 2
    squares = sum((value - mean) ** 2 for side, mean in zip(sides, means) for value in side)
    noise = max(math.sqrt(squares / freedom), _LEAST_NOISE)
    error = noise * math.sqrt(1 / len(old) + 1 / len(new))
    return student_tails(abs(means[1] - means[0]) / error, freedom)


def q_values(p_values: Sequence[float]) -> list[float]:
    """Benjamini and Hochberg's: of the cells with q up to x, a share x is expected to be chance."""
    adjusted = [1.0] * len(p_values)
    least = 1.0
    order = sorted(range(len(p_values)), key=p_values.__getitem__)
    for place, index in reversed(list(enumerate(order, start=1))):
        least = adjusted[index] = min(least, p_values[index] * len(p_values) / place)
    return adjusted
