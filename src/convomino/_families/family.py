"""A family under a constraint: the members that have some size."""

from __future__ import annotations

import functools
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex

from convomino._constraints import parse
from convomino._engines import choice
from convomino._engines.corners.box.formulas import Formulas
from convomino._integers import decimal
from convomino._keywords import naming_keywords
from convomino._sets import Members
from convomino._shapes.conditions import Condition

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

FAMILIES: dict[str, type[Family]] = {}  # by each name that --family takes


class Family(Members):
    """Five families fill corners of their box, and have `_formulas`. Any other is a subclass of
    its parent family, with a `condition` that its members also meet.
    """

    _formulas: ClassVar[Formulas]
    _conditions: ClassVar[tuple[Condition, ...]] = ()
    _named: ClassVar[type[Family]]  # the family itself, as against a user's subclass of it

    def __init_subclass__(
        cls, names: Sequence[str] = (), condition: Condition | None = None, **options: Any
    ) -> None:
        super().__init_subclass__(**options)
        if condition:
            cls._conditions = (*cls._conditions, condition)
        if names or condition:
            cls._named = cls
            FAMILIES.update(dict.fromkeys(names, cls))
        if cls.__module__.startswith("convomino."):
            cls.__module__ = "convomino"

    @naming_keywords
    def __init__(
        self,
        *,
        width: SupportsIndex | None = None,
        height: SupportsIndex | None = None,
        perimeter: SupportsIndex | None = None,
        semiperimeter: SupportsIndex | None = None,
        area: SupportsIndex | None = None,
        row_sums: ArrayLike | None = None,
        column_sums: ArrayLike | None = None,
        tolerance: float | None = None,
        top_first: bool = False,
    ) -> None:
        """Give `width` with `height`, a `perimeter` or `semiperimeter`, an `area`, or sums.

        `row_sums` are the numbers of cells in the rows, bottom first unless `top_first`, and
        `column_sums` those in the columns, left first. Either may be given alone. With a
        `tolerance`, each sum of a member is within that of the given one, which may be a float.
        A sum that is `nan` is unknown. Constraints may be combined. If they cannot all hold, the
        set is empty.
        """
        self._constraint = constraint = parse(locals())
        self._engine = constraint.engine(self._formulas)
        for condition in self._conditions:
            self._engine = choice.narrowed(self._engine, condition, constraint.keywords())

    def _with_size(self, name: str, size: int) -> Members | None:
        keywords = self._constraint.with_margins()
        return self._named(**keywords) if keywords.setdefault(name, size) == size else None

    def _plain(self) -> Family:
        return self if type(self) is self._named else self._named(**self._constraint.with_margins())

    def _key(self) -> tuple[Hashable, ...]:
        return self._formulas, self._constraint, *self._conditions

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(type(self), **self._constraint.with_margins()), ()

    def __repr__(self) -> str:
        arguments = (f"{name}={_spelled(x)}" for name, x in self._constraint.keywords().items())
        return f"{type(self).__name__}({', '.join(arguments)})"


def _spelled(argument: float | tuple[float, ...]) -> str:
    if isinstance(argument, tuple):
        return f"[{', '.join(map(_spelled, argument))}]"
    return decimal(argument) if isinstance(argument, int) else repr(argument)
