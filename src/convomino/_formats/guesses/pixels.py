"""Evidence for which colours of an image are empty, and which are filled or tell pieces apart."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from convomino._formats.binary.pixels import Picture, Pixels
from convomino._formats.found import from_mask, is_convex
from convomino._formats.request import Request
from convomino._shapes.rows import Mask

VOID = "the void outline of a segmentation mask"
FAINT = 32  # of 255: a smaller difference of tone may be noise

_DISTINCT = 10  # the tones of a soft edge, or of noise, lie closer than this
_TINT = 20  # how far a colour may be from a mix of two others, and count as one
_SCALE = 5  # pixels from one step of an outline to the next, on average
_LUMA = 0.299, 0.587, 0.114


class Background(NamedTuple):
    value: int | None  # that of an empty pixel, or None if all opaque pixels are filled
    words: str
    is_exact: bool = False  # whether values are labels, so that every other one is filled


class Void(NamedTuple):
    """A value that is empty too, the background that takes its place, and what it was taken as."""

    value: int
    background: int
    words: str


class Ink(NamedTuple):
    """The pixels that stand out from the background."""

    filled: Mask
    strong: Mask  # those of them that are at least half as far from it as the farthest
    pale: Mask  # pixels that are not filled, though they differ from the background


class Tones:
    """An image, with the values that occur in it and their colours."""

    def __init__(self, picture: Picture, request: Request) -> None:
        self.picture, self.request, self.values = picture, request, picture.values()
        self.rgb = picture.colours(self.values)
        self.is_paper = (self.rgb.min(axis=1) >= 128) & (np.ptp(self.rgb, axis=1) < _TINT)

    def has_transparency(self) -> Background | None:
        if self.picture.opaque is None:
            return None
        if self.is_paper.all() or not self.is_paper.any():
            return Background(None, "transparent is empty")
        self.request.warn("white and transparent were taken as empty", "invert=True takes white")
        return Background(int(self.values[self.is_paper][-1]), "white or transparent is empty")

    def holds_labels(self) -> Background | None:
        least, most = int(self.values[0]), int(self.values[-1])
        is_counted = self.picture.is_grey and most - least + 1 == len(self.values) < 128
        are_labels = most == 1 or (least == 0 < most and (self.rgb.max() < FAINT or is_counted))
        return Background(0, "tone 0 is empty", is_exact=True) if are_labels else None

    def has_one_colour(self) -> Background | None:
        if len(self.values) > 1:
            return None
        if not self.values[0] and self.picture.pixels.size > 1:
            self.request.warn("every pixel is black, which was taken as filled")
        return Background(int(self.values[0]) if self.is_paper[0] else None, "white is empty")

    def has_a_margin(self) -> Background | None:
        depth = (self.request.cell_size or 1) // 4 + 1  # a thinner margin may be a line of a grid
        rim = np.ones(self.picture.pixels.shape, bool)
        rim[depth:-depth, depth:-depth] = False
        tones, counts = np.unique(self.picture.pixels[rim], return_counts=True)
        usual = int(tones[counts.argmax()])
        margin = Background(usual, f"{self.picture.name(usual)} of the margin is empty")
        return None if self.ink(margin).filled[rim].any() else margin

    def is_a_tiling(self) -> Background | None:
        are_labels = are_distinct(self.rgb) or self.rgb.max() < FAINT
        if not (self.request.split and len(self.values) > 2 and are_labels):
            return None
        white = int(self.values[-1]) if self.rgb[-1].min() >= 250 else None
        value = 0 if white is None and not self.values[0] else white
        return self._taken(value, is_unsure=True)._replace(is_exact=value is None)

    def is_light_or_dark(self) -> Background:
        """Dark is filled, unless only light makes a shape that the image may well be of."""
        lightest, darkest = self.rgb.sum(axis=1).argmax(), self.rgb.sum(axis=1).argmin()
        light, dark = int(self.values[lightest]), int(self.values[darkest])
        is_on_paper = self.rgb[lightest].min() >= 128
        on_light, on_dark = (self.ink(Background(value, "")).filled for value in (light, dark))
        # The notch of a dark U is convex too, but the image is not cut to its box.
        may_be_light = _touches_all_sides(on_dark) or not is_on_paper
        if self.request.split or not may_be_light or not is_convex(from_mask(None, on_dark)):
            return self._taken(light, is_unsure=not is_on_paper)
        is_cut = _touches_all_sides(on_dark) > _touches_all_sides(on_light)
        is_light = is_cut and not (is_on_paper or self.picture.is_grey)
        is_light = is_light or not is_convex(from_mask(None, on_light))
        return self._taken(dark if is_light else light, is_unsure=True)

    def _taken(self, value: int | None, *, is_unsure: bool) -> Background:
        name = "no colour" if value is None else self.picture.name(value)
        if is_unsure and not self.request.invert:
            cause = "the image has no margin, so its background cannot be told"
            self.request.warn(f"{cause}; it was taken to be {name}", "add one, or try invert=True")
        return Background(value, f"{name} is empty")

    def ink(self, background: Background, *, invert: bool = False) -> Ink:
        pixels, opaque = self.picture.pixels, self.picture.opaque
        shown = np.ones(pixels.shape, bool) if opaque is None else opaque
        if background.value is None or background.is_exact:
            filled = (shown if background.value is None else pixels != 0) != invert
            return Ink(filled, filled, np.zeros(pixels.shape, bool))
        chosen = self._sorted(background.value)
        masks = (np.isin(pixels, self.values[which], kind="sort") for which in chosen)
        filled, strong, pale = (mask & shown for mask in masks)
        if invert:
            filled = strong = ~filled & shown
        return Ink(filled, strong, pale & ~filled)

    def _sorted(self, background: int) -> list[Mask]:
        """Which values are filled, strong and pale. Mixes of the background with the colour
        farthest from it, as on a soft edge, are cut half way. Any other colour is filled.
        """
        paper = self.picture.colours(background)
        offsets = self.rgb - paper
        far = offsets[np.square(offsets).sum(axis=1).argmax()]
        share = offsets @ far / (far @ far or 1)
        is_strong, is_plain = share > 0.5, abs(offsets).max(axis=1) >= FAINT
        is_filled = is_strong | (np.linalg.norm(offsets - share[:, None] * far, axis=1) > _TINT)
        if (self.values != background).sum() > 1 and are_distinct(self.rgb):  # so no edge is soft
            is_plain |= (self.values != background) & (not background)
            is_filled |= is_plain & (self.rgb @ _LUMA < 128) & (paper.min() >= 128)
            for index in np.flatnonzero(is_plain & ~is_filled) if self.request.split else ():
                tone = self.picture.pixels == self.values[index]
                is_filled[index] = not background or is_convex(from_mask(None, tone))
        return [is_filled, is_strong, is_plain & ~is_filled]

    def has_a_void(self) -> Void | None:
        top = int(self.values.max(initial=0))  # all pixels may be transparent
        is_grey = self.picture.is_grey and self.picture.opaque is None
        is_cream = top == 0xE0E0C0 and not self.values[0] and len(self.values) > 2
        is_white = is_grey and is_void(self.picture.pixels)
        return Void(top, 0, VOID) if is_cream or is_white else None

    def has_a_panel(self) -> Void | None:
        pixels, light = self.picture.pixels, self.values[self.rgb @ _LUMA >= 128].tolist()
        if not (len(light) == 2 < len(self.values) and pixels[0, 0] == light[1]):
            return None
        panel, paper = light
        inner = pixels[np.ix_((pixels != paper).any(axis=1), (pixels != paper).any(axis=0))]
        is_panel = (_rim(inner) == panel).all() and paper not in inner
        return Void(panel, paper, "a panel behind the shape") if is_panel else None


def is_void(mask: NDArray[Any]) -> bool:
    """Whether the greatest value is 255 or 65535, and runs round pieces with small numbers."""
    top = mask.max().item()
    is_piece = (mask != 0) & (mask != top)
    if top not in (255, 65535) or mask[is_piece].max(initial=0) >= FAINT:
        return False
    near = np.concatenate([np.roll(mask, by, axis)[is_piece] for by in (1, -1) for axis in (0, 1)])
    return bool((_rim(mask) == 0).mean() > 0.5 and (near == top).sum() > (near == 0).sum())


def _rim(array: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate([array[0], array[-1], array[:, 0], array[:, -1]])


def are_distinct(rgb: NDArray[np.float64]) -> bool:
    """Whether a few colours lie as far apart as those that someone chose for pieces."""
    return len(rgb) <= 256 and (abs(rgb[:, None] - rgb).max(axis=2) < _DISTINCT).sum() == len(rgb)


def are_pieces(picture: Picture, values: Pixels, background: Background) -> bool | None:
    """Whether these filled values each mark a piece. None says that they are shades of one."""
    if len(values) > 1 and (background.is_exact or are_distinct(picture.colours(values))):
        return True
    offsets = picture.colours(values) - picture.colours(background.value or 0)
    spread = np.linalg.svd(offsets, compute_uv=False)[1:2] / len(values) ** 0.5
    return False if (spread > _TINT).any() else None


def looks_scaled(cells: Mask) -> bool:
    """Whether the outline has steps, but few for its size in both directions."""
    steps = []
    for lines in cells, cells.T:
        used = np.flatnonzero(lines.any(axis=1))
        box = lines[used[0] : used[-1] + 1]
        steps.append(int((box[1:] != box[:-1]).any(axis=1).sum()))
        if _SCALE * (steps[-1] + 1) > len(box):
            return False
    return any(steps)


def _touches_all_sides(mask: Mask) -> bool:
    return all(side.any() for side in (mask[0], mask[-1], mask[:, 0], mask[:, -1]))


class Cube(NamedTuple):
    """An array with three axes, of which the last has the length of an image's channels."""

    array: Pixels
    request: Request

    def has_equal_channels(self) -> str | None:
        array, request = self
        if array[..., 0].size == 1 or not (array[..., :3] == array[..., :1]).all():
            return "masks" if array[..., 0].size == 1 else None
        if not request.meaning and array[:, -1, 0].all():  # our masks stand on their last row
            return self._in_doubt()
        if not request.meaning and array.max() == 1 and array[..., 0].any(axis=1).all():
            request.warn("the last axis was taken as channels", 'for a stack, use format="npy"')
        return "grey"

    def has_colours(self) -> str | None:
        array, request = self
        top, colours = array.max().item(), array[array.any(axis=2)]
        are_bytes = array.dtype.kind in "iu" and FAINT <= top <= 255 and array.min() >= 0
        if are_bytes and (request.meaning or any(len(set(m[m != 0])) != 1 for m in array)):
            return "colour"
        is_one_colour = array.dtype != bool and (colours == colours[:1]).all()
        return self._in_doubt(" in colour") if top == 255 or is_one_colour else None

    def _in_doubt(self, colour: str = "") -> str:
        cause = f"the last axis may be the channels of one image{colour}, but was taken as a width"
        self.request.warn(cause, 'for one image, use format="matrix"')
        return "masks"
