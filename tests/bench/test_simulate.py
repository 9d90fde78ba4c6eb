import pytest


def test_timesharing_gives_the_textbook_run_on_every_structure(felbench):
    structures = felbench.names_under("Structures")
    assert len(structures) >= 9
    for name in structures:
        run = felbench.json("simulate", "timesharing", "--seed", 123456789, "--structure", name)
        assert (run["model"], run["structure"], run["seed"]) == ("timesharing", name, 123456789)
        assert run["parameters"] == {"users": 5, "stop": 100}
        assert run["statistics"]["events"] == {"value": 10882}
        end_time = run["statistics"]["end_time"]["value"]
        assert end_time == pytest.approx(100.00649302887062, rel=1e-12)


@pytest.mark.parametrize("model, name, exact", [
    ("mmc", "delay", 0.509434),
    ("reneging", "prob_abandon", 0.162926),
])
def test_queues_agree_with_their_exact_values(felbench, model, name, exact):
    statistic = felbench.json("simulate", model)["statistics"][name]
    assert statistic["exact"] == pytest.approx(exact, abs=1e-6)
    assert statistic["value"] == pytest.approx(exact, rel=0.03)
    assert f"{statistic['exact']:.7g}" in felbench("simulate", model, "--set", "jobs=10").stdout
