import copy
import pickle
import weakref
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given

from convomino import LimitError, NotConvexError, Polyomino
from convomino._corners import Corners
from convomino._shapes.measures import CORNERS
from convomino._shapes.runs import Runs

import oracle
from strategies import polyominoes

EXAMPLE = Polyomino([(1, 4), (1, 4), (0, 2)])


def subsets(width, height):
    cells = list(product(range(width), range(height)))
    return [set(chosen) for n in range(1, len(cells) + 1) for chosen in combinations(cells, n)]


def test_the_example():
    p = EXAMPLE
    assert (p.width, p.height, p.area, p.perimeter, p.semiperimeter) == (4, 3, 8, 14, 7)
    assert (p.row_sums, p.column_sums) == ((3, 3, 2), (1, 3, 2, 2))
    assert p.boundary() == "NNWNEESEESSWWW"
    assert str(p) == "##..\n.###\n.###"
    assert np.asarray(p, dtype=int).tolist() == [[1, 1, 0, 0], [0, 1, 1, 1], [0, 1, 1, 1]]


def test_every_set_of_cells_is_judged_as_the_oracle_does():
    for cells in subsets(4, 3):
        grid = [[(x, y) in cells for x in range(4)] for y in (2, 1, 0)]
        for make, source in ((Polyomino.from_cells, cells), (Polyomino.from_array, grid)):
            if oracle.is_convex(cells):
                assert make(source).rows == oracle.rows_of(cells)
            else:
                cause = "not connected" if len(oracle.pieces(cells)) > 1 else "has a gap"
                with pytest.raises(NotConvexError, match=cause):
                    make(source)


def test_every_stack_of_rows_is_judged_as_the_oracle_does():
    for rows in product(combinations(range(5), 2), repeat=4):
        if oracle.is_convex(cells := oracle.cells_of(rows)):
            assert Polyomino(rows).rows == oracle.rows_of(cells)
        else:
            with pytest.raises(NotConvexError):
                Polyomino(rows)


def test_pieces_equal_the_oracles():
    for grid in np.random.default_rng(1).random((200, 9, 11)) < 0.55:
        cells = {(x, -1 - row) for row, x in np.argwhere(grid).tolist()}
        found = [
            {(x, y) for y, left, right in zip(*piece[:3], strict=True) for x in range(left, right)}
            for piece in Runs.from_grid(grid).pieces()
        ]
        assert sorted(map(sorted, found)) == sorted(map(sorted, oracle.pieces(cells)))


@given(polyominoes())
def test_measures_follow_their_definitions(p):
    cells = oracle.cells_of(p.rows)
    assert p.area == len(cells) == len(p.cells())
    assert p.perimeter == sum(len(oracle.neighbours(cell) - cells) for cell in cells)
    assert p.column_sums == tuple(sum(x == i for x, _ in cells) for i in range(p.width))
    assert p.row_sums == tuple(sum(y == i for _, y in cells) for i in range(p.height))


def test_the_corners_decide_the_families():
    for rows in oracle.with_semiperimeter("convex", 7):
        p, cells = Polyomino(rows), oracle.cells_of(rows)
        sw, se, nw, ne = ((x, y) in cells for y in (0, p.height - 1) for x in (0, p.width - 1))
        assert (
            p._scan(CORNERS)
            == sw * Corners.SW + se * Corners.SE + nw * Corners.NW + ne * Corners.NE
        )
        assert p.is_directed is sw
        assert p.is_parallelogram is (sw and ne)
        assert p.is_stack is (sw and se)
        assert p.is_ferrers is (sw and se and nw)


def test_the_canonical_image_is_the_least_that_lies_flat():
    for rows in oracle.with_semiperimeter("convex", 8):
        cells, images = oracle.cells_of(rows), []
        for a, b in product((1, -1), repeat=2):
            images.append(oracle.rows_of({(a * x, b * y) for x, y in cells}))
            images.append(oracle.rows_of({(a * y, b * x) for x, y in cells}))
        least = min(image for image in images if oracle.width_of(image) >= len(image))
        assert Polyomino(rows).canonical().rows == least


@pytest.mark.parametrize("shift", [0, -7, 2**29 - 3, -(2**29), 2**31 - 2, -(2**40)])
@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        np.array,
        lambda pairs: np.asfortranarray(pairs, dtype=">i8"),
        lambda pairs: [list(pair) for pair in pairs],
        lambda pairs: [(np.int64(a), b) for a, b in pairs],
    ],
)
def test_pairs_in_any_form_and_place(form, shift):
    assert Polyomino(form([(a + shift, b + shift) for a, b in EXAMPLE.rows])) == EXAMPLE
    cells = [(x + shift, y - shift) for x, y in EXAMPLE.cells()]
    assert Polyomino.from_cells(form(cells[::-1] + cells[:3])) == EXAMPLE


def test_a_cell_given_twice_does_not_fill_a_gap():
    ring = [cell for cell in product(range(3), repeat=2) if cell != (1, 1)]
    with pytest.raises(NotConvexError, match="row 1 has a gap"):
        Polyomino.from_cells([*ring, (0, 1)])


def test_arrays_of_any_type_and_layout():
    mask = np.pad(EXAMPLE.to_array(), 1)
    arrays = [mask.astype(dtype) for dtype in ("u1", ">i2", "f2", "f8")]
    arrays += [np.asfortranarray(mask), mask.repeat(2, axis=1)[:, ::2]]
    arrays += [(mask * np.uint8(255)).view(bool), np.where(mask, 1.0, -0.0)]
    assert {Polyomino.from_array(array) for array in arrays} == {EXAMPLE}


