import numpy as np
from numpy.typing import NDArray

from convomino._shapes.rows import Int32s

def anneal(
    ends: Int32s,
    height: int,
    sums: NDArray[np.float64],
    weights: NDArray[np.float64],
    temperature: float,
    steps: int,
    bit_generator: np.random.BitGenerator,
) -> None: ...
