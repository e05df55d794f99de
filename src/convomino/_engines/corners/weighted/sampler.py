"""The kernel for weighted shapes: walks through the chances that a sweep has worked out."""

import functools
import math
from collections.abc import Iterator
from threading import Event

import gmpy2
import numpy as np
from numpy.random import BitGenerator

from convomino._corners import Corners
from convomino._engines import choice
from convomino._engines.corners.rows.size import Size
from convomino._engines.corners.weighted.rules import rules
from convomino._engines.corners.weighted.sweep import CURE, PRECISION, WHAT, Factors, Sweep
from convomino._engines.corners.weighted.walks import Graph, Walks
from convomino._memory import check_memory
from convomino._progress import tracked
from convomino._sampling.sampler import write_shapes
from convomino._shapes import Batch, Polyomino
from convomino._shapes.rows import Int32s, Int64s


def states(size: Size) -> int:
    """About how many lengths all sheets have together. A sheet itself costs as much as ten."""
    area, w, h, s = size
    return w * h * (w + 21) // 2 + s * s // 2 + 3 * area * area // 4


def is_kept_whole(corners: Corners, size: Size, factors: Factors) -> bool:
    """By area, every sheet is needed to the end, so working any out again would save nothing."""
    choices = len(rules(corners, factors.move != 1).choices)
    return bool(size.area) or states(size) * choices <= choice.KEPT_CHANCES


class WeightedKernel:
    """A walk needs the sheets in the opposite order to that in which they are made.

    If they are too many to keep, they are cut into *runs*, and only the start of each is kept. A
    run is worked out again when the walks reach it, and so all walks of a block go together.
    """

    def __init__(
        self,
        corners: Corners,
        size: Size,
        factors: Factors,
        tallest: int,
        move: int = 0,
        precision: int = PRECISION,
    ) -> None:
        """Each shape is at most `tallest`, and is transposed at the end if that is the `move`."""
        self._new_sweep = functools.partial(Sweep, corners, size, factors, None, precision)
        sweep, self._tallest, self._move = self._new_sweep(), tallest, move
        self._graph = Graph(sweep.rules, sweep.budget, sweep.starts, precision)
        self.precision, self._saved, room = precision, {}, int(sweep.starts[-1])
        if is_kept_whole(corners, size, factors):
            check_memory(8 * room + sweep.nbytes, WHAT, CURE)
            self._thresholds, self._sheets = np.empty(room, np.int64), sweep.sheets
            sweep.fill(sweep.sheets, self._thresholds)
            self.nbytes = self._thresholds.nbytes
        else:  # the starts together take about as much memory as one run
            room = math.isqrt(room * sweep.nbytes // 16)
            check_memory(32 * room, WHAT, CURE)
            runs = list(sweep.runs(sweep.sheets, room // len(sweep.rules.choices)))
            for run in tracked(runs, WHAT):
                self._saved[run] = sweep.saved(run.start)
                sweep.fill(run)
            self.nbytes = sum(x.nbytes for saved in self._saved.values() for x in saved)
        self.log_total = sweep.log_total()

    def _runs(self) -> Iterator[tuple[Int64s, range]]:
        """The thresholds of each run, from the last to the first, with its sheets."""
        if not self._saved:
            yield self._thresholds, self._sheets
            return
        sweep = self._new_sweep()
        room = max(sweep.starts[run.stop] - sweep.starts[run.start] for run in self._saved)
        thresholds = np.empty(room, np.int64)
        for run in tracked([*reversed(self._saved)], "weighted shapes"):
            sweep.restore(run.start, self._saved[run])
            sweep.fill(run, thresholds)
            yield thresholds, run

    def fill(
        self,
        bits: BitGenerator,
        left: Int32s,
        right: Int32s,
        ends: Int64s,
        row: int,
        stop: Event | None,
    ) -> int:
        walks = Walks(self._graph, bits, len(ends), self._tallest)
        for thresholds, run in self._runs():
            if stop and stop.is_set():
                raise InterruptedError("sampling was stopped")
            walks.descend(thresholds, run[0], run[-1])
        batch = Batch._wrap(*walks.shapes())
        batch = batch._moved(self._move) if self._move else batch
        return len(ends) * write_shapes([batch], left, right, ends, row)

    def chance(self, shape: Polyomino) -> gmpy2.mpq:
        """The exact chance of a member, rounding and all. The thresholds must be kept whole."""
        rows = Batch([shape])._moved(self._move)  # a transposition undoes itself
        words = self._graph.chances(self._thresholds, rows.left, rows.right)
        return gmpy2.mpq(math.prod(words, start=gmpy2.mpz(1)), 1 << self.precision * len(words))
