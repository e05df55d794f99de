"""The samplers that reject no convex shapes. They serve every size, so small sets can test them."""

import numpy as np
import pytest

import convomino as cm
from convomino._engines.corners.rows.size import Size
from convomino._engines.degree import by_area, l_convex, machines
from convomino._engines.degree.nested import ByPerimeter, InBox
from convomino._engines.degree.walker import Walker
from convomino._sampling import Sampler

from conformance import joined
from uniformity import assert_follows, assert_uniform


def by_listing(k, **size):
    return list(cm.Convex(**size).where(lambda batch: batch.convexity_degree <= k))


def drawn(kernel, tallest, n):
    return Sampler(kernel, 0, tallest, tallest, 1000).sample(n, 1, 1)


BOXES = [(1, 1), (1, 5), (5, 1), (2, 2), (4, 4), (5, 4), (3, 6), (14, 2), (2, 14), (8, 3)]
SMALL = [(cm.LConvex, {"width": w, "height": h}, InBox) for w, h in BOXES if min(w, h) > 1]
SMALL += [(cm.LConvex, {"semiperimeter": s}, ByPerimeter) for s in (5, 6, 8, 9)]
SMALL += [(family, {"area": n}, Walker) for family in (cm.LConvex, cm.ZConvex) for n in (5, 8, 10)]
SMALL += [
    (cm.LConvex, {"area": 12, **second}, Walker)
    for second in ({"width": 4}, {"height": 5}, {"width": 5, "height": 4}, {"semiperimeter": 9})
]


@pytest.mark.parametrize(("family", "size", "kind"), SMALL, ids=str)
def test_small_sets_are_sampled_uniformly(family, size, kind):
    members, expected = family(**size), by_listing(1 if family is cm.LConvex else 2, **size)
    assert isinstance(members._engine.kernel(), kind) or size == {"width": 2, "height": 2}
    assert_uniform(members.sample(60 * len(expected), rng=1), expected)


@pytest.mark.parametrize(("width", "height"), BOXES)
def test_ties_in_the_first_bits_are_settled_exactly(width, height):
    expected = by_listing(1, width=width, height=height)
    kernel = l_convex.box_kernel(width, height, bits=3)
    assert_uniform(drawn(kernel, height, 30 * len(expected)), expected)


def test_the_test_finds_a_sampler_that_does_not_settle_ties():
    counts = np.cumsum([int(x * x) for x in l_convex.nestings(4)], dtype=np.uint64)
    bounds = 16 * counts[:-1] // counts[-1]
    biased = InBox(4, 4, bounds, 4, lambda word, _: int((bounds < word).sum()))
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(drawn(biased, 4, 30_000), by_listing(1, width=4, height=4))


def test_ranks_of_several_words_follow_the_exact_law():
    members = cm.LConvex(area=150)
    assert members.count() > 2**64
    by_width = {w: cm.LConvex(area=150, width=w).count() for w in range(1, 151)}
    batch = members.sample(100_000, rng=1)
    assert_follows(batch.width.tolist(), by_width)
    assert_follows(batch.height.tolist(), by_width)


@pytest.mark.parametrize(
    "size",
    [{"width": 40, "height": 30}, {"width": 300, "height": 4}, {"semiperimeter": 70}],
    ids=str,
)
def test_larger_sets_follow_the_exact_law_of_the_area(size):
    members = cm.LConvex(**size)
    assert_follows(members.sample(200_000, rng=1).area.tolist(), members.distribution("area"))


def test_z_convex_samples_hold_the_exact_share_of_l_convex_ones():
    members = cm.ZConvex(area=26)
    degrees = members.sample(200_000, rng=1).convexity_degree.tolist()
    assert_follows(degrees, members.distribution("convexity_degree"))


@pytest.mark.slow
@pytest.mark.parametrize("family", [cm.Convex, cm.Directed, cm.Parallelogram])
def test_large_samples_follow_the_counts_by_degree(family):
    members = family(width=110, height=100).where(convexity_degree=range(31))
    degrees = members.sample(30_000, rng=1).convexity_degree.tolist()
    assert_follows(degrees, members.distribution("convexity_degree"))


@pytest.mark.parametrize(
    "members",
    [
        cm.LConvex(width=10**4, height=10**4),
        cm.LConvex(width=10**9, height=3),
        cm.LConvex(semiperimeter=10**5),
        cm.LConvex(area=600),
        cm.LConvex(width=30, height=30, area=200),
        cm.ZConvex(area=40),
        cm.ZConvex(width=10**4, height=10**4),
    ],
    ids=repr,
)
def test_large_samples_are_members_and_depend_on_the_seed_alone(members):
    batch = members.sample(120, rng=1)
    assert cm.Batch(map(cm.Polyomino, (p.rows for p in batch[:5]))) == batch[:5]
    assert members.contains(batch).all()
    assert len(set(batch)) == 120
    assert members.sample(70, rng=1, workers=2) == batch[:70] == joined(members.stream(70, rng=1))
    assert members.random(rng=1) == batch[0]


def test_kernels_say_when_the_rows_run_out():
    kernels = (
        l_convex.box_kernel(9, 9),
        ByPerimeter(18),
        by_area.kernel(machines.l_convex(Size(30)), "test"),
    )
    for kernel in kernels:
        left, right, ends = np.zeros(40, "i4"), np.zeros(40, "i4"), np.zeros(50, "i8")
        assert kernel.fill(np.random.SFC64(1), left[:20], right[:20], ends, 0, None) == 0
        assert not right[20:].any()
