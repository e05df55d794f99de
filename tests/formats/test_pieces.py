"""Pieces with a letter, a number or a colour each, and the void outline of a segmentation mask."""

import io
import json

import numpy as np
import pytest
from files import HOOK, TEE, outcomes, refusal, shapes, sure, warned
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import convomino as cm
from convomino._formats.reading import entries

import oracle

LABELS = np.array([[1, 1, 1, 2, 0], [3, 1, 2, 2, 0], [3, 3, 3, 2, 2]])
PIECES = [TEE, cm.Polyomino([(1, 3), (0, 2), (1, 2)]), cm.Polyomino([(0, 3), (0, 1)])]
WHITE, BLACK = (255, 255, 255), (0, 0, 0)


def lettered(alphabet, gap="", labels=LABELS):
    return "".join(gap.join(alphabet[n] for n in row) + "\n" for row in labels)


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def png(array, palette=None):
    image = Image.fromarray(array)
    if palette is not None:
        image.putpalette(np.array(palette, np.uint8).tobytes())
    image.save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def painted(colours, labels):
    return np.array(colours, np.uint8)[labels]


@pytest.mark.parametrize(
    "data",
    [
        *map(lettered, [".ABC", " abc", "0123", ".LUR", "-#@*", "⬜🟥🟦🟩"]),
        *(lettered(alphabet, gap) for alphabet in (".ABC", "0123") for gap in " ,;\t"),
        "A tiling\n# by hand\n" + lettered(".ABC"),
        lettered(["0", "10", "20", "300"], ","),
        json.dumps(LABELS.tolist()),
        json.dumps({"name": "tiling", "board": lettered(".ABC").split()}),
        json.dumps([[["", "A", "B", "C"][n] for n in row] for row in LABELS]),
        npy(LABELS),
        npy(LABELS.astype(np.float16)),
    ],
    ids=lambda data: ascii(data[:24]),
)
def test_each_label_is_a_shape(data):
    assert sure(data, split=True) == PIECES
    refusal(data, "split=True")


@pytest.mark.parametrize(
    "colours",
    [
        [0, 1, 2, 3],
        [0, 85, 170, 255],
        [0, 10, 20, 200],
        [255, 0, 85, 170],
        [WHITE, (255, 0, 0), (255, 220, 0), BLACK],
        [BLACK, (128, 0, 0), (0, 128, 0), (128, 128, 0)],
        [(0, 0, 0, 0), (255, 0, 0, 255), (0, 0, 255, 255), (0, 99, 0, 255)],
    ],
    ids=str,
)
@pytest.mark.parametrize("size", [1, 6])
def test_each_colour_is_a_shape(colours, size):
    data = png(painted(colours, np.pad(LABELS, 1).repeat(size, axis=0).repeat(size, axis=1)))
    assert sure(data, split=True, cell_size=size) == PIECES
    said = []
    list(entries(io.BytesIO(data), cell_size=size, on_warning=said.append))
    assert "split=True" in said[0].cure


@pytest.mark.parametrize(
    "colours", [np.eye(4, 3, -1) * 255, [BLACK, (200, 30, 0), WHITE, (9, 99, 9)]]
)
def test_an_array_of_colours(colours):
    data = npy(painted(colours, np.pad(LABELS, 1)))
    assert sure(data, split=True) == PIECES
    assert warned(data, "split=True")[0].area == 13


def test_a_tiling_may_fill_its_image():
    colours = [(0, 200, 200), (255, 0, 0), (255, 220, 0), (0, 0, 200)]
    domino = cm.Polyomino([(0, 1), (0, 1)])
    for pixels in painted(colours, LABELS), np.uint8(60 * LABELS + 60), np.uint16(999 * LABELS + 9):
        found = warned(png(pixels), "no margin.*no colour", split=True)
        assert found == [*PIECES[:2], domino, PIECES[2]]


