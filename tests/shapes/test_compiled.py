"""The compiled modules, called with what `Polyomino` and `Batch` would never give them.

Rows that are no shape have no right answer. The build with sanitizers checks that they stay in
bounds; here each result must at least have the size that was set aside for it.
"""

import sys
import threading
from functools import partial

import numpy as np
import pytest

from convomino import Convex, Ferrers, LimitError, Parallelogram, Polyomino, Stack, _memory
from convomino._shapes import many, measures, quick, single

LOWEST, HIGHEST = -(2**31), 2**31 - 1


def nonsense(rng, height):
    left = rng.choice([LOWEST, -1, 0, 1, 2, 5, 9, HIGHEST], height)
    right = rng.choice([LOWEST, -1, 0, 1, 2, 5, 9], height)
    return left.astype(np.int32), right.astype(np.int32)


def test_rows_that_are_no_shape():
    rng = np.random.default_rng(1)
    offsets = np.append(0, rng.choice([*range(1, 10), 40], 2000).cumsum())
    left, right = nonsense(rng, offsets[-1])
    shapes, heights = many.Shapes(left, right, offsets), np.diff(offsets)
    widths = np.maximum(np.maximum.reduceat(right, offsets[:-1]), 1)
    assert np.array_equal(shapes.scan(measures.WIDTH), widths)
    assert {len(shapes.scan(which)) for which in range(measures.KEPT_BY + 8)} == {2000}
    assert (shapes.scan(measures.DEGREE) < 2 * heights).all()
    assert (shapes.row_sums().shape, shapes.column_sums().shape) == ((2000, 40), (2000, 9))
    assert len(shapes.canonical()[0]) == np.minimum(widths, heights).sum()
    for move in range(8):
        assert len(shapes.moved(move)[0]) == (widths if move & 4 else heights).sum()

    for i in range(200):
        sides = [side[offsets[i] : offsets[i + 1]].tobytes() for side in (left, right)]
        assert (
            Polyomino._from_bytes(*sides).convexity_degree
            < 2 * heights[i]
            == 2 * len(single.row_sums(*sides))
        )
        assert len(single.column_sums(*sides)) == widths[i] == len(single.moved(*sides, 7)[0]) // 4
        assert len(single.canonical(*sides)[0]) == 4 * min(widths[i], heights[i])


def test_the_boundary_of_rows_that_are_no_shape(monkeypatch):
    monkeypatch.setattr(_memory, "memory_limit", lambda: 2**26)
    assert single.boundary(np.int32([3, -2]).tobytes(), np.int32([0, 0]).tobytes()) == (
        "NWWWWWNEESSEEE"
    )
    with pytest.raises(LimitError):
        single.boundary(np.int32([LOWEST, HIGHEST]).tobytes(), np.int32([1, 1]).tobytes())


@pytest.mark.parametrize("sides", [(b"", b""), (b"abc", b"abc"), (b"abcd", b"abcdefgh")])
def test_sides_of_the_wrong_length_are_refused(sides):
    with pytest.raises(ValueError, match="same number of rows"):
        single.scan(Polyomino._from_bytes(*sides), measures.AREA)


def test_none_is_refused():
    for call in (single.scan, single.boundary, quick.from_grid):
        with pytest.raises(TypeError):
            call(None, None)
    for call in (many.Shapes, many.are_convex):
        with pytest.raises(TypeError):
            call(None, None, None)


@pytest.mark.parametrize(
    "offsets", [[], [0], [1, 2], [0, 3], [0, 0, 2], [0, 9, 2], [0, -(2**63), 2], [0, 2**63 - 1, 2]]
)
@pytest.mark.parametrize("call", [many.Shapes, many.are_convex])
def test_offsets_that_do_not_fit_the_rows_are_refused(call, offsets):
    with pytest.raises(ValueError, match="offsets must"):
        call(np.int32([0, 0]), np.int32([1, 1]), np.array(offsets, dtype=np.int64))


@pytest.mark.parametrize("index", [-1, 1, 2**62])
def test_an_index_out_of_range_is_refused(index):
    with pytest.raises(IndexError):
        many.Shapes(np.int32([0]), np.int32([1]), np.int64([0, 1])).chosen(np.int64([index]))


@pytest.mark.parametrize("width", [-1, 0, 4, 2**40])
def test_a_grid_without_a_whole_line_is_left_to_the_general_way(width):
    assert quick.from_grid(b"\1\1\1", width) is None


def frees_the_gil(call, tries):
    """Whether this thread gets a turn while another makes the call, though Python forces none."""
    state = {"is_busy": True, "is_seen": False}

    def work():
        for _ in range(tries):
            if not state["is_seen"]:
                call()
        state["is_busy"] = False

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        (thread := threading.Thread(target=work)).start()
        state["is_seen"] = state["is_busy"]
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    return state["is_seen"]


@pytest.mark.skipif(not getattr(sys, "_is_gil_enabled", lambda: True)(), reason="there is no GIL")
def test_the_measures_and_moves_of_a_batch_free_the_gil():
    shapes = Convex(width=10, height=8).sample(10**4, rng=1)._shapes()
    names = "row_sums", "column_sums", "canonical"
    calls = [partial(shapes.scan, which) for which in range(measures.KEPT_BY + 8)]
    calls += [partial(shapes.moved, 5), partial(shapes.chosen, np.arange(10**4))]
    for call in calls + [getattr(shapes, name) for name in names]:
        assert frees_the_gil(call, 10**5), call
    assert not frees_the_gil(partial(sum, range(10**5)), 20)


@pytest.mark.parametrize("kind", [Convex, Parallelogram, Stack, Ferrers])
@pytest.mark.parametrize(("width", "height"), [(1, 33), (2, 40), (9, 32), (33, 33), (300, 50)])
def test_tall_shapes_are_turned_as_their_arrays_are(kind, width, height):
    batch = kind(width=width, height=height).sample(50, rng=1)
    for shapes in batch, batch.rotate(2):
        assert np.array_equal(shapes.rotate().to_array(), np.rot90(shapes.to_array(), axes=(1, 2)))
