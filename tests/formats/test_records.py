"""JSON and Python's notation."""

import json

import numpy as np
import pytest
from files import BAR, DOT, ELL, HOOK, TEE, outcomes, refusal, shapes, sure, warned

import convomino as cm

CELLS = "[[1,0],[0,1],[1,1],[2,1]]"


@pytest.mark.parametrize(
    "text",
    [
        CELLS,
        "[(1,0), (0,1), (1,1), (2,1)]",
        "{(1, 0), (0, 1), (1, 1), (2, 1),}",
        "frozenset({(1, 0), (0, 1), (1, 1), (2, 1)})",
        "{{1,0},{0,1},{1,1},{2,1}}",
        "(1,0), (0,1), (1,1), (2,1)",
        "(1,0), (0,1),\n(1,1), (2,1)",
        "(1,0)\n(0,1)\n(1,1)\n(2,1)\n",
        "[1,1,1]\n[0,1,0]\n",
        "[[1,1,1],[0,1,0]]",
        "[[True, True, True], [False, True, False]]",
        "[[1.0,1.0,1.0],[0.0,1e0,0]]",
        '[["1","0"],["0","1"],["1","1"],["2","1"]]',
        '[["11","10"],["10","11"],["11","11"],["12","11"]]',
        '["###", ".#."]',
        '["111", "010"]',
        '[["#","#","#"], [".","#","."]]',
        '[{"x":1,"y":0},{"X":0,"Y":1},{"y":1,"x":1},{x:2,y:1}]',
        f'{{"name": "T", "colour": [255, 0, 0], "cells": {CELLS}}}',
        f'{{"meta": {{"by": "me", "tags": ["new", "small"], "none": []}}, "T": {CELLS}}}',
        '{"rows": 2, "columns": 3, "grid": [[1,1,1],[0,1,0]]}',
        '{"rows": [[6,7],[5,8]], "Width": "3", "height": 2.0, "rank": "12"}',
        '{"boundary": "NWNEEESWSW"}',
        f"tee = {CELLS}  # a tetromino",
        f"const tee = {CELLS};",
        f"// exported\nMy shapes (2 of them)\n```json\n{CELLS}\n```\n",
        "[\n [1, 0], // stem\n [0, 1], /* bar */ [1, 1],\n [2, 1],\n]\n",
        f"! T\n% T\n{CELLS}",
        repr(TEE),
        repr(TEE.to_array()),
        repr(TEE.to_array().astype(np.uint8)),
        str(TEE.to_array().astype(float)),
        repr([tuple(cell) for cell in np.array(TEE.cells())]),
        json.dumps({"rows": TEE.rows}, indent=2),
    ],
)
def test_one_shape(text):
    assert shapes(text) == [TEE]


@pytest.mark.parametrize(
    "form",
    [
        lambda p: p.cells(),
        lambda p: p.to_array().astype(int).tolist(),
        lambda p: p.to_array().tolist(),
        lambda p: {"rows": p.rows},
        lambda p: str(p).splitlines(),
        lambda p: p.boundary(),
    ],
)
@pytest.mark.parametrize("dump", [json.dumps, repr, lambda data: json.dumps(data, indent=1)])
def test_several_shapes(form, dump):
    tee, ell = form(TEE), form(ELL)
    assert shapes(dump([tee, ell])) == [TEE, ELL]
    assert shapes(dump({"pieces": {"T": tee, "L": ell}})) == [TEE, ELL]
    assert shapes(f"{dump(tee)}\n{dump(ell)}\n") == [TEE, ELL]


def test_bare_cells_make_a_shape_a_line():
    assert shapes("(0,0) (1,0) (2,0)\n(1,0) (0,1) (1,1) (2,1)\n") == [BAR, TEE]


def test_other_shapes_settle_what_is_in_doubt():
    domino, corner = cm.Polyomino([(0, 2)]), cm.Polyomino([(0, 2), (1, 2)])
    assert shapes(f"[[[0,0]], [[0,1],[1,1]], {CELLS}]") == [DOT, domino, TEE]
    assert shapes("[[[0,1],[1,1]], [[1,1,1]]]") == [corner, BAR]
    assert shapes("[[1,1,1]]\n[[0,1],[1,1]]") == [BAR, corner]
    assert shapes('{"cells": [[0,1],[1,1]]}') == shapes("[(0,1),(1,1)]") == [domino]
    assert shapes('{"matrix": [[0,1],[1,1]]}') == [corner]
    assert shapes("[[0,0]]") == shapes("[[0,1]]") == [DOT]
    refusal("[[1,1]]", "ambiguous")
    refusal("[[0,0],[1,1]]", "ambiguous")


