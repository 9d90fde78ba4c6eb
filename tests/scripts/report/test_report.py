"""What index.html says."""

import re
from xml.etree import ElementTree

import pytest

from felplot.results.merging import merge
from felplot.results.reading import read_results
from felplot.results.separating import separate_rivals
from felplot.report.document import report
from plot_inputs import repeated, timed, untimed, write_json

CRITERIA = "speed-robustness-and-adaptability"


@pytest.fixture
def page(tmp_path):
    def parsed(rows, **context):
        text = report(read_results(write_json(tmp_path, rows, **context)))
        return ElementTree.fromstring(re.sub(r"<(meta|link) [^>]*>|(?s:<script>.*?</script>)", "",
                                             text, count=4))
    return parsed


def section(root, anchor):
    return root.find(f".//section[@id='{anchor}']")


def words(element):
    """A marker's tooltip is not part of the text."""
    inner = (words(child) + " " + (child.tail or "") for child in element if child.tag != "title")
    return " ".join(" ".join([element.text or "", *inner]).split())


def rows_of(element):
    return {words(row[0]): [words(cell) for cell in row[1:]] for row in element.iter("tr")}


def race(size, workload="w", **times):
    return [
        row for structure, time in times.items() for name in [f"{workload}/{structure}/{size}"]
        for row in ([untimed(name, time)] if isinstance(time, str) else repeated(name, time))
    ]


@pytest.mark.parametrize("operations, has_winner", [(999, False), (1000, True)])
def test_a_replay_of_a_few_operations_has_no_winner(page, operations, has_winner):
    rows = race(10, "t.csv", adaptive_queue=10, quad_heap=20)
    root = page([dict(row, iterations=operations, trace_digest="ops-1") for row in rows])
    verdict = words(section(root, "verdict"))
    assert ("best single choice" in verdict) == has_winner
    assert ("No winner for t.csv at 10" in verdict) != has_winner
    assert ("adaptive_queue" in words(section(root, "winners"))) == has_winner


def test_the_verdict_comes_first_and_follows_the_data(page):
    root = page(race(10, adaptive_queue=10, quad_heap=20)
                + race(100, adaptive_queue=80, quad_heap=10))
    verdict = root.find(".//section")
    assert "quad_heap is the best single choice" in words(verdict)
    assert "at worst 2.00×, on w at 10, where adaptive_queue is fastest" in words(verdict)
    assert [rows_of(verdict)[size][0] for size in ("10", "100")] == ["adaptive_queue", "quad_heap"]


def test_a_lead_within_the_noise_is_a_tie(page):
    root = page(race(10, a=10, b=10.1, c=30))
    assert "a and b lead, and cannot be told apart" in words(section(root, "verdict"))
    assert rows_of(section(root, "winners"))["w"] == ["a = b 10 ns, next 3.00×"]


def test_a_noisy_rival_further_down_takes_no_first_place_but_is_owned_up_to(page):
    root = page(race(10, a=10, b=12) + [timed("w/c/10", time) for time in (9, 17.5, 19)])
    verdict = words(section(root, "verdict"))
    assert "a leads." in verdict and "too noisy to be told from the lead: c." in verdict
    assert rows_of(section(root, "winners"))["w"] == [
        "a 10 ns, next 1.20× 1 rival too noisy to place"]
    assert re.findall(r"rank (\d=?)", words(section(root, "cost-against-size"))) == [
        "1", "2=", "2="]


def test_a_tie_comes_with_what_would_decide_it(page):
    assert "The gap is under 2%" in words(section(page(race(10, a=10, b=10.1)), "verdict"))
    rows = [timed("w/a/10", 10)] * 3 + [timed("w/b/10", time) for time in (9.9, 10.5, 11.2)]
    assert "about --repetitions 23 to decide" in words(section(page(rows), "verdict"))


def test_winning_17_noisy_contests_of_20_is_a_verdict(page):
    rows = []
    for size in range(1, 21):
        rows += [timed(f"w/a/{size}", time) for time in (8, 10, 12.5)]
        ratio = 1.06 if size > 3 else 0.94
        rows += [timed(f"w/b/{size}", time * ratio) for time in (12.5, 10, 8)]
    assert "a is the best single choice" in words(section(page(rows), "verdict"))


def test_none_is_called_best_while_a_plausible_rival_was_left_out(page):
    root = page(race(10, a=10, b=30, near=10.1, hopeless=90) + race(100, a=10, b=30))
    verdict = words(section(root, "verdict"))
    assert "best single choice" not in verdict and "perhaps better: near." in verdict
    assert rows_of(section(root, "winners"))["w"][1].endswith("1 plausible rival not entered")


