"""Logarithmic axes with plain tick labels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axis import Axis

from ..labels import size_label, time_label

# A log axis has no zero, and a cost less the clock's own may be zero.
FLOOR_NS = 1.0


@dataclass(frozen=True)
class Scale:
    low: float
    high: float

    @classmethod
    def around(cls, values: Sequence[float]) -> Scale:
        """Wide enough for two ticks, even around a single value."""
        margin = 1.25 if max(values) / min(values) > 4 else 2.3
        return cls(min(values) / margin, max(values) * margin)

    @classmethod
    def of_costs(cls, costs: Sequence[float]) -> Scale:
        scale = cls.around([drawn_cost(cost) for cost in costs] or [10.0])
        return cls(max(scale.low, FLOOR_NS / 1.25), scale.high)

    @classmethod
    def of_sizes(cls, sizes: Sequence[int]) -> Scale:
        margin = (max(sizes) / min(sizes)) ** 0.04
        return cls(min(sizes) / margin, max(sizes) * margin)

    def ticks(self, most: int) -> list[float]:
        """Steps of 1, 2, 5 if no more than `most` result, or else powers of ten."""
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for steps in ((1, 2, 5), (1,)):
            ticks = [step * 10.0**power for power in powers for step in steps]
            ticks = [tick for tick in ticks if self.low <= tick <= self.high]
            if len(ticks) <= most:
                break
        return ticks[::max(1, math.ceil(len(ticks) / most))]


def drawn_cost(cost: float) -> float:
    return max(cost, FLOOR_NS)


def cost_label(cost: float) -> str:
    return time_label(cost) if cost > FLOOR_NS else f"≤{time_label(FLOOR_NS)}"


def mark_costs(axis: Axis, scale: Scale, most: int) -> None:
    ticks = scale.ticks(most)
    axis.set_ticks(ticks, [cost_label(tick) for tick in ticks])
    axis.set_ticks([], minor=True)


def size_ticks(sizes: Sequence[int]) -> Sequence[float]:
    """A tick at each measured size, unless their labels would collide."""
    scale = Scale.of_sizes(sizes)
    ticks: Sequence[float] = sizes
    closest = min(larger / smaller for smaller, larger in zip(sizes, sizes[1:]))
    if closest < (scale.high / scale.low) ** 0.1:
        rounded = scale.ticks(most=9)
        ticks = rounded if len(rounded) > 1 else [sizes[0], sizes[-1]]
    return ticks


def mark_sizes(axis: Axis, sizes: Sequence[int]) -> None:
    ticks = size_ticks(sizes)
    axis.set_ticks(ticks, [size_label(tick) for tick in ticks])
    axis.set_ticks([], minor=True)
