"""The options that name a set: a family, a size, conditions, symmetry and weights."""

from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

import typer

from convomino._cli.cures import worded
from convomino._cli.options import (
    Area,
    Group,
    Height,
    Perimeter,
    Semiperimeter,
    Width,
    flag,
    name_option,
)
from convomino._cli.sums_options import GivenSums
from convomino._families import FAMILIES
from convomino._integers import from_decimal, shown
from convomino._sets import Members, Sampled
from convomino._shapes.measures import MEASURES
from convomino._shapes.moves import SYMMETRIES

_ANY = 2**63  # past every value of a measure
_Name = Annotated[str, name_option("--family", "NAME", FAMILIES, "The family")]
_Where = Annotated[
    list[str] | None,
    typer.Option(
        "--where",
        metavar="MEASURE=N",
        help="Only the shapes with `bends=12`, or `area=10..20`, where either end may be left out. "
        f"It may be repeated. The measures: {', '.join(MEASURES)}.",
    ),
]
_Symmetric = Annotated[
    list[str] | None,
    name_option("--symmetric", "NAME", SYMMETRIES, "Only the shapes with this symmetry"),
]


def _assignment(text: str) -> tuple[str, str]:
    name, _, value = (part.strip().lower() for part in text.partition("="))
    return name.replace("-", "_"), value


def _condition(text: str) -> dict[str, Any]:
    """A keyword for `where`."""
    name, value = _assignment(text)
    low, dots, high = value.partition("..")
    if name not in MEASURES:
        forms = "--symmetric NAME" if name.startswith("symmetr") else "MEASURE=4 or MEASURE=4..9"
        raise _bad_where(f"write {forms}, not {shown(text)}; MEASURE is {', '.join(MEASURES)}")
    if value in ("true", "false"):
        return {name: int(value == "true")}
    try:
        if not dots:
            return {name: from_decimal(value)}
        return {name: range(from_decimal(low or "0"), from_decimal(high) + 1 if high else _ANY)}
    except ValueError:
        forms = f"{name}=true" if name.startswith("is_") else f"{name}=4 or {name}=4..9"
        raise _bad_where(f"write it as in {forms}, not {shown(text)}") from None


def _bad_where(message: str) -> Exception:
    return typer.BadParameter(message, param_hint="--where")


def _unsized(
    family: _Name = "convex", where: _Where = None, symmetric: _Symmetric = None
) -> Callable[..., Members]:
    """The family, as a function from sizes to a set."""
    conditions = [*map(_condition, where or []), *({"symmetry": x} for x in symmetric or [])]

    def narrowed(**sizes: Any) -> Members:
        members: Members = FAMILIES[family](**sizes)
        try:
            for condition in conditions:
                members = members.where(**condition)
        except ValueError as error:
            raise _bad_where(str(error)) from None  # whose `name=value` suits --where too
        return members

    return narrowed if conditions else FAMILIES[family]


Unsized = Annotated[Callable[..., Members], Group(_unsized)]
SumsOptions = Annotated[GivenSums, Group(GivenSums)]


def _sized(
    *,
    width: Width = None,
    height: Height = None,
    perimeter: Perimeter = None,
    semiperimeter: Semiperimeter = None,
    area: Area = None,
    sums: SumsOptions,
    make: Unsized,
) -> Members:
    sizes = {"perimeter": perimeter, "semiperimeter": semiperimeter, "area": area}
    sizes |= sums.keywords()
    return make(width=width, height=height, **sizes)


Sized = Annotated[Members, Group(_sized)]


class Symmetry(NamedTuple):
    reflections: bool | None  # as for `up_to_symmetry`, or None if that is not asked for

    def of(self, members: Members) -> Members:
        return members if self.reflections is None else members.up_to_symmetry(self.reflections)


def _symmetry(
    up_to_symmetry: Annotated[
        bool,
        flag(
            "--up-to-symmetry",
            "Take shapes that are rotations or reflections of each other as one.",
        ),
    ] = False,
    one_sided: Annotated[
        bool, flag("--one-sided", "Take rotations as one, but not reflections.")
    ] = False,
) -> Symmetry:
    return Symmetry(not one_sided if up_to_symmetry or one_sided else None)


SymmetryOptions = Annotated[Symmetry, Group(_symmetry)]


def _members_or_classes(members: Sized, symmetry: SymmetryOptions) -> Members:
    return symmetry.of(members)


MembersOrClasses = Annotated[Members, Group(_members_or_classes)]
_Weight = Annotated[
    list[str] | None,
    typer.Option(
        "--weight",
        metavar="MEASURE=Q",
        help="With `area=1.001`, a shape's chance is in proportion to 1.001 to the power of its "
        "area. It may be repeated for other measures.",
    ),
]


def _weight(text: str) -> tuple[str, float]:
    name, value = _assignment(text)
    if name not in MEASURES:
        known = ", ".join(MEASURES)
        raise ValueError(f"write it as in area=1.5, not {shown(text)}; MEASURE is {known}")
    try:
        return name, float(value)
    except ValueError:
        raise ValueError(f"write it as in {name}=1.5, not {shown(text)}") from None


def _weighted(members: MembersOrClasses, weight: _Weight = None) -> Sampled:
    try:
        weights = dict(map(_weight, weight or []))
        if len(weights) < len(weight or []):
            raise ValueError("a measure has two weights; give their product")
        return members.weighted(**weights) if weights else members
    except ValueError as error:
        raise typer.BadParameter(worded(error), param_hint="--weight") from None


Weighted = Annotated[Sampled, Group(_weighted)]
