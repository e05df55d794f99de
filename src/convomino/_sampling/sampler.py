"""A sampler turns a kernel and a seed into a stream of shapes, on any number of threads.

The stream is cut into blocks of equally many shapes. Each has random bits of its own, so that any
thread or machine can make any block.
"""

import functools
import math
from collections.abc import Iterable, Iterator
from threading import Event
from typing import Any, NamedTuple, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from convomino._memory import check_memory
from convomino._sampling import Kernel
from convomino._sampling.integers import Rng
from convomino._sampling.seeds import Key, block_bits, draw_key
from convomino._sampling.tasks import on_threads, thread_count
from convomino._shapes import Batch, Polyomino
from convomino._shapes.rows import Int32s, Int64s

_SMALL_SHAPE_ROWS = 2**10
_HUGE_PAGE = 2**21  # bytes, on Linux


class OutOfRows(Exception):
    """The shapes were taller than the room that was set aside for them."""


class BatchBuffer(NamedTuple):
    """The arrays of a batch that is being filled."""

    left: Int32s
    right: Int32s
    offsets: Int64s

    def to_batch(self) -> Batch:
        rows = self.offsets[-1]
        return Batch._wrap(self.left[:rows], self.right[:rows], self.offsets)


class Sampler:
    def __init__(
        self, kernel: Kernel, height: int, tallest: int, typical_height: int, block_size: int
    ) -> None:
        """The numbers are an engine's. In particular, `height` is 0 if it varies."""
        self._kernel, self._height = kernel, height
        self._tallest, self._typical = tallest, typical_height
        self.block_size = block_size

    def random(self, rng: Rng) -> Polyomino:
        """The first shape of the stream. For a small one, a batch would cost more than it does."""
        key, rows = draw_key(rng), self._tallest
        if rows > _SMALL_SHAPE_ROWS:
            return self.block(key, 0, 1)[0].to_batch()[0]
        left, right, ends = np.empty(rows, "i4"), np.empty(rows, "i4"), np.empty(1, "i8")
        self._kernel.fill(block_bits(key, 0), left, right, ends, 0, None)
        size = 4 * ends.item()
        return Polyomino._from_bytes(left.tobytes()[:size], right.tobytes()[:size])

    def stream(self, n: int, rng: Rng, workers: SupportsIndex) -> Iterator[Batch]:
        threads = thread_count(workers)
        reuse_freed_blocks()
        return self._stream(draw_key(rng), n, threads)

    def sample(self, n: int, rng: Rng, workers: SupportsIndex) -> Batch:
        threads, key = thread_count(workers), draw_key(rng)
        try:
            return self._fill_all(self._buffer(n), key, threads)
        except OutOfRows:  # the same key gives the same shapes again
            return self._fill_all(self._buffer(n, worst_case=True), key, 1)

    def block(
        self, key: Key, index: int, n: int, stop: Event | None = None
    ) -> tuple[BatchBuffer, int]:
        """Block `index` of a stream of `n` shapes, and the number of attempts that it took."""
        count = min(self.block_size, n - index * self.block_size)
        try:
            buffer = self._buffer(count)
            return buffer, self._fill(buffer, 0, key, index, stop)
        except OutOfRows:
            buffer = self._buffer(count, worst_case=True)
            return buffer, self._fill(buffer, 0, key, index, stop)

    def _stream(self, key: Key, n: int, threads: int) -> Iterator[Batch]:
        def make(index: int, stop: Event | None) -> Batch:
            return self.block(key, index, n, stop)[0].to_batch()

        blocks = block_count(n, self.block_size)
        return on_threads(make, range(blocks), min(threads, blocks))

    def _buffer(self, n: int, *, worst_case: bool = False) -> BatchBuffer:
        """Room for `n` shapes: for the `worst_case`, or for 20 standard deviations to spare."""
        rows = n * self._tallest
        if not (self._height or worst_case):
            rows = min(rows, n * self._typical + 8 * math.isqrt(rows))
        cure = "use stream(), which holds a batch at a time" if n > 1 else "choose a smaller size"
        check_memory(8 * (rows + n), "the sample", cure)
        # If heights vary there are spare rows already, and padding would add to the memory.
        blank = on_huge_pages if self._height else np.empty
        offsets = blank(n + 1, np.int64)
        offsets[0] = 0
        return BatchBuffer(blank(rows, np.int32), blank(rows, np.int32), offsets)

    def _fill(
        self, buffer: BatchBuffer, first: int, key: Key, index: int, stop: Event | None
    ) -> int:
        """Write block `index` as the shapes from number `first` on, and return its attempts.

        If heights vary, the shapes before `first` must be there.
        """
        ends = buffer.offsets[first + 1 : first + 1 + self.block_size]
        row = first * self._height if self._height else buffer.offsets[first]
        bits = block_bits(key, index)
        if not (attempts := self._kernel.fill(bits, buffer.left, buffer.right, ends, row, stop)):
            raise OutOfRows
        return attempts

    def _fill_all(self, buffer: BatchBuffer, key: Key, threads: int) -> Batch:
        def fill(run: range, stop: Event | None) -> None:
            for index in run:
                if not (stop and stop.is_set()):
                    self._fill(buffer, index * self.block_size, key, index, stop)

        n = len(buffer.offsets) - 1
        blocks = block_count(n, self.block_size)
        # Where heights vary, a block's place is known only when those before it are made, so
        # threads make their blocks aside. Those must stay a small part of the whole.
        threads = min(threads, blocks if self._height else blocks // 8)
        if self._height or threads <= 1:
            for _ in on_threads(fill, _runs(blocks, threads), threads):
                pass
        else:
            for index, batch in enumerate(self._stream(key, n, threads)):
                offsets = buffer.offsets[index * self.block_size :]
                if not write_shapes([batch], buffer.left, buffer.right, offsets[1:], offsets[0]):
                    raise OutOfRows
        return buffer.to_batch()


def on_huge_pages(size: int, dtype: type[np.integer[Any]]) -> NDArray[Any]:
    """`np.empty`. A large array starts and ends on a huge page, which costs less to touch."""
    if size < 2 * 10**6:
        return np.empty(size, dtype)
    memory = np.empty(size + 2 * _HUGE_PAGE // dtype().itemsize, dtype)
    return memory[-memory.ctypes.data % _HUGE_PAGE // memory.itemsize :][:size]


def write_shapes(
    batches: Iterable[Batch], left: Int32s, right: Int32s, ends: Int64s, row: int
) -> bool:
    """Write the shapes from index `row` on, and return whether there was room for them."""
    for batch in batches:
        if (end := row + len(batch.left)) > len(left):
            return False
        left[row:end], right[row:end] = batch.left, batch.right
        ends[: len(batch)] = row + batch.offsets[1:]
        row, ends = end, ends[len(batch) :]
    return True


def block_count(n: int, block_size: int) -> int:
    """How many blocks a stream of `n` shapes has."""
    return -(-n // block_size)


@functools.cache  # once is enough for a process
def reuse_freed_blocks(nbytes: int = 2**23) -> None:
    """Keep glibc from taking new pages for each block of a stream, which doubles the time.

    Once it has freed an array of `nbytes`, it reuses the memory of smaller ones.
    """
    np.empty(nbytes, dtype=np.uint8)


def _runs(blocks: int, threads: int) -> Iterator[range]:
    """Runs of blocks, shorter towards the end so that the threads finish together.

    Threads that fill neighbouring blocks meet on huge pages, and the system clears those twice.
    """
    start = 0
    while start < blocks:
        length = 1 + min((blocks - start) // (2 * max(threads, 1)), 15)
        yield range(start, start + length)
        start += length
