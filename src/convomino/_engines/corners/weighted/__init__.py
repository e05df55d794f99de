"""Weights on the cells, columns, rows and bends of the five families. See docs/methods/weights.md.

rules.py    a shape as a series of choices between two ways
sheets.pyx  the total weight of the ways to go on from each choice
walks.pyx   shapes from the chances of the choices
sweep.py    one run through the sheets of a size
sampler.py  the chances that are kept, and those that are worked out again
engine.py   the fast path for weighted sets
tilted.py   uniform shapes of one area in a large box or perimeter, by rejection from weighted ones
"""
