"""Grids of letters, as people type them."""

import pytest
from files import BAR, DOT, ELL, TEE, outcomes, refusal, shapes, sure, warned

import convomino as cm


@pytest.mark.parametrize("cell", [*"#XxOo*@1+%NLSW2", "█", "■", "⬛", "🟥", "●"])
def test_any_usual_letters(cell):
    picture = "###\n.#.\n\n#.\n#.\n##\n"
    for empty in " .0_-·□⬜":
        assert shapes(picture.replace("#", cell).replace(".", empty)) == [TEE, ELL], empty


@pytest.mark.parametrize(
    "text",
    [
        "###\n.#",
        "###\n #\n",
        "XxX\n x\n",
        "\n\n   ###   \n    #\n\n\n",
        ".....\n.###.\n..#..\n.....\n",
        "\t###\n\t #\n",
        "# # #\n. # .\n",
        "  X X X\n  . X .\n",
        "X,X,X\n,X,\n",
        "x;x;x\n;x\n",
        "#\t#\t#\n\t#\n",
        "1,1,1\n,1,\n",
        '"X","X","X"\n"","X",""\n',
        "██████\n· ██·\n",
        "######\n. ##.\n",
        "⬛\ufe0f⬛\ufe0f⬛\ufe0f\n⬜\ufe0f⬛\ufe0f⬜\ufe0f\n",
    ],
)
def test_layouts(text):
    assert shapes(text) == [TEE]


@pytest.mark.parametrize("rows", ["###\n.#.\n", "XXX\n X\n", "111\n010\n", "111\n 1\n"])
@pytest.mark.parametrize(
    "top",
    [
        "# the T tetromino",
        "#tetromino",
        "# 1",
        "# 0",
        "# T",
        "!Name: T\n!",
        "// from a book",
        "% from a book",
        "; from a book",
        "Tetromino",
        "Shape 1:",
        "T:",
        "2 3",
        "3x2",
        "2024-01-02",
        "### 1 ###",
        "[Shapes]",
        "My shapes\n=========\n",
        "My shapes\n---------",
        "My shapes\n\nThe first",
        "News\n",
        "#\n# A frame\n#",
        "##########\n# A frame\n# of two lines\n##########\n",
        "# -----\n# A rule\n# -----",
        "```text",
        "Größe: drei mal zwei",
        "形状",
    ],
)
def test_comments_and_titles(top, rows):
    assert shapes(f"{top}\n{rows}") == [TEE]


@pytest.mark.parametrize(
    "text",
    [
        "# 1\n111\n 1 \n\n# 2\n1 \n1 \n11\n\n# end\n",
        "# 0\n###\n.#.\n# 1\n#.\n#.\n##\n",
        "#0\n###\n.#.\n\n#1\n#.\n#.\n##\n",
        "T\n###\n #\n\nL\n#\n#\n##\n",
        "1\nXXX\n X\n\n2\nX\nX\nXX\n",
        "T tetromino\n###\n #\nL tetromino\n#\n#\n##\n",
        "TTT\n T\n\nL\nL\nLL\n",
        "###\n #\n---\n#\n#\n##\n",
        "###\n #\n  \n\t\n#\n#\n##\n",
        "2\n\n###\n #\n\n#\n#\n##\n",
        "XXX  # three\n X\n\nX // one\nX\nXX\n",
        "###\n# a remark\n.#.\n\n#.\n#.\n##\n",
    ],
)
def test_several_shapes(text):
    assert shapes(text) == [TEE, ELL]


def test_a_hash_alone_is_a_cell():
    assert shapes("# 1\n#\n\n# 2\n###\n") == [DOT, BAR]
    assert shapes("# 1\n#\n# 2\n#\n") == [DOT, DOT]
    assert shapes("###\n\nXXX\n X\n") == [BAR, TEE]
    assert outcomes("# #\n###\n") == ["row 1 has a gap (counting from 1 at the top)"]
    assert outcomes("1 1\n111\n") == ["row 1 has a gap (counting from 1 at the top)"]


def test_shapes_may_each_have_their_own_digit_or_letter():
    assert shapes("999\n 9\n\n888\n\nA\nA\nAA\n") == [TEE, BAR, ELL]


def test_pieces_side_by_side():
    text = "OOO  O\n O   O   O\n     OO\n"
    with pytest.raises(cm.NotConvexError, match=r"not connected.* 3 pieces.*split=True"):
        shapes(text)
    assert shapes(text, split=True) == [TEE, ELL, DOT]
    assert shapes("#.\n.#\n", split=True) == [DOT, DOT]
    assert shapes("# #\n", split=True) == [DOT, DOT]


