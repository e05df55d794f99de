"""Shapes from any iterable, gathered into batches for the writers."""

import os
from collections.abc import Iterable, Iterator
from typing import Any

from convomino._shapes import Batch, Polyomino

_GATHER_SHAPES = 4096
_GATHER_ROWS = 2**19


def batches_of(shapes: Any) -> Iterator[Batch]:
    """The type of `shapes` is checked at once, and its items as they come."""
    if isinstance(shapes, Polyomino | Batch):
        return gathered([shapes])
    if hasattr(shapes, "listing"):  # a family lists far faster than it iterates
        return gathered(shapes.listing())
    if isinstance(shapes, str | bytes | os.PathLike) or not hasattr(shapes, "__iter__"):
        raise TypeError(
            "shapes must be a Polyomino, a Batch or an iterable of them, "
            f"not {type(shapes).__name__}" + "; pass its polyomino" * hasattr(shapes, "polyomino")
        )
    return gathered(shapes)


def gathered(items: Iterable[object]) -> Iterator[Batch]:
    """The same shapes in batches, none of them empty."""
    group: list[Polyomino] = []
    rows, size = 0, 1  # groups grow, so that a slow source shows its first shapes early
    for index, item in enumerate(items):
        if isinstance(item, Polyomino):
            group.append(item)
            rows += item.height
        elif not isinstance(item, Batch):
            kind = type(item).__name__
            raise TypeError(f"item {index} of shapes must be a Polyomino or a Batch, not {kind}")
        if group and (isinstance(item, Batch) or len(group) >= size or rows >= _GATHER_ROWS):
            yield Batch(group)
            group, rows, size = [], 0, min(2 * size, _GATHER_SHAPES)
        if isinstance(item, Batch) and item:
            yield item
    if group:
        yield Batch(group)
