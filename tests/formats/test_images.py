"""PNG and PBM."""

import io
import struct
import sys
import warnings
import zlib

import numpy as np
import pytest
from files import BAR, DOT, ELL, HOOK, TEE, refusal, shapes, sure, warned
from PIL import ExifTags, Image, ImageDraw
from released.saved_files import png_of

import convomino as cm
from convomino import draw

# Most small shapes, cut to their box, could also be the light corners that they leave.
pytestmark = pytest.mark.filterwarnings("ignore:.*has no margin")


def saved(image, format="PNG", **options):
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


def picture(cells, size=1, margin=3):
    dark = np.pad(np.kron(cells, np.ones((size, size), bool)), margin)
    return Image.fromarray(np.where(dark, 40, 230).astype(np.uint8))


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "RGBA"])
def test_dark_is_filled(mode):
    image = picture(ELL.to_array()).convert(mode, dither=Image.Dither.NONE)
    assert shapes(saved(image)) == [ELL]


def test_sixteen_bits():
    assert shapes(saved(Image.fromarray(np.where(ELL, 9000, 60000).astype(np.uint16)))) == [ELL]


def test_transparent_is_empty():
    pixels = np.zeros((3, 2, 4), np.uint8)
    pixels[..., 3] = 255 * ELL.to_array()
    assert shapes(saved(Image.fromarray(pixels))) == [ELL]


@pytest.mark.parametrize("format", ["PNG", "PPM"])
@pytest.mark.parametrize("size", [1, 2, 3, 10])
@pytest.mark.parametrize("margin", [0, 7])
def test_cell_size(format, size, margin):
    data = saved(picture(TEE.to_array(), size, margin).convert("1", dither=0), format)
    assert shapes(data, cell_size=size) == [TEE]
    assert shapes(data, cell_size=1)[0].area == 4 * size**2


@pytest.mark.parametrize("tone", [0, 255])
def test_grid_lines_do_not_count(tone):
    pixels = np.array(picture(TEE.to_array(), 12, 0))
    pixels = np.pad(pixels, (0, 1))
    pixels[::12] = pixels[:, ::12] = tone
    assert shapes(saved(Image.fromarray(pixels)), cell_size=12) == [TEE]


@pytest.mark.parametrize("size", [7, 9, 12, 15, 20, 10**30])
def test_a_cell_size_that_does_not_fit(size):
    refusal(saved(picture(TEE.to_array(), 10)), "cell_size=", cell_size=size)


def test_a_cell_size_is_only_for_images():
    refusal("###\n", "only to images", cell_size=2)


@pytest.mark.parametrize("cell_size", [None, 16])
def test_our_own_pictures_are_not_taken_for_masks(cell_size):
    refusal(draw.png(TEE), "picture that convomino drew", cell_size=cell_size)
    refusal(draw.svg(TEE), "pictures only")
    refusal(draw.tikz(TEE), "pictures only")


@pytest.mark.parametrize(
    "data",
    [
        b"P1\n# by hand\n4 3\n1 1 1 0\n0 1 0 0\n0 0 0 0\n",
        b"P1 3 # wide\n2\n111010",
        b"# a comment\nP1\n3 2\n111\n010\n",
        b"P1\n3 2# high\n111 # top\n010\n",
        b"P4\n3 2\n\xe0\x40",
        b"P4\n# by hand\n3 2\n\xff\x5f\n",
    ],
)
def test_pbm(data):
    assert shapes(data) == [TEE]


