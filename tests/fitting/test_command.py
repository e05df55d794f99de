"""Images that are not convex, and measured sums, on the command and in files."""

import csv
import io
import json
from math import nan

import numpy as np
import pytest
from files import opened, shapes
from PIL import Image

import convomino as cm

from command import mistake, output, run

RING, ELL = np.array([[1, 1, 1], [1, 0, 1], [1, 1, 1]]), np.array([[1, 0], [1, 0], [1, 1]])
SCENE = np.zeros((9, 12), dtype=bool)
SCENE[1:4, 7:10], SCENE[5:8, 2:4] = RING, ELL
GRIDS = b"##\n#.\n\n###\n#.#\n###\n\n#.#\n#.#\n#.#\n#.#\n###\n"


def lines(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.fixture(params=["npy", "png", "scaled png", "text", "csv", "table"])
def scene(request, tmp_path):
    """The arguments that read SCENE from a file."""
    file, kind, cells = tmp_path / "scene", request.param, np.argwhere(SCENE)
    with file.open("wb") as stream:
        if kind == "npy":
            np.save(stream, SCENE)
        elif "png" in kind:
            size = 1 if kind == "png" else 5
            Image.fromarray(~SCENE.repeat(size, 0).repeat(size, 1)).save(stream, "png")
        elif kind == "table":
            np.savetxt(stream, cells, "%d", ",", header="row,col", comments="")
        else:
            text = kind == "text"
            np.savetxt(stream, np.where(SCENE, *("#." if text else "10")), "%s", "," * (not text))
    return file, *["--cell-size", 5] * (kind == "scaled png")


def test_inspect_says_where_each_piece_lies(scene):
    expected = {(1, 7, False), (5, 2, True)}
    found = lines(output("inspect", *scene, "--split", "--json"))
    assert {(x["row"], x["column"], x["convex"]) for x in found} == expected
    found = csv.DictReader(io.StringIO(output("inspect", *scene, "--split", "--csv")))
    assert {(int(x["row"]), int(x["column"]), x["is_convex"] == "True") for x in found} == expected
    assert "the piece lies at row 5, column 2" in output("inspect", *scene, "--split")


def test_convert_fits_each_piece_and_says_where(scene):
    result = run("convert", *scene, "--split", "--nearest")
    assert sorted(p.area for p in shapes(result.out)) == [4, 9]
    assert "added 1 cell and removed 0; the shape lies at row 1, column 7" in result.err


def test_a_background_that_was_read_as_the_cells_is_pointed_out(tmp_path):
    y, x = np.mgrid[-15:16, -20:21]
    true = x * x + 2 * y * y < 150
    speckled = true.copy()
    speckled[0, 5] = True
    Image.fromarray(speckled).save(file := tmp_path / "white on black.png")
    assert "add or drop --invert" in run("convert", file, "--nearest").err
    result = run("convert", file, "--nearest", "--invert")
    assert shapes(result.out) == [cm.Polyomino.from_array(true)]
    assert "--invert" not in result.err


def test_points_lie_at_their_least_x_and_y():
    points = b"x,y\n-3,4\n-3,5\n7,1\n8,1\n"
    found = lines(output("inspect - --split --json", stdin=points))
    assert {(x["x"], x["y"]) for x in found} == {(-3, 4), (7, 1)}
    assert "the shape lies at x -3, y 1" in run("convert - --hull", stdin=points).err


@pytest.mark.parametrize(
    ("flag", "areas", "told"),
    [
        ("--nearest", [3, 9, 7], "shape 3 (line 8): --nearest added 0 cells and removed 4"),
        ("--hull", [3, 9, 15], "shape 2 (line 4): --hull added 1 cell and removed 0"),
        ("--skip-bad", [3], "shape 2 (line 4): skipped: "),
    ],
)
def test_convert_goes_on_and_tells_of_each_change(flag, areas, told):
    result = run(f"convert - {flag}", stdin=GRIDS)
    assert (result.status, result.err.count(": shape ")) == (0, 2)
    assert ("read as text" in result.err) == (flag != "--skip-bad")
    assert told in result.err
    assert [p.area for p in shapes(result.out)] == areas


def test_convert_names_the_cure_and_leaves_the_target(tmp_path):
    np.save(source := tmp_path / "ring.npy", RING)
    (target := tmp_path / "out.txt").write_text("kept")
    assert "--nearest" in mistake("convert", source, "-o", target)
    assert "every shape was skipped" in mistake("convert", source, "-o", target, "--skip-bad")
    assert "not both" in mistake("convert", source, "-o", target, "--nearest", "--hull")
    assert target.read_text() == "kept"
    with pytest.raises(cm.NotConvexError, match="nearest"):
        cm.read(source)


def test_reconstruct_within_a_tolerance_gives_the_members_in_their_places():
    near = cm.Convex(row_sums=[1.8, nan], column_sums=[-0.3, 1.2, 1.1], tolerance=0.8)
    line = "reconstruct --row-sums 1.8,nan --column-sums -0.3,1.2,1.1 --tolerance 0.8 --all"
    assert shapes(output(line)) == list(near)
    for record, shape in zip(lines(output(f"{line} --json")), near, strict=True):
        assert cm.Polyomino(record["rows"]) == shape
        assert record["origin"] == np.argwhere(near.place(shape)).min(axis=0).tolist()
        assert record["frame"] == [2, 3]


def test_reconstruct_mentions_a_runner_up_only_if_it_is_close():
    result = run("reconstruct --row-sums 2.1,2 --column-sums 1,2,1 --nearest --json")
    (fit,) = lines(result.out)
    assert fit["error"] == fit["runner_up"]["error"] == pytest.approx(0.01)
    assert cm.Polyomino(fit["rows"]).reflect("vertical") == cm.Polyomino(fit["runner_up"]["rows"])
    assert "leans the other way is close" in result.err
    far = run("reconstruct --row-sums 5,4,3,2,1 --column-sums 5,4,3,2,1 --nearest")
    assert "changes no sum" in far.err
    assert "leans" not in far.err


def test_json_has_a_line_for_sums_with_no_solution():
    puzzles = b'{"rows": [1, 1], "columns": [1, 1]}\n{"rows": [1], "columns": [1]}\n'
    result = run("reconstruct - --json", stdin=puzzles)
    first, second = lines(result.out)
    assert (result.status, first["puzzle"], second["puzzle"]) == (1, 1, 2)
    assert "no convex shape fits" in first["reason"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--row-sums 1.5", "add --tolerance, or use `reconstruct --nearest`"),
        ("--row-sums 1 --nearest --all", "--nearest gives one convex shape"),
        ("--row-sums 1 --nearest --family stack", "--nearest gives one convex shape"),
        ("--row-sums 1 --json -o out.txt", "--json prints to standard output"),
        ("--row-sums 1 --tolerance -1", "--tolerance must be at least 0"),
        ("--row-sums inf --nearest", "entry 1 of --row-sums must be a number"),
        ("--nearest", "--row-sums is missing"),
    ],
)
def test_mistakes(options, message):
    assert message in mistake(f"reconstruct --column-sums 1 {options}")


