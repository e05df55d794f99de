"""Sums over samples. They are exact integers, so parts merge to the same whole in any order."""

import functools
import operator
from dataclasses import dataclass, replace
from itertools import accumulate
from threading import Event
from typing import Any, Self, SupportsIndex

import numpy as np

from convomino._progress import report
from convomino._sampling import kernel
from convomino._sampling.integers import Rng
from convomino._sampling.sampler import Sampler, block_count, reuse_freed_blocks
from convomino._sampling.seeds import Key, draw_key
from convomino._sampling.tasks import (
    AnyExecutor,
    checked_executor,
    on_executor,
    on_threads,
    thread_count,
)
from convomino._sets.sampled import Sampled
from convomino._shapes.rows import Int64s

BINS = 1024
PROBES = 64  # along each side of the density map; the kernel has room for no more

_TASKS_IN_FLIGHT = 256
_BLOCKS_IN_A_TASK = 64  # enough to be worth sending, and few enough to stop soon


@dataclass(frozen=True)
class Sums:
    """The sum, the sum of squares, the extremes and the histogram of one measure over a sample.

    A value x falls into bin number `x >> shift`, and `counts` starts with the bin of `least`. The
    shift is the smallest that needs at most BINS bins, so it depends only on the extremes.
    """

    total: int
    squares: int
    least: int
    greatest: int
    counts: Int64s

    @property
    def shift(self) -> int:
        return _shift(self.least, self.greatest)

    @classmethod
    def constant(cls, value: int, n: int) -> Self:
        return cls(n * value, n * value**2, value, value, np.array([n]))

    @classmethod
    def of(cls, values: Int64s) -> Self:
        """For at most 2^20 values."""
        least, greatest = int(values.min()), int(values.max())
        if least == greatest:
            return cls.constant(least, len(values))
        if shift := _shift(least, greatest):
            # Limbs of 21 bits, so that no sum of products overflows.
            limbs = {bit: values >> bit & 2**21 - 1 for bit in range(0, greatest.bit_length(), 21)}
            total = sum(int(a.sum()) << i for i, a in limbs.items())
            squares = sum(int(a @ b) << i + j for i, a in limbs.items() for j, b in limbs.items())
            counts = np.bincount((values >> shift) - (least >> shift))
        else:
            counts = np.bincount(values - least)
            above = np.arange(len(counts))
            total = len(values) * least + (excess := int(counts @ above))
            squares = (total + excess) * least + int(counts @ above**2)
        return cls(total, squares, least, greatest, counts)

    def plain(self) -> dict[str, Any]:
        return vars(self) | {"counts": self.counts.tolist()}

    @classmethod
    def from_plain(cls, state: dict[str, Any]) -> Self:
        return replace(cls(**state), counts=np.array(state["counts"], np.int64))

    def __add__(self, other: Self) -> Self:
        least, greatest = min(self.least, other.least), max(self.greatest, other.greatest)
        shift = _shift(least, greatest)
        counts = np.zeros((greatest >> shift) - (least >> shift) + 1, dtype=np.int64)
        for part in (self, other):
            bins = np.arange(len(part.counts)) + (part.least >> part.shift)
            np.add.at(counts, (bins >> shift - part.shift) - (least >> shift), part.counts)
        total, squares = self.total + other.total, self.squares + other.squares
        return type(self)(total, squares, least, greatest, counts)


def _shift(least: int, greatest: int) -> int:
    shift = max((greatest - least).bit_length() - BINS.bit_length(), 0)
    while (greatest >> shift) - (least >> shift) >= BINS:
        shift += 1
    return shift


@dataclass(frozen=True)
class Tally:
    n: int
    attempts: int
    directed: int
    parallelograms: int
    area: Sums
    width: Sums
    height: Sums
    edges: Int64s  # as `kernel.measure` leaves them
    perimeter: Sums | None = None  # pickles from 1.0.0 lack it

    def __add__(self, other: Self) -> Self:
        return type(self)(*map(operator.add, vars(self).values(), vars(other).values()))


def tally_of(
    members: Sampled, n: int, rng: Rng, workers: SupportsIndex, executor: AnyExecutor | None
) -> Tally:
    """Of the first `n` shapes of the stream. Progress is reported once all has been checked."""
    threads, engine = thread_count(workers), members._nonempty()
    blocks = block_count(n, engine.block_size)
    if executor is None:
        work = functools.partial(_tally_blocks, members, engine.sampler(), draw_key(rng), n)
        tasks = (range(index, index + 1) for index in range(blocks))
        parts = on_threads(work, tasks, min(threads, blocks))
    else:  # a task carries no sampler, so that tables are built only where it runs
        pool = checked_executor(executor)
        work = functools.partial(_tally_blocks, members, None, draw_key(rng), n)
        step = min(blocks // _TASKS_IN_FLIGHT + 1, _BLOCKS_IN_A_TASK)
        tasks = (range(first, min(first + step, blocks)) for first in range(0, blocks, step))
        parts = on_executor(pool, work, tasks, _TASKS_IN_FLIGHT)
    report("statistics", 0, n)
    for total in accumulate(parts):
        report("statistics", total.n, n)
    return total


def _tally_blocks(
    members: Sampled,
    sampler: Sampler | None,
    key: Key,
    n: int,
    blocks: range,
    stop: Event | None = None,
) -> Tally:
    engine = members._engine
    block = (sampler or engine.sampler()).block
    reuse_freed_blocks()
    varying = engine.tallest // 2 + 1
    rows, columns = (min(side or varying, PROBES) for side in (engine.height, engine.width))

    def tally(index: int) -> Tally:
        buffer, attempts = block(key, index, n, stop)
        shapes, w, h = len(buffer.offsets) - 1, engine.width, engine.height
        areas, widths = np.empty((2, shapes), np.int64)
        edges = np.zeros((rows, columns + 1), dtype=np.int32)
        corners = kernel.measure(*buffer, areas, widths, edges, w)
        if w and h:
            width, height, length = (Sums.constant(x, shapes) for x in (w, h, 2 * (w + h)))
        else:
            heights = np.diff(buffer.offsets)
            width, height, length = map(Sums.of, (widths, heights, 2 * (widths + heights)))
        sums = Sums.of(areas), width, height
        return Tally(shapes, attempts, *corners, *sums, edges.astype(np.int64), length)

    return functools.reduce(operator.add, map(tally, blocks))
