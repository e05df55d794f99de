"""Files of row and column sums: `read_sums` takes them, and `read` does not."""

import json

import pytest
from files import ELL, LOSSLESS, TEE, opened, refusal, shapes, warned, written

import convomino as cm
from convomino._formats.sums import puzzles, read_sums

# The sums of   #..   Read upside down or transposed, they would differ.
#               ###
#               .##
#               .##
SUMS = ((2, 2, 3, 1), (2, 3, 3))
NON = "width 3\nheight 4\n\nrows\n1\n3\n2\n2\n\ncolumns\n2\n3\n3\n"
FILES = [
    NON,
    f'catalogue "No. 7"\ntitle "Hook"\nby "me"\n{NON}\ngoal "100111011011"\n',
    "height 4\nwidth 3\ncolumns\n2\n3\n3\nrows\n1\n3\n2\n2\n",
    "Rows:\n1\n3\n2\n2\nColumns:\n2\n3\n3\n",
    "4\n3\n1\n3\n2\n2\n\n2\n3\n3\n",
    "4\n3\n\n1\n3\n2\n2\n\n2\n3\n3\n\n",
    "1 3 2 2\n2 3 3\n",
    "# rows, then columns\n1,3,2,2\n2,3,3,\n",
    "My puzzle\n1.0;3.0;2.0;2.0\n\n2.0;3.0;3.0\n",
    "[1, 3, 2, 2]\n[2, 3, 3]\n",
    "cols: 2 3 3\nrows: 1 3 2 2\n",
    "row_sums,1,3,2,2\ncolumn_sums,2,3,3,\n",
    "row_sums,col_sums\n1,2\n3,3\n2,3\n2,\n",
    "rows,cols\n1,2\n3,3\n2,3\n2\n",
    "Column sum\tRow sum\n2\t1\n3\t3\n3\t2\n\t2\n",
    ",row_sums,column_sums\n0,1,2.0\n1,3,3.0\n2,2,3.0\n3,2,\n",
    '"rows" "cols"\n"1" 1 2\n"2" 3 3\n"3" 2 3\n"4" 2 NA\n',
    '{"rows": [[1], [3], [2], [2]], "cols": [[2], [3], [3]]}',
    '{"name": "Hook", "Rows": [1, 3, 2, 2], "Columns": ["2", "3", "3"]}',
    '{"puzzle": {"rowClues": [[1], [3], [2], [2]], "colClues": [[2], [3], [3]]}}',
    '{"row_sums": [1, 3, 2, 2], "col_sums": [2, 3, 3]}',
    '{"row_sums": [2, 2, 3, 1], "column_sums": [2, 3, 3]}\n',
    f'title "Squares, rows, columns"\nby "A. N. Other"\n{NON}goal\n100\n111\n011\n011\n',
    "columns 3\nrows 4\nrows\n1\n3\n2\n2\ncolumns\n2\n3\n3\n",
    "rows 4\n1\n3\n2\n2\ncolumns 3\n2\n3\n3\n",
    "ROWS\n[ 1 ]\n[ 3 ]\n[ 2 ]\n[ 2 ]\nCOLUMNS\n[ 2 ]\n[ 3 ]\n[ 3 ]\n",
    "columns\n2 3 3\nrows\n1 3 2 2\n",
    "3 4\n1\n3\n2\n2\n2\n3\n3\n",
    "4 3\n1\n3\n2\n2\n#\n2\n3\n3\n",
    "# column sums\n2 3 3\n# row sums\n1 3 2 2\n",
    "5 3\n\n1\n3\n2\n2\n#\n2\n3\n3\n",
    "> colSums(m)\n2 3 3\n> rowSums(m)\n1 3 2 2\n",
    "# rows first, columns second\n1 3 2 2\n2 3 3\n",
    "# number of rows\n4\n# number of columns\n3\n1\n3\n2\n2\n\n2\n3\n3\n",
    "2 3 3  # cols\n1 3 2 2  # rows\n",
    "# 3 columns, 4 rows\n1 3 2 2\n2 3 3\n",
    "% the columns\n2\n3\n3\n% the rows\n1\n3\n2\n2\n",
    "rows\n0 1\n0 3\n0 2\n0 2\ncolumns\n2 0\n3 0\n3 0\n",
    '{"rows": [[0,0,1], [0,0,3], [0,0,2], [0,0,2]], "cols": [[0,2], [0,3], [0,3]]}',
    json.dumps({"rows": [[1], [3], [2], [2]], "columns": [[2], [3], [3]]}, indent=1),
]


def sums(data):
    return list(read_sums(opened(data)))


@pytest.mark.parametrize("text", FILES)
def test_sums_as_people_keep_them(text):
    assert sums(text) == sums(text.replace("\n", " \r\n").encode("utf-16")) == [SUMS]
    refusal(text, "row and column sums.*read_sums")


