"""The format `npz`: the three arrays of a `Batch` and a version, as `numpy.savez` lays them out."""

import contextlib
import shutil
import tempfile
import zipfile
from collections.abc import Iterable
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from convomino._shapes import Batch

VERSION = 1

_TYPES = {"version": "<i8", "left": "<i4", "right": "<i4", "offsets": "<i8"}
_PIECE = 2**20  # items or bytes moved at once
_SPOOL_BYTES = 2**24


def write_npz(batches: Iterable[Batch], file: Any, folder: str | None) -> None:
    """An archive holds one array after another, each led by its length, so the arrays are first
    gathered in nameless files in `folder`.
    """
    with contextlib.ExitStack() as stack:
        spools: dict[str, IO[bytes]] = {
            name: stack.enter_context(tempfile.SpooledTemporaryFile(_SPOOL_BYTES, dir=folder))
            for name in _TYPES
        }

        def append(name: str, values: Any) -> None:
            for start in range(0, len(values), _PIECE):
                spools[name].write(np.asarray(values[start : start + _PIECE], _TYPES[name]).data)

        append("version", [VERSION])
        append("offsets", [0])
        rows = 0
        for batch in batches:
            append("left", batch.left)
            append("right", batch.right)
            append("offsets", batch.offsets[1:] + rows)
            rows += len(batch.left)
        with zipfile.ZipFile(file, "w") as archive:
            for name, spool in spools.items():
                length = spool.tell() // np.dtype(_TYPES[name]).itemsize
                shape = () if name == "version" else (length,)
                header = {"descr": _TYPES[name], "fortran_order": False, "shape": shape}
                # A bare ZipInfo has a fixed date, so equal shapes give equal files.
                with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                    npy.write_array_header_1_0(member, header)
                    spool.seek(0)
                    shutil.copyfileobj(spool, member, _PIECE)
                spool.close()
