"""The command `reconstruct`, and pictures of solutions."""

import io
import json
import sys
from itertools import islice
from unittest import mock

import numpy as np
import pytest
from draw.figures import ORANGE, Figure
from sums.tomograph import by_sums, diamond

import convomino as cm
from convomino import _cli, draw

import oracle
from command import mistake, output, run, spawn

ONE = "reconstruct --row-sums 3,3,2 --column-sums 1,3,2,2"
TWO = "reconstruct --row-sums 2,2 --column-sums 1,2,1"
PICTURE = "##..\n.###\n.###\n"


def flags(sums):
    return "--row-sums {} --column-sums {}".format(*(",".join(map(str, x)) for x in sums))


@pytest.mark.parametrize(
    ("line", "shapes", "verdict"),
    [
        (ONE, PICTURE, "this is the only solution"),
        (f"{ONE} --all", PICTURE, "this is the only solution"),
        (TWO, ".##\n##.\n", "this is one of 2 solutions; --all gives them all"),
        (f"{TWO} --all", ".##\n##.\n\n##.\n.##\n", "these are all 2 solutions"),
        (f"{TWO} --family directed", ".##\n##.\n", "this is the only solution"),
    ],
)
def test_the_shapes_go_down_the_pipe_and_the_verdict_beside_it(line, shapes, verdict):
    assert run(line) == (0, shapes.encode(), verdict + "\n")
    assert output("convert -", stdin=shapes.encode()) == shapes


@pytest.mark.parametrize("rows", ["2,3,3", "[0, 2.0, 3, 3]", "2 3 3", "(2, 3, 3,)", "[2. 3. 3.]"])
def test_sums_may_be_pasted_top_first(rows):
    assert output("reconstruct", "--top-first", "--row-sums", rows, *ONE.split()[3:]) == PICTURE


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "the sums are missing"),
        ("- --row-sums 1 --column-sums 1", "FILE or the sums, but not both"),
        ("--column-sums 1 --top-first", "--top-first tells the order of --row-sums"),
        ("--row-sums 1 --nearest", "--column-sums is missing"),
        ("--row-sums [] --column-sums 1", "--row-sums is empty"),
        (
            "--row-sums -1,2,2 --column-sums 1 --top-first",
            "entry 1 of --row-sums must be at least 0",
        ),
        ("--row-sums 1 --column-sums 1,0.5", "entry 2 of --column-sums must be a whole number"),
        ("--row-sums 1,,1 --column-sums 2", "entry 2 of --row-sums must be a whole number"),
        ("--row-sums 2 --column-sums 1", "no solution: the totals differ"),
        (flags([[10**18], [10**18]]), "no solution: a row is longer than the box"),
        ("--row-sums 1,0,1 --column-sums 2", "no solution: a zero lies inside"),
        ("--row-sums 1,1 --column-sums 1,1", "no solution: no convex shape fits"),
    ],
)
def test_without_a_solution_the_target_stays_as_it_was(line, message, tmp_path):
    (target := tmp_path / "old.txt").write_text("old")
    result = run("reconstruct", *line.split(), "-o", target)
    assert (result.status, result.out, target.read_text()) == (1, "", "old")
    assert message in result.err


def test_a_nonogram_goes_top_first():
    text = b"width 4\nheight 3\nrows\n2\n3\n3\ncolumns\n1\n3\n2\n2\n"
    result = run("reconstruct -", stdin=text)
    assert (result.status, result.out) == (0, PICTURE)
    assert result.err == "the file's row sums were read top first\nthis is the only solution\n"
    assert "not convex" in mistake("reconstruct -", stdin=text.replace(b"rows\n2", b"rows\n1,1"))
    assert "holds shapes, not sums" in mistake("reconstruct -", stdin=PICTURE.encode())


def test_from_inspect_and_back():
    shapes = output("list --width 3 --height 3 --format jsonl")
    sums = output("inspect - --json --sums", stdin=shapes.encode())
    result = run("reconstruct - --all --format jsonl", stdin=sums.encode())
    pairs = [json.loads(line) for line in sums.splitlines()]
    groups = [by_sums(3, 3)[tuple(p["row_sums"]), tuple(p["column_sums"])] for p in pairs]
    assert [p.rows for p in cm.read(io.BytesIO(result.data))] == [r for g in groups for r in g]
    assert ["only" in line for line in result.err.splitlines()] == [len(g) == 1 for g in groups]


