"""`nearest` for sums, against every placed shape in a frame and against the true shape."""

from math import nan

import numpy as np
import pytest

import convomino as cm

from placed import placed


def sums_of(mask, noise=lambda n: 0):
    rows, columns = (mask.sum(axis) + noise(mask.shape[1 - axis]) for axis in (1, 0))
    return {"row_sums": rows, "column_sums": columns, "top_first": True}


def errors(masks, sums):
    rows, columns = masks.sum(-1) - sums["row_sums"], masks.sum(-2) - sums["column_sums"]
    return np.nansum(rows**2, axis=-1) + np.nansum(columns**2, axis=-1)


def lean(mask):
    y, x = np.nonzero(mask[::-1])
    return np.sign(len(x) * (x @ y) - x.sum() * y.sum())


def check(fit, sums):
    """What holds of any fit, however good it is."""
    for each in filter(None, [fit, fit.runner_up]):
        (top, left), cells = each.origin, cm.Polyomino.from_array(each.mask).to_array()
        assert np.array_equal(each.mask[top:, left:][: len(cells), : cells.shape[1]], cells)
        assert each.error == pytest.approx(errors(each.mask, sums))
    if other := fit.runner_up:
        assert other.error >= fit.error
        assert lean(other.mask) * lean(fit.mask) == -1


@pytest.mark.slow
@pytest.mark.parametrize("frame", [(1, 1), (1, 5), (4, 1), (3, 3), (4, 5), (5, 5), (3, 7)])
def test_small_frames_nearly_always_get_the_best_shape(frame):
    rng, everything, misses = np.random.default_rng(1), placed(*frame).masks, 0
    for mask in rng.choice(everything, 20):
        sums = sums_of(mask, lambda n: rng.normal(0, 1, n))
        sums["column_sums"][rng.random(frame[1]) < 0.2] = nan
        check(fit := cm.nearest(**sums), sums)
        misses += fit.error > errors(everything, sums).min() + 1e-9
    assert misses <= 1


@pytest.mark.parametrize("family", [cm.Convex, cm.Parallelogram, cm.Stack])
def test_sums_that_round_to_those_of_a_shape_get_the_least_error(family):
    rng = np.random.default_rng(2)
    for shape in family(perimeter=120).sample(5, rng=1):
        mask = np.pad(shape.to_array(), ((2, 0), (1, 5)))
        assert cm.nearest(**sums_of(mask)).error == 0
        sums = sums_of(mask, lambda n: rng.uniform(-0.49, 0.49, n))
        check(fit := cm.nearest(**sums), sums)
        assert fit.error == pytest.approx(errors(mask, sums))


def test_with_noise_it_fits_better_than_the_truth_and_overlaps_it():
    rng, overlaps = np.random.default_rng(3), []
    for shape in cm.Convex(width=60, height=60).sample(7, rng=1):
        mask = np.pad(shape.to_array(), 4)
        sums = sums_of(mask, lambda n: rng.normal(0, 1, n))
        check(fit := cm.nearest(**sums), sums)
        assert fit.error < errors(mask, sums)
        overlaps.append((fit.mask & mask).sum() / (fit.mask | mask).sum())
    assert np.median(overlaps) > 0.9


def test_the_runner_up_is_the_mirror_image_where_that_has_the_same_sums():
    y, x = np.mgrid[-9:10, -12:13]
    mask = x * x + 2 * x * y + 3 * y * y < 70
    fit = cm.nearest(**sums_of(mask))
    assert (fit.error, fit.runner_up.error, fit.runner_up.runner_up) == (0, 0, None)
    assert {fit.mask.tobytes(), fit.runner_up.mask.tobytes()} == {
        mask.tobytes(),
        mask[::-1].tobytes(),
    }
    assert cm.nearest(**sums_of(np.ones((3, 4)))).runner_up is None


def test_the_same_sums_give_the_same_fit_in_either_order():
    mask, rng = cm.Convex(width=20, height=25).random(rng=1).to_array(), np.random.default_rng(4)
    sums = sums_of(mask, lambda n: rng.normal(0, 2, n))
    fit = cm.nearest(**sums)
    again = cm.nearest(row_sums=sums["row_sums"][::-1].tolist(), column_sums=sums["column_sums"])
    assert np.array_equal(fit.mask, again.mask)
    assert np.array_equal(again.data[0], sums["row_sums"])


def test_sums_far_from_any_shape_get_one_cell_or_the_whole_frame():
    assert cm.nearest(row_sums=[-3, -1], column_sums=[-1, -2]).origin == (0, 0)
    assert cm.nearest(row_sums=[1e50] * 3, column_sums=[1e50] * 4).mask.all()


@pytest.mark.parametrize(
    ("sums", "error", "message"),
    [
        ({"column_sums": None}, ValueError, "column_sums is missing"),
        ({"row_sums": []}, ValueError, "row_sums is empty"),
        ({"row_sums": [nan], "column_sums": [nan]}, ValueError, "every sum is nan"),
        ({"row_sums": [1, np.inf]}, ValueError, r"row_sums\[1\] must be finite"),
        ({"row_sums": [1, None]}, TypeError, r"row_sums\[1\] must be a number"),
        ({"row_sums": np.ones((2, 2))}, ValueError, "not an array of 2 dimensions"),
        ({"top_first": "no"}, TypeError, "top_first must be True or False"),
        ({"row_sums": [9.7] * 5000}, cm.LimitError, "add up neighbouring lines"),
    ],
)
def test_bad_input(sums, error, message):
    with pytest.raises(error, match=message):
        cm.nearest(**{"row_sums": [1], "column_sums": [1]} | sums)
