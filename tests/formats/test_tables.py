"""Matrices and lists of cells, as spreadsheets save them."""

import io

import numpy as np
import pandas as pd
import pytest
from files import BAR, DOT, ELL, HOOK, TEE, outcomes, refusal, shapes, sure, warned

import convomino as cm

CELLS = "1,0\n0,1\n1,1\n2,1\n"
MATRIX = "1,1,1\n0,1,0\n"


@pytest.mark.filterwarnings("ignore:.*was not used")
@pytest.mark.parametrize(
    "top", ["", "# made today\n", "My shape\n\n", "Shape 1\n", "sep=,\n", "Report,,\n,,\n"]
)
@pytest.mark.parametrize("table", [MATRIX, CELLS, f"x,y\n{CELLS}", f"a,b,c\n{MATRIX}"])
def test_separators_and_titles(top, table):
    for separator in [" ", "  ", ",", ", ", ";", "\t"]:
        assert shapes(top + table.replace(",", separator)) == [TEE], separator


@pytest.mark.filterwarnings("ignore:.*'remark' was not used")
@pytest.mark.parametrize(
    "text",
    [
        "111\n010\n",
        "1.0,1.0,1.0\n0.0,1.0,0.0\n",
        "1. 1. 1.\n0. 1. 0.\n",
        "TRUE,TRUE,TRUE\nFALSE,TRUE,FALSE\n",
        '"1","1","1"\n"0","1","0"\n',
        "1,1,1,\n0,1,0,\n,,,\n",
        "2 3\n1 1 1\n0 1 0\n",
        "1 1 1 # top\n0 1 0\n",
        "4\n1 0\n0 1\n1 1\n2 1\n",
        "11 10\n10 11\n11 11\n12 11\n",
        "0,\u22121\n-1,0\n0,0\n\uff11,0\n",
        "Y ,X\n0,1\n1,0\n1,1\n1,2\n",
        "cell_y,cell_x\n0,1\n1,0\n1,1\n1,2\n",
        "3 x 2\n1 1 1\n0 1 0\n",
        "row,col\n0,0\n0,1\n0,2\n1,1\n",
        ",x,y\n0,1,0\n1,0,1\n2,1,1\n3,2,1\n",
        "id,x,y\n1,1,0\n2,0,1\n3,1,1\n4,2,1\n",
        'x,y,remark\n1,0,"a, b"\n\n0,1,\n1,1\n2,1,c\n',
        "x,y\n-,-\n1,0\n0,1\n1,1\n2,1\n",
        "x,y,filled\n0,0,0\n1,0,1\n2,0,0\n0,1,1\n1,1,1\n2,1,1\n",
        f"# x,y\n{CELLS}",
        f"# cells as x and y\n{CELLS}",
        f"# x and y\n{CELLS}",
        f"Cells as x and y\n{CELLS}",
        f"{CELLS}1,1\n",
    ],
)
def test_spellings(text):
    assert shapes(text) == [TEE]


@pytest.mark.parametrize("array", [TEE.to_array(), TEE.cells()])
@pytest.mark.parametrize("header", ["", "made by NumPy"])
def test_savetxt(array, header):
    np.savetxt(file := io.BytesIO(), array, header=header)
    assert shapes(file.getvalue()) == [TEE]


@pytest.mark.parametrize(
    "text",
    [
        "1 1 1\n0 1 0\n\n1 0\n1 0\n1 1\n",
        "First\n1 1 1\n0 1 0\n\nSecond\n1 0\n1 0\n1 1\n",
        "# 1\n1 1 1\n0 1 0\n# 2\n1 0\n1 0\n1 1\n",
        f"# 1\n{CELLS}# 2\n0,0\n1,0\n0,1\n0,2\n",
        f"{CELLS}\n0,0\n1,0\n0,1\n0,2\n",
        f"{CELLS}\n10,0\n11,0\n10,1\n10,2\n",
        f"x,y\n{CELLS}\n0,0\n1,0\n0,1\n0,2\n",
        f"x,y\n{CELLS}x,y\n0,0\n1,0\n0,1\n0,2\n",
        "shape,x,y\nT,1,0\nL,0,0\nT,0,1\nT,1,1\nT,2,1\nL,1,0\nL,0,1\nL,0,2\n",
        "id,x,y\n7,1,0\n7,0,1\n7,1,1\n7,2,1\n8,0,0\n8,1,0\n8,0,1\n8,0,2\n",
    ],
)
def test_several_shapes(text):
    assert shapes(text) == [TEE, ELL]