@pytest.mark.parametrize(
    "text",
    [
        "width 3\nheight 2\nrows\n3\n3\ncolumns\n2\n2\n2\n",
        "row_sums,col_sums\n2,2\n2,2\n",
        "2 2\n2 2\n",
        "2\n2\n2\n2\n\n2\n2\n",
        '{"rows": [[1], [1]], "cols": [[2]]}',
    ],
)
def test_sums_that_look_like_shapes(text):
    refusal(text, "give it to convomino.read_sums")


def test_shapes_that_look_like_sums():
    assert shapes("rows,cols\n0,0\n0,1\n0,2\n1,1\n") == [TEE]
    assert shapes("rows: 2\ncols: 3\n###\n.#.\n") == [TEE]
    assert shapes('{"rows": [[1,2],[0,3]], "columns": [[1,2],[0,2],[1,2]]}') == [TEE]
    assert shapes('{"rows": [[1,2],[0,3]], "row_sums": [1,3], "column_sums": [1,2,1]}') == [TEE]
    assert shapes("1\n1\n1\n\n1\n") == [cm.Polyomino([(0, 1)] * 3), cm.Polyomino([(0, 1)])]


@pytest.mark.parametrize(
    "text",
    [
        '{"rows": [[], [2], [0]], "cols": [0, [1], [1]]}',
        "0 2 0\n0 1 1\n",
        "rows\n0\n2\n[]\ncolumns\n[0]\n1\n1\n",
        "width 3\nheight 3\nrows\n\n2\n\ncolumns\n\n1\n1\n",
    ],
)
def test_empty_lines_are_kept_as_zeros(text):
    assert sums(text) == [((0, 2, 0), (0, 1, 1))]


def test_the_sums_of_one_cell():
    assert sums("1\n1\n") == [((1,), (1,))]


def test_many_to_a_file():
    records = [{"row_sums": p.row_sums, "column_sums": p.column_sums} for p in (TEE, ELL)]
    expected = [((1, 3), (1, 2, 1)), ((2, 1, 1), (3, 1))]
    assert sums("\n".join(map(json.dumps, records))) == sums(json.dumps(records)) == expected


def test_a_file_longer_than_a_block():
    rows = "7                   \n" * 15_000
    assert sums(f"rows\n{rows}columns\n3\n") == [((7,) * 15_000, (3,))]
    refusal(f"width 1\nheight 15000\nrows\n{rows}columns\n3\n", "give it to convomino.read_sums")


