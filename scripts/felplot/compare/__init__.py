"""scripts/compare: which cells changed between two sets of results."""

from .cli import main

__all__ = ["main"]
