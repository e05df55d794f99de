"""Counts and listings with a bound on the degree, against the definition and published terms."""

import itertools
from collections import Counter
from fractions import Fraction
from math import comb

import numpy as np
import pytest

import convomino as cm
from convomino._engines.degree import k_convex, l_convex

import oracle
from command import output
from conformance import check_all
from published import A003480, A126764, A128611

FAMILIES = cm.Convex, cm.Directed, cm.Parallelogram, cm.Stack, cm.Ferrers


def at_most(members, k):
    return members.where(convexity_degree=range(k + 1))


def most_turns_northeast(left, right, width):
    """The definition, for many shapes at once. A cell is a bit, and rows have a spare one."""
    one, step, height = np.uint64(1), width + 1, left.shape[1]
    assert step * height <= 64
    rows = (one << right.astype(np.uint64)) - (one << left.astype(np.uint64))
    shapes = np.bitwise_or.reduce(rows << np.arange(height, dtype=np.uint64) * np.uint64(step), 1)
    most = np.zeros(len(shapes), int)
    for x, y in itertools.product(range(width - 1), range(height - 1)):
        start = one << np.uint64(y * step + x)
        quadrant = np.uint64(sum((1 << width) - (1 << x) << v * step for v in range(y, height)))
        index = np.flatnonzero(shapes & start)
        cells, reached = shapes[index] & quadrant, start
        for turns in itertools.count(1):
            east = ((cells + reached) ^ cells) & cells | reached
            north, run = reached, cells
            for doubling in range((height - 1).bit_length()):
                jump = np.uint64(step << doubling)
                north, run = north | run & north << jump, run & run << jump
            todo = np.flatnonzero((reached := east | north) != cells)
            if not len(todo):
                break
            index, cells, reached = index[todo], cells[todo], reached[todo]
            most[index] = np.maximum(most[index], turns)
    return most


def degrees_by_definition(batch):
    degrees, boxes = np.zeros(len(batch), int), batch.width * 100 + batch.height
    for box in np.unique(boxes).tolist():
        width, height = divmod(box, 100)
        rows = batch.offsets[:-1][boxes == box, None] + np.arange(height)
        ways = (
            most_turns_northeast(batch.left[x], batch.right[x], width)
            for x in (rows, rows[:, ::-1])
        )
        degrees[boxes == box] = np.maximum(*ways)
    return degrees


def test_the_two_brute_forces_agree():
    batch = cm.Convex(area=13).sample(300, rng=1)
    expected = [oracle.degree_by_definition(p.rows) for p in batch]
    assert degrees_by_definition(batch).tolist() == expected


SIZES = [{"width": w, "height": h} for w in range(1, 8) for h in range(1, 8)]
SIZES += [{"area": n} for n in range(1, 15)] + [{"semiperimeter": s} for s in range(2, 12)]
SIZES += [
    {"area": n, **second}
    for n in (4, 7, 13)
    for second in ({"width": 4}, {"height": 4}, {"width": 5, "height": 3}, {"semiperimeter": 8})
]


@pytest.mark.slow
@pytest.mark.parametrize("size", SIZES, ids=str)
def test_every_degree_has_the_count_of_the_definition(size):
    tallies = {family: Counter() for family in FAMILIES}
    for batch in cm.Convex(**size).listing():
        degrees = degrees_by_definition(batch)
        for family, tally in tallies.items():
            tally.update(
                dict(enumerate(np.bincount(degrees[family(**size).contains(batch)]).tolist()))
            )
    for family, tally in tallies.items():
        assert family(**size).distribution("convexity_degree") == +tally
        for k in range(max(tally, default=0) + 2):
            assert family(**size).where(convexity_degree=k).count() == tally[k]
            assert at_most(family(**size), k).count() == sum(tally[j] for j in range(k + 1))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    "size",
    [
        *(
            {"width": 6, "height": 5},
            {"width": 3, "height": 9},
            {"semiperimeter": 10},
            {"area": 11},
        ),
        *({"area": 14, "width": 5, "height": 5}, {"area": 12, "semiperimeter": 9}),
        *({"area": 11, "width": 5}, {"area": 11, "height": 5}),
    ],
    ids=str,
)
def test_the_listing_leaves_out_no_member_and_keeps_the_order(family, size):
    for k in range(6):
        fast = at_most(family(**size), k)
        slow = family(**size).where(lambda batch, k=k: batch.convexity_degree <= k)
        for name in "left", "right":
            found = ([getattr(batch, name) for batch in x.listing()] for x in (fast, slow))
            assert np.array_equal(*(np.concatenate([[], *parts]) for parts in found))
        for measure in "area", "width", "height", "perimeter", "convexity_degree":
            assert fast.distribution(measure) == slow.distribution(measure)
        if slow:
            assert (fast.mean(), fast.variance()) == (slow.mean(), slow.variance())


