import math
import multiprocessing
import pickle
import statistics
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from functools import reduce
from operator import add

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import convomino as cm
from convomino._families import FAMILIES
from convomino._sets.tally import Sums

import oracle


@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize(
    ("size", "n"),
    [
        ({"width": 1, "height": 1}, 5),
        ({"width": 10, "height": 8}, 3000),
        ({"width": 150, "height": 129}, 4500),
        ({"width": 10**9, "height": 3}, 2000),
        ({"width": 10**9, "height": 10**5}, 12),
        ({"semiperimeter": 9}, 2000),
        ({"semiperimeter": 128}, 8500),
        ({"area": 30}, 2500),
    ],
    ids=str,
)
def test_statistics_equal_those_of_the_sample(kind, size, n):
    family = FAMILIES[kind](**size)
    found, batch = family.statistics(n, rng=1), family.sample(n, rng=1)
    assert found.n == n
    for name in ("area", "width", "height", "perimeter"):
        summary, values = getattr(found, name), getattr(batch, name).tolist()
        assert summary.mean == Fraction(sum(values), n)
        assert summary.variance == statistics.variance(map(Fraction, values))
        assert summary.standard_error == pytest.approx(statistics.stdev(values) / n**0.5)
        assert (summary.minimum, summary.maximum) == (min(values), max(values))
        assert summary.histogram == Counter(x - x % summary.bin_width for x in values)
    assert found.directed_share == Fraction(sum(p.is_directed for p in batch), n)
    assert found.parallelogram_share == Fraction(sum(p.is_parallelogram for p in batch), n)

    rows, columns = found.density.shape
    assert max(rows, columns) <= 64
    quarters = 0
    for south, west in np.ndindex(2, 2):  # the four points a hair away from each probe
        ys = (np.outer(batch.height, range(1, 2 * rows, 2)) - south) // (2 * rows)
        ys += batch.offsets[:-1, None]
        xs = (np.outer(batch.width, range(1, 2 * columns, 2)) - west)[:, None] // (2 * columns)
        quarters += ((batch.left[ys, None] <= xs) & (xs < batch.right[ys, None])).sum(axis=0)
    blocks = -(-n // family._engine.block_size)
    assert np.abs(found.density[::-1] - quarters / 4).max() <= blocks / 2


def test_one_shape_tells_nothing_of_the_variance():
    found = cm.Convex(width=9, height=9).statistics(1, rng=1)
    assert math.isnan(found.area.variance)
    assert math.isnan(found.area.standard_error)
    assert "unknown" in repr(found.area)
    assert found == cm.Convex(width=9, height=9).statistics(1, rng=1)


def test_the_density_of_a_small_box_counts_its_cells():
    family = cm.Directed(width=7, height=5)
    stack = family.sample(500, rng=2).to_array()
    assert np.array_equal(family.statistics(500, rng=2).density, stack.sum(axis=0))


@pytest.mark.parametrize(
    ("family", "exact"),
    [
        (cm.Convex(width=4, height=4), Fraction(37, 77)),
        (cm.Convex(width=5, height=3), Fraction(37, 77)),
        (cm.Convex(semiperimeter=8), Fraction(2344, 4**4 * 19)),
        (cm.Convex(semiperimeter=3), 1),
        (cm.Convex(area=8), 1),
        (cm.Directed(width=4, height=4), 1),
        (cm.Parallelogram(perimeter=40), 1),
    ],
    ids=repr,
)
def test_the_acceptance_rate(family, exact):
    found = family.statistics(20_000, rng=3)
    assert found.exact_acceptance == exact
    assert stats.binomtest(found.n, int(found.n / found.acceptance), float(exact)).pvalue > 1e-4


values = st.integers(1, 2**59) | st.integers(1, 3000) | st.integers(10**15, 10**15 + 900)


@given(st.lists(st.lists(values, min_size=1, max_size=8), min_size=1, max_size=5))
def test_sums_are_exact_and_merge_in_any_order(parts):
    whole = [x for part in parts for x in part]
    at_once = Sums.of(np.array(whole))
    for order in (parts, parts[::-1]):
        sums = reduce(add, (Sums.of(np.array(part)) for part in order))
        assert (sums.total, sums.squares) == (sum(whole), sum(x * x for x in whole))
        assert np.array_equal(sums.counts, at_once.counts)
    assert len(at_once.counts) <= 1024


def test_threads_and_processes_give_one_result():
    family, n = cm.Convex(semiperimeter=300), 40_000
    expected = family.statistics(n, rng=4)
    assert family.statistics(n, rng=4, workers=2) == expected != family.statistics(n, rng=5)
    assert pickle.loads(pickle.dumps(expected)) == expected
    spawn = multiprocessing.get_context("spawn")
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, spawn)):
        with executor:
            assert family.statistics(n, rng=4, executor=executor) == expected
