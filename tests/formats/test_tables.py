"""Matrices and lists of cells, as spreadsheets save them."""

import io

import numpy as np
import pytest
from files import BAR, DOT, ELL, TEE, outcomes, refusal, shapes

import convomino as cm

CELLS = "1,0\n0,1\n1,1\n2,1\n"
MATRIX = "1,1,1\n0,1,0\n"


@pytest.mark.parametrize(
    "top", ["", "# made today\n", "My shape\n\n", "Shape 1\n", "sep=,\n", "Report,,\n,,\n"]
)
@pytest.mark.parametrize("table", [MATRIX, CELLS, f"x,y\n{CELLS}", f"a,b,c\n{MATRIX}"])
def test_separators_and_titles(top, table):
    for separator in [" ", "  ", ",", ", ", ";", "\t"]:
        assert shapes(top + table.replace(",", separator)) == [TEE], separator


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
    refusal(text, "line 1: .*ambiguous.*--from cells or --from matrix")
    assert shapes(text, format="cells") == [cm.Polyomino([(0, 2)])]
    assert shapes(text, format="matrix") == [cm.Polyomino([(0, 2), (1, 2)])]


def test_a_blank_line_within_one_piece_is_ambiguous():
    text = "0,0\n\n1,0\n2,0\n"
    refusal(text, "line 2: .*one shape or several")
    assert shapes(f"x,y\n{text}") == [BAR]
    assert [p.area for p in shapes(text, format="cells")] == [1, 2]


def test_a_blank_line_within_one_matrix_is_ambiguous():
    text = "0,1,0\n\n1,1,1\n1,1,1\n"
    refusal(text, "line 2: .*one shape or several.*--from matrix")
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
@pytest.mark.parametrize("table", [MATRIX, CELLS])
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
