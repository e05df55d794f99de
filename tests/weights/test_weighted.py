"""Weighted sets, against exact fractions over the shapes that brute force finds."""

import json
import math
import pickle
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest

import convomino as cm
from convomino import _limits, _progress, draw
from convomino._engines import choice
from convomino._engines.corners.rows.store import store
from convomino._engines.corners.weighted.engine import MARKS, SweepEngine
from convomino._families import FAMILIES

import oracle
from command import mistake, output
from conformance import joined
from uniformity import assert_follows

each_family = pytest.mark.parametrize("kind", oracle.KINDS)
each_size = pytest.mark.parametrize(
    "size",
    [{"semiperimeter": 7}, {"width": 3, "height": 4}, {"width": 5, "height": 3}, {"area": 7}],
    ids=str,
)
WEIGHTS = [
    {},
    {"area": 1.5},
    {"bends": 0.6},
    {"area": 0.7, "bends": 1.3},
    {"width": 2.0, "height": 0.75, "perimeter": 1.1, "site_perimeter": 0.8},
]
EXTREMES = [{"area": q, "bends": r, "width": q} for q in (1e-6, 1e6) for r in (1e-6, 1e6)]


def close(number):
    return pytest.approx(float(number), rel=1e-10, abs=0)


def log(total):
    with gmpy2.context(precision=200):
        return gmpy2.log(gmpy2.mpq(total))


def weights_of(expected, weights):
    return {
        rows: math.prod(Fraction(q) ** oracle.measures_of(rows)[x] for x, q in weights.items())
        for rows in expected
    }


def check_law(weighted, name, law):
    """`law` has the exact total weight for each value of the measure."""
    total = sum(law.values())
    mean = sum(x * weight for x, weight in law.items()) / gmpy2.mpq(total)
    assert weighted.log_partition_function() == close(log(total))
    assert weighted.mean(name) == close(mean)
    squares = sum((x - mean) ** 2 * weight for x, weight in law.items())
    assert weighted.variance(name) == close(squares / total)


def check_figures(members, expected, weights):
    exact = weights_of(expected, weights)
    for name in *MARKS, "south_side", "is_stack":
        law = Counter()
        for rows, weight in exact.items():
            law[oracle.measures_of(rows)[name]] += gmpy2.mpq(weight)
        check_law(members.weighted(**weights), name, law)


def check_samples(weighted, exact):
    batch = weighted.sample(20_000, rng=1)
    assert_follows({p.rows: n for p, n in Counter(batch).items()}, exact)
    assert weighted.random(rng=1) == batch[0]
    assert weighted.sample(77, rng=1, workers=2) == joined(weighted.stream(77, rng=1)) == batch[:77]
    assert weighted.statistics(500, rng=1).area.mean == Fraction(int(batch[:500].area.sum()), 500)


@each_family
@each_size
@pytest.mark.parametrize("weights", WEIGHTS + EXTREMES, ids=str)
def test_the_fast_path_has_the_exact_figures(kind, size, weights):
    family = FAMILIES[kind](**size)
    assert isinstance(family.weighted(**weights)._engine, SweepEngine)
    check_figures(family, oracle.members(kind, **size), weights)


@each_family
@each_size
@pytest.mark.parametrize("weights", WEIGHTS[1:], ids=str)
def test_samples_have_the_exact_chances(kind, size, weights):
    exact = weights_of(oracle.members(kind, **size), weights)
    check_samples(FAMILIES[kind](**size).weighted(**weights), exact)


def test_a_weight_that_is_slightly_off_is_noticed():
    exact = weights_of(oracle.members("convex", semiperimeter=7), {"area": 1.5})
    with pytest.raises(AssertionError, match="not the law"):
        check_samples(cm.Convex(semiperimeter=7).weighted(area=1.65), exact)


@pytest.mark.parametrize("size", [{"area": 1}, {"semiperimeter": 2}, {"width": 6, "height": 1}])
@each_family
def test_a_single_member(kind, size):
    (shape,) = family = FAMILIES[kind](**size)
    check_figures(family, [shape.rows], {"area": 3, "bends": 0.1})
    assert set(family.weighted(area=3, bends=0.1).sample(3)) == {shape}


def listed_sets():
    box = oracle.members("convex", width=4, height=4)
    yield cm.Convex(width=4, height=4), box
    yield cm.LConvex(width=4, height=4), [x for x in box if oracle.degree_by_definition(x) < 2]
    yield cm.Convex(width=4, height=4).up_to_symmetry(), oracle.classes_of(box, True)
    yield cm.Stack(height=3, area=9), oracle.members("stack", height=3, area=9)
    by_area = oracle.members("convex", area=7)
    yield cm.Convex(area=7).where(height=range(3, 5)), [x for x in by_area if 3 <= len(x) < 5]


