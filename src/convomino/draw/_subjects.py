"""From what the user hands over to panels."""

from collections.abc import Iterable
from itertools import islice
from typing import TypeAlias

from convomino._errors import LimitError
from convomino._limits import check_memory
from convomino._shapes import Batch, Polyomino
from convomino.draw import _limits
from convomino.draw._panel import Panel
from convomino.draw._polyominoes import polyomino_panel

Subject: TypeAlias = Polyomino | Iterable[Polyomino | Batch]

_KINDS = "a Polyomino, a Batch"


def panels_of(subject: object) -> list[Panel]:
    """Reads no further into an iterable than the limit of a sheet."""
    items: Iterable[object]
    if isinstance(subject, Polyomino | Batch):
        items = [subject]
    elif isinstance(subject, Iterable) and not isinstance(subject, str | bytes):
        items = subject
    else:
        kind = type(subject).__name__
        raise TypeError(f"subject must be {_KINDS}, or an iterable of these, not {kind}")
    panels: list[Panel] = []
    rows = 0
    for index, item in enumerate(islice(items, _limits.SHEET + 1)):
        count = len(panels) + (len(item) if isinstance(item, Batch) else 1)
        if max(count, index + 1) > _limits.SHEET:  # empty batches too must come to an end
            raise LimitError(
                f"there are more shapes than the limit of {_limits.SHEET} for one picture; "
                "draw fewer at a time"
            )
        if not isinstance(item, Polyomino | Batch):
            raise TypeError(f"item {index} must be {_KINDS}, not {type(item).__name__}")
        rows += len(item._left)
        check_memory(8 * rows, "the sheet", "draw fewer at a time")
        panels += map(polyomino_panel, item if isinstance(item, Batch) else [item])
    if not panels:
        raise ValueError("there is nothing to draw")
    return panels
