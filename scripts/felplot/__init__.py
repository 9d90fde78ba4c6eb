"""Plots of felbench results files; the package behind scripts/plot.

Data flows one way: reading -> results -> selection -> figures -> output.
"""