@pytest.mark.parametrize("index", range(5))
def test_any_set_and_measure_through_the_listing(index):
    members, expected = list(listed_sets())[index]
    weights = {"area": 1.2, "south_side": 1.7, "is_directed": 3, "convexity_degree": 0.8}
    for extreme in {}, *EXTREMES:
        check_figures(members, expected, weights | extreme)
    check_samples(members.weighted(**weights), weights_of(expected, weights))


def test_many_batches_and_a_function():
    family = cm.Convex(semiperimeter=11)
    fast, listed = family.weighted(area=0.4, bends=3), family.where(area=range(99))
    listed = listed.weighted(area=0.4, bends=3)
    assert listed.log_partition_function() == close(fast.log_partition_function())
    assert listed.variance("area") == close(fast.variance("area"))
    assert fast.mean(lambda batch: 2 * batch.area) == close(2 * fast.mean("area"))


@pytest.mark.slow
@each_family
@pytest.mark.parametrize(
    ("size", "name"),
    [
        ({"semiperimeter": 40}, "area"),
        ({"width": 19, "height": 12}, "area"),
        ({"semiperimeter": 300}, "height"),
        ({"area": 70}, "perimeter"),
        ({"area": 70}, "width"),
    ],
    ids=str,
)
def test_larger_sizes_against_exact_distributions(kind, size, name):
    family = FAMILIES[kind](**size)
    counts = family.distribution(name)
    for q in 1e-6, 0.5, 1 + 2**-20, 1e6, 0.99:
        law = {x: n * gmpy2.mpq(q) ** x for x, n in counts.items()}
        check_law(weighted := family.weighted(**{name: q}), name, law)
    floats = {x: float(weight) for x, weight in law.items()}
    assert_follows(getattr(weighted.sample(5000, rng=1), name).tolist(), floats)


@each_family
def test_large_sizes_against_formulas(kind):
    family = FAMILIES[kind](semiperimeter=1000)
    level = family.weighted(area=1)
    assert level.log_partition_function() == close(math.log(family.count()))
    assert (level.mean(), level.variance()) == (close(family.mean()), close(family.variance()))


@pytest.mark.parametrize("q", [5e-324, 1e-6, 1e6, 1.7e308])
def test_nothing_overflows(q):
    """A Ferrers diagram in a box is a hook and a partition, which a Gaussian binomial counts."""
    weighted = cm.Ferrers(width=120, height=100).weighted(area=q)
    with gmpy2.context(precision=200):
        x = gmpy2.mpfr(q)
        total = x**219 * math.prod((1 - x ** (119 + j)) / (1 - x**j) for j in range(1, 100))
        assert weighted.log_partition_function() == close(gmpy2.log(total))
    assert weighted.random(rng=1).area == round(weighted.mean()) == (219 if q < 1 else 12_000)


@each_family
@pytest.mark.parametrize("size", [{"semiperimeter": 150}, {"width": 30, "height": 21}], ids=str)
def test_sheets_that_are_worked_out_again_give_the_same_shapes(kind, size, monkeypatch):
    weighted = FAMILIES[kind](**size).weighted(area=1.01, bends=0.9)
    batch = weighted.sample(300, rng=1)
    monkeypatch.setattr(choice, "KEPT_CHANCES", 0)
    monkeypatch.setattr(store, "_items", {})
    assert len(weighted._engine.kernel()._saved) > 3
    assert weighted.sample(300, rng=1) == batch


def test_blocks_threads_and_executors_change_nothing():
    weighted = cm.Convex(semiperimeter=200).weighted(area=1.01)
    n = weighted._engine.block_size * 2 + 5
    with ThreadPoolExecutor(2) as pool:
        assert weighted.statistics(n, rng=1, executor=pool) == weighted.statistics(n, rng=1)
    assert joined(weighted.stream(n, rng=1, workers=2)) == weighted.sample(n, rng=1)


def test_a_weighted_set_is_a_value():
    family = cm.Convex(area=9)
    weighted = family.weighted(bends=Fraction(1, 2), width=np.int8(2))
    assert repr(weighted) == "Convex(area=9).weighted(width=2.0, bends=0.5)"
    same = pickle.loads(pickle.dumps(weighted)), family.weighted(width=2, bends=Decimal("0.5"))
    assert {*same} == {weighted}
    assert family != family.weighted() != weighted
    statistics = weighted.statistics(50, rng=1)
    assert pickle.loads(pickle.dumps(statistics)) == statistics
    assert "50 weighted samples" in draw.plot(statistics).get_suptitle()


@pytest.mark.parametrize("name", ["bends", "south_side"])
def test_exact_values_are_those_of_the_weights(name):
    weighted = cm.Convex(semiperimeter=8).weighted(**{name: 0.5})
    exact = weighted.statistics(5).exact_values()
    assert exact["area.mean"] == weighted.mean("area")
    assert exact["directed_share"] == close(weighted.mean("is_directed"))
    assert exact["acceptance"] == 1


