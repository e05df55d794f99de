"""Each argument of each public function and command, given nothing, zero, a negative, a huge value
and wrong types. The answer is a result or a clear error.
"""

import inspect
import io
import re

import pytest

import convomino as cm
from convomino import draw, lattice

from command import program, run

BAD = [
    None,
    0,
    -1,
    10**30,
    10**5000,
    -(10**5000),
    1.5,
    float("nan"),
    True,
    "",
    "x",
    b"x",
    [],
    [None],
    object(),
]
BAD += [[10**5000], [[10**5000, 0]]]

P = cm.Polyomino([(0, 2), (1, 3)])
WALK = lattice.SWalk.from_polyomino(P)
FAMILY = cm.Convex(width=3, height=2)
GOOD = {
    "width": 3,
    "height": 2,
    "perimeter": 10,
    "semiperimeter": 5,
    "area": 4,
    "n": 2,
    "m": 2,
    "measure": "bends",
    "order": 3,
    "symmetry": "vertical",
    "family": cm.Stack,
    "by": "area",
    "up_to": 3,
    "batch": cm.Batch([P]),
    "rank": 1,
    "start": 0,
    "number": 1,
    "rng": 1,
    "polyomino": P,
    "subject": P,
    "shapes": [P],
    "rows": P.rows,
    "cells": P.cells(),
    "array": P.to_array(),
    "mask": P.to_array(),
    "left": [0],
    "right": [1],
    "offsets": [0, 1],
    "walk": WALK,
    "code": WALK.code,
    "steps": WALK.steps,
    "word": "UD",
    "path": "EENEN",
    "u": "EN",
    "v": "NE",
    "point": None,
    "mark": (0, 0),
    "marks": ((0, 0), (1, 1)),
    "starts": ((0, 1), (1, 0)),
    "ends": ((2, 3), (3, 2)),
    "statistics": FAMILY.statistics(2),
}
INSTANCES = [
    *(P, cm.Batch([P]), FAMILY, cm.Directed(area=4), cm.Parallelogram(perimeter=10), WALK),
    *(cm.Stack(width=3, area=4), cm.Ferrers(area=4).up_to_symmetry()),
    *(FAMILY.where(bends=6), cm.LConvex(area=5), FAMILY.weighted(area=2)),
    *(cm.Convex(row_sums=[2, 2]), cm.Convex(row_sums=[2, 2], column_sums=[1, 2, 1], tolerance=1)),
    lattice.SWalks(width=3, height=2),
    lattice.SWalks(perimeter=10),
    lattice.Paths(width=3, height=2),
    lattice.Intersections(width=3, height=2),
    lattice.PerimeterSampler(semiperimeter=5, rng=1),
]
# Python's own complaints, which name no cause that a user could act on.
UNCLEAR = re.compile(
    "Exceeds the limit|not supported between|unsupported operand|object is not|has no len"
    "|cannot be interpreted|unhashable|cannot fit|too large to convert"
)


def callables():
    for namespace in (cm, lattice, draw):
        for name in namespace.__all__:
            if not name.endswith("Error") and name != "Fit":  # which only holds a result
                yield name, getattr(namespace, name)
    for instance in INSTANCES:
        for name, member in inspect.getmembers(instance, inspect.ismethod):
            if name[0] != "_" and member.__module__.startswith("convomino"):
                yield f"{type(instance).__name__}.{name}", member


def good_arguments(function, tried):
    parameters = inspect.signature(function).parameters
    needed = [
        name for name, p in parameters.items() if p.default is p.empty and p.kind != p.VAR_KEYWORD
    ]
    if "perimeter" in parameters:  # one size among several
        in_box = tried in ("width", "height")
        needed += ["width", "height"] if in_box else [] if tried in GOOD else ["perimeter"]
    if function is cm.nearest and tried.endswith("_sums"):
        return {"row_sums": [2, 2], "column_sums": [1, 2, 1]}
    text = {cm.read: "#", cm.read_sums: "1\n1"}.get(function)
    file = io.StringIO(text) if text else io.BytesIO()
    return {name: file if name == "file" else GOOD[name] for name in needed}


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("function", "name"),
    [
        pytest.param(function, name, id=f"{title}-{name}")
        for title, function in callables()
        for name in inspect.signature(function).parameters
    ],
)
def test_functions(function, name):
    messages = []
    for value in BAD:
        is_huge = type(value) is int and value > 0
        if is_huge and (function.__name__, name) == ("statistics", "n"):
            continue  # a fair request, which runs until it is stopped
        try:
            result = function(**good_arguments(function, name) | {name: value})
            if hasattr(result, "acceptance") or isinstance(result, type(FAMILY).__base__):
                for work in ("count", "random", "__iter__"):  # these take any size, and check later
                    getattr(result, work, bool)()
        except (TypeError, ValueError, IndexError, FileNotFoundError) as error:
            messages.append(str(error))
    assert not [text[:200] for text in messages if not 0 < len(text) < 400 or UNCLEAR.search(text)]


LINES = {
    "count": "--width 3 --height 2",
    "table": "--up-to 3 --format bfile",
    "sample": "--width 3 --height 2 --seed 1",
    "list": "--width 3 --height 2",
    "unrank": "--width 3 --height 2 0",
    "inspect": "shape.txt",
    "convert": "shape.txt",
    "reconstruct": "--row-sums 2,1 --column-sums 2,1",
    "stats": "--width 3 --height 2 -n 2 --seed 1",
    "distribution": "--width 3 --height 2",
    "intersections": "--width 3 --height 2",
    "biject": "EN NE",
    "walk": "--width 3 --height 2 --seed 1",
}


@pytest.mark.parametrize(
    ("command", "option"),
    [
        (name, parameter.opts[0])
        for name, command in program().commands.items()
        for parameter in command.params
        if not getattr(parameter, "is_flag", False)
        and parameter.name != "scheduler"  # a stray word would be looked up as a host
    ],
)
def test_commands(command, option):
    cm.write(P, "shape.txt")
    line = LINES[command]
    if option in ("--perimeter", "--semiperimeter", "--area", "--code"):
        line = line.replace("--width 3 --height 2", "")
    if option == "--code":
        line = ""
    # Drop the good value, of an option or of the last argument.
    words = re.sub(rf"{option} \S+" if option[0] == "-" else r"\S+$", "", line).split()
    words += [option] * (option[0] == "-")
    for value in (None, "", "0", "-1", "1" + "0" * 30, "1" + "0" * 5000, "1.5", "x", "\udcff\n"):
        if option == "-n" and len(value or "") > 30:
            continue  # a fair request, which runs until it is stopped
        result = run(command, *words, *[value] * (value is not None), stdin=b"#")
        assert len(result.err.splitlines()) <= 3, result.err
        complaint = re.sub(
            "^(this is (the only|one of)|there is nothing to list).*\n", "", result.err
        )
        assert bool(complaint) == bool(result.status), result.err
        assert not UNCLEAR.search(result.err)
