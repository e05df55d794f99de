"""Every measure and every kind of condition, against brute force."""

import pickle
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given

import convomino as cm
from convomino._engines import choice
from convomino._engines.drawing import RejectionKernel
from convomino._families import FAMILIES
from convomino._shapes.measures import MEASURES

import oracle
from conformance import check_all, check_membership, check_order, check_samples, joined
from strategies import polyominoes

# From oeis.org: convex permutominoes by size, from 1.
A126020 = [1, 4, 18, 84, 394, 1836]

each_family = pytest.mark.parametrize("kind", oracle.KINDS)
SIZES = [{"width": 4, "height": 4}, {"semiperimeter": 7}, {"area": 7}, {"area": 8, "width": 4}]
each_size = pytest.mark.parametrize("size", SIZES, ids=str)
SUMS = {"row_sums": [2, 3, 3, 2], "column_sums": [2, 3, 3, 2]}


def check_measures(all_rows):
    shapes = [cm.Polyomino(rows) for rows in all_rows]
    batch = cm.Batch(shapes)
    for name, column in batch.measures(MEASURES).items():
        expected = [oracle.measures_of(rows)[name] for rows in all_rows]
        assert [getattr(p, name) for p in shapes] == column.tolist() == expected, name
        assert type(getattr(shapes[0], name)) is type(column.tolist()[0]) is type(expected[0])
    for name in oracle.SYMMETRIES:
        expected = [oracle.is_symmetric(name, rows) for rows in all_rows]
        assert [p.is_symmetric(name) for p in shapes] == batch.is_symmetric(name).tolist()
        assert batch.is_symmetric(name).tolist() == expected, name


def test_the_measures_of_all_small_shapes():
    check_measures([rows for s in range(2, 9) for rows in oracle.with_semiperimeter("convex", s)])


@given(polyominoes(max_height=20, max_step=2))
def test_the_measures_of_irregular_shapes(p):
    check_measures([p.rows])


def test_symmetries_agree_with_the_moves_in_a_larger_box():
    batch = next(cm.Convex(width=6, height=6).where(area=range(30, 37)).listing())
    batch = cm.Batch([*batch, *cm.Convex(width=6, height=6).where(symmetry="quarter-turn")])
    images = {"half-turn": batch.rotate(2), "quarter-turn": batch.rotate()}
    for name in oracle.SYMMETRIES:
        image = images.get(name) or batch.reflect(name)
        assert batch.is_symmetric(name).tolist() == list(map(cm.Polyomino.__eq__, batch, image))


def test_the_widest_shape():
    width = 2**31 - 1
    p = cm.Polyomino([(0, width), (1, width)])
    assert (p.site_perimeter, p.south_side, p.east_side) == (2 * width + 3, width, 2)


@each_family
@each_size
def test_every_value_of_every_measure(kind, size):
    family, all_rows = FAMILIES[kind](**size), oracle.members(kind, **size)
    for name in MEASURES:
        by_value = defaultdict(list)
        for rows in all_rows:
            by_value[int(oracle.measures_of(rows)[name])].append(rows)
        for value in range(min(by_value), max(by_value) + 2):
            narrowed = family.where(**{name: range(value, value + 1)})
            assert narrowed.count() == len(by_value[value]), narrowed
            assert [p.rows for p in narrowed] == by_value[value], narrowed
            if by_value[value]:
                assert {p.rows for p in family.where(**{name: value})} == set(by_value[value])
    for name in oracle.SYMMETRIES:
        expected = [rows for rows in all_rows if oracle.is_symmetric(name, rows)]
        assert [p.rows for p in family.where(symmetry=name)] == expected


CONDITIONS = {
    "a number": ({"bends": 8}, lambda m: m["bends"] == 8),
    "one that turning changes": ({"south_side": range(2, 4)}, lambda m: 2 <= m["south_side"] < 4),
    "a fast distribution": ({"area": range(12, 0, -2)}, lambda m: m["area"] in range(2, 13, 2)),
    "a range of a size": ({"height": range(3, 10**30)}, lambda m: m["height"] >= 3),
    "a smaller family": ({"is_stack": True}, lambda m: m["is_stack"]),
    "two": (
        {"is_directed": False, "west_side": 1},
        lambda m: not m["is_directed"] and m["west_side"] == 1,
    ),
    "a function": (
        {"condition": lambda batch: batch.north_side < batch.east_side},
        lambda m: m["north_side"] < m["east_side"],
    ),
}


def meeting(name, all_rows):
    return [rows for rows in all_rows if CONDITIONS[name][1](oracle.measures_of(rows))]


@pytest.mark.slow
@each_family
@each_size
@pytest.mark.parametrize("name", CONDITIONS)
def test_a_narrowed_set_conforms(kind, size, name):
    narrowed = FAMILIES[kind](**size).where(**CONDITIONS[name][0])
    check_all(narrowed, meeting(name, oracle.members(kind, **size)), is_value=name != "a function")


