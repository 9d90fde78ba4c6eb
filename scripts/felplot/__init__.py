"""The package behind scripts/plot and scripts/compare.

Data flows one way: reading -> results -> merging -> selection, and from there to figures and
output, through ranking and scores to report/, or to compare/, which needs no matplotlib.
"""
