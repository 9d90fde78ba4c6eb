"""scripts/remeasure, on a stand-in for the program, since the real one would take hours."""

import gzip
import json
import sys

import pytest

from plot_inputs import SCRIPTS, run

# Like --resume, it measures what its file lacks. Each time is the number of the call that took it.
PROGRAM = f"""#!{sys.executable}
import json, os, sys
from pathlib import Path

calls = Path(__file__).with_name("calls")
with calls.open("a") as file:
    file.write("x")
if calls.stat().st_size == int(os.environ.get("FAILING_CALL", 0)):
    sys.exit(1)
output = Path(sys.argv[-1])
rows = json.loads(output.read_text())["benchmarks"] if output.exists() else []
doubts = {{"noisy/a/10": "busy", "noisy/b/10": "b limps; busy", "noisy/a/99": "",
          "calm/a/10": "", "calm/b/10": "b limps"}}
cells = [{{"name": name, "doubts": doubt, "ns_per_op": calls.stat().st_size}}
         for name, doubt in doubts.items()] + [{{"name": "noisy/c/10", "doubts": ""}}]
rows += [cell for cell in cells if cell["name"] not in [row["name"] for row in rows]]
output.write_text(json.dumps({{"context": {{}}, "benchmarks": rows}}))
"""


@pytest.fixture
def remeasure(tmp_path):
    (tmp_path / "felbench").write_text(PROGRAM)
    (tmp_path / "felbench").chmod(0o755)
    return lambda **variables: run(
        sys.executable, SCRIPTS / "remeasure", "--work", "work", "-o", "data", cwd=tmp_path,
        **{"FELBENCH_BUILD": str(tmp_path), **variables})


def times(folder):
    rows = json.loads(gzip.decompress((folder / "data/full.json.gz").read_bytes()))["benchmarks"]
    return {row["name"]: row["ns_per_op"] for row in rows if "ns_per_op" in row}


def test_a_disturbed_contest_is_measured_again_once_and_no_other_is(remeasure, tmp_path):
    for first in (1, 8):  # A run makes seven calls, and the next starts afresh.
        assert remeasure().returncode == 0
        assert times(tmp_path) == {"noisy/a/10": first + 1, "noisy/b/10": first + 1,
                                   "noisy/a/99": first, "calm/a/10": first, "calm/b/10": first}
    assert {path.name for path in (tmp_path / "data").iterdir()} == {
        f"{name}.json.gz"
        for name in ("full", "counts", "replay_adhoc_wifi", "replay_tcp_dumbbell")}


def test_a_run_that_fails_publishes_nothing_and_can_be_continued(remeasure, tmp_path):
    assert remeasure(FAILING_CALL="5").returncode == 1
    assert not any((tmp_path / "data").iterdir())
    assert remeasure().returncode == 0
    assert times(tmp_path)["noisy/a/10"] == 2


@pytest.mark.parametrize("variable, cause", [("FELBENCH_BUILD", "build"), ("PATH", "Valgrind")])
def test_a_missing_program_is_named_at_the_start(remeasure, tmp_path, variable, cause):
    done = remeasure(**{variable: str(tmp_path / "nowhere")})
    assert done.returncode == 1 and cause in done.stderr and not (tmp_path / "calls").exists()
