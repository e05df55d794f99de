"""Runs of plain rows are split at once, and must read as they do line by line."""

import io
import random
import re

import pytest
from files import refusal, sure, warned

import convomino as cm
from convomino._formats import source
from convomino._formats.guesses import sums
from convomino._formats.reading import Rejected, entries
from convomino._formats.text import delimited

SHAPES = list(cm.Convex(width=6, height=5).sample(12, rng=1))
FORMS = [  # the header, the lines above each shape, and a cell
    ("shape,x,y\n", "", "{i},{x},{y}\n"),
    ("y;x;id\r\n", "", "{y};{x};{i}\r\n"),
    ("x\ty\tname\n", "", "{x}\t{y}\tpiece {i}\n"),
    ("shape x y\n", "", "s{i}  {x}.0 +{y}\n"),
    (",shape,x,y\n", "", "{n},{i},{x},{y}\n"),
    ('"shape", "x", "y"\n', "", '"{n}", "p{i}", {x}, "{y}"\n'),
    ("x,y\n", "\n", "{x},{y}\n"),
    ("", "\n", "{x},{y}\n"),
    ("", "# shape {i}\n", "{x} {y}\n"),
    ("", "\nShape {i}\n", "{x};{y}\n"),
]
LINES = ["", "# note", "Total,1,2", 'a,"open', 'shut",1,1', "1,2,3,4,5", "2 2", ",0", "shape,x,y"]
VALUES = ["", "3.0", "2.5", "-1", "1_0", "\u0663", "9" * 19, "4000000000", "'1'", '"1" ', "1 # a"]


def table(header, title, cell):
    lines = [header]
    for i, shape in enumerate(SHAPES):
        lines.append(title.format(i=i))
        for x, y in shape.cells():
            lines.append(cell.format(n=len(lines) - i - 2, i=i, x=x, y=y))
    return "".join(lines)


def mutated(text, rng):
    lines = text.split("\n")
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(len(lines))
        if rng.random() < 0.5:
            lines.insert(place, rng.choice([*LINES, *rng.choices(lines, k=3)]))
        else:
            lines[place] = re.sub(r"\d+(?=\D*$)", rng.choice(VALUES), lines[place])
    return "\n".join(lines)


def everything(text):
    """The shapes, warnings and errors, in the order in which they come."""
    said = []
    try:
        for entry in entries(io.StringIO(text), on_warning=said.append, on_reading=said.append):
            said.append((entry.place, str(entry.error)) if isinstance(entry, Rejected) else entry)
    except ValueError as error:
        said.append(str(error))
    return said


@pytest.mark.parametrize("block", [200, source.BLOCK])
@pytest.mark.parametrize("form", FORMS)
def test_plain_rows_are_read_in_runs(form, block, monkeypatch):
    monkeypatch.setattr(source, "BLOCK", block)
    runs, split = [], delimited._values_in_run
    monkeypatch.setattr(delimited, "_values_in_run", lambda *run: runs.append(run) or split(*run))
    assert sure(table(*form)) == SHAPES
    assert sum(text.count("\n") for text, _ in runs) == sum(shape.area for shape in SHAPES)


@pytest.mark.parametrize("form", FORMS)
def test_shortcuts_change_nothing(form, monkeypatch):
    rng = random.Random(1)
    texts = [mutated(table(*form), rng) for _ in range(20)]
    monkeypatch.setattr(source, "BLOCK", 500)
    quick = list(map(everything, texts))
    in_runs = delimited.in_runs
    monkeypatch.setattr(delimited, "in_runs", lambda chunks, mark, _: in_runs(chunks, mark, []))
    monkeypatch.setattr(sums, "may_be_in", lambda head: True)
    assert list(map(everything, texts)) == quick


def test_the_first_fault_in_a_run_is_named_with_its_line():
    refusal("x,y\n0,0\n1,0\n2,0.5\n1.5,0\n", "line 4: '0.5' is no whole number")
    refusal("0,0\n2,0\n2,0.5\n1.5,0\n", "line 3: '0.5' is no whole number")


def test_a_line_of_totals_is_left_out_of_a_run():
    text = "name,x,y\na,0,0\na,1,0\nTotal,1,0\nb,5,5\n"
    assert [shape.area for shape in warned(text, "line 4: 'Total' was left out")] == [2, 1]


def test_plain_rows_within_quotes_are_no_cells():
    text = 'x,y,note\n0,0,"see\n5,5,a\n6,6,b\nabove"\n1,0,c\n'
    assert sure(text) == [cm.Polyomino([(0, 2)])]
