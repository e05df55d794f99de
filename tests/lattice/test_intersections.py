import math
from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice.definitions import boxes, pairs, path_pairs, shared, trace, weak_walks

from convomino import lattice
from convomino.lattice import Intersections

import published

METHODS = ["untangle", "motzkin"]


def assert_moments(k, law, orders):
    for m in orders:
        assert k.power_sum(m) == sum(n * points**m for points, n in law.items())
        assert k.binomial_sum(m) == sum(
            n * math.comb(points + m - 1, m) for points, n in law.items()
        )
    assert k.count() == sum(law.values())
    mean = Fraction(sum(n * points for points, n in law.items()), k.count())
    assert k.mean == mean
    assert k.variance == sum(n * (points - mean) ** 2 for points, n in law.items()) / k.count()


@pytest.mark.parametrize(("w", "h"), boxes(8, least=0))
def test_moments_and_distribution_equal_brute_force(w, h):
    k, law = Intersections(width=w, height=h), Counter(len(shared(*pair)) for pair in pairs(w, h))
    assert list(k.distribution().items()) == sorted(law.items())
    assert_moments(k, law, range(13))


@pytest.mark.parametrize(("w", "h"), [(200, 200), (31, 90), (400, 1), (0, 500)])
def test_moments_agree_with_the_distribution(w, h):
    k = Intersections(width=w, height=h)
    assert_moments(k, k.distribution(), [0, 1, 2, 3, 4, 51, 100])


@pytest.mark.parametrize(("m", "terms"), [(1, published.A091044), (2, published.A324010)])
def test_moments_equal_the_oeis(m, terms):
    sums = [
        Intersections(width=w, height=s - w).power_sum(m) for s in range(11) for w in range(s + 1)
    ]
    assert sums[: len(terms)] == terms


@given(st.integers(0, 2000), st.integers(0, 2000))
def test_moments_equal_the_papers_formulas(w, h):
    k, s = Intersections(width=w, height=h), w + h
    first = math.comb(2 * s + 2, 2 * w + 1) // 2
    product = (s + 1) * math.comb(s + 2, w + 1) * math.comb(s, w)
    assert (k.power_sum(1), k.power_sum(2)) == (first, product - first)
    assert k.binomial_sum(2) == product // 2


def test_results_are_plain_python():
    k = Intersections(width=900, height=700)
    numbers = [
        k.count(),
        k.power_sum(3),
        k.binomial_sum(3),
        k.mean.numerator,
        k.variance.denominator,
    ]
    numbers += Intersections(width=9, height=7).distribution().values()
    assert set(map(type, numbers)) == {int}
    assert type(k.mean) is type(k.variance) is Fraction


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("w", "h"), boxes(6, least=0))
def test_pairs_with_a_mark_match_weak_directed_walks(w, h, method):
    marked = [(u, v, mark) for u, v in pairs(w, h) for mark in shared(u, v)]
    walks = [lattice.weak_walk_from_marked_paths(*each, method=method) for each in marked]
    assert sorted(walks) == sorted(weak_walks(w + 1, h + 1))
    assert [lattice.weak_walk_to_marked_paths(walk, method=method) for walk in walks] == marked


@pytest.mark.parametrize(
    ("w", "h", "method"),
    [(*box, "untangle") for box in boxes(6, least=0)] + [(3, 2, "motzkin"), (2, 2, "motzkin")],
)
def test_pairs_with_two_marks_match_normal_walks_whose_rising_pieces_cross(w, h, method):
    marked = [
        (u, v, marks)
        for u, v in pairs(w, h)
        for marks in combinations_with_replacement(shared(u, v), 2)
    ]
    walks = [lattice.walk_from_marked_paths(*each, method=method) for each in marked]
    assert [lattice.walk_to_marked_paths(walk, method=method) for walk in walks] == marked
    # The walks are distinct, of the right kind, and as many as there are of that kind: P*/2.
    kinds = {(walk.width, walk.height, walk.order, walk.crossing) for walk in walks}
    assert kinds == {(w + 2, h + 2, "SWNE", "rising")}
    every = lattice.SWalks(width=w + 2, height=h + 2)
    assert 2 * len(set(walks)) == every.count_by_crossing()["rising"]


@given(path_pairs(), st.sampled_from(METHODS), st.data())
def test_long_marked_pairs_come_back(pair, method, data):
    points = st.sampled_from(shared(*pair))
    a, b = data.draw(points), data.draw(points)

    steps = lattice.weak_walk_from_marked_paths(*pair, a, method=method)
    assert max(point for point, n in Counter(trace(steps)).items() if n > 1) == a
    assert lattice.weak_walk_to_marked_paths(steps, method=method) == (*pair, a)

    walk = lattice.walk_from_marked_paths(*pair, [a, b], method=method)
    low, high = sorted([a, b])
    between = tuple((x + 1, y + 1) for x, y in shared(*pair) if low <= (x, y) <= high)
    assert walk.crossing_points == between
    assert lattice.walk_to_marked_paths(walk, method=method) == (*pair, (low, high))


def test_the_marks_that_the_paper_singles_out():
    u, v = "EENEN", "ENENE"
    first = lattice.weak_walk_from_marked_paths(u, v, (0, 0))
    assert first == lattice.directed_from_paths(u, v).boundary()
    assert lattice.weak_walk_from_marked_paths(u, v, (3, 2)) == u + "NESW" + "WSWSW"
