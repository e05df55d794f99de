"""Cells under named columns. CSV and JSON hold the same tables, and must read the same."""

import csv
import io
import json

import pytest
from files import BAR, DOT, ELL, HOOK, TEE, refusal, shapes, sure, warned

import convomino as cm

CELLS = list(HOOK.cells())
SQUARES = [(x, y, (x, y) in CELLS) for y in range(4) for x in range(3)]


def as_csv(names, rows, **options):
    csv.writer(file := io.StringIO(), **options).writerows([names, *rows])
    return file.getvalue()


def records(names, rows):
    return [dict(zip(names, row, strict=True)) for row in rows]


def columns(names, rows):
    return dict(zip(names, zip(*rows, strict=True), strict=True))


FORMS = {
    "csv": as_csv,
    "tabs": lambda *table: as_csv(*table, delimiter="\t", quoting=csv.QUOTE_ALL),
    "indexed": lambda names, rows: as_csv(["", *names], [(i, *r) for i, r in enumerate(rows)]),
    "from R": lambda names, rows: as_csv(
        names,
        [(str(i), *row) for i, row in enumerate(rows, 1)],
        delimiter=" ",
        quoting=csv.QUOTE_NONNUMERIC,
    ),
    "records": lambda *table: json.dumps(records(*table)),
    "lines": lambda *table: "\n".join(map(json.dumps, records(*table))),
    "columns": lambda *table: json.dumps(columns(*table)),
    "frame": lambda *table: json.dumps({k: dict(enumerate(v)) for k, v in columns(*table).items()}),
    "split": lambda names, rows: json.dumps({"columns": names, "data": rows}),
}


@pytest.fixture(params=FORMS)
def table(request):
    return FORMS[request.param]


@pytest.mark.parametrize("names", ["row col", "r c", "Row Column", "row_idx col_idx", "dim1 dim2"])
def test_rows_go_down(table, names):
    assert sure(table(names.split(), [(9 - y, x) for x, y in CELLS])) == [HOOK]


def test_names_that_are_guessed(table):
    assert warned(table(["i", "j"], [(-y, x) for x, y in CELLS]), "'i' going down") == [HOOK]


@pytest.mark.parametrize(
    ("name", "empty", "filled"),
    [
        ("mask", 0, 1),
        ("filled", False, True),
        ("Value", 0.0, 255.0),
        ("is_occupied", "no", "yes"),
        ("on", "", "x"),
        ("empty", 1, 0),
    ],
)
def test_a_column_says_which_cells_are_filled(table, name, empty, filled):
    rows = [(filled if flag else empty, x, y) for x, y, flag in SQUARES]
    assert sure(table([name, "x", "y"], rows)) == [HOOK]


def test_a_table_of_every_square_needs_such_a_column(table):
    text = table(["x", "y", "keep"], SQUARES)
    assert warned(text, "'keep' was taken to mark the cells.*format=\"cells\"") == [HOOK]
    assert warned(text, "'keep' was not used", format="cells")[0].area == 12
    labels = [(x, y, 7 * flag) for x, y, flag in SQUARES]
    assert warned(table(["x", "y", "label"], labels), "background") == [HOOK]


def test_a_column_that_is_not_used_is_named(table):
    rows = [(x, y, x % 2) for x, y in CELLS]
    assert warned(table(["x", "y", "parity"], rows), "'parity' was not used") == [HOOK]
    rows = [(x, y, "land" if flag else "sea") for x, y, flag in SQUARES]
    assert warned(table(["x", "y", "kind"], rows), "'kind' was not used")[0].area == 12


def test_a_column_that_can_change_nothing_is_passed_over(table):
    rows = [(f"cell {i}", x, y, "a; b, c") for i, (x, y) in enumerate(CELLS)]
    assert sure(table(["name", "x", "y", "remark"], rows)) == [HOOK]


def labelled(*groups):
    """Rows for shapes, each with the labels of its cells. The last label is repeated."""
    return [
        (labels[min(i, len(labels) - 1)], x, y)
        for labels, shape in groups
        for i, (x, y) in enumerate(shape.cells())
    ]


@pytest.mark.parametrize("name", ["shape", "piece_id", "group", "id"])
def test_a_column_tells_shapes_apart(table, name):
    for first, second in ("L", "l"), ("#ff0000", "a;b"), (1, 2):
        rows = labelled(([first], TEE), ([second], ELL))
        assert sure(table([name, "x", "y"], rows)) == [TEE, ELL]


