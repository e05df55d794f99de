"""Shapes side by side on a terminal, and the options of pictures."""

import re
import sys
from unittest import mock

import pytest
from draw.figures import Figure

import convomino as cm
from convomino import _cli, draw, lattice

from command import mistake, output

SHAPES = b"#.\n##\n\n###\n"


@pytest.fixture
def screen(capsys, monkeypatch):
    def shown(line, columns=80):
        monkeypatch.setenv("COLUMNS", str(columns))
        monkeypatch.setenv("LINES", "24")
        with mock.patch.object(sys.stdout, "isatty", return_value=True):
            assert _cli.run(line.split()) == 0
        return capsys.readouterr().out

    return shown


def read_back(text):
    """The lines of each block on the screen, in reading order, with one letter for a cell."""
    blocks = []
    for row in text.split("\n\n"):
        width = max(map(len, row.splitlines()))
        lines = [line.ljust(width) for line in row.splitlines()]
        ink = "".join(
            "x" if "".join(column).strip() else " " for column in zip(*lines, strict=True)
        )
        for found in re.finditer("x+( x+)*", ink):
            parts = (line[found.start() : found.end()].strip() for line in lines)
            blocks.append(
                [p.replace("██", "#").replace("·", ".").replace(" ", "") for p in parts if p]
            )
    return blocks


def test_a_listing_stands_side_by_side_over_its_ranks(screen):
    assert screen("list --width 2 --height 2", columns=20).splitlines() == [
        "████    ██·     ████",
        "██·     ████    ████",
        "0       1       2",
        "",
        "· ██    ████",
        "████    · ██",
        "3       4",
    ]


@pytest.mark.parametrize("columns", [12, 33, 80])
@pytest.mark.parametrize("size", [{"width": 3, "height": 3}, {"area": 5}], ids=str)
def test_every_shape_is_shown_in_order_and_no_line_wraps(screen, size, columns):
    flags = " ".join(f"--{name} {n}" for name, n in size.items())
    text = screen(f"list {flags} --start 7", columns)
    ranked = list(enumerate(cm.Convex(**size)))[7:]
    assert read_back(text) == [[*str(p).splitlines(), str(rank)] for rank, p in ranked]
    assert max(map(len, text.splitlines())) <= columns


def test_a_sample_has_no_ranks(screen):
    text = screen("sample --width 6 --height 4 -n 10 --seed 1")
    shapes = cm.Convex(width=6, height=4).sample(10, rng=1)
    assert read_back(text) == [str(p).splitlines() for p in shapes]
    assert len(text.splitlines()) == 4 + 1 + 4


def test_a_long_rank_is_shown_whole(screen):
    text = screen(f"list --width 90 --height 90 --start {10**90} --stop {10**90 + 2}")
    assert re.findall(r"^\d+$", text, re.M) == [str(10**90), str(10**90 + 1)]


def test_a_pipe_and_a_named_format_get_one_shape_after_another(screen):
    column = "\n\n".join(map(str, cm.Convex(area=3))) + "\n"
    assert output("list --area 3") == screen("list --area 3 --format text") == column


@pytest.mark.parametrize(
    ("line", "subject"),
    [
        ("sample --area 9 -n 5 --seed 1", lambda: cm.Convex(area=9).sample(5, rng=1)),
        ("list --area 3", lambda: cm.Convex(area=3)),
        ("unrank --area 3 4", lambda: cm.Convex(area=3).unrank(4)),
        ("convert -", lambda: [cm.Polyomino([(0, 2), (0, 1)]), cm.Polyomino([(0, 3)])]),
        ("walk --code HHVV", lambda: lattice.SWalk(2, 2, 0, "HHVV")),
        ("biject EN NE", lambda: [("EN", "NE"), lattice.directed_from_paths("EN", "NE")]),
    ],
)
def test_picture_options_are_those_of_the_library(line, subject):
    flags = ["--color", "teal, rgb(9,9,99)", "--columns", 1, "--cell", 7.5, "--no-grid"]
    found = output(*line.split(), "--format", "svg", *flags, "--labels", "", stdin=SHAPES)
    colors = ["teal", "#090963"]
    assert found == draw.svg(subject(), color=colors, columns=1, cell=7.5, grid=False)


@pytest.mark.parametrize(
    ("line", "text", "labels"),
    [
        ("list --area 3 --start 4", "rank", ["4", "5"]),
        ("list --area 3 --start 4", "{number}: {width} x {height}", ["1: 2 x 2", "2: 3 x 1"]),
        ("list --area 3 --start 4", "{area},{semiperimeter}", ["3,4", "3,4"]),
        ("list --area 3 --start 4", "bent, straight", ["bent", "straight"]),
        ("list --area 3 --start 4", "a, b, <c> {0.real}", ["a, b, <c> {0.real}"] * 2),
        ("walk -", "{area} {perimeter} {width}", ["3 8 2", "3 8 3"]),
        ("unrank --area 3 4", "rank", ["4"]),
        ("biject EN NE", "number", ["1", "2"]),
    ],
)
def test_labels(line, text, labels):
    picture = output(*line.split(), "--format", "svg", "--labels", text, stdin=SHAPES)
    assert Figure(picture).labels == labels


def test_a_caption_names_no_colour_that_was_replaced():
    assert "(blue)" in output("biject EN NE --format svg")
    assert "(blue)" not in output("biject EN NE --format svg --color teal")


@pytest.mark.parametrize(
    "flag", ["--color red", "--labels area", "--columns 2", "--cell 9", "--no-grid"]
)
@pytest.mark.parametrize(
    "line", ["list --area 3", "sample --area 3 -o a.jsonl", "walk --code HHVV"]
)
def test_picture_options_need_a_picture(line, flag, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert f"{flag.split()[0]} is for pictures" in mistake(f"{line} {flag}")
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("list --area 3 --color tael", "--color must be an opaque CSS colour"),
        ("list --area 3 --color red,", "--color must be"),
        ("list --area 3 --columns 0", "--columns must be at least 1"),
        ("list --area 3 --cell 0", "--cell must be from"),
        ("list --area 3 --cell nan", "--cell must be from"),
        ("list --area 3 --labels {size}", "no field 'size'; it has width"),
        ("list --area 12 --labels rank", "limit of 1000"),
        ("sample --area 3 --labels rank", "only in `list`"),
        ("walk --code HHVV --labels area", "not a polyomino"),
        ("biject EN NE --labels width", "not a polyomino"),
    ],
)
def test_a_bad_picture_option_leaves_the_old_file(line, message, tmp_path):
    file = tmp_path / "old.svg"
    file.write_text("old")
    assert message in mistake(*line.split(), "-o", file)
    assert file.read_text() == "old"
