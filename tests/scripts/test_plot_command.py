"""scripts/plot as its user meets it."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from felplot.cli import main
from plot_inputs import SCRIPTS, timed, untimed, write_csv, write_json


def test_the_launcher_works_from_any_directory(tmp_path):
    write_csv(tmp_path, [timed(f"hold:uniform/quad_heap/{n}", pop_ns=4) for n in (10, 100)])
    (tmp_path / "csv.py").write_text("raise SystemExit('shadowed')")
    (tmp_path / "matplotlibrc").write_text("text.usetex: True")
    (tmp_path / "link").symlink_to(SCRIPTS / "plot")
    run = subprocess.run(["./link", "results.csv"], cwd=tmp_path, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.split() == [
        f"plots/{name}.{extension}"
        for name in ("cost_by_size", "cost_by_operation_hold_uniform")
        for extension in ("png", "svg")
    ] + ["plots/index.html"]
    assert (tmp_path / "plots/cost_by_size.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.filterwarnings("error::UserWarning")
def test_odd_names_stay_text_and_stay_in_the_directory(tmp_path):
    structure = r"_$\oops{$ <b>&"
    workloads = ["../../$x^$\0", "../../$X^$表"]
    path = write_json(tmp_path, [timed(f"{w}/{structure}/10", pop_ns=3) for w in workloads])
    output = tmp_path / "a" / "b"
    assert main([str(path), "-o", str(output)]) == 0
    written = [file for file in tmp_path.rglob("*") if file.is_file() and file != path]
    assert [file.parent for file in written] == [output] * 7
    assert len({file.name.lower() for file in written}) == 7
    texts = set(ElementTree.parse(output / "cost_by_size.svg").getroot().itertext())
    assert {structure, "../../$x^$?"} <= texts


@pytest.mark.parametrize("arguments, status, reason", [
    ("", 2, "RESULTS"),
    ("results.json --colour", 2, "--colour"),
    ("results.json --workloads nope", 2, "no workload"),
    ("missing.json", 1, "cannot read"),
    (".", 1, "cannot read"),
    ("results.csv", 1, "no cell has a time"),
    ("results.json --structures slow", 1, "none of the selected"),
    ("results.json -o results.csv", 1, "not a directory"),
    ("results.json -o results.csv/below", 1, "cannot write"),
])
def test_a_failure_is_one_line(tmp_path, monkeypatch, capsys, arguments, status, reason):
    write_json(tmp_path, [timed("w/s/10"), untimed("w/slow/10", "over budget")])
    write_csv(tmp_path, [untimed("w/slow/10", "over budget")])
    monkeypatch.chdir(tmp_path)
    assert main(arguments.split()) == status
    [line] = capsys.readouterr().err.splitlines()
    assert reason in line
    assert not (tmp_path / "plots").exists()


def test_shards_make_one_report_and_warn_of_mixed_hosts(tmp_path):
    shards = [write_json(tmp_path, [timed(f"w/s/{size}")], host, host_name=host)
              for host, size in (("north", 10), ("south", 100))]
    assert main([*map(str, shards), "-o", str(tmp_path)]) == 0
    for name in ("index.html", "cost_by_size.svg"):
        assert "Sizes are from different hosts" in (tmp_path / name).read_text()


def fake_python(directory, command):
    directory.mkdir()
    path = directory / "python3"
    path.write_text(f"#!/bin/sh\n{command}\n")
    path.chmod(0o755)
    return path


def find_python(module, path, preferred=""):
    run = subprocess.run(
        ["bash", "-euc", 'source "$0"; PATH=$1; find_python json "$2"',
         SCRIPTS / "lib/python.sh", os.pathsep.join(str(each.parent) for each in path), module],
        env={**os.environ, "FELBENCH_PYTHON": str(preferred)}, capture_output=True, text=True,
    )
    return run.returncode, run.stdout.strip()


def test_find_python_takes_the_first_interpreter_that_has_the_modules(tmp_path):
    bare = fake_python(tmp_path / "bare", "exit 1")
    good = fake_python(tmp_path / "with space", f'exec "{sys.executable}" "$@"')
    assert find_python("csv", [bare, good]) == (0, str(good))
    assert find_python("csv", [good], preferred=bare) == (0, str(good))
    assert find_python("csv", [good], preferred=sys.executable) == (0, sys.executable)
    assert find_python("no_such_module", [bare, good]) == (1, "")
