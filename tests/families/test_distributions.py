"""Exact distributions, means and variances."""

import statistics
from collections import Counter
from fractions import Fraction

import pytest

import convomino as cm
from convomino._families import FAMILIES

import oracle

MEASURES = {
    "area": lambda rows: len(oracle.cells_of(rows)),
    "width": oracle.width_of,
    "height": len,
    "semiperimeter": lambda rows: oracle.width_of(rows) + len(rows),
    "perimeter": oracle.perimeter_of,
}
SIZES = [
    *({"width": w, "height": s - w} for s in range(2, 9) for w in range(1, s)),
    *({"semiperimeter": s} for s in range(2, 9)),
    *({"area": n} for n in range(1, 9)),
    {"width": 4, "height": 3, "area": 8},
    {"semiperimeter": 7, "area": 8},
    {"width": 3, "area": 7},
    {"height": 3, "area": 7},
]


@pytest.mark.parametrize("kind", oracle.KINDS)
def test_brute_force(kind):
    for size in SIZES:
        family = FAMILIES[kind](**size)
        for name, measure in MEASURES.items():
            values = [Fraction(measure(rows)) for rows in oracle.members(kind, **size)]
            counts = family.distribution(name)
            assert list(counts.items()) == sorted(Counter(values).items()), (size, name)
            assert {type(x) for pair in counts.items() for x in pair} == {int}
            assert family.mean(name) == statistics.mean(values)
            assert family.variance(name) == statistics.pvariance(values)
            assert type(family.mean(name)) is type(family.variance(name)) is Fraction


@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize(
    "size",
    [
        *({"width": w, "height": h} for w, h in [(23, 19), (19, 23), (60, 5), (2, 90), (90, 2)]),
        {"semiperimeter": 45},
    ],
    ids=str,
)
def test_the_formulas_equal_a_count_row_by_row(kind, size):
    family = FAMILIES[kind](**size)
    counts = family.distribution("area")
    assert sum(counts.values()) == family.count()
    mean = Fraction(sum(area * n for area, n in counts.items()), family.count())
    assert family.mean("area") == mean
    spread = sum((area - mean) ** 2 * n for area, n in counts.items())
    assert family.variance("area") == spread / family.count()


@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize("size", [{"width": 3000, "height": 700}, {"semiperimeter": 900}], ids=str)
def test_the_formulas_fit_a_sample_far_beyond_that(kind, size):
    family = FAMILIES[kind](**size)
    area = family.statistics(20_000, rng=1).area
    assert abs(area.mean - family.mean("area")) < 4 * area.standard_error
    assert area.variance / family.variance("area") == pytest.approx(1, abs=0.05)


def test_a_fixed_measure_needs_no_count():
    family = cm.Convex(width=10**9, height=10**9)
    assert (family.mean("perimeter"), family.variance("width")) == (4 * 10**9, 0)


@pytest.mark.parametrize("method", ["distribution", "mean", "variance"])
def test_mistakes(method):
    with pytest.raises(ValueError, match=r"one of width, .*, bends, .*, not 'size'"):
        getattr(cm.Convex(area=3), method)("size")
    with pytest.raises(TypeError, match="measure must be"):
        getattr(cm.Convex(area=3), method)(["area"])
    for size in ({"semiperimeter": 10**6}, {"width": 10**9, "height": 10**9}):
        with pytest.raises(cm.LimitError, match="past the limit"):
            getattr(cm.Convex(**size), method)("area")