@pytest.mark.parametrize(
    "text",
    [
        "row_sums,column_sums\n1.8,1.3\n3.2,NA\n2.9,2\n,-0.2\n",
        "rows: 1.8 3.2 2.9\ncolumns: 1.3 nan 2 -0.2\n",
        "rows\n1.8\n3.2\n2.9\n\ncolumns\n1.3\nnan\n2\n-.2\n",
        "# rows\n1.8\n3.2\n2.9\n\n# columns\n1.3\nnan\n2\n-.2\n",
        "1.8e0,3.2,2.9\n1.3,?,2,-2e-1\n",
        '{"row_sums": [2.9, 3.2, 1.8], "column_sums": [1.3, null, 2, -0.2]}',
        '{"rows": [1.8, 3.2, 2.9], "columns": [1.3, NaN, 2, -0.2]}',
    ],
)
def test_files_of_measured_sums(text):
    ((rows, columns),) = cm.read_sums(opened(text), measured=True)
    assert np.array_equal(rows + columns, [2.9, 3.2, 1.8, 1.3, nan, 2, -0.2], equal_nan=True)
    fit = cm.nearest(row_sums=rows, column_sums=columns)
    assert shapes(output("reconstruct - --nearest", stdin=text.encode())) == [fit.polyomino]
    assert "--tolerance" in run("reconstruct -", stdin=text.encode()).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rows: 1,8 3,2\ncolumns: 2,1 2,9\n", "decimal commas"),
        ("1.8,3.2\n2.1,2.9,(0.2)\n", "brackets for a minus"),
        ("row_sums,column_sums\n1.8,1.3\n,2.9\n2.9,1\n", "line 3.*missing; write nan"),
        ("rows,2,3,3\ncolumns,1,,2,2\n", "line 2: a sum is missing; write nan"),
        ("row_sums,,3.1,3\ncolumn_sums,1,2,2\n", "line 1: a sum is missing; write nan"),
        ("rows: 1.8 inf\ncolumns: 1 2\n", "'inf' is no finite number"),
    ],
)
def test_measured_sums_that_could_be_misread_are_refused(text, message):
    with pytest.raises(ValueError, match=message):
        cm.read_sums(opened(text), measured=True)


def test_an_empty_line_among_measured_sums_gets_a_warning():
    with pytest.warns(UserWarning, match="line 4: an empty line above this one was skipped"):
        cm.read_sums(opened("row_sums,column_sums\n2,1\n,\n3,2\n,2\n"), measured=True)


@pytest.mark.parametrize("keys", [("row_sums", "column_sums"), ("rows", "columns")])
def test_top_first_holds_for_a_file_too(keys):
    sums = json.dumps(dict(zip(keys, ([1, 2], [2, 1]), strict=True))).encode()
    assert output("reconstruct - --top-first", stdin=sums) == "#.\n##\n"


def test_nan_at_the_end_of_a_column_is_padding_with_a_warning():
    with pytest.warns(UserWarning, match="taken as padding"):
        found = cm.read_sums(opened("row_sums,column_sums\n1.8,1.3\nnan,0.9\n"), measured=True)
    assert found == [((1.8,), (1.3, 0.9))]
