"""scripts/publish."""

import gzip
import shutil
import subprocess

import pytest

from felplot import publish
from felplot.manual.published import CLASSICS, Published
from felplot.publish import CHECKOUT, PAGES, TABLES, filled, main
from plot_inputs import as_json, repeated, untimed, write_json

PLAIN = ["hold:exponential", "updown:exponential", "hold:discrete", "timesharing", "mmc",
         "hold:exponential+256B", "timesharing+256B"]
CANCELLING = ["cancel:exponential", "timers:exponential", "rearm:exponential"]
SIZES = (100, 1000, 10_000, 100_000, 10**6)
TIMES = {"adaptive_queue": 10, "fel_priority_queue": 9, "std_priority_queue": 45, "quad_heap": 40,
         "timing_wheel": 35, **dict.fromkeys(CLASSICS, 50)}
README = "Before.\n<!-- table: headline -->\n| stale |\n\nAfter.\n"
UNUSUAL = {("mmc", "timing_wheel", 100): 4, ("updown:exponential", "adaptive_queue", 10_000): 30,
           ("mmc", "quad_heap", 1000): 10}


def cell(workload, name, size, **figures):
    if name == "fel_priority_queue" and workload in CANCELLING:
        return [untimed(f"{workload}/{name}/{size}", "passed over: it cannot cancel")]
    time = UNUSUAL.get((workload, name, size), TIMES[name])
    return repeated(f"{workload}/{name}/{size}", time, **figures)


def cells(**figures):
    """At 1M `mmc` lacks the wheel, which is far behind ours but is the best of the others."""
    return [row for workload in PLAIN + CANCELLING for name in TIMES for size in SIZES
            if (workload, name, size) != ("mmc", "timing_wheel", 10**6)
            for row in cell(workload, name, size, schedule_ns=size / 100, **figures)]


def full_run():
    return cells(pop_ns=7, cancel_ns=9, steady_max_ns=5e5, pop_max_ns=4e7, bytes_per_event=48,
                 held_bytes_per_event=40)


def counts():
    """Its times must not show."""
    return cells(pop_ns=777, cancel_ns=777, schedule_instructions=1200, pop_instructions=30,
                 cancel_instructions=50, comparisons_per_op=2, schedule_comparisons=3.5,
                 pop_comparisons=0, cancel_comparisons=1, counted_instructions_per_op=615,
                 counted_l1_misses_per_op=1.5, counted_ll_misses_per_op=-0.001,
                 counted_branch_misses_per_op=0.25)


def store(checkout, name, rows):
    (checkout / f"docs/data/{name}.json.gz").write_bytes(gzip.compress(as_json(rows).encode()))


@pytest.fixture
def checkout(tmp_path):
    for folder in ("images", "data"):
        (tmp_path / "docs" / folder).mkdir(parents=True)
    (tmp_path / "README.md").write_text(README)
    (tmp_path / "docs/results.md").write_text(
        "\n".join(f"<!-- table: {name} -->\n" for name in TABLES if name != "headline"))
    store(tmp_path, "full", full_run())
    store(tmp_path, "counts", counts())
    store(tmp_path, "replay_net", [row for name in TIMES for row in cell("net", name, 1500)])
    return tmp_path


@pytest.fixture
def drawn(monkeypatch):
    figures = {}
    monkeypatch.setattr(publish, "write_figures", lambda found, *_: figures.update(found))
    return figures


def test_the_manuals_tables_are_those_of_the_committed_run():
    run = Published(CHECKOUT / "docs/data")
    for page in PAGES:
        text = (CHECKOUT / page).read_text()
        assert filled(text, run) == text


