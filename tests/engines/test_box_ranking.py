"""The walk that ranks in a box, called directly, so that no table of a small box answers for it."""

import random
from itertools import chain, combinations, product
from math import comb

import pytest

import convomino as cm
from convomino._engines.corners.box.ranking import _term, rank_of, rows_of

FAMILIES = [cm.Convex, cm.Directed, cm.Parallelogram, cm.Stack, cm.Ferrers]


def check(kind, width, rank, rows):
    corners = kind._formulas.corners
    assert tuple(rows_of(corners, width, len(rows), rank)) == rows
    assert rank_of(corners, width, *zip(*rows, strict=True)) == rank


@pytest.mark.parametrize("kind", FAMILIES)
def test_ranks_are_the_places_in_the_listing(kind):
    for width, height in [*product(range(1, 6), repeat=2), (12, 2), (2, 12), (8, 3), (3, 8)]:
        for rank, shape in enumerate(kind(width=width, height=height)):
            check(kind, width, rank, shape.rows)


@pytest.mark.parametrize("kind", FAMILIES)
@pytest.mark.parametrize(("width", "height"), [(60, 60), (300, 4), (4, 300), (90, 25), (25, 90)])
def test_neighbours_in_a_large_box_have_neighbouring_ranks(kind, width, height):
    family, rng = kind(width=width, height=height), random.Random(1)
    count = family.count()
    distances = [0, *(rng.randrange(count) >> rng.randrange(count.bit_length()) for _ in range(8))]
    for start in *distances, *(count - 1 - d for d in distances), rng.randrange(count):
        # A listing unranks its first shape only.
        shapes = chain.from_iterable(family.listing(start, start + 3))
        for rank, shape in enumerate(shapes, start):
            check(kind, width, rank, shape.rows)


def completions(width, left, right, n):
    """The formula of docs/methods/ranking.md above a bottom row, with its tails summed in full."""
    x0, x1, up, down = -left, 2 * width - right, n - (left > 0), n - (right < width)
    h, v = x1 - x0 - 1, up + down

    def tail(a, b):
        cut = a + b - 1
        return sum(comb(cut, j) * comb(h + v - cut, h - j) for j in range(a, h + 1))

    return comb(h + v, v) - 2 * tail(width - x0, up) - 2 * tail(x1, down)


@pytest.mark.parametrize(("width", "height"), [(20, 30), (30, 3), (7, 100)])
def test_each_bottom_row_starts_where_the_sums_of_the_tails_say(width, height):
    corners, rank = cm.Convex._formulas.corners, 0
    for left in range(width):
        for right in range(left + 1, width + 1):
            first, rank = rank, rank + completions(width, left, right, height - 1)
            for end in first, rank - 1:
                rows = tuple(rows_of(corners, width, height, end))
                assert rows[0] == (left, right)
                check(cm.Convex, width, end, rows)
    assert rank == cm.Convex(width=width, height=height).count()


def test_a_term_corrects_the_share_of_a_tail_that_starts_or_ends_with_h():
    for p, q, c, d in product(range(4), range(1, 4), range(1, 4), range(4)):
        h, n, term = p + c, p + q + c + d, _term(p, q, c, d) // 2
        # The H numbered p + 1 comes before the q-th V if it has fewer than q V's before it.
        tail = [hs for hs in combinations(range(n), h) if hs[p] - p < q]
        assert n * sum(hs[0] == 0 for hs in tail) == h * len(tail) + term // (p + q)
        assert n * sum(hs[-1] == n - 1 for hs in tail) == h * len(tail) - term // (c + d)