EXACT = dict(
    comparisons_per_op=3.4, schedule_comparisons=6.8, pop_comparisons=0, bytes_per_event=64,
    counted_instructions_per_op=75, schedule_instructions=150.5, pop_instructions=-0.25,
    counted_l1_misses_per_op=1.5, counted_ll_misses_per_op=-0.002, counted_branch_misses_per_op=0.4,
)


def doubt_marks(element):
    return [each.tag for each in element.iter() if each.get("class") == "doubt"]


@pytest.mark.parametrize("sizes, marks", [((10,), ["span"]), ((10, 100), ["circle", "span"])])
def test_a_doubt_is_explained_once_and_marks_only_the_times_that_it_touches(page, sizes, marks):
    root = page([
        timed(f"{workload}/{name}/{size}", time, pop_ns=5, pop_max_ns=9, cycles_per_op=70, **EXACT,
              doubts="it rained" * (name == "a" and size == 10))
        for workload in "vw" for name, time in (("a", 10), ("b", 20)) for size in sizes
    ])
    assert words(section(root, "verdict")).startswith(
        f"Verdict Take care with 2 of {4 * len(sizes)} timed cells.")
    assert "a: it rained." in words(section(root, "verdict"))
    assert words(root).count("it rained") == words(root).count("Take care") == 1
    assert doubt_marks(section(root, "winners")) == ["span"] * 2
    for anchor in ("cost-against-size", "cost-by-operation", "tail-latency", "counters"):
        charts = section(root, anchor).iter("figure")
        assert [doubt_marks(chart) for chart in charts] == [marks] * 2
    for anchor in ("comparisons", "instructions", "simulated-misses", "memory"):
        assert doubt_marks(section(root, anchor)) == []


def test_counts_are_shown_by_operation_with_their_model(page):
    other = {**EXACT, "pop_instructions": 30, "pop_comparisons": 2}
    root = page([timed("w/a/10", **EXACT), timed("w/b/10", **other)], counts_model="a 32 KiB L1")

    def figures_of_a(anchor):
        return {words(chart.find("figcaption")): rows_of(chart)["a"][0]
                for chart in section(root, anchor).iter("figure")}

    assert figures_of_a("comparisons") == {"all operations": "3.4", "schedule": "6.8", "pop": "0"}
    assert figures_of_a("instructions") == {
        "all operations": "75", "schedule": "150", "pop": "-0.25"}
    assert figures_of_a("simulated-misses") == {
        "first-level misses": "1.5", "last-level misses": "-0.002", "branch misses": "0.4"}
    assert "no prefetching" in words(section(root, "simulated-misses"))
    assert "counted on a 32 KiB L1" in words(section(root, "machine-and-command"))


def test_each_operation_has_its_own_interval_and_memory_both_figures(page):
    root = page([timed("w/s/10", pop_ns=pop, bytes_per_event=92, held_bytes_per_event=44)
                 for pop in (7, 9, 8)])
    assert "8 ns 7 ns to 9 ns" in words(section(root, "cost-by-operation"))
    assert re.search("steady state.* 44 peak while growing.* 92", words(section(root, "memory")))


def test_a_faulty_structure_is_never_recommended(page):
    root = page(race(10, a=1, b=10, c=20) + race(100, a="wrong order at pop 3", b=10, c=20))
    assert "recommended nowhere: a." in words(section(root, "verdict"))
    assert rows_of(section(root, "verdict"))["10"][0] == "b"
    assert rows_of(section(root, "cells-without-a-time"))["w/a/100"] == ["wrong order at pop 3"]


def test_one_overrun_neither_hides_a_fast_structure_nor_is_hidden(page):
    rows = [row for size in (1, 2, 3) for row in race(size, a=10, b=30, c=50)]
    verdict = words(section(page(rows + race(4, a="over budget", b=30, c=50)), "verdict"))
    assert "a is fastest, but has no time in 1 contest" in verdict
    assert "b is the best single choice" in verdict


def test_robustness_tells_over_budget_from_not_run_and_not_taken(page):
    rows = rows_of(section(page(
        race(10, best=10, absent=20, slow=30, picky=40, big=20)
        + race(100, best=10, absent=80, slow="over budget", picky="passed over: no past", big=20)
        + race(1000, best=10, slow="passed over: over budget at size 100", big=500)
    ), CRITERIA))
    assert rows["absent"] == ["4.00×", "8.00× w at 100", "4.00×", "2 of 3 up to 100, 1 not run"]
    assert rows["slow"][:2] == ["3.00× without 1 cell", "over budget in 2 else 3.00×, w at 10"]
    assert rows["picky"][1::2] == ["4.00× w at 10", "1 of 3 up to 10, 1 not run, 1 not taken"]
    assert rows["big"][:2] == ["2.00×", "50.0× w at 1k"]


