"""Listings, which are the members of a set as one batch after another, and what they tell."""

import contextlib
import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, Protocol

import numpy as np

from convomino import _limits
from convomino._engines import choice
from convomino._errors import LimitError
from convomino._sampling.sampler import reuse_freed_blocks
from convomino._shapes import Batch
from convomino._shapes.conditions import Measure, values_of
from convomino._shapes.rows import Int32s, Int64s

# Batches start small, so that the first shapes come at once, and double up to here.
_FIRST_ROWS, _MOST_ROWS = 2**10, 2**19
_PAGE = 2**12  # shapes


class CompiledCursor(Protocol):
    """A place in rank order, from which the shapes are written into arrays one after another."""

    @property
    def exhausted(self) -> bool:
        """Whether the last shape has been written."""

    def take(self, left: Int32s, right: Int32s, ends: Int64s) -> int:
        """Write shapes until the rows, the `ends` or the shapes run out, and return how many.

        The rows go into `left` and `right` from index 0, which have room for the tallest shape.
        `ends[i]` becomes the index after the last row of shape i.
        """


def batches(
    cursors: Iterable[CompiledCursor], tallest: int, count: int | None = None
) -> Iterator[Batch]:
    """The first `count` shapes that the cursors write, or all of them."""
    room = _FIRST_ROWS
    reuse_freed_blocks(2**24)  # a condition makes several arrays for each batch
    for cursor in cursors:
        while not cursor.exhausted:
            if count == 0:
                return
            left, right = (np.empty(max(room, tallest), dtype=np.int32) for _ in range(2))
            offsets = np.empty(1 + (room if count is None else min(room, count)), dtype=np.int64)
            offsets[0] = 0
            made = cursor.take(left, right, offsets[1:])
            rows = offsets[made]
            yield Batch._wrap(left[:rows], right[:rows], offsets[: made + 1].copy())
            count = None if count is None else count - made
            room = min(2 * room, _MOST_ROWS)


def pages(batch: Batch, start: int) -> Iterator[Batch]:
    return (batch[first : first + _PAGE] for first in range(start, len(batch), _PAGE))


def sliced(listing: Iterable[Batch], start: int, count: int | None) -> Iterator[Batch]:
    """`count` shapes after the first `start`, or all the rest, with no empty batch."""
    for batch in listing if count != 0 else ():
        stop = None if count is None else start + count
        if part := batch if stop is None and not start else batch[start:stop]:
            yield part
        start, count = max(start - len(batch), 0), None if count is None else count - len(part)
        if count == 0:
            return


def patient(
    search: Iterator[Batch], give_up: Callable[[], None], limit: _limits.Limit | None = None
) -> Iterator[Batch]:
    """The batches that are not empty. If none comes for too long, `give_up` is called, once.

    Too long is the limit, and as long again as the search has taken up to its last find. It is a
    time, since nothing else bounds what a user's function costs.
    """
    seconds = (limit or _limits.PATIENCE).value
    spent, allowed, resumed = 0.0, float(seconds), time.monotonic()
    for batch in search:
        spent += time.monotonic() - resumed
        if batch:
            allowed = max(allowed, 2 * spent + seconds)
            yield batch
        elif spent > allowed:
            give_up()
            allowed = math.inf
        resumed = time.monotonic()


def is_short(cursor: Callable[[], Iterable[Batch]]) -> bool:
    """Whether the listing ends within about a second of work."""
    with contextlib.suppress(LimitError):
        costs = (len(batch.left) + choice.ROWS_FOR_A_SHAPE * len(batch) for batch in cursor())
        return all(done <= choice.FALLBACK_ROWS for done in accumulate(costs))
    return False


class Census(NamedTuple):
    members: int
    kept: Batch | None  # all of them, unless they take too much memory


def census(listing: Iterable[Batch]) -> Census:
    parts, members, rows = [], 0, 0
    for batch in listing:
        members, rows = members + len(batch), rows + len(batch.left)
        parts.append(batch)
        if rows > choice.KEPT_ROWS:
            parts.clear()
    return Census(members, joined(parts) if rows <= choice.KEPT_ROWS else None)


def picked(listing: Iterable[Batch], ranks: Int64s) -> Batch:
    """The shapes of these ranks, from one pass."""
    wanted, places = np.unique(ranks, return_inverse=True)
    parts, first = [], 0
    for batch in sliced(listing, 0, int(wanted[-1]) + 1):
        low, high = np.searchsorted(wanted, [first, first + len(batch)])
        parts.append(batch._chosen(wanted[low:high] - first))
        first += len(batch)
    return joined(parts)._chosen(places)


def joined(parts: Sequence[Batch]) -> Batch:
    columns = zip(*((x.left, x.right, x.height) for x in [Batch(), *parts]), strict=True)
    left, right, heights = map(np.concatenate, columns)
    return Batch._wrap(left, right, np.append(0, heights.cumsum()))


def distribution(listing: Iterable[Batch], measure: Measure) -> dict[int, int]:
    counts: Counter[int] = Counter()
    for batch in filter(None, listing):
        values, numbers = np.unique(values_of(measure, batch), return_counts=True)
        counts.update(dict(zip(map(int, values.tolist()), numbers.tolist(), strict=True)))
    return dict(sorted(counts.items()))
