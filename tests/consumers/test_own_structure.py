"""docs/own-structure.md, word for word, in a checkout of its own."""

import json

import pytest

from manual import ROOT, blocks, copy_checkout, run, shell

PAGE = "docs/own-structure.md"


@pytest.fixture
def checkout(build, tmp_path):
    """Has only what `scripts/setup` installs. For a short build, it has only the structure that the
    page names, is unoptimised, and takes the program's libraries from the build under test."""
    folder = copy_checkout(tmp_path / "checkout")
    (folder / "bench/structures/table.cmake").write_text(
        'felbench_structure(pairing_heap Heaps 1M "#56b4e9" D "")\n')
    run("cmake", "--preset", "release", "-DCMAKE_CXX_FLAGS_RELEASE=-O0", "-DFELBENCH_NS3=OFF",
        "-DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON",
        f"-DCMAKE_CXX_COMPILER_LAUNCHER={ROOT}/tests/consumers/reuse_objects;{build}", cwd=folder)
    return folder


def test_the_walk_through(checkout, tmp_path):
    measure, spoil, replay = blocks(PAGE, "sh", "A walk through")
    at_home = {"cwd": checkout, "HOME": tmp_path}
    # Unoptimised code on a busy machine may need more than the usual budget.
    shown = shell(measure.replace("--sizes", "--budget 300 --repetitions 1 --sizes"), **at_home)
    assert "skew_heap             ok\n" in shown
    rows = json.loads((tmp_path / "mine/results.json").read_text())["benchmarks"]
    own = [row for row in rows if "/skew_heap/" in row["name"]]
    assert len(own) == 4 and all(row["ns_per_op"] > 0 < row["comparisons_per_op"] for row in own)
    assert "skew_heap" in (tmp_path / "mine/plots/cost_by_size.svg").read_text()

    [promised] = blocks(PAGE, "", "A walk through")
    assert promised in shell(spoil, **at_home, status=1)
    assert "wrong order: operation 3" in shell(replay, **at_home, status=1)

    [smallest] = blocks(PAGE, "cpp")
    (tmp_path / "mine/smallest.hpp").write_text(smallest)
    run(checkout / "scripts/build", "-DFELBENCH_STRUCTURES=smallest.hpp;skew_heap.hpp",
        cwd=tmp_path / "mine")
    assert "Your own\n  smallest " in run("build/felbench", "list", cwd=checkout)
    assert "ok on 2 traces" in run("build/felbench", "verify", "--structures", "sm*", cwd=checkout)


def test_a_header_that_cannot_be_used_is_named(checkout, tmp_path):
    for name, cause in [("absent.hpp", "there is no file"), ("my-heap.hpp", "cannot be the name"),
                        ("pairing_heap.hpp", "is taken")]:
        if name != "absent.hpp":
            (tmp_path / name).touch()
        said = run(checkout / "scripts/build", f"-DFELBENCH_STRUCTURES={name}", cwd=tmp_path,
                   status=1)
        assert cause in " ".join(said.split()) and name in said


@pytest.mark.parametrize("text, cause", [
    ("namespace fel::detail { struct chain {}; }", "redefinition of"),
    ("#ifndef FEL_HENRIKSEN_HPP\n#define FEL_HENRIKSEN_HPP", "See the top of this file"),
])
def test_a_copy_of_one_of_ours_may_not_keep_its_names(checkout, tmp_path, text, cause):
    ending = "#endif" if text.startswith("#") else ""
    (tmp_path / "mine.hpp").write_text(f"{text}\ntemplate <class, class> class mine;\n{ending}\n")
    run("cmake", "--preset", "release", f"-DFELBENCH_STRUCTURES={tmp_path}/mine.hpp", cwd=checkout)
    commands = json.loads((checkout / "build/compile_commands.json").read_text())
    [check] = [each for each in commands if each["file"].endswith("own_names.cpp")]
    assert cause in shell(check["command"] + " -fsyntax-only", cwd=check["directory"], status=1)