def test_adaptability_looks_at_the_workloads_that_change(page):
    root = page(race(10, "hold:uniform", a=10, b=10) + race(10, "hold:change", a=10, b=20)
                + race(10, "updown:uniform", a=10, b=80))
    assert rows_of(section(root, CRITERIA))["b"][2] == "4.00×"


def test_zero_and_uncounted_comparisons_are_told_apart(page):
    counts = {"keys": {"comparisons_per_op": 0}, "heap": {"comparisons_per_op": 5}, "peer": {}}
    found = section(page([
        timed(f"w/{name}/{size}", **figures) for name, figures in counts.items() for size in (1, 9)
    ]), "comparisons")
    assert "Exactly zero: keys." in words(found) and "Not counted: peer." in words(found)
    assert {title.text for title in found.find(".//figure").iter("title")} == {"heap", "keys"}
    assert [rows_of(found)[name][0] for name in counts] == ["0", "5", "not measured"]


def test_a_lone_cell_has_no_verdict_and_no_empty_sections(page):
    root = page([timed("w/s/10")])
    assert "There is no verdict" in words(root)
    assert [each.get("id") for each in root.iter("section")] == [
        "verdict", "explore", "winners", "cost-against-size", "why-it-is-slower",
        "machine-and-command",
    ]


def test_single_repetitions_are_owned_up_to(page):
    assert "may be chance" in words(page([timed("w/a/10", 10), timed("w/b/10", 11)]))


def test_names_stay_text_and_nothing_is_fetched(page):
    name = '"><img src=x>&amp;'
    figures = dict(pop_ns=3, pop_max_ns=9, bytes_per_event=8, comparisons_per_op=2, cycles_per_op=7)
    rows = [timed(f"{name}/{name}{n}/{size}", **figures) for n in range(5) for size in (10, 100)]
    root = page([*rows, untimed(f"{name}/{name}/10", name)], command=name, cpu_model="\ud800")
    assert len(root.findall(".//section")) == 13
    assert name in rows_of(section(root, "winners"))
    assert name in [each.text for each in root.iter("dd")]
    assert not [each for each in root.iter() if each.tag == "script" or "src" in each.attrib]
    assert all(link.get("href").startswith("#") for link in root.iter("a"))


def test_each_line_has_a_look_and_a_marker_of_its_own(page):
    times = dict.fromkeys(["quad_heap", "std_multimap", "std_set", *"abcdefgh"], 10)
    root = page(race(10, **times) + race(100, **times))
    lines = [each for each in root.find(".//figure/svg").iter("path") if len(each)]
    looks = set()
    for name in (line.get("class").split()[1] for line in lines):
        assert f".{name} {{ --colour" in root.find(".//style").text
        looks.add(ElementTree.tostring(root.find(f".//marker[@id='{name}']/polygon")))
    assert len(looks) == len(times)


def test_the_leaderboard_follows_the_verdict_and_every_chart_has_its_numbers(page):
    root = page([timed(f"w/{name}/{size}", pop_ns=5, pop_p99_ns=9, page_faults_per_op=0, **EXACT)
                 for name in "ab" for size in (10, 100)])
    assert [each.get("id") for each in root.iter("section")][:2] == ["verdict", CRITERIA]
    charts = [each for each in root.iter("figure") if each.find("svg") is not None]
    assert len(charts) == 14
    for chart in charts:
        assert list(rows_of(chart)) == ["structure", "a", "b"]


def test_missing_counts_are_named_with_the_way_to_get_them(page):
    bare = words(section(page([timed("w/a/10", page_faults_per_op=0)]), "why-it-is-slower"))
    assert "counts: instructions, first-level misses," in bare and "--counts" in bare
    assert "counters: cycles, instructions, branch misses, cache misses." in bare
    assert "perf_event_paranoid" in bare
    found = section(page([timed("w/b/10", 30, **EXACT), timed("w/a/10", 10, **EXACT),
                          timed("w/c/10", counts_error="over budget")]), "why-it-is-slower")
    assert list(rows_of(found).items())[1] == ("a", ["10 ns", "75", "1.5", "-0.002", "0.4"])
    assert "instructions (in 1 cell)" in words(found)
    assert "Counting failed for c: over budget." in words(found)


def with_cliffs(rows, *names):
    """As this release writes them."""
    return [dict(row, structure_origin="own" if name == "mine" else "library", structure_row=1,
                 structure_family="Adaptive" if name.startswith("adaptive_queue") else "Lists",
                 structure_colour="#123456", structure_marker="o",
                 structure_cliff="ties crowd a bucket" * (name in names))
            for row in rows for name in [row["name"].split("/")[1]]]


