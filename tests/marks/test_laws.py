"""Marked counts, paths and order, against the listing of the whole family."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import convomino as cm
from convomino._engines import choice
from convomino._engines.corners.rows import polynomials
from convomino._engines.corners.rows.size import Size
from convomino._engines.marks.laws import Law
from convomino._engines.marks.order import Order
from convomino._engines.marks.sheets import Sheets
from convomino._engines.symmetry import orbits
from convomino._shapes.moves import SYMMETRIES

FAMILIES = cm.Convex, cm.Directed, cm.Parallelogram, cm.Stack, cm.Ferrers
BOXES = (1, 1), (1, 4), (4, 1), (2, 2), (3, 5), (7, 3), (4, 3), (4, 4), (5, 4), (5, 5)
SIZES = [{"width": w, "height": h} for w, h in BOXES]
SIZES += [{"semiperimeter": s} for s in (2, 3, 7, 8)] + [{"area": n} for n in (1, 2, 8, 9)]
SIZES += [
    {"area": 9, "width": 5},
    {"area": 8, "height": 4},
    {"area": 12, "width": 4, "height": 4},
    {"area": 9, "width": 5, "height": 3},
    {"area": 12, "semiperimeter": 8},
]
each_family = pytest.mark.parametrize("family", FAMILIES)
each_size = pytest.mark.parametrize("size", SIZES, ids=str)


def law_of(members, measures, move=0):
    return Law(members._engine.corners, move, Size.of(members._engine), measures)


def tally(batch, measures):
    columns = (getattr(batch, name).tolist() for name in measures)
    return Counter(zip(*columns, strict=True) if measures else [()] * len(batch))


def every_path(law, allows, count):
    return sorted(p.rows for p in law.picker(list(law.wanted(allows)))(range(count)))


@each_family
@each_size
def test_each_measure_has_the_law_of_the_listing(family, size):
    members, pairs = family(**size), [("site_perimeter", "area"), ("west_side", "east_side")]
    batch = cm.Batch(members)
    for measures in [(name,) for name in choice.MARKED] + pairs:
        assert law_of(members, measures).counts() == tally(batch, measures)


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("size", [x for x in SIZES if x != {"width": 5, "height": 5}], ids=str)
@pytest.mark.parametrize("name", choice.MARKED[5:])
def test_paths_and_order_give_each_member_once(family, size, name):
    members = family(**size)
    batch = cm.Batch(members)
    values = getattr(batch, name)
    wanted = {value for value, _ in Counter(values.tolist()).most_common()[-2:]}  # the rarest
    part = list(batch[np.isin(values, list(wanted))])
    allows = lambda values: values[0] in wanted  # noqa: E731
    assert every_path(law_of(members, [name]), allows, len(part)) == sorted(p.rows for p in part)
    order = Order(members._engine.corners, Size.of(members._engine), [name], allows)
    assert list(order.shapes(0)) == part
    for rank in range(0, len(part), len(part) // 4 + 1):
        assert (order.rank(part[rank]), next(order.shapes(rank))) == (rank, part[rank])


@pytest.mark.slow
@each_family
@each_size
def test_each_symmetry_keeps_the_shapes_of_the_listing(family, size):
    members = family(**size)
    batch = cm.Batch(members)
    for name, move in SYMMETRIES.items():
        kept = batch[batch.is_symmetric(name)]
        assert members.where(symmetry=name).count() == len(kept)
        for measures in [], ["area"], ["width", "perimeter"]:
            law = law_of(members, measures, move)
            assert law.counts() == tally(kept, measures)
            if kept:
                assert every_path(law, lambda _: True, len(kept)) == sorted(p.rows for p in kept)


@each_family
@each_size
@pytest.mark.parametrize("reflections", [True, False])
def test_classes_are_as_many_as_are_listed(family, size, reflections):
    members = family(**size)
    listed = cm.Batch(iter(members.up_to_symmetry(reflections)))
    assert orbits.classes(members._engine, reflections, None) == {0: len(listed)}
    for name in "area", "perimeter":
        expected = Counter(getattr(listed, name).tolist())
        assert orbits.classes(members._engine, reflections, name) == expected


@pytest.mark.parametrize(
    "size",
    [
        {"width": 30, "height": 30},
        {"width": 21, "height": 34},
        {"semiperimeter": 61},
        {"area": 120},
    ],
    ids=str,
)
@pytest.mark.parametrize("reflections", [True, False])
def test_large_classes_agree_with_the_formulas(size, reflections):
    members = cm.Convex(**size)
    count = members.up_to_symmetry(reflections).count()
    assert orbits.classes(members._engine, reflections, None) == {0: count}


def test_the_classes_of_all_second_sizes_add_up():
    by_area = [
        cm.Directed(area=40, semiperimeter=s).up_to_symmetry().count() for s in range(13, 42)
    ]
    assert sum(by_area) == cm.Directed(area=40).up_to_symmetry().count()
    # A convex shape of the least area has no 2 x 2 block. There are about 2^(n-1) classes of them.
    assert cm.Convex(area=100, semiperimeter=101).up_to_symmetry().count() >> 70 == 2**29


@each_family
@pytest.mark.parametrize(
    "size", [{"width": 24, "height": 20}, {"semiperimeter": 50}, {"area": 50}], ids=str
)
def test_large_distributions_add_up_to_the_count(family, size):
    members = family(**size)
    for name in choice.MARKED[5:]:
        assert sum(members.distribution(name).values()) == members.count()


def test_a_wide_box_reaches_as_far_as_a_tall_one():
    assert cm.Convex(width=3000, height=2).distribution("bends")[6] == 4 * 2999


def test_an_empty_range_needs_no_count():
    none = cm.Convex(width=1000, height=1000).where(bends=range(8, 4))
    assert (none.count(), "has no values" in none.why_empty()) == (0, True)


def test_the_sides_of_a_large_box_swap_with_its_width_and_height():
    wide, tall = cm.Directed(width=25, height=18), cm.Directed(width=18, height=25)
    assert wide.distribution("west_side") == tall.distribution("south_side")
    assert wide.distribution("east_side") == tall.distribution("north_side")


@each_family
def test_moments_by_area_are_those_of_the_distribution(family):
    for area in 1, 2, 3, 10, 45:
        for name in "width", "height", "perimeter", "semiperimeter":
            members = family(area=area)
            counts = members.distribution(name).items()
            mean, square = (
                Fraction(sum(x**i * n for x, n in counts), members.count()) for i in (1, 2)
            )
            assert members._engine.fast_power_sums(name)
            assert (members.mean(name), members.variance(name)) == (mean, square - mean**2)


@pytest.mark.parametrize(
    ("narrow", "by", "most_runs"),
    [
        (lambda x: x, ("semiperimeter", "bends"), 1),
        (lambda x: x, ("area", "width"), 1),
        (lambda x: x, ("box", "west_side"), 1),
        (lambda x: x, ("box", "area"), 1),
        (lambda x: x.where(area=range(4, 12)), ("semiperimeter", "area"), 1),
        (lambda x: x.where(bends=8), "box", 1),
        (lambda x: x.where(south_side=1), ("perimeter", "area"), 1),
        (lambda x: x.where(site_perimeter=range(12)), "area", 1),
        *((lambda x, s=s: x.where(symmetry=s), ("area", "height"), 1) for s in SYMMETRIES),
        *((lambda x, s=s: x.where(symmetry=s), ("box", "area"), 1) for s in SYMMETRIES),
        (lambda x: x.up_to_symmetry(), ("semiperimeter", "area"), 12),
        (lambda x: x.up_to_symmetry(False), "box", 12),
    ],
)
@pytest.mark.parametrize("family", [cm.Convex, cm.Stack])
def test_a_table_takes_one_pass(family, narrow, by, most_runs, monkeypatch):
    def listed(**size):
        return narrow(family(**size).where(lambda batch: batch.area > 0)).where(
            lambda b: b.area > 0
        )

    last, runs, fill = 18 if "perimeter" in by else 9, [], Sheets.fill
    monkeypatch.setattr(Sheets, "fill", lambda *arguments: runs.append(1) or fill(*arguments))
    with monkeypatch.context() as patch:
        patch.setattr(polynomials.Sweep, "counts", None)  # which serves one size at a time
        table = cm.table(lambda **size: narrow(family(**size)), by=by, up_to=last)
    assert len(runs) <= most_runs
    monkeypatch.setattr(choice, "is_plain", lambda _: False)
    assert table == cm.table(listed, by=by, up_to=last)
