import copy
import pickle
from collections import Counter
from fractions import Fraction
from itertools import islice, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice.definitions import boxes, s_walks, trace, walk_arguments

import convomino as cm
from convomino import lattice
from convomino.lattice import SWalk, SWalks

import oracle
from strategies import polyominoes
from uniformity import assert_uniform


def test_the_worked_example():
    walk = SWalk(4, 3, start=1, code="vhhvhhvhh")
    assert walk.code == "VHHVHHVHH"
    assert walk.steps == "NNWNEESEESSWWW"
    assert walk.to_polyomino().rows == ((1, 4), (1, 4), (0, 2))


@pytest.mark.slow
@pytest.mark.parametrize(("w", "h"), boxes(9))
def test_codes_give_every_walk_of_the_definition_once(w, h):
    expected = {walk.steps: walk for walk in s_walks(w, h)}
    walks = list(SWalks(width=w, height=h))
    assert sorted(walk.steps for walk in walks) == sorted(expected)
    for walk in walks:
        other = expected[walk.steps]
        assert list(walk.points) == other.points
        assert (walk.order, walk.implicit_steps) == (other.order, other.implicit)
        assert walk.crossing_points == other.repeated
        assert {walk.crossing} == (other.crossings or {None})
        assert SWalk.from_steps(walk.steps) == walk
    simple = [walk for walk in walks if not walk.crossing]
    shapes = [walk.to_polyomino() for walk in simple]
    assert sorted(shape.rows for shape in shapes) == oracle.in_box("convex", w, h)
    assert [SWalk.from_polyomino(shape) for shape in shapes] == simple


def test_from_steps_takes_nothing_else():
    walks = {walk.steps for box in boxes(4) for walk in s_walks(*box)}
    for length in (0, 2, 4, 6, 8):
        for word in map("".join, product("NESW", repeat=length)):
            if word not in walks and trace(word)[-1] == (0, 0):
                with pytest.raises(ValueError, match="no S-walk"):
                    SWalk.from_steps(word)


@given(walk_arguments())
def test_large_walks(arguments):
    walk = SWalk(*arguments)
    assert SWalk.from_steps(walk.steps) == walk
    repeated = sorted(point for point, n in Counter(walk.points[1:]).items() if n > 1)
    assert list(walk.crossing_points) == repeated
    for walks in SWalks(width=walk.width, height=walk.height), SWalks(perimeter=len(walk.steps)):
        assert walks.unrank(walks.rank(walk)) == walk


@given(polyominoes())
def test_large_polyominoes(shape):
    walk = SWalk.from_polyomino(shape)
    assert (walk.order, walk.crossing) == ("SWNE", None)
    assert walk.to_polyomino() == shape


def test_a_crossing_walk_says_why_it_is_no_polyomino():
    with pytest.raises(cm.NotConvexError, match=r"rising pieces meet at \(1, 1\)"):
        SWalk(2, 2, 0, "HHVV").to_polyomino()


def assert_counts(walks, expected):
    crossings = Counter(min(walk.crossings, default=None) for walk in expected)
    assert walks.count() == len(expected)
    assert Counter(walks.count_by_order()) == Counter(walk.order for walk in expected)
    assert Counter(walks.count_by_crossing()) == crossings
    assert walks.acceptance == Fraction(crossings[None], len(expected))


@pytest.mark.parametrize(("w", "h"), boxes(9))
def test_counts_in_a_box(w, h):
    walks, expected = SWalks(width=w, height=h), s_walks(w, h)
    assert_counts(walks, expected)
    normal = Counter(slope for walk in expected if walk.order == "SWNE" for slope in walk.crossings)
    assert 2 * normal["rising"] == 2 * normal["falling"] == walks.count_by_crossing()["rising"]


@pytest.mark.parametrize("s", range(2, 9))
def test_counts_by_perimeter(s):
    expected = [walk for w in range(1, s) for walk in s_walks(w, s - w)]
    assert_counts(SWalks(semiperimeter=s), expected)


@pytest.mark.parametrize(("w", "h"), boxes(9))
def test_guo_and_zengs_terms(w, h):
    terms = [0] * 5
    for walk in (walk for walk in s_walks(w, h) if walk.order == "SWNE"):
        corners, slopes = ((0, 0) in walk.points) + ((w, h) in walk.points), walk.crossings
        if corners:
            terms[2 - corners] += not slopes
        else:
            terms[2] += 1
            terms[3] += "falling" in slopes
            terms[4] += "rising" in slopes
    assert lattice.guo_zeng_terms(width=w, height=h) == tuple(terms)
    assert sum(terms[:3]) - sum(terms[3:]) == len(oracle.in_box("convex", w, h))


def test_the_worst_acceptance_and_the_decay_of_rejection():
    rates = {box: SWalks(width=box[0], height=box[1]).acceptance for box in boxes(40)}
    worst = {box for box, rate in rates.items() if rate <= Fraction(37, 77)}
    assert worst == {(4, 4), (4, 3), (3, 4), (5, 3), (3, 5)}
    assert {rates[box] for box in worst} == {Fraction(37, 77)}
    rejection = 1 - SWalks(width=10_000, height=10_000).acceptance
    assert float(rejection) == pytest.approx(2 * (2 / np.pi / 10_000) ** 0.5, rel=1e-3)


