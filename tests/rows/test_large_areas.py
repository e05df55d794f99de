"""The samplers that need no tables: the chain of rows, and partitions."""

import math
import threading
from itertools import count, islice

import numpy as np
import pytest
from gmpy2 import mpq
from rows.definition import drawn_arrays, split

import convomino as cm
from convomino._engines import choice
from convomino._families import FAMILIES
from convomino._sampling.by_area import laws
from convomino._sampling.by_area.chain import Chain
from convomino._sampling.by_area.partitions import Partitions

import oracle
from conformance import check_samples
from uniformity import assert_follows, assert_uniform

each_family = pytest.mark.parametrize("kind", oracle.KINDS)


@pytest.fixture
def without_tables(monkeypatch):
    monkeypatch.setattr(choice, "TABLE_SAMPLE_AREA", 0)


def draws(kernel, n, area):
    return split(*drawn_arrays(kernel, n, area))


def corners(kind):
    return FAMILIES[kind](area=1)._engine.corners


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("area", [1, 2, 3, 5, 7])
def test_whole_small_families_are_uniform(kind, area, without_tables):
    family, expected = FAMILIES[kind](area=area), oracle.with_area(kind, area)
    assert isinstance(family._engine.kernel(), Chain | Partitions)
    check_samples(family, expected)
    for reflections in True, False:
        check_samples(family.up_to_symmetry(reflections), oracle.classes_of(expected, reflections))


@pytest.mark.parametrize(("kind", "area"), [("ferrers", 16), ("stack", 10)])
@pytest.mark.parametrize("octaves", [1, 3])
def test_parts_beyond_the_octaves(kind, area, octaves):
    members = [p.rows for p in FAMILIES[kind](area=area)]
    kernel = Partitions(corners(kind), area, octaves)
    assert_uniform(draws(kernel, 60 * len(members), area), members)


@pytest.mark.slow
@pytest.mark.parametrize(("lengths", "precision"), [(3, 32), (laws.LENGTHS, 4)])
def test_ties_and_long_rows_go_to_the_fractions(lengths, precision):
    members, asked = oracle.with_area("parallelogram", 5), []

    def decide(*arguments):
        asked.append(arguments)
        return laws.decide(*arguments)

    kernel = Chain(corners("parallelogram"), 5, laws.thresholds(lengths), decide, precision)
    assert_uniform(draws(kernel, 40 * len(members), 5), members)
    assert len(asked) > 40 * len(members)


def test_a_biased_chain_is_noticed():
    members, thresholds = oracle.with_area("convex", 6), laws.thresholds().copy()
    thresholds[laws.OVERLAP, 2, 1] *= 0.9
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(draws(Chain(0, 6, thresholds, laws.decide), 60_000, 6), members)


def test_q_is_below_the_critical_point():
    """Since g[j] <= j, d falls by less than the sum of j q^j from here on, so it stays above 0."""
    q, k = laws.Q, 80
    assert laws.d(k) > q**k * (k / (1 - q) + q / (1 - q) ** 2)
    assert all(0 < laws.g(j) <= j and laws.c(j) <= 4 * j * j for j in range(1, 40))


@pytest.mark.parametrize("step", range(laws.JOIN + 4))
@pytest.mark.parametrize("k", [1, 2, 5, 30])
def test_each_law_is_a_law(step, k):
    chances, scale = laws.law(step, k)
    chances = list(islice(chances, 36))
    assert min(chances) >= 0
    if step == laws.LENGTH:  # what is left over is the limit of d, over d[k]
        assert sum(chances) == 1 - laws.d(36) / laws.d(k)
    else:
        assert sum(chances) + scale * laws._beyond(35) <= 1
    if scale:
        assert all(x <= scale * j * j * laws.Q**j for j, x in enumerate(chances) if j)
    else:
        assert len(chances) <= k + 1


def test_the_bound_on_the_rest_of_a_law():
    assert laws._beyond(4) - laws._beyond(9) == sum(j * j * laws.Q**j for j in range(5, 10))
    assert 0 < laws._beyond(200) < 2**-200