def test_one_pair_without_a_solution_does_not_stop_the_rest():
    lines = (json.dumps({"row_sums": [n], "column_sums": [1, 1]}) for n in (1, 2))
    result = run("reconstruct -", stdin="\n".join(lines).encode())
    assert (result.status, result.out) == (1, "##\n")
    assert result.err.startswith("sums 1: no solution: the totals differ")
    assert result.err.endswith("\nsums 2: this is the only solution\n")


def test_very_many_solutions(tmp_path):
    result = run(f"reconstruct {flags(diamond(12))} --all --format boundary")
    assert (len(set(result.out.split())), result.err) == (2048, "these are all 2048 solutions\n")
    line = f"reconstruct {flags(diamond(50))}"
    assert "one of more than 1000 solutions" in run(line).err
    assert "pipe it into `head`" in mistake(*line.split(), "--all", "-o", tmp_path / "all.txt")
    with spawn(f"{line} --all --format boundary") as process:
        assert len(set(islice(process.stdout, 1500))) == 1500
        process.stdout.close()
        assert process.wait() == 0


@pytest.fixture
def screen(capsys, monkeypatch):
    def shown(line, columns=80):
        monkeypatch.setenv("COLUMNS", str(columns))
        with mock.patch.object(sys.stdout, "isatty", return_value=True):
            assert _cli.run(line.split()) == 0
        return capsys.readouterr().out.splitlines()

    return shown


def test_a_terminal_shows_the_sums_and_the_differences(screen):
    assert screen(f"{TWO} --all") == [
        "  1 2 1       1 2 1",
        "2 · ██▒▒    2 ▒▒██·",
        "2 ▒▒██·     2 · ██▒▒",
    ]
    tall = screen(f"reconstruct {flags([[2] * 9 + [1], [10, 9]])}")
    assert tall[:4] == ["  1", "  0 9", "1 ██·", "2 ████"]
    assert "scaled to fit" in screen(f"reconstruct {flags([[50], [1] * 50])}", columns=40)[-1]


def test_a_picture_has_the_sums_and_marks_the_cells_that_differ():
    sums, shapes = max(by_sums(5, 4).items(), key=lambda item: len(item[1]))
    shared = set.intersection(*map(oracle.cells_of, shapes))
    svg = output(f"reconstruct {flags(sums)} --all --format svg --cell 10 --columns 1")
    assert svg == draw.svg(cm.Convex(row_sums=sums[0], column_sums=sums[1]), cell=10, columns=1)
    figure = Figure(svg)
    assert figure.holds_its_marks()
    assert figure.labels == [str(n) for n in sums[0] + sums[1]] * len(shapes)
    regions = [mark for mark in figure.marks if mark.kind == "region"]
    marked = []
    for region in regions:
        if region.color == regions[0].color:  # the next shape
            origin = region.points[:, 0].min(), region.points[:, 1].max()
            marked.append(set())
        else:
            points = np.rint((region.points - origin) / (10, -10)).astype(int)
            (left, y), (right, _) = points.min(axis=0), points.max(axis=0)
            marked[-1] |= {(x, y) for x in range(left, right)}
    assert marked == [oracle.cells_of(rows) - shared for rows in shapes]


def test_differences_show_even_where_cells_are_too_small_to_see():
    figure = Figure(draw.svg(cm.Convex(row_sums=[300] * 2, column_sums=[1] + [2] * 299 + [1])))
    assert len(figure.find("line", ORANGE)) == 4
    assert figure.holds_its_marks()


RING = {"name": "ring", "rows": [[3], [1, 1], [3]], "cols": [[3], [1, 1], [3]]}
BAR = {"name": "bar", "rows": [[2]], "cols": [[1], [1]]}
NON = "rows\n3\n1,1\n3\ncolumns\n3\n1,1\n3\n", "rows\n2\ncolumns\n1\n1\n"


@pytest.mark.parametrize(
    "text",
    [
        json.dumps([RING, BAR, RING]),
        "\n".join(map(json.dumps, [RING, BAR, RING])),
        json.dumps({"a": RING, "b": BAR, "c": RING}),
        "====\n".join([*NON, NON[0]]),
    ],
)
def test_a_puzzle_that_is_refused_does_not_stop_the_rest(text):
    result = run("reconstruct -", stdin=text.encode())
    assert (result.status, result.out) == (1, "##\n")
    first, second, third = (line for line in result.err.splitlines() if line.startswith("sums"))
    assert second == "sums 2: this is the only solution"
    for line in first, third:
        assert line.startswith(("sums 1: refused", "sums 3: refused"))
        assert "not convex" in line
        assert ("'ring'" in line) == ("ring" in text)
