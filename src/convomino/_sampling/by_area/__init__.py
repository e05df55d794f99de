"""Exactly uniform shapes of a large area, without tables. See docs/methods/large-areas.md."""

import functools

from convomino import _limits
from convomino._corners import STACK, Corners
from convomino._sampling import Kernel


@functools.lru_cache(maxsize=64)  # setting a chain up costs more than a small shape
def area_kernel(corners: Corners, area: int) -> Kernel:
    _limits.SAMPLE_AREA.check(area)
    if corners & STACK == STACK:
        from convomino._sampling.by_area.partitions import Partitions

        return Partitions(corners, area)
    from convomino._sampling.by_area import laws
    from convomino._sampling.by_area.chain import Chain

    return Chain(corners, area, laws.thresholds(), laws.decide)