@pytest.mark.parametrize("step", [laws.BASE, laws.CAP, laws.LAST, laws.FIRST, laws.LENGTH])
def test_a_tie_is_broken_by_further_bits(step):
    value = 2 if step == laws.CAP else 4
    total = sum(islice(laws.law(step, 3)[0], value + 1))
    assert laws.thresholds()[step, 3, value] == math.floor(total * 2**32)
    for nudge, expected in (-1, value), (1, value + 1):
        number = math.floor(total * 2**128) + nudge
        words = (number >> shift & 2**32 - 1 for shift in count(96, -32))
        assert laws.decide(step, 3, next(words), words.__next__) == expected


def test_very_long_rows_and_what_is_left_over_are_found_without_end():
    def value(number):
        words = (math.floor(number * 2**bits) % 2**32 for bits in count(32, 32))
        return laws.decide(laws.LENGTH, 1, next(words), words.__next__)

    assert value(1 - laws.d(41) - mpq(1, 2**90)) == 40
    assert value(1 - mpq(1, 2**60)) == laws.LEFT_OVER


@pytest.mark.slow
@each_family
def test_sizes_follow_the_exact_laws(kind, without_tables):
    family = FAMILIES[kind](area=120)
    batch = family.sample(50_000, rng=1)
    for name in "height", "width", "perimeter":
        assert_follows(getattr(batch, name).tolist(), family.distribution(name))


@each_family
def test_beside_the_tables(kind, without_tables):
    family = FAMILIES[kind](area=400)
    parts = [family.rank(p) * 20 // family.count() for p in family.sample(2000, rng=1)]
    assert_follows(parts, dict.fromkeys(range(20), 1))


def test_the_heights_of_large_partitions():
    """Here an octave has more than 64 sizes. `ways` counts the partitions into parts up to k."""
    area, weights = 16_000, {}
    ways = np.zeros(2 * area)
    ways[0] = 1
    for k in range(1, 2500):
        lines = ways[: (area // k + 1) * k].reshape(-1, k)
        lines[:] = lines.cumsum(axis=0)
        weights[k] = int(ways[area - k])
    batch = cm.Ferrers(area=area).sample(4000, rng=1)
    assert_follows(batch.height.tolist(), weights)
    assert_follows(batch.width.tolist(), weights)


@each_family
def test_a_million_cells(kind):
    family = FAMILIES[kind](area=10**6)
    batch = family.sample(3, rng=1)
    assert family.contains(cm.Batch.from_arrays(batch.left, batch.right, batch.offsets)).all()
    assert batch.height.mean() < family._engine.typical_height
    if kind not in ("stack", "ferrers"):
        assert batch.height / 10**6 == pytest.approx(0.420881, abs=0.002)
    assert family.up_to_symmetry().random(rng=1) in family.up_to_symmetry()


@each_family
def test_a_seed_names_one_stream(kind, without_tables):
    family = FAMILIES[kind](area=300)
    n = family._engine.block_size * 2 + 3
    batch = family.sample(n, rng=1)
    assert family.unrank(family.rank(batch[0])) == family.random(rng=1)  # tables change nothing
    assert family.sample(n - 5, rng=1, workers=2) == batch[:-5]


@each_family
def test_rows_that_run_out_are_not_written(kind):
    kernel = FAMILIES[kind](area=2001)._engine.kernel()
    for room in 5, 6, 7, 40, 500:
        left, right = np.full((2, room + 20), -7, dtype=np.int32)
        arrays = left[:room], right[:room], np.empty(50, dtype=np.int64)
        assert kernel.fill(np.random.SFC64(room), *arrays, 5, None) == 0
        assert {*left[:5], *right[:5], *left[room:], *right[room:]} == {-7}


@pytest.mark.parametrize("kind", ["convex", "stack"])
def test_a_long_call_can_be_stopped(kind):
    (stop := threading.Event()).set()
    left, right = np.empty((2, 10**7), np.int32)
    with pytest.raises(InterruptedError):
        FAMILIES[kind](area=10**7)._engine.kernel().fill(
            np.random.SFC64(1), left, right, np.empty(99, np.int64), 0, stop
        )


def test_ranks_keep_their_limit():
    with pytest.raises(cm.LimitError, match=r"the area for ranks is 2001.*draw a sample"):
        cm.Convex(area=2001).unrank(0)
