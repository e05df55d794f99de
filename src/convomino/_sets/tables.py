"""`table`: the counts of all sizes up to a last one."""

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex

from convomino import _limits
from convomino._constraints import LEAST
from convomino._engines import choice
from convomino._errors import LimitError, cause_and_cure
from convomino._integers import integer, shown
from convomino._progress import tracked
from convomino._sets.members import Members
from convomino._shapes.conditions import Measure, checked_values

SIZES = "box", "semiperimeter", "perimeter", "area"


def table(
    family: Callable[..., Members], *, by: str | Sequence[Measure], up_to: SupportsIndex
) -> dict[Any, int]:
    """For each size up to `up_to`, in order, the number of members of that size.

    `family` is a family such as `Stack`, or a function that takes the same keywords and returns a
    set. `by` is `"area"`, `"perimeter"` or `"semiperimeter"`; or `"box"`, whose keys are
    `(width, height)` up to a semiperimeter. A pair of a size and a measure gives the distribution
    of that measure at each size, and leaves out the zeros.

    >>> cm.table(cm.Stack, by="area", up_to=4)
    {1: 1, 2: 2, 3: 4, 4: 8}
    >>> cm.table(lambda area: cm.Convex(area=area).up_to_symmetry(), by=("area", "bends"), up_to=3)
    {(1, 4): 1, (2, 4): 1, (3, 4): 1, (3, 6): 1}
    """
    names: Sequence[Any] = by if isinstance(by, tuple | list) and by else [by]
    size, *rest = names
    if len(rest) > 1 or not isinstance(size, str) or size not in SIZES:
        raise ValueError(
            f"by must be {', '.join(SIZES)}, or a pair of one of these and a measure, "
            f"not {shown(by)}"
        )
    if not callable(family):
        raise TypeError(f"family must be one like cm.Stack, without a size, not {shown(family)}")
    measure = checked_values(rest[0]) if rest else None
    step, least = 2 if size == "perimeter" else 1, LEAST.get(size, 2)
    last = integer(up_to, "up_to", least=least) // step * step
    if size != "area":
        (_limits.TABLE_BOXES if size == "box" else _limits.TABLE_SEMIPERIMETER).check(last // step)

    def sized(**keywords: int) -> Members:
        if not isinstance(members := family(**keywords), Members):
            raise TypeError(f"family must return a set of polyominoes, not {shown(members)}")
        return members

    def counts(*key: int, **keywords: int) -> dict[Any, int]:
        if measure is None:
            return {key if key[1:] else key[0]: sized(**keywords).count()}
        return {(*key, x): n for x, n in sized(**keywords).distribution(measure).items()}

    def row(n: int) -> dict[Any, int]:
        if size != "box":
            return counts(n, **{size: n})
        if isinstance(family, type) and measure is None:
            by_width = sized(semiperimeter=n).distribution("width")
            return {(w, n - w): by_width.get(w, 0) for w in range(1, n)}
        boxes = (counts(w, n - w, width=w, height=n - w) for w in range(1, n))
        return {key: count for box in boxes for key, count in box.items()}

    if isinstance(family, type) and size.endswith("perimeter") and measure is not None:
        rows = sized(**{size: last})._engine.fast_table(measure)
        if rows is not None:
            return {(step * s, x): n for s, counts in rows.items() for x, n in counts.items()}
    told = choice.table_size.set(("semiperimeter" if step == 2 else size, last // step))
    try:
        largest = row(last)  # first, so that a limit is met at once, and series are made only once
        smaller = map(row, tracked(range(least, last, step), "the table"))
        return {key: count for part in smaller for key, count in part.items()} | largest
    except LimitError as error:  # whose cure is for a single size
        raise LimitError(f"{cause_and_cure(error)[0]}; lower up_to") from None
    finally:
        choice.table_size.reset(told)
