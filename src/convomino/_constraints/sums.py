"""Row and column sums as a constraint, and the checks on what users give for them."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from convomino._constraints.constraint import Constraint
from convomino._integers import boolean, brief, integer, shown

if TYPE_CHECKING:
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.rows import Mask

SUMS_KEYWORDS = "row_sums", "column_sums", "tolerance"
_LARGEST = 1e100  # of a measured sum, so that squares stay finite
_MEASURED = "for sums that were measured, give a tolerance, or use nearest"

Numbers: TypeAlias = tuple[float, ...]


@dataclass(frozen=True)
class Sums(Constraint):
    """The cells in each row, bottom first, and in each column, left first. No end is 0."""

    row_sums: tuple[int, ...]
    column_sums: tuple[int, ...]
    given: Mapping[str, Any] = field(compare=False)

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        return cls(trimmed(given["row_sums"]), trimmed(given["column_sums"]), given)

    def keywords(self) -> dict[str, Any]:
        return {"row_sums": self.row_sums, "column_sums": self.column_sums}

    def with_margins(self) -> dict[str, Any]:
        return dict(self.given)

    def fixed(self) -> dict[str, int]:
        width, height = len(self.column_sums), len(self.row_sums)
        area = sum(self.row_sums)
        return {"width": width, "height": height, "semiperimeter": width + height, "area": area}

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


@dataclass(frozen=True)
class LooseSums(Constraint):
    """One projection alone, or sums with a tolerance, and any sizes. The engine tests the sums."""

    arguments: tuple[tuple[str, Any], ...]

    def keywords(self) -> dict[str, Any]:
        return dict(self.arguments)

    def fixed(self) -> dict[str, int]:
        return {name: value for name, value in self.arguments if name not in SUMS_KEYWORDS}


def checked_sums(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the sums that are given, bottom first. A `tolerance` is there if a sum can vary."""
    tolerance = arguments.get("tolerance")
    top_first = boolean(arguments.get("top_first", False), "top_first")
    if top_first and arguments.get("row_sums") is None:
        raise ValueError("top_first tells the order of row_sums, which is not given")
    sums: dict[str, Any] = {
        name: _entries(arguments[name], name, is_measured=tolerance is not None)
        for name in ("row_sums", "column_sums")
        if arguments.get(name) is not None
    }
    if not sums:
        raise ValueError("tolerance is for row_sums and column_sums, and neither is given")
    if top_first:
        sums["row_sums"] = sums["row_sums"][::-1]
    if tolerance is not None:
        sums["tolerance"] = _number(tolerance, "tolerance")
        if not tolerance >= 0:
            raise ValueError(f"tolerance must be at least 0, not {shown(tolerance)}")
    elif any(math.nan in entries for entries in sums.values()):
        sums["tolerance"] = 0
    return sums


def trimmed(sums: tuple[int, ...]) -> tuple[int, ...]:
    """Without the zeros at either end."""
    if sums and sums[0] and sums[-1]:
        return sums
    filled = [index for index, entry in enumerate(sums) if entry]
    return sums[filled[0] : filled[-1] + 1] if filled else ()


def _entries(sums: Any, name: str, *, is_measured: bool) -> Numbers:
    """The sums as plain numbers. Every unknown one is `math.nan` itself, so that tuples compare."""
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
    if not is_measured and set(map(type, entries)) == {int} and min(entries) >= 0:
        return entries  # the usual case, at C speed
    check = _number if is_measured else _count
    return tuple(check(entry, f"{name}[{index}]") for index, entry in enumerate(entries))


def _number(entry: Any, name: str) -> float:
    """An int if it is whole."""
    if isinstance(entry, bool) or not isinstance(entry, numbers.Real):
        cure = "; nan stands for an unknown sum" * (name != "tolerance")
        raise TypeError(
            f"{name} must be a number, not {shown(entry)} ({type(entry).__name__}){cure}"
        )
    if entry != entry:
        return math.nan
    value: Any = entry if isinstance(entry, numbers.Rational) else float(entry)
    if not abs(value) < _LARGEST:
        raise ValueError(f"{name} must be finite, and below {_LARGEST:g}, not {shown(entry)}")
    return float(value) if value % 1 else int(value)


def _count(entry: Any, name: str) -> float:
    """Floats that are whole will do, since masks are often float."""
    if isinstance(entry, numbers.Real) and not isinstance(entry, numbers.Integral):
        if entry != entry:
            return math.nan
        if abs(entry) == math.inf or entry % 1:
            raise ValueError(f"{name} must be a whole number, not {entry}; {_MEASURED}")
        entry = int(entry)  # type: ignore[call-overload]
    if (count := integer(entry, name)) < 0:
        raise ValueError(f"{name} must be at least 0, not {brief(count)}; {_MEASURED}")
    return count
