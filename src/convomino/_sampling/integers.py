"""A user's `rng`, and exactly uniform integers of any size."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from convomino._integers import shown

Rng: TypeAlias = (
    int
    | np.integer[Any]
    | Sequence[int]
    | np.random.SeedSequence
    | np.random.BitGenerator
    | np.random.Generator
    | None
)


def generator(rng: Rng) -> np.random.Generator:
    """`numpy.random.default_rng(rng)`, for Sage's integers too, with errors that name `rng`."""
    if type(rng) is np.random.Generator:
        return rng
    try:
        seed = rng.__index__() if hasattr(rng, "__index__") and np.ndim(rng) == 0 else rng  # type: ignore
        return np.random.default_rng(seed)
    except TypeError:
        raise TypeError(
            f"rng must be a seed or a numpy.random.Generator, not {shown(rng)}"
        ) from None
    except ValueError:
        raise ValueError("rng must be a seed of at least 0, or a numpy.random.Generator") from None


def below(generator: np.random.Generator, bound: int) -> int:
    """A draw from 0, ..., bound - 1: just enough random bits, dropped if too large."""
    if bound < 1:
        raise ValueError("there is nothing to draw from")
    bits = (bound - 1).bit_length()
    while True:
        number = int.from_bytes(generator.bytes(bits // 8 + 1), "little") >> (8 - bits % 8)
        if number < bound:
            return number
