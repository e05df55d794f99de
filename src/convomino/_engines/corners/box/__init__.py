"""The engine for the members of a family in one box."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import TYPE_CHECKING

from convomino import _limits, _shapes
from convomino._corners import Corners
from convomino._engines import choice
from convomino._engines.corners.box.formulas import Binomials, Counts, Formulas
from convomino._engines.engine import Engine, IndexedEngine, Kernel
from convomino._numbers.binomials import Big, check_digits

if TYPE_CHECKING:
    from fractions import Fraction

    from convomino._engines.corners.box.small import SmallBox
    from convomino._engines.listing import CompiledCursor
    from convomino._sampling.sampler import Sampler


class FormulaEngine(IndexedEngine):
    """What a box and a perimeter share: they are counted by formulas, and sampled by one kernel."""

    _sampler: Sampler | None = None

    def __init__(self, formulas: Formulas, semiperimeter: int) -> None:
        self.formulas, self.corners, self.semiperimeter = formulas, formulas.corners, semiperimeter

    def digits(self) -> int:
        """Roughly the number of decimal digits of the count."""
        width = self.width or self.semiperimeter // 2
        return self.formulas.digits(width, self.semiperimeter - width)

    def total(self, counts: Counts) -> Big:
        """What these formulas give at this size."""
        check_digits(self.digits())
        if self.width:
            return counts.in_box(self.width, self.height, Binomials(self.width, self.height))
        return counts.by_semiperimeter(self.semiperimeter)

    def is_astronomical(self) -> bool:
        return self.digits() > choice.ASTRONOMICAL_DIGITS

    def has_quick_count(self) -> bool:
        return self.digits() <= choice.QUICK_DIGITS

    def can_sample(self) -> bool:
        fits = self.semiperimeter <= _limits.SAMPLE_SEMIPERIMETER.value
        return fits and self.typical_height <= _limits.SAMPLE_ROWS.value

    def ranked(self) -> Engine:
        _limits.RANK_SEMIPERIMETER.check(self.semiperimeter, cure=self.cure())
        return self

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        if measure != "area":
            return choice.further_distribution(self, measure)
        if choice.table_size.get() and (counts := choice.further_distribution(self, measure)):
            return counts  # one run of those serves all sizes
        from convomino._engines.corners.rows import area_distribution

        has_moments = self.semiperimeter <= _limits.SUMMED_SEMIPERIMETER.value
        cure = "the mean and the variance reach further" if has_moments else self.cure()
        s = 0 if self.width else self.semiperimeter
        return area_distribution(self.corners, self.width, self.height, s, cure)

    def count(self) -> int:
        return int(self.total(self.formulas.members))

    def kernel(self) -> Kernel:
        return _kernel(self.corners, self.width, self.height, self.semiperimeter)

    def sampler(self) -> Sampler:
        self._sampler = self._sampler or super().sampler()  # it holds no table
        return self._sampler

    def acceptance(self) -> Fraction:
        from convomino._numbers.ratios import ratio

        if self.formulas.attempts is None:
            return super().acceptance()
        return ratio(self.total(self.formulas.members), self.total(self.formulas.attempts))

    def has_quick_acceptance(self) -> bool:
        return not self.formulas.attempts or self.digits() <= _limits.ACCEPTANCE_DIGITS.value


@functools.lru_cache(maxsize=64)  # planning a kernel costs more than a small sample
def _kernel(corners: Corners, width: int, height: int, semiperimeter: int) -> Kernel:
    from convomino._sampling import kernel

    _limits.SAMPLE_SEMIPERIMETER.check(semiperimeter)
    # The mirror image in the diagonal swaps the SE and NW corners.
    can_swap = (Corners.SE in corners) == (Corners.NW in corners)
    cure = ""
    if can_swap and 0 < width <= _limits.SAMPLE_ROWS.value:
        cure = "swap the width and the height, and read the rows as columns"
    _limits.SAMPLE_ROWS.check(height or (semiperimeter + 1) // 2, cure=cure)
    return kernel.Kernel(corners, semiperimeter, height)


@functools.lru_cache(maxsize=64)  # of up to 2 MB each
def _rank_table(corners: Corners, width: int, height: int) -> SmallBox | None:
    from convomino._engines.corners.box.small import small_box

    return small_box(corners, width, height)


class BoxEngine(FormulaEngine):
    def __init__(self, formulas: Formulas, width: int, height: int) -> None:
        super().__init__(formulas, width + height)
        self.width = width
        self.height = self.tallest = self.typical_height = height

    def rank_table(self) -> SmallBox | None:
        return _rank_table(self.corners, self.width, self.height)

    def rank(self, shape: _shapes.Polyomino) -> int:
        if table := self.rank_table():
            return table.rank(shape)
        from convomino._engines.corners.box.ranking import rank_of

        return rank_of(self.corners, self.width, shape._left.tolist(), shape._right.tolist())

    def unrank(self, rank: int) -> _shapes.Polyomino:
        if table := self.rank_table():
            return table.unrank(rank)
        from convomino._engines.corners.box.ranking import rows_of

        return _shapes.Polyomino(rows_of(self.corners, self.width, self.height, rank))

    def compiled_cursors(self, start: int) -> Iterator[CompiledCursor]:
        from convomino._engines.corners.box.box_cursor import BoxCursor

        cursor = BoxCursor(self.corners, self.width, self.height)
        if start:
            cursor.seek(self.unrank(start).rows)
        return iter([cursor])

    def is_quick(self) -> bool:
        return self.has_quick_count()

    def may_be_small(self) -> bool:
        return not self.is_astronomical() and self.count() * self.height <= choice.FALLBACK_ROWS

    def fast_power_sums(self, measure: str) -> tuple[int, int] | None:
        if measure != "area":
            return None
        check_digits(self.digits())
        w, h = self.width, self.height
        total, squares = self.formulas.sums_in_box(w, h, Binomials(w, h))
        return int(total), int(squares)
