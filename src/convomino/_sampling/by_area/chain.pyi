from collections.abc import Callable

from convomino import _sampling
from convomino._shapes.rows import Int64s

class Chain:
    def __init__(
        self,
        corners: int,
        area: int,
        thresholds: Int64s,
        decide: Callable[[int, int, int, Callable[[], int]], int],
        precision: int = ...,
    ) -> None: ...
    fill = _sampling.Kernel.fill
