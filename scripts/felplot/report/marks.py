"""A structure's line and marker in SVG, as the figures draw them."""

from __future__ import annotations

import zlib
from collections.abc import Iterable

from matplotlib.markers import MarkerStyle

from ..styles import by_family, style_of
from .markup import Html, tag


def definitions(structures: Iterable[str]) -> Html:
    """The markers, which the page must hold once."""
    markers = {_marker_id(name): _marker(name) for name in structures}
    return tag("svg", tag("defs", *markers.values()), class_="definitions", aria_hidden="true")


def _marker_id(structure: str) -> str:
    return f"m{zlib.crc32(repr(style_of(structure)).encode()):x}"


def _marker(structure: str) -> Html:
    style = style_of(structure)
    marker = MarkerStyle(style.marker)
    # Curves are flattened to within a unit, so a circle must be large to stay round.
    [outline] = marker.get_path().to_polygons(marker.get_transform().frozen().scale(24))
    outline *= (14 if style.stands_out else 6) / 24
    shape = tag(
        "polygon", points=" ".join(f"{x:.1f},{-y:.1f}" for x, y in outline),
        fill="white" if style.is_peer else style.colour,
        stroke="white" if style.stands_out else style.colour, stroke_width=0.8,
    )
    return tag("marker", shape, id=_marker_id(structure), markerUnits="userSpaceOnUse",
               overflow="visible")


def line(structure: str, path: str) -> Html:
    """A path with the structure's marker at each point. Pointing at it names it."""
    style = style_of(structure)
    kind = "ours" if style.stands_out else "dotted" if style.is_dotted else ""
    kind = kind or ("peer" if style.is_peer else "")
    return tag(
        "path", tag("title", structure), d=path, stroke=style.colour, class_=f"line {kind}".strip(),
        style=f"marker:url(#{_marker_id(structure)})",
    )


def named(structure: str) -> Html:
    """The name, after its marker."""
    sample = tag("svg", line(structure, "M7 7h.01"), class_="mark", aria_hidden="true")
    return tag("span", sample, structure, class_="name")


def legend(structures: Iterable[str]) -> Html:
    families = (
        tag("div", tag("b", family), *map(_legend_entry, members))
        for family, members in by_family(structures).items()
    )
    return tag("div", *families, class_="legend")


def _legend_entry(structure: str) -> Html:
    sample = tag("svg", line(structure, "M-20 7H14H50"), class_="sample", aria_hidden="true")
    return tag("span", sample, structure, class_="name")
