"""Classes: members that rotations or reflections map to each other.

A class is shown by its *representative*: the member with the least rows among those that are at
least as wide as high, or among all if none is. docs/methods/symmetry.md explains the methods.
"""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

from convomino import _engines, _limits
from convomino._corners import moved_corners
from convomino._engines import choice
from convomino._engines.corners.box import BoxEngine
from convomino._engines.corners.perimeter import PerimeterEngine
from convomino._engines.engine import Engine, Kernel
from convomino._engines.filtered import Filtered
from convomino._engines.symmetry import burnside
from convomino._errors import LimitError
from convomino._shapes.conditions import all_hold
from convomino._shapes.moves import FLIP, MIRROR, TRANSPOSE, rotation

if TYPE_CHECKING:
    from convomino._engines.symmetry.selector import Selector
    from convomino._shapes import Batch
    from convomino._shapes.rows import Mask

Sums: TypeAlias = tuple[tuple[int, ...], tuple[int, ...]]  # of the rows, and of the columns

INVARIANTS = "area", "perimeter", "semiperimeter", "bends", "site_perimeter", "convexity_degree"
ALL_MOVES = 0b11111111


class Representative:
    """The test whether a member of a set stands for its class: no image before it is a member."""

    def __init__(self, members: Engine, reflections: bool, sums: Sums | None) -> None:
        self._members, self.reflections, self.sums = members, reflections, sums
        self._selectors: dict[int, Selector] = {}

    def __call__(self, batch: Batch) -> Mask:
        if all(getattr(test, "name", "") in INVARIANTS for test in self._members.tests):
            return self.selector(ALL_MOVES).is_first(*batch._arrays())
        # A move may not keep the tests, so an image that comes first must pass them too.
        return all_hold([functools.partial(self._beats, move) for move in range(1, 8)], batch)

    def _beats(self, move: int, batch: Batch) -> Mask:
        beats = self.selector(1 << move).is_first(*batch._arrays())
        beats[~beats] = ~all_hold(self._members.tests, batch._where(~beats)._moved(move))
        return beats

    def selector(self, moves: int) -> Selector:
        if moves not in self._selectors:
            from convomino._engines.symmetry.selector import Selector

            width, height = self._members.width, self._members.height
            _limits.WIDTH.check(width)
            table = [self.moves(filled) & moves for filled in range(16)]
            self._selectors[moves] = Selector(table, width, bool(width or height))
        return self._selectors[moves]

    def moves(self, filled: int) -> int:
        """The moves that keep the set's corners and the sums, if a member fills these corners.

        Bit m stands for move m. No move changes an area or a perimeter.
        """
        return sum(
            1 << move
            for move in (range(8) if self.reflections else map(rotation, range(4)))
            if self._members.corners in moved_corners(filled, move)
            and (not self.sums or _moved_sums(self.sums, move) == self.sums)
        )

    def __str__(self) -> str:
        return "that it stands for its class"


class SymmetryEngine(Filtered):
    """The fast paths for the classes of a set that has no condition beside its corners and size."""

    def __init__(self, members: Engine, test: Representative) -> None:
        super().__init__(members, test)
        self._test, self.candidates = test, functools.partial(_candidates, members, test)
        # Symmetric shapes weigh more among classes than among members, and may be taller.
        self.typical_height = min(members.typical_height * 9 // 8 + 1, self.tallest)

    def is_astronomical(self) -> bool:
        return self.whole.is_astronomical()

    def has_member(self) -> bool:
        return True

    def ranked(self) -> Engine:
        return self  # a listing may start anywhere within its own limit

    def _has_formula(self) -> bool:
        two_sizes = self.area and (self.width or self.height or self.semiperimeter)
        return not (self.corners or two_sizes)

    def count(self) -> int:
        if not self._has_formula():
            counts = self._by_orbits(None)
            return self.census().members if counts is None else sum(counts.values())
        reflections = self._test.reflections
        if self.area:
            from convomino._engines.symmetry.by_area import convex_classes_by_area

            return convex_classes_by_area(self.area, reflections)[-1]
        kept = burnside.kept_by_each(self.whole, reflections)
        return int(sum(kept.values()) // len(kept))

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        return self._by_orbits(measure) if measure in set(INVARIANTS) & set(choice.SIZES) else None

    def _by_orbits(self, measure: str | None) -> dict[int, int] | None:
        from convomino._engines.symmetry import orbits

        with contextlib.suppress(LimitError):
            if choice.is_plain(self.whole):
                return orbits.classes(self.whole, self._test.reflections, measure)
        return None

    # At least one member in eight is a representative.

    def can_sample(self) -> bool:
        return self.whole.can_sample()

    @functools.cached_property
    def _by_moves(self) -> Kernel | None:
        """The kernel that chooses a move for each shape, where that is quicker than rejection."""
        if self.corners or self.area or not self.whole.has_quick_count():
            return None
        from convomino._engines.symmetry.sampling import ClassKernel, is_worthwhile

        kept = burnside.kept_by_each(self.whole, self._test.reflections)
        if not is_worthwhile(self.whole, kept):
            return None
        return ClassKernel(self.whole, kept, self._test.selector(ALL_MOVES))

    def rejects(self) -> bool:
        return not self._by_moves

    def kernel(self) -> Kernel:
        return self._by_moves or super().kernel()

    def _too_rare(self) -> None:
        return

    def has_quick_acceptance(self) -> bool:
        if not self._has_formula():
            return self.is_quick()
        return self.area <= choice.QUICK_CLASS_AREA and self.whole.has_quick_acceptance()


def _candidates(members: Engine, test: Representative) -> Iterator[Batch]:
    """The members, less the long runs that cannot hold a representative."""
    from convomino._engines.corners.rows import RowEngine

    listing, moves = members.cursor(), test.moves(members.corners)  # the first meets the limits
    if isinstance(members, PerimeterEngine) and moves >> TRANSPOSE:  # tall shapes can lie down
        s = members.semiperimeter
        boxes = (BoxEngine(members.formulas, w, s - w) for w in range((s + 1) // 2, s))
        return chain.from_iterable(box.cursor() for box in boxes)
    if isinstance(members, RowEngine):
        [cursor] = members.compiled_cursors(0)
        cursor.moves = moves
        return _engines.listing.batches([cursor], members.tallest)
    return listing


def _moved_sums(sums: Sums, move: int) -> Sums:
    rows, columns = sums[::-1] if move & TRANSPOSE else sums
    return rows[::-1] if move & FLIP else rows, columns[::-1] if move & MIRROR else columns
