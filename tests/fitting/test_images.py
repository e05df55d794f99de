"""`nearest` and `hull` for masks and weights, against every placed shape in a frame."""

import _thread
import pickle
from fractions import Fraction

import numpy as np
import pytest

import convomino as cm
from convomino import _progress
from convomino._fitting import images

from placed import placed

FRAMES = [(1, 1), (1, 5), (6, 1), (2, 4), (3, 3), (4, 3), (3, 5), (4, 4), (5, 4), (7, 3), (11, 2)]
pytestmark = pytest.mark.filterwarnings("ignore:no weight is negative")
each_frame = pytest.mark.parametrize("frame", FRAMES)


def first_best(masks, totals, cells):
    """By the rule in the manual. `cells` are those whose box decides between rows and columns."""
    height, width = (np.ptp(index) for index in np.nonzero(cells))

    def key(mask):
        lines = [np.flatnonzero(line) for line in (mask.T if width > height else mask)]
        return mask.sum(), [(y, line[0], line[-1]) for y, line in enumerate(lines) if len(line)]

    return min(masks[totals == totals.max()], key=key)


def check(fit, expected):
    assert fit.mask.dtype == bool
    assert np.array_equal(fit.mask, expected)
    (row, column), shape = fit.origin, fit.polyomino
    assert np.array_equal(fit.mask[row:, column:][: shape.height, : shape.width], shape.to_array())
    assert (shape.area, fit.runner_up) == (expected.sum(), None)


@each_frame
def test_masks(frame):
    rng, masks = np.random.default_rng(1), placed(*frame).masks
    for _ in range(40):
        if (mask := rng.random(frame) < rng.random()).any():
            changes = (masks != mask).sum(axis=(1, 2))
            check(fit := cm.nearest(mask), first_best(masks, -changes, mask))
            assert (type(fit.error), fit.error) == (int, changes.min())
            holders = masks[(masks >= mask).all(axis=(1, 2))]
            check(fit := cm.hull(mask), first_best(holders, -holders.sum(axis=(1, 2)), mask))
            assert fit.error == fit.mask.sum() - mask.sum()


@each_frame
@pytest.mark.parametrize("exact_work", [0, images._EXACT_WORK], ids=["rounded", "exact"])
def test_weights(frame, exact_work, monkeypatch):
    monkeypatch.setattr(images, "_EXACT_WORK", exact_work)
    rng, masks = np.random.default_rng(2), placed(*frame).masks
    for _ in range(15):
        for weights in rng.integers(-2, 3, frame), rng.normal(size=frame):
            if (weights > 0).any():
                totals = (masks * weights).sum(axis=(1, 2))
                check(fit := cm.nearest(weights=weights), first_best(masks, totals, weights > 0))
                assert fit.error == pytest.approx(weights.clip(0).sum() - totals.max())


@pytest.mark.parametrize(
    "values",
    [
        [1e300, -1e300, 1, -1, 1e-300, -1e-300, 5e-324, 0],
        [1.7e308, -1.7e308, 0.5, -0.25],
        [0.1, 0.2, -0.3, -0.1, 0.3],
        [2**62 + 1, -(2**62), -(2**63), 2**62, 1, -1],
        np.array([2**64 - 1, 0, 1], np.uint64),
        np.array([-128, 127, 3], np.int8),
        np.array([6e4, -6e4, 0.1, -1e-4], np.float16),
        np.array([1, -1, 1 / 3], np.longdouble) / 3,
    ],
)
def test_weights_of_any_size_are_added_exactly(values):
    rng, masks = np.random.default_rng(3), placed(3, 4).masks
    for _ in range(8):
        if ((weights := rng.choice(values, (3, 4))) > 0).any():
            exact = np.array([Fraction(*x.as_integer_ratio()) for x in weights.ravel().tolist()])
            totals = np.array([exact[mask.ravel()].sum() for mask in masks])
            check(cm.nearest(weights=weights), first_best(masks, totals, weights > 0))


@pytest.mark.parametrize("sure", [1e300, -1e300])
def test_a_huge_weight_in_a_large_image_drowns_no_other(sure):
    weights = np.random.default_rng(4).normal(size=(120, 110))
    fits = []
    for weight in sure, np.sign(sure) * 10**5:
        weights[60, 50] = weight
        fits.append(cm.nearest(weights=weights))
    assert np.array_equal(fits[0].mask, fits[1].mask)
    assert fits[0].mask[60, 50] == (sure > 0)


