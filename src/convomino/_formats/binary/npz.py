"""The format `npz`: the three arrays of a `Batch` and a version, as `numpy.savez` lays them out."""

import contextlib
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from convomino import _limits
from convomino._formats.binary.npy import Array
from convomino._formats.files import VERSION, Target, check_version
from convomino._formats.found import Found, as_batch, from_rows
from convomino._formats.request import at
from convomino._formats.source import Source
from convomino._integers import shown
from convomino._memory import check_memory
from convomino._shapes import Batch
from convomino._shapes.rows import Int64s, Ints, faulty_shapes, integer_array

ArrayReader = Callable[[Array], Iterator[Found]]

_TYPES = {"version": "<i8", "left": "<i4", "right": "<i4", "offsets": "<i8"}
_PIECE = 2**20  # items or bytes moved at once
_SPOOL_BYTES = 2**24
_ROWS = 2**17  # checked at once, so that they stay in the cache


def write(batches: Iterable[Batch], target: Target) -> None:
    """An archive holds one array after another, each led by its length, so the arrays are first
    gathered in nameless files beside the target.
    """
    with contextlib.ExitStack() as stack:
        spools: dict[str, IO[bytes]] = {
            name: stack.enter_context(
                tempfile.SpooledTemporaryFile(_SPOOL_BYTES, dir=target.folder)
            )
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
        with zipfile.ZipFile(target.file, "w") as archive:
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


def read(source: Source, read_lone: ArrayReader) -> Iterator[Found]:
    """The shapes in our own arrays, or what `read_lone` finds in an archive of one other array."""
    if getattr(source.file, "seekable", bool)():
        yield from _read_archive(source.file, read_lone)
    else:  # an archive has its table of contents at the end
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(source.stream(), copy)
            yield from _read_archive(copy, read_lone)


def _read_archive(file: IO[bytes], read_lone: ArrayReader) -> Iterator[Found]:
    """The three arrays are read side by side, a piece at a time. `file` must be able to seek."""
    size = file.seek(0, 2)
    try:
        with zipfile.ZipFile(file) as archive, contextlib.ExitStack() as stack:
            members = _members(archive, size)

            def array(name: str) -> Array:
                member = members[name]
                is_plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                if not is_plain or not 0 <= member.header_offset < size:
                    raise zipfile.BadZipFile(f"{member.filename} is not stored as NumPy does it")
                return Array(stack.enter_context(archive.open(member)), name, member.file_size)

            if len(members) == 1 and not members.keys() & _TYPES.keys():
                yield from read_lone(array(*members))
                return
            if "version" in members:  # first, as a later version may have other arrays
                version = array("version")
                if version.size != 1 or version.dtype.kind not in "iu":
                    raise ValueError("the array 'version' must be one integer")
                check_version(int(version.take(1)[0]))
            if missing := [name for name in _TYPES if name not in members]:
                cause = f"the archive has no array named {missing[0]!r}, but {shown([*members])}"
                cure = "it needs version, left, right and offsets; save masks with numpy.save"
                raise at(None, cause, cure)
            yield from _shapes(array("left"), array("right"), array("offsets"))
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError) as error:
        raise ValueError(f"the archive is damaged or cut off ({error})") from None


def _members(archive: zipfile.ZipFile, size: int) -> dict[str, zipfile.ZipInfo]:
    if any(name.startswith("xl/") or name == "content.xml" for name in archive.namelist()):
        raise at(None, "the file is a workbook of Excel or the like", "save it as CSV")
    arrays = [member for member in archive.infolist() if member.filename.endswith(".npy")]
    if not arrays:
        raise at(None, "the file is a zip archive with no NumPy arrays", "unpack it first")
    unpacked = sum(member.file_size for member in arrays)
    if unpacked > _limits.UNPACKED_RATIO.value * size:
        _limits.UNPACKED_BYTES.check(unpacked)
    return {member.filename.removesuffix(".npy"): member for member in arrays}


def _shapes(left: Array, right: Array, offsets: Array) -> Iterator[Found]:
    for array in (left, right, offsets):
        if len(array.shape) != 1 or (array.size and array.dtype.kind not in "iu"):
            raise ValueError(
                f"the array {array.name} must be integers in one dimension, "
                f"not {array.dtype} of shape {array.shape}"
            )
    if left.size != right.size:
        raise ValueError(f"left has {left.size} rows, but right has {right.size}")
    out_of_range = ValueError(f"offsets must start at 0 and end at the {left.size} rows of left")
    if not offsets.size or offsets.take(1)[0] != 0:
        raise out_of_range
    yield Batch()  # which tells an archive of no shapes from a file with nothing in it
    done, row = 0, 0
    while done < offsets.size - 1:
        more = integer_array(offsets.take(min(_ROWS, offsets.size - 1 - done)), "offsets")
        bounds = np.append(row, more.astype(np.int64))
        if (flat := np.diff(bounds) < 1).any():
            shape = done + int(flat.argmax()) + 1
            raise ValueError(f"offsets must increase, but shape {shape} has no rows")
        done, row = done + len(more), int(bounds[-1])
        if row > left.size or (done == offsets.size - 1 and row < left.size):
            raise out_of_range
        while len(bounds) > 1:
            count = max(int(np.searchsorted(bounds, bounds[0] + _ROWS)) - 1, 1)
            part, bounds = bounds[: count + 1] - bounds[0], bounds[count:]
            check_memory(40 * int(part[-1]), "one shape", "use a machine with more memory")
            sides = [integer_array(side.take(int(part[-1])), side.name) for side in (left, right)]
            yield from _checked(sides[0], sides[1], part)
    if row != left.size:
        raise out_of_range


def _checked(left: Ints, right: Ints, offsets: Int64s) -> Iterator[Found]:
    if left.dtype == right.dtype == np.int32 and (
        batch := as_batch(left.view(np.int32), right.view(np.int32), offsets)
    ):
        yield batch
        return
    first = 0
    for index in [*faulty_shapes(left, right, offsets), len(offsets) - 1]:
        good = slice(offsets[first], offsets[index])
        yield Batch.from_arrays(left[good], right[good], offsets[first : index + 1] - good.start)
        if (first := index + 1) < len(offsets):
            bad = slice(offsets[index], offsets[first])
            yield from_rows(None, np.column_stack([left[bad], right[bad]]))