def test_a_bad_shape_does_not_hide_the_next():
    text = '{"rows": [[0,1],[1,2]]}\n{"rows": [[1,1]]}\n{"rows": []}\n{"rows": [[0,3]]}\n'
    apart, hollow, empty, good = outcomes(text)
    assert "not connected" in apart
    assert "is empty" in hollow
    assert "no cells" in empty
    assert good == BAR
    assert shapes(text.splitlines()[0], split=True) == [DOT, DOT]


def test_a_long_list_spans_chunks():
    cells = [[x, y] for x in range(200) for y in range(100)]
    assert shapes(json.dumps(cells, indent=1)) == [cm.Polyomino([(0, 200)] * 100)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"width": 4, "height": 1, "rows": [[0,3]]}\n', "line 1: the width is given as 4"),
        ('{"width": 3, "height": 2, "rows": [[0,3]]}\n', "line 1: the height is given as 2"),
        ('{"rows": [[0,3]]}\n{"width": 3, "height": 1, "rows": [[0,', "line 2: .*cut off"),
        ('{"rows": [[0,3]]}\n{"wid', "line 2: .*cut off"),
        ('{"rows": [[0,3]]}\n{"width": 3}\n', "line 2: .*is no shape"),
        ('{"rows": [[0,3]]}\nand more\n', "line 2: 'and' is out of place"),
        ('{"version": 2, "rows": [[0,3]]}', "version 2, which is newer"),
        ('{"version": 2, "width": 3, "height": 1, "spans": [[0,3]]}', "version 2, which is newer"),
        ('{"rows": [[0,3]], "rows": [[0,1]]}', "'rows' comes twice"),
        ("{'T': [[1,1,1]], 'T': [[1]]}", "'T' comes twice"),
        ('{"width": 3, "height": 1, "row": [[0,3]]}', "is no shape"),
        ('{"rows": [[0,1,2]]}', "not a pair"),
        ("[[0,0],[2,null]]", "None is no whole number"),
        ("[[0,0],[2,0.5]]", "0.5 is no whole number"),
        ("[[0,0],[2,NaN]]", "no whole number"),
        ("[[0,0],[2,,0]]", "out of place"),
        ("[[0,0],[2,0)]", "does not match"),
        ("[[1,0],[2,0]]]", "out of place"),
        ("[[1 1 ... 1]]", "out of place"),
        ("[[0,0],[1+1,0]]", "out of place"),
        (f"[\n{CELLS},\n[[0,0],[2,0,1]]\n]", "shape 2: item 2"),
        ('{"type": "Polygon", "coordinates": [[[0,0],[2,0],[2,2],[0,0]]]}', "corners"),
        ("[]", "no shapes"),
    ],
)
def test_refusals(text, cause):
    refusal(text, cause)


def test_nothing_is_evaluated(tmp_path):
    refusal(f"[[0,0], open({str(tmp_path / 'made')!r}, 'w')]", "")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("depth", [40, 900, 10**6])
@pytest.mark.parametrize(("start", "end"), ["[]", "()", ('{"a":', "}")])
def test_deep_nesting_meets_a_limit(depth, start, end):
    refusal(start * depth + "1" + end * depth, "nest past the limit of 32", cm.LimitError)


def test_a_small_file_may_hold_a_wide_shape():
    assert shapes('{"rows": [[0, 2000000000]]}')[0].area == 2 * 10**9
    refusal('{"rows": [[0, 20000000000]]}', "width .* limit", cm.LimitError)
    refusal(f"[[0,0],[{'9' * 5000},0]]", "limit", cm.LimitError)


FLAT = HOOK.to_array().astype(int).ravel().tolist()


@pytest.mark.parametrize(
    "text",
    [
        "[1 0 0; 1 1 1; 0 1 1; 0 1 1]",
        "A = [1 0 0\n     1 1 1\n     0 1 1\n     0 1 1];",
        "% a hook\nA = logical([1, 0, 0;  % top\n 1, 1, 1;\n 0, 1, 1;\n 0, 1, 1;]);",
        "BW = logical([1 0 0\n 1 1 1\n 0 1 1\n 0 1 1]);",
        "A = [1 0 0; ...\n 1 1 1; ...\n 0 1 1; 0 1 1];",
        "[1 0; 2 0; 1 1; 2 1; 0 2; 1 2; 2 2; 0 3]",
        f'{{"width": 3, "height": 4, "data": {FLAT}}}',
        f'{{"rows": 4, "cols": "3", "grid": {FLAT}}}',
        f'{{"shape": [4, 3], "data": {FLAT}}}',
        f'{{"w": 3, "h": 4, "layers": [{{"x": 0, "y": 0, "data": {FLAT}}}], "sets": [{{"n": 1}}]}}',
        json.dumps(list(HOOK.boundary())),
        json.dumps({"steps": list(HOOK.boundary().lower())}),
        json.dumps({"x": 4, "y": 0, "shape": HOOK.boundary()}),
        json.dumps((7 * HOOK.to_array()).tolist()),
        '{"outline": [[1,0],[1,2],[0,2],[0,4],[1,4],[1,3],[3,3],[3,0]]}',
        json.dumps({"offsets": HOOK.cells(), "tags": ["a"], "meta": {}}),
    ],
)
def test_shapes_from_games_and_matlab(text):
    assert sure(text) == [HOOK]


