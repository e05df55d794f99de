"""A `Fit` in a picture, read back as geometry."""

import numpy as np
from draw.figures import ORANGE, Figure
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


def test_a_notebook_shows_it():
    figure = Figure(cm.nearest(MASK)._repr_svg_())
    assert len(figure.find("region", ADDED)) == len(figure.find("region", DROPPED)) == 1
    assert figure.labels == ["error 2"]