def test_what_else_stands_in_a_tiling_is_no_piece_unawares():
    tiling = lettered(".ABC")
    assert sure(tiling.replace("A", "#", 1), split=True)[0].area == 1
    assert sure("0,1,2,3,4\n" + lettered(".ABC", ","), split=True) == PIECES
    assert warned("0,1,2,3,4\n" + lettered("0124", ","), "header", split=True) == PIECES
    assert len(warned(f"BOARD\n{tiling}", "'BOARD' was taken as a row", split=True)) > 3
    assert len(warned("0 0 1\n0 1 2\n", "0 was taken as empty", split=True)) == 3
    assert len(warned("['A', 'B']\n['A', 'B']\n", "as a column", split=True)) == 4
    refusal(",0,1,2\n0,A,A,B\n1,A,B,B\n", "index=False", split=True)
    for text in "|A|A|B|\n|A|B|B|\n", "P1 P1 P2\nP1 P2 P2\n":
        refusal(text, "line 1", split=True)


def test_shades_of_one_colour_are_one_piece():
    noise = np.random.default_rng(1).integers(30, 50, (6, 5))
    data = png(np.where(np.pad(HOOK, 1), noise, 240).astype(np.uint8))
    assert sure(data) == sure(data, split=True) == [HOOK]


@given(st.lists(st.lists(st.integers(0, 3), min_size=5, max_size=5), min_size=4, max_size=4))
def test_the_pieces_are_those_of_the_definition(grid):
    grid = [[1, 1, 2, 2, 0], [1, 1, 2, 2, 0], *grid]
    places = [(label, (x, -y)) for y, row in enumerate(grid) for x, label in enumerate(row)]
    groups = ({cell for n, cell in places if n == label} for label in (1, 2, 3))
    pieces = [piece for cells in groups if cells for piece in oracle.pieces(cells)]
    convex = sorted(oracle.rows_of(piece) for piece in pieces if oracle.is_convex(piece))
    for data in npy(grid), json.dumps(grid), lettered(".ABC", labels=grid):
        found = outcomes(data, split=True)
        assert len(found) == len(pieces)
        assert sorted(p.rows for p in found if isinstance(p, cm.Polyomino)) == convex


def test_a_first_row_of_pieces_is_no_header_or_title():
    for text in "1,2,3\n1,2,3\n", "ABC\nABC\n", "abc\nabc\n":
        assert [p.area for p in shapes(text, split=True)] == [2, 2, 2]


def outlined(mask):
    """1 in the mask, 2 on the squares round it, and 0 beyond."""
    inner = np.pad(mask, 2)
    near = np.any([np.roll(inner, (a, b), (0, 1)) for a in (-1, 0, 1) for b in (-1, 0, 1)], axis=0)
    return 2 * near - inner


@pytest.mark.parametrize(
    "save",
    [
        lambda labels: png(painted([0, 1, 255], labels)),
        lambda labels: png(np.array([0, 15, 65535], np.uint16)[labels]),
        lambda labels: png(painted([BLACK, (128, 0, 0), (224, 224, 192)], labels)),
        lambda labels: png(labels.astype(np.uint8), [BLACK, (0, 128, 0), (224, 224, 192)]),
        lambda labels: npy(painted([0, 7, 255], labels)),
        lambda labels: lettered(["0", "1", "255"], ",", labels),
    ],
)
@pytest.mark.parametrize("split", [False, True])
def test_a_void_outline_is_named_and_left_out(save, split):
    assert warned(save(outlined(HOOK)), "void outline", split=split) == [HOOK]


def test_black_tones_on_white_have_no_void():
    assert shapes(png(np.where(np.pad(HOOK, 1), np.eye(6, 5) * 5, 255).astype(np.uint8))) == [HOOK]


def test_a_pale_panel_is_no_part_of_a_dark_shape():
    labels = np.pad(np.pad(HOOK, 1) + 1, 1)
    data = png(painted([WHITE, (255, 255, 170), BLACK], labels))
    assert warned(data, "#ffffaa was taken as a panel") == [HOOK]
