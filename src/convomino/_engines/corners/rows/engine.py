"""The engine for an area, alone or with a box, a semiperimeter, a width or a height."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from convomino import _limits
from convomino._corners import Corners, check_known
from convomino._engines import choice
from convomino._engines.corners.rows import polynomials
from convomino._engines.corners.rows.polynomials import (
    Boxes,
    Heights,
    Semiperimeters,
    Sweep,
    transposed,
)
from convomino._engines.corners.rows.series import counts_by_area, power_sums
from convomino._engines.corners.rows.size import SOUTH, Size
from convomino._engines.corners.rows.store import store
from convomino._engines.engine import Engine, IndexedEngine, Kernel
from convomino._errors import LimitError
from convomino._memory import check_memory

if TYPE_CHECKING:
    from convomino._engines.corners.box import FormulaEngine
    from convomino._engines.corners.rows.row_cursor import RowCursor
    from convomino._engines.corners.rows.tables import Tables
    from convomino._shapes import Polyomino

_GUIDE_BYTES = 2**24  # at most


class RowEngine(IndexedEngine):
    """The convex polyominoes that fill `corners` and have this area, and perhaps a second size.

    A size of 0 is one that is not given. `wider` is the same set without the area, if it is finite.
    """

    def __init__(
        self,
        corners: Corners,
        area: int,
        *,
        width: int = 0,
        height: int = 0,
        semiperimeter: int = 0,
        wider: FormulaEngine | None = None,
    ) -> None:
        check_known(corners)
        self.corners, self.size = corners, Size(area, width, height, semiperimeter)
        self.width, self.height, self.area, self._wider = width, height, area, wider
        self.semiperimeter = width + height if self.size.is_box else semiperimeter
        self.tallest = max(self.size.heights().stop - 1, 1)
        self.typical_height = min(self.tallest, self._mean_height_bound())
        if not self.size.is_area_alone:  # a shape then costs a search for each row and column
            steps = self.typical_height + max(self.size.widths().stop, 1)
            self.block_rows = max(2**18 * self.typical_height // steps, 1)

    def _mean_height_bound(self) -> int:
        area, width, height, semiperimeter = self.size
        is_symmetric = transposed(self.corners) == self.corners  # so mean width = mean height
        if width or height or (semiperimeter and not is_symmetric):
            return self.tallest
        if semiperimeter:
            return (semiperimeter + 1) // 2
        if SOUTH in self.corners:  # checked up to 2000; the mean tends to at most 2/3 of this
            return math.isqrt(area * area.bit_length() ** 2 // 6) + 1
        return area // 2 + 1 if is_symmetric else area

    def why_empty(self) -> str | None:
        return self.size.why_empty()

    def is_astronomical(self) -> bool:
        # There are at least 2^(area - 1) parallelograms.
        is_free = self.size.is_area_alone and SOUTH not in self.corners
        least = 2 ** min(self.area - 1, 64) if is_free else self.size.lower_bound()
        return least > choice.ASTRONOMICAL

    def may_be_small(self) -> bool:
        return self.size.lower_bound() <= choice.FALLBACK_ROWS

    def is_quick(self) -> bool:
        if self.size.is_box:
            return self.semiperimeter <= choice.QUICK_BOX_WITH_AREA
        most = choice.QUICK_AREA if self.size.is_area_alone else choice.QUICK_AREA_WITH_SIDE
        return self.area <= most or 0 < self.semiperimeter <= choice.QUICK_SEMIPERIMETER_WITH_AREA

    def can_sample(self) -> bool:
        if self.size.is_area_alone:
            return self.area <= _limits.SAMPLE_AREA.value
        return self.is_quick() or 0 < self.semiperimeter <= choice.SURE_SEMIPERIMETER

    # Counting

    def count(self) -> int:
        if tables := store.find((self.corners, self.size)):
            return int(tables.count)
        if self.size.is_area_alone:
            return counts_by_area(self.corners, self.size.area)[-1]
        s, widths = self.size.semiperimeter, self.size.widths()
        if s > choice.LONG_SEMIPERIMETER and not widths[choice.FEW_BOXES :]:  # all are nearly full
            boxes = (RowEngine(self.corners, self.area, width=w, height=s - w) for w in widths)
            return sum(box.count() for box in boxes)
        from convomino._engines.corners.rows.tables import Tables, estimated_bytes

        size = self.size.tightened()
        is_wide = size.height and size.height < size.widths()[-1]
        if is_wide and transposed(self.corners) == self.corners:
            size = size.transposed()  # tables grow with the square of the width
        sweep = _sweep(self.corners, size)
        # For a narrow shape or an extreme area, tables for the one area are much less work.
        worth = min(sweep.work() // choice.TABLE_COST, _limits.TABLE_BYTES.value)
        what, cure = f"the count for {self.size}", self.cure()
        if (nbytes := estimated_bytes(self.corners, size, worth)) <= worth:
            check_memory(nbytes, what, cure)
            return Tables(self.corners, size, nbytes).count
        polynomials.check([sweep], what, cure)
        return sum(counts[size.area] for _, counts in sweep.counts())

    def fast_distribution(self, measure: str) -> dict[int, int] | None:
        area, width, height, semiperimeter = self.size
        if measure == "perimeter":
            return {2 * s: n for s, n in self.distribution("semiperimeter").items()}
        if measure not in ("width", "height", "semiperimeter"):
            return choice.further_distribution(self, measure)
        is_in_table = self.size.is_area_alone and choice.table_size.get()
        if is_in_table and (counts := choice.further_distribution(self, measure)):
            return counts  # one run of those serves all areas
        what = f"the distribution of the {measure} for {self.size}"
        if semiperimeter:
            by_height = self._heights_by_semiperimeter(what)
            if measure == "height":
                return by_height
            return {semiperimeter - h: count for h, count in reversed(by_height.items())}

        sweep: Sweep
        corners, sides, side = self.corners, self.size.heights(), width or height
        if height or (measure == "width"):
            corners, sides = transposed(corners), self.size.widths()
        if side:
            sweep = Boxes(corners, area, sides, side, side + sides[-1])
        elif measure == "semiperimeter":
            sweep = Semiperimeters(corners, area, range(2, area + 2))
        else:
            sweep = Heights(corners, area, sides)
        offset = side if measure == "semiperimeter" else 0
        return {x + offset: count for x, count in self._counts([sweep], what)[0].items()}

    def fast_power_sums(self, measure: str) -> tuple[int, int] | None:
        if not self.size.is_area_alone or measure not in choice.SIZES:
            return None
        columns, rows = measure != "height", measure != "width"
        total, squares = power_sums(self.corners, self.area, columns=columns, rows=rows)
        return (2 * total, 4 * squares) if measure == "perimeter" else (total, squares)

    def _heights_by_semiperimeter(self, what: str) -> dict[int, int]:
        """Tall boxes are the cheaper ones to count in, so wide ones are transposed."""
        area, s, heights = self.size.area, self.size.semiperimeter, self.size.heights()
        tall = range((s + 1) // 2, heights.stop)
        both = dict.fromkeys([self.corners, transposed(self.corners)])
        counts = self._counts([Boxes(corners, area, tall, s // 2, s) for corners in both], what)
        return {h: counts[0][h] if h in tall else counts[-1][s - h] for h in heights}

    def _counts(self, sweeps: list[Sweep], what: str) -> list[dict[int, int]]:
        """For each sweep, how many shapes of each of its sizes have the area."""
        polynomials.check(sweeps, what, self.cure())
        area = self.size.area
        return [{x: n[area] for x, n in sweep.counts() if area in n} for sweep in sweeps]

    # Order and sampling

    def ranked(self) -> Engine:
        self._tables()  # they hold the count too
        return self

    def rank(self, shape: Polyomino) -> int:
        return self._tables().rank(shape._left, shape._right)

    def unrank(self, rank: int) -> Polyomino:
        from convomino._shapes import Polyomino

        return Polyomino._from_bytes(*self._tables().unrank(rank, self.tallest))

    def compiled_cursors(self, start: int) -> Iterator[RowCursor]:
        from convomino._engines.corners.rows.row_cursor import ROW_BYTES, RowCursor

        _limits.WIDTH.check(self.size.widths()[-1])
        check_memory(ROW_BYTES * self.tallest, "the listing", "choose a smaller size")
        rows = zip(*self.unrank(start).rows, strict=True) if start else ()
        return iter([RowCursor(self.corners, self.size, self.tallest, *rows)])

    @functools.cached_property
    def _prefers_tables(self) -> bool:
        """For sampling. The other methods make a first shape sooner, and each further one later."""
        from convomino._engines.corners.rows.tables import estimated_bytes

        if self.size.is_area_alone:
            return self.area <= choice.TABLE_SAMPLE_AREA * (2 if SOUTH in self.corners else 1)
        if not self._wider:
            return True
        most = _limits.TABLE_BYTES.value
        if choice.TABLE_SEMIPERIMETER < self.semiperimeter <= _limits.TILTED_SEMIPERIMETER.value:
            most = choice.QUICK_TABLE_BYTES
        return estimated_bytes(self.corners, self.size, most) <= most

    @functools.cached_property
    def _source(self) -> Engine | None:
        """The larger set that samples are drawn from, if the method is rejection."""
        if not self._wider or self._prefers_tables:
            return None
        from convomino._engines.corners.weighted.tilted import cheapest_source

        return cheapest_source(self._wider, self.size)

    @property
    def block_size(self) -> int:
        if self._source:
            return choice.TILTED_BLOCK // self.semiperimeter**3 or 1
        return super().block_size

    def kernel(self) -> Kernel:
        if self._prefers_tables:
            return self._table_kernel()
        if not self._wider:
            from convomino._sampling.by_area import area_kernel

            return area_kernel(self.corners, self.area)
        if self._source:
            from convomino._engines.corners.weighted.tilted import rejection_kernel

            return rejection_kernel(self._source, self.size)
        return listed.kernel() if (listed := self._listed()) else self._table_kernel()

    def _table_kernel(self) -> Kernel:
        from convomino._engines.corners.rows.tables import Guide, Kernel, Plans, Stairs

        tables = self._tables()
        if not self.size.is_area_alone:
            return Kernel(tables, Guide())
        key = self.corners, self.size, "guide"
        has_long_rows = SOUTH in self.corners and self.area > choice.SHORT_ROWS_AREA
        make = functools.partial(Stairs if has_long_rows else Plans, tables)
        return Kernel(tables, store.find(key) or store.build(key, make, _GUIDE_BYTES))

    def _tables(self) -> Tables:
        corners, size = key = self.corners, self.size
        kept: Tables | None = store.find(key)
        if kept:
            return kept
        from convomino._engines.corners.rows.tables import Tables, estimated_bytes

        if size.is_area_alone:
            _limits.TABLE_AREA.check(size.area, cure=self.cure())
        what, cure = f"the tables for {size}", "choose a smaller size"
        most = _limits.TABLE_BYTES.value
        if (nbytes := estimated_bytes(corners, size, most)) > most:
            raise LimitError(f"{what} are past the limit of {most} bytes; {cure}")
        check_memory(nbytes, what, cure)
        return store.build(key, lambda: Tables(corners, size, nbytes), nbytes)


def _sweep(corners: Corners, size: Size) -> Sweep:
    """The cheaper way to count for one second size, up to the area."""
    area, w, h, s = size
    if s:
        return Semiperimeters(corners, area, range(s, s + 1))
    if not h or (w > h and SOUTH not in corners):
        corners, w, h = transposed(corners), h, w
    if w:
        return Boxes(corners, area, range(h, h + 1), w, w + h)
    return Heights(corners, area, range(h, h + 1))


def area_distribution(
    corners: Corners, width: int = 0, height: int = 0, semiperimeter: int = 0, cure: str = ""
) -> dict[int, int]:
    """How many shapes in a box, or of a semiperimeter of at least 2, have each area."""
    if 1 in (width, height):
        return {width * height: 1}
    size = Size(width * height or semiperimeter**2 // 4, width, height, semiperimeter)
    sweep = _sweep(corners, size)
    polynomials.check([sweep], "the distribution of the area", cure)
    [(_, counts)] = sweep.counts()
    return counts


def area_work(plain: Engine) -> int:
    """The bytes that `area_distribution` adds up for a box or a perimeter."""
    _, w, h, s = Size.of(plain)
    return _sweep(plain.corners, Size(w * h or s**2 // 4, w, h, s)).work()


def area_distributions(corners: Corners, up_to: int) -> dict[int, dict[int, int]]:
    """`area_distribution` for each semiperimeter from 2 to `up_to`, at the cost of the last."""
    if up_to < 2:
        return {}
    sweep = Semiperimeters(corners, up_to**2 // 4, range(2, up_to + 1))
    polynomials.check([sweep], "the table by semiperimeter and area", "choose a smaller size")
    return dict(sweep.counts())
