"""Random streams, and the kernels that turn them into polyominoes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from convomino._lazy import lazy_names

if TYPE_CHECKING:
    from threading import Event

    import numpy as np

    from convomino._sampling.sampler import Sampler as Sampler
    from convomino._shapes.rows import Int32s, Int64s
else:
    __getattr__ = lazy_names(globals(), {"Sampler": "sampler"})


class Kernel(Protocol):
    """The inner loop of a sampler. Several threads may use one kernel at once."""

    def fill(
        self,
        bit_generator: np.random.BitGenerator,
        left: Int32s,
        right: Int32s,
        ends: Int64s,
        row: int,
        stop: Event | None,
        /,
    ) -> int:
        """Draw a uniform member for each of the `ends`, and write the rows from index `row` on.

        `ends[i]` becomes the index after the last row of shape i. Returns the number of attempts,
        or 0 if the rows ran out. Shape i depends on the random bits alone, and not on how many
        shapes or rows were asked for. A long call may give up once `stop` is set.
        """