def test_matrices_of_ones():
    assert shapes("1 1 1\n") == shapes("1,1,1\n") == [BAR]
    assert shapes("1\n") == [DOT]
    assert shapes("1\n1\n1\n") == [BAR.rotate()]
    assert shapes("1 1\n1 1\n") == [cm.Polyomino([(0, 2), (0, 2)])]
    assert shapes("1 " * 3000 + "\n") == [cm.Polyomino([(0, 3000)])]


@pytest.mark.parametrize("text", ["0,1\n1,1\n", "0 1\n1 1\n", "[[0,1],[1,1]]"])
def test_two_columns_of_bits_are_ambiguous(text):
    refusal(text, 'line 1: .*ambiguous.*format="cells" or format="matrix"')
    assert shapes(text, format="cells") == [cm.Polyomino([(0, 2)])]
    assert shapes(text, format="matrix") == [cm.Polyomino([(0, 2), (1, 2)])]


def test_a_blank_line_within_one_piece_is_ambiguous():
    text = "0,0\n\n1,0\n2,0\n"
    refusal(text, "line 2: .*one shape or several")
    assert shapes(f"x,y\n{text}") == [BAR]
    assert [p.area for p in shapes(text, format="cells")] == [1, 2]


def test_a_blank_line_within_one_matrix_is_ambiguous():
    text = "0,1,0\n\n1,1,1\n1,1,1\n"
    refusal(text, 'line 2: .*one shape or several.*format="matrix"')
    assert [p.area for p in shapes(text, format="matrix")] == [1, 6]
    assert shapes(f"{MATRIX}\n1,1,1\n") == [TEE, BAR]
    assert shapes("0,1,1\n0,1,0\n\n1,1,1\n0,1,0\n")[1] == TEE


def test_rows_on_request():
    assert shapes("1,2\n0,3\n", format="rows") == [TEE]


def test_far_cells_need_no_grid():
    assert shapes(f"x,y\n{10**17},5\n{10**17 + 1},5\n{10**17 + 2},5\n") == [BAR]
    assert "not connected" in outcomes(f"0,0\n{10**17},{-(10**17)}\n")[0]
    refusal(f"0,0\n{10**30},0\n", "line 2: .*limit", cm.LimitError)
    refusal(f"0,0\n1{'0' * 5000},0\n", "line 2: .*limit", cm.LimitError)


@pytest.mark.parametrize(
    "slip", ["n/a", "NaN", "inf", "#DIV/0!", "about 1", "1.5", "(1)", "1-", ""]
)
@pytest.mark.parametrize("table", [MATRIX, "1,0\n1,1\n0,1\n2,1\n"])
def test_a_slip_in_the_first_row_is_no_title(slip, table):
    refusal(slip + table[1:], "line 1: ")
    refusal(f"x,y\n{slip}{CELLS[1:]}", "line 2: ")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,1,1\n0,1,0\n0,1\n", "row 3 of the matrix has length 2"),
        ("1,1,1\n0,2,0\n", "row 2 has 2 in column 2"),
        (f"{CELLS}3\n", "item 5 of the cells"),
        (f"{MATRIX}\nThe end\n", "line 4: .*no shape follows"),
        ("x,y\n", "no shapes"),
        ("x,y\n0,0,1\n", "line 2: .*more values"),
        ("x,y,x\n0,0,1\n", "once each"),
        ("x,y,z\n0,0,0\n0,0,1\n", "line 3: .*flat"),
        ("x,y,which\n0,0,a\n1,0,a\n0,0,b\n", "line 4: .*twice"),
    ],
)
def test_refusals(text, cause):
    refusal(text, cause)


