"""The manual's C++ compiles and runs, and its links lead somewhere."""

import math
import re

import pytest

from manual import ROOT, WARNINGS, blocks, run, shell

PAGES = ["README.md", *sorted(str(page.relative_to(ROOT)) for page in ROOT.glob("docs/*.md"))]
TUTORIAL = "docs/tutorial.md"
# The example of a structure is built into the program by test_own_structure.py.
EXAMPLES = [pytest.param(code, id=f"{page}-{number}")
            for page in PAGES if page not in ("docs/own-structure.md", TUTORIAL)
            for number, code in enumerate(blocks(page, "cpp"))]


@pytest.mark.parametrize("code", EXAMPLES)
def test_example_runs(code, build, tmp_path):
    libraries = []
    if "ns3" in code:
        if not (build / "libfel_ns3.so").exists():
            pytest.skip("built without ns-3")
        libraries = [f"-I{ROOT}/fel/ns3/include", "-lns3-core"]
    (tmp_path / "main.cpp").write_text(code)
    run("c++", "-std=c++17", *WARNINGS, f"-I{ROOT}/fel/include", "main.cpp", *libraries,
        cwd=tmp_path)
    run("./a.out", cwd=tmp_path)


def test_the_tutorials_shop_runs_and_records_itself(build, tmp_path):
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    (tmp_path / "build").symlink_to(build)
    [code] = blocks(TUTORIAL, "cpp")
    (tmp_path / "shop.cpp").write_text(code)
    printed = shell("".join(blocks(TUTORIAL, "sh", "5. Take a list home")), cwd=tmp_path)
    # The share that M/M/1 loses when every job waits for at most 5, by Barrer's formula.
    load, decay = 1 / 1.1, math.exp(-0.1 * 5)
    lost = (1 - load) * load * decay / (1 - load**2 * decay)
    assert float(printed.partition("%")[0]) == pytest.approx(100 * lost, abs=0.5)

    [recording] = blocks(TUTORIAL, "sh", "6. Measure your own program")
    output = shell(recording.rstrip() + " --structures linked_list --repetitions 1", cwd=tmp_path)
    assert output.startswith(printed) and "linked_list" in output


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"^```.*?^```", "", (ROOT / page).read_text(), flags=re.DOTALL | re.MULTILINE)
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