def test_flat_lists():
    square, corner = cm.Polyomino([(0, 2), (0, 2)]), cm.Polyomino([(0, 1), (0, 2)])
    assert sure('{"size": 2, "turns": [[1,1,1,1], [1,1,1,0]]}') == [square, corner]
    assert sure('{"size": 2, "pieces": {"I": [1,1,1,1], "J": [1,1,1,0]}}') == [square, corner]
    domino = '{"width": 2, "height": 1, "data": [1, 1]}'
    assert [p.area for p in sure(f'{{"I": {domino}, "T": {CELLS}}}')] == [2, 4]
    short = domino.replace("2", "3")
    assert warned(f'{{"I": {short}, "T": {CELLS}}}', "'I' may hold a shape") == [TEE]
    assert sure("[[2,2],[2,2]]") == [square]
    assert warned("[1,1,1,0]", "one row of a matrix") == [BAR]
    assert warned("[1,1,\n 1,1]", "one row of a matrix")[0].width == 4
    assert warned('{"rotations": [[1,1,1,1], [1,1,1,0]]}', "one row of a matrix")[0].area == 7


@pytest.mark.parametrize(
    ("record", "key"),
    [
        (f'{{"shape": {CELLS}, "spawn": [[0,0],[5,5]]}}', "spawn"),
        (f'{{"cells": {CELLS}, "holes": [[1,1]]}}', "holes"),
        ('{"layout": ["###", ".#."], "wall_kicks": [[0,0],[-1,0]]}', "wall_kicks"),
        (f'{{"cells": {CELLS}, "turns": [{{"cells": [[0,0],[2,0]]}}]}}', "turns"),
        (f'{{"cells": {CELLS}, "filled": [true, true, true, false]}}', "filled"),
        (f'{{"T": {CELLS}, "O": [1,1,1,1]}}', "O"),
        (f'{{"T": {CELLS}, "O": "##\\n##"}}', "O"),
    ],
)
def test_a_key_that_is_left_out_is_named(record, key):
    assert warned(record, f"'{key}' may hold a shape") == [TEE]


def test_two_tables_in_one_record_are_named():
    record = f'{{"id": 1, "body": {CELLS}, "guns": [[0,0],[1,0],[2,0]]}}'
    assert warned(record, r"\['body', 'guns'\]") == [TEE, BAR]


def test_pieces_may_have_the_names_of_axes():
    assert sure('{"X": ["###", ".#."], "Y": ["###", "..."]}') == [TEE, BAR]
    assert sure('{"x": {"boundary": "NESW"}, "y": {"boundary": "NESW"}}') == [DOT, DOT]


def test_a_key_that_speaks_of_rows_and_columns_is_named():
    for record in f'{{"order": "row, col", "cells": {CELLS}}}', f'{{"row_col": {CELLS}}}':
        assert warned(record, "may mean rows and columns") == [TEE]


def test_semicolons_in_nested_lists_are_ambiguous():
    refusal("[[1; 1; 1]; [0; 1; 0]]", "';' is ambiguous")
    assert sure("[(0, 0); (1, 0); (2, 0)]") == [BAR]


def test_rotations_that_are_matrices_give_no_warning():
    assert sure('{"rotations": [[[1,1,1,0], [0,1,0,0]], [[0,0,0,0], [0,1,1,1]]]}') == [TEE, BAR]


@pytest.mark.parametrize("cell", ["T", "#", "1"])
def test_an_empty_string_is_an_empty_square(cell):
    rows = [[cell * filled for filled in row] for row in np.pad(HOOK, 1).tolist()]
    assert sure(json.dumps(rows)) == sure(json.dumps({"name": "hook", "shape": rows})) == [HOOK]


def test_keys_that_only_sound_like_something_else():
    assert sure(f'{{"original": {CELLS}, "centered": {CELLS}}}') == [TEE, TEE]
    assert sure(f'{{"size": 2, "color": [255, 0, 0, 255], "layout": {CELLS}}}') == [TEE]
    assert sure('{"size": 2, "matrix": [[1,1,1,0], [0,1,0,0]]}') == [TEE]


def test_rows_stay_rows_when_other_pairs_are_a_matrix():
    text = '{"rows": [[1,2],[0,3]]}\n[[1,0],[1,0],[1,1]]'
    assert sure(text, format="matrix") == [TEE, ELL]