@pytest.mark.parametrize("weight", [0, -1, math.inf, math.nan, 10**400, Fraction(1, 10**400)])
def test_a_weight_must_be_positive_and_finite(weight):
    with pytest.raises(ValueError, match="the weight on bends must be positive and finite"):
        cm.Convex(area=5).weighted(bends=weight)


@pytest.mark.parametrize("weight", ["2", None, True, np.True_, 1j, [1.5]])
def test_a_weight_must_be_a_number(weight):
    with pytest.raises(TypeError, match="the weight on area must be a number"):
        cm.Convex(area=5).weighted(area=weight)


def test_what_only_a_set_can_do():
    weighted = cm.Convex(area=5).weighted(area=2)
    assert weighted
    with pytest.raises(AttributeError, match="call where on the set before weighted"):
        weighted.where(bends=4)
    with pytest.raises(AttributeError, match="has no attribute 'volume'"):
        weighted.volume()


def test_unknown_measures():
    with pytest.raises(ValueError, match=r"weighted takes width, .* not 'volume'"):
        cm.Convex(area=5).weighted(volume=2)
    with pytest.raises(ValueError, match="a measure must be one of"):
        cm.Convex(area=5).weighted(area=2).mean("volume")


@pytest.mark.parametrize(
    "members",
    [
        cm.Convex(width=9, semiperimeter=4),
        cm.Convex(width=3, height=3, area=2),
        cm.Convex(area=5).where(bends=5),
    ],
    ids=repr,
)
def test_an_empty_set(members):
    weighted = members.weighted(area=2)
    assert weighted.log_partition_function() == -math.inf
    assert not weighted
    for call in weighted.random, weighted.mean, lambda: weighted.variance("bends"):
        with pytest.raises(ValueError, match="the set is empty"):
            call()


@pytest.mark.parametrize(
    ("weighted", "message"),
    [
        (cm.Convex(semiperimeter=10**5).weighted(area=2), "number of states"),
        (cm.Convex(width=10**30, height=10**30).weighted(area=2), "number of states"),
        (cm.Convex(area=10**6).weighted(bends=2), "area of a set with weights"),
        (cm.Convex(perimeter=100).weighted(south_side=2), "need a listing"),
        (cm.ZConvex(perimeter=100).weighted(area=2), "need a listing"),
    ],
    ids=repr,
)
def test_limits(weighted, message):
    for call in weighted.random, weighted.log_partition_function, lambda: weighted.mean("bends"):
        with pytest.raises(cm.LimitError, match=message):
            call()


def test_further_limits(monkeypatch):
    with pytest.raises(cm.LimitError, match="draw a sample"):
        cm.Convex(perimeter=100).weighted(area=2).mean("south_side")
    assert cm.Convex(width=10**9, height=1).weighted(area=2).mean() == 10**9
    monkeypatch.setattr(_limits, "WEIGHTED_MEMBERS", _limits.WEIGHTED_MEMBERS._replace(value=99))
    with pytest.raises(cm.LimitError, match="to sample with weights"):
        cm.Convex(area=6).weighted(south_side=2).random()


def test_long_work_reports_its_progress():
    reports = []
    token = _progress.listener.set(lambda _, done, total: reports.append(done / total))
    try:
        cm.Ferrers(semiperimeter=2000).weighted(area=0.123).mean()
    finally:
        _progress.listener.reset(token)
    assert len(reports) > 3
    assert reports == sorted(reports)
    assert reports[-1] == 1


def test_the_command():
    flags = "--perimeter 40 --weight area=1.5 --weight Site-Perimeter=2e-1 --seed 1"
    weighted = cm.Convex(perimeter=40).weighted(area=1.5, site_perimeter=0.2)
    lines = output(f"sample {flags} -n 9 --format jsonl").splitlines()
    assert [cm.Polyomino(json.loads(x)["rows"]) for x in lines] == list(weighted.sample(9, rng=1))
    area = json.loads(output(f"stats {flags} -n 99 --json"))["area"]
    assert area["family_mean"] == weighted.mean()
    assert area["mean"] == float(weighted.statistics(99, rng=1).area.mean)
    assert repr(weighted) in output(f"stats {flags} -n 99")
    assert "exact mean" in output("stats --perimeter 8 -n 9 --weight area=1e300 --up-to-symmetry")


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        ("1.5", "as in area=1.5"),
        ("bends", "as in bends=1.5"),
        ("area=1,5", "as in area=1.5"),
        ("volume=2", "MEASURE is width"),
        ("area=0", "positive and finite"),
        ("area=nan", "positive and finite"),
        ("area=2 --weight area=3", "two weights"),
    ],
)
def test_mistakes_on_the_command(weight, message):
    assert message in mistake(f"sample --perimeter 20 --weight {weight}")
