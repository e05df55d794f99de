"""What is refused, and the reasons that an empty set gives."""

from math import inf, nan

import numpy as np
import pytest

import convomino as cm

SUMS = {"row_sums": [2, 2, 0], "column_sums": [1, 2, 1, 0]}
CELL = np.arange(12).reshape(3, 4) == 5


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"tolerance": -1}, ValueError, "tolerance must be at least 0"),
        ({"tolerance": nan}, ValueError, "tolerance must be at least 0"),
        ({"tolerance": inf}, ValueError, "tolerance must be finite"),
        ({"tolerance": "1"}, TypeError, "tolerance must be a number"),
        ({"tolerance": True}, TypeError, "tolerance must be a number"),
        ({"row_sums": [2.5]}, ValueError, "whole number.*give a tolerance, or use nearest"),
        ({"row_sums": [-1]}, ValueError, "at least 0.*give a tolerance, or use nearest"),
        ({"row_sums": [inf], "tolerance": 1}, ValueError, r"row_sums\[0\] must be finite"),
        ({"row_sums": None, "top_first": True}, ValueError, "top_first tells the order"),
        ({"row_sums": None, "column_sums": None, "tolerance": 1}, ValueError, "neither is given"),
        ({"row_sums": [nan, 1], "column_sums": None}, ValueError, "width is missing"),
    ],
)
def test_bad_sums(keywords, error, message):
    with pytest.raises(error, match=message):
        cm.Convex(**SUMS | keywords)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda s: s.where(inside=CELL.T), ValueError, "frame has 3 rows and 4 columns"),
        (lambda s: s.where(outside=CELL[:2, :3]), ValueError, r"outside has the shape \(2, 3\)"),
        (lambda s: s.where(inside=2 * CELL), ValueError, "inside must hold only 0 and 1"),
        (lambda s: s.where(inside=[0, 1]), ValueError, "inside must have 2 dimensions"),
        (lambda s: s.place(cm.Polyomino([(0, 1)])), ValueError, "not in this family"),
        (lambda s: s.place(CELL), TypeError, "must be a Polyomino"),
    ],
)
def test_bad_masks(call, error, message):
    for tolerance in None, 0.5:
        with pytest.raises(error, match=message):
            call(cm.Convex(**SUMS, tolerance=tolerance))


@pytest.mark.parametrize("size", [{"area": 5}, {"perimeter": 12}, {"row_sums": [1, 2]}])
def test_a_set_without_a_frame_has_no_masks(size):
    for call in cm.Convex(**size).certain, lambda: cm.Convex(**size).where(inside=CELL):
        with pytest.raises(ValueError, match="this set has no frame"):
            call()


@pytest.mark.parametrize(
    ("members", "reason"),
    [
        (cm.Convex(row_sums=[2, 0, 3]), "a zero lies inside: row 2 from the bottom"),
        (cm.Convex(column_sums=[0, 0]), "no column may have a cell"),
        (cm.Convex(row_sums=[5], width=4), "no number of cells up to 4 fits row 1"),
        (cm.Convex(row_sums=[1, 2.5], tolerance=0.2), "no number of cells fits row 2"),
        (cm.Convex(row_sums=[2, 2], column_sums=[1, 1], tolerance=0.5), "the totals differ"),
        (cm.Convex(row_sums=[1, 1], column_sums=[1, 1], tolerance=0.5), "no convex shape fits"),
        (cm.Stack(row_sums=[1, 2]), "no shape of this family fits these sums"),
        (cm.Convex(**SUMS).where(inside=CELL, outside=CELL), "[1, 1] is both inside and outside"),
        (cm.Convex(**SUMS).where(outside=CELL), "no convex shape fits the known cells"),
    ],
)
def test_why_a_set_is_empty(members, reason):
    assert reason in members.why_empty()
    assert (members.count(), list(members)) == (0, [])


@pytest.mark.parametrize(
    "call",
    [
        lambda: cm.Convex(row_sums=[5] * 10**5).count(),
        lambda: cm.Convex(row_sums=[10**30] * 2).count(),
        lambda: bool(cm.Convex(row_sums=[1e9], tolerance=1)),
        lambda: cm.Convex(width=10**5, height=10**5).possible(),
        lambda: cm.nearest(np.broadcast_to(1, (10**6, 10**6))),
        lambda: cm.nearest(weights=np.broadcast_to(1.0, (10**6, 10**6))),
    ],
)
def test_a_frame_past_a_limit_is_refused(call):
    with pytest.raises(cm.LimitError):
        call()


def test_a_count_that_was_given_up_states_no_number():
    with pytest.raises(cm.LimitError, match="count, rank or sample is past the limit of 1000000"):
        cm.Convex(row_sums=[6] * 10, column_sums=[6] * 10, tolerance=4).count()
