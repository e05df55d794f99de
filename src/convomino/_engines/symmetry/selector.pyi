from collections.abc import Iterable

from convomino._shapes.rows import Ints, Mask

class Selector:
    def __init__(self, moves: Iterable[int], width: int, side_is_fixed: bool) -> None: ...
    def is_first(self, left: Ints, right: Ints, offsets: Ints) -> Mask: ...