def test_several_images_in_one_pbm():
    assert shapes(b"P1 3 2 111010\nP1 1 1 1\n") == shapes(b"P4 3 2\n\xe0\x40P4 1 1\n\x80")
    assert shapes(b"P1 3 2 111010\nP1 1 1 1\n") == [TEE, DOT]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"P1\n3 2\n111\n01", "5 pixels; it may be cut off"),
        (b"P1\n3 2\n1110\n0100\n", "3 x 2 but has 8 pixels"),
        (b"P1\n3 2\n111\n020\n", "line 4: .*not '2'"),
        (b"P1\n0 2\n", "no pixels"),
        (b"P4\n3 2\n\xe0", "cut off"),
        (b"P4\n3 2\n\xe0\x40\x40", "more data"),
        (b"P1\n100000 100000\n1", "pixels .* limit"),
        (b"P4\n100000 100000\n1", "pixels .* limit"),
        (b"P2\n3 1\n1\n0 0 1\n", "neither PNG nor PBM"),
        (saved(Image.new("L", (2, 2), 200)), "no cell differs.*invert=True"),
        (saved(picture([[1]]), "JPEG"), "neither PNG nor PBM"),
        (saved(picture([[1]]), save_all=True, append_images=[picture([[0]])]), "animation"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    refusal(data, cause)


def test_a_truncated_png():
    data = saved(picture(TEE.to_array()))
    for length in range(4, len(data) - 4):
        refusal(data[:length], "cut off")


def test_a_small_png_may_not_ask_for_a_huge_grid():
    data = saved(picture([[1]]))
    refusal(data[:16] + struct.pack(">II", 10**5, 10**5) + data[24:], "limit", cm.LimitError)
    noise = np.indices((1500, 1500)).sum(axis=0) % 2
    refusal(saved(picture(noise)), "runs .* limit", cm.LimitError, split=True)


MASK = HOOK.to_array()
FRAMED = np.pad(MASK, 1)
WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def painted(mask, filled, empty, dtype=np.uint8):
    mask = mask[..., None] if isinstance(filled, tuple) else mask
    return Image.fromarray(np.where(mask, filled, empty).astype(dtype))


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("mask", [MASK, FRAMED, np.pad(MASK, (0, 1))], ids=np.size)
def test_zero_and_one_is_a_mask(mask, dtype):
    assert sure(saved(painted(mask, 1, 0, dtype))) == [HOOK]


@pytest.mark.parametrize(
    "tones",
    [
        (255, 0),
        (200, 255),
        (90, 20),
        (4095, 0, np.uint16),
        (65535, 300, np.uint16),
        ((255, 255, 0), WHITE),
        (WHITE, (0, 0, 200)),
        ((128, 0, 0), BLACK),
    ],
    ids=str,
)
def test_the_margin_is_the_background(tones):
    assert sure(saved(painted(FRAMED, *tones))) == [HOOK]


def test_a_pbm_with_a_black_margin():
    data = saved(Image.fromarray(FRAMED), "PPM")
    assert warned(data, "margin is black.*invert=True") == [HOOK]


@pytest.mark.parametrize("tones", [(255, 0), ((250, 230, 30), (70, 0, 80))], ids=str)
def test_a_light_shape_with_no_margin(tones):
    assert warned(saved(painted(MASK, *tones)), "background cannot be told.*invert=True") == [HOOK]


def test_black_is_filled_wherever_it_is_convex():
    data = saved(painted(ELL.to_array(), 255, 0))
    assert warned(data, "invert=True") == [cm.Polyomino([(0, 1), (0, 1)])]
    assert sure(data, invert=True) == [ELL]


def test_the_notch_of_a_black_shape_is_not_taken_for_a_white_one():
    data = saved(painted(np.array([[1, 0, 1], [1, 1, 1]]), 0, 255))
    refusal(data, "gap.*read as an image in which tone 255 is empty.*invert=True.*cell_size=")
    assert sure(data, invert=True) == [DOT]


def test_every_colour_is_used_or_named():
    image = painted(FRAMED, (0, 0, 200), WHITE)
    image.putpixel((1, 1), (255, 220, 0))
    assert warned(saved(image), "more than two colours.*#ffdc00.*split=True") == [HOOK]
    image.putpixel((1, 1), (170, 170, 237))  # as on a soft edge
    assert warned(saved(image), "more than two colours.*#aaaaed")[0].area == HOOK.area - 1
    labels = painted(FRAMED, 1, 0)
    labels.putpixel((1, 1), 2)
    assert warned(saved(labels), "tone 1 and tone 2") == [HOOK]


@pytest.mark.parametrize(
    ("image", "key"),
    [
        (painted(MASK, (255, 255, 255, 255), (0, 0, 0, 0)), None),
        (painted(MASK, (255, 255, 0, 90), (9, 9, 9, 0)), None),
        (painted(MASK, WHITE, BLACK), BLACK),
        (painted(MASK, 255, 7), 7),
        (painted(MASK, 65535, 300, np.uint16), 300),
        (Image.fromarray(MASK), 0),
        (painted(MASK, 1, 0).convert("P"), 0),
    ],
    ids=lambda value: getattr(value, "mode", ""),
)
def test_whatever_is_not_transparent_is_filled(image, key):
    assert sure(saved(image, **({} if key is None else {"transparency": key}))) == [HOOK]


@pytest.mark.parametrize(
    ("bits", "kind", "row", "key"),
    [
        (2, 0, bytes([0b01111111]), b"\0\1"),
        (4, 0, b"\x5f\xff", b"\0\5"),
        (16, 2, b"\x12\x34" * 3 + b"\xff" * 18, b"\x12\x34" * 3),
    ],
)
def test_transparent_colours_of_other_depths(bits, kind, row, key):
    """One dark pixel that is transparent, and three white ones. Pillow cannot write these."""
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", 4, 1, bits, kind, 0, 0, 0),
        b"tRNS" + key,
        b"IDAT" + zlib.compress(b"\0" + row),
        b"IEND",
    ]
    parts = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    assert sure(b"\x89PNG\r\n\x1a\n" + b"".join(parts)) == [BAR]


