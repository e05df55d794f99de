"""The engine for sums within bounds, and for sums with known cells: a search, box by box."""

import heapq
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby, islice, product

import numpy as np

from convomino import _limits
from convomino._corners import Corners
from convomino._engines import listing
from convomino._engines.engine import Engine
from convomino._engines.frames.fitter import Fitter
from convomino._engines.frames.frame import Frame
from convomino._progress import tracked
from convomino._shapes import Batch
from convomino._shapes.conditions import Condition
from convomino._shapes.rows import Mask, fill

_MERGED = 2**8  # shapes in a batch, where several places take turns


class BoundedEngine(Engine):
    """The shapes that fit somewhere in the frame, by width, then height, and then rows.

    That order does not depend on where a shape fits, so known cells keep it.
    """

    slow_listing = _limits.SOLUTIONS
    less = "choose a smaller tolerance, or leave out a size or condition"

    def __init__(self, corners: Corners, frame: Frame, size: Mapping[str, int]) -> None:
        self.corners, self.tests, self._frame = corners, (Condition("frame", frame),), frame
        self.width, self.height, self.semiperimeter = (
            size.get(name, 0) for name in ("width", "height", "semiperimeter")
        )
        # The search needs a number of lines on both axes, so a free axis gets all that it can use.
        given = [lines for lines in (frame.rows, frame.columns) if lines is not None]
        most = [int(given[0][:, 1].sum()), size.get("area"), self.semiperimeter]
        self._extent = [count or min(filter(None, most), default=1) for count in frame.shape]
        self.tallest = self.typical_height = max(self.height or self._extent[0], 1)
        self._reason: str | None = None  # "" once a solution has been found

    def _fitter(self) -> Fitter:
        _limits.FRAME_LINES.check(max(self._extent))
        frame = self._frame
        rows, columns = (
            np.tile([0, sum(self._extent)], (count, 1)) if lines is None else lines
            for lines, count in zip((frame.rows, frame.columns), self._extent, strict=True)
        )
        return Fitter(replace(frame, rows=rows, columns=columns), self.corners)

    def why_empty(self) -> str | None:
        if self._reason is None:
            refusal = self._frame.refusal(self.corners)
            self._reason = self._frame.misfit() or ("" if self._fitter().find() else refusal)
        return self._reason or None

    def has_member(self) -> bool:
        return not (self.width or self.height or self.semiperimeter) or super().has_member()

    def cursor(self) -> Iterator[Batch]:
        fitter, frame, (tallest, widest) = self._fitter(), self._frame.needed, self._extent

        def spanning(x: int, width: int) -> list[tuple[int, int, int, int]]:
            """The limits on depths under which these columns, and no others, have cells."""
            beside = [
                (tallest + i, 0, tallest, tallest) for i in (x - 1, x + width) if 0 <= i < widest
            ]
            return beside + [(tallest + i, 0, 0, tallest - 1) for i in (x, x + width - 1)]

        narrowest = 1 if frame.rows is None else int(frame.rows[:, 0].max(initial=1))
        for width in [self.width] if self.width else range(narrowest, widest + 1):
            xs = [x for x in frame.distinct_starts(1, width, tallest) if x + width <= widest]
            if xs := [x for x in xs if fitter.find(spanning(x, width))]:
                height = self.semiperimeter - width if self.semiperimeter else self.height
                for h in [height] if self.semiperimeter or height else range(1, tallest + 1):
                    ys = frame.distinct_starts(0, h, width) if 0 < h <= tallest else ()
                    parts = (frame.part(y, x, h, width) for y, x in product(ys, xs))
                    yield from self._in_box(parts, h)
            yield Batch()

    def _in_box(self, parts: Iterable[Frame], height: int) -> Iterator[Batch]:
        """The shapes that fill any of these frames, which have the same size, each once."""
        cursors, seen = [], set()
        for part in parts:
            if part not in seen and not (cursor := Fitter(part, self.corners).start()).exhausted:
                cursors.append(cursor)
            seen.add(part)
            yield Batch()
        if len(cursors) < 2:
            yield from listing.batches(cursors, height)
            return
        merged = (key for key, _ in groupby(heapq.merge(*(_keys(c, height) for c in cursors))))
        while keys := b"".join(islice(merged, _MERGED)):
            left, right = np.frombuffer(keys, ">i4").reshape(-1, 2).T.astype(np.int32, order="C")
            yield Batch._wrap(left, right, np.arange(0, len(left) + 1, height))


def _keys(cursor: Fitter, height: int) -> Iterator[bytes]:
    """The rows of each shape, as bytes that sort as the rows do."""
    left, right = np.empty((2, 8 * height), np.int32)
    while made := cursor.take(left, right, np.empty(8, np.int64)):
        yield from map(bytes, np.column_stack([left, right]).astype(">i4").reshape(8, -1)[:made])


def certain_cells(frame: Frame, corners: Corners) -> Mask:
    """The cells of every shape that fits, of which there is one. Each row keeps an interval."""
    fitter, (height, width) = Fitter(frame, corners), frame.shape
    left, right = np.zeros(height, np.int32), np.full(height, width, np.int32)
    for y in tracked(range(height), "certain cells"):
        for end in range(2):
            while left[y] < right[y]:
                deeper = width - right[y] + 1 if end else left[y] + 1
                if not (rows := fitter.find([(y, end, deeper, width)], thin=1 << end)):
                    break
                left, right = np.maximum(left, rows[0]), np.minimum(right, rows[1])
    return fill(left, right, width)


def possible_cells(frame: Frame, corners: Corners) -> Mask:
    """The cells of any shape that fits. One search settles a whole run of cells that none has."""
    cells = certain_cells(frame, corners)  # once they are known, far fewer feet have to be tried
    fitter, (height, width) = Fitter(replace(frame, inside=cells), corners), frame.shape
    for y in tracked(range(height), "possible cells"):
        settled = 0
        while len(
            ends := np.flatnonzero(np.diff(~cells[y, settled:], prepend=False, append=False))
        ):
            start, stop = settled + ends[:2]
            if rows := fitter.find([(y, 0, 0, stop - 1), (y, 1, 0, width - start - 1)]):
                cells |= fill(*rows, width)
            else:
                settled = stop
    return cells