@pytest.mark.parametrize(
    ("text", "shape"), [("# # #\n", BAR), ("X X X\n  X\n", TEE), (" O\n O\n O O\n", ELL)]
)
def test_a_space_between_all_cells_is_not_guessed(text, shape):
    refusal(text, 'not connected.*format="spaced".*split=True', cm.NotConvexError)
    assert shapes(text, format="spaced") == [shape]


def test_other_gaps_suggest_no_spaced_grid():
    for text in "X  X\n", "XX X\n", "X.X\n", "X\n X\n", "X . X\n":
        [reason] = outcomes(text)
        assert "not connected" in reason
        assert "spaced" not in reason


def test_an_error_names_the_file_the_shape_the_line_and_the_cause(tmp_path):
    (path := tmp_path / "mine.txt").write_text("##\n\n###\n###\n#.#\n")
    with pytest.raises(cm.NotConvexError, match=r"mine.txt: shape 2 \(line 3\): row 3 has a gap"):
        cm.read(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("###\n#?#\n", r"line 2: .*'\?' besides '#'"),
        ("#x#\n###\n", "line 1: .*'x' besides '#'"),
        ("#oo\n###\n", "line 1: .*'o' besides '#'"),
        ("XXX\nOXO\n", "line 2: .*'O' besides 'X'"),
        ("AAA\nBBB\n", "line 2: .*'B' besides 'A'"),
        ("PPFFW\nIIIII\n", "line 1"),
        ("###\n.#.\nand so on\n", "line 3"),
        ("###\n.#.\n\nand so on\n", "line 4: .*no shape follows"),
        ("XXX\n.X.\n\nXX\n\nNNESSW\n\nX\n", "line 6"),
        ("###\n.#.\n\n##\n\nNNESSW\n\n#\n", "line 6"),
        ("# the first\n##\n# more of it\n##\n", "line 3: .*may or may not start another shape"),
        ("##.\n.##\n\n##.\n.#", "line 5: .*cut off"),
        ("...\n...\n", "no cells"),
        ("# only a comment\n", "no shapes"),
        ("Dear reader,\nthis is a letter.\n", "line 1: .*no format"),
    ],
)
def test_refusals(text, cause):
    refusal(text, cause)


def test_a_young_diagram_of_empty_boxes():
    assert shapes("□\n□\n□□\n") == shapes("□\n□\n□ □\n") == [ELL]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("+--+--+\n|  |  |\n+--+--+\n", "lines round the cells"),
        ("┌─┬─┐\n│ │ │\n└─┴─┘\n", "lines round the cells"),
        (" _ _\n|_|_|\n", "lines round the cells"),
        ("[][][]\n[]\n", "lines round the cells"),
        ("#N T\nx = 3, y = 2, rule = B3/S23\n3o$bo!\n", "Life RLE"),
        ("3o$bo!\n", "Life RLE"),
    ],
)
def test_drawings_that_are_not_read_are_named(text, cause):
    refusal(text, cause)


def test_invert():
    for text in "#####\n#...#\n##.##\n#####\n", "0 0 0\n1 0 1\n", '["...", "#.#"]', "000\n101\n":
        assert shapes(text, invert=True) == [TEE]
    for text in "NESW\n", "x,y\n0,0\n", '{"rows": [[0,1]]}':
        refusal(text, "only an image.* can be inverted", invert=True)


@pytest.mark.parametrize(
    "names",
    [
        ("tee", "ell"),
        ("T", "L"),
        ("TEE", "ELL"),
        ("t4", "l4"),
        ("big T", "l-piece"),
        ('"T"', '"L"'),
        ("== T ==", "== L =="),
    ],
)
@pytest.mark.parametrize("cell", "X#o1")
@pytest.mark.parametrize("gap", ["\n", ""])
@pytest.mark.parametrize("split", [False, True])
def test_a_name_above_each_grid(names, cell, gap, split):
    text = f"{{}}\n{TEE}\n{gap}{{}}\n{ELL}\n".replace("#", cell).format(*names)
    assert shapes(text, split=split) == [TEE, ELL]


def test_a_name_may_be_the_letter_for_cells():
    assert sure("T\nXXX\n.X.\n\nX\nX.\nX.\nXX\n") == [TEE, ELL]
    assert sure("1\n111\n010\n\n2\n10\n10\n11\n") == [TEE, ELL]
    assert sure("X1\nXXX\n.X.\n\nXen\nX..\nX..\nXX.\n") == [TEE, ELL]
    assert warned("T\nTTT\n.T.\n\nI\nIII\n", "taken as its name") == [TEE, BAR]
    assert sure("L\nL\nLL\n") == [ELL]
    assert sure("1\nXXX\n X\n\nX\nX\nXX\n") == [TEE, ELL]


@pytest.mark.parametrize("top", ["x = 3, y = 2", "# ----------"])
def test_lines_that_look_like_something_else(top):
    assert shapes(f"{top}\n###\n.#.\n") == shapes(f"{top}\n111\n010\n") == [TEE]