def test_without_a_positive_weight_the_best_cell_stands_alone():
    fit = cm.nearest(weights=[[-3, -2, -5], [-4, -2, -2]])
    assert (fit.origin, fit.polyomino.area, fit.error) == ((0, 1), 1, 2)


def test_weights_that_wrapped_round_get_a_warning():
    with pytest.warns(UserWarning, match="no weight is negative"):
        cm.nearest(weights=np.uint8([[10, 200]]) - 100)


def test_large_shapes_come_back_and_margins_change_nothing():
    rng = np.random.default_rng(5)
    for shape in cm.Convex(perimeter=300).sample(6, rng=1):
        cells = shape.to_array()
        assert cm.nearest(shape).polyomino == cm.hull(cells).polyomino == shape
        noisy = cells ^ (rng.random(cells.shape) < 0.05)
        fit, wide = cm.nearest(noisy), cm.nearest(np.pad(noisy, ((3, 2000), (2500, 1))))
        assert fit.error == (fit.mask != noisy).sum() <= (cells != noisy).sum()
        assert fit.error == cm.nearest(np.rot90(noisy)).error == cm.nearest(noisy[::-1]).error
        assert (wide.polyomino, wide.error) == (fit.polyomino, fit.error)
        assert wide.origin == (fit.origin[0] + 3, fit.origin[1] + 2500)


def test_a_fit_keeps_its_own_data_and_can_be_pickled():
    mask = np.array([[1, 0, 1], [1, 1, 1]], dtype=bool)
    fit = cm.hull(mask)
    mask[:] = False
    data = pickle.dumps(fit)
    assert (pickle.loads(data).data.sum(), repr(pickle.loads(data))) == (5, repr(fit))
    assert b"convomino._" not in data


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: cm.nearest(np.zeros((3, 3))), ValueError, "the mask is empty"),
        (lambda: cm.hull(np.zeros((0, 3))), ValueError, "the mask is empty"),
        (lambda: cm.hull([1, 0]), ValueError, "the mask must have 2 dimensions, not 1"),
        (lambda: cm.hull(None), TypeError, "the mask must hold 0 and 1 or booleans"),
        (lambda: cm.nearest([[0, 255]]), ValueError, "holds 255; compare an image with a thresh"),
        (lambda: cm.nearest("image.png"), TypeError, "for a file, take .*Image.open"),
        (lambda: cm.nearest(np.ones((2, 2, 3))), ValueError, "take one channel"),
        (lambda: cm.nearest([[1], [1, 1]]), ValueError, "rows of the mask must all have the same"),
        (lambda: cm.nearest(weights=[[1, np.nan]]), ValueError, r"weights\[0, 1\] is nan"),
        (lambda: cm.nearest(weights=[[-np.inf]]), ValueError, r"weights\[0, 0\] is -inf"),
        (lambda: cm.nearest(weights=np.float32([[np.inf]])), ValueError, "must be finite"),
        (lambda: cm.nearest(weights=[[]]), ValueError, "weights is empty"),
        (lambda: cm.nearest(weights=[["a"]]), TypeError, "weights must hold numbers"),
        (lambda: cm.nearest(), ValueError, "give one of a mask, weights, or row_sums"),
        (lambda: cm.nearest([[1]], weights=[[1]]), ValueError, "give one of"),
        (lambda: cm.nearest([[1]], top_first=True), ValueError, "top_first tells the order"),
        (lambda: cm.hull(np.eye(1500)), cm.LimitError, "crop the image to one shape, or shrink"),
        (lambda: cm.hull(np.ma.masked_equal([[1, 0]], 0)), ValueError, "masked entries"),
        (lambda: cm.Polyomino.from_array(np.eye(2)), cm.NotConvexError, "convomino.nearest"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    "work",
    [
        lambda: cm.hull(np.eye(200)),
        lambda: cm.nearest(row_sums=[20.7] * 30, column_sums=[29.9] * 20),
        lambda: cm.Convex(row_sums=[9] * 20, column_sums=[20] * 9, tolerance=1).certain(),
        lambda: cm.Convex(row_sums=[9] * 20, width=30).count(),
    ],
)
def test_long_work_reports_progress_and_stops_on_ctrl_c(work):
    shares = []

    def listen(what, done, total):
        shares.append(done / total)
        if len(shares) == 5:
            _thread.interrupt_main()

    token = _progress.listener.set(listen)
    with pytest.raises(KeyboardInterrupt):
        work()
    _progress.listener.reset(token)
    assert 0 < shares[0] < shares[-1] < 0.5
