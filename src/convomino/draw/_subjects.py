"""From what the user hands over to panels."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, TypeAlias, cast

from convomino import _limits
from convomino._constraints.sums import Sums
from convomino._errors import LimitError
from convomino._fitting import Fit
from convomino._memory import check_memory
from convomino._sets.members import Members
from convomino._shapes import Batch, Polyomino
from convomino.draw._fits import fit_panel
from convomino.draw._motzkin import MotzkinPath, motzkin_panel
from convomino.draw._panel import Panel
from convomino.draw._paths import pair_panel, walk_panel
from convomino.draw._polyominoes import polyomino_panel
from convomino.draw._solutions import Solution, solution_panel
from convomino.draw._untangling import untangling_panels
from convomino.lattice import SWalk, UntanglingStep

Single: TypeAlias = Polyomino | Fit | SWalk | UntanglingStep | tuple[str, str] | list[str] | str
Subject: TypeAlias = Single | Iterable[Single | Batch]

_KINDS = (
    "a Polyomino, a Batch, a Fit, an SWalk, an UntanglingStep, a pair of paths, "
    "or a Motzkin path with a U or a D"
)
_TOO_MANY = (
    f"there are more shapes than the limit of {_limits.SHEET.value} for one picture; draw fewer"
)
_MANY_ROWS = 10**7


def panels_of(subject: object) -> list[Panel]:
    singles = singles_of(subject)
    untangling = untangling_panels(singles)
    return [untangling.get(index) or _panel(single) for index, single in enumerate(singles)]


def _panel(single: Any) -> Panel:
    if isinstance(single, Fit):
        return fit_panel(single)
    if isinstance(single, Solution):
        return solution_panel(single)
    if isinstance(single, Polyomino):
        return polyomino_panel(single)
    if isinstance(single, SWalk):
        return walk_panel(single)
    if isinstance(single, MotzkinPath | str):
        return motzkin_panel(MotzkinPath(single) if isinstance(single, str) else single)
    return pair_panel(*single)


def singles_of(subject: object) -> list[Single]:
    """The things to draw, one by one. An iterable is read no further than a sheet can hold."""
    items: Iterable[Any]
    if isinstance(subject, Members):
        subject._nonempty()  # whose error says why there is nothing to draw
    if _is_drawable(subject):
        items = [subject]
    elif isinstance(subject, Iterable) and not isinstance(subject, str | bytes):
        items = subject
    else:
        kind = type(subject).__name__
        raise TypeError(f"subject must be {_KINDS}, or an iterable of these, not {kind}")
    singles: list[Single] = []
    rows, most = 0, _limits.SHEET.value
    for index, item in enumerate(islice(items, most + 1)):
        if not _is_drawable(item):
            raise TypeError(f"item {index} must be {_KINDS}, not {type(item).__name__}")
        members: Sequence[Single] = item if isinstance(item, Batch) else [item]
        # The index stops an endless run of empty batches.
        if max(len(singles) + len(members), index + 1) > most:
            raise LimitError(_TOO_MANY)
        if isinstance(item, Polyomino | Batch):
            rows += len(item._left)
            # Small members are quicker to list than to count, and large ones the other way round.
            if rows > _MANY_ROWS and isinstance(subject, Members) and subject.count() > most:
                raise LimitError(_TOO_MANY)
            check_memory(8 * rows, "the sheet", "draw fewer at a time")
        singles += members
    if not singles:
        raise ValueError("there is nothing to draw")
    if isinstance(subject, Members) and isinstance(subject._constraint, Sums):
        return [*Solution.compared(cast(list[Polyomino], singles))]
    return singles


def _is_drawable(item: object) -> bool:
    if isinstance(item, Polyomino | Batch | Fit | SWalk | UntanglingStep | MotzkinPath):
        return True
    if isinstance(item, str):  # over E and N alone, it is more likely half of a pair
        return bool(re.fullmatch("[EN]*[UD][UDEN]*", item, re.IGNORECASE | re.ASCII))
    if not isinstance(item, tuple | list) or len(item) != 2:
        return False
    return isinstance(item[0], str) and not _is_drawable(item[0])
