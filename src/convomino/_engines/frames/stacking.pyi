from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from convomino._shapes.rows import Int32s, Int64s

class Stacks:
    def __init__(
        self, corners: int, width: int, lengths: Int64s | None, allowed: NDArray[np.uint8]
    ) -> None: ...
    @property
    def count(self) -> int: ...
    def rank(self, left: Int32s, right: Int32s) -> int: ...

class StackCursor:
    def __init__(self, stacks: Stacks, ranks: Iterable[int]) -> None: ...
    @property
    def exhausted(self) -> bool: ...
    def take(self, left: Int32s, right: Int32s, ends: Int64s) -> int: ...