@pytest.mark.parametrize(
    ("orientation", "stored"),
    [(2, np.fliplr), (3, lambda a: np.rot90(a, 2)), (5, np.transpose), (6, np.rot90)],
)
def test_exif_orientation(orientation, stored):
    (exif := Image.Exif())[ExifTags.Base.Orientation] = orientation
    assert sure(saved(painted(stored(FRAMED), 0, 255), exif=exif)) == [HOOK]


@pytest.mark.parametrize("fill", ["black", "lightblue", "#cccccc"])
@pytest.mark.parametrize("is_squared", [False, True])
def test_outlined_cells(fill, is_squared):
    image = Image.new("RGB", (101, 121), "white")
    for (y, x), is_filled in np.ndenumerate(FRAMED):
        if is_filled or is_squared:
            box = 20 * x, 20 * y, 20 * x + 20, 20 * y + 20
            ImageDraw.Draw(image).rectangle(box, fill if is_filled else None, outline="black")
    assert sure(saved(image), cell_size=20) == [HOOK]


def test_reading_leaves_the_warning_filters_alone():
    """They are shared by all threads, so putting them back afterwards is not enough."""
    np.save(array := io.BytesIO(), MASK)
    filters, seen = warnings.filters, set()
    sys.setprofile(lambda *event: seen.add(warnings.filters is filters))
    try:
        found = shapes(saved(painted(MASK, 0, 255))) + shapes(array.getvalue())
    finally:
        sys.setprofile(None)
    assert (found, seen) == ([HOOK, HOOK], {True})


def test_an_image_that_looks_scaled():
    data = saved(painted(FRAMED.repeat(10, axis=0).repeat(10, axis=1), 0, 255))
    assert warned(data, "scaled.*cell_size=") == sure(data, cell_size=1)
    assert sure(saved(painted(np.pad(np.ones((40, 50)), 1), 0, 255)))[0].area == 2000


@pytest.mark.parametrize("first", [b"P4\r\n", b"P4 ", b"P4\r\n# by hand\r\n"])
def test_a_binary_pbm_from_windows(first):
    assert shapes(first + b"3 2\r\n\xe0\x40") == [TEE]
    assert shapes(first + b"3 2\r\n\xe0\x20") == [cm.Polyomino([(2, 3), (0, 3)])]  # ends in " "
    assert shapes((first + b"3 2\r\n\xe0\x40") * 2) == [TEE, TEE]


def test_a_first_byte_of_pixels_may_be_a_line_feed():
    assert shapes(b"P4 5 2\r\n\x18") == [cm.Polyomino([(0, 2), (1, 2)])]


@pytest.mark.parametrize("kind", [b"zTXtComment\0\0", b"iTXtComment\0\1\0\0\0", b"iCCPicc\0\0"])
def test_a_long_text_is_no_damage(kind):
    pixels = (255 * ~FRAMED)[..., None].tolist()
    assert sure(png_of(pixels, chunks=[kind + zlib.compress(b"a" * 3_000_000)])) == [HOOK]


@pytest.mark.parametrize(
    ("filled", "empty"),
    [
        ((1, 1, 1), (0, 0, 0)),
        ((0, 200, 0), (0, 0, 0)),
        ((0x1200, 5, 5), (0x12FF, 5, 5)),
        ((1, 65535), (0, 65535)),
        ((0, 0, 1, 65535), (0, 0, 0, 65535)),
        ((9, 9, 9, 255), (9, 9, 9, 0)),
    ],
    ids=str,
)
def test_sixteen_bit_colour_keeps_its_low_byte(filled, empty):
    assert sure(png_of(np.where(FRAMED[..., None], filled, empty).tolist(), 16)) == [HOOK]


def test_a_tone_darker_than_middle_grey_is_filled_on_any_paper():
    image = painted(FRAMED, 0, 200)
    image.putpixel((1, 1), 120)
    assert warned(saved(image), "more than two colours") == [HOOK]


def test_an_image_that_is_all_transparent():
    data = saved(Image.new("RGBA", (3, 1)))
    refusal(data, "no cell differs")
    assert shapes(data, invert=True) == [BAR]


def test_small_numbers_with_no_zero_have_their_margin_as_the_background():
    assert sure(saved(painted(FRAMED, 1, 2))) == [HOOK]
