"""Arrays and images: our own npz, and those in which a number or a colour marks the cells."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from convomino import _limits
from convomino._formats import guesses
from convomino._formats.binary import npy, npz, pbm, pixels, png
from convomino._formats.binary.pixels import Picture
from convomino._formats.found import Found, from_mask
from convomino._formats.guesses.pixels import Background, Cube, Tones, looks_scaled
from convomino._formats.readers.numbers import HOW, read_mask, read_table
from convomino._formats.request import Request, amended, at
from convomino._formats.source import Source
from convomino._formats.text.delimited import whole_number
from convomino._memory import check_memory
from convomino._shapes.rows import Mask

_TWO = "apply a threshold first, to make it black and white"
_SPLIT = "if each piece has a flat colour of its own, use split=True"


def read_npz(source: Source, request: Request) -> Iterator[Found]:
    request.reads(HOW["rows"])
    return npz.read(source, lambda array: _read_array(array, request))


def read_npy(source: Source, request: Request) -> Iterator[Found]:
    file = source.stream()
    while file.peek(1):  # `numpy.save` can be called again on an open file
        yield from _read_array(npy.Array(file, "the array"), request)


def _read_array(array: npy.Array, request: Request) -> Iterator[Found]:
    if len(shape := array.shape) not in (2, 3) or not array.size:
        cause = f"the array has shape {shape}, but a mask has 2 dimensions and a stack of masks 3"
        raise ValueError(f"{cause}, and none may be 0")
    count, height, width = (1, *shape)[-3:]
    what = "the number of entries in a mask" + " or a stack in Fortran order" * array.is_transposed
    cure = "give the shape as rows, in the format jsonl or npz"
    _limits.GRID_CELLS.check(array.size if array.is_transposed else height * width, what, cure=cure)
    may_be_image = len(shape) == 3 and width in (1, 3, 4) and request.format in (None, "matrix")
    masks: Any = (array.take(height * width).reshape(height, width) for _ in range(count))
    form = "masks" if len(shape) == 3 else "plain"
    if array.is_transposed or (may_be_image and array.size <= _limits.GRID_CELLS.value):
        order: Literal["C", "F"] = "F" if array.is_transposed else "C"
        masks = array.take(array.size).reshape((count, height, width), order=order)
        form = guesses.CHANNELS(Cube(masks, request)) if may_be_image else form
    request.reads("a stack of masks" if form == "masks" else "a mask")
    if form == "colour":
        yield _read_picture(Picture.of(masks.astype(np.uint8), 8), request)
        return
    for index, mask in enumerate([masks[..., 0]] if form == "grey" else masks, 1):
        try:
            yield _read_plane(mask, request)
        except ValueError as error:
            raise amended(error, f"mask {index}" * (form == "masks")) from None


def _read_plane(array: Any, request: Request) -> Found:
    if request.meaning is None or request.meaning == "matrix":
        return read_mask(None, array, request)
    if array.shape[1] != 2:
        raise ValueError(f"{request.meaning} must be pairs, but the array has shape {array.shape}")
    check_memory(150 * len(array), "the pairs", "use the format npz")
    pairs = [[whole_number(None, value) for value in pair] for pair in array.tolist()]
    return read_table(None, pairs, request.meaning, request)


def read_png(source: Source, request: Request) -> Iterator[Found]:
    yield _read_picture(png.picture(source.stream().read()), request)


def read_pbm(source: Source, request: Request) -> Iterator[Found]:
    is_binary = source.head.startswith(b"P4")
    parts = source.blocks() if is_binary else (text.encode() for _, text in source.text.chunks())
    for dark in pbm.images(b"".join(parts)):
        if not request.invert and not dark.all() and dark[[0, -1]].all() and dark[:, [0, -1]].all():
            request.warn("the margin is black, so white is filled", "invert=True takes black")
        yield _read_picture(Picture(~dark * np.uint8(255), 8, True), request)


def _read_picture(picture: Picture, request: Request) -> Found:
    tones, size = Tones(picture, request), request.cell_size or 1
    if void := guesses.VOID(tones):
        request.warn(f"{picture.name(void.value)} was taken as {void.words}, and so as empty")
        cleared = np.where(picture.pixels == void.value, void.background, picture.pixels)
        tones = Tones(picture := picture._replace(pixels=cleared), request)
    background = guesses.BACKGROUND(tones)
    scale = "a pixel" if size == 1 else f"{size} x {size} pixels"
    how = f"an image in which {background.words}{', but inverted' * request.invert}, {scale}"
    cure = ", and if it is scaled or gridded, use cell_size=" * (size == 1)
    request.reads(f"{how} to a cell", f"invert=True swaps filled and empty{cure}")
    cells, centres, margins = _cells(tones, background, size)
    if not cells.any():
        cure = "give the cells another colour, or if all of the image is filled, use invert=True"
        raise at(None, f"no cell differs from the background ({background.words})", cure)
    if request.cell_size is None and looks_scaled(cells):
        request.warn("each pixel was taken as a cell", "if the image is scaled, use cell_size=")
    values = centres.part(cells).values()
    verdict = None if request.invert else guesses.COLOURED_PIECES(picture, values, background)
    if verdict and request.split:
        return from_mask(None, np.pad((centres.pixels + np.uint64(1)) * cells, margins))
    if verdict is not None:
        names = " and ".join(map(picture.name, values[[0, -1]].tolist()))
        request.warn(
            f"there are more than two colours, and {names} were taken alike",
            _TWO if request.split else _SPLIT,
        )
    return from_mask(None, np.pad(cells, margins) if size > 1 else cells)


def _cells(tones: Tones, background: Background, size: int) -> tuple[Mask, Picture, Any]:
    """The cells, the pixel at the centre of each square, and the squares above and to the left."""
    picture, request = tones.picture, tones.request

    def warn_of(pale: Mask, part: Picture) -> None:
        for tone in map(part.name, part.pixels[pale][:1].tolist()):
            cause = f"there are more than two colours, and {tone} was taken as empty too"
            request.warn(cause, f"if that is wrong, {_TWO}; {_SPLIT}")

    filled, strong, pale = tones.ink(background, invert=request.invert)
    if size == 1 or not filled.any():
        warn_of(pale, picture)
        return filled, picture, 0
    # The filled pixels may hold the lines of squared paper.
    rows, columns = pixels.middles([filled, strong] if strong.any() else [filled], size)
    pale[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1] = False
    ends = slice(None, -(size // 2)), slice(size // 2, None)  # a line is no cell
    warn_of(np.all([pale[a, b] for a in ends for b in ends], axis=0), picture.part(ends[:1] * 2))
    middles, half = picture.part(np.ix_(rows.ravel(), columns.ravel())), rows.shape[1] // 2
    filled, _, pale = Tones(middles, request).ink(background, invert=request.invert)
    warn_of(pale, middles)
    cells = pixels.squares(filled.reshape(*rows.shape, *columns.shape))
    margins = [(lines[0, half] // size, 0) for lines in (rows, columns)]
    return cells, picture.part(np.ix_(rows[:, half], columns[:, half])), margins
