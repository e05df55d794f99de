"""Whatever the bytes or the arguments, there is a result or a clear error."""

import contextlib
import gzip
import io
import random

import numpy as np
import pytest
from files import ELL, LOSSLESS, TEE, opened, outcomes, refusal, shapes, written
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import convomino as cm
from convomino._formats.sums import read_sums

import oracle

FORMATS = [
    *LOSSLESS,
    "json",
    "csv",
    "chain",
    "npy",
    "png",
    "pbm",
    "cells",
    "matrix",
    "rows",
    "outline",
]
WORDS = [
    *"#.X 01\n\n,;\t[](){}:\"'NESW23-%!█\r",
    *["x,y", '"rows":', '"cells":', '"width":', "P1 ", "# a b", "Title", "1e9", "null", "array("],
    *["rows", "columns", "mask", "V1", "Total"],
]


def _png(mode):
    Image.fromarray(np.pad(TEE, 1) * np.uint8(200)).convert(mode).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def samples():
    np.save(array := io.BytesIO(), cm.Batch([TEE, ELL]).to_array())
    np.savez_compressed(archive := io.BytesIO(), masks=TEE.to_array())
    Image.fromarray(~TEE.to_array()).save(image := io.BytesIO(), "PNG")
    return [
        *(written([TEE, ELL], format) for format in LOSSLESS),
        *(file.getvalue() for file in (array, archive, image)),
        *(_png(mode) for mode in ("RGBA", "P", "I;16")),
        b",0,1,2\n0,1,1,1\n1,0,1,0\n",
        b'"x" "y" "mask"\n"1" 0 0 1\n"2" 1 0 0\n"3" 2 0 1\n',
        b"2\n2 3\n1 1 1\n0 1 0\n1 2\n1 1\n",
        b"0,0\n0,2\n3,2\n3,0\n",
        b"A = [1 1 1; 0 1 0];",
        b'{"w": 2, "h": 2, "turns": [[1,1,1,0], [0,1,1,1]], "kicks": [[0,1]]}',
        b'{"x": {"0": 0, "1": 1}, "y": [0, 0], "columns": ["r", "c"], "data": [[0, 1]]}',
        b"width 2\nheight 1\nrows\n2\ncolumns\n1\n1\n",
        b"1\n2\n2\n\n1\n1\n",
        b"rows,cols\n2,1\n,1\n",
        b"2 1\n1 2\n",
        b'{"rows": [[2], []], "cols": [1, "1"]}\n',
        b"P1\n3 2\n111\n010\n",
        b"P4\n3 2\n\xe0\x40",
        b"Title\nshape,x,y\na,0,0\n\na,1,0\n",
        b"2 3\n1 1 1\n0 1 0\n\n0 1\n1 1\n",
        b"0 0 0101222303\n",
        b"#\n# A frame\n#\nX X X\n. X .\n# 2\nX\n",
        b"{'a': [(0, 0), (1, 0)], b: ['##', '.#'], c: [[{x: 1, y: 2}]], d: 'NESW'}",
        "##\n.#\n".encode("utf-16"),
    ]


def check(data, **options):
    with contextlib.suppress(ValueError):
        for rows, columns in read_sums(opened(data)):
            assert all(type(total) is int and total >= 0 for total in rows + columns)
    with contextlib.suppress(ValueError):
        for found in outcomes(data, **options):
            if isinstance(found, cm.Polyomino) and found.area < 1000:
                assert oracle.is_convex(oracle.cells_of(found.rows))


@given(st.binary(max_size=200), st.sampled_from([None, *FORMATS]))
def test_random_bytes(data, format):
    check(data)
    check(data, format=format)


@pytest.mark.slow
def test_random_text():
    rng = random.Random(1)
    for _ in range(1500):
        text = "".join(rng.choices(rng.sample(WORDS, rng.randint(1, 8)), k=rng.randint(1, 20)))
        check(text, split=rng.random() < 0.5)
        check(text, format=rng.choice(FORMATS))


@pytest.mark.filterwarnings("ignore:.*created on Python 2")
@pytest.mark.parametrize("sample", samples(), ids=len)
def test_damaged_files(sample):
    rng = random.Random(2)
    for _ in range(100):
        data = bytearray(sample)
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(data) + 1)
            new = rng.choice([rng.randbytes(1), rng.choice(WORDS).encode(), b""])
            data[start : start + rng.choice([0, len(new), 2])] = new
        check(
            data, split=True, invert=rng.random() < 0.1, cell_size=rng.choice([None, None, None, 2])
        )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "no shapes"),
        (b"\xef\xbb\xbf", "no shapes"),
        (bytes(range(256)), "binary"),
        (bytes(100), "binary"),
        (b"###\n\x00\x00\x00", "binary"),
        ("###\n".encode("utf-16")[:-1], "cut off"),
        (gzip.compress(b"###\n"), "unpack it"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_with_no_shapes(data, cause):
    refusal(data, cause)


@pytest.mark.parametrize("actual", LOSSLESS)
@pytest.mark.parametrize("claimed", [*LOSSLESS, "npy", "png", "pbm", "chain"])
def test_the_wrong_format_is_refused(actual, claimed):
    if actual != claimed:
        refusal(written([TEE, ELL], actual), "", format=claimed)


@pytest.mark.parametrize("value", [0, -1, 10**30, 10**5000, 1.5, [], "?", np.ones(2)], ids=type)
@pytest.mark.parametrize("name", ["format", "split", "cell_size", "invert"])
def test_wrong_options(name, value):
    with pytest.raises((TypeError, ValueError), match=name.replace("_", ".")):
        shapes("###\n", **{name: value})


@pytest.mark.parametrize("file", [None, 0, 10**5000, b"###", [], TEE], ids=type)
def test_wrong_files(file):
    with pytest.raises(TypeError, match="file must be a path or an open file"):
        cm.read(file)
    with pytest.raises(TypeError, match="file must be a path or an open file"):
        cm.write(TEE, file)


def test_files_that_cannot_be_read(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        cm.read(tmp_path / "absent")
    with open(tmp_path / "a", "w") as file, pytest.raises(ValueError, match="not open for reading"):
        cm.read(file)
    cm.write(TEE, tmp_path / "a.npz")
    with open(tmp_path / "a.npz") as file, pytest.raises(ValueError, match="mode 'rb'"):
        cm.read(file)
