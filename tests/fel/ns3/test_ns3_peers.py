"""ns-3's five schedulers as peers in the felbench program."""

import pytest

from table import ROWS

PEERS = [row.name for row in ROWS if "NS3" in row.options]


@pytest.fixture(autouse=True)
def needs_ns3(felbench):
    if "ns3_map" not in felbench.names_under("Peers"):
        pytest.skip("built without ns-3: install libns3-dev")


def measure_peers(felbench, workload, size=10):
    rows = felbench.measure("--workloads", workload, "--sizes", size, "--structures", "ns3_*")
    return {peer: rows[f"{workload}/{peer}/{size}"] for peer in PEERS}


def errors_of(rows):
    return {peer: row["error_message"] for peer, row in rows.items() if "ns_per_op" not in row}


@pytest.mark.parametrize("workload", ["outliers:exponential", "hold:discrete@int64"])
def test_all_are_timed_and_none_claims_a_count_of_comparisons(felbench, workload):
    for row in measure_peers(felbench, workload).values():
        assert row["ns_per_op"] > 0 and row["bytes_per_event"] >= 24
        assert "comparisons_per_op" not in row


def test_the_heap_misorders_after_removals_and_the_run_goes_on(felbench):
    errors = errors_of(measure_peers(felbench, "cancel:exponential", size=20))
    assert list(errors) == ["ns3_heap"]
    assert errors["ns3_heap"].startswith("wrong order")


def test_priorities_are_passed_over(felbench):
    assert errors_of(measure_peers(felbench, "hold:discrete@prioritized")) == dict.fromkeys(
        PEERS, "passed over: ns-3 has no priorities")


def test_only_the_calendar_is_passed_over_for_going_back_in_time(felbench):
    assert errors_of(measure_peers(felbench, "rollback:exponential")) == {
        "ns3_calendar": "passed over: it takes no time before the last pop"}


def test_the_calendar_is_credited_with_the_buckets_that_it_frees(felbench):
    [row] = felbench.measure("--workloads", "updown:exponential", "--sizes", 100,
                             "--structures", "ns3_calendar").values()
    assert row["bytes_per_event"] < 150


def test_verify_says_what_was_checked(felbench):
    lines = felbench("verify", "--structures", "ns3_*").stdout.splitlines()[1:]
    verdicts = dict(line.split(maxsplit=1) for line in lines if line.startswith("  ns3_"))
    assert verdicts.pop("ns3_heap").startswith("wrong order")
    assert verdicts.pop("ns3_calendar").startswith("ok on 4 traces of 15")
    assert set(verdicts.values()) == {"ok on 10 traces of 15"}
    assert "    passed over: ns-3 has no priorities" in lines


@pytest.mark.parametrize("peer", ["ns3_map", "ns3_calendar", "ns3_list", "ns3_priority_queue"])
def test_a_live_model_gives_the_same_results(felbench, peer):
    model = ("simulate", "reneging", "--set", "jobs=20000")
    assert (felbench.json(*model, "--structure", peer)["statistics"]
            == felbench.json(*model)["statistics"])
