"""What reading and writing share: a file, and the name and version of a format."""

import os
from collections.abc import Sequence
from typing import IO, Any, TypeAlias

from convomino._integers import shown

File: TypeAlias = str | os.PathLike[str] | IO[Any]

VERSION = 1


def path_of(file: object, method: str) -> str | None:
    """The path that `file` is, or None for an open file that has this method."""
    if isinstance(file, str | os.PathLike):
        path = os.fsdecode(file)
        if not path:
            raise ValueError("the name of the file is empty")
        return path
    if not hasattr(file, method):
        raise TypeError(f"file must be a path or an open file, not {type(file).__name__}")
    return None


def checked_format(format: object, known: Sequence[str]) -> str | None:
    if format is None:
        return None
    if not isinstance(format, str):
        raise TypeError(f"format must be a string, not {type(format).__name__}")
    name = format.lower()
    name = {"txt": "text", "tex": "tikz"}.get(name, name)
    if name not in known:
        choices = f"{', '.join(known[:-1])} or {known[-1]}"
        raise ValueError(f"the format must be {choices}, not {shown(format)}")
    return name


def check_version(version: int, line: int | None = None) -> None:
    place = f"line {line}: " if line else ""
    if version > VERSION:
        raise ValueError(
            f"{place}the format has version {version}, which is newer than the {VERSION} "
            "that this release reads; upgrade convomino"
        )
    if version < 1:
        raise ValueError(f"{place}there is no version {version} of the format")
