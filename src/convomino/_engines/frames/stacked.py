"""The engine for one projection, and for known cells in a box: a count row by row."""

from collections.abc import Iterator

import numpy as np

from convomino import _limits
from convomino._corners import Corners, moved_corners
from convomino._engines import choice, listing
from convomino._engines.engine import IndexedEngine
from convomino._engines.frames.frame import Frame
from convomino._engines.frames.stacking import StackCursor, Stacks
from convomino._memory import check_memory
from convomino._shapes import Batch, Polyomino
from convomino._shapes.conditions import Condition
from convomino._shapes.moves import TRANSPOSE
from convomino._shapes.rows import Int64s


def table_bytes(frame: Frame, lengths: Int64s | None = None) -> int:
    """Roughly. A row has four counts, each with half the bits of the whole count on average."""
    height, width = frame.shape
    if lengths is None:
        return height * width**2 * (120 + (height + width) // 2)
    return height * (width or 1) * (200 + int(np.log2(2 * lengths).sum()) // 4)


class StackedEngine(IndexedEngine):
    """The shapes that fill the frame's box. `sums` names the projection that is given, if one is.

    With "column_sums" the shapes are stacked from columns, and come in the order of those.
    """

    slow_listing = _limits.STACKED_MEMBERS

    def __init__(self, corners: Corners, frame: Frame, sums: str | None = None) -> None:
        self.corners, self.tests = corners, (Condition("frame", frame),)
        self._move, self._reason = TRANSPOSE * (sums == "column_sums"), frame.misfit()
        frame = frame.transposed() if self._move else frame
        assert frame.rows is not None
        filled = np.flatnonzero(frame.rows[:, 0])
        margin, lines = int(filled[0]) if len(filled) else 0, len(filled) or 1
        self._frame = frame if self._reason else frame.part(margin, 0, lines, frame.shape[1])
        self._lengths = frame.rows[margin : margin + lines, 0].clip(1) if sums else None
        self.height, self.width = self._frame.shape[:: -1 if self._move else 1]
        self.semiperimeter = sum(self._frame.shape) * all(self._frame.shape)
        self.area = 0 if self._lengths is None else int(self._lengths.sum())
        self.tallest = self.typical_height = self.height or max(self.area - self.width + 1, 1)
        self.block_rows = min(self.block_rows, self.tallest * (choice.STACKED_ROWS // lines + 1))
        self._bytes = table_bytes(self._frame, self._lengths)
        self._made: Stacks | None = None

    def _stacks(self) -> Stacks:
        if self._made is None:
            _limits.FRAME_TABLE_BYTES.check(self._bytes)
            check_memory(self._bytes, "the tables of rows", _limits.FRAME_TABLE_BYTES.cure)
            height, width = self._frame.shape
            _limits.WIDTH.check(width or self.area - height + 1, "the greatest width or height")
            y, left, right = np.ogrid[
                :height, : width or 1, : width if self._lengths is None else 1
            ]
            right = right + 1 if self._lengths is None else left + self._lengths[y]
            allowed = self._frame.allows(y, left, np.minimum(right, width))
            allowed &= (left < right) & ((right <= width) | (not width))
            corners = moved_corners(self.corners, self._move)
            self._made = Stacks(corners, width, self._lengths, allowed.view(np.uint8))
        return self._made

    def why_empty(self) -> str | None:
        if self._reason or self._bytes > _limits.FRAME_TABLE_BYTES.value:
            return self._reason
        return None if self.count() else self._frame.refusal(self.corners)

    def has_member(self) -> bool:
        return self.count() > 0

    def can_sample(self) -> bool:
        return self._made is not None

    def count(self) -> int:
        return self._stacks().count

    def rank(self, shape: Polyomino) -> int:
        stacked = shape._moved(self._move)
        return self._stacks().rank(stacked._left, stacked._right)

    def compiled_cursors(self, start: int) -> Iterator[StackCursor]:
        return iter([StackCursor(self._stacks(), range(start, self.count()))])

    def listing(self, start: int = 0, count: int | None = None) -> Iterator[Batch]:
        _limits.LISTING_ROWS.check(self.tallest)
        found = listing.batches(self.compiled_cursors(start), self._frame.shape[0], count)
        step = self.block_size  # a few columns can stand for very many rows
        return (x[i : i + step]._moved(self._move) for x in found for i in range(0, len(x), step))

    def pick(self, ranks: Int64s) -> Batch:
        _limits.SAMPLE_ROWS.check(self.tallest)
        wanted, places = np.unique(ranks, return_inverse=True)
        cursor = StackCursor(self._stacks(), wanted.tolist())
        found = list(listing.batches([cursor], self._frame.shape[0]))
        return listing.joined(found)._chosen(places)._moved(self._move)
