"""How each structure is drawn, which is the same in every plot.

One that felbench ships has the colour and marker that its results give it. Any other takes a hue
that no family has, a dash-dot line and an outlined marker, all of which follow from its name. Only
where two would look the same does one of them give way.
"""

from __future__ import annotations

import itertools
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

INK = "#1a1a1a"
MUTED = "#5c5c5c"
GRID = "#e7e7e7"
DOUBT = "#ffe494"  # The disc behind a point that is in doubt.
ALERT = "#b2182b"

_OURS = "Adaptive"  # The family that is drawn to stand out.
_ADDED_COLOURS = ("#f5222d", "#7a1fff", "#66b000", "#f000d0", "#00c0cc", "#2050ff", "#00a83c")
_ADDED_SHADES = (1, 0.8, 0.6)
_ADDED_MARKERS = "osD^vph<>Pd"

LIBRARY, PEER, OWN = "library", "peer", "own"


@dataclass(frozen=True)
class Listing:
    """A structure's row in the program's table. The default is that of a user's own."""

    origin: str = OWN
    row: int = 0
    family: str = "Added"
    colour: str = ""
    marker: str = ""
    cliff: str | None = None  # Empty if none is known, and None if the file does not say.
    distant_cliff: str = ""  # One that the input cannot lead to.

    @property
    def is_ours(self) -> bool:
        """One of our two queues."""
        return self.family == _OURS

    @property
    def is_peer(self) -> bool:
        return self.origin == PEER

    @property
    def is_added(self) -> bool:
        return self.origin == OWN


@dataclass(frozen=True)
class Style(Listing):
    is_twin: bool = False

    @property
    def stands_out(self) -> bool:
        return self.is_ours and not self.is_twin

    def line(self, scale: float = 1, is_impartial: bool = False) -> dict[str, Any]:
        """Keyword arguments for a matplotlib line. Ours are bold, except in someone's paper."""
        line: dict[str, Any] = dict(
            color=self.colour, marker=self.marker, linewidth=1.3, markersize=5.5, zorder=3,
            markeredgewidth=0.5,
        )
        if self.stands_out and is_impartial:
            line.update(markersize=9)  # A star looks smaller than it is.
        elif self.stands_out:
            line.update(linewidth=2.8, markersize=13, markeredgecolor="white", zorder=4)
        elif self.is_peer:
            line.update(linestyle=(0, (4, 2)), linewidth=1, zorder=2.5)
            line.update(markerfacecolor="white", markeredgewidth=0.9, markersize=4.5)
        elif self.is_added:
            line.update(linestyle=(0, (5, 1.2, 1, 1.2)), linewidth=2, zorder=4.5)
            line.update(markeredgecolor=INK, markeredgewidth=0.9, markersize=7)
        if self.is_twin:
            line.update(linestyle=":")
        line.update(linewidth=line["linewidth"] * scale, markersize=line["markersize"] * scale)
        return line


def styles_of(listings: Mapping[str, Listing]) -> dict[str, Style]:
    """No two share both colour and marker, until the looks run out."""
    styles = {name: style_of(name, listing) for name, listing in listings.items()}
    taken = {(style.colour, style.marker) for style in styles.values()}
    seen = set()
    for name in sorted(styles, key=lambda name: (styles[name].is_twin, name)):
        style = styles[name]
        look = style.colour, style.marker
        if look in seen:
            others = itertools.product((style.colour, *_ADDED_COLOURS), _ADDED_MARKERS)
            look = next((other for other in others if other not in taken), look)
            styles[name] = replace(style, colour=look[0], marker=look[1])
            taken.add(look)
        seen.add(look)
    return styles


def style_of(structure: str, listing: Listing) -> Style:
    """A second entry is styled after the first."""
    name = listed_name(structure)
    style = Style(**asdict(listing), is_twin=structure != name)
    if not listing.is_added:
        return style
    # The three lengths have no common factor, so every combination can come up.
    pick = zlib.crc32(name.encode(errors="replace"))
    hue = _ADDED_COLOURS[pick % len(_ADDED_COLOURS)]
    shade = _ADDED_SHADES[pick % len(_ADDED_SHADES)]
    colour = bytes(round(part * shade) for part in bytes.fromhex(hue[1:]))
    return replace(style, colour=f"#{colour.hex()}",
                   marker=_ADDED_MARKERS[pick % len(_ADDED_MARKERS)])


def listed_name(structure: str) -> str:
    """A structure that is entered again is NAME#2."""
    return structure.partition("#")[0]


def by_family(structures: Iterable[str], styles: Mapping[str, Style]) -> dict[str, list[str]]:
    """The structures grouped and ordered as the legend lists them."""
    def place(name: str) -> tuple[bool, bool, int, str]:
        return styles[name].is_added, styles[name].is_peer, styles[name].row, name

    groups: dict[str, list[str]] = {}
    for name in sorted(set(structures), key=place):
        groups.setdefault(styles[name].family, []).append(name)
    for names in groups.values():
        names.sort(key=lambda name: styles[name].is_twin and not styles[name].is_added)
    return groups
