"""Read what `felbench delays` printed."""

from __future__ import annotations

from ..errors import PlotError

_HEADER = "distribution,delay"


def is_delays(text: str) -> bool:
    return text.partition("\n")[0].rstrip() == _HEADER


def parse_delays(text: str) -> dict[str, list[float]]:
    """The draws of each distribution, in the file's order."""
    delays: dict[str, list[float]] = {}
    for number, line in enumerate(text.rstrip().splitlines()[1:], start=2):
        name, _, field = line.partition(",")
        try:
            delay = float(field)
        except ValueError:
            raise PlotError(f"line {number}: {field!r:.40} is not a number") from None
        if not 0 <= delay <= 1e100:
            raise PlotError(f"line {number}: a delay must be from 0 to 1e100, not {delay:g}")
        delays.setdefault(name, []).append(delay)
    if not delays:
        raise PlotError("it holds no delays")
    return delays