@pytest.mark.slow
@pytest.mark.parametrize(
    "wanted", [0, 2, range(1, 3), range(3, -1, -2), range(2, 10**30), range(-5, 2), 9, -1, range(0)]
)
@pytest.mark.parametrize("size", [{"semiperimeter": 7}, {"area": 7}], ids=str)
def test_any_condition_on_the_degree_conforms(size, wanted):
    degrees = wanted if isinstance(wanted, range) else [wanted]
    every = oracle.members("convex", **size)
    expected = [rows for rows in every if oracle.degree_by_definition(rows) in degrees]
    check_all(cm.Convex(**size).where(convexity_degree=wanted), expected)


def test_the_bound_has_its_fast_paths_in_any_order_of_conditions():
    box = cm.Convex(width=200, height=200)
    for members in (
        at_most(box.where(south_side=1), 1),
        at_most(box, 1).where(south_side=1),
        at_most(at_most(box, 5).where(south_side=1), 1),
    ):
        batch = members.sample(20, rng=1)
        assert (batch.convexity_degree == 1).all()
        assert (batch.south_side == 1).all()
    directed = cm.ZConvex(width=40, height=40).where(is_directed=True)
    assert directed.count() == at_most(cm.Directed(width=40, height=40), 2).count()


@pytest.mark.parametrize(
    ("family", "by", "terms"),
    [
        ("l-convex", "semiperimeter", A003480),
        ("z-convex", "semiperimeter", A128611),
        ("l-convex", "area", A126764),
    ],
)
def test_the_b_files_have_the_published_terms(family, by, terms):
    last = len(terms) + (by != "area")
    lines = output(f"table --family {family} --by {by} --up-to {last} --format bfile").splitlines()
    assert [int(line.split()[1]) for line in lines] == terms


def test_z_convex_shapes_of_larger_areas_are_as_many_as_are_listed():
    counts = cm.table(cm.ZConvex, by="area", up_to=40)
    for area in 15, 18, 20:
        assert sum(map(len, cm.ZConvex(area=area).listing())) == counts[area]
    assert counts[18] == 750780


@pytest.mark.parametrize("family", [cm.LConvex, cm.ZConvex])
def test_the_tables_agree_with_single_boxes_and_with_each_other(family):
    boxes, totals = cm.table(family, by="box", up_to=90), Counter()
    for (w, h), count in boxes.items():
        totals[w + h] += count
        if w + h in (5, 6, 7, 8, 89, 90):
            assert family(width=w, height=h).count() == count
    assert totals == cm.table(family, by="semiperimeter", up_to=90)


def test_the_fitted_formula_agrees_with_the_published_one():
    for s in *range(3, 40), 3000:
        [excess] = k_convex.excess(s, [2])
        assert cm.Convex(semiperimeter=s).count() - excess == cm.ZConvex(semiperimeter=s).count()


@pytest.mark.parametrize("family", FAMILIES[:3])
@pytest.mark.parametrize("k", [1, 2, 3, 8, 21, 36])
def test_the_boxes_add_up_to_their_semiperimeter(family, k):
    members = at_most(family(semiperimeter=40), k)
    counts = [at_most(family(width=w, height=40 - w), k).count() for w in range(1, 40)]
    assert sum(counts) == members.count()
    assert members.distribution("width") == dict(enumerate(counts, 1))


