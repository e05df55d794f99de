from numpy import float64
from numpy.typing import NDArray

from convomino._engines.corners.weighted.rules import Rules
from convomino._engines.corners.weighted.sweep import Budget
from convomino._shapes.rows import Int64s

class Sheets:
    def __init__(
        self,
        rules: Rules,
        budget: Budget,
        factors: list[tuple[int, int]],
        marks: tuple[int, ...],
        precision: int,
    ) -> None: ...
    def fill(
        self,
        sheets: range,
        tops: Int64s,
        nodes: Int64s,
        top_moments: NDArray[float64] | None,
        node_moments: NDArray[float64] | None,
        thresholds: Int64s | None,
    ) -> None: ...