@pytest.mark.parametrize(
    "text",
    [
        ",0,1,2\n0,1,0,0\n1,1,1,1\n2,0,1,1\n3,0,1,1\n",
        "0,1,2\n1,0,0\n1,1,1\n0,1,1\n0,1,1\n",
        "0,1,0,0\n1,1,1,1\n2,0,1,1\n3,0,1,1\n",
        "   0  1  2\n0  1  0  0\n1  1  1  1\n2  0  1  1\n3  0  1  1\n",
        ",0,1,2\n0,1.0,,\n1,1.0,1.0,1.0\n2,,1.0,1.0\n3,,1.0,1.0\n",
        ";0;1;2\n0;1,0;0,0;0,0\n1;1,0;1,0;1,0\n2;0,0;1,0;1,0\n3;0,0;1,0;1,0\n",
        "y,5,6,7\n3,1,0,0\n2,1,1,1\n1,0,1,1\n0,0,1,1\n",
        ",A,B,C\np,1,0,0\nq,1,1,1\nr,0,1,1\ns,0,1,1\n",
        '"","V1","V2","V3"\n"1",1,0,0\n"2",1,1,1\n"3",0,1,1\n"4",0,1,1\n',
        '"V1" "V2" "V3"\n"1" 1 0 0\n"2" 1 1 1\n"3" 0 1 1\n"4" 0 1 1\n',
        "     [,1] [,2] [,3]\n[1,] 1 0 0\n[2,] 1 1 1\n[3,] 0 1 1\n[4,] 0 1 1\n",
        "A =\n\n  4x3 logical array\n\n  1  0  0\n  1  1  1\n  0  1  1\n  0  1  1\n",
        "255 0 0\n255 255 255\n0 255 255\n0 255 255\n",
        ",0,1\n" + "".join(f"{i},{x},{y}\n" for i, (x, y) in enumerate(HOOK.cells())),
    ],
)
def test_matrices_from_pandas_r_and_matlab(text):
    assert sure(text) == [HOOK]


def test_a_title_is_not_taken_for_the_header_of_an_index():
    assert sure("T1\n0 0\n1 0\n2 0\n") == [BAR]
    assert sure("My nice shape\n0 1 1 1\n1 1 1 0\n")[0].width == 4
    assert sure("2 3\n0 1 0\n1 1 1\n") == [TEE.rotate(2)]


def test_the_header_that_pandas_gives_two_columns_may_be_a_cell():
    assert warned("0,1\n1,0\n1,1\n2,1\n", "header=False") == [TEE]


def test_the_separator_is_the_same_throughout():
    assert sure("name,x,y\na; b,0,0\na; b,1,0\na; b,2,0\n") == [BAR]
    assert sure("name;x;y\na, b;0;0\na, b;1;0\na, b;2,0;0\n") == [BAR]
    assert sure("x\ty\tnote\n0\t0\ta,b;c\n1\t0\td\n2\t0\te,f\n") == [BAR]


@pytest.mark.parametrize(
    "text",
    [
        "2\n2 3\n1 1 1\n0 1 0\n3 2\n1 0\n1 0\n1 1\n",
        "2\n\n3 2\n1 1 1\n0 1 0\n\n2 3\n1 0\n1 0\n1 1\n",
        "4\n1 0\n0 1\n1 1\n2 1\n4\n0 0\n1 0\n0 1\n0 2\n",
        "2\n3 2\n###\n.#.\n2 3\n#.\n#.\n##\n",
        "2\n3 2\n111\n010\n2 3\n10\n10\n11\n",
        "2\n3x2\n111\n010\n2x3\n10\n10\n11\n",
    ],
)
def test_lines_with_sizes_part_shapes(text):
    assert sure(text) == [TEE, ELL]


def test_points_on_an_outline():
    points = "0 0\n0 1\n1 1\n2 1\n3 1\n3 0\n2 0\n1 0\n"
    assert sure(points, format="outline") == sure("5 5\n8 5\n8 6\n5 6", format="outline") == [BAR]
    assert warned(points, "may be an outline")[0].area == sure(points, format="cells")[0].area == 8
    assert warned(f"{points}0 0\n", 'may be an outline.*format="outline"')[0].area == 8
    refusal("0 0\n3 0\n3 3\n0 3\n0 0\n", 'may be an outline.*format="outline" or format="cells"')
    refusal("0 0\n3 0\n3 3\n0 3\n", r"read as cells \(x, y\).*format= .*outline", cm.NotConvexError)
    refusal("0 0\n3 0\n3 3\n1 2\n", "parallel to the axes", format="outline")
    refusal(f"0 0\n{10**17} 0\n{10**17} 1\n0 1\n", "limit", cm.LimitError, format="outline")


