"""One protocol: everything here runs on every family."""

import pickle
from itertools import islice

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import convomino as cm
from convomino._families import FAMILIES

import oracle
from conformance import check_all, check_order, check_samples, joined
from uniformity import assert_uniform

pytestmark = pytest.mark.parametrize("kind", oracle.KINDS)


def box(width, height):
    return {"width": width, "height": height}


def sizes(*cases):
    return pytest.mark.parametrize("size", cases, ids=lambda size: str(size).replace("'", ""))


SMALL = [
    *(box(w, s - w) for s in range(2, 10) for w in range(1, s)),
    *({"semiperimeter": s} for s in range(2, 9)),
    *({"area": n} for n in range(1, 9)),
    *(box(4, 4) | {"area": n} for n in (7, 11, 16)),
    *({"semiperimeter": 8, "area": n} for n in (7, 10, 15)),
    *({side: 3, "area": n} for side in ("width", "height") for n in (3, 8)),
]
# Codes of just under, exactly and just over one or two machine words; rows that overflow the
# kernel's cache; and boxes so flat or so tall that the words are drawn in other ways.
LARGE = [
    *(
        box(w, h)
        for w, h in [
            (5, 5),
            (9, 9),
            (10, 9),
            (13, 13),
            (17, 16),
            (17, 17),
            (18, 17),
            (33, 32),
            (33, 33),
            (34, 33),
            (66, 65),
        ]
    ),
    *(box(w, h) for w, h in [(300, 4095), (300, 4097), (9000, 30_000), (10**7, 9000)]),
    *(box(w, h) for w, h in [(1, 500), (500, 1), (500, 2), (2, 500), (10**9, 3), (10**9, 100)]),
    *({"semiperimeter": s} for s in (33, 34, 35, 65, 66, 67, 1000, 8192, 40_000)),
    {"area": 100},
    *(box(12, 9) | {"area": n} for n in (20, 60, 108)),
]
any_large_size = st.one_of(
    st.builds(box, st.integers(1, 90), st.integers(1, 90)),
    st.fixed_dictionaries({"semiperimeter": st.integers(2, 150)}),
    st.fixed_dictionaries({"area": st.integers(1, 120)}),
)


@sizes(*SMALL)
def test_listing_and_ranks_equal_brute_force(kind, size):
    check_order(FAMILIES[kind](**size), oracle.members(kind, **size))


@sizes(box(3, 3), {"semiperimeter": 6}, {"area": 5}, {"height": 3, "area": 4})
def test_membership_equals_brute_force(kind, size):
    family, members = FAMILIES[kind](**size), oracle.members(kind, **size)
    for rows in (rows for s in range(2, 8) for rows in oracle.with_semiperimeter("convex", s)):
        assert (cm.Polyomino(rows) in family) == (rows in members)
    assert members[0] not in family  # rows are not a Polyomino


@sizes(*SMALL)
def test_samples_are_uniform(kind, size):
    check_samples(FAMILIES[kind](**size), oracle.members(kind, **size))


@sizes(box(4, 3), {"semiperimeter": 7}, {"area": 7}, {"area": 7, "width": 3})
def test_the_whole_protocol(kind, size):
    check_all(FAMILIES[kind](**size), oracle.members(kind, **size))


@sizes(box(70, 2), box(2, 70), box(140, 2), box(2, 33), box(32, 2))
def test_samples_are_uniform_where_words_are_long(kind, size):
    family = FAMILIES[kind](**size)
    assert_uniform(family.sample(25 * family.count(), rng=2), family)


@sizes(*LARGE)
def test_large_samples_are_members(kind, size):
    family = FAMILIES[kind](**size)
    batch = family.sample(40, rng=3)
    assert cm.Batch.from_arrays(batch.left, batch.right, batch.offsets) == batch
    assert len(batch) == 40
    assert all(p in family for p in batch)


