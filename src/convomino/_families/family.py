"""A family under a constraint: the members that have some size."""

from __future__ import annotations

import functools
import operator
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex

from convomino._constraints import LEAST, parse
from convomino._engines import choice
from convomino._engines.corners.box.formulas import Formulas
from convomino._integers import brief, decimal
from convomino._keywords import naming_keywords
from convomino._sets import Members
from convomino._shapes.conditions import Condition

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

FAMILIES: dict[str, type[Family]] = {}  # by each name that --family takes
_SPELLED_SUMS = 10  # a title has room for so many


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
        arguments = locals()
        self._constraint = constraint = parse(arguments)
        # The constraint has forgotten which sizes were given, and titles name those.
        self._given = {x: operator.index(arguments[x]) for x in LEAST if arguments[x] is not None}
        self._top_first = bool(top_first)
        self._engine = constraint.engine(self._formulas)
        for condition in self._conditions:
            self._engine = choice.narrowed(self._engine, condition, constraint.keywords())

    def _with_size(self, name: str, size: int) -> Members | None:
        keywords = self._constraint.with_margins()
        if keywords.setdefault(name, size) != size:
            return None
        return self._remade(keywords, self._given | {name: size})

    def _plain(self) -> Family:
        is_ours = type(self) is self._named
        return self if is_ours else self._remade(self._constraint.with_margins(), self._given)

    def _remade(self, keywords: dict[str, Any], given: dict[str, int]) -> Family:
        family = self._named(**keywords)
        family._given, family._top_first = given, self._top_first
        return family

    def _title(self) -> str:
        arguments = [f"{name}={brief(size)}" for name, size in self._given.items()]
        for name, x in self._constraint.with_margins().items():
            if isinstance(x, tuple) and len(x) > _SPELLED_SUMS:
                arguments.append(f"{name}=<{len(x):,} sums>")
            elif name == "row_sums" and self._top_first:
                arguments.append(f"{name}={_spelled(x[::-1])}, top_first=True")
            elif name not in LEAST:
                arguments.append(f"{name}={_spelled(x)}")
        return f"{type(self).__name__}({', '.join(arguments)})"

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
