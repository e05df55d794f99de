"""The engine for a perimeter, which is the union of its boxes, narrowest first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from convomino import _limits
from convomino._engines import choice
from convomino._engines.corners.box import BoxEngine, FormulaEngine
from convomino._engines.corners.box.formulas import Formulas, boxes
from convomino._numbers.binomials import Big
from convomino._progress import tracked

if TYPE_CHECKING:
    from convomino._engines.listing import CompiledCursor
    from convomino._shapes import Polyomino


class PerimeterEngine(FormulaEngine):
    def __init__(self, formulas: Formulas, semiperimeter: int) -> None:
        super().__init__(formulas, semiperimeter)
        # In no family is the mean height more than the mean width.
        self.tallest, self.typical_height = semiperimeter - 1, (semiperimeter + 1) // 2

    def counts_by_width(self) -> Iterator[Big]:
        """The counts in the boxes of width 1, 2, ..., semiperimeter - 1."""
        in_box = self.formulas.members.in_box
        return (in_box(*box) for box in boxes(self.semiperimeter))

    def rank(self, shape: Polyomino) -> int:
        width = shape.width
        return int(sum(islice(self.counts_by_width(), width - 1))) + self._box(width).rank(shape)

    def unrank(self, rank: int) -> Polyomino:
        width, rank = self._locate(rank)
        return self._box(width).unrank(rank)

    def compiled_cursors(self, start: int) -> Iterator[CompiledCursor]:
        width, rank = self._locate(start)
        wider = (self._box(w).compiled_cursors(0) for w in range(width + 1, self.semiperimeter))
        return chain(self._box(width).compiled_cursors(rank), chain.from_iterable(wider))

    def is_quick(self) -> bool:
        return self.semiperimeter <= choice.QUICK_SEMIPERIMETER

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        if measure not in ("width", "height"):
            return super().fast_distribution(measure)
        _limits.SUMMED_SEMIPERIMETER.check(self.semiperimeter, cure=self.cure())
        counts = list(map(int, self.counts_by_width()))
        return dict(enumerate(counts if measure == "width" else reversed(counts), 1))

    def fast_table(self, measure: object) -> dict[int, dict[int, int]] | None:
        from convomino._engines.corners.rows import area_distributions

        return area_distributions(self.corners, self.semiperimeter) if measure == "area" else None

    def fast_power_sums(self, measure: str) -> tuple[int, int] | None:
        if measure != "area":
            return None
        s = self.semiperimeter
        _limits.SUMMED_SEMIPERIMETER.check(s, cure=self.cure())
        total = squares = 0
        for _, box in zip(tracked(range(1, s), "sums over the boxes"), boxes(s), strict=True):
            first, second = self.formulas.sums_in_box(*box)
            total, squares = total + first, squares + second
        return int(total), int(squares)

    def _box(self, width: int) -> BoxEngine:
        return BoxEngine(self.formulas, width, self.semiperimeter - width)

    def _locate(self, rank: Big) -> tuple[int, int]:
        """The width of the member of this rank, and its rank within its box."""
        width = 1
        for count in self.counts_by_width():
            if rank < count:
                break
            rank, width = rank - count, width + 1
        return width, int(rank)