def test_labels_as_people_type_them(table):
    names = ["shape", "x", "y"]
    assert sure(table(names, labelled((["T", ""], TEE), (["L", ""], ELL)))) == [TEE, ELL]
    assert sure(table(names, labelled(([1, 1.0], TEE)))) == [TEE]
    for labels in ["Tee", "tee"], ["Tee.", "Tee"], ["big_T", "big T"], ["Te\u0301", "T\xe9"]:
        assert warned(table(names, labelled((labels, TEE))), "as one shape") == [TEE]
    assert sure(table(names, labelled((["Bar"], BAR), (["bar"], BAR)))) == [BAR, BAR]


def test_a_line_of_totals(table):
    rows = [*labelled((["T"], TEE), (["L"], ELL)), ("Total", 5, 6)]
    assert warned(table(["name", "x", "y"], rows), "'Total' was left out") == [TEE, ELL]
    assert sure(table(["name", "x", "y"], labelled((["a"], DOT), (["sum"], BAR)))) == [DOT, BAR]


def test_a_slip_in_a_flag(table):
    rows = [(0, 0, 1), (1, 0, "n/a"), (2, 0, 0)]
    refusal(table(["x", "y", "mask"], rows), "'mask' has 'n/a'")


def test_an_outline(table):
    corners = [(0, 0), (0, 3), (1, 3), (1, 1), (2, 1), (2, 0), (0, 0)]
    refusal(table(["x", "y"], corners), 'may be an outline.*format="outline"')
    assert sure(table(["x", "y"], corners), format="outline") == [ELL]


def test_a_board_of_squares():
    board = [records(["x", "y", "filled"], SQUARES[i : i + 3]) for i in range(0, 12, 3)]
    assert sure(json.dumps(board)) == [HOOK]
    bars = [[{"x": x, "y": 0, "colour": "red"} for x in range(3)]] * 2
    assert sure(json.dumps(bars)) == [BAR, BAR]


@pytest.mark.parametrize(
    "top", ["Zeile,Spalte", "# rr,cc", "# cells as (row, column)", "#Life 1.06"]
)
def test_a_header_that_is_not_understood_is_named(top):
    assert warned(f"{top}\n1,0\n0,1\n1,1\n2,1\n", "line 1: .* was not used") == [TEE]


def test_a_warning_is_kept_when_reading_fails():
    with pytest.raises(cm.NotConvexError) as caught:
        shapes("x,y,set\n0,0,a\n1,0,a\n5,0,b\n")
    assert "'set' was not used" in caught.value.__notes__[0]


def test_totals_under_any_name(table):
    rows = [*labelled((["T"], TEE)), ("Gesamt", 4, 3)]
    assert warned(table(["name", "x", "y"], rows), "may be a line of totals") == [TEE, DOT]


def test_a_flag_with_several_numbers_is_named(table):
    rows = [(x, y, 1 if flag else -1) for x, y, flag in SQUARES]
    assert warned(table(["x", "y", "value"], rows), "numbers but 0 in 'value'")[0].area == 12


@pytest.mark.parametrize("none", [0, "", "bg", False])
def test_a_label_for_the_background(table, none):
    rows = [(none if (x, y) == (2, 0) else "a", x, y) for y in (0, 1) for x in range(3)]
    assert [p.area for p in warned(table(["label", "x", "y"], rows), "as the background")] == [5]
    assert sum(p.area for p in warned(table(["piece", "x", "y"], rows), "column `label`")) == 6


@pytest.mark.parametrize("names", ["row_no col_no", "RowNum ColNum", "tile_row tile_column"])
def test_names_with_a_further_word(table, names):
    assert sure(table(names.split(), [(9 - y, x) for x, y in CELLS])) == [HOOK]


@pytest.mark.parametrize("labels", [("A", "A'"), (1, "1'"), ("A'", "A''"), ("A", 'A"')])
def test_a_prime_is_part_of_a_label(table, labels):
    rows = [(label, x, y) for y, label in enumerate(labels) for x in range(3)]
    assert sure(table(["shape", "x", "y"], rows)) == [BAR, BAR]


def test_of_two_columns_the_one_that_makes_shapes_tells_them_apart(table):
    rows = [("set", *row) for row in labelled((["T"], TEE), (["L"], ELL))]
    assert sure(table(["group", "shape", "x", "y"], rows)) == [TEE, ELL]
    assert sure(table(["name", "id", "x", "y"], rows)) == [TEE, ELL]


def test_a_group_may_only_colour_the_cells(table):
    rows = [(x, y, "ab"[(x + y) % 2]) for x, y in CELLS]
    assert warned(table(["x", "y", "group"], rows), "'group' was not used") == [HOOK]
    refusal(table(["x", "y", "shape"], rows), "not connected")


def test_a_z_that_differs_is_named(table):
    assert warned(table(["x", "y", "z"], [(x, 0, x) for x in range(3)]), "'z' was not") == [BAR]
