"""The one place where bytes become text: encodings, line ends and look-alike letters."""

import codecs
import functools
import io
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from convomino._memory import check_memory

BLOCK = 2**18

# Code pages agree on ASCII, and titles do not matter. That leaves the cells of a grid, for which
# people take DOS's blocks and dots or Windows's bullets, and these do not clash.
_LEGACY = {byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)} | {
    byte: bytes([byte]).decode("cp437") for byte in b"\xb0\xb1\xb2\xdb\xfa\xfe"
}
_PLAIN: dict[int, str | None] = {
    **{code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)},  # full-width forms
    **dict.fromkeys([0xA0, 0x2007, 0x202F, 0x3000], " "),
    **dict.fromkeys([0x2013, 0x2212], "-"),
    **dict.fromkeys([0x2018, 0x2019], "'"),
    **dict.fromkeys([0x201C, 0x201D], '"'),
    **dict.fromkeys([0x200B, 0xFE0E, 0xFE0F, 0xFEFF]),  # these take no room
}
_CONTROLS = bytes([*range(9), 11, *range(14, 26), *range(27, 32), 127])
_HEAD_LINES = 2000
_BYTES_PER_LETTER = 6  # the copies that are made of one shape's text


class Source:
    """An open file, binary or text, whose first block can be looked at before it is read."""

    def __init__(self, file: Any, encoding_of: Callable[[bytes], str]) -> None:
        self.file, self._encoding_of = file, encoding_of
        self._is_decoded = False
        self.head = self._block()

    def _block(self) -> bytes:
        parts, size = [], 0
        while size < BLOCK and (part := self.file.read(BLOCK - size)):
            size += len(part)
            if isinstance(part, str):
                self._is_decoded, part = True, part.encode(errors="replace")
            parts.append(part)
        self._has_more = size >= BLOCK  # a terminal would wait for a second end of file
        return b"".join(parts)

    def blocks(self) -> Iterator[bytes]:
        yield self.head
        while self._has_more:
            yield self._block()

    def stream(self) -> io.BufferedReader:
        """All the bytes, as a file that cannot seek."""
        return io.BufferedReader(_Joined(self.blocks()))

    @functools.cached_property
    def text(self) -> "Text":
        return Text(self)

    def decoded(self) -> Iterator[str]:
        encoding = "utf-8" if self._is_decoded else self._encoding_of(self.head)
        decoder = codecs.getincrementaldecoder(encoding)(
            "replace" if encoding == "utf-8" else "strict"
        )
        try:
            for block in self.blocks():
                text = decoder.decode(block, final=not self._has_more)
                yield text.translate(_LEGACY) if encoding == "latin-1" else text
        except UnicodeError:
            raise ValueError(f"the file starts as {encoding} but is damaged or cut off") from None


class _Joined(io.RawIOBase):
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._rest = filter(None, blocks), memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._blocks, b""))
        size = min(len(buffer), len(rest))
        buffer[:size], self._rest = rest[:size], rest[size:]
        return size


class Text:
    """A text file with `\\n` for every line end. `head` is its first lines, to guess from."""

    def __init__(self, source: Source) -> None:
        blocks = _tidied(source.decoded())
        first = next(blocks)
        self._blocks = chain([first], blocks)
        lines = first.split("\n")
        if len(source.head) >= BLOCK:  # a part of a line or number could pass for something else
            last = lines.pop()
            if len(last) > 1000:
                lines.append(last[:-40] + re.split("[ ,;\t]", last[-40:])[0])
        self.head = [line.rstrip() for line in lines[:_HEAD_LINES]]

    def chunks(self, end: str = "\n") -> Iterator[tuple[int, str]]:
        """Pieces that stop after an `end`, each with the number of its first line."""
        number, size = 1, 0
        held: list[str] = []
        for block in self._blocks:
            if any(space in block and f"{space}\n" in block for space in " \t"):
                *lines, last = block.split("\n")
                block = "\n".join([*(line.rstrip() for line in lines), last])
            before, found, after = block.rpartition(end)
            if found:
                chunk = "".join([*held, before, found])
                held, size = [], 0
                yield number, chunk
                number += chunk.count("\n")
            held.append(after)
            size += len(after)
            check_memory(
                _BYTES_PER_LETTER * size, f"line {number}: the shape", "use the format npz"
            )
        chunk, held = "".join(held), []
        if chunk:
            yield number, chunk

    def lines(self) -> Iterator[tuple[int, str]]:
        for first, chunk in self.chunks():
            yield from numbered(first, chunk)


def numbered(first: int, chunk: str) -> Iterator[tuple[int, str]]:
    check_memory(100 * chunk.count("\n"), f"line {first}: the shape", "use the format npz")
    return enumerate(map(str.rstrip, chunk.removesuffix("\n").split("\n")), first)


def _tidied(blocks: Iterator[str]) -> Iterator[str]:
    held = ""  # carriage returns whose line feed may be in the next block
    for block in blocks:
        text = held + block
        held = text[-2:][len(text[-2:].rstrip("\r")) :]
        yield _tidy(text.removesuffix(held))
    yield _tidy(held)


def _tidy(text: str) -> str:
    data = text.encode()
    if len(data.translate(None, _CONTROLS)) < len(data):
        raise ValueError("the file is binary, and not npz, npy, PNG or PBM")
    if "\r" in text:  # Python's csv module on Windows ends lines with two returns
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\f" in text or "\x1a" in text:  # a page break, and the DOS end of file
        text = re.sub("[\f\x1a]", "", text)
    return text if text.isascii() else text.translate(_PLAIN)
