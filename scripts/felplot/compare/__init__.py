"""scripts/compare: which cells changed between two sets of results."""
