from typing import Any

from numpy.typing import NDArray

def fill_layer(layer: NDArray[Any], later: NDArray[Any], sums: NDArray[Any]) -> int: ...
