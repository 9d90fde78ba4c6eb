"""Make the manual's tables and pictures of results anew, from the measurements in docs/data."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from .command import Parser, run_command
from .errors import PlotError
from .figures.output import write_figures
from .manual import costs, standings
from .manual.pictures import pictures
from .manual.published import Published
from .output import Folder
from .targets import is_rival

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = ("README.md", "docs/results.md")
TABLES = {table.__name__: table for table in (*costs.TABLES, *standings.TABLES)}
_MARKED_TABLE = re.compile(r"^(<!-- table: (\w+) -->\n)(?:\|.*\n)*", re.MULTILINE)


def filled(page: str, run: Published) -> str:
    """Each table that follows a line `<!-- table: NAME -->` is made anew."""
    def table(found: re.Match[str]) -> str:
        heading, *rows = TABLES[found[2]](run)
        lines = [f"| {' | '.join(row)} |\n" for row in (heading, *rows)]
        lines.insert(1, "|---" + "|---:" * (len(heading) - 1) + "|\n")
        return found[1] + "".join(lines)

    try:
        return _MARKED_TABLE.sub(table, page)
    except KeyError as error:
        raise PlotError("the manual needs a run of the full preset, and its counts; "
                        f"these lack {error}") from error


def _check(pages: Iterable[str], run: Published) -> None:
    marked = {found[2] for page in pages for found in _MARKED_TABLE.finditer(page)}
    if astray := marked ^ set(TABLES):
        raise PlotError(f"the manual's marks and the tables differ in: {', '.join(sorted(astray))}")
    for cell in run.times.cells:
        if not is_rival(cell) and cell.failure and not cell.is_declined:
            raise PlotError(f"{cell.name} has no time: {cell.message}")


def _publish(arguments: Sequence[str]) -> int:
    parser = Parser(description=str(__doc__))
    parser.add_argument("results", metavar="RESULTS", type=Path, nargs="*",
                        help="a run of the full preset, in place of that in docs/data")
    parser.add_argument("--checkout", type=Path, default=CHECKOUT,
                        help="whose manual to change (default: this script's)")
    options = parser.parse_args(arguments)
    run = Published(options.checkout / "docs/data", options.results)
    try:
        pages = {path: path.read_text("utf-8")
                 for path in (options.checkout / page for page in PAGES)}
        _check(pages.values(), run)
        pages = {path: filled(page, run) for path, page in pages.items()}
        write_figures(pictures(run), Folder(options.checkout / "docs/images"), ["png"])
        for path, page in pages.items():
            path.write_text(page, "utf-8")
    except OSError as error:
        raise PlotError(f"cannot update {error.filename}: {error.strerror}") from error
    for doubt in run.times.doubts:
        print(f"Take care: {doubt}.")
    return 0


def main(arguments: Sequence[str]) -> int:
    """Return the exit status."""
    return run_command(lambda: _publish(arguments))
