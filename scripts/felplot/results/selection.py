"""Narrow results to the workloads and structures that were asked for."""

from __future__ import annotations

from difflib import get_close_matches
from fnmatch import fnmatchcase

from ..errors import UsageError
from .cells import Results


def select(results: Results, workloads: str, structures: str) -> Results:
    """Each filter is a comma-separated list of globs, every one of which must match a name."""
    kept_workloads = _matching(workloads, results.workloads, "workload")
    kept_structures = _matching(structures, results.structures, "structure")
    return results.part(
        cell
        for cell in results.cells
        if cell.workload in kept_workloads and cell.structure in kept_structures
    )


def _matching(patterns: str, names: list[str], kind: str) -> set[str]:
    kept = set()
    for pattern in map(str.strip, patterns.split(",")):
        matches = {name for name in names if name == pattern or fnmatchcase(name, pattern)}
        if not matches:
            nearest = get_close_matches(pattern, names, n=1, cutoff=0)[0]
            raise UsageError(f"no {kind} matches '{pattern}'; the nearest is {nearest}")
        kept |= matches
    return kept
