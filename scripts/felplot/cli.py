"""The command line of scripts/plot."""

from __future__ import annotations

import argparse
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from .errors import PlotError, UsageError
from .figures import all_figures
from .labels import printable
from .output import write_figures
from .reading import read_results
from .results import THROUGHPUT
from .selection import select


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see scripts/plot --help)")


def main(arguments: Sequence[str]) -> int:
    """Return the exit status."""
    try:
        _plot(_parser().parse_args(arguments))
    except PlotError as error:
        print(f"plot: {printable(str(error))}", file=sys.stderr)
        return error.exit_status
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="scripts/plot",
        description="Draw cost by size and cost by operation, as PNG and SVG.",
    )
    parser.add_argument(
        "results", metavar="RESULTS", type=Path, help="a .json or .csv file written by felbench"
    )
    parser.add_argument(
        "-o", "--output", metavar="DIR", type=Path, default="plots",
        help="where the files go (default: %(default)s)",
    )
    for kind, example in (("workloads", "hold:*"), ("structures", "boost_*")):
        parser.add_argument(
            f"--{kind}", metavar="A,B", default="*",
            help=f"draw only these {kind}: names, or globs such as '{example}'",
        )
    return parser


def _plot(options: argparse.Namespace) -> None:
    results = read_results(options.results)
    if not results.medians(THROUGHPUT):
        raise PlotError(f"{options.results}: no cell has a time, so there is nothing to draw")
    results = select(results, options.workloads, options.structures)
    if not results.medians(THROUGHPUT):
        raise PlotError(f"{options.results}: none of the selected cells has a time")
    written = write_figures(all_figures(results), options.output)
    print("\n".join(printable(str(path)) for path in written))
