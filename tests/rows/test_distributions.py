"""The polynomials, against brute force, published terms, closed forms and the tables."""

from collections import Counter
from fractions import Fraction
from math import comb

import pytest
from rows.definition import FAMILIES, GREATEST, measures, small_engines, small_sets

from convomino._engines.corners.rows import RowEngine, area_distribution, area_distributions
from convomino._engines.corners.rows.series import counts_by_area
from convomino._engines.corners.rows.store import store

each_family = pytest.mark.parametrize("corners", FAMILIES.values(), ids=FAMILIES)

# OEIS A129183, without its zeros: parallelogram polyominoes by semiperimeter, from the least area.
A129183 = {
    2: [1],
    3: [2],
    4: [4, 1],
    5: [8, 4, 2],
    6: [16, 12, 9, 4, 1],
    7: [32, 32, 30, 20, 12, 4, 2],
    8: [64, 80, 88, 73, 56, 34, 20, 9, 4, 1],
    9: [128, 192, 240, 232, 206, 156, 116, 72, 46, 24, 12, 4, 2],
}


def small_counts(corners, **second):
    sets = ((dict(size), members) for size, members in small_sets(corners).items())
    return sorted(
        (size.pop("area"), len(m)) for size, m in sets if size | {"area": 0} == second | {"area": 0}
    )


def test_the_published_triangle():
    expected = {s: dict(enumerate(row, s - 1)) for s, row in A129183.items()}
    assert area_distributions(FAMILIES["parallelogram"], 9) == expected


@each_family
def test_areas_agree_with_brute_force(corners):
    triangle = area_distributions(corners, GREATEST)
    for s in range(2, GREATEST + 1):
        expected = small_counts(corners, semiperimeter=s)
        assert list(triangle[s].items()) == expected
        assert list(area_distribution(corners, semiperimeter=s).items()) == expected
        for w in range(1, s):
            box = {"width": w, "height": s - w}
            assert list(area_distribution(corners, **box).items()) == small_counts(corners, **box)


@each_family
@pytest.mark.parametrize("table_cost", [Fraction(1, 10**9), 10**20], ids=["tables", "polynomials"])
def test_both_ways_to_count_agree_with_brute_force(corners, table_cost, monkeypatch):
    monkeypatch.setattr("convomino._engines.choice.TABLE_COST", table_cost)
    monkeypatch.setattr(store, "_items", {})
    for engine, members in small_engines(corners):
        assert engine.count() == len(members)


@each_family
def test_other_measures_agree_with_brute_force(corners):
    for engine, members in small_engines(corners):
        for measure in ("area", "width", "height", "semiperimeter"):
            expected = sorted(Counter(measures(rows)[measure] for rows in members).items())
            assert list(engine.distribution(measure).items()) == expected


@pytest.mark.parametrize(("w", "h"), [(21, 17), (400, 2), (2, 400), (10**12, 1)])
def test_areas_add_up_to_the_closed_forms(w, h):
    s = w + h
    expected = {
        "directed": comb(s - 2, w - 1) ** 2,
        "parallelogram": comb(s - 1, w) * comb(s - 1, h) // (s - 1),
        "stack": comb(w + 2 * h - 3, w - 1),
        "ferrers": comb(s - 2, w - 1),
    }
    for name, count in expected.items():
        assert sum(area_distribution(FAMILIES[name], width=w, height=h).values()) == count


@each_family
def test_long_numbers_agree_between_polynomials_series_and_tables(corners):
    for measure in ("width", "height", "semiperimeter"):
        assert (
            sum(RowEngine(corners, 64).distribution(measure).values())
            == (counts_by_area(corners, 64)[64])
        )
    assert RowEngine(corners, 300)._tables().count == counts_by_area(corners, 300)[300]
    for second in ({"width": 19, "height": 21}, {"semiperimeter": 40}):
        law = area_distribution(corners, **second)
        for area in (39, 170, 390):
            assert RowEngine(corners, area, **second)._tables().count == law[area]
    for second, measure in (("width", "height"), ("height", "width"), ("semiperimeter", "width")):
        engine = RowEngine(corners, 80, **{second: 24})
        assert sum(engine.distribution(measure).values()) == engine._tables().count


@each_family
def test_a_nearly_full_box_is_counted_in_a_smaller_one(corners):
    for w, h in ((9, 7), (3, 12)):
        for area, count in area_distribution(corners, width=w, height=h).items():
            assert RowEngine(corners, area, width=w, height=h).count() == count
    side, free_corners = 10**30, 4 - corners.bit_count()
    assert RowEngine(corners, side**2 - 1, width=side, height=side).count() == free_corners


@pytest.mark.parametrize("side", ["width", "height"])
def test_thin_shapes_reach_far(side):
    """Two rows of lengths j and a - j have a - 1 places."""
    assert RowEngine(FAMILIES["convex"], 50_000, **{side: 2}).count() == 49_999**2
