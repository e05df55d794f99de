"""A cure is worded with flags on the command, and with arguments in Python."""

import ast
import io
import json
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import convomino as cm
from convomino import _limits
from convomino._cli.cures import CURES, worded

from command import output, program, run

PACKAGE = Path(_limits.__file__).parent
LIMITS = {name: x for name, x in vars(_limits).items() if isinstance(x, _limits.Limit)}
FLAG = r"(?<![\w-])--[a-z][a-z-]*"
PYTHON = r"\w\(|\w=|\[::|[a-z]_[a-z]|\b(cm|convomino|numpy|[A-Z]\w+)\.[a-z]"
WIDE = ",".join(["20"] * 30)


def library_strings():
    """All but docstrings, with the name of the file."""
    for path in PACKAGE.rglob("*.py"):
        if "_cli" not in path.relative_to(PACKAGE).parts:
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            skipped = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
            for node in nodes:
                if isinstance(node, ast.JoinedStr):
                    parts = (x.value if isinstance(x, ast.Constant) else "x" for x in node.values)
                    yield path.name, "".join(parts)
                elif isinstance(node, ast.Constant) and id(node) not in skipped:
                    yield path.name, str(node.value)


def test_the_library_names_no_flag_and_no_command():
    pattern = rf"{FLAG}|convomino ({'|'.join(program().commands)})\b"
    assert not [(name, text) for name, text in library_strings() if re.search(pattern, text)]


def test_each_rewording_has_a_cure_to_reword_and_names_real_flags():
    texts = [text for _, text in library_strings()]
    flags = {x for command in program().commands.values() for p in command.params for x in p.opts}
    for python, command in CURES.items():
        assert any(re.search(python, text) for text in texts), python
        assert set(re.findall(FLAG, command)) <= flags, command


