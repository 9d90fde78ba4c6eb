"""What a file says of each structure: where it comes from, its cliff, and how it is drawn."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..errors import PlotError
from ..styles import LIBRARY, OWN, PEER, Listing, listed_name
from .fields import spelled, spelled_number

_MARKERS = "*ov^<>dDpPshH8X"

# Files of version 1.0 do not describe their structures. This was its table, and it never changes.
_VERSION_1_0 = {
    "adaptive_queue": ("Adaptive", "#000000", "*"),
    "unsorted_array": ("Arrays and lists", "#edb732", "v"),
    "sorted_array": ("Arrays and lists", "#e69f00", "^"),
    "linked_list": ("Arrays and lists", "#e07b28", "<"),
    "multi_list": ("Arrays and lists", "#d55e00", ">"),
    "henriksen": ("Arrays and lists", "#8f3d00", "d"),
    "binary_tree": ("Trees", "#4cc3a0", "p"),
    "splay_tree": ("Trees", "#007f5c", "^"),
    "binary_heap": ("Heaps", "#0072b2", "o"),
    "quad_heap": ("Heaps", "#123a80", "s"),
    "pairing_heap": ("Heaps", "#56b4e9", "D"),
    "calendar_queue": ("Buckets", "#cc79a7", "P"),
    "ladder_queue": ("Buckets", "#8c2f6b", "v"),
    "std_priority_queue": ("Peers", "#444444", "o"),
    "std_multimap": ("Peers", "#444444", "s"),
    "boost_d_ary_heap": ("Peers", "#7c8ba1", "^"),
    "boost_pairing_heap": ("Peers", "#7c8ba1", "D"),
    "boost_fibonacci_heap": ("Peers", "#7c8ba1", "v"),
    "absl_btree": ("Peers", "#8a8455", "p"),
    "ns3_map": ("Peers", "#a68a8a", "h"),
    "ns3_heap": ("Peers", "#a68a8a", "<"),
    "ns3_calendar": ("Peers", "#a68a8a", "P"),
    "ns3_list": ("Peers", "#a68a8a", ">"),
    "ns3_priority_queue": ("Peers", "#a68a8a", "d"),
}


def listing_of(structure: str, row: Mapping[str, object]) -> Listing:
    origin = row.get("structure_origin")
    if not origin:
        return _of_version_1_0(listed_name(structure))
    cliff = spelled(row["structure_cliff"]) if "structure_cliff" in row else None
    if origin == OWN:
        return Listing(cliff=cliff)
    if origin not in (LIBRARY, PEER):
        raise PlotError(f"structure_origin is {origin!r:.40}, not {LIBRARY}, {PEER} or {OWN}")
    place = _checked("row", spelled_number(row.get("structure_row")), r"[0-9]{1,9}")
    family = _checked("family", spelled(row.get("structure_family")), r".{1,40}")
    colour = _checked("colour", spelled(row.get("structure_colour")), r"#[0-9A-Fa-f]{6}")
    # One of the markers is the digit 8.
    marker = _checked("marker", spelled_number(row.get("structure_marker")),
                      f"[{re.escape(_MARKERS)}]")
    return Listing(str(origin), int(place), family, colour, marker, cliff,
                   spelled(row.get("structure_distant_cliff")))


def _checked(key: str, text: str, form: str) -> str:
    if not re.fullmatch(form, text):
        raise PlotError(f"structure_{key} is {text!r:.40}, which cannot be drawn")
    return text


def _of_version_1_0(name: str) -> Listing:
    if name not in _VERSION_1_0:
        return Listing()
    family, colour, marker = _VERSION_1_0[name]
    origin = PEER if family == "Peers" else LIBRARY
    return Listing(origin, list(_VERSION_1_0).index(name) + 1, family, colour, marker)
