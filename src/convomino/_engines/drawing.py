"""The two kernels that serve any set: one draws ranks, and one rejects from a larger set."""

from collections.abc import Callable, Iterator
from threading import Event

import numpy as np
from numpy.random import BitGenerator

from convomino import _limits
from convomino._engines.engine import Engine, Kernel
from convomino._engines.listing import patient
from convomino._memory import check_memory
from convomino._sampling.integers import below
from convomino._sampling.sampler import reuse_freed_blocks, write_shapes
from convomino._shapes import Batch
from convomino._shapes.conditions import Test
from convomino._shapes.rows import Int32s, Int64s, Mask


def uniform_ranks(count: int, generator: np.random.Generator, n: int) -> Int64s:
    if count < 2**63:
        return generator.integers(count, size=n)  # without bias
    return np.array([below(generator, count) for _ in range(n)], dtype=object)


class RankKernel:
    def __init__(
        self, pick: Callable[[Int64s], Batch], ranks: Callable[[np.random.Generator, int], Int64s]
    ) -> None:
        self._pick, self._ranks = pick, ranks

    def fill(
        self, bits: BitGenerator, left: Int32s, right: Int32s, ends: Int64s, row: int, _: object
    ) -> int:
        ranks = self._ranks(np.random.Generator(bits), len(ends))
        return len(ends) * write_shapes([self._pick(ranks)], left, right, ends, row)


class RejectionKernel:
    """Draws members of `whole` until one passes the test. An attempt is one such member."""

    patience: _limits.Limit | None = None  # in place of the usual one

    def __init__(self, whole: Engine, test: Test, give_up: Callable[[], None]) -> None:
        self._whole, self._test, self._give_up = whole, test, give_up
        self._kernel: Kernel = whole.answer(lambda engine: engine.kernel())
        reuse_freed_blocks()

    def lots(self, bits: BitGenerator | None = None, stop: Event | None = None) -> Iterator[Batch]:
        """Attempts without end. Without `bits` they are always the same, for trials.

        A kernel may drop random bits between calls. So that shape i does not depend on how many
        were asked for, the sizes of the lots are the same every time.
        """
        bits, most = bits or np.random.SFC64(0), self._whole.block_size // 4 or 1
        size = min(16, most)
        while not (stop and stop.is_set()):
            rows = size * self._whole.tallest
            check_memory(8 * (size + rows), "the members to choose from", "choose a smaller size")
            left, right = np.empty(rows, np.int32), np.empty(rows, np.int32)
            offsets = np.zeros(size + 1, np.int64)
            self._kernel.fill(bits, left, right, offsets[1:], 0, stop)
            yield Batch._wrap(left[: offsets[-1]], right[: offsets[-1]], offsets)
            size = min(2 * size, most)
        raise InterruptedError("sampling was stopped")

    def passes(self, lot: Batch, bits: BitGenerator) -> Mask:
        return self._test(lot)

    def counted(self, attempts: int, shapes: int) -> int:
        """The attempts that `statistics` reports."""
        return attempts

    def fill(
        self,
        bits: BitGenerator,
        left: Int32s,
        right: Int32s,
        ends: Int64s,
        row: int,
        stop: Event | None,
    ) -> int:
        attempts = 0

        def accepted(needed: int) -> Iterator[Batch]:
            nonlocal attempts
            lots = self.lots(bits, stop)
            while needed:
                found = np.flatnonzero(self.passes(lot := next(lots), bits))[:needed]
                needed -= len(found)
                attempts += len(lot) if needed else int(found[-1]) + 1
                yield lot._chosen(found)

        found = patient(accepted(len(ends)), self._give_up, self.patience)
        return write_shapes(found, left, right, ends, row) * self.counted(attempts, len(ends))
