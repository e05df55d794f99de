"""`write`: from shapes of any kind, to a file of any kind, in any format."""

import contextlib
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from convomino._formats.atomic import replacing
from convomino._formats.catalog import BINARY, EXTENSIONS, WRITTEN, Format, named
from convomino._formats.files import File, Target, path_of
from convomino._formats.request import Problem
from convomino._formats.writing.batches import batches_of, gathered
from convomino._formats.writing.outlet import Outlet, ending
from convomino._shapes import Batch, Polyomino

__all__ = ["BINARY", "format_for", "gathered", "write", "write_to"]


def write(
    shapes: Polyomino | Iterable[Polyomino | Batch] | object,
    file: File,
    *,
    format: str | None = None,
) -> None:
    """Write polyominoes to a file.

    `shapes` is a `Polyomino`, a `Batch`, or any iterable of either, such as a family or its
    `stream`. A picture may also be of anything else that `convomino.draw` draws.

    `file` is a path, an open file, or `"-"` for standard output. A path is written beside its
    target and renamed, so a failure leaves what was there.

    `format` is `"text"`, `"jsonl"`, `"boundary"` or `"npz"`, which are written in constant memory
    and which `read` takes back without loss; `"npy"` for the masks of `Batch.to_array`; or a
    picture: `"svg"`, `"png"` or `"tikz"`, whose options are in `convomino.draw`. By default the
    extension says which, and without one it is text. The formats are defined in docs/formats.md.

    >>> write(Polyomino([(1, 4), (1, 4), (0, 2)]), "-", format="jsonl")
    {"width": 4, "height": 3, "rows": [[1,4],[1,4],[0,2]]}
    """
    write_to(shapes, file, format, {})


def write_to(subjects: object, file: File, format: str | None, picture: Mapping[str, Any]) -> None:
    """As `write`. If the format is a picture, `picture` holds options for `convomino.draw`."""
    path = path_of(file, "write")
    chosen = format_for(file, format)
    if not chosen.is_picture:
        subjects = batches_of(subjects)
    with contextlib.ExitStack() as stack:
        out: Any = sys.stdout if path == "-" else file
        if is_ours := path not in (None, "-"):
            out = stack.enter_context(replacing(str(path)))
        if is_ours and isinstance(out.name, str) and os.path.isfile(out.name):
            target = Target(out, os.path.dirname(out.name), b"", picture)
        else:  # a device, a pipe, or a file that was open already
            target = Target(Outlet(out, chosen.name), None, ending(out), picture)
        chosen.write(subjects, target)
        target.file.flush()


def format_for(file: File, format: str | None) -> Format:
    """The format of this name, or else the one that the file's extension implies."""
    if format is not None:
        return WRITTEN[named(format, WRITTEN)]
    path = path_of(file, "write")
    name = getattr(file, "name", "") if path is None else path
    extension = os.path.splitext(name)[1].lower() if isinstance(name, str) else ""
    if path is not None and extension and extension not in EXTENSIONS:
        *usual, last = (known.extensions[0] for known in WRITTEN.values())
        cure = f"use {', '.join(usual)} or {last}, or name the format with format="
        raise Problem(f"the extension {extension} implies no format", cure, path).error()
    if path in WRITTEN:
        cure = f'write with format="{path}", or a name like shapes.{path}'
        raise Problem(f"{path} names a format, not a file", cure).error()
    return EXTENSIONS.get(extension, WRITTEN["text"])
