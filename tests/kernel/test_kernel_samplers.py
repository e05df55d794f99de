"""The compiled samplers, called directly. tests/families/ checks them through the families too."""

import math
from collections import Counter
from itertools import combinations_with_replacement, pairwise

import numpy as np
import pytest
from scipy import stats

import convomino as cm
from convomino._corners import Corners
from convomino._sampling import kernel
from convomino._sampling.kernel import portable

from uniformity import THRESHOLD, assert_follows, assert_uniform

SW, SE, NW, NE = Corners.SW, Corners.SE, Corners.NW, Corners.NE
CONVEX, DIRECTED, PARALLELOGRAM, STACK, FERRERS = ALL = 0, SW, SW | NE, SW | SE, SW | SE | NW
every_family = pytest.mark.parametrize("corners", ALL, ids=lambda corners: str(int(corners)))

# (semiperimeter, height), on both sides of each change of method and of each vector's length.
SIZES = [
    *((w + h, h) for w in (1, 2, 10, 1000, 9000, 11_000, 10**9) for h in (1, 2, 3, 8, 9, 33, 66)),
    *((w + h, h) for w in (1, 3, 300, 10**6) for h in (129, 130, 4097, 9000)),
    *((w + h, h) for w in (2, 3, 130, 257, 9700) for h in (15, 16, 17, 20, 25, 26, 257, 513, 1999)),
    *((w + h, h) for w, h in [(98, 32), (99, 32), (2, 10_000), (200, 9800), (200, 9801)]),
    *((2**30, h) for h in (1, 5, 100)),
    *((s, 0) for s in (2, 3, 4, 5, 18, 32, 33, 34, 35, 66, 200, 10_000, 10_001, 20_000)),
]


def draw(corners, semiperimeter, height, n, *, seed=1, build=kernel):
    """The arrays left, right and offsets of `n` shapes, and the number of attempts."""
    left, right = np.full((2, n * (height or semiperimeter)), -1, dtype=np.int32)
    offsets = np.zeros(n + 1, dtype=np.int64)
    sampler = build.Kernel(corners, semiperimeter, height)
    attempts = sampler.fill(np.random.SFC64(seed), left, right, offsets[1:], 0, None)
    return left[: offsets[-1]], right[: offsets[-1]], offsets, attempts


def shapes(left, right, offsets, *_):
    rows = list(zip(left.tolist(), right.tolist(), strict=True))
    return [tuple(rows[start:end]) for start, end in pairwise(offsets.tolist())]


def filled_corners(rows):
    width = max(right for _, right in rows)
    (bottom_left, bottom_right), (top_left, top_right) = rows[0], rows[-1]
    filled = bottom_left == 0, bottom_right == width, top_left == 0, top_right == width
    return sum(corner for corner, yes in zip((SW, SE, NW, NE), filled, strict=True) if yes)


def members(corners, semiperimeter, height):
    size = {"width": semiperimeter - height, "height": height}
    convex = cm.Convex(**size) if height else cm.Convex(semiperimeter=semiperimeter)
    return [p.rows for p in convex if filled_corners(p.rows) & corners == corners]


def marks_of_ferrers(width, height, n):
    """A Ferrers diagram shows its word as it is, which makes it a window on the word samplers."""
    return width - draw(FERRERS, width + height, height, n)[1].reshape(n, height)[:, 1:]


def distinct_marks(marks, width):
    """How many different marks each word has, and the law of that number."""
    ones = marks.shape[1]
    law = {k: math.comb(width, k) * math.comb(ones - 1, k - 1) for k in range(1, ones + 1)}
    return (1 + np.count_nonzero(np.diff(marks), axis=1)).tolist(), law


@every_family
@pytest.mark.parametrize(
    ("semiperimeter", "height"), [(8, 4), (8, 2), (8, 6), (6, 1), (6, 5), (7, 0), (4, 0)]
)
def test_whole_families_are_uniform(corners, semiperimeter, height):
    expected = members(corners, semiperimeter, height)
    assert_uniform(shapes(*draw(corners, semiperimeter, height, 25 * len(expected))), expected)


@pytest.mark.parametrize(
    ("corners", "height"),
    [(CONVEX, 34), (DIRECTED, 69), (PARALLELOGRAM, 69), (STACK, 35), (FERRERS, 69)],
)
def test_a_whole_family_of_tall_shapes_is_uniform(corners, height):
    expected = members(corners, 2 + height, height)
    left, right, _, _ = draw(corners, 2 + height, height, 20 * len(expected))
    found = map(
        bytes, np.hstack([left.reshape(-1, height), right.reshape(-1, height)]).astype("u1")
    )
    assert_uniform(found, [np.array(rows, "u1").T.tobytes() for rows in expected])


