"""Results files of each released format open, whole. A fixture is never edited: add another."""

import csv
import json
import subprocess
from pathlib import Path

import pytest

from felplot.results.reading import read_results

FIXTURES = Path(__file__).parents[1] / "fixtures"
FILES = ["format_1.json", "format_1.csv"]


def rows_of(path):
    if path.suffix == ".json":
        document = json.loads(path.read_text())
        return [{**document["context"], **row} for row in document["benchmarks"]]
    return [{**row, "name": "{workload}/{structure}/{size}".format(**row)}
            for row in csv.DictReader(path.open())]


@pytest.mark.parametrize("name", FILES)
def test_every_cell_is_read(name):
    cells = {f"{cell.workload}/{cell.structure}/{cell.size}": cell
             for cell in read_results(FIXTURES / name).cells}
    assert len(cells) == 12
    for row in rows_of(FIXTURES / name):
        cell = cells[row["name"]]
        if row.get("error_message"):
            assert cell.message == row["error_message"]
            continue
        for figure in ("ns_per_op", "pop_ns", "schedule_p999_ns", "bytes_per_event"):
            assert float(row[figure]) in cell.samples[figure]


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES)
def test_it_plots_and_compares(name, scripts, tmp_path):
    subprocess.run([scripts / "plot", FIXTURES / name, "-o", tmp_path], check=True)
    assert "wrong order" in (tmp_path / "index.html").read_text().lower()
    subprocess.run([scripts / "compare", FIXTURES / name, FIXTURES / name], check=True)


@pytest.mark.parametrize("name", FILES)
def test_the_program_still_writes_every_key(name, felbench, tmp_path):
    felbench("run", "--workloads", "cancel:exponential", "--sizes", 10, "--repetitions", 1,
             "--structures", "binary_heap", "-o", name)
    # The kernel may offer no counters.
    released = set(rows_of(FIXTURES / name)[0]) - {"page_faults_per_op"}
    assert released <= set(rows_of(tmp_path / name)[0])
