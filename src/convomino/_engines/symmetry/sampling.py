"""Uniform classes at the cost of one member each, by the method of Dixon and Wilf.

Choose a move in proportion to the members that it keeps, draw one of those, and take the
representative of its class. The move is nearly always the identity.
"""

from bisect import bisect
from itertools import accumulate
from threading import Event

import numpy as np

from convomino._engines import choice
from convomino._engines.corners.rows.size import Size
from convomino._engines.engine import Engine
from convomino._engines.symmetry.selector import Selector
from convomino._numbers.binomials import Big
from convomino._sampling.integers import below
from convomino._sampling.sampler import write_shapes
from convomino._sampling.seeds import Key, block_bits
from convomino._shapes import Batch
from convomino._shapes.conditions import Condition
from convomino._shapes.moves import FLIP, MIRROR, SYMMETRIES
from convomino._shapes.rows import Int32s, Int64s

_NAMES = {move: name for name, move in SYMMETRIES.items()}


def is_worthwhile(members: Engine, kept: dict[int, Big]) -> bool:
    """Whether symmetric members, which are slow to draw, are needed seldom enough."""
    symmetric = sum(kept.values()) - kept[0]
    if symmetric * choice.NEVER < kept[0]:
        return True
    if symmetric * choice.SELDOM > kept[0]:
        return False
    from convomino._engines.marks.laws import Law

    laws = (Law(0, move, Size.of(members), []) for move in kept if move in _NAMES and kept[move])
    return sum(law.plan.work for law in laws) <= choice.QUICK_MARKED_WORK


class ClassKernel:
    """`kept` has the number of `members` that each move keeps."""

    def __init__(self, members: Engine, kept: dict[int, Big], selector: Selector) -> None:
        self._members, self._kernel, self._selector = members, members.kernel(), selector
        self._moves = sorted(kept, reverse=True)  # the identity is the last
        self._ends = list(accumulate(int(kept[move]) for move in self._moves))
        self._last_doubtful = (self._ends[-2] << 64) // self._ends[-1]
        self._symmetric: dict[int, Engine] = {}

    def fill(
        self,
        bits: np.random.BitGenerator,
        left: Int32s,
        right: Int32s,
        ends: Int64s,
        row: int,
        stop: Event | None,
    ) -> int:
        # Each use has bits of its own, so that no shape depends on how many follow.
        seeds = bits.random_raw((2, 4))
        if not self._kernel.fill(bits, left, right, ends, row, stop):
            return 0
        if symmetric := self._draw_symmetric(len(ends), *seeds):
            rows, offsets = slice(row, ends[-1]), np.append(row, ends) - row
            members = Batch._wrap(left[rows].copy(), right[rows].copy(), offsets)
            parts: list[Batch] = []
            first = 0
            for index, shape in symmetric.items():
                parts += members[first:index], shape
                first = index + 1
            if not write_shapes([*parts, members[first:]], left, right, ends, row):
                return 0
        self._selector.make_first(left, right, ends, row)
        return len(ends)

    def _draw_symmetric(self, n: int, seed: Key, second_seed: Key) -> dict[int, Batch]:
        """Of n shapes, the places of those whose move is not the identity, and those shapes.

        Each takes one of 2^64 equal slices of the choices. Only the first few slices can hold
        another move, and there a point of the slice decides.
        """
        total, slices = self._ends[-1], block_bits(seed, 0).random_raw(n)
        if not (doubtful := (slices <= self._last_doubtful).nonzero()[0].tolist()):
            return {}
        rng, shapes = np.random.Generator(block_bits(second_seed, 0)), {}
        for index in doubtful:
            point = (int(slices[index]) * total + below(rng, total)) >> 64
            if move := self._moves[bisect(self._ends, point)]:
                shapes[index] = Batch([self._kept_by(move).sampler().random(rng)])
        return shapes

    def _kept_by(self, move: int) -> Engine:
        name = _NAMES.get(move) or _NAMES[move ^ MIRROR ^ FLIP]  # both quarter turns keep the same
        if move not in self._symmetric:
            self._symmetric[move] = choice.narrowed(self._members, Condition("symmetry", name), {})
        return self._symmetric[move]