def test_a_subclass_is_kept_and_equals_the_plain_shape():
    class Mine(Polyomino):
        pass

    p = Mine(EXAMPLE.rows)
    made = [Mine.from_cells(p.cells()), Mine.from_array(p), p.rotate(), p.reflect(), p.canonical()]
    assert {type(q) for q in made} == {Mine}
    assert {p, EXAMPLE} == {weakref.ref(p)()}


@given(polyominoes())
def test_round_trips(p):
    word = p.boundary()
    backward = word[::-1].translate(str.maketrans("NESW", "swne"))
    assert {p} == {
        Polyomino.from_cells(p.cells()),
        Polyomino.from_array(np.pad(p.to_array(), 2)),
        Polyomino.from_boundary(word),
        Polyomino.from_boundary(backward[3:] + backward[:3]),
        eval(repr(p)),
        pickle.loads(pickle.dumps(p)),
        copy.deepcopy(p),
    }


@given(polyominoes())
def test_symmetries_move_the_cells(p):
    images = [
        (p.rotate(), lambda x, y: (-y, x)),
        (p.rotate(2), lambda x, y: (-x, -y)),
        (p.rotate(-1), lambda x, y: (y, -x)),
        (p.rotate(4), lambda x, y: (x, y)),
        (p.reflect(), lambda x, y: (-x, y)),
        (p.reflect("horizontal"), lambda x, y: (x, -y)),
        (p.reflect("diagonal"), lambda x, y: (y, x)),
        (p.reflect("antidiagonal"), lambda x, y: (-y, -x)),
    ]
    least = min(image.rows for image, _ in images if image.width >= image.height)
    for image, move in images:
        assert image.rows == oracle.rows_of({move(*cell) for cell in p.cells()})
        assert image.canonical().rows == least


def test_it_cannot_be_changed():
    rows = np.array([(0, 2), (0, 1)], dtype=np.int32)
    p = Polyomino(rows)
    rows[0, 1] = 9
    p.to_array()[:] = False
    assert p.rows == ((0, 2), (0, 1))
    for name in ("rows", "width", "colour"):
        with pytest.raises(AttributeError):
            setattr(p, name, 1)


def test_large_shapes_print_briefly_and_refuse_what_cannot_fit():
    p = Polyomino(np.tile([0, 2**31 - 1], (1000, 1)))
    assert repr(p) == "<Polyomino 2147483647 x 1000, area 2147483647000>"
    assert len(str(p)) < 200
    assert "scaled to fit" in str(p)
    assert pickle.loads(pickle.dumps(p)) == p == p.canonical()
    for work in (p.cells, p.to_array):
        with pytest.raises(LimitError):
            work()


@pytest.mark.parametrize(
    ("make", "source", "error", "message"),
    [
        (Polyomino, [], ValueError, "no rows"),
        (Polyomino, 3, TypeError, "pairs"),
        (Polyomino, "##", TypeError, "pairs"),
        (Polyomino, [0, 1], TypeError, "item 0"),
        (Polyomino, [(0, 1), (0, 1, 2)], ValueError, "item 1 has length 3"),
        (Polyomino, [(0, 1.0)], TypeError, "integer"),
        (Polyomino, [(0, True)], TypeError, "integer"),
        (Polyomino, np.ones((2, 2)), TypeError, "integers"),
        (Polyomino, [(0, 1), (1, 1)], NotConvexError, "row 1 is empty"),
        (Polyomino, [(0, 1), (1, 2)], NotConvexError, "not connected"),
        (Polyomino, [(0, 3), (0, 1), (0, 2)], NotConvexError, "column 1 has a gap"),
        (Polyomino, [(0, 2**31)], LimitError, "width"),
        (Polyomino, np.array([(-(2**31), 5)], dtype=np.int32), LimitError, "width"),
        (Polyomino, [(0, 10**5000)], LimitError, "limit"),
        (Polyomino.from_cells, [(0, 0), (10**18, 0)], NotConvexError, "2 pieces"),
        (Polyomino.from_array, [[1, 1, 1], [1, 0, 1]], NotConvexError, "row 2 has a gap"),
        (Polyomino.from_array, [[1, 1], [1, 0], [1, 1]], NotConvexError, "column 2 has a gap"),
        (Polyomino.from_array, [[0]], ValueError, "no cells"),
        (Polyomino.from_array, [[2]], ValueError, "only 0 and 1"),
        (Polyomino.from_array, [[1, np.nan]], ValueError, "holds nan"),
        (Polyomino.from_array, [[1], [0], [1]], NotConvexError, "2 pieces"),
        (Polyomino.from_array, [[]], ValueError, "no cells"),
        (Polyomino.from_array, [[1], [1, 1]], ValueError, "same length"),
        (Polyomino.from_array, [1], ValueError, "2 dimensions"),
        (Polyomino.from_array, None, TypeError, "0 and 1"),
        (Polyomino.from_boundary, "NESX", ValueError, "letter 4 is 'X'"),
        (Polyomino.from_boundary, "NESS", ValueError, "does not close"),
        (Polyomino.from_boundary, "NENESWSW", NotConvexError, "meets itself"),
        (Polyomino.from_boundary, "NNESENESSWWW", NotConvexError, "row 1 has a gap"),
        (Polyomino.from_boundary, b"NESW", TypeError, "string"),
        (Polyomino.from_sage, EXAMPLE, TypeError, "SageMath"),
        (EXAMPLE.rotate, 90.0, TypeError, "quarter_turns"),
        (EXAMPLE.reflect, "x", ValueError, "axis"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_the_cause(make, source, error, message):
    with pytest.raises(error, match=message):
        make(source)


def test_a_mask_in_place_of_rows_is_pointed_to_from_array():
    with pytest.raises(TypeError, match="from_array"):
        Polyomino(np.ones((3, 3), dtype=bool))
