"""The command line of scripts/compare."""

from __future__ import annotations

import argparse
import math
from collections.abc import Sequence
from pathlib import Path

from ..command import Parser, run_command
from ..errors import PlotError, UsageError
from ..results.cells import Results
from ..results.merging import merge
from ..results.reading import read_results
from .changes import Outcome, compare
from .listing import left_out, listing


def main(arguments: Sequence[str]) -> int:
    """Return the exit status."""
    return run_command(lambda: _compare(arguments), unwritable=2)


def _parser() -> argparse.ArgumentParser:
    parser = Parser(
        usage="%(prog)s (OLD NEW | --old FILE... --new FILE...) [--threshold PERCENT]",
        description="List the cells that changed by more than their noise.",
        epilog="Exit status: 0 no regression, 1 a regression, 2 wrong usage or unusable input.",
    )
    parser.add_argument("pair", metavar="OLD NEW", type=Path, nargs="*", help="two results files")
    for side in ("old", "new"):
        parser.add_argument(
            f"--{side}", metavar="FILE", type=Path, nargs="+", action="extend",
            help=f"the {side} side, when it is several files: shards, or repeated runs",
        )
    parser.add_argument(
        "--threshold", metavar="PERCENT", type=_percent, default=10.0,
        help="how much slower a cell may become (default: %(default)g)",
    )
    return parser


def _percent(text: str) -> float:
    try:
        percent = float(text.removesuffix("%"))
    except ValueError:
        percent = math.nan
    if not 0 <= percent < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r:.40} is not a percentage, such as 10")
    return percent


def _read(paths: Sequence[Path]) -> Results:
    try:
        parts = [read_results(path) for path in paths]
    except PlotError as error:
        raise UsageError(str(error)) from error  # Status 1 means a regression and nothing else.
    results = merge(parts)
    if not results.cells:
        raise UsageError(f"{paths[0]}: it holds no cells")
    return results


def _compare(arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_intermixed_args(arguments)
    if len(options.pair) == 2 and not options.old and not options.new:
        options.old, options.new = options.pair[:1], options.pair[1:]
    elif options.pair or not options.old or not options.new:
        parser.error("give OLD NEW, or --old FILE... --new FILE...")
    threshold = options.threshold / 100
    comparison = compare(_read(options.old), _read(options.new), threshold)
    if not comparison.changes:
        raise UsageError(f"nothing can be compared: {left_out(comparison)}")
    print("\n".join(listing(comparison, threshold)))
    return 1 if comparison.having(Outcome.REGRESSION) else 0
