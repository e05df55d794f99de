from convomino import _sampling

class Partitions:
    def __init__(self, corners: int, area: int, octaves: int = ...) -> None: ...
    fill = _sampling.Kernel.fill