@pytest.mark.parametrize("name", CONDITIONS)
def test_sums_and_classes_can_be_narrowed(name):
    keywords, in_box = CONDITIONS[name][0], oracle.in_box("convex", 4, 4)
    solutions = [rows for rows in in_box if cm.Polyomino(rows) in cm.Convex(**SUMS)]
    assert len(solutions) > 1
    check_all(cm.Convex(**SUMS).where(**keywords), meeting(name, solutions), is_value=False)
    classes = cm.Convex(width=4, height=4).up_to_symmetry(reflections=False).where(**keywords)
    check_all(classes, meeting(name, oracle.classes_of(in_box, False)), is_value=False)


@each_size
@pytest.mark.parametrize(("family", "degree"), [(cm.LConvex, 1), (cm.ZConvex, 2)])
def test_the_families_by_degree_conform(family, degree, size):
    expected = [
        x for x in oracle.members("convex", **size) if oracle.degree_by_definition(x) <= degree
    ]
    check_all(family(**size), expected)
    assert family(**size) == cm.Convex(**size).where(convexity_degree=range(degree + 1))


@pytest.mark.parametrize("symmetry", oracle.SYMMETRIES)
def test_the_symmetric_shapes_conform(symmetry):
    all_rows = oracle.with_semiperimeter("convex", 8)
    expected = [rows for rows in all_rows if oracle.is_symmetric(symmetry, rows)]
    check_all(cm.Convex(perimeter=16).where(symmetry=symmetry), expected)


@each_size
@pytest.mark.parametrize("threshold", [{"TRIAL_FINDS": 10**9}, {"KEPT_ROWS": 0}], ids=str)
def test_the_methods_for_rare_and_for_many_members(size, threshold, monkeypatch):
    for name, value in (threshold | {"TRIAL_ROWS": 100}).items():
        monkeypatch.setattr(choice, name, value)
    narrowed = cm.Convex(**size).where(bends=8)
    expected = meeting("a number", oracle.members("convex", **size))
    check_order(narrowed, expected)
    check_samples(narrowed, expected)
    check_membership(narrowed, expected)
    assert (narrowed.statistics(9).exact_acceptance == 1) == ("TRIAL_FINDS" in threshold)


def test_the_suite_notices_a_biased_rejection(monkeypatch):
    def without_some_stacks(self, whole, test, give_up, start=RejectionKernel.__init__):
        coins = np.random.default_rng(1)
        start(
            self, whole, lambda b: test(b) & (~b.is_stack | (coins.random(len(b)) < 0.5)), give_up
        )

    monkeypatch.setattr(RejectionKernel, "__init__", without_some_stacks)
    with pytest.raises(AssertionError, match="not uniform"):
        check_samples(
            cm.Convex(area=7).where(bends=8), meeting("a number", oracle.with_area("convex", 7))
        )


@pytest.mark.slow
def test_ranks_among_more_members_than_are_kept(monkeypatch):
    monkeypatch.setattr(choice, "KEPT_ROWS", 1000)
    family = cm.Convex(perimeter=24)
    narrowed, everything = family.where(lambda batch: batch.bends == 14), joined(family.listing())
    expected = everything[everything.bends == 14]
    assert narrowed.count() == len(expected)
    for rank in *range(0, len(expected), 997), len(expected) - 1:
        assert (narrowed.unrank(rank), narrowed.rank(expected[rank])) == (expected[rank], rank)


@pytest.mark.parametrize(
    "narrowed",
    [
        cm.Convex(width=300, height=300).where(south_side=1),
        cm.Directed(perimeter=600).where(lambda batch: batch.height > batch.width),
        cm.ZConvex(perimeter=1200).where(east_side=range(3)).up_to_symmetry(),
    ],
    ids=["box", "function", "classes"],
)
def test_a_huge_set_is_sampled_alike_by_any_workers(narrowed):
    n = narrowed._engine.block_size * 2 + 5
    batch = narrowed.sample(n, rng=3)
    assert narrowed.contains(batch).all()
    assert narrowed.sample(n, rng=3, workers=2) == joined(narrowed.stream(n, rng=3, workers=3))
    assert narrowed.sample(n, rng=3, workers=2) == batch
    assert narrowed.sample(70, rng=3) == batch[:70]
    assert narrowed.statistics(n, rng=3, workers=2) == narrowed.statistics(n, rng=3)


def test_one_number_for_a_size_is_that_keyword():
    assert cm.Convex(perimeter=40).where(area=30) == cm.Convex(perimeter=40, area=30)
    assert cm.LConvex(perimeter=40).where(width=7) == cm.LConvex(width=7, height=13)
    assert cm.Stack(area=9).where(bends=6).where(height=2) == cm.Stack(area=9, height=2).where(
        bends=6
    )
    assert cm.Convex(area=9).where(area=9, bends=None) == cm.Convex(area=9)
    assert cm.Convex(area=9).where(area=8).why_empty() == "every shape of this size has area 9"
    assert cm.Convex(area=9).where(perimeter=10**6).count() == 0


