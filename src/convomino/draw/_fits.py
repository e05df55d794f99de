"""The drawing of a fit: the data, the shape in its frame, and where the two differ."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convomino._fitting import Fit
from convomino._shapes.runs import Runs
from convomino.draw._panel import Panel, Pen
from convomino.draw._polyominoes import paint_polyomino
from convomino.draw._scene import WHITE, Lines, Mark, Region
from convomino.draw._solutions import MOST_RUNS, VISIBLE, paint_runs
from convomino.draw._strokes import paint_grid
from convomino.draw._style import GREY


def fit_panel(fit: Fit) -> Panel:
    """Added cells are in the accent colour, and those left out are grey. Sums are grey bars."""
    (height, width), (top, left), data = fit.mask.shape, fit.origin, fit.data
    # Room for the bars, which should not dwarf a long thin frame.
    border = max(2, min(width, height) // 4, max(width, height) // 8) * isinstance(data, tuple)

    def paint(pen: Pen) -> Iterator[Mark]:
        pen = pen._replace(x=pen.x + border * pen.cell)
        yield from paint_grid(width, height, pen)
        x, y = pen.place((left, height - top - fit.polyomino.height))
        fill, *lines = paint_polyomino(fit.polyomino, pen._replace(x=x, y=y))
        if isinstance(data, tuple):
            yield from [fill, *_paint_sums(fit.mask, data, border, pen)]
        else:
            yield from _paint_cells(fit.mask, data > 0, fill, pen)
        yield from lines

    return Panel(width + border, height + border, paint)


def _paint_cells(mask: NDArray[Any], given: NDArray[Any], fill: Mark, pen: Pen) -> Iterator[Mark]:
    """The shape's `fill`, and over it the cells in which it differs from the given ones."""
    layers = [(given > mask, GREY, 1.0), (mask > given, pen.accent, 1.0)]
    if pen.cell < VISIBLE and 2 * (mask & given).sum() < mask.sum() and isinstance(fill, Region):
        # As in the hull of some points: marks on the added cells would bury the few given ones.
        fill = Region(fill.corners, pen.accent.toward(WHITE, 0.6))
        layers[1] = mask & given, pen.color, VISIBLE
    yield fill
    found = [np.column_stack(Runs.from_grid(cells)[:3]) for cells, _, _ in layers]
    # Specks are thinned out alike in each colour, so that the same noise looks the same.
    every = sum(map(len, found)) // MOST_RUNS + 1 if pen.cell < VISIBLE else 1
    for runs, (_, color, least) in zip(found, layers, strict=True):
        runs[:, 0] += len(mask)
        keep = (runs[:, 2] - runs[:, 1]) * pen.cell >= VISIBLE
        keep[::every] = True
        yield from paint_runs(runs[keep], color, pen, least=least)


def _paint_sums(
    mask: NDArray[Any], given: tuple[NDArray[Any], ...], border: int, pen: Pen
) -> Iterator[Mark]:
    """Bars to the left of the rows and above the columns, with the shape's sums as a line."""
    fitted, measured = (mask.sum(axis=1)[::-1], mask.sum(axis=0)), (given[0][::-1], given[1])
    tops = [np.nan_to_num([*sums]).max() for sums in zip(fitted, measured, strict=True)]
    for axis in range(2):
        longest = min(max(tops), 2 * tops[axis])  # one scale for both, unless it flattens one
        along = np.arange(len(fitted[axis]) + 1).repeat(2)
        steps = []
        for sums in measured[axis], fitted[axis]:
            lengths = np.pad(np.nan_to_num(sums).clip(0).repeat(2), 1) * (0.9 * border / longest)
            lengths += 0.1 * border
            points = (along, len(mask) + lengths) if axis else (-lengths, along)
            steps.append(pen.trace(np.column_stack(points)))
        yield Region(steps[0], GREY.toward(WHITE, 0.5))
        yield Lines([steps[1][1:-1]], pen.accent, 0.8 * pen.thickness)
