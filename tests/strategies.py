"""Hypothesis strategies that do not lean on the samplers."""

from hypothesis import strategies as st

import convomino as cm


@st.composite
def polyominoes(draw, max_height=12, max_step=6):
    """Each side moves outward and then inward, by steps that keep the rows in touch."""
    height = draw(st.integers(1, max_height))
    west_turn, east_turn = draw(st.integers(0, height)), draw(st.integers(0, height))
    rows = [(0, draw(st.integers(1, max_step)))]
    for y in range(1, height):
        left, right = rows[-1]
        a, b = draw(st.integers(0, max_step)), draw(st.integers(0, max_step))
        new_left = left - a if y < west_turn else min(left + a, right - 1)
        new_right = right + b if y < east_turn else max(right - b, left + 1, new_left + 1)
        rows.append((new_left, new_right))
    return cm.Polyomino(rows)
