import pickle
import tracemalloc
from itertools import combinations, product

import numpy as np
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from convomino import Batch, Convex, LimitError, NotConvexError, Polyomino, _memory
from convomino._shapes.measures import CORNERS

import oracle
from strategies import polyominoes

shape_lists = st.lists(polyominoes(max_height=5), max_size=6)
AXES = ["vertical", "horizontal", "diagonal", "antidiagonal"]
MEASURES = [
    *("width", "height", "area", "perimeter", "semiperimeter"),
    *("is_directed", "is_parallelogram", "is_stack", "is_ferrers", "convexity_degree"),
]


@given(shape_lists)
def test_it_agrees_with_a_list(shapes):
    batch = Batch(iter(shapes))
    assert list(batch) == [batch[i] for i in range(-len(shapes), 0)] == shapes
    assert list(batch.measures()) == MEASURES
    for name, column in batch.measures().items():
        assert column.dtype == (bool if name.startswith("is_") else np.int64)
        assert (
            column.tolist() == getattr(batch, name).tolist() == [getattr(p, name) for p in shapes]
        )
    assert batch._scan(CORNERS).tolist() == [p._scan(CORNERS) for p in shapes]
    for p, grid in zip(shapes, batch.to_array(), strict=True):
        assert np.array_equal(grid[-p.height :, : p.width], p.to_array())
        assert grid.sum() == p.area
    assert pickle.loads(pickle.dumps(batch)) == batch == Batch([*batch[:2], *batch[2:]])


@given(shape_lists)
def test_sums_are_those_of_the_masks(shapes):
    batch = Batch(shapes)
    assert batch.row_sums.dtype == batch.column_sums.dtype == np.int64
    assert np.array_equal(batch.row_sums, batch.to_array().sum(axis=2)[:, ::-1])
    assert np.array_equal(batch.column_sums, batch.to_array().sum(axis=1))


@pytest.mark.parametrize("semiperimeter", [2, 5, 8])
def test_moves_are_those_of_each_shape(semiperimeter):
    shapes = [Polyomino(rows) for rows in oracle.with_semiperimeter("convex", semiperimeter)]
    batch = Batch(shapes)
    for turns in range(-1, 5):
        assert batch.rotate(turns) == Batch(p.rotate(turns) for p in shapes)
    for axis in AXES:
        assert batch.reflect(axis) == Batch(p.reflect(axis) for p in shapes)
    assert (batch.rotate(), batch.reflect()) == (batch.rotate(1), batch.reflect("vertical"))
    assert batch.canonical() == Batch(p.canonical() for p in shapes)
    assert batch[3:9].rotate() == batch.rotate()[3:9]


def test_moves_keep_the_class_and_refuse_bad_arguments_even_with_no_shapes():
    class Mine(Batch):
        pass

    for moved in (Mine().rotate(), Mine().reflect(), Mine().canonical()):
        assert (type(moved), len(moved)) == (Mine, 0)
    with pytest.raises(TypeError, match="quarter_turns"):
        Batch().rotate(1.0)
    with pytest.raises(ValueError, match="axis"):
        Batch().reflect("x")


def test_a_very_wide_shape_is_measured_but_its_columns_are_refused(monkeypatch):
    monkeypatch.setattr(_memory, "memory_limit", lambda: 2**30)
    batch = Batch([Polyomino([(0, 2**31 - 1)])] * 2)
    assert batch.measures()["perimeter"].tolist() == [2**32] * 2
    assert batch.row_sums.tolist() == [[2**31 - 1]] * 2
    assert batch.canonical() == batch.reflect() == batch.rotate(2) == batch
    for work in (batch.rotate, lambda: batch.column_sums, batch[0].rotate, batch[0].boundary):
        with pytest.raises(LimitError, match="memory"):
            work()
    with pytest.raises(LimitError, match="memory"):
        _ = batch[0].column_sums


def test_one_tall_shape_among_many_has_its_padding_refused(monkeypatch):
    monkeypatch.setattr(_memory, "memory_limit", lambda: 2**26)
    batch = Batch([Polyomino([(0, 1)] * 4000), *[Polyomino([(0, 1)])] * 4000])
    with pytest.raises(LimitError, match="a slice of the batch"):
        _ = batch.row_sums


def test_measures_and_moves_take_little_more_memory_than_their_results():
    n = 20_000
    batch = Batch([Polyomino([(0, 2), (0, 1)])] * n)
    for work, bytes_a_shape in ((batch.measures, 80), (batch.rotate, 30), (batch.canonical, 30)):
        tracemalloc.start()
        work()
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert peak < bytes_a_shape * n


@given(shape_lists, st.slices(8))
def test_selections(shapes, part):
    batch = Batch(shapes)
    assert batch[part] == batch[list(range(len(shapes))[part])] == Batch(shapes[part])
    assert list(batch[batch.area > 5]) == [p for p in shapes if p.area > 5]


def test_from_arrays_judges_each_shape_as_the_oracle_does():
    closing, opening = [(0, 3), (1, 2)], [(1, 2), (0, 3)]  # tempt a check that runs across shapes
    for rows in product(combinations(range(4), 2), repeat=4):
        left, right = np.array([*closing, *rows, *opening]).T
        if oracle.is_convex(oracle.cells_of(rows)):
            assert Batch.from_arrays(left, right, [0, 2, 6, 8])[1] == Polyomino(rows)
        else:
            with pytest.raises(NotConvexError, match="shape 1: "):
                Batch.from_arrays(left, right, [0, 2, 6, 8])


def test_it_cannot_be_changed():
    arrays = np.zeros(2, np.int32), np.ones(2, np.int32), np.array([0, 2])
    batch = Batch.from_arrays(*arrays)
    for array in arrays:
        array[:] = 7
    for array in (batch.left, batch.right, batch.offsets, batch[:1].offsets, batch.rotate().left):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True
    assert list(batch) == [Polyomino([(0, 1), (0, 1)])]


@pytest.mark.parametrize(
    ("arrays", "error", "message"),
    [
        (([0], [1, 1], [0, 1]), ValueError, "right has 2"),
        (([0], [1], []), ValueError, "offsets must start"),
        (([0], [1], [0, 2]), ValueError, "offsets must start"),
        (([0], [1], [0, 5, 1]), ValueError, "must increase"),
        (([[0]], [1], [0, 1]), ValueError, "one dimension"),
        (([0.0], [1], [0, 1]), TypeError, "left"),
        (([0], [2**40], [0, 1]), LimitError, "width"),
    ],
)
def test_inconsistent_arrays_are_refused(arrays, error, message):
    with pytest.raises(error, match=message):
        Batch.from_arrays(*arrays)


def test_bad_members_and_indices():
    with pytest.raises(TypeError, match="shape 0"):
        Batch([[(0, 1)]])
    with pytest.raises(IndexError, match="out of range"):
        Batch()[0]
    with pytest.raises(TypeError, match="integer"):
        Batch()[0.0]


def test_a_column_or_an_index_of_pandas_selects():
    batch = Batch(Convex(width=3, height=3))
    table = pandas.DataFrame(batch.measures())
    large = Batch([shape for shape in batch if shape.area > 7])
    assert batch[table.area > 7] == batch[table[table.area > 7].index] == large
