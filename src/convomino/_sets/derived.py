"""The sets that `where` and `up_to_symmetry` make from another."""

from __future__ import annotations

from collections.abc import Hashable
from operator import methodcaller
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex

from convomino._engines import choice
from convomino._integers import brief
from convomino._sets.members import Members, name_of

if TYPE_CHECKING:
    from convomino._shapes import Polyomino
    from convomino._shapes.conditions import Condition


class Narrowed(Members):
    """The members of a set that meet a condition, in the same order."""

    def __init__(self, parent: Members, condition: Condition) -> None:
        self._parent, self._condition, self._constraint = parent, condition, parent._constraint
        self._engine = choice.narrowed(parent._engine, condition, self._constraint.keywords())

    def _with_size(self, name: str, size: int) -> Members | None:
        parent = self._parent._with_size(name, size)
        return None if parent is None else Narrowed(parent, self._condition)

    def _plain(self) -> Members:
        parent = self._parent._plain()
        return self if parent is self._parent else Narrowed(parent, self._condition)

    def _key(self) -> tuple[Hashable, ...]:
        return *self._parent._key(), self._condition

    def __reduce__(self) -> tuple[Any, ...]:
        name, wanted = self._condition.name, self._condition.wanted
        keywords = wanted.known() if name == "frame" else {name: wanted}
        return methodcaller("where", **keywords), (self._parent,)

    def __repr__(self) -> str:
        return f"{self._parent!r}.where({self._arguments()})"

    def _arguments(self) -> str:
        if self._condition.name != "frame":
            return str(self._condition)
        known = self._condition.wanted.known().items()
        return ", ".join(f"{name}=<{mask.sum()} cells>" for name, mask in known)

    def _title(self) -> str:
        name, wanted, text = self._condition.name, self._condition.wanted, self._arguments()
        if name == "condition":
            text = name_of(wanted)
        elif isinstance(wanted, range) and wanted.step == 1:  # as true of 4..9 as of range(4, 10)
            low, high = brief(wanted.start), brief(wanted.stop - 1)
            text = f"{low} ≤ " * (wanted.start > 0) + f"{name} ≤ {high}"
            text = f"{name} ≥ {low}" if wanted.stop >= 2**63 else text
        return f"{self._parent._title()}.where({text})"


class Classes(Members):
    """The classes of congruent members of a set, which `up_to_symmetry` returns.

    One member represents each class: of those in the class that are at least as wide as high, or
    else of all, the one with the least `rows`. The representatives are the members of this set, in
    the order that they had, and each is as likely in a sample as any other.
    """

    def __init__(self, parent: Members, reflections: bool) -> None:
        self._parent, self._reflections, self._constraint = parent, reflections, parent._constraint
        self._engine = choice.classes(parent._engine, reflections, self._constraint.keywords())

    def rank(self, polyomino: Polyomino) -> NoReturn:
        """Classes have no ranks, so this raises `TypeError`. Use `family.rank`."""
        raise TypeError(_NO_RANKS)

    def unrank(self, rank: SupportsIndex) -> NoReturn:
        """Classes have no ranks, so this raises `TypeError`. Use `family.unrank`."""
        raise TypeError(_NO_RANKS)

    def _plain(self) -> Members:
        parent = self._parent._plain()
        return self if parent is self._parent else Classes(parent, self._reflections)

    def _key(self) -> tuple[Hashable, ...]:
        return *self._parent._key(), self._reflections

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("up_to_symmetry", reflections=self._reflections), (self._parent,)

    def __repr__(self) -> str:
        return repr(self._parent) + self._call()

    def _title(self) -> str:
        return self._parent._title() + self._call()

    def _call(self) -> str:
        return f".up_to_symmetry({'reflections=False' * (not self._reflections)})"


_NO_RANKS = (
    "classes have no ranks; family.rank(polyomino) gives the rank of a class's representative "
    "among all members of the family, and family.unrank undoes it"
)
