"""The C++ in the README and docs/library.md compiles as C++17, and runs."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = [pytest.param(code, id=f"{page}-{number}")
            for page in ("README.md", "docs/library.md")
            for number, code in enumerate(
                re.findall(r"```cpp\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))]


def build(code, folder, *flags):
    return subprocess.run(["c++", "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Werror", *flags,
                           "-I", ROOT / "fel/include", "-x", "c++", "-", "-o", folder / "example"],
                          input=code, text=True, capture_output=True)


@pytest.mark.parametrize("code", EXAMPLES)
def test_example_runs(code, tmp_path):
    built = build(code, tmp_path)
    assert built.returncode == 0, built.stderr
    assert subprocess.run(tmp_path / "example").returncode == 0


def test_without_exceptions_an_error_aborts_with_its_message(tmp_path):
    code = "#include <fel/fel.hpp>\nint main() { fel::binary_heap<int>().pop(); }"
    built = build(code, tmp_path, "-fno-exceptions", "-fno-rtti")
    assert built.returncode == 0, built.stderr
    done = subprocess.run(tmp_path / "example", text=True, capture_output=True)
    assert done.returncode < 0
    assert done.stderr == "fel: pop from an empty list\n"
