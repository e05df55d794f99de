"""The two kernels that serve any set: one draws ranks, and one rejects from a larger set."""

from collections.abc import Callable, Iterator
from threading import Event

import numpy as np
from numpy.random import BitGenerator

from convomino._engines.engine import Engine, Kernel
from convomino._engines.listing import patient
from convomino._memory import check_memory
from convomino._sampling.integers import below
from convomino._sampling.sampler import reuse_freed_blocks, write_shapes
from convomino._shapes import Batch
from convomino._shapes.conditions import Test
from convomino._shapes.rows import Int32s, Int64s


class RankKernel:
    def __init__(self, pick: Callable[[Int64s], Batch], count: int) -> None:
        self._pick, self._count = pick, count

    def fill(
        self, bits: BitGenerator, left: Int32s, right: Int32s, ends: Int64s, row: int, _: object
    ) -> int:
        generator = np.random.Generator(bits)
        if self._count < 2**63:
            ranks = generator.integers(self._count, size=len(ends))  # without bias
        else:
            ranks = np.array([below(generator, self._count) for _ in ends], dtype=object)
        return len(ends) * write_shapes([self._pick(ranks)], left, right, ends, row)


class RejectionKernel:
    """Draws members of `whole` until one passes the test. An attempt is one such member."""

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
                found = np.flatnonzero(self._test(lot := next(lots)))[:needed]
                needed -= len(found)
                attempts += len(lot) if needed else int(found[-1]) + 1
                yield lot._chosen(found)

        fits = write_shapes(patient(accepted(len(ends)), self._give_up), left, right, ends, row)
        return attempts * fits