def test_a_limit_speaks_of_python_only_where_the_command_has_no_way():
    in_python = set()
    for name, limit in LIMITS.items():
        with pytest.raises(cm.LimitError) as caught:
            limit.check(limit.value + 1)
        if re.search(PYTHON, message := worded(caught.value)):
            assert message.endswith(" in Python"), message
            in_python.add(name)
    out_of_reach = {"ACCEPTANCE_DIGITS", "MOMENT_ORDER", "PATH_RANK_LENGTH", "SERIES_SEMIPERIMETER"}
    assert in_python == out_of_reach | {"MOMENTS_SHOWN"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("files")
    for name, text in {
        "rows.csv": "0,2\n1,1\n",
        "two.txt": "##..##\n",
        "shape.txt": "##\n#.\n",
        "sums.non": "width 2\nheight 1\nrows\n2\ncolumns\n1\n1\n",
        "noisy.txt": "rows: 1.5 2\ncolumns: 2 1.5\n",
        "sums.yaml": "a:\n - 1\n",
        "pandas.csv": "0,1\n0,0\n1,1\n1,0\n",
        "twice.csv": "0,2\n0,2\n0,3\n",
    }.items():
        (path / name).write_text(text)
    (path / "shapes.pickle").write_bytes(pickle.dumps(1))
    holed = np.ones((1400, 1400), bool)
    holed[5, 5] = False
    np.save(path / "large.npy", holed)
    np.save(path / "holed.npy", holed[:9, :9])
    Image.new("L", (4, 4), "white").save(path / "blank.png")
    return path


MESSAGES = [
    ("count --width 3", "so give --height, --perimeter or --area beside it"),
    ("count --tolerance 1", "--tolerance is for --row-sums and --column-sums"),
    ("count --row-sums 1,2 --tolerance -1", "--tolerance must be at least 0"),
    (f"count --row-sums {WIDE} --column-sums {WIDE} --tolerance 9", "`list --stop J` works"),
    ("distribution --width 3000 --height 3000", "`distribution --moments` gives the mean"),
    ("table --by area --up-to 100000", "lower --up-to"),
    ("list --area 5 --stop -1", "--stop must be at least 0"),
    ("list --perimeter 100 -o x.txt", "add --stop"),
    ("list --area 5 --where bends=8..3", "the range for bends has no values"),
    ("sample --area 5 --workers 0", "--workers must be a number of threads"),
    ("sample --area 5 -o x.foo", "or .tex, or add --format"),
    ("sample --area 5 -o svg", "use --format svg"),
    ("list --area 1 -o x.svg --columns 0", "--columns must be at least 1"),
    ("list --area 2 -o x.svg --cell 9000", "a smaller --cell, or other --columns"),
    ("list --area 1 -o x.png --cell 6000", "a smaller --cell, or use SVG"),
    ("convert rows.csv --from rows", "for cells (x, y), use --from cells"),
    ("inspect rows.csv --from rows --csv --measures area", "use --from cells"),
    ("convert two.txt", "--split takes each as a shape"),
    ("convert two.txt --skip-bad", "--split takes each as a shape"),
    ("convert twice.csv", "use --from rows"),
    ("convert sums.non", "give it to `convomino reconstruct`"),
    ("convert shapes.pickle", "save it with cm.write in Python"),
    ("convert pandas.csv", "use header=False and index=False in Python"),
    ("convert shape.txt --cell-size 0", "--cell-size must be at least 1"),
    ("convert holed.npy", "`convert --nearest` finds"),
    ("convert large.npy --nearest", "or shrink it; for a scaled PNG or PBM, use --cell-size"),
    ("convert blank.png", "use --invert"),
    ("reconstruct shape.txt", "`convomino inspect --json --sums` gives their sums"),
    ("reconstruct noisy.txt", "use --tolerance or --nearest"),
    ("reconstruct --row-sums 1,2 --nearest", "--column-sums is missing"),
    ("walk two.txt", "--split takes each as a shape; only `convomino convert` has such"),
    ("biject twice.csv", "use --from rows; only `convomino convert` has such"),
    ("walk --width 3", "--height is missing: give --width with --height or --perimeter or --semi"),
    ("walk --width 3 --perimeter 8", "--width and --perimeter cannot go together"),
    ("walk --semiperimeter 9000000", "use `convomino sample`"),
    (f"biject {'EN' * 3000} {'NE' * 3000} --steps", "leave out --steps"),
    ("intersections --width -1 --height 2", "--width must be at least 0"),
    ("intersections --width 3000 --height 3000 --distribution", "leave out --distribution"),
    ("intersections --width 3 --height 2 --moments 101", "--moments is 101"),
    ("intersections --width 10000000 --height 10000000 --moments 100", "lower --moments"),
]


@pytest.mark.parametrize(("line", "words"), MESSAGES, ids=[line[:50] for line, _ in MESSAGES])
def test_the_command_speaks_of_flags(line, words, folder, monkeypatch):
    monkeypatch.chdir(folder)
    result = run(line)
    message = result.err + result.out.partition("\n")[2]
    assert words in message
    for clause in re.split("[;\n]", message):
        assert not re.search(PYTHON, clause) or clause.endswith(" in Python"), clause


def test_the_forms_of_sums_name_the_command_that_prints_them(folder):
    assert run("reconstruct", folder / "sums.yaml").err.endswith("`inspect --json --sums` prints\n")


def test_reasons_in_json_speak_of_flags():
    assert "--split" in json.loads(output("inspect - --json", stdin=b"##..##"))["reason"]


@pytest.mark.parametrize(
    "line",
    [
        "convert NAME",
        "convert NAME --skip-bad",
        "walk NAME",
        "list --area 1 -o NAME",
        "table --up-to 2 -o NAME",
        "list --area 1 -o x.svg --color NAME",
        "distribution --area 1 --plot NAME",
    ],
)
@pytest.mark.parametrize("name", ["width must be.x", "x; split=True.x"])
def test_what_the_user_wrote_is_quoted_as_it_is(line, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path(name).write_text("##..##\n")
    result = run(*(word.replace("NAME", name) for word in line.split()))
    assert result.status == 1
    assert name in result.err.splitlines()[-1]
    assert "--width" not in result.err


def test_a_line_of_the_file_is_quoted_as_it_is():
    assert "'split=True'" in run("convert - --from text", stdin=b"##\nsplit=True\n##\n").err


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: cm.write([], "x.foo"), "name the format with format="),
        (lambda: cm.write([], "svg"), 'write with format="svg"'),
        (lambda: cm.read(io.StringIO("rows: 2\ncolumns: 1 1\n")), "convomino.read_sums"),
        (lambda: cm.read_sums(io.StringIO("##\n#.\n")), "convomino.read reads it"),
    ],
)
def test_python_speaks_of_arguments(call, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        call()