@pytest.mark.parametrize(
    "text",
    [
        "rows\n3\n1,1\ncolumns\n2\n1\n2\n",
        "2\n3\n3\n1 1\n\n2\n1\n2\n",
        '{"rows": [[3], [1, 1]], "cols": [[2], [1], [2]]}',
        "row_sums,col_sums\n3,2\n1 1,1\n,2\n",
        "3 2\n3\n1 1\n2\n1\n2\n",
        "rows: [[3], [1, 1]]\ncolumns: [[2], [1], [2]]\n",
        "[[3], [1, 1]]\n[[2], [1], [2]]\n",
    ],
)
def test_two_runs_are_never_added_up(text):
    with pytest.raises(cm.NotConvexError, match=r"row 2 .*top.*\[1, 1\].*not convex"):
        sums(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 -3 2\n2 3\n", "line 1: row 2 .*-3, which is negative"),
        ("1 3 2\n2 3.5\n", r"line 2: column 2 .*'3.5' is no whole number"),
        ("1,,2\n2,3\n", "row 2 .*missing"),
        ('{"rows": [1, 2.5], "cols": [1]}', "row 2 .*2.5 is no whole number"),
        ('{"rows": [1, null], "cols": [1]}', "row 2 .*None"),
        ('{"rows": [1, true], "cols": [1]}', "row 2 .*True"),
        ('{"row_sums": [1, -1], "column_sums": [1]}', "row 2 .*bottom.*negative"),
        ("row_sums,col_sums\n1,2\n,1\n2,\n", "line 3: row 2 .*missing"),
        ("row_sums,col_sums\n1,2,3\n", "line 2: .*line up"),
        (NON.removesuffix("3\n"), "2 column sums.* 3 columns"),
        (NON.partition("columns")[0], "0 column sums"),
        (NON.replace("\n3\n2", "\nthree\n2"), "line 7: .*neither"),
        (NON + NON, "come twice"),
        ("4\n3\n1\n3\n2\n\n2\n3\n3\n", "3 row sums.* 4 rows"),
        ('{"row_sums": [1], "column_sums": [1]}\n{"convex": false}\n', "line 2: .*not convex"),
        ('{"row_sums": [1], "column_sums": [1]}\n{"row_sums": [1', "line 2: .*cut off"),
        ('[{"rows": [1], "cols": [1]}, {"rows": [1]}]', "one of the puzzles"),
        ('{"convex": true, "width": 1, "height": 1}\n', "JSON lines with row_sums"),
        ("Dear reader,\nthis is a letter.\n", "no row and column sums"),
        ("1 2 3\n", "no row and column sums"),
        ("", "empty"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ValueError, match=f"^the input: .*{cause}"):
        sums(text)


@pytest.mark.parametrize(
    "data",
    [
        *(written([TEE, ELL], format) for format in [*LOSSLESS, "npy"]),
        "1 1 1\n0 1 0\n",
        "1 0 1\n1 1 1\n",
        "111\n010\n",
        "row,col\n0,0\n0,1\n",
        "[[1,0],[0,1],[1,1],[2,1]]",
        "#.#\n###\n",
    ],
    ids=len,
)
def test_a_file_of_shapes_is_sent_to_read(data):
    with pytest.raises(ValueError, match=r"holds shapes.*convomino.read reads"):
        sums(data)


def test_a_heading_may_repeat_the_size():
    text = "width 3\nheight 2\nrows 2\n3\n3\ncolumns 3\n2\n2\n2\n"
    assert list(read_sums(opened(text))) == [((3, 3), (2, 2, 2))]
    refusal(text, "give it to convomino.read_sums")
    refusal("width 2\nheight 1\nrows 1\n2\ncolumns 2\n1\n1\n", "give it to convomino.read_sums")


def test_clues_padded_to_pairs():
    text = '{"rows": [[0,1], [0,3], [0,2], [0,2]], "cols": [[0,2], [0,3], [0,3]]}'
    assert sums(text) == [SUMS]
    refusal(
        text.replace("[0,1]", "[1,0]").replace("[0,3], [0,2], [0,2]", "[3,0],[2,0],[2,0]"), "sums"
    )
    assert len(warned(text, "may be clues padded with zeros")) == 1
    with pytest.raises(ValueError, match="holds shapes"):
        sums('{"rows": [[0,2], [0,1]], "column_sums": [2, 1]}')


def test_sums_that_count_up_have_no_header():
    assert sums("1 2 3\n1 2 2 1\n") == [((3, 2, 1), (1, 2, 2, 1))]


def test_shapes_whose_numbers_could_be_sums_are_read_with_a_warning():
    square = "rows,cols\n" + "".join(f"{y},{x}\n" for x in (1, 2, 3) for y in (1, 2, 3))
    assert warned(square, "may also be row and column sums")[0].area == 9


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# columns first, then rows\n2 3 3\n1 3 2 2\n", "the columns come first"),
        ("# column and row sums\n1 3 2 2\n2 3 3\n", "the rows were taken first"),
        ("# columns are on the second line\n1 3 2 2\n2 3 3\n", "the rows were taken first"),
        ("# 4 rows, 3 columns; column sums first\n2 3 3\n1 3 2 2\n", "the columns come first"),
        ("# columns, rows\n2 3 3\n1 3 2 2\n", "the columns come first"),
        ("# Zeilen\n1 3 2 2\n# Spalten\n2 3 3\n", "'# Spalten' were taken as columns"),
        ("4 3\n1\n3\n2\n2\n2\n3\n3\n", "the height and the width"),
    ],
)
def test_an_order_in_doubt_is_named(text, cause):
    doubts = []
    assert [puzzle.sums for puzzle in puzzles(opened(text), doubts.append)] == [SUMS]
    assert cause in doubts[0].cause


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1] 1 3 2 2\n[1] 2 3 3\n", r"from R; remove the \[1\]"),
        ("rows: [1] 1 3 2 2\ncols: [1] 2 3 3\n", "from R"),
        ('<?xml version="1.0"?>\n<puzzle><count>1</count></puzzle>', "XML.*two lines of numbers"),
        ("rows:\n  - [1]\ncolumns:\n  - [1]\n", "YAML.*two lines of numbers"),
        ("Hook\n: radky\n1\n3\n2\n2\n: sloupce\n2\n3\n3\n", r"\.g format.*two lines"),
        (",2,3,3\n1,,,\n3,,,\n2,,,\n2,,,\n", "margin of a table.*two lines"),
        ("1,0,0,1\n1,1,1,3\n0,1,1,2\n0,1,1,2\n2,3,3,\n", "margin of a table"),
        ("1\n3\n2\n2\n\n2\n3\n3\n", "two blocks.*put a line `rows`"),
        ("2\n3\n2\n1\n\n2\n4\n2\n", "two blocks"),
        ("4 3\n1 3 2 2\n2 3 3\n", "line 1 may be a size"),
        ("V:\n2 3 3\nH:\n1 3 2 2\n", "'H:' names no axis.*`rows:`"),
        ('{"ver": [1, 3, 2, 2], "hor": [2, 3, 3]}', "'ver', 'hor'.*name them `rows`"),
    ],
)
def test_layouts_that_are_not_read_are_named(text, cause):
    with pytest.raises(ValueError, match=f"^the input: .*{cause}"):
        sums(text)


def test_read_sums_is_public_and_its_pairs_fit_a_family(tmp_path):
    (path := tmp_path / "puzzle.non").write_text(
        "width 3\nheight 2\nrows\n1\n3\ncolumns\n2\n1\n1\n"
    )
    [(rows, columns)] = cm.read_sums(path)
    assert list(cm.Convex(row_sums=rows, column_sums=columns)) == [cm.Polyomino([(0, 3), (0, 1)])]
