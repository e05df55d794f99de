"""The tables of formats. To add one, write its file and give it a row here."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any, NamedTuple

from convomino._formats.binary import npy, npz
from convomino._formats.files import Target
from convomino._formats.found import Found
from convomino._formats.readers import arrays, json, letters, table
from convomino._formats.request import MEANINGS, Request
from convomino._formats.source import Source
from convomino._formats.text import native
from convomino._integers import shown


class Format(NamedTuple):
    """`write` is given batches, or for a picture whatever is to be drawn."""

    name: str
    extensions: tuple[str, ...]
    write: Callable[[Any, Target], None]
    is_picture: bool = False


def _draw(format: str, subject: object, target: Target) -> None:
    from convomino import draw

    picture: str | bytes = getattr(draw, format)(subject, **target.picture)
    target.send([picture.encode() if isinstance(picture, str) else picture])


_FORMATS = (
    Format("text", (".txt", ".text"), native.write_text),
    Format("jsonl", (".jsonl", ".ndjson"), native.write_jsonl),
    Format("boundary", (".boundary",), native.write_boundary),
    Format("npz", (".npz",), npz.write),
    Format("npy", (".npy",), npy.write),
    Format("svg", (".svg",), partial(_draw, "svg"), is_picture=True),
    Format("png", (".png",), partial(_draw, "png"), is_picture=True),
    Format("tikz", (".tex", ".tikz"), partial(_draw, "tikz"), is_picture=True),
)
WRITTEN = {format.name: format for format in _FORMATS}
EXTENSIONS = {extension: format for format in _FORMATS for extension in format.extensions}
BINARY = ("npz", "npy", "png")
READ: dict[str, Callable[[Source, Request], Iterator[Found]]] = {
    **dict.fromkeys(["text", "spaced"], letters.read_grids),
    **dict.fromkeys(["jsonl", "json"], json.read),
    "boundary": letters.read_words,
    "csv": table.read,
    "chain": partial(letters.read_words, chains=True),
    "npz": arrays.read_npz,
    "npy": arrays.read_npy,
    "png": arrays.read_png,
    "pbm": arrays.read_pbm,
}
NAMES = (*READ, *MEANINGS)  # that `read` takes as its format


def named(format: object, known: Collection[str]) -> str:
    """The one of the `known` names that the user means."""
    if not isinstance(format, str):
        raise TypeError(f"format must be a string, not {type(format).__name__}")
    name = format.lower()
    name = {"txt": "text", "tex": "tikz"}.get(name, name)
    if name not in known:
        *most, last = known
        raise ValueError(f"the format must be {', '.join(most)} or {last}, not {shown(format)}")
    return name
