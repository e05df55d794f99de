"""PNG images."""

import io
import struct
from typing import TYPE_CHECKING

import numpy as np

from convomino._formats.binary.pixels import Picture, Pixels, check_pixels
from convomino._formats.request import at

if TYPE_CHECKING:
    from PIL import Image

# Pillow keeps only the high bytes of 16-bit colour. Told another order of bytes, it gives the low.
_LOW_BYTES = {2: ("RGB;16L", [0, 1, 2]), 4: ("RGBA", [1, 1, 1, 3]), 6: ("RGBA;16L", [0, 1, 2, 3])}


def picture(data: bytes) -> Picture:
    if data[12:16] != b"IHDR" or len(data) < 26:
        raise ValueError("the PNG is damaged or cut off")
    width, height, bits, kind = struct.unpack(">IIBB", data[16:26])
    check_pixels(width, height)
    try:
        image = _loaded(data)
    except ValueError:  # Pillow refuses a long text or colour profile
        image = _loaded(data := _without_texts(data))
    if str(image.info.get("Software", "")).startswith("convomino"):
        cause = "this is a picture that convomino drew, and its pixels are not cells"
        raise at(None, cause, "keep shapes as text, jsonl, boundary or npz")
    key = image.info.get("transparency")
    if image.mode in ("1", "L") and key is None:
        return Picture(np.asarray(image.convert("L")), 8, True)
    if bits < 16:
        # Pillow brings the pixels to 8 bits, but not the tone that stands for transparent.
        if image.mode == "L" and key is not None and key < 2**bits:
            image.info["transparency"] = key * 255 // (2**bits - 1)
        return Picture.of(np.asarray(image.convert("RGBA")), 8)
    channels: Pixels = np.atleast_3d(np.asarray(image).astype(np.uint16))
    if kind in _LOW_BYTES:
        order, places = _LOW_BYTES[kind]
        channels = channels << 8 | np.asarray(_loaded(data, order))[..., places]
    return Picture.of(channels, 16, None if key is None else (channels != key).any(axis=2))


def _loaded(data: bytes, order: str | None = None) -> "Image.Image":
    """The image, turned as its EXIF orientation says."""
    from PIL import ImageOps
    from PIL.PngImagePlugin import PngImageFile  # `Image.open` warns by a limit of its own

    try:
        PngImageFile(io.BytesIO(data)).verify()  # loading skips the checksums
        if (image := PngImageFile(io.BytesIO(data))).size != struct.unpack(">II", data[16:24]):
            raise ValueError
        image.tile = [tile._replace(args=order or tile.args) for tile in image.tile]
        upright = ImageOps.exif_transpose(image)
    except Exception as error:  # Pillow has no one type for a damaged file
        if isinstance(error, MemoryError):
            raise
        raise ValueError("the PNG is damaged or cut off") from None
    if image.n_frames > 1:
        raise at(None, "the PNG is an animation", "save the frame that you mean")
    return upright


def _without_texts(data: bytes) -> bytes:
    kept, start = [data[:8]], 8
    while start < len(data):
        chunk = data[start : (start := start + 12 + int.from_bytes(data[start : start + 4]))]
        if chunk[4:8] not in (b"tEXt", b"zTXt", b"iTXt", b"iCCP") or chunk[8:16] == b"Software":
            kept.append(chunk)
    return b"".join(kept)
