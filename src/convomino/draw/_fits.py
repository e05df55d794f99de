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
from convomino.draw._solutions import paint_runs
from convomino.draw._strokes import paint_grid
from convomino.draw._style import GREY


def fit_panel(fit: Fit) -> Panel:
    """Added cells are in the accent colour, and those left out are grey. Sums are grey bars."""
    (height, width), (top, left), data = fit.mask.shape, fit.origin, fit.data
    border = max(2, max(width, height) // 4) if isinstance(data, tuple) else 0  # for the bars

    def paint(pen: Pen) -> Iterator[Mark]:
        pen = pen._replace(x=pen.x + border * pen.cell)
        yield from paint_grid(width, height, pen)
        x, y = pen.place((left, height - top - fit.polyomino.height))
        fill, *lines = paint_polyomino(fit.polyomino, pen._replace(x=x, y=y))
        yield fill
        if isinstance(data, tuple):
            yield from _paint_sums(fit.mask, data, border, pen)
        else:
            for cells, color in ((data > 0) > fit.mask, GREY), (fit.mask > (data > 0), pen.accent):
                runs = np.column_stack(Runs.from_grid(cells)[:3])
                runs[:, 0] += height
                yield from paint_runs(runs, color, pen, least=1)
        yield from lines

    return Panel(width + border, height + border, paint)


def _paint_sums(
    mask: NDArray[Any], given: tuple[NDArray[Any], ...], border: int, pen: Pen
) -> Iterator[Mark]:
    """Bars to the left of the rows and above the columns, with the shape's sums as a line."""
    fitted, measured = (mask.sum(axis=1)[::-1], mask.sum(axis=0)), (given[0][::-1], given[1])
    longest = max(np.nan_to_num(sums).max() for sums in (*fitted, *measured))
    for axis in range(2):
        along = np.arange(len(fitted[axis]) + 1).repeat(2)
        steps = []
        for sums in measured[axis], fitted[axis]:
            lengths = np.pad(np.nan_to_num(sums).clip(0).repeat(2), 1) * (0.9 * border / longest)
            lengths += 0.1 * border
            points = (along, len(mask) + lengths) if axis else (-lengths, along)
            steps.append(pen.trace(np.column_stack(points)))
        yield Region(steps[0], GREY.toward(WHITE, 0.5))
        yield Lines([steps[1][1:-1]], pen.accent, 0.8 * pen.thickness)
