"""NumPy's `.npy`: one mask or a stack of them. Arrays are read in pieces, and never unpickled."""

import contextlib
import io
import math
import tokenize
from collections.abc import Iterable, Iterator
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from convomino import _limits
from convomino._formats.files import Target
from convomino._memory import check_memory
from convomino._shapes import Batch

_PIECE = 2**22


class Array:
    """The header of an array, and then its values as they are asked for."""

    def __init__(self, file: IO[bytes], name: str, length: int | None = None) -> None:
        self._file, self.name = file, name
        try:
            version = npy.read_magic(file)
            self.shape, self.is_transposed, self.dtype = _header(file, version)
        except (ValueError, TypeError, LookupError, SyntaxError, Warning, tokenize.TokenError):
            raise ValueError(f"the header of {name} is damaged or cut off") from None
        if version > (3, 0):
            raise ValueError(f"{name} is in version {version[0]} of npy, which is too new")
        if self.dtype.kind not in "biuf":
            kind = "Python objects, which are never unpickled" if self.dtype.hasobject else None
            raise ValueError(f"{name} must hold numbers, but holds {kind or self.dtype}")
        self.size: int = math.prod(self.shape)
        if min(self.shape, default=0) < 0 or (
            length is not None and length != file.tell() + self.size * self.dtype.itemsize
        ):
            raise ValueError(f"{name} is damaged or cut off: its data do not fit its header")

    def take(self, count: int) -> NDArray[Any]:
        """The next values. Memory is taken as they arrive, whatever the header has promised."""
        data, size = bytearray(), count * self.dtype.itemsize
        while len(data) < size:
            if not (piece := self._file.read(min(_PIECE, size - len(data)))):
                raise ValueError(f"{self.name} is cut off")
            data += piece
        return np.frombuffer(data, self.dtype)


def _header(file: IO[bytes], version: tuple[int, int]) -> tuple[tuple[int, ...], bool, Any]:
    is_short = version == (1, 0)
    parse = npy.read_array_header_1_0 if is_short else npy.read_array_header_2_0
    length = file.read(2 if is_short else 4)
    header = length + file.read(min(int.from_bytes(length, "little"), _PIECE))
    # NumPy uses Python's parser, which in some releases of 3.11 and 3.12 fails by chance when two
    # threads are in it (CPython's gh-106905).
    for _ in range(10):
        with contextlib.suppress(SystemError):
            return parse(io.BytesIO(header))
    return parse(io.BytesIO(header))


def write(batches: Iterable[Batch], target: Target) -> None:
    target.send(_pages(batches))


def _pages(batches: Iterable[Batch]) -> Iterator[bytes]:
    """The file of `Batch.to_array()`. The rows are held until the header's shape is known."""
    held, size = [], 0
    count = height = width = 0
    for batch in batches:
        held.append(batch)
        size += 8 * (len(batch.left) + len(batch))
        check_memory(size, "the shapes for an npy", "use the format npz, which streams")
        count += len(batch)
        height, width = max(height, int(batch.height.max())), max(width, int(batch.right.max()))
        _limits.GRID_CELLS.check(height * width, "the number of entries in a mask", cure="use npz")
        _limits.RUNS.check(height, "the number of rows in a mask", cure="use npz")
    header = io.BytesIO()
    shape = count, height, width
    npy.write_array_header_1_0(header, {"descr": "|b1", "fortran_order": False, "shape": shape})
    yield header.getvalue()
    for batch in held:
        step = max(1, _PIECE // (height * width))
        for start in range(0, len(batch), step):
            masks = batch[start : start + step].to_array()
            margins = (0, 0), (height - masks.shape[1], 0), (0, width - masks.shape[2])
            yield np.pad(masks, margins).tobytes()
