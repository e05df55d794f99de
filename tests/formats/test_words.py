"""Boundary words and Freeman chain codes."""

import pytest
from files import DOT, ELL, TEE, outcomes, refusal, shapes
from hypothesis import given
from hypothesis import strategies as st

from strategies import polyominoes


@given(polyominoes(), st.integers(0, 100), st.booleans(), st.sampled_from(["", " ", ","]))
@pytest.mark.parametrize("alphabet", ["NESW", "nesw", "URDL", "1032"])
def test_any_start_either_way_round(alphabet, shape, start, backward, gap):
    word = shape.boundary()
    start %= len(word)
    word = word[start:] + word[:start]
    if backward:
        word = word[::-1].translate(str.maketrans("NESW", "SWNE"))
    assert shapes(gap.join(word.translate(str.maketrans("NESW", alphabet)))) == [shape]


@pytest.mark.parametrize("letters", ["NESW", "eswn", "1032"])
def test_a_long_first_side(letters):
    (shape,) = shapes(letters[0] * 5000 + letters[1] + letters[2] * 5000 + letters[3])
    assert shape.area == 5000


def test_chains_with_a_starting_point():
    text = "# x0 y0 code\n7 -12 0101222303\n0 0 1110330322\n\n3,4,0123\n"
    assert shapes(text) == [TEE, ELL, DOT]


@pytest.mark.parametrize("top", ["# two shapes", "Boundaries", "News of the day\n----", "word"])
def test_titles(top):
    assert shapes(f"{top}\n{TEE.boundary()}  # T\n\n{ELL.boundary()}\n") == [TEE, ELL]


def test_a_line_that_is_no_polygon_does_not_hide_the_next():
    opened, crossed, good = outcomes("5 5 3232323\n0 0 01012323\n0 0 0123\n")
    assert "does not close" in opened
    assert "meets itself" in crossed
    assert good == DOT


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("NESW\nNEXSW\n", "line 2: step 3 .* 'X'"),
        ("NNEXSSW\nNESW\n", "line 1: step 4 .* 'X'"),
        ("NESW\nand so on\n", "line 2"),
        ("NESW\nNNES", r"shape 2 \(line 2\): .*does not close"),
        ("0 0 0246\n", "four directions"),
    ],
)
def test_refusals(text, cause):
    refusal(text, cause)
