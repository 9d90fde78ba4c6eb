"""The command line of scripts/plot."""

from __future__ import annotations

import argparse
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NoReturn, TypeVar

from matplotlib.figure import Figure

from .delays import is_delays, parse_delays
from .errors import PlotError, UsageError
from .figures import all_figures
from .labels import printable
from .model_figures import delay_by_utilization, delay_histograms
from .output import write_figures
from .reading import parse_file, parse_results, read_text
from .results import THROUGHPUT
from .selection import select
from .simulations import is_simulation, parse_queue_runs

_Data = TypeVar("_Data")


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
        description="Draw what felbench wrote, as PNG and SVG.",
    )
    parser.add_argument(
        "results", metavar="RESULTS", type=Path, nargs="+",
        help="a .json or .csv results file, the output of `felbench delays`, or any number of "
        "outputs of `felbench simulate mmc --json`",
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


def _figures(options: argparse.Namespace) -> Iterator[tuple[str, Figure]]:
    """Checks the input now, and leaves the drawing until each figure is asked for."""
    files = [(path, read_text(path)) for path in options.results]
    path, text = files[0]
    if len(files) > 1 and not all(is_simulation(each) for _, each in files):
        raise UsageError("only outputs of `felbench simulate mmc --json` can be drawn together")
    if not is_simulation(text) and not is_delays(text):
        return _cost_figures(path, text, options)
    if (options.workloads, options.structures) != ("*", "*"):
        raise UsageError("--workloads and --structures apply only to a results file")
    if is_delays(text):
        return _when_asked("distributions", delay_histograms, parse_file(path, text, parse_delays))
    runs = [run for path, text in files for run in parse_file(path, text, parse_queue_runs)]
    return _when_asked("mmc_delay", delay_by_utilization, runs)


def _when_asked(
    name: str, draw: Callable[[_Data], Figure], data: _Data
) -> Iterator[tuple[str, Figure]]:
    yield name, draw(data)


def _cost_figures(
    path: Path, text: str, options: argparse.Namespace
) -> Iterator[tuple[str, Figure]]:
    results = parse_file(path, text, parse_results)
    if not results.medians(THROUGHPUT):
        raise PlotError(f"{path}: no cell has a time, so there is nothing to draw")
    results = select(results, options.workloads, options.structures)
    if not results.medians(THROUGHPUT):
        raise PlotError(f"{path}: none of the selected cells has a time")
    return all_figures(results)


def _plot(options: argparse.Namespace) -> None:
    written = write_figures(_figures(options), options.output)
    print("\n".join(printable(str(path)) for path in written))