def test_fast_paths_reach_past_the_listing():
    box = {"width": 15, "height": 15}
    areas = cm.Convex(**box).distribution("area")
    assert (
        cm.Convex(**box).where(area=range(100, 103)).count() == areas[100] + areas[101] + areas[102]
    )
    assert cm.Convex(**box).where(is_ferrers=True).count() == cm.Ferrers(**box).count()
    assert (
        cm.Stack(**box).where(is_directed=True, width=range(20)).count() == cm.Stack(**box).count()
    )


def test_a_smaller_family_serves_whatever_the_order_of_the_conditions():
    size = {"width": 4, "height": 4}
    expected = [
        rows for rows in oracle.members("directed", **size) if oracle.degree_by_definition(rows) < 2
    ]
    check_all(cm.LConvex(**size).where(is_directed=True), expected)
    assert cm.LConvex(width=300, height=300).where(is_ferrers=True).random().is_ferrers


def test_a_function_that_fails_is_told_what_it_gets():
    with pytest.raises(AttributeError) as caught:
        cm.Convex(area=5).where(lambda p: len(p.rows) == 2).count()
    assert "Batch" in caught.value.__notes__[0]


def test_a_narrowed_set_is_a_value():
    narrowed = cm.Stack(area=9).where(symmetry="vertical", bends=range(4, 9)).up_to_symmetry()
    assert eval(repr(narrowed), {"Stack": cm.Stack}) == pickle.loads(pickle.dumps(narrowed))
    assert narrowed != cm.Stack(area=9).where(symmetry="vertical", bends=range(4, 8))


def test_a_function_sees_only_members_and_its_result_is_left_alone():
    family, results = cm.Directed(width=4, height=3).where(bends=8), []

    def condition(batch):
        assert len(batch)
        assert family.contains(batch).all()
        results.append((batch, batch.south_side > 1))
        return results[-1][1]

    assert family.where(condition).up_to_symmetry().count()
    assert all((result == (batch.south_side > 1)).all() for batch, result in results)


def is_permutomino(batch):
    """One side of the outline lies on each inner line of the box, in both directions."""
    mask = np.ones(len(batch), dtype=bool)
    for shapes in batch, batch.rotate():
        left, right = (np.diff(x.reshape(len(batch), -1)) != 0 for x in (shapes.left, shapes.right))
        mask &= (left != right).all(axis=1)
    return mask


def test_published_terms():
    assert [
        cm.Convex(width=n, height=n).where(is_permutomino).count() for n in range(1, 7)
    ] == A126020


def test_an_empty_narrowed_set():
    for none in cm.Convex(area=6).where(bends=5), cm.Convex(area=6).where(bends=5).up_to_symmetry():
        assert "meets the conditions" in none.why_empty()
        for name, *arguments in (
            ("random",),
            ("stream", 1),
            ("statistics", 1),
            ("listing", 1),
            ("mean",),
        ):
            with pytest.raises(ValueError, match="the set is empty"):
                getattr(none, name)(*arguments)


PENTOMINOES = cm.Convex(area=5)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: PENTOMINOES.where(bend=4), ValueError, "bends, .*not 'bend'"),
        (
            lambda: PENTOMINOES.where(bends=4.0),
            TypeError,
            "unless it is a range, must be an integer",
        ),
        (lambda: PENTOMINOES.where(bends=True), TypeError, "must be an integer"),
        (lambda: PENTOMINOES.where(symmetry="round"), ValueError, "'half-turn'"),
        (lambda: PENTOMINOES.where("bends"), TypeError, r"where\(bends=12\)"),
        (lambda: PENTOMINOES.where(lambda b: b.bends).count(), TypeError, "return booleans"),
        (lambda: PENTOMINOES.where(lambda b: None).random(), TypeError, "returned None"),
        (lambda: list(PENTOMINOES.where(lambda b: True)), ValueError, "a single value"),
        (lambda: bool(PENTOMINOES.where(lambda b: b.left > 0)), ValueError, r"of 59.*\[f\(p\) for"),
        (lambda: PENTOMINOES.mean(lambda b: b.area / 2), TypeError, "return integers"),
        (lambda: PENTOMINOES.mean(lambda b: [1.5] * len(b)), TypeError, "return integers"),
        (lambda: PENTOMINOES.distribution(lambda b: b.row_sums), ValueError, r"shape \(59, 5\)"),
        (lambda: PENTOMINOES.moment("area", -1), ValueError, "order must be at least 0"),
        (lambda: PENTOMINOES.where(bends=6).rank(cm.Polyomino([(0, 5)])), ValueError, "bends=6"),
        (lambda: cm.Batch().measures("area"), TypeError, "a list of names"),
        (lambda: cm.Batch().measures(["rows"]), ValueError, "not 'rows'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_mistakes(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_function_may_return_a_list_of_integers_of_any_size():
    counts = PENTOMINOES.distribution(lambda batch: [(-p.width) ** 41 for p in batch])
    assert counts == {(-w) ** 41: n for w, n in PENTOMINOES.distribution("width").items()}
    assert PENTOMINOES.where(lambda batch: [p.width == 1 for p in batch]).count() == 1
