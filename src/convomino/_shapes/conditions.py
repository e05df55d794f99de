"""A *condition* is a test on a `Batch`, which gives a boolean for each shape.

This file checks what users give as conditions and as measures. It loads without NumPy.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

from convomino._integers import integer, shown
from convomino._shapes import moves
from convomino._shapes.measures import MEASURES, checked_measure

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from convomino._shapes import Batch
    from convomino._shapes.rows import Mask

Test: TypeAlias = Callable[["Batch"], "Mask"]
Function: TypeAlias = Callable[["Batch"], "ArrayLike"]  # a user's, whose results are checked
Measure: TypeAlias = str | Function


@dataclass(frozen=True)
class Condition:
    """One argument of `where`. The `name` is a measure's, "symmetry", "condition" or "frame"."""

    name: str
    wanted: Any

    def __call__(self, batch: Batch) -> Mask:
        if self.name == "condition":
            return _results(self.wanted, batch, "condition", "booleans").copy()
        if self.name == "frame":
            return self.wanted(batch)  # type: ignore[no-any-return]
        if self.name == "symmetry":
            return batch.is_symmetric(self.wanted)
        allowed: Mask = self.allows(getattr(batch, self.name))
        return allowed

    def allows(self, values: Any) -> Any:
        """For a value of the measure, or for an array of them, whether it is wanted."""
        if not isinstance(self.wanted, range):
            return values == self.wanted
        wanted = self.wanted[:: 1 if self.wanted.step > 0 else -1]
        if not isinstance(values, int):
            values = values.astype(
                "i8" if max(abs(wanted.start), wanted.step) < 2**62 else "O", copy=False
            )
        within = (values >= wanted.start) & (values < wanted.stop)
        return within if wanted.step == 1 else within & ((values - wanted.start) % wanted.step == 0)

    def __str__(self) -> str:
        if self.name == "condition":
            return str(getattr(self.wanted, "__name__", shown(self.wanted)))
        if self.name == "frame":
            return f"that it fits {self.wanted}"
        return f"{self.name}={shown(self.wanted)}"


def is_frame(test: Test) -> TypeGuard[Condition]:
    """Whether the test asks that a shape fit some sums or known cells."""
    return isinstance(test, Condition) and test.name == "frame"


def checked_conditions(function: Function | None, wanted: Mapping[str, Any]) -> list[Condition]:
    """The arguments of `where` that are not None: the measures in the table's order come first."""
    conditions = []
    if unknown := wanted.keys() - {*MEASURES, "symmetry"}:
        raise ValueError(
            f"where takes {', '.join(MEASURES)}, symmetry, inside or outside, "
            f"not {shown(min(unknown))}"
        )
    for name in filter(wanted.__contains__, MEASURES):
        value = wanted[name]
        if name.startswith("is_") and str(value) in ("True", "False"):
            value = bool(value)
        elif not isinstance(value, range | None):
            value = integer(value, f"{name}, unless it is a range,")
        conditions.append(Condition(name, value))
    if (symmetry := wanted.get("symmetry")) is not None:
        moves.symmetry(symmetry)
    if not (function is None or callable(function)):
        raise TypeError(
            f"condition must be a function from a Batch to booleans, not {shown(function)}; "
            "give a measure by keyword, as in where(bends=12)"
        )
    conditions += Condition("symmetry", symmetry), Condition("condition", function)
    return [condition for condition in conditions if condition.wanted is not None]


def all_hold(tests: Sequence[Test], batch: Batch) -> Mask:
    """Which shapes pass every test. A test sees only those that have passed the ones before."""
    mask = tests[0](batch) if tests and batch else batch.height > 0
    for test in tests[1:]:
        if passed := batch._where(mask):
            mask[mask] = test(passed)
    return mask


def checked_values(measure: Measure) -> Measure:
    """A measure's name, or a function that gives an integer for each shape."""
    return measure if callable(measure) else checked_measure(measure)


def values_of(measure: Measure, batch: Batch) -> NDArray[Any]:
    if callable(measure):
        return _results(measure, batch, "measure", "integers")
    return getattr(batch, measure)  # type: ignore[no-any-return]


def _results(function: Function, batch: Batch, role: str, kind: str) -> NDArray[Any]:
    import numpy as np

    cure = "for a function f of one shape, give lambda batch: [f(p) for p in batch]"
    try:
        result = function(batch)
    except Exception as error:
        error.add_note(f"The {role} gets a whole Batch, whose measures are arrays; {cure}.")
        raise
    array = np.asarray(result, dtype=object if isinstance(result, list | tuple) else None)
    if array.dtype == object:  # NumPy would turn a list with a huge integer into floats
        types = set(map(type, array.flat))
        if types <= {bool, np.bool_}:
            array = array.astype(bool)
        is_right = kind == "integers" and all(issubclass(t, int | np.integer) for t in types)
    else:
        is_right = kind == "integers" and array.dtype.kind in "iu"
    if not (is_right or array.dtype == bool):
        raise TypeError(f"the {role} must return {kind}, but it returned {shown(result)}")
    if array.shape != (len(batch),):
        found = f"an array of shape {array.shape}" if array.ndim else "a single value"
        raise ValueError(
            f"the {role} gets a Batch and must return one value for each of its shapes, but for "
            f"a batch of {len(batch)} it returned {found}; {cure}"
        )
    return array