def test_the_marked_tables_come_from_the_run(checkout, drawn):
    assert main(["--checkout", str(checkout)]) == 0
    page = (checkout / "docs/results.md").read_text()
    for row in ("`henriksen` | 1,200 | 3.5 | 10 | 30 | 0.0 | 7 | 50 | 1.0 | 9",
                "`henriksen`" + " | 1,200 (1) | 1,200 (100)" * 3,
                "`henriksen`" + " | 50 (9)" * 4,
                "`henriksen` | 615 | 1.50 | 0.00 | 0.25 | 50",
                "`fel_priority_queue` | 1,200 | 3.5 | 10 | 30 | 0.0 | 7 | – | – | –",
                "`timesharing`" + " | 4.5" * 5,
                "`timesharing`" + " | 5.0" * 5,
                "its worst workload | 4.5 | 4.5 | 1.50 | 4.5 | 4.5",
                "`mmc` | **0.40** | 1.00 | 3.5 | 3.5 | ≤4.0 | `timing_wheel`",
                "it is clearly the fastest | 9 | 9 | 10 | 10 | 9",
                "it beats all that ran, but a likely rival did not run | 0 | 0 | 0 | 0 | 1",
                "it is too close to call | 0 | 1 | 0 | 0 | 0",
                "another is clearly faster | 1 | 0 | 0 | 0 | 0",
                "`net` | 1,500 | 4.5 | `timing_wheel` | 3.5",
                "`rearm:exponential` | 0.50 / 40 | " + " | 0.50 / 40" * 4,
                "`timesharing`" + " | 40 / 48" * 6):
        assert f"| {row} |\n" in page
    assert "777" not in page
    readme = (checkout / "README.md").read_text()
    assert f"on exponential holds{' | 4.5' * 5} |\n" in readme and "stale" not in readme
    assert readme.startswith("Before.\n") and readme.endswith("|\n\nAfter.\n")


def test_a_doubt_about_the_machine_is_marked_and_stands_once_in_each_picture(checkout, drawn):
    def doubted(row):
        workload, structure, size = row["name"].split("/")
        if (workload, size) == ("hold:exponential", "1000"):
            return {**row, "doubts": "it rained"}
        return {**row, "doubts": "it limped"} if structure == "quad_heap" else row

    assert main([str(write_json(checkout, list(map(doubted, full_run())))),
                 "--checkout", str(checkout)]) == 0
    assert "holds | 4.5 | 4.5† | 4.5 | 4.5 | 4.5 |" in (checkout / "README.md").read_text()
    page = (checkout / "docs/results.md").read_text()
    assert "| `henriksen` | 1,200 | 3.5 | 10† | 30 | 0.0 | 7† | 50 | 1.0 | 9 |" in page
    assert {name: sum("it rained" in text.get_text() for text in figure.texts)
            for name, figure in drawn.items()} == {"classics": 1, "cost_by_size": 1}


@pytest.mark.parametrize("rows, mark, cause", [
    (cell("mmc", "adaptive_queue", 100), "rivals", "full preset"),
    ([row for row in full_run() if "+256B" not in row["name"]], "rivals", "full preset"),
    ([*full_run(), untimed("mmc/adaptive_queue/10", "wrong order")], "rivals", "wrong order"),
    ([*full_run(), untimed("mmc/fel_priority_queue/10", "over budget")], "rivals", "over budget"),
    (full_run(), "rival", "differ in: rival, rivals"),
])
def test_what_cannot_be_published_changes_nothing(rows, mark, cause, checkout, capsys):
    page = checkout / "docs/results.md"
    page.write_text(page.read_text().replace("table: rivals", f"table: {mark}"))
    assert main([str(write_json(checkout, rows)), "--checkout", str(checkout)]) == 1
    assert cause in capsys.readouterr().err
    assert (checkout / "README.md").read_text() == README
    assert not any((checkout / "docs/images").iterdir())


def test_the_script_changes_the_manual_beside_it(checkout):
    shutil.copytree(CHECKOUT / "scripts", checkout / "scripts")
    subprocess.run([checkout / "scripts/publish"], check=True)
    assert "on exponential holds | 4.5" in (checkout / "README.md").read_text()
    assert {path.name for path in (checkout / "docs/images").iterdir()} == {
        "classics.png", "cost_by_size.png"}
