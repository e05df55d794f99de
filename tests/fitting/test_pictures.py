"""A `Fit` in a picture, read back as geometry."""

import numpy as np
import pytest
from draw.figures import BLUE, GREY, ORANGE, Figure
from matplotlib.path import Path

import convomino as cm

ADDED, DROPPED = "#df9d40", "#9b9ea4"
MASK = np.array([[0, 0, 0, 0, 0, 1], [0, 1, 1, 1, 0, 0], [0, 1, 0, 1, 0, 0], [0, 1, 1, 1, 0, 0]])


def test_the_cells_that_differ_are_marked_where_they_lie():
    fit = cm.nearest(MASK)
    figure = Figure(cm.draw.svg(fit, cell=10))
    shape = figure.find("region")[0]
    y, x = np.indices(MASK.shape)
    centres = shape.min(axis=0) + 10 * (np.column_stack([x.ravel(), y.ravel()]) - 0.5)

    def covered(regions):
        hits = [Path(points).contains_points(centres) for points in regions]
        return np.argwhere(np.any(hits, axis=0).reshape(MASK.shape)).tolist()

    assert covered([shape]) == np.argwhere(fit.mask).tolist()
    assert covered(figure.find("region", ADDED)) == [[2, 2]]
    assert covered(figure.find("region", DROPPED)) == [[0, 5]]
    assert figure.holds_its_marks()


def test_the_bars_are_in_proportion_to_the_measured_sums():
    fit = cm.nearest(row_sums=[3.0, 1.5, -0.4], column_sums=[2, 2, np.nan, 0.5])
    figure = Figure(cm.draw.svg(fit, cell=100))
    _, rows, columns = figure.find("region")
    for along, sums in (rows[:, 0], [0, 1.5, 3]), (columns[:, 1], [0, 0.5, 2]):
        lengths = np.unique(along.max() - along)
        assert np.allclose(lengths, np.multiply(sums, 60), atol=0.1)
    assert len(figure.find("line", ORANGE)) == 2
    assert figure.holds_its_marks()


def test_the_short_sums_of_a_long_frame_can_be_seen():
    fit = cm.nearest(row_sums=[80, 80], column_sums=[2] * 80)
    _, rows, columns = Figure(cm.draw.svg(fit, cell=10)).find("region")
    assert np.ptp(columns[:, 1]) == pytest.approx(np.ptp(rows[:, 0]) / 2, abs=0.1)


def test_a_large_hull_shows_the_points_that_it_holds():
    points = np.zeros((60, 60), bool)
    points[[0, 0, -1, -1, 30], [0, -1, 0, -1, 30]] = True
    figure = Figure(cm.draw.svg(cm.hull(points), cell=1))
    assert not figure.find("line", ORANGE)
    assert len(figure.find("line", BLUE)) == 5 + 1  # and the outline


def test_noise_is_thinned_out_alike_inside_and_outside():
    mask = np.pad(np.ones((100, 100), bool), 100)
    data = mask ^ (np.random.default_rng(1).random(mask.shape) < 0.2)
    figure = Figure(cm.draw.svg(cm.Fit(mask, 0, data, None), cell=0.3))
    added, dropped = (len(figure.find("line", color)) for color in (ORANGE, GREY))
    assert dropped / added == pytest.approx(8, rel=0.2)


def test_a_notebook_shows_it():
    figure = Figure(cm.nearest(MASK)._repr_svg_())
    assert len(figure.find("region", ADDED)) == len(figure.find("region", DROPPED)) == 1
    assert figure.labels == ["error 2"]
