"""The exact figures: --counts, comparisons and memory. No time is asserted on."""

from __future__ import annotations

import csv
import json
import os
import shutil
import statistics
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:  # At run time, that name is whichever conftest.py pytest has loaded last.
    from conftest import Program

OPERATIONS = ["schedule", "pop", "cancel", "reschedule"]
TRACE = ["schedule", "schedule", "reschedule", "cancel", "pop"] * 300  # those of `mixed_trace`
MISSES = [f"counted_{name}_misses_per_op" for name in ("l1", "ll", "branch")]
TOTAL = "counted_instructions_per_op"
HOLD = ("--workloads", "hold:uniform", "--repetitions", 1)
Row = dict[str, Any]

under_valgrind = pytest.mark.usefixtures("unsanitized")


@pytest.fixture
def mixed_trace(tmp_path: Path) -> str:
    steps = (f"schedule,a,{t}.5\nschedule,b,{t}.7\nreschedule,a,{t}.1\ncancel,b,\npop,a,{t}.1\n"
             for t in range(300))
    (tmp_path / "mixed.csv").write_text("op,id,time\n" + "".join(steps))
    return "mixed.csv"


def weighted(row: Row, suffix: str) -> float:
    return statistics.mean(row[name + suffix] for name in TRACE[-row["iterations"]:])


def exact(row: Row) -> Row:
    return {key: value for key, value in row.items() if key.startswith("counted_")
            or key.endswith(("_instructions", "bytes_per_event")) or "comparisons" in key}


