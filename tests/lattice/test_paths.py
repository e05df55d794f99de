import math
from collections import Counter
from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice.definitions import boxes, path_pairs, paths, shared, trace

from convomino import lattice

from uniformity import assert_uniform


@pytest.mark.parametrize(("w", "h"), boxes(9, least=0))
def test_paths_are_counted_listed_and_ranked_alphabetically(w, h):
    family, expected = lattice.Paths(width=w, height=h), paths(w, h)
    assert list(family) == expected
    assert family.count() == len(family) == len(expected)
    assert [family.unrank(rank) for rank in range(len(expected))] == expected
    assert [family.rank(path) for path in expected] == list(range(len(expected)))


@given(path_pairs())
def test_ranks_of_long_paths_keep_the_order(pair):
    u, v = pair
    family = lattice.Paths(width=u.count("E"), height=u.count("N"))
    assert family.unrank(family.rank(u)) == u
    assert (family.rank(u) < family.rank(v)) == (u < v)


def test_membership():
    family = lattice.Paths(width=2, height=1)
    assert "ene" in family
    assert not any(other in family for other in ["ENN", "EN", "EENX", "EEX", None, 3])


def test_random_paths_are_uniform():
    family, rng = lattice.Paths(width=3, height=4), np.random.default_rng(1)
    assert_uniform((family.random(rng=rng) for _ in range(3000)), paths(3, 4))
    assert lattice.Paths(width=0, height=0).random(rng=1) == ""


points = st.tuples(st.integers(-3, 3), st.integers(-3, 3))


@given(st.text("EN", max_size=30), st.text("EN", max_size=30), points, points)
def test_common_points_of_long_paths(u, v, p, q):
    assert list(lattice.common_points(u, v, [p, q])) == shared(u, v, [p, q])


def test_common_points_of_all_short_paths():
    words = [path for box in boxes(3, least=0) for path in paths(*box)]
    for u, v, q in product(words, words, product(range(-3, 4), repeat=2)):
        assert list(lattice.common_points(u, v, [(0, 0), q])) == shared(u, v, [(0, 0), q])


@cache
def point_sets(start, end):
    return [set(trace(path, start)) for path in paths(end[0] - start[0], end[1] - start[1])]


def tally(starts, ends):
    """The pairs, by whether they are disjoint."""
    return Counter(a.isdisjoint(b) for a, b in product(*map(point_sets, starts, ends)))


def test_lemma_is_right_or_refuses_for_all_terminals():
    grid, refused = list(product(range(4), range(4))), 0
    for p, q, u, v in product([(0, 0), (0, 1), (1, 0), (1, 1), (0, 2)], grid, grid, grid):
        found = tally((p, q), (u, v))
        if found[True] and tally((p, q), (v, u))[True]:
            refused += 1
            for count in (lattice.count_intersecting_pairs, lattice.count_disjoint_pairs):
                with pytest.raises(ValueError, match="Lemma 1 does not apply"):
                    count((p, q), (u, v))
        else:
            assert lattice.count_intersecting_pairs((p, q), (u, v)) == found[False]
            assert lattice.count_disjoint_pairs((p, q), (u, v)) == found[True]
    assert refused


def test_lemma_gives_narayana_numbers_far_from_the_origin():
    w, h, far = 300, 200, -(10**40)
    starts, ends = [(far, 1), (far + 1, 0)], [(far + w - 1, h), (far + w, h - 1)]
    narayana = math.comb(w + h - 1, w) * math.comb(w + h - 1, h) // (w + h - 1)
    assert lattice.count_disjoint_pairs(starts, ends) == narayana


@pytest.mark.parametrize("starts", [((0, 1), (1, 0)), ((0, 2), (1, 0))])
@pytest.mark.parametrize(("w", "h"), boxes(9, least=2))
def test_crossover_matches_intersecting_pairs_with_those_of_swapped_ends(w, h, starts):
    def between(*ends):
        steps = [(x - a, y - b) for (a, b), (x, y) in zip(starts, ends, strict=True)]
        return list(product(paths(*steps[0]), paths(*steps[1])))

    meeting = [pair for pair in between((w - 1, h), (w, h - 1)) if shared(*pair, starts)]
    switched = [lattice.crossover(*pair, starts) for pair in meeting]
    assert sorted(switched) == between((w, h - 1), (w - 1, h))
    assert [lattice.crossover(*pair, starts) for pair in switched] == meeting


@given(path_pairs())
def test_crossover_is_at_the_first_common_point(pair):
    u, v, starts = pair[0] + "E", pair[1] + "N", [(0, 1), (1, 0)]
    z = sum(shared(u, v, starts)[0]) - 1
    assert lattice.crossover(u, v, starts) == (u[:z] + v[z:], v[:z] + u[z:])
    assert lattice.crossover(*lattice.crossover(u, v, starts), starts) == (u, v)
