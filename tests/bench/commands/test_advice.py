"""The recommendation that ends a replay or a single contest. Nothing here rests on a time."""

import heapq
import itertools
import random
import re

import pytest

QUICKLY = ("--repetitions", 1, "--budget", 300)


def write_packet_trace(path, pending, holds):
    """A few fixed delays, so that most times tie: where a calendar queue is at its best."""
    draw = random.Random(1)
    ids = itertools.count()
    events = sorted((100 * draw.randrange(200), next(ids)) for _ in range(pending))
    lines = [f"schedule,{name},{time}" for time, name in events]
    for _ in range(holds):
        now, name = heapq.heappop(events)
        later = (now + draw.choice((100, 3300, 10_000, 20_000)), next(ids))
        heapq.heappush(events, later)
        lines += [f"pop,{name},{now}", f"schedule,{later[1]},{later[0]}"]
    path.write_text("\n".join(lines))


def test_a_calendar_queue_is_not_recommended_on_a_stretch_that_suits_it(felbench, tmp_path):
    write_packet_trace(tmp_path / "window.csv", 2000, 60_000)
    done = felbench("replay", "window.csv", "--structures", "calendar_queue,splay_tree",
                    "--repetitions", 3)
    leads = re.search(r"(Winner|In the lead): calendar_queue", done.stdout) is not None
    assert ("calendar_queue has a known cliff" in done.stdout) == leads
    assert done.stdout.endswith("#include <fel/splay_tree.hpp>\nRecommended: splay_tree\n")


def test_a_cliff_counts_only_on_an_input_that_can_lead_to_it(felbench):
    rows = felbench.measure("--workloads", "hold:uniform,rollback:uniform,hold:uniform@prioritized",
                            "--sizes", 10, "--structures", "timing_wheel,ladder_queue,linked_list")
    assert {name for name, row in rows.items() if row["structure_cliff"]} == {
        "rollback:uniform/timing_wheel/10", "hold:uniform@prioritized/ladder_queue/10",
        *(name for name in rows if "linked_list" in name)}


def test_a_cliff_that_does_not_count_is_still_named_even_when_resumed(felbench):
    for _ in range(2):
        done = felbench("run", "--workloads", "hold:uniform", "--structures", "timing_wheel",
                        *QUICKLY, "--sizes", 10, "-o", "out.json", "--resume")
        assert "timing_wheel has a known cliff: bursts" in done.stdout
        assert done.stdout.endswith("Recommended: timing_wheel\n")


def test_one_workload_at_one_size_ends_in_a_recommendation_even_when_resumed(felbench):
    run = ("run", "--workloads", "hold:uniform", "--structures", "binary_heap", *QUICKLY)
    for _ in range(2):
        done = felbench(*run, "--sizes", 10, "-o", "out.json", "--resume")
        assert done.stdout.endswith("Recommended: binary_heap\n")
    assert "Recommended" not in felbench(*run, "--sizes", "3,10", "--shard", "1/2").stdout


def test_the_baseline_is_entered_and_the_saving_is_for_each_pop(felbench, tmp_path):
    done = felbench("run", "--workloads", "cancel:uniform", "--set", "cancel_share=0.75",
                    "--sizes", "3,1k", "--structures", "binary_heap", "--baseline", "linked_list",
                    "--repetitions", 1, "-o", "out.json")
    rows = felbench.rows("out.json")
    heap, chain = (rows[f"cancel:uniform/{name}/1000"] for name in ("binary_heap", "linked_list"))
    assert heap["ops_per_event"] == pytest.approx(8, rel=0.02)
    saved = float(re.findall(r"as fast as linked_list.*\nThat .*saves? (\S+) sec", done.stdout)[-1])
    assert saved == pytest.approx(8 * (chain["ns_per_op"] - heap["ns_per_op"]), rel=0.03)


@pytest.mark.parametrize("name, cause", [("splay", "splay_tree"), ("*_heap", "takes one name")])
def test_a_bad_baseline_is_refused(felbench, name, cause):
    assert cause in felbench("run", "--baseline", name, status=2).stderr
