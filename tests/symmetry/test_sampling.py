"""Classes that are sampled by choosing a move, which is forced here at small sizes too."""

from collections import Counter

import numpy as np
import pytest

import convomino as cm
from convomino._engines import choice
from convomino._engines.symmetry import burnside, sampling

from uniformity import assert_uniform

both_groups = pytest.mark.parametrize("reflections", [True, False])
SMALL = [
    {"width": 3, "height": 3},
    {"width": 4, "height": 2},
    {"width": 2, "height": 5},
    {"width": 1, "height": 3},
    *({"semiperimeter": s} for s in (2, 3, 5, 6)),
]


@pytest.fixture
def by_moves(monkeypatch):
    monkeypatch.setattr(choice, "NEVER", 0)


@both_groups
@pytest.mark.parametrize("size", SMALL, ids=str)
@pytest.mark.usefixtures("by_moves")
def test_samples_are_uniform(size, reflections):
    classes = cm.Convex(**size).up_to_symmetry(reflections=reflections)
    assert isinstance(classes._engine.kernel(), sampling.ClassKernel)
    assert_uniform(classes.sample(60 * classes.count(), rng=1), classes)


@pytest.mark.usefixtures("by_moves")
def test_that_test_fails_if_the_diagonals_are_never_chosen(monkeypatch):
    kept = burnside.kept_by_each
    classes = list(cm.Convex(width=3, height=3).up_to_symmetry())
    monkeypatch.setattr(burnside, "kept_by_each", lambda *x: kept(*x) | {4: 0, 7: 0})
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(cm.Convex(width=3, height=3).up_to_symmetry().sample(900, rng=1), classes)


@pytest.mark.parametrize("size", [*SMALL, {"width": 4, "height": 4}, {"semiperimeter": 8}], ids=str)
def test_each_move_keeps_as_many_as_its_formula_says(size):
    members = cm.Batch(family := cm.Convex(**size))
    kept = Counter(
        move
        for move in range(8)
        for a, b in zip(members, members._moved(move), strict=True)
        if a == b
    )
    assert +Counter(burnside.kept_by_each(family._engine, True)) == kept


@both_groups
@pytest.mark.parametrize(
    "size", [{"width": 5, "height": 5}, {"width": 3, "height": 6}, {"semiperimeter": 10}], ids=str
)
def test_every_member_is_replaced_by_its_representative(size, reflections):
    classes = cm.Convex(**size).up_to_symmetry(reflections=reflections)
    members, representatives = cm.Batch(cm.Convex(**size)), set(classes)
    left, right, offsets = members.left.copy(), members.right.copy(), members.offsets.copy()
    classes._engine._test.selector(255).make_first(left, right, offsets[1:], 0)
    found = cm.Batch.from_arrays(left[: offsets[-1]], right[: offsets[-1]], offsets)
    turns = [members.rotate(turns) for turns in range(4)]
    images = zip(*turns, *(batch.reflect() for batch in turns if reflections), strict=True)
    assert [{shape} for shape in found] == [representatives.intersection(x) for x in images]


@both_groups
@pytest.mark.parametrize(
    "size",
    [{"width": 60, "height": 60}, {"width": 30, "height": 900}, {"semiperimeter": 120}],
    ids=str,
)
def test_a_large_class_costs_one_attempt(size, reflections):
    classes = cm.Convex(**size).up_to_symmetry(reflections=reflections)
    assert all(shape in classes for shape in classes.sample(200, rng=1))
    statistics = classes.statistics(200, rng=1)
    assert statistics.acceptance == statistics.exact_acceptance == 1


@pytest.mark.usefixtures("by_moves")
def test_symmetric_shapes_do_not_depend_on_how_many_follow():
    classes = cm.Convex(semiperimeter=8).up_to_symmetry()
    whole = classes.sample(200, rng=3)
    assert all(classes.sample(n, rng=3) == whole[:n] for n in (1, 7, 60))


@pytest.mark.parametrize("ends", [[0], [3], [2, 1]])
def test_ends_that_are_not_those_of_the_rows_are_refused(ends):
    selector = cm.Convex(semiperimeter=8).up_to_symmetry()._engine._test.selector(255)
    with pytest.raises(ValueError, match="the ends must rise"):
        selector.make_first(np.zeros(2, "i4"), np.ones(2, "i4"), np.array(ends, "i8"), 0)
