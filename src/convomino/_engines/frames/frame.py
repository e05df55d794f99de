"""A *frame* is the user's array, with what is known of the shape in it. Rows go bottom first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, Self

import numpy as np

from convomino import _limits
from convomino._shapes import Batch
from convomino._shapes.rows import Int32s, Int64s, Mask, checked_mask, fill

_LONGEST = 2**31  # no line of a shape is so long
_SLACK = 1e-9  # so that 2.1 is within 0.1 of 2, which in floats it is not


def lengths_within(sums: Sequence[float], tolerance: float) -> Int64s:
    """For each sum, the least and the most cells that its line may have. `nan` allows any."""
    values = np.array([min(x, _LONGEST) for x in sums], dtype=np.float64)
    least = np.nan_to_num(np.ceil(values - tolerance - _SLACK), nan=0)
    most = np.nan_to_num(np.floor(values + tolerance + _SLACK), nan=_LONGEST)
    return np.column_stack([least.clip(0, _LONGEST), most.clip(-1, _LONGEST)]).astype(np.int64)


def _any_lines(count: int) -> Int64s:
    return np.tile([1, _LONGEST], (count, 1))


def _starts(lines: Int64s | None, count: int) -> range:
    """Where a run of `count` lines can start, if it is to hold all that must not be empty."""
    if lines is None:
        return range(1)
    needed, last = np.flatnonzero(lines[:, 0]), len(lines) - count
    if not len(needed):
        return range(last + 1)
    return range(max(needed[-1] + 1 - count, 0), min(needed[0], last) + 1)


@dataclass(frozen=True, eq=False)
class Frame:
    """As a test on a batch, it says which shapes fit somewhere.

    `rows` and `columns` hold the least and the most cells of each line. One of them is None if
    even the number of those lines is free. `inside` and `outside` are the known cells.
    """

    rows: Int64s | None
    columns: Int64s | None
    inside: Mask | None = None
    outside: Mask | None = None

    @classmethod
    def of(cls, size: Mapping[str, Any]) -> Self:
        """For the keywords of a constraint that has sums or a box."""
        axes: list[Int64s | None] = []
        for name, side in ("row_sums", "height"), ("column_sums", "width"):
            if name in size:
                axes.append(lengths_within(size[name], size.get("tolerance", 0)))
            elif side in size:
                _limits.FRAME_LINES.check(size[side], f"the {side} of the frame")
                axes.append(_any_lines(size[side]))
            else:
                axes.append(None)
        return cls(axes[0], axes[1])

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns, or 0 if that is free."""
        height, width = (0 if lines is None else len(lines) for lines in (self.rows, self.columns))
        return height, width

    def knowing(self, **masks: Any) -> Self:
        """With more known cells, which a user gives as `inside` and `outside`, top row first."""
        known = self.known()
        for name, given in masks.items():
            if (mask := checked_mask(given, name)).shape != self.shape:
                raise ValueError(
                    f"{name} has the shape {mask.shape}, but the frame has {self.shape[0]} rows "
                    f"and {self.shape[1]} columns, with any margins that the sums have"
                )
            known[name] = mask | known.get(name, False)
        inside, outside = (known[x][::-1] if x in known else None for x in ("inside", "outside"))
        return replace(self, inside=inside, outside=outside)

    def part(self, y: int, x: int, height: int, width: int) -> Frame:
        """The frame of the shapes whose box is this one. A free side may stay so, as 0."""
        rows, columns = (
            (_any_lines(count) if count else None)
            if lines is None
            else np.maximum(lines[start : start + count], [1, -1])
            for lines, start, count in ((self.rows, y, height), (self.columns, x, width))
        )
        box = slice(y, y + height), slice(x, x + width)
        return Frame(rows, columns, *(None if m is None else m[box] for m in self._masks))

    def distinct_starts(self, axis: int, count: int, room: int) -> Iterable[int]:
        """Where a box of `count` rows (axis 0) or columns can start, if no line exceeds `room`.

        Of several starts that ask the same of its lines, one is given.
        """
        lines = self.columns if axis else self.rows
        if lines is None or self.known():
            return _starts(lines, count)
        lines, places = lines.clip([1, -1], [_LONGEST, room]), _starts(lines, count)
        return {lines[start : start + count].tobytes(): start for start in places}.values()

    def transposed(self) -> Frame:
        return Frame(self.columns, self.rows, *(None if m is None else m.T for m in self._masks))

    @property
    def _masks(self) -> tuple[Mask | None, Mask | None]:
        return self.inside, self.outside

    @cached_property
    def needed(self) -> Frame:
        """The same frame, in which a line with a known cell says itself that it is not empty."""
        if self.inside is None or self.rows is None or self.columns is None:
            return self
        rows, columns = self.rows.copy(), self.columns.copy()
        rows[:, 0] = np.maximum(rows[:, 0], self.inside.any(axis=1))
        columns[:, 0] = np.maximum(columns[:, 0], self.inside.any(axis=0))
        return replace(self, rows=rows, columns=columns)

    def allows(self, y: Any, left: Any, right: Any) -> Mask:
        """Whether the known cells let row y go from `left` to `right`. All three may be arrays."""
        verdict: Mask = np.ones(np.broadcast(y, left, right).shape, dtype=bool)
        inside, outside = self._known_before
        if inside is not None:
            verdict &= inside[y, right] - inside[y, left] == inside[y, -1]
        if outside is not None:
            verdict &= outside[y, right] == outside[y, left]
        return verdict

    @cached_property
    def _known_before(self) -> list[Int32s | None]:
        """For each of the two masks, how many of its cells each row has before each x."""
        padded = (None if m is None else np.pad(m, ((0, 0), (1, 0))) for m in self._masks)
        return [None if m is None else m.cumsum(axis=1, dtype=np.int32) for m in padded]

    def places(self, batch: Batch, *, every: bool) -> Iterator[tuple[int, int, Int64s]]:
        """Each place `(y, x)` of a box, from the top left on, and the shapes that fit there.

        Without `every`, a shape is named only at its first place.
        """
        boxes = batch.height.astype(np.int64) << 32 | batch.width
        for box in np.unique(boxes).tolist():
            (height, width), index = divmod(box, 2**32), np.flatnonzero(boxes == box)
            shapes, waiting = batch._chosen(index), np.ones(len(index), dtype=bool)
            ys = _fits(self.needed.rows, height, shapes, "row_sums")
            xs = _fits(self.needed.columns, width, shapes, "column_sums")
            left, right = (side.reshape(-1, height) for side in (shapes.left, shapes.right))
            for y, x in product(reversed(ys), xs):
                fits = np.flatnonzero(ys[y] & xs[x] & waiting)
                allowed = self.allows(y + np.arange(height), x + left[fits], x + right[fits])
                if len(fits := fits[allowed.all(axis=1)]):
                    yield y, x, index[fits]
                    waiting[fits] = every
                    if not waiting.any():
                        break

    def __call__(self, batch: Batch) -> Mask:
        verdict = np.zeros(len(batch), dtype=bool)
        for _, _, index in self.places(batch, every=False):
            verdict[index] = True
        return verdict

    def first_place(self, batch: Batch) -> Mask:
        """The cells of the batch's one shape, which fits."""
        y, x, _ = next(self.places(batch, every=False))
        cells = np.zeros(self.shape, dtype=bool)
        cells[y : y + len(batch.left)] = fill(batch.left + x, batch.right + x, self.shape[1])
        return cells

    def shared(self, listing: Iterable[Batch], *, by_all: bool) -> Mask:
        """The cells that all of the shapes have in all of their places, or that any has in any."""
        steps, total = np.zeros((self.shape[0], self.shape[1] + 1), dtype=np.int64), 0
        for batch in listing:
            for y, x, index in self.places(batch, every=True):
                shapes = batch._chosen(index)
                ys = y + np.arange(len(shapes.left)) % (len(shapes.left) // len(index))
                np.add.at(steps, (ys, x + shapes.left), 1)
                np.add.at(steps, (ys, x + shapes.right), -1)
                total += len(index)
        cells: Mask = steps.cumsum(axis=1)[:, :-1] >= (max(total, 1) if by_all else 1)
        return cells

    def misfit(self) -> str | None:
        """A reason why no shape fits that needs no search."""
        if self.inside is not None and self.outside is not None:
            for row, column in np.argwhere((self.inside & self.outside)[::-1])[:1]:
                return f"the cell at [{row}, {column}] is both inside and outside"
        totals = []
        for line, side, lines, room in (
            ("row", "bottom", self.needed.rows, self.shape[1] or _LONGEST),
            ("column", "left", self.needed.columns, self.shape[0] or _LONGEST),
        ):
            if lines is None:
                continue
            least, most = lines.T
            for i in np.flatnonzero(least > most.clip(max=room))[:1]:
                within = f" up to {room}" * int(least[i] > room)
                return f"no number of cells{within} fits {line} {i + 1} from the {side}"
            if not most.any():
                return f"no {line} may have a cell, and a polyomino has at least one"
            is_inner = np.minimum(least.cumsum(), least[::-1].cumsum()[::-1]) > 0
            for i in np.flatnonzero(is_inner & (most == 0))[:1]:
                return f"a zero lies inside: {line} {i + 1} from the {side} must be empty"
            totals.append((line, least.sum(), most.sum()))
        for (line, least, _), (other, _, most) in product(totals, repeat=2):
            if least > most:
                needs = f"the {line}s hold at least {least} cells"
                return f"the totals differ: {needs} and the {other}s at most {most}"
        return None

    @cached_property
    def _key(self) -> tuple[Any, ...]:
        arrays = self.rows, self.columns, *self._masks
        return tuple(None if array is None else array.tobytes() for array in arrays)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frame) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __str__(self) -> str:
        is_known = any(mask is not None for mask in self._masks)
        return "the known cells" if is_known else "these sums"

    def refusal(self, corners: int) -> str:
        """The reason for an empty set that only a search has shown."""
        return f"no {'shape of this family' if corners else 'convex shape'} fits {self}"

    def known(self) -> dict[str, Mask]:
        """The known cells as `where` takes them, top row first."""
        masks = zip(("inside", "outside"), self._masks, strict=True)
        return {name: mask[::-1] for name, mask in masks if mask is not None}


def _fits(lines: Int64s | None, count: int, shapes: Batch, name: str) -> dict[int, Any]:
    """For each start at which the sums of some shape are in bounds, which shapes those are."""
    if lines is None:
        return {0: True}
    found, places = {}, _starts(lines, count)
    sums = getattr(shapes, name) if places else None
    for start in places:
        least, most = lines[start : start + count].T
        if (fits := ((least <= sums) & (sums <= most)).all(axis=1)).any():
            found[start] = fits
    return found
