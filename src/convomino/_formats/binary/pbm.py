"""PBM images, in binary (P4) or as text (P1)."""

import re
from collections.abc import Iterator

import numpy as np

from convomino._formats.binary.pixels import check_pixels
from convomino._formats.request import at
from convomino._shapes.rows import Mask

_GAP = rb"(?:\s|#[^\r\n]*+)++"
HEADER = re.compile(
    rb"(?:%b)?[Pp]([14])%b([0-9]{1,30})%b([0-9]{1,30})(?:#[^\r\n]*+)?(?:\s|$)" % ((_GAP,) * 3)
)


def images(data: bytes) -> Iterator[Mask]:
    """The black pixels of each image. Pillow would hide any data past the first."""
    position, stop = 0, len(data.rstrip())
    while position < stop:
        if not (header := HEADER.match(data, position)):
            raise ValueError(
                "the PBM has more data than its header says"
                if position
                else "a PBM starts with P1 or P4, its width and its height"
            )
        width, height, start = int(header[2]), int(header[3]), header.end()
        check_pixels(width, height)
        if header[1] == b"4":
            size = -(-width // 8) * height
            # A header ends in one byte of white space, but on Windows in two.
            if data.startswith(b"\r\n", start - 1) and start + size < len(data):
                is_over = start + size < stop and not HEADER.match(data, start + size)
                start += is_over or start + size + 1 == len(data) or b"\r\n" in header[0].lstrip()
            position = start + size
            if position > len(data):
                raise ValueError(f"the PBM is cut off: it has less than {width} x {height} pixels")
            packed = np.frombuffer(data[start:position], np.uint8).reshape(height, -1)
            dark = np.unpackbits(packed, axis=1, count=width).view(bool)
        else:
            body = re.compile(rb"(?:[01\s]++|#[^\r\n]*+)*+").match(data, start)
            position = body.end() if body else start
            bits = re.sub(rb"#[^\r\n]*", b"", data[start:position]).translate(None, b" \t\r\n")
            if position < stop and not HEADER.match(data, position):
                line, letter = data.count(b"\n", 0, position) + 1, chr(data[position])
                raise at(line, f"the pixels of a PBM are 0 and 1, not {letter!r}")
            if len(bits) != width * height:
                cause = "; it may be cut off" * (len(bits) < width * height)
                raise ValueError(f"the PBM is {width} x {height} but has {len(bits)} pixels{cause}")
            dark = np.frombuffer(bits, np.uint8).reshape(height, width) == ord("1")
        yield dark
