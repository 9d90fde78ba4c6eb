"""Read and check a results file, JSON or CSV."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from ..errors import PlotError
from .cells import METRICS, THROUGHPUT, Cell, Failure, Origin, Results
from .listings import listing_of

FORMAT = 1

_CONTEXT_KEYS = (
    "host_name", "cpu_model", "num_cpus", "cpu_scaling_enabled", "huge_pages", "date", "commit",
    "executable_digest", "compiler", "flags", "seed", "settings", "repetitions",
    "budget", "command",
)
_CSV_COLUMNS = {"workload", "structure", "size", "felbench_format"}
_LARGEST = 1e18  # No real size or time comes near, and an axis can still be drawn around it.

# One repetition, by the CSV's column names.
_Row = Mapping[str, object]
_Parsed = TypeVar("_Parsed")


def read_results(path: Path) -> Results:
    return parse_file(path, read_text(path), parse_results)


def read_text(path: Path) -> str:
    """The contents decide the format, so a pipe can be read too."""
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace").lstrip()
    except OSError as error:
        raise PlotError(f"cannot read {path}: {error.strerror}") from error


def parse_file(path: Path, text: str, parse: Callable[[str], _Parsed]) -> _Parsed:
    """Any complaint names the file."""
    try:
        return parse(text)
    except PlotError as error:
        raise PlotError(f"{path}: {error}") from error


def parse_results(text: str) -> Results:
    if not text:
        raise PlotError("the file is empty")
    return _parse_json(text) if text[0] in "{[" else _parse_csv(text)


def _parse_json(text: str) -> Results:
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise PlotError(f"malformed JSON: {error}") from error
    context = document.get("context") if isinstance(document, dict) else None
    if not isinstance(context, dict) or "felbench_format" not in context:
        raise PlotError("not a felbench results file: its context has no felbench_format")
    _check_format(context["felbench_format"])
    entries = document.get("benchmarks")
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise PlotError("'benchmarks' is not a list of rows")
    rows = (_tidy(entry) for entry in entries if entry.get("run_type") != "aggregate")
    run = _run_of(context)
    return Results(_gather_cells((row, run) for row in rows), [run])


def _tidy(entry: _Row) -> _Row:
    name = entry.get("name")
    parts = name.rsplit("/", 2) if isinstance(name, str) else []
    if len(parts) != 3:
        raise PlotError(f"a row's name is {name!r:.80}, not WORKLOAD/STRUCTURE/SIZE")
    message = (entry.get("error_message") or "failed") if entry.get("error_occurred") else ""
    workload, structure, size = parts
    return dict(entry, workload=workload, structure=structure, size=size, error_message=message)


def _parse_csv(text: str) -> Results:
    """An apostrophe that opens a field is only there to stop a spreadsheet seeing a formula."""
    reader = csv.reader(io.StringIO(text), strict=True)
    rows = []
    try:
        header = next(reader)
        if not _CSV_COLUMNS.issubset(header):
            raise PlotError("not a felbench results file: neither JSON nor CSV with its header")
        for fields in filter(None, reader):
            row = dict(zip(header, (field.removeprefix("'") for field in fields)))
            if len(fields) != len(header):
                raise csv.Error(f"{len(fields)} fields where the header has {len(header)}")
            if fields == header:
                continue  # Files joined end to end.
            _check_format(row["felbench_format"])
            rows.append(row)
    except csv.Error as error:
        raise PlotError(f"malformed CSV at line {reader.line_num}: {error}") from error
    runs = [_run_of(row) for row in rows]
    distinct = {tuple(run.values()): run for run in runs}
    return Results(_gather_cells(zip(rows, runs)), list(distinct.values()))


def _check_format(value: object) -> None:
    version = _positive_integer(value, "felbench_format")
    if version > FORMAT:
        raise PlotError(f"results format {version} is newer than format {FORMAT}: update felbench")


def _run_of(context: _Row) -> dict[str, str]:
    return {key: _spelled(context.get(key)) for key in _CONTEXT_KEYS}


def _spelled(value: object) -> str:
    """As the CSV spells it, so that the two formats compare."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return "" if value is None else str(value)


def _gather_cells(rows: Iterable[tuple[_Row, Mapping[str, str]]]) -> list[Cell]:
    cells: dict[tuple[str, str, int, Origin], Cell] = {}
    for row, run in rows:
        origin = Origin(
            (run["host_name"], run["cpu_model"]),
            (run["seed"], run["settings"]),
            (run["commit"], run["compiler"], run["flags"]),
            run["executable_digest"],
        )
        workload, structure = str(row["workload"]), str(row["structure"])
        try:
            if not workload or not structure:
                raise PlotError("a name is empty")
            key = (workload, structure, _positive_integer(row["size"], "size"), origin)
            if key not in cells:
                allowance = (run["budget"], run["repetitions"])
                cells[key] = Cell(*key, allowance, listing_of(structure, row))
            _add_repetition(cells[key], row)
        except PlotError as error:
            raise PlotError(f"row {workload}/{structure}/{row['size']}: {error}") from error
    return list(cells.values())


def _add_repetition(cell: Cell, row: _Row) -> None:
    if row.get("error_message"):
        if not cell.is_faulty:  # In files joined end to end, an overrun may follow a fault.
            cell.message = str(row["error_message"])
            cell.failure = Failure.from_message(cell.message)
        return
    present = [metric for metric in METRICS if row.get(metric) not in (None, "")]
    if THROUGHPUT not in present:
        raise PlotError(f"it has neither {THROUGHPUT} nor an error")
    for metric in present:
        value = _number(row[metric], metric)
        # The other metrics have the clock's cost taken off, which may leave nothing.
        if metric == THROUGHPUT and value < 1 / _LARGEST:
            raise PlotError(f"{metric} is {value:g}, not a positive time")
        cell.samples.setdefault(metric, []).append(value)


def _number(value: object, name: str) -> float:
    try:
        number = float(str(value))
    except ValueError:
        raise PlotError(f"{name} is {value!r:.40}, not a number") from None
    if not abs(number) <= _LARGEST:
        raise PlotError(f"{name} is {value!r:.40}, which is out of range")
    return number


def _positive_integer(value: object, name: str) -> int:
    number = _number(value, name)
    if number < 1 or not number.is_integer():
        raise PlotError(f"{name} is {value!r:.40}, not a positive integer")
    return int(number)