def test_the_highest_degrees_of_a_large_set_are_the_few_staircases():
    assert cm.Convex(width=300, height=300).distribution("convexity_degree")[597] == 4
    by_degree = cm.Convex(semiperimeter=1000).distribution("convexity_degree")
    assert (by_degree[0], by_degree[997], max(by_degree)) == (2, 4, 997)
    assert (
        cm.Parallelogram(width=60, height=60).count()
        == 2 + at_most(cm.Parallelogram(width=60, height=60), 116).count()
    )


def test_l_convex_counts_go_on_past_the_kept_series():
    a, b, c = (cm.LConvex(semiperimeter=s).count() for s in (20_000, 20_001, 20_002))
    assert c == 4 * b - 2 * a


def test_l_convex_formulas_agree_with_the_counts_by_area():
    for size in {"width": 40, "height": 25}, {"semiperimeter": 50}:
        members = cm.LConvex(**size)
        counts = members.distribution("area")
        assert sum(counts.values()) == members.count()
        assert members.mean() == Fraction(sum(a * n for a, n in counts.items()), members.count())
        assert cm.LConvex(**size, area=400).count() == counts[400]
    assert (
        sum(cm.LConvex(area=60, width=w).count() for w in range(1, 61))
        == cm.LConvex(area=60).count()
    )


def test_nested_intervals_are_as_many_as_their_sum_says():
    for n in range(1, 40):
        sums = [sum(comb(r, i) * comb(n - 1 + i, r + i) for i in range(r + 1)) for r in range(n)]
        assert list(l_convex.nestings(n)) == sums
    pairs = zip(l_convex.nestings(10**30), l_convex.nestings(50), strict=False)
    assert sum(x * y for x, y in pairs) == cm.LConvex(width=10**30, height=50).count()


@pytest.mark.slow
def test_l_convex_classes_reach_past_the_listing_of_all_convex_shapes():
    members = cm.LConvex(area=24)
    kept = [members.where(symmetry=name).count() for name in ("half-turn", "quarter-turn")]
    assert 4 * members.up_to_symmetry(False).count() == members.count() + kept[0] + 2 * kept[1]


@pytest.mark.parametrize(
    "members",
    [
        cm.LConvex(width=1000, height=1000),
        cm.ZConvex(semiperimeter=500),
        cm.LConvex(area=3000),
        cm.ZConvex(area=1000),
        at_most(cm.Parallelogram(width=300, height=300), 3),
    ],
    ids=repr,
)
def test_a_large_set_begins_at_once(members):
    first = cm.Batch(itertools.islice(members, 3000))
    assert len(set(first)) == 3000
    assert members.contains(first).all()


def test_a_large_set_has_its_first_ranks_only_one_way():
    members = cm.LConvex(width=100, height=100)
    assert members.unrank(500) == next(itertools.islice(members, 500, None))
    with pytest.raises(cm.LimitError, match="members to list"):
        members.rank(members.random(rng=1))
    with pytest.raises(cm.LimitError, match="to pass over"):
        members.unrank(10**10)


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (cm.LConvex(width=10**6 + 1, height=10**7).count, "shorter side"),
        (cm.LConvex(semiperimeter=10**400).count, "digits"),
        (cm.LConvex(area=10**400).count, "area for a count"),
        (cm.LConvex(area=10**4).random, "tables for sampling"),
        (cm.LConvex(width=10**5, height=10**5).random, "all terms"),
        (cm.LConvex(width=500, height=500).variance, "bytes to add up"),
        (cm.ZConvex(area=251).count, "Z-convex count"),
        (cm.ZConvex(semiperimeter=10**6).count, "all terms"),
        (at_most(cm.Directed(width=5000, height=5000), 2).count, "digits to multiply"),
        (at_most(cm.Convex(area=40), 3).count, "members to list"),
    ],
)
def test_limits(work, message):
    with pytest.raises(cm.LimitError, match=message):
        work()