def test_row_lengths_are_not_read():
    for text in "4 3 1\n", "[4, 3, 1]", "[[4, 3, 1], [2, 1]]", "3,3,3\n":
        refusal(text, "row lengths.*partition")
    assert warned("3,2\n", "row lengths") == warned("[3, 2]", "row lengths") == [DOT]


def test_a_matrix_that_matlab_printed_in_parts():
    refusal("Columns 1 through 3\n\n1 1 1\n0 1 1\n\nColumn 4\n\n1\n1\n", "several parts")


def test_a_failed_guess_says_how_the_file_was_read():
    refusal("1,1,1\n0,1\n", r"\(read as csv\); format= names another format$")
    refusal("1,1,1\n0,1\n", "has length 2, not 3$", format="csv")


def test_a_matrix_of_one_column_is_not_taken_for_cells():
    assert sure('"","V1"\n"1",1\n"2",1\n"3",1\n') == [BAR.rotate()]
    for text in '"x"\n"1" 1\n"2" 1\n"3" 1\n', "  x\n1 1\n2 1\n3 1\n", '"V1"\n1\n1\n1\n':
        assert sure(text) == [BAR.rotate()]


def test_the_size_of_a_square_is_no_row():
    assert [p.area for p in sure("3\n2 2\n##\n#.\n1 1\n#\n2 2\n##\n##\n")] == [3, 1, 4]


def test_a_header_settles_the_separator():
    assert sure("x;y;rgba\n0;0;9,8,7,6\n1;0;9,8,7,6\n2;0;9,8,7,6\n") == [BAR]


@pytest.mark.parametrize(
    "text",
    [
        "0,True,True\n1,True,False\n",
        "0,1.0,1.0\n1,1.0,0.0\n",
        ",Unnamed: 0,0,1\n0,0,True,True\n1,1,True,False\n",
        '"","V1","V2"\n"1",1,1\n"2",1,0\n',
    ],
)
def test_the_index_of_a_small_matrix(text):
    assert sure(text, format="matrix") == [cm.Polyomino([(0, 1), (0, 2)])]


def test_small_tables_from_pandas_and_r():
    assert sure(",A\n1,1\n2,1\n3,1\n") == [BAR.rotate()]
    assert sure("0,1,2\nTrue,True,True\n") == sure("0,1,2\n1.0,1.0,1.0\n") == [BAR]
    assert sure(",Unnamed: 0,0,1,2\n0,0,1,1,1\n1,1,0,1,0\n") == [TEE]
    refusal('"","V1","V2"\n"1",1,1\n"2",1,0\n', "ambiguous")  # and not sums


def test_a_value_that_is_missing_in_r_is_named():
    with pytest.raises(ValueError, match="line 2: 'NA' is no whole number"):
        shapes('"","V1","V2","V3"\n"1",1,1,NA\n"2",NA,1,1\n')


def test_the_number_of_shapes_is_no_size():
    text = "3\n2 2\n1 1\n1 1\n2 2\n1 1\n1 0\n3 2\n0 1 1\n1 1 0\n"
    assert [p.area for p in sure(text)] == [4, 3, 4]


def test_a_size_on_two_lines():
    assert sure("3\n2\n#.\n#.\n##\n") == [ELL]


def test_an_index_counts_on_past_blank_lines():
    table = ",0,1,2\n\n0,1,1,1\n,,,\n1,0,1,0\n"
    assert sure(f"{table}\nSecond\n{table}\n1,1,1\n") == [TEE, TEE, BAR]


@pytest.mark.parametrize(
    "top", ["# rows, columns", "rows;cols", "# row, col, value", "# x, y", "% t, i, j", "Rows Cols"]
)
@pytest.mark.parametrize("size", ["", "4,3\n"])
def test_words_about_axes_above_a_matrix_are_no_header(top, size):
    assert sure(f"{top}\n{size}1,0,0\n1,1,1\n0,1,1\n0,1,1\n") == [HOOK]
    assert sure(f"{top}\n{size}{HOOK}\n") == sure(f"{top}\n{HOOK.boundary()}\n") == [HOOK]