@pytest.mark.parametrize(
    ("width", "height"),
    [(5, 6), (35, 3), (36, 3), (18_000, 2), (21_000, 2), (3, 80)],
    ids=["paired", "paired, many dropped", "grouped", "grouped, many redrawn", "sparse", "dense"],
)
def test_all_words_are_equally_likely(width, height):
    words = list(combinations_with_replacement(range(width), height - 1))
    assert_uniform(map(tuple, marks_of_ferrers(width, height, 20 * len(words)).tolist()), words)


@pytest.mark.parametrize(
    ("width", "height"),
    [
        *[(216, 42), (217, 42), (9000, 49)],  # by insertion, in bytes and not
        *[(220, 50), (2000, 129), (400, 100), (19_000, 513)],  # sorted
        *[(100, 100), (1000, 200), (70, 3000), (25_000, 20), (25_000, 65), (25_000, 300)],
    ],
)
def test_marks_and_their_gaps_follow_their_laws(width, height):
    """Where words are too many to list. Equal neighbours are what a careless sampler gets wrong."""
    marks, zeros, ones = marks_of_ferrers(width, height, 3000), width - 1, height - 1
    for j in (0, ones // 2, ones - 1):
        law = stats.betabinom(zeros, j + 1, ones - j).pmf(range(width))
        assert_follows(marks[:, j].tolist(), dict(enumerate(law)))
    assert_follows(*distinct_marks(marks, width))


def test_that_test_notices_sorted_marks_that_copy_none():
    marks = np.sort(np.random.default_rng(1).integers(2000, size=(3000, 128)))
    with pytest.raises(AssertionError, match="not the law"):
        assert_follows(*distinct_marks(marks, 2000))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("width", "height"),
    [(3, 20), (16, 16), (130, 26), (26, 160), (50, 48), (10_000, 20)],
    ids=["tall", "in bytes", "sorted", "tall and sorted", "dense", "past 16 bits"],
)
def test_convex_shapes_are_uniform_by_every_method(width, height):
    """The leading digits of a rank tell of the lowest rows, so shapes are turned over too."""
    family = cm.Convex(width=width, height=height)
    sample, count = family.sample(300 if width > 200 else 3000, rng=1), family.count()
    for images in sample, sample.rotate(2):
        parts = [family.rank(shape) * 12 // count for shape in images]
        assert_follows(parts, dict.fromkeys(range(12), 1))
    if width < 200:
        assert_follows(family.sample(30_000, rng=2).bends.tolist(), family.distribution("bends"))


def test_the_segments_of_a_sparse_word_are_dealt_without_replacement():
    """Only a huge word is sparse with so many ones that replacement would show."""
    length, ones, window = 2**22, 330_000, 256
    positions = marks_of_ferrers(length - ones + 1, ones + 1, 4) + np.arange(ones)
    counts = np.concatenate([np.bincount(word // window) for word in positions])
    law = stats.hypergeom(length, ones, window).pmf(range(window))
    assert_follows(counts.tolist(), dict(enumerate(law)))


def test_the_tests_notice_a_multiplication_without_rejection():
    biased = np.random.default_rng(1).integers(2**16, size=20 * 18_000) * 18_000 >> 16
    with pytest.raises(AssertionError):
        assert_uniform(biased.tolist(), range(18_000))


@pytest.mark.parametrize("semiperimeter", [3, 4, 5, 6, 9, 14, 23, 60, 300])
def test_the_heights_of_stacks_follow_their_counts(semiperimeter):
    heights = np.diff(draw(STACK, semiperimeter, 0, 40_000)[2])
    law = {h: math.comb(semiperimeter + h - 3, 2 * h - 2) for h in range(1, semiperimeter)}
    assert_follows(heights.tolist(), law)


def test_the_coins_are_those_of_four_sfc64_generators():
    streams = []
    for seeds in np.random.SFC64(7).random_raw(12).reshape(4, 3):
        stream = np.random.SFC64()
        stream.state = stream.state | {"state": {"state": np.append(seeds, np.uint64(1))}}
        streams.append(stream.random_raw(25))
    words = np.transpose(streams).astype("<u8", order="C")
    (ones,) = np.unpackbits(words.view("u1"), bitorder="little").nonzero()
    right = draw(FERRERS, 6400 + 2, 0, 1, seed=7)[1]
    assert np.array_equal(right[0] - right[1:], ones - np.arange(len(ones)))


@pytest.mark.parametrize(
    ("width", "height"),
    [(2, 2), (4, 4), (10, 8), (3, 60), (30_000, 3), (1000, 100), (40, 300), (60, 60), (10**4, 99)],
)
@pytest.mark.parametrize(("n", "seeds"), [(30_000, 1), (1, 2000), (2, 1000)])
def test_attempts_are_uniform_s_walks(width, height, n, seeds):
    """Lanes that hold no walk, and those after the last shape that is needed, do not count."""
    length = 2 * (width + height) - 4
    walks = math.comb(length, 2 * height - 2) + (width - 1) * math.comb(length - 1, 2 * height - 3)
    attempts = sum(draw(CONVEX, width + height, height, n, seed=1 + i)[3] for i in range(seeds))
    chance = cm.Convex(width=width, height=height).count() / walks
    assert stats.binomtest(n * seeds, attempts, chance).pvalue > THRESHOLD


@every_family
def test_every_method_gives_members(corners):
    for semiperimeter, height in SIZES:
        for rows in shapes(*draw(corners, semiperimeter, height, 2)):
            shape = cm.Polyomino(rows)
            assert shape.rows == rows
            assert (shape.semiperimeter, shape.height) == (semiperimeter, height or shape.height)
            assert filled_corners(rows) & corners == corners


@every_family
def test_a_sample_is_the_start_of_a_longer_one(corners):
    for size in SIZES:
        longer = draw(corners, *size, 40)
        for n in (1, 33):
            for part, whole in zip(draw(corners, *size, n)[:3], longer, strict=False):
                assert np.array_equal(part, whole[: len(part)]), size


@pytest.mark.skipif(kernel.Kernel is portable.Kernel, reason="only the portable kernel runs here")
@every_family
def test_both_builds_give_the_same_shapes(corners):
    for size in SIZES:
        results = draw(corners, *size, 40), draw(corners, *size, 40, build=portable)
        assert all(map(np.array_equal, *results)), size


@every_family
def test_a_box_leaves_the_rows_of_other_threads_alone(corners):
    for semiperimeter, height in (size for size in SIZES if size[1]):
        left, right = arrays = np.full((2, 3 * height + 20), -1, dtype=np.int32)
        ends = np.zeros(3, dtype=np.int64)
        sampler = kernel.Kernel(corners, semiperimeter, height)
        assert sampler.fill(np.random.SFC64(2), left, right, ends, 10, None)
        assert ends.tolist() == [10 + height, 10 + 2 * height, 10 + 3 * height]
        assert Counter(np.delete(arrays, np.s_[10:-10], axis=1).flat) == {-1: 40}


@every_family
@pytest.mark.parametrize("height", [0, 8, 100])
@pytest.mark.parametrize(("rows", "row"), [(0, 0), (7, 0), (30, 0), (900, 899), (900, 2**62)])
def test_too_few_rows_are_reported(corners, height, rows, row):
    left, right, ends = np.empty(rows, "i4"), np.empty(1000, "i4"), np.empty(4, "i8")
    sampler = kernel.Kernel(corners, 200, height)
    assert sampler.fill(np.random.SFC64(3), left, right, ends, row, None) == 0


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        *(((corners, 8, 4), ValueError) for corners in (-1, SE, SW | NW, 15, 2**70)),
        *(((0, s, 0), ValueError) for s in (-5, 0, 1, 2**30 + 1, 2**70)),
        *(((STACK, 8, h), ValueError) for h in (-1, 8, 2**70)),
        (("convex", 8, 4), TypeError),
        ((0, 8.0, 4), TypeError),
        ((0, 8, None), TypeError),
        ((), TypeError),
    ],
    ids=str,
)
def test_senseless_kernels_are_refused(arguments, error):
    with pytest.raises(error):
        kernel.Kernel(*arguments)
    with pytest.raises(error):
        kernel.Kernel.__new__(kernel.Kernel, *arguments)


def test_senseless_calls_are_refused():
    fill, rows, ends = kernel.Kernel(0, 8, 4).fill, np.empty(4, "i4"), np.empty(1, "i8")
    with pytest.raises(ValueError, match="negative"):
        fill(np.random.SFC64(), rows, rows.copy(), ends, -1, None)
    with pytest.raises(TypeError):
        fill(np.random.SFC64(), None, rows, ends, 0, None)
    with pytest.raises(AttributeError):
        fill(None, rows, rows.copy(), ends, 0, None)
