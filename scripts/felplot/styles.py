"""Each structure's family, colour and marker, which are the same in every plot.

A family shares a hue from Okabe and Ito's palette for colour-blind readers. Its members differ in
lightness and in marker, so nothing is told by hue alone.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable
from dataclasses import dataclass

INK = "#1a1a1a"
MUTED = "#5c5c5c"
GRID = "#e7e7e7"
ALERT = "#b2182b"

_OURS, _PEERS, _OTHERS = "Adaptive", "Peers", "Others"

_FAMILIES = {
    _OURS: {"adaptive_queue": ("#000000", "*")},
    "Arrays and lists": {
        "unsorted_array": ("#edb732", "v"),
        "sorted_array": ("#e69f00", "^"),
        "linked_list": ("#e07b28", "<"),
        "multi_list": ("#d55e00", ">"),
        "henriksen": ("#8f3d00", "d"),
    },
    "Trees": {"binary_tree": ("#4cc3a0", "p"), "splay_tree": ("#007f5c", "^")},
    "Heaps": {
        "binary_heap": ("#0072b2", "o"),
        "quad_heap": ("#123a80", "s"),
        "pairing_heap": ("#56b4e9", "D"),
    },
    "Buckets": {"calendar_queue": ("#cc79a7", "P"), "ladder_queue": ("#8c2f6b", "v")},
    _PEERS: {
        "std_priority_queue": ("#444444", "o"),
        "std_multimap": ("#444444", "s"),
        "boost_d_ary_heap": ("#7c8ba1", "^"),
        "boost_pairing_heap": ("#7c8ba1", "D"),
        "boost_fibonacci_heap": ("#7c8ba1", "v"),
        "absl_btree": ("#8a8455", "p"),
        "ns3_map": ("#a68a8a", "h"),
        "ns3_heap": ("#a68a8a", "<"),
        "ns3_calendar": ("#a68a8a", "P"),
        "ns3_list": ("#a68a8a", ">"),
        "ns3_priority_queue": ("#a68a8a", "d"),
    },
}
_PEER_PREFIXES = ("std_", "boost_", "absl_", "ns3_")
_SPARE_COLOURS = ("#332288", "#117733", "#999933", "#cc6677", "#882255", "#aa4499", "#44aa99")
_SPARE_MARKERS = "osD^v<>phPd"


@dataclass(frozen=True)
class Style:
    family: str
    colour: str
    marker: str
    is_twin: bool = False

    @property
    def stands_out(self) -> bool:
        return self.family == _OURS and not self.is_twin

    @property
    def is_peer(self) -> bool:
        return self.family == _PEERS

    @property
    def is_dotted(self) -> bool:
        return self.is_twin or self.family == _OTHERS

    def line(self) -> dict[str, object]:
        """Keyword arguments for a matplotlib line."""
        line: dict[str, object] = dict(
            color=self.colour, marker=self.marker, linewidth=1.3, markersize=5.5, zorder=3,
            markeredgewidth=0.5,
        )
        if self.stands_out:
            line.update(linewidth=2.8, markersize=13, markeredgecolor="white", zorder=4)
        elif self.is_peer:
            line.update(linestyle=(0, (4, 2)), linewidth=1, zorder=2.5)
            line.update(markerfacecolor="white", markeredgewidth=0.9, markersize=4.5)
        if self.is_dotted:
            line.update(linestyle=":")
        return line


def style_of(structure: str) -> Style:
    """An unknown structure's style is drawn from its name, so that it too never changes."""
    name, twin_mark, _ = structure.partition("#")
    for family, members in _FAMILIES.items():
        if name in members:
            return Style(family, *members[name], is_twin=bool(twin_mark))
    digest = zlib.crc32(structure.encode(errors="replace"))
    return Style(
        _PEERS if structure.startswith(_PEER_PREFIXES) else _OTHERS,
        _SPARE_COLOURS[digest % len(_SPARE_COLOURS)],
        _SPARE_MARKERS[digest % len(_SPARE_MARKERS)],
    )


def by_family(structures: Iterable[str]) -> dict[str, list[str]]:
    """The structures grouped and ordered as the legend lists them."""
    present = set(structures)
    known = [name for members in _FAMILIES.values() for name in members if name in present]
    groups: dict[str, list[str]] = {family: [] for family in (*_FAMILIES, _OTHERS)}
    for name in known + sorted(present.difference(known)):
        groups[style_of(name).family].append(name)
    return {family: names for family, names in groups.items() if names}