def test_a_comment_that_may_be_a_header_names_the_other_reading():
    text = f"# rows, columns\n{CELLS}"
    assert warned(text, 'taken as a header.*format="xy"') == [TEE.rotate(-1)]
    assert sure(text, format="xy") == sure(f"i,j\n{CELLS}", format="xy") == [TEE]
    assert sure("# rows, columns\n1,0\n1,0\n1,1\n") == [ELL]


def test_the_last_of_several_headers_counts():
    assert sure(f"# rows, columns\nr, c\nx,y\n{CELLS}") == [TEE]


def test_a_short_line_is_a_header_only_above_labels():
    step = cm.Polyomino([(1, 4), (0, 3)])
    assert sure("a,b,c\n1,1,1,0\n0,1,1,1\n") == [step]
    assert warned("a,b,c\n0,1,1,1\n1,1,1,0\n", "taken as a title.*index") == [step.reflect()]
    for text in "a,b,c\n1,1,1,1\n2,0,1,0\n", "   a  b  c\n0  1  1  1\n1  0  1  0\n":
        assert sure(text) == [TEE]


@pytest.mark.parametrize("values", [[1, 1, 1], [0, 1, 1, 1], [True] * 3, [1.0, 1.0, 1.0, 0.0]])
@pytest.mark.parametrize("name", [0, "mask"])
def test_a_data_frame_of_one_column(values, name):
    frame = pd.DataFrame({name: values})
    options = {}, {"sep": "\t"}, {"index": False}, {"index_label": "index"}
    saved = [frame.to_csv(**chosen) for chosen in options]
    for text in *saved, frame.to_string(), frame.to_json(orient="split"):
        assert sure(text) == [BAR.rotate()], text


@pytest.mark.parametrize(
    "text", [f"{CELLS}0,1\n", f"x;y\n0,1\n{CELLS}", "[[0,1],[1,1],[2,1],[1,0],[0,1]]"]
)
def test_a_pair_that_comes_twice_is_named(text):
    assert warned(text, r'\(0, 1\) comes twice.*format="rows"') == [TEE]


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_a_line_break_within_quotes(separator):
    text = 'x,y,note\n0,0,"moved|from\n5,0\n\n""here"""\n1,0,"b"\n2,0,c\n'
    assert sure(text.replace(",", separator)) == [BAR]
    assert sure('"x\n(px)","y\n(px)"\n0,0\n1,0\n2,0\n'.replace(",", separator)) == [BAR]


@pytest.mark.filterwarnings("ignore:.*was not used")
def test_a_stray_quote_swallows_no_row():
    for notes in ['5"', '6"', ""], ['"a', "b", "c"], ["red", '"', '"']:
        assert shapes("x,y,n\n" + "".join(f"{x},0,{n}\n" for x, n in enumerate(notes))) == [BAR]
    assert shapes('# the "first\n0,0\n1,0 # a "b\n2,0\n') == [BAR]


def test_a_whole_line_in_quotes():
    for separator in ", ":
        assert sure('"1,1,1"\n"0,1,0"\n'.replace(",", separator)) == [TEE]


def test_joined_files_may_each_have_a_title():
    assert sure(f"Shape 1\nx,y\n{CELLS}\nShape 2\nx,y\n0,0\n1,0\n2,0\n") == [TEE, BAR]
    assert sure(f"tile_x,tile_y\n{CELLS}\n10,0\n11,0\n12,0\n") == [TEE, BAR]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,0 1,0 2,0\n0,0 0,1\n", "cells on one line; give a cell a line"),
        ("0 0, 1 0, 2 0\n", "cells on one line"),
        ("a 0 0\nb 1 0\n", "no header; add one"),
        ("p1,1,2\np2,2,2\np3,2,1\n", "no header; add one"),
        ("<shape><cell x='0' y='0'/></shape>", "XML.*JSON, CSV or a grid"),
        ("cells:\n  - [0, 0]\n  - [1, 0]\n", "YAML.*JSON, CSV or a grid"),
        ("- x: 0\n  y: 1\n", "YAML"),
    ],
)
def test_layouts_that_are_not_read_are_named(text, cause):
    refusal(text, cause)
