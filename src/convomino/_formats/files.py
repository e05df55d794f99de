"""What reading and writing share: a file, a target to write to, and the version of our formats."""

import os
from collections.abc import Iterable, Mapping
from typing import IO, Any, NamedTuple, TypeAlias

from convomino._formats.request import at

File: TypeAlias = str | os.PathLike[str] | IO[Any]

VERSION = 1


class Target(NamedTuple):
    """What the writer of a format is given besides the shapes."""

    file: Any  # takes bytes
    folder: str | None  # where the file lies, if it is a new one of our own
    ending: bytes  # the last byte before ours, if there is one
    picture: Mapping[str, Any]  # options for `convomino.draw`

    def send(self, pages: Iterable[bytes]) -> None:
        for page in pages:
            self.file.write(page)
            self.file.flush()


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


def check_version(version: int, line: int | None = None) -> None:
    if version > VERSION:
        cause = f"the format has version {version}, which is newer than the {VERSION} read here"
        raise at(line, cause, "upgrade convomino")
    if version < 1:
        raise at(line, f"there is no version {version} of the format")
