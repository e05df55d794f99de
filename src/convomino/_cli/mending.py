"""What `convert` does with a shape that is not convex, if it is asked not to stop there."""

import sys
from collections.abc import Iterable, Iterator

import numpy as np

import convomino
from convomino._cli.cures import worded
from convomino._cli.placement import spelled
from convomino._formats.found import Figure
from convomino._formats.reading import Rejected
from convomino._formats.request import Problem, amended
from convomino._shapes import Batch, Polyomino
from convomino._shapes.rows import Mask

_BACKGROUND = "; the cells surround empty ones, so if they are the background, add or drop --invert"


def mended(
    entries: Iterable[Polyomino | Batch | Rejected], name: str, *, fit: str | None, skip: bool
) -> Iterator[Polyomino | Batch]:
    """`fit` is "nearest" or "hull". Standard error is told of each change to the file `name`."""
    is_empty = True
    for entry in entries:
        if isinstance(entry, Rejected):
            place = f"{name}: {entry.place}"
            try:
                if not (fit and entry.figure):
                    raise entry.error
                entry, change = _fitted(entry.figure, fit)
                print(f"{place}: {change}", file=sys.stderr)
            except ValueError as error:
                if not skip:
                    raise amended(error, place) from None
                print(f"{place}: skipped: {worded(error)}", file=sys.stderr)
                continue
        is_empty = False
        yield entry
    if is_empty:
        raise Problem("every shape was skipped, so nothing is written", place=name).error()


def _fitted(figure: Figure, how: str) -> tuple[Polyomino, str]:
    cells = figure.to_mask()
    fit = convomino.hull(cells) if how == "hull" else convomino.nearest(cells)
    added = int(np.count_nonzero(fit.mask > cells))
    position = spelled(figure.position(*fit.origin, fit.polyomino.height))
    change = f"added {added} cell{'s' * (added != 1)} and removed {fit.error - added}"
    doubt = _BACKGROUND * (figure.is_mask and _is_like_a_background(cells))
    return fit.polyomino, f"--{how} {change}; the shape lies {position}{doubt}"


def _is_like_a_background(cells: Mask) -> bool:
    """One stray pixel in an image's margin is enough to have the margin read as the cells."""
    inner, rim = cells[1:-1, 1:-1], np.concatenate([*cells[[0, -1]], *cells.T[[0, -1]]])
    return inner.size >= 25 and bool(rim.mean() > 0.75 and inner.mean() < rim.mean() - 0.05)
