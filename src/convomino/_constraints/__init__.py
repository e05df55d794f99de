"""Constraints: small values that narrow a family to a finite set."""

import math
from collections.abc import Mapping
from typing import Any

from convomino._constraints.constraint import Constraint, Contradiction
from convomino._constraints.size import Area, Box, Perimeter
from convomino._integers import brief, integer

__all__ = ["LEAST", "Area", "Box", "Constraint", "Perimeter", "parse"]

LEAST = {"width": 1, "height": 1, "perimeter": 4, "semiperimeter": 2, "area": 1}


def parse(arguments: Mapping[str, Any]) -> Constraint:
    """The constraint for a family's keyword arguments, of which None means "not given"."""
    given = {
        name: _checked(name, arguments[name]) for name in LEAST if arguments.get(name) is not None
    }
    sums = {}
    if arguments.get("top_first", False) is not False or any(
        arguments.get(name) is not None for name in ("row_sums", "column_sums", "tolerance")
    ):
        from convomino._constraints.sums import checked_sums

        sums = checked_sums(arguments)
    try:
        return _with_sums(sums, dict(given)) if sums else _constraint(dict(given))
    except _Clash as clash:
        return Contradiction(tuple((given | sums).items()), str(clash))


class _Clash(Exception):
    """Two of the arguments cannot both hold."""


def _checked(name: str, value: Any) -> int:
    if name == "perimeter" and (length := integer(value, name)) > 1 and length % 2:
        raise ValueError(
            f"perimeter is {brief(length)}, but perimeters are even; "
            f"did you mean semiperimeter={brief(length)}?"
        )
    return integer(value, name, least=LEAST[name])


def _constraint(sizes: dict[str, int]) -> Constraint:
    _simplify(sizes)
    match sorted(sizes):
        case ["area", *_]:
            return Area(**sizes)
        case ["height", "width"]:
            return Box(**sizes)
        case ["semiperimeter"]:
            return Perimeter(**sizes)
        case [side]:
            other = "height" if side == "width" else "width"
            raise ValueError(
                f"{other} is missing: infinitely many shapes have the same {side}, so give "
                f"{other}, perimeter or area beside it"
            )
    raise ValueError(
        "the size is missing: give width with height, perimeter, semiperimeter, area, "
        "or the sums of the rows and columns"
    )


def _with_sums(sums: dict[str, Any], sizes: dict[str, int]) -> Constraint:
    from convomino._constraints.sums import LooseSums, Sums, trimmed

    if sums.keys() == {"row_sums", "column_sums"}:
        exact = Sums.of(sums)
        _agree(sizes, exact.fixed() | {"perimeter": 2 * exact.fixed()["semiperimeter"]})
        return exact
    name = next(iter(sums))
    own, other = ("height", "width") if name == "row_sums" else ("width", "height")
    if "tolerance" not in sums and (lines := trimmed(sums[name])):
        _agree(sizes, fixed := {own: len(lines), "area": sum(lines)})
        _simplify(sizes := sizes | fixed)
        sizes = {other: sizes[other]} if other in sizes else {}
    _simplify(sizes)
    if len(sums) == 2 and math.nan in sums[name] and sizes.keys() <= {own}:
        raise ValueError(
            f"{other} is missing: infinitely many shapes fit one projection with an unknown sum, "
            f"so give {other}, perimeter, area or the other sums beside it"
        )
    return LooseSums(tuple((sums | sizes).items()))


def _agree(sizes: Mapping[str, int], fixed: Mapping[str, int]) -> None:
    for name, size in sizes.items():
        if size != fixed.get(name, size):
            raise _Clash(f"the sums give {name} {brief(fixed[name])}, not {brief(size)}")


def _simplify(sizes: dict[str, int]) -> None:
    """Turn a perimeter into a semiperimeter, and that into a box if a side is known."""
    if length := sizes.pop("perimeter", 0):
        s = sizes.setdefault("semiperimeter", length // 2)
        if 2 * s != length:
            raise _Clash(f"semiperimeter {brief(s)} is not half of perimeter {brief(length)}")
    for side, other in ("width", "height"), ("height", "width"):
        if side in sizes and (s := sizes.pop("semiperimeter", 0)):
            if s <= sizes[side]:
                raise _Clash(f"a {side} of {brief(sizes[side])} needs a semiperimeter above it")
            if sizes.setdefault(other, s - sizes[side]) != s - sizes[side]:
                box = f"{brief(sizes['width'])} x {brief(sizes['height'])}"
                true = brief(sizes["width"] + sizes["height"])
                raise _Clash(f"a {box} box has semiperimeter {true}, not {brief(s)}")