@under_valgrind
def test_a_planted_cost_shows_in_its_own_operation_alone(
    faulty: Program, mixed_trace: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    def count(plant: str) -> Row:
        monkeypatch.setenv("PLANT", plant)
        [row] = faulty.measure(mixed_trace, "--structures", "planted", "--counts",
                               command="replay").values()
        assert weighted(row, "_instructions") == pytest.approx(row[TOTAL])
        assert weighted(row, "_comparisons") == pytest.approx(row["comparisons_per_op"])
        return row

    plain = count("")
    for slow in OPERATIONS:
        row = count(slow)
        for name in OPERATIONS:
            # The branch around the planted code may take a jump or two.
            assert row[f"{name}_instructions"] - plain[f"{name}_instructions"] == (
                pytest.approx(200, abs=3) if name == slow else pytest.approx(0, abs=0.1))
            assert row[f"{name}_comparisons"] - plain[f"{name}_comparisons"] == (
                pytest.approx(1 if name == slow else 0))


@under_valgrind
def test_counts_repeat_beside_busy_loops_and_from_a_stripped_copy_elsewhere(
    felbench: Program, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    arguments = ("--workloads", "cancel:exponential", "--sizes", 2000, "--entity-bytes", 100,
                 "--structures", "std_multimap", "--counts")
    [first] = felbench.measure(*arguments).values()
    copy = type(felbench)(tmp_path / ("a long name " * 9), tmp_path)
    subprocess.run(["strip", "-o", copy.path, felbench.path], check=True)
    monkeypatch.setenv("PADDING", "x" * 1234)
    monkeypatch.setenv("VALGRIND_OPTS", "--collect-atstart=no")
    loops = [subprocess.Popen(["timeout", "60", "sh", "-c", "while :; do :; done"])
             for _ in range(2)]
    try:
        [second] = copy.measure(*arguments).values()
    finally:
        for loop in loops:
            loop.terminate()
    assert first[MISSES[0]] > 1 and first[MISSES[2]] > 1
    for key, value in exact(first).items():
        slack = {"rel": 0.02, "abs": 0.01} if key in MISSES else {"rel": 0.001}
        assert second[key] == pytest.approx(value, **slack), key


@under_valgrind
@pytest.mark.parametrize("workload, entity_bytes, searches", [
    ("reschedule:uniform", 0, 1), ("cancel:uniform", 0, 0.75),
    # Under GCC 16 the loop over an entity leaves one miss for each pop, as the manual says.
    pytest.param("cancel:uniform", 1024, 0.75, marks=pytest.mark.debian),
])
def test_each_search_of_a_linked_list_ends_in_one_branch_miss(
    felbench: Program, workload: str, entity_bytes: int, searches: float
) -> None:
    """A schedule or a cancel searches once, and a reschedule twice."""
    [row] = felbench.measure("--workloads", workload, "--sizes", 300, "--structures", "linked_list",
                             "--entity-bytes", entity_bytes, "--counts").values()
    assert row["counted_branch_misses_per_op"] == pytest.approx(searches, abs=0.04)


@under_valgrind
def test_a_long_move_is_not_counted_byte_by_byte(felbench: Program) -> None:
    """A cancel shifts half of the array one way, and a schedule as much the other way."""
    [row] = felbench.measure("--workloads", "cancel:exponential", "--sizes", 3000, "--structures",
                             "sorted_array", "--counts").values()
    assert row["cancel_instructions"] == pytest.approx(row["schedule_instructions"], rel=0.1)


def test_the_clock_has_no_say_in_comparisons_or_memory(felbench: Program) -> None:
    arguments = ("--workloads", "markov:uniform", "--sizes", 300, "--structures", "unsorted_array")
    [ample] = felbench.measure(*arguments, budget=600).values()
    # The timed part gets a twelfth of a budget, so this one cuts it to a third or less.
    seconds = 4e-9 * ample["ns_per_op"] * ample["iterations"]
    [brief] = felbench.measure(*arguments, budget=seconds).values()
    assert brief["iterations"] < ample["iterations"]
    assert exact(brief) == exact(ample) and brief["pop_comparisons"] > 100


def test_comparisons_are_shown_by_operation_in_every_run(felbench: Program) -> None:
    shown = felbench("run", "--workloads", "timesharing", "--sizes", 100, "--repetitions", 1,
                     "--structures", "henriksen", "-o", "plain.json").stdout
    [row] = felbench.rows("plain.json").values()
    assert 6 < row["schedule_comparisons"] < 7.5 and row["pop_comparisons"] == 0
    assert f"{row['schedule_comparisons']:.2f}     0.00" in shown.split("comparisons in each")[1]
    assert TOTAL not in row and "instructions in each" not in shown


@under_valgrind
def test_counts_reach_the_table_and_the_csv_for_peers_and_twins(
    felbench: Program, mixed_trace: str, tmp_path: Path
) -> None:
    peer = "ns3_map" if "ns3_map" in felbench("list").stdout else "absl_btree"
    shown = felbench("replay", mixed_trace, "--structures", f"{peer},{peer}", "--repetitions", 1,
                     "--counts", "-o", "out.csv").stdout
    one, twin = csv.DictReader((tmp_path / "out.csv").open())
    assert exact(one) == exact(twin) and float(one["cancel_instructions"]) > 20
    assert one["counted_operations"] == one["iterations"] and one["counts_model"] in shown
    table = shown[shown.index("rank structure"):].split("\n\n")[0]
    assert f"{float(one[TOTAL]):.0f}" in table.split("instructions in each")[1]
    assert max(map(len, table.splitlines())) <= 100


@under_valgrind
def test_resume_keeps_the_counts_and_refuses_to_mix(felbench: Program, tmp_path: Path) -> None:
    run = ("run", *HOLD, "--structures", "binary_heap", "--sizes", "10,20", "--resume", "-o")
    felbench(*run, "counted.json", "--counts", "--shard", "1/2")
    [(name, before)] = felbench.rows("counted.json").items()
    felbench(*run, "counted.json", "--counts")
    rows = felbench.rows("counted.json")
    assert rows[name] == before and [row[TOTAL] > 0 for row in rows.values()] == [True, True]
    assert "counts_model" in felbench(*run, "counted.json", status=1).stderr
    felbench(*run, "plain.json")
    assert not json.loads((tmp_path / "plain.json").read_text())["context"]["counts_model"]
    assert "counts_model" in felbench(*run, "plain.json", "--counts", status=1).stderr


def test_without_valgrind_it_fails_at_once(felbench: Program, tmp_path: Path) -> None:
    done = felbench("run", "--counts", "-o", "out.json", status=1,
                    env={**os.environ, "PATH": str(tmp_path)})
    assert "--counts needs" in done.stderr and "Valgrind" in done.stderr
    assert done.stdout == "" and not list(tmp_path.iterdir())


@under_valgrind
def test_a_failure_under_valgrind_loses_no_times(
    faulty: Program, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("PLANT", "valgrind")
    done = faulty("run", *HOLD, "--sizes", 10, "--structures", "planted", "--counts",
                  "-o", "out.json", status=1)
    [row] = faulty.rows("out.json").values()
    assert row["counts_error"] == "under Valgrind: crashed (Aborted)"
    assert row["ns_per_op"] > 0 and TOTAL not in row
    assert row["counts_error"] in done.stdout and row["counts_error"] in done.stderr


def test_the_gate_fails_on_growth_and_passes_once_renewed(scripts: Path, tmp_path: Path) -> None:
    """In a copy of the scripts, on a stand-in for the program that writes a given results file."""
    shutil.copytree(scripts, tmp_path / "scripts")
    committed = tmp_path / "tests/bench/committed_counts.json"
    committed.parent.mkdir(parents=True)
    shutil.copy(scripts.parent / committed.relative_to(tmp_path), committed)
    (tmp_path / "felbench").write_text('#!/bin/bash\ncp "$FELBENCH_BUILD/now.json" "${!#}"\n')
    (tmp_path / "felbench").chmod(0o755)

    def gate(key: str, growth: float, *options: str) -> int:
        now = json.loads(committed.read_text())
        now["context"]["host_name"] = "a_host"
        now["benchmarks"][0][key] *= growth
        (tmp_path / "now.json").write_text(json.dumps(now))
        return subprocess.call([tmp_path / "scripts/counts", *options],
                               env={**os.environ, "FELBENCH_BUILD": str(tmp_path)})

    assert [gate(TOTAL, 1.01), gate(TOTAL, 1.03), gate("bytes_per_event", 1.1)] == [0, 1, 1]
    before = committed.read_text()
    assert gate(TOTAL, 1.03, "--renew") == 0 == gate(TOTAL, 1)
    assert committed.read_text() != before and "a_host" not in committed.read_text()
