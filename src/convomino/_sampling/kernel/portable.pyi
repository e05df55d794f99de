from convomino import _sampling
from convomino._shapes.rows import Int32s, Int64s

class Kernel:
    def __init__(self, corners: int, semiperimeter: int, height: int) -> None: ...
    fill = _sampling.Kernel.fill

def measure(
    left: Int32s,
    right: Int32s,
    offsets: Int64s,
    areas: Int64s,
    widths: Int64s,
    edges: Int32s,
    width: int = 0,
) -> tuple[int, int]: ...
def has_avx2() -> bool: ...
