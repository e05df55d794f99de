"""Options and subjects that are wrong, and the limits."""

import inspect
from fractions import Fraction
from itertools import repeat

import numpy as np
import pytest
from draw.figures import Figure, diamond

import convomino as cm
from convomino import draw

SHAPE = cm.Polyomino([(0, 2), (0, 1)])
FORMATS = [draw.svg, draw.png, draw.tikz]
ODD = [None, 0, -1, 10**30, 10**5000, -(10**5000), float("nan"), True, "x", b"x", [], [1], object()]


def test_the_formats_take_the_same_options():
    svg, png, tikz = (dict(inspect.signature(write).parameters) for write in FORMATS)
    del png["dpi"]
    assert svg == png == tikz


@pytest.mark.parametrize("write", FORMATS)
def test_odd_arguments_give_a_picture_or_an_error_that_names_them(write):
    allowed = {
        "cell": [None],
        "columns": [None, 10**30, 10**5000],
        "labels": [None, "x"],
        "color": [None],
        "grid": [True],
        "background": [None],
    }
    for name in inspect.signature(write).parameters:
        for value in ODD:
            arguments = {"subject": SHAPE, name: value}
            if any(type(value) is type(good) and value == good for good in allowed.get(name, [])):
                assert write(**arguments)
            else:
                with pytest.raises((TypeError, ValueError), match=f"{name}|item 0|nothing to draw"):
                    write(**arguments)


@pytest.mark.parametrize("cell", [8.0, np.int8(8), np.float32(8), Fraction(8)], ids=repr)
def test_any_real_number_is_a_length(cell):
    assert draw.svg(SHAPE, cell=cell) == draw.svg(SHAPE, cell=8)


@pytest.mark.parametrize("name", ["color", "background"])
@pytest.mark.parametrize(
    "value", ['red"/><g id="', r"red]\relax", "red!20", "#ff000080", "rgb(300,0,0)", "", "r" * 999]
)
def test_a_colour_is_nothing_but_a_colour(name, value):
    with pytest.raises(ValueError, match=f"{name} must be an opaque CSS colour"):
        draw.svg(SHAPE, **{name: value})


@pytest.mark.parametrize(
    ("background", "paper", "ink"),
    [("White", "#ffffff", "#000000"), ("#123", "#112233", "#ffffff"), (None, None, "#7a7e85")],
)
def test_text_stands_out_from_the_background(background, paper, ink):
    figure = Figure(draw.svg(SHAPE, labels="a", background=background))
    assert (figure.background, figure.texts[0].get("fill")) == (paper, ink)


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        ("ab", "each of 2 drawn, not 1"),
        (repeat("a"), "each of 2 drawn, not more"),
        (["a", "b\x00"], r"label 1 holds '\\x00'"),
        (["\ud800", "b"], "label 0 holds"),
        (["a", "b" * 201], "label 1 is 201, past the limit of 200"),
    ],
)
def test_bad_labels_are_named(labels, message):
    with pytest.raises(ValueError, match=message):
        draw.svg([SHAPE, SHAPE], labels=labels)


def test_a_picture_too_large_is_refused():
    with pytest.raises(cm.LimitError, match=r"side in points .* limit of 14400"):
        draw.svg(cm.Polyomino([(0, 10**9)]), cell=10)
    with pytest.raises(cm.LimitError, match=r"pixels .* lower dpi"):
        draw.png(SHAPE, dpi=14400)
    with pytest.raises(cm.LimitError, match="TeX would run out of memory"):
        draw.tikz([cm.Polyomino(diamond(100))] * 100, cell=3, columns=10)
    with pytest.raises(cm.LimitError, match=r"corners of a line .* limit of 4000"):
        draw.tikz(cm.Polyomino(diamond(1100)), cell=1)
    with pytest.raises(cm.LimitError, match=r"vertices .* limit of 2000000"):
        draw.svg([cm.Polyomino(diamond(800))] * 900, cell=0.5, columns=30)
