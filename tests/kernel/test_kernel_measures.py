"""The measures behind `statistics`, and above all the symmetry of the density."""

import numpy as np
import pytest

import convomino as cm
from convomino._sampling import kernel
from convomino._sampling.kernel import portable

MIRROR, FLIP, TRANSPOSE = np.fliplr, np.flipud, np.transpose


def half_turn(density):
    return density[::-1, ::-1]


def density(batch, rows, columns, build=kernel, width=0):
    """Bottom row first."""
    areas, widths = np.empty((2, len(batch)), dtype=np.int64)
    edges = np.zeros((rows, columns + 1), dtype=np.int32)
    found = build.measure(batch.left, batch.right, batch.offsets, areas, widths, edges, width)
    assert found == (batch.is_directed.sum(), batch.is_parallelogram.sum())
    assert np.array_equal(areas, batch.area)
    assert np.array_equal(widths, batch.width)
    assert not edges.sum(axis=1).any()
    return edges[:, :-1].cumsum(axis=1)


def naive_density(batch, rows, columns):
    """The mean over the four points that lie a hair away from each probe, rounded to even."""
    quarters = 0
    for south in (0, 1):
        ys = (np.outer(batch.height, range(1, 2 * rows, 2)) - south) // (2 * rows)
        left, right = (
            side[batch.offsets[:-1, None] + ys, None] for side in (batch.left, batch.right)
        )
        for west in (0, 1):
            xs = (np.outer(batch.width, range(1, 2 * columns, 2)) - west)[:, None] // (2 * columns)
            quarters += ((left <= xs) & (xs < right)).sum(axis=0)
    return np.round(quarters / 4)


@pytest.mark.parametrize("build", [kernel, portable])
@pytest.mark.parametrize("grid", [(1, 1), (3, 3), (5, 8), (6, 63), (64, 64)])
@pytest.mark.parametrize(
    "size",
    [
        {"width": 1, "height": 1},
        {"width": 10, "height": 8},
        {"width": 128, "height": 128},
        {"width": 255, "height": 12},
        {"width": 256, "height": 384},
        {"width": 2**29 + 2**28, "height": 6},
        {"width": 6, "height": 3 * 2**11},
        {"semiperimeter": 9},
        {"semiperimeter": 512},
    ],
    ids=str,
)
def test_the_density_follows_its_definition(size, grid, build):
    batch = cm.Convex(**size).sample(101, rng=1)
    assert np.array_equal(density(batch, *grid, build), naive_density(batch, *grid))


@pytest.mark.parametrize("probes", [1, 2, 3, 4, 5])
@pytest.mark.parametrize(
    ("family", "symmetries"),
    [
        (cm.Convex(width=4, height=4), [MIRROR, FLIP, TRANSPOSE]),
        (cm.Convex(width=4, height=3), [MIRROR, FLIP]),
        (cm.Convex(semiperimeter=7), [MIRROR, FLIP, TRANSPOSE]),
        (cm.Convex(area=7), [MIRROR, FLIP, TRANSPOSE]),
        (cm.Directed(area=7), [TRANSPOSE]),
        (cm.Parallelogram(semiperimeter=8), [TRANSPOSE, half_turn]),
    ],
    ids=lambda value: repr(value) if not isinstance(value, list) else "",
)
def test_the_expected_density_has_the_symmetries_of_the_family(family, symmetries, probes):
    """The sum over all samples of one shape is the expected value, times the count."""
    total = sum(density(cm.Batch([shape]), probes, probes) for shape in family)
    assert total.any()
    assert all(np.array_equal(total, symmetry(total)) for symmetry in symmetries)


@pytest.mark.parametrize("size", [{"width": 128, "height": 128}, {"perimeter": 40}, {"area": 10}])
@pytest.mark.parametrize("probes", [5, 10, 64])
def test_moving_a_sample_moves_its_density(size, probes):
    """So the expected density of samples of any length has the symmetries of the family."""
    batch = cm.Convex(**size).sample(50, rng=2)
    masks = [shape.to_array()[::-1] for shape in batch]
    for move in (MIRROR, FLIP, TRANSPOSE):
        moved = cm.Batch(cm.Polyomino.from_array(move(mask)[::-1]) for mask in masks)
        assert np.array_equal(density(moved, probes, probes), move(density(batch, probes, probes)))


@pytest.mark.parametrize(
    ("width", "height"), [(1, 1), (4, 4), (7, 5), (21, 64), (22, 3), (64, 64), (64, 1)]
)
def test_a_probe_for_each_cell_counts_the_cells(width, height):
    batch = cm.Convex(width=width, height=height).sample(99, rng=3)
    cells = batch.to_array().sum(axis=0)[::-1]
    assert np.array_equal(density(batch, height, width), cells)
    assert np.array_equal(density(batch, height, width, width=width), cells)


def test_shapes_of_one_width_may_differ_in_height():
    batch = cm.Batch(cm.Convex(width=5, height=h).random(rng=h) for h in (4, 4, 5, 4, 3, 8))
    assert np.array_equal(density(batch, 4, 5, width=5), naive_density(batch, 4, 5))


@pytest.mark.parametrize(
    ("offsets", "shapes", "grid"),
    [
        ([0, 2], 1, (65, 3)),
        ([0, 2], 1, (3, 66)),
        ([0, 2], 1, (0, 3)),
        ([0, 2], 1, (3, 1)),
        ([0, 2], 2, (3, 3)),
        ([0, 3], 1, (3, 3)),
        ([-1, 2], 1, (3, 3)),
        ([0, 2, 2], 2, (3, 3)),
    ],
)
def test_arrays_that_do_not_fit_together_are_refused(offsets, shapes, grid):
    rows, results = np.array([[0, 0], [1, 1]], "i4"), np.empty((2, shapes), "i8")
    with pytest.raises(ValueError, match=r"grid|offsets"):
        kernel.measure(*rows, np.array(offsets, "i8"), *results, np.zeros(grid, "i4"))


@pytest.mark.parametrize("widest", [-1, 200, 2**31 - 1])
def test_rows_that_are_no_shape_stay_inside_the_grid(widest):
    left, right = np.array([[-(2**31), 2**31 - 1, 255], [widest, -(2**31), -7]], "i4")
    areas, widths, edges = np.empty(1, "i8"), np.empty(1, "i8"), np.zeros((64, 65), "i4")
    kernel.measure(left, right, np.array([0, 3], "i8"), areas, widths, edges)
    assert widths.tolist() == [max(widest, 1)]
    kernel.measure(left, right, np.array([0, 3], "i8"), areas, widths, np.zeros((3, 9), "i4"), 8)
    assert not edges.sum(axis=1).any()
