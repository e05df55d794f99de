"""Uniform shapes of one area in a large box or perimeter, by rejection."""

from collections import Counter
from fractions import Fraction

import pytest
from rows.definition import drawn_arrays, split

import convomino as cm
from convomino import _limits
from convomino._engines import choice
from convomino._engines.corners.rows.size import Size
from convomino._engines.corners.weighted.sampler import WeightedKernel
from convomino._engines.corners.weighted.tilted import AreaKernel, TiltedKernel
from convomino._families import FAMILIES

import oracle
from conformance import check_samples
from uniformity import assert_follows, assert_uniform

each_family = pytest.mark.parametrize("kind", oracle.KINDS)


@pytest.fixture
def tilted(monkeypatch):
    for name in "TABLE_SEMIPERIMETER", "QUICK_TABLE_BYTES", "KEPT_ROWS", "BOX_STATES_FOR_A_STEP":
        monkeypatch.setattr(choice, name, 0)
    monkeypatch.setattr(choice, "LEVEL_SPEED", 1e-9)


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("kernel", [TiltedKernel, AreaKernel])
@pytest.mark.parametrize(
    "size",
    [
        {"semiperimeter": 6, "area": 5},
        {"semiperimeter": 7, "area": 10},
        {"semiperimeter": 9, "area": 20},
        {"width": 4, "height": 3, "area": 8},
        {"width": 2, "height": 6, "area": 7},
        {"width": 5, "height": 4, "area": 17},
    ],
    ids=str,
)
def test_whole_small_sets_are_uniform(kind, kernel, size, tilted, monkeypatch):
    if kernel is AreaKernel:
        monkeypatch.setattr(choice, "LEVEL_SPEED", 1e9)
    family, expected = FAMILIES[kind](**size), oracle.members(kind, **size)
    assert type(family._engine.kernel()) is kernel
    check_samples(family, expected)
    check_samples(family.up_to_symmetry(), oracle.classes_of(expected, True))
    assert family.statistics(20, rng=1).acceptance == 1


@pytest.mark.slow
@each_family
@pytest.mark.parametrize(("width", "height", "area"), [(5, 3, 9), (3, 5, 13), (4, 4, 13)])
def test_a_box_with_sums_of_its_own(kind, width, height, area, tilted, monkeypatch):
    monkeypatch.setattr(choice, "BOX_STATES_FOR_A_STEP", 10**6)
    size = {"width": width, "height": height, "area": area}
    family, expected = FAMILIES[kind](**size), oracle.members(kind, **size)
    assert family._engine._source.height == height
    check_samples(family, expected)
    kernel = coarse(family, 6)
    chance = kernel._kernel.chance
    assert sum(chance(cm.Polyomino(rows)) for rows in oracle.in_box(kind, width, height)) == 1
    assert len({chance(p) * kernel.acceptance(p) for p in family}) == 1


def coarse(family, precision):
    """The family's kernel, with chances that are rounded to a few bits."""
    kernel, source = family._engine.kernel(), family._engine._source
    plan = source._corners, source._size, source._factors, source._tallest, source._move
    kernel._kernel = WeightedKernel(*plan, precision)
    return kernel


@each_family
@pytest.mark.parametrize("precision", [6, 50])
@pytest.mark.parametrize(
    "size", [{"semiperimeter": 8, "area": 9}, {"width": 5, "height": 3, "area": 14}], ids=str
)
def test_every_member_has_exactly_the_same_chance(kind, precision, size, tilted):
    kernel = coarse(FAMILIES[kind](**size), precision)
    chance = kernel._kernel.chance
    assert sum(chance(cm.Polyomino(rows)) for rows in oracle.with_semiperimeter(kind, 8)) == 1
    members = [cm.Polyomino(rows) for rows in oracle.members(kind, **size)]
    assert len({chance(p) * kernel.acceptance(p) for p in members}) == 1
    if precision == 50:
        assert min(map(kernel.acceptance, members)) > 1 - 1e-12


@pytest.mark.slow
def test_the_last_coin_evens_out_a_bias_that_shows_without_it(tilted, monkeypatch):
    members = oracle.members("stack", semiperimeter=6, area=5)
    kernel = coarse(cm.Stack(semiperimeter=6, area=5), 7)
    assert_uniform(split(*drawn_arrays(kernel, 4000, 5)), members)
    monkeypatch.setattr(kernel, "acceptance", lambda shape: Fraction(1))
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(split(*drawn_arrays(kernel, 4000, 5)), members)


@each_family
def test_walks_have_the_chances_that_the_coin_assumes(kind, tilted):
    kernel = coarse(FAMILIES[kind](semiperimeter=7, area=7), 5)._kernel
    shapes = oracle.with_semiperimeter(kind, 7)
    chances = {rows: Fraction(kernel.chance(cm.Polyomino(rows))) for rows in shapes}
    assert_follows(Counter(split(*drawn_arrays(kernel, 30_000, 6))), chances)


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("area", [45, 320])
def test_heights_follow_their_exact_law(kind, area, tilted):
    family = FAMILIES[kind](semiperimeter=40, area=area)
    assert_follows(family.sample(1500, rng=1).height.tolist(), family.distribution("height"))


@pytest.mark.slow
@each_family
@pytest.mark.parametrize(
    "size",
    [
        {"semiperimeter": 500, "area": 900},
        {"semiperimeter": 500, "area": 62_000},
        {"width": 200, "height": 200, "area": 39_000},
        {"width": 310, "height": 90, "area": 27_000},
    ],
    ids=str,
)
def test_large_sizes(kind, size):
    family = FAMILIES[kind](**size)
    batch = family.sample(3, rng=1)
    assert family.contains(batch).all()
    assert len(set(batch)) == 3
    assert family.sample(2, rng=1, workers=2) == batch[:2]


@pytest.mark.parametrize("size", [{"width": 100, "height": 100}, {"semiperimeter": 300}], ids=str)
def test_areas_around_the_mean(size):
    for area in range(1500, 10_000, 1000):
        assert cm.Convex(**size, area=area).random(rng=1) in cm.Convex(**size, area=area)


def test_a_common_area_of_a_very_long_box():
    family = cm.Convex(width=10**5, height=3, area=150_000)
    assert family.random(rng=1) in family


def test_the_work_is_bounded(monkeypatch):
    with pytest.raises(cm.LimitError, match="smaller size"):
        cm.Convex(semiperimeter=3000, area=2 * 10**6).random()
    monkeypatch.setattr(_limits, "TILTED_STEPS", _limits.TILTED_STEPS._replace(value=10**4))
    with pytest.raises(cm.LimitError, match="smaller size"):
        cm.Convex(width=200, height=200, area=30_000).random()


def test_a_search_that_finds_nothing_ends(monkeypatch):
    monkeypatch.setattr(AreaKernel, "patience", AreaKernel.patience._replace(value=0.05))
    kernel = AreaKernel(cm.Convex(width=99, height=99)._engine, Size(99 * 99, 99, 99))
    with pytest.raises(cm.LimitError, match="found no shape of area 9801"):
        drawn_arrays(kernel, 1, 99)