@pytest.mark.parametrize(
    ("size", "blocks"),
    [(box(300, 400), 3.5), ({"semiperimeter": 2000}, 16.5), ({"area": 600}, 2.5)],
)
def test_a_seed_names_one_stream(kind, size, blocks):
    family = FAMILIES[kind](**size)
    n = int(blocks * family._engine.block_size)
    batch = family.sample(n, rng=4)
    assert len(list(family.stream(n, rng=4))) > 2
    for workers in (1, 2, 3, -1):
        assert family.sample(n, rng=4, workers=workers) == batch
        first = 0
        for part in family.stream(n, rng=4, workers=workers):
            assert part == batch[first : (first := first + len(part))]
        assert first == n
    for fewer in (0, 1, n // 2, n - 1):
        assert family.sample(fewer, rng=4) == batch[:fewer]
    assert family.random(rng=4) == family.random(rng=np.random.SeedSequence(4)) == batch[0]
    assert len(set(batch)) == n or family.count() < n**3  # no block repeats another
    assert family.random(rng=5) != batch[0]


def test_a_generator_moves_on_and_a_stream_takes_its_seed_at_once(kind):
    family, generator = FAMILIES[kind](width=30, height=30), np.random.default_rng(6)
    stream = family.stream(2, rng=generator)
    assert family.random(rng=generator) != family.random(rng=generator)
    assert joined(stream) == family.sample(2, rng=6)
    assert family.random() != family.random()


def test_an_endless_stream_starts_at_once(kind):
    family = FAMILIES[kind](width=100, height=100)
    assert next(family.stream(10**30, rng=7, workers=2))[:5] == family.sample(5, rng=7)


@settings(max_examples=40)
@given(any_large_size, st.data())
def test_ranks_at_large_sizes(kind, size, data):
    family = FAMILIES[kind](**size)
    last = family.count() - 1
    anywhere = st.integers(0, 10**6).map(lambda share: last * share // 10**6)
    rank = data.draw(anywhere | st.integers(0, last))
    p = family.unrank(rank)
    assert family.rank(p) == rank
    successors = joined(family.listing(rank, rank + 3))
    assert list(successors) == [family.unrank(i) for i in range(rank, min(rank + 3, last + 1))]
    assert list(joined(family.listing(last))) == [family.unrank(last)]
    p = family.random(rng=rank)
    assert family.unrank(family.rank(p)) == p


@sizes(box(7, 6), {"semiperimeter": 12}, {"area": 14})
def test_listings_of_many_batches_are_whole(kind, size):
    while (family := FAMILIES[kind](**size)).count() < 5000:
        size = {name: x + 1 for name, x in size.items()}
    batches = list(family.listing())
    assert len(batches) > 3
    rank = 0
    for batch in batches:
        assert batch[0] == family.unrank(rank)
        rank += len(batch)
    assert rank == family.count()


@sizes(box(10**5, 10**5), box(2**31 - 1, 3), {"semiperimeter": 10**5}, {"area": 5000})
def test_a_huge_family_iterates_but_is_not_made_a_list(kind, size):
    family = FAMILIES[kind](**size)
    assert family
    assert len({p for p in islice(family, 3) if p in family}) == 3
    with pytest.raises(cm.LimitError, match="listing"):
        list(family)


@sizes(box(4, 3), {"perimeter": 12}, {"area": 5}, {"area": 9, "width": 3, "perimeter": 14})
def test_a_family_is_a_value(kind, size):
    family = FAMILIES[kind](**{name: np.int8(x) for name, x in size.items()})
    assert {family} == {eval(repr(family), {type(family).__name__: type(family)})}
    assert pickle.loads(pickle.dumps(family)) == family != FAMILIES[kind](area=1)


def test_sizes_that_imply_a_box_are_that_box(kind):
    family = FAMILIES[kind]
    assert family(width=10, semiperimeter=18) == family(height=8, perimeter=36)
    assert family(height=8, perimeter=36) == family(width=10, height=8, semiperimeter=18)
    assert repr(family(width=10, perimeter=36, area=40)).endswith("(width=10, height=8, area=40)")


def test_advice_to_swap_the_sides_is_given_only_where_it_is_true(kind):
    transposes = {p.reflect("diagonal") for p in FAMILIES[kind](width=3, height=4)}
    with pytest.raises(cm.LimitError) as error:
        FAMILIES[kind](width=3, height=10**9).random()
    assert ("swap" in str(error.value)) == (transposes == set(FAMILIES[kind](width=4, height=3)))


def test_a_subclass_works_as_its_family_does(kind):
    class Square(FAMILIES[kind]):
        def __init__(self, side):
            super().__init__(width=side, height=side)

    assert Square(3) == FAMILIES[kind](width=3, height=3)
    assert pickle.loads(pickle.dumps(Square(3).statistics(9, rng=1))).n == 9
    assert Square not in FAMILIES.values()
