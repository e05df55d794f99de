"""Row and column sums as a constraint, and the checks on what users give for them."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from convomino._constraints.constraint import Constraint
from convomino._integers import brief, integer, shown

if TYPE_CHECKING:
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.rows import Mask


@dataclass(frozen=True)
class Sums(Constraint):
    """The cells in each row, bottom first, and in each column, left first. No end is 0."""

    row_sums: tuple[int, ...]
    column_sums: tuple[int, ...]

    @classmethod
    def checked(cls, row_sums: Any, column_sums: Any) -> Self:
        """From a user's arguments."""
        names = "row_sums", "column_sums"
        if row_sums is None or column_sums is None:
            missing, given = names if row_sums is None else reversed(names)
            raise ValueError(f"{missing} is missing: give it beside {given}")
        return cls(*map(_checked_sums, (row_sums, column_sums), names))

    def keywords(self) -> dict[str, Any]:
        return {"row_sums": self.row_sums, "column_sums": self.column_sums}

    def fixed(self) -> dict[str, int]:
        width, height = len(self.column_sums), len(self.row_sums)
        area = sum(self.row_sums)
        return {"width": width, "height": height, "semiperimeter": width + height, "area": area}

    def why_not_beside(self, sizes: Mapping[str, int]) -> str | None:
        """Why these sizes, by the names of a family's keywords, disagree with the sums; or None."""
        fixed = self.fixed()
        fixed["perimeter"] = 2 * fixed["semiperimeter"]
        for name, size in sizes.items():
            if size != fixed[name]:
                return f"the sums give {name} {brief(fixed[name])}, not {brief(size)}"
        return None

    def why_not(self, shape: Polyomino) -> str | None:
        if reason := super().why_not(shape):
            return reason
        for line, side, actual, wanted in (
            ("row", "bottom", shape.row_sums, self.row_sums),
            ("column", "left", shape.column_sums, self.column_sums),
        ):
            for place, (has, needs) in enumerate(zip(actual, wanted, strict=True), 1):
                if has != needs:
                    return f"its {line} {place} from the {side} has sum {has}, not {brief(needs)}"
        return None

    def holds(self, batch: Batch) -> Mask:
        mask = super().holds(batch)
        if same := batch[mask]:  # in the same box
            rows, columns = same.row_sums == self.row_sums, same.column_sums == self.column_sums
            mask[mask] = rows.all(axis=1) & columns.all(axis=1)
        return mask


def _checked_sums(sums: Any, name: str) -> tuple[int, ...]:
    """The sums as plain ints, without the zeros at either end."""
    if (dimensions := getattr(sums, "ndim", 1)) > 1:
        raise ValueError(
            f"{name} must be the sums of one shape, not an array of {dimensions} dimensions"
        )
    is_ordered = isinstance(sums, Iterable) and not isinstance(sums, Set | Mapping)
    if not (is_ordered and dimensions) or isinstance(sums, str | bytes | bytearray):
        raise TypeError(
            f"{name} must be a list, tuple or array of numbers, "
            f"not {shown(sums)} ({type(sums).__name__})"
        )
    entries = tuple(sums.tolist() if hasattr(sums, "tolist") else sums)
    if set(map(type, entries)) == {int} and min(entries) > 0:  # the usual case, at C speed
        return entries
    entries = tuple(_checked_entry(x, f"{name}[{index}]") for index, x in enumerate(entries))
    filled = [index for index, entry in enumerate(entries) if entry]
    return entries[filled[0] : filled[-1] + 1] if filled else ()


def _checked_entry(entry: Any, name: str) -> int:
    """Floats that are whole will do, since masks are often float."""
    if isinstance(entry, numbers.Real) and not isinstance(entry, numbers.Integral):
        if abs(entry) == math.inf or entry % 1:
            raise ValueError(f"{name} must be a whole number, not {entry}")
        entry = int(entry)  # type: ignore[call-overload]
    return integer(entry, name, least=0)
