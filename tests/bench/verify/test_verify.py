import re

import pytest


def test_ours_pass_and_no_file_is_left(felbench, tmp_path):
    lines = felbench("verify").stdout.splitlines()
    passed = [line.split()[0] for line in lines if line.endswith(" ok")]
    assert set(felbench.names_under("Structures")) <= set(passed)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name, length, time_type, error", [
    ("unfair", 3, "double", "wrong order"),
    pytest.param("narrowing", 3, "int64", "wrong order", marks=pytest.mark.slow),
    ("ignoring_priority", 3, "prioritized", "wrong order"),
    ("unmoved", 3, "double", "wrong order"),
    ("crashing", 40, "double", "failed: crashed"),
])
def test_a_fault_shrinks_to_a_shortest_trace_which_replays(faulty, name, length, time_type, error):
    shown = faulty("verify", "--structures", name, status=1).stdout
    [command] = re.findall("To see it again: .*felbench_faulty (.*)", shown)
    trace = faulty.json("inspect", f"{name}-fault.csv")
    assert (trace["operations"], trace["time_type"]) == (length, time_type)
    [cause] = re.findall(f"times, ({error}.*)", shown)
    assert cause in faulty(*command.split(), "--budget", 300, status=1).stderr
    faulty("replay", f"{name}-fault.csv", "--structures", "binary_heap", "--budget", 300)


def test_a_short_trace_is_shown_with_plain_times(faulty):
    shown = faulty("verify", "--structures", "unfair", status=1).stdout
    assert "op,id,time schedule,0,1.0 schedule,1,1.0 pop,0,1.0" in " ".join(shown.split())


@pytest.mark.slow
def test_a_hang_shrinks_too(faulty):
    shown = faulty("verify", "--structures", "hanging", "--budget", 0.5, status=1).stdout
    assert "Shrunk to 6 operations on double times, failed: no answer in 0.5 s" in shown


def test_another_file_of_that_name_is_kept(faulty, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/unfair-fault.csv").write_text("precious")
    for _ in range(2):
        shown = faulty("verify", "--structures", "unfair", "-o", "out", status=1).stdout
        assert "replay out/unfair-fault-2.csv" in shown
    assert (tmp_path / "out/unfair-fault.csv").read_text() == "precious"
    assert len(list((tmp_path / "out").iterdir())) == 2


def test_a_missing_folder_is_refused_first(faulty):
    done = faulty("verify", "-o", "absent", status=1)
    assert (done.stdout, done.stderr) == (
        "", "felbench: cannot write in absent: it is not a directory\n")


def test_a_peer_s_fault_is_shrunk_but_is_not_our_failure(faulty):
    assert "Shrunk to 3" in faulty("verify", "--structures", "unfair_peer").stdout


def test_a_limited_structure_is_checked_on_what_it_can_do(faulty):
    shown = faulty("verify", "--structures", "least").stdout
    assert "ok on 2 traces of 15" in shown
    assert "no cancel" in shown and "no int64" in shown and "no prioritized" in shown


@pytest.mark.slow
def test_a_larger_size_finds_a_fault_that_needs_it(faulty):
    assert "ok on 5 traces" in faulty("verify", "--structures", "crowded", "--size", 100).stdout
    assert "Shrunk to 152 " in faulty("verify", "--structures", "crowded", "--size", 200,
                                      status=1).stdout
