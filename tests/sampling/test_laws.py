"""Large samples against exact laws, and proof that such tests can fail."""

from collections import Counter
from math import comb

import numpy as np
import pytest

import convomino as cm
from convomino._families import FAMILIES

import oracle
from uniformity import assert_follows, assert_uniform

# Codes of two, three and four pieces of 16 letters; of about one, two and four machine words; and
# with few V's, few H's and very few V's.
BOXES = [(10, 8), (13, 12), (17, 16), (17, 17), (18, 17), (33, 33), (34, 33), (65, 66)]
BOXES += [(150, 9), (9, 150), (700, 8)]


def towers(kind, width, height, sides="SN"):
    """For each bottom row, the number of members that have it: a transfer matrix, from the top.

    With `sides="NS"` the shapes are upside down, which gives the top row.

    `ways[west, east][l, r]` counts the stacks that end in row [l, r) and have touched those sides.
    """
    lefts, rights = np.ogrid[: width + 1, : width + 1]
    is_row = lefts < rights

    def settle(ways):
        """Note the sides that the newest row touches."""
        ways = ways * is_row
        ways[1, :, 0] += ways[0, :, 0]
        ways[0, :, 0] = 0
        ways[:, 1, :, width] += ways[:, 0, :, width]
        ways[:, 0, :, width] = 0
        return ways

    def gather(array, axis, upward):
        return array.cumsum(axis) if upward else np.flip(np.flip(array, axis).cumsum(axis), axis)

    def fills(side):
        """Which rows fill the corners that the family asks for on the N or the S side."""
        west, east = (side + end in oracle.CORNERS[kind] for end in "WE")
        return ((lefts == 0) | (not west)) & ((rights == width) | (not east))

    ways = np.zeros((2, 2, width + 1, width + 1))
    ways[0, 0] = fills(sides[1])
    ways = settle(ways)
    for _ in range(height - 1):
        # The rows must overlap, which is no condition when both ends move the same way in or out.
        ways[0, 0] = gather(gather(ways[0, 0], 0, False), 1, True)
        ways[1, 1] = gather(gather(ways[1, 1], 0, True), 1, False)
        ways[1, 0] = gather(gather(ways[1, 0], 0, True) * is_row, 1, True)
        ways[0, 1] = gather(gather(ways[0, 1], 1, False) * is_row, 0, False)
        ways = settle(ways)
    return ways[1, 1] * fills(sides[0])


@pytest.mark.parametrize("kind", oracle.KINDS)
def test_the_transfer_matrix_equals_brute_force(kind):
    bottoms = Counter(rows[0] for rows in oracle.in_box(kind, 4, 4))
    assert {row: n for row, n in np.ndenumerate(towers(kind, 4, 4)) if n} == bottoms


@pytest.mark.slow
@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize(("width", "height"), BOXES)
def test_the_bottom_and_the_top_row(kind, width, height):
    batch = FAMILIES[kind](width=width, height=height).sample(40_000, rng=1)
    for rows, sides in (batch.offsets[:-1], "SN"), (batch.offsets[1:] - 1, "NS"):
        law = {row: n for row, n in np.ndenumerate(towers(kind, width, height, sides)) if n}
        drawn = zip(batch.left[rows].tolist(), batch.right[rows].tolist(), strict=True)
        if len(law) > 1:
            assert_follows(drawn, law)
        else:
            assert set(drawn) == set(law)


@pytest.mark.parametrize(
    ("width", "height"), [*BOXES, (10**9, 3), (10**9, 40), (5000, 30), (3, 3000), (1000, 1000)]
)
def test_the_shares_of_the_smaller_families(width, height):
    size = {"width": width, "height": height}
    for whole, part in (cm.Convex, cm.Directed), (cm.Directed, cm.Parallelogram):
        total, inside = whole(**size).count(), part(**size).count()
        n = max(10**7 // max(height, 100), 10 * total // inside)  # so that some are expected
        found = whole(**size).statistics(n, rng=2)
        hits = int(n * getattr(found, f"{part.__name__.lower()}_share"))
        assert_follows({True: hits, False: n - hits}, {True: inside, False: total - inside})


def test_a_law_that_any_draws_would_pass_is_refused():
    with pytest.raises(AssertionError, match="too few draws"):
        assert_follows([True] * 10**4, {True: 1, False: 10**4})


@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize("s", [12, 33, 34, 35, 65, 66, 67, 300])
def test_the_width_at_a_perimeter(kind, s):
    law = {w: FAMILIES[kind](width=w, height=s - w).count() for w in range(1, s)}
    assert_follows(FAMILIES[kind](semiperimeter=s).sample(100_000, rng=4).width.tolist(), law)


@pytest.mark.parametrize("s", [34, 35, 66])
def test_the_start_at_a_perimeter(s):
    law = Counter()
    for w in range(1, s):
        law.update(dict(enumerate(towers("convex", w, s - w).sum(axis=1)[:-1])))
    batch = cm.Convex(semiperimeter=s).sample(200_000, rng=5)
    assert_follows(batch.left[batch.offsets[:-1]].tolist(), law)


@pytest.mark.parametrize(("width", "height"), [(3000, 12), (6000, 5000), (10**7, 5000)])
def test_the_top_row_of_a_directed_shape(width, height):
    """It starts at w - 1 - i in as many shapes as one term of a telescoping sum says."""

    def pairs(i):
        return comb(width + height - 2 + i, height - 1) * comb(width + height - 2 - i, height - 1)

    batch = cm.Directed(width=width, height=height).sample(2000, rng=6)
    depth = width - 1 - batch.left[batch.offsets[1:] - 1]
    step = int(width / height**0.5) // 4
    law = {k: pairs(k * step) - (pairs((k + 1) * step) if k < 9 else 0) for k in range(10)}
    assert_follows(np.minimum(depth // step, 9).tolist(), law)


def test_a_biased_sampler_fails():
    """Throwing away one directed shape in ten leaves every member likely, but must be noticed."""

    def biased(family, n):
        coins = np.random.default_rng(7).random(n)
        pairs = zip(family.sample(n, rng=7), coins, strict=True)
        return [p for p, coin in pairs if coin > 0.1 or not p.is_directed]

    small, large = cm.Convex(width=3, height=3), cm.Convex(width=17, height=17)
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(biased(small, 100_000), small)
    directed = cm.Directed(width=17, height=17).count()
    law = {True: directed, False: large.count() - directed}
    with pytest.raises(AssertionError, match="not the law"):
        assert_follows([p.is_directed for p in biased(large, 100_000)], law)
