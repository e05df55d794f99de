"""The help and its examples, and the mistakes that are caught before Typer sees the line."""

import ast
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
import typer
from PIL import Image

from convomino import _cli

from command import COMMAND, output, program, run

TESTS = Path(__file__).parent.parent
COMMANDS = program().commands


@pytest.fixture(autouse=True)
def _narrow(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def help_for(name):
    return re.sub(r"\x1b\[[0-9;]*m", "", output(f"{name} --help"))


def examples(name):
    """As they are shown, so that one which is broken over two lines is seen to be."""
    return re.findall(r"(?m)^  (convomino .*?) *$", help_for(name))


def test_the_commands_are_in_four_panels():
    panels = re.findall(r"(?s)╭─ (.*?) ─.*?\n(.*?)╰", help_for(""))[1:]
    assert [(title, re.findall(r"│ (\w+)", body)) for title, body in panels] == [
        ("Counting", ["count", "table", "distribution"]),
        ("Shapes", ["sample", "list", "unrank", "stats"]),
        ("Files and tomography", ["inspect", "convert", "reconstruct"]),
        ("The paper's constructions", ["intersections", "biject", "walk"]),
    ]


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_each_example_fits_a_line_and_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shapes.txt").write_text("##\n#.\n\n###\n")
    Path("pieces.txt").write_text("##\n#.\n\n#.#\n###\n")
    Path("puzzle.non").write_text("width 3\nheight 2\nrows\n2\n2\ncolumns\n1\n2\n1\n")
    scan = Image.new("L", (6, 5), "white")
    for pixel in (1, 1), (3, 1), (1, 2), (2, 2), (3, 2):
        scan.putpixel(pixel, 0)
    scan.save("scan.png")
    written = re.findall(r"(?m)^ *(convomino .*)", (COMMANDS.get(name) or program()).help)
    assert examples(name) == written != []
    for example in written:
        if "--plot" in example:
            pytest.importorskip("matplotlib")
        words = shlex.split(example)[1:]
        assert words[0] == (name or "sample")
        assert output(*words).strip() not in ("", "0") or "-o" in words, example


@pytest.mark.parametrize("name", COMMANDS)
def test_no_flag_of_ours_is_shown_with_a_value(name):
    assert set(re.findall(r"(?m)^│ +(\S+).*<bool>", help_for(name))) <= {"--help"}


def test_all_that_is_new_has_an_example():
    def options(file):
        return set(re.findall(r"(?m)^\$ convomino (\w+) (-\S+)", (TESTS / file).read_text()))

    shown = {name: " ".join(examples(name)) + " " for name in COMMANDS}
    new = options("interface.txt") - options("released/1.1.0/interface.txt")
    assert ("sample", "--weight") in new
    for option in {option for _, option in new}:
        assert any(f" {option} " in shown[name] for name, x in new if x == option), option
    everywhere = "".join(shown.values())
    for family in "l-convex", "z-convex", "partition", "staircase":
        assert f"--family {family} " in everywhere
    for words in "--top-first", r"--by \w+,bends", "--format oeis", "--of bends":
        assert re.search(words, everywhere), words


@pytest.mark.parametrize("name", COMMANDS)
def test_the_help_shows_no_value_for_our_flags(name):
    assert set(re.findall(r"(--[\w-]+).*<\w+>", help_for(name))) <= {"--help"}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_refused_twice_unless_it_may_be_repeated(name):
    for option in COMMANDS[name].params:
        spellings = [x for x in option.opts + option.secondary_opts if x[0] == "-"]
        value = [] if getattr(option, "is_flag", False) else ["1"]
        for spelling in spellings:
            result = run(name, spellings[0], *value, spelling, *value, "--help")
            if spelling in ("--where", "--symmetric", "--weight"):
                assert result.status == 0
            else:
                assert result.status == 2
                assert f"{spellings[0]} is given twice" in result.err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("count --area=3 --area 3", "--area is given twice"),
        ("sample --area 3 -n2 -n 3", "-n is given twice"),
        ("unrank -1 --area 3 --area 4", "--area is given twice"),
        ("count --depth 1 --depth 2", "No such option"),
        ("count --row-sums 3 4 2", "'4' belongs to no option; write sums with commas"),
        ("unrank 0 --column-sums 3 4", "'4' belongs to no option"),
        ("reconstruct --row-sums 3 3 2 --column-sums 1 3 2 2", "write sums with commas"),
        ("count --area 3 4", "extra argument"),
        ("draw x", "Did you mean 'convert'?"),
        ("random", "Did you mean 'sample'?"),
        ("rank x", "Did you mean 'inspect'?"),
        ("untangle EN NE", "Did you mean 'biject'?"),
        ("nearest a.png", "Did you mean 'convert --nearest'?"),
        ("tabel", "Did you mean 'table'?"),
    ],
)
def test_a_line_that_cannot_be_parsed(line, message):
    result, name = run(line), line.split()[0]
    assert result.status == 2
    assert message in result.err
    assert result.err.endswith(f"See `convomino {f'{name} ' * (name in COMMANDS)}--help`.\n")


@pytest.mark.parametrize(
    "line",
    [
        "list --area 1 --labels --area --format svg",
        "unrank --row-sums 3 0",
        "convert - --from text --format jsonl",
    ],
)
def test_what_only_looks_like_a_mistake(line):
    assert output(line, stdin=b"#")


def test_a_negative_rank_is_told_the_range():
    assert "ranks run from 0 to 5" in run("unrank -1 --area 3").err


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("ta", "table"), ("count --wh", "--where"), ("list --area 3 --area 3 --family z", "z-convex")],
)
def test_the_shell_completes(typed, offered):
    shell = {"_CONVOMINO_COMPLETE": "complete_bash", "COMP_WORDS": f"convomino {typed}"}
    shell["COMP_CWORD"] = str(len(typed.split()))
    assert subprocess.check_output(COMMAND, env=os.environ | shell, text=True).split() == [offered]


def test_only_what_typer_exports_is_used():
    for path in Path(_cli.__file__).parent.glob("*.py"):
        source = path.read_text("utf-8")
        assert not re.search(r"from typer|import typer\.|\bclick\b|\bcls=", source), path.name
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "typer":
                assert callable(getattr(typer, node.attr)), path.name  # and so is no submodule