def assert_ranked(family, walks):
    assert [family.rank(walk) for walk in walks] == list(range(family.count()))
    assert [family.unrank(rank) for rank in range(family.count())] == walks


@pytest.mark.parametrize(("w", "h"), boxes(9))
def test_rank_in_a_box_is_by_start_and_code(w, h):
    family = SWalks(width=w, height=h)
    walks = list(family)
    assert walks == sorted(walks, key=lambda walk: (walk.start, walk.code))
    assert_ranked(family, walks)


@pytest.mark.parametrize("s", range(2, 10))
def test_rank_by_perimeter_is_a_bijection(s):
    family = SWalks(semiperimeter=s)
    walks = list(family)
    assert set(walks) == {walk for w in range(1, s) for walk in SWalks(width=w, height=s - w)}
    assert len(set(walks)) == len(walks)
    assert_ranked(family, walks)


@given(st.integers(4, 300), st.data())
def test_every_rank_of_a_long_perimeter_comes_back(s, data):
    family = SWalks(semiperimeter=s)
    rank = data.draw(st.integers(0, 2 * s + 2)) * 4 ** (s - 4)
    rank += data.draw(st.integers(0, 4 ** (s - 4) - 1))
    assert family.rank(family.unrank(rank)) == rank


def test_the_rank_order_never_changes():
    def names(walks):
        return " ".join(f"{walk.start}{walk.code}" for walk in walks)

    assert names(SWalks(width=2, height=2)) == "0HHVV 0HVHV 0HVVH 0VHHV 0VHVH 0VVHH 1HHV 1HVH 1VHH"
    assert names(SWalks(semiperimeter=3)) == "0VV 0HH"
    assert names(SWalks(semiperimeter=4)) == (
        "1HVH 1VHH 1HHV 0HHHH 0HHVV 0HVHV 0HVVH 0VHHV 0VHVH 0VVHH 0VVVV"
    )
    # Worked from the definition. The ranks are 16 (Q - 1) + x, with x = HVVV = 7.
    family = SWalks(semiperimeter=6)
    assert names(family.unrank(16 * (q - 1) + 7) for q in (1, 2, 3, 6, 7, 8, 14)) == (
        "1HHVVVVV 1VHHVVVV 2HHHVVVH 2HVVVHHH 1HHVVVHH 0HVVVHHHV 0HVVVVVHV"
    )
    # After the 210 codes from start 0, and for each V the codes with an H in its place.
    assert SWalks(width=4, height=3).rank(SWalk(4, 3, 1, "VHHVHHVHH")) == 210 + 56 + 10 + 2


@pytest.mark.parametrize(
    "size",
    [
        {"width": 1, "height": 1},
        {"width": 4, "height": 1},
        {"width": 1, "height": 3},
        {"width": 2, "height": 4},
        {"width": 4, "height": 2},
        {"width": 3, "height": 3},
        {"semiperimeter": 3},
        {"semiperimeter": 5},
    ],
    ids=str,
)
def test_random_walks_are_uniform(size):
    family, rng = SWalks(**size), np.random.default_rng(5)
    assert_uniform((family.random(rng=rng) for _ in range(40 * family.count())), list(family))
    assert family.random(rng=7) == family.random(rng=7)


def test_membership():
    walk = SWalk(2, 3, 0, "HHVVVV")
    assert walk in SWalks(width=2, height=3)
    assert walk in SWalks(perimeter=10)
    assert walk not in SWalks(width=3, height=2)
    assert walk not in SWalks(perimeter=12)
    assert "HHVVVV" not in SWalks(perimeter=10)


VALUES = [
    SWalk(4, 3, 1, "VHHVHHVHH"),
    SWalk(4, 3, 2, "VHHVHHVHH"),
    SWalks(width=4, height=3),
    SWalks(width=3, height=4),
    SWalks(perimeter=14),
    lattice.Paths(width=4, height=3),
    lattice.Paths(width=4, height=0),
    lattice.Intersections(width=4, height=3),
    lattice.UntanglingStep("EN", "NE", (1, 1)),
]


@pytest.mark.parametrize("value", VALUES, ids=repr)
def test_values_compare_pickle_and_stay_as_they_are(value):
    assert VALUES.count(value) == 1
    assert type(value).__module__ == "convomino.lattice"
    copies = pickle.loads(pickle.dumps(value)), copy.copy(value), eval(repr(value), vars(lattice))
    assert {value, *copies} == {value}
    with pytest.raises(AttributeError):
        value.width = 5


def test_huge_sets_are_lazy_and_refuse_to_become_lists():
    for family in (
        SWalks(width=50, height=50),
        SWalks(perimeter=200),
        SWalks(perimeter=2000),
        lattice.Paths(width=50, height=50),
    ):
        assert family
        assert list(islice(family, 3)) == [family.unrank(rank) for rank in range(3)]
        with pytest.raises(cm.LimitError, match="count"):
            list(family)
    assert SWalks(width=10**18, height=2).count_by_order()["SWEN"] == 10**18 * (10**18 - 1) // 2
    assert len(repr(SWalks(width=500, height=500).random(rng=1))) < 80
