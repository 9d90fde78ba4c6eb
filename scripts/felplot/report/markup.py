"""Build HTML in which every plain string is escaped, so that names from files stay text."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence

from ..labels import printable


class Html(str):
    """Markup that is already safe."""


def join(parts: Iterable[str]) -> Html:
    return Html("".join(
        part if isinstance(part, Html) else html.escape(printable(part)) for part in parts
    ))


def tag(name: str, *children: str, **attributes: object) -> Html:
    """`class_` gives class, and `aria_label` aria-label. An attribute of None is left out."""
    spelled = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{join([str(value)])}"'
        for key, value in attributes.items() if value is not None
    )
    return Html(f"<{name}{spelled}>{join(children)}</{name}>")


def small(*children: str, alert: bool = False) -> Html:
    """A lesser line of its own."""
    return tag("small", *children, class_="alert" if alert else None)


def folded(summary: str, *children: str, is_open: bool = False) -> Html:
    return tag("details", tag("summary", summary), *children, open="" if is_open else None)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Html:
    """A row's first item heads it, and the rest are `td`s. A wide table scrolls on its own."""
    head = tag("tr", *(tag("th", heading, scope="col") for heading in headings))
    body = (tag("tr", tag("th", first, scope="row"), *rest) for first, *rest in rows)
    return tag("div", tag("table", tag("thead", head), tag("tbody", *body)), class_="scroll")