@pytest.mark.parametrize("safe, rival, advice, reason", [
    (14.9, "adaptive_queue", "quad_heap", "It would need 1.5× to be recommended."),
    (15, "adaptive_queue", "calendar_queue", "Take it only if none of your runs can meet that."),
    (15, "adaptive_queue#2", "calendar_queue", "Take it only if none of your runs can meet that."),
    (15, "splay_tree", "quad_heap", "Enter adaptive_queue too"),
])
def test_a_structure_with_a_cliff_wins_but_is_recommended_only_for_a_large_lead(
        page, safe, rival, advice, reason):
    root = page(with_cliffs(race(10, calendar_queue=10, linked_list=11, quad_heap=safe,
                                 **{rival: 16}),
                            "calendar_queue", "linked_list"))
    verdict = section(root, "verdict")
    assert "calendar_queue is the fastest." in words(verdict)
    assert (f"Recommended: {advice}. calendar_queue has a known cliff: ties crowd a bucket. It is "
            f"{safe / 10:.2f}× as fast as quad_heap, which has none. {reason}") in words(verdict)
    for heading in ("10", "w"):
        use, fastest, *_ = rows_of(verdict)[heading]
        assert use.startswith(advice) and fastest.startswith("calendar_queue")
        assert ("ties crowd a bucket" in use) == (advice == "calendar_queue")
    assert rows_of(section(root, CRITERIA))["linked_list"][-1] == "ties crowd a bucket"


@pytest.mark.parametrize("rows, advice", [
    (with_cliffs(race(10, a=10, b=20), "a", "b"), "No recommendation: no structure without"),
    (race(10, quad_heap=10, b=20), "Recommended: quad_heap. That is by speed alone"),
    ([dict(row, structure_distant_cliff="rewinds") for row in with_cliffs(race(10, a=10, b=20))],
     "Recommended: a. a has a known cliff: rewinds. This input has nothing of that kind."),
    (with_cliffs(race(10, mine=10, b=20)), "Recommended: mine. It is your own, so its cliffs"),
    (with_cliffs(race(10, quad_heap=10, std_priority_queue=10.1)),
     "Recommended: std_priority_queue. Keep it: it is within 2% of quad_heap."),
    ([dict(row, ops_per_event=2.5)
      for row in with_cliffs(race(10, quad_heap=10, std_priority_queue=30))],
     "quad_heap is 3.00× as fast as std_priority_queue. That saves 50 seconds for each billion"),
])
def test_the_advice_says_what_it_rests_on(page, rows, advice):
    assert advice in words(section(page(rows), "verdict"))


def test_advice_to_take_a_queue_without_handles_says_so(page):
    rows = race(10, fel_priority_queue=10, quad_heap=20)
    verdict = section(page([
        dict(row, structure_origin="library", structure_row=1, structure_family="Any",
             structure_colour="#123456", structure_marker="o", structure_cliff="")
        for row in rows]), "verdict")
    assert ("Recommended: fel_priority_queue. fel_priority_queue cannot cancel or reschedule."
            in words(verdict))
    assert rows_of(verdict)["10"][0] == "fel_priority_queue cannot cancel or reschedule"


def test_each_size_of_payload_has_a_verdict_of_its_own(tmp_path):
    parts = [read_results(write_json(tmp_path, race(10, a=a, b=20), payload_bytes=payload))
             for payload, a in ((8, 10), (48, 90))]
    page = report(separate_rivals(merge(parts)))
    assert re.findall(r"With (\d+)-byte.*?Recommended: (\w)", page) == [("8", "a"), ("48", "b")]
    assert "8- and 48-byte payloads" in page


def test_the_verdict_accounts_for_an_added_structure_that_it_cannot_choose(page):
    root = page(race(10, "hold", skew_heap=10, quad_heap=20, std_multimap=30)
                + race(10, "cancel", skew_heap="passed over: no", quad_heap=20, std_multimap=30))
    verdict = words(section(root, "verdict"))
    assert "quad_heap is the best single choice" in verdict
    assert verdict.count("is an added structure") == 1
    assert "It has a time in 1 of 2 contests, and cannot take 1." in verdict
    assert "takes 1.00× the winner's time on average, against 2.00× for quad_heap" in verdict


def test_an_added_structure_may_have_no_time_at_all(page):
    verdict = words(section(page(race(10, skew_heap="passed over: no", quad_heap=20)), "verdict"))
    assert "It has a time in 0 of 1 contest, and cannot take 1." in verdict
