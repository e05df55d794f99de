"""What every set must do. `expected` are the rows of its members in order, by brute force."""

import pickle
from collections import Counter
from fractions import Fraction

import convomino as cm

import oracle
from uniformity import assert_uniform


def joined(batches):
    return cm.Batch(shape for batch in batches for shape in batch)


def check_order(members, expected, *, ranks=True):
    shapes = [cm.Polyomino(rows) for rows in expected]
    assert list(iter(members)) == shapes  # before a count, which may keep them
    assert members.count() == len(members) == len(shapes)
    assert type(members.count()) is int
    assert list(members) == shapes
    assert bool(members) == (members.why_empty() is None) == bool(shapes)
    for rank, p in enumerate(shapes if ranks else []):
        assert (members.rank(p), members.unrank(rank)) == (rank, p)
    for start in range(0, len(shapes) + 1, len(shapes) // 7 + 1):
        assert list(joined(members.listing(start))) == shapes[start:]
        assert list(joined(members.listing(start, start + 3))) == shapes[start : start + 3]
        assert all(members.listing(start))


def check_membership(members, expected):
    others = [rows for s in range(2, 8) for rows in oracle.with_semiperimeter("convex", s)]
    others += [image for rows in expected[:40] for image in oracle.images(rows)]
    batch, present = cm.Batch(map(cm.Polyomino, others)), set(expected)
    verdicts = [rows in present for rows in others]
    assert [p in members for p in batch] == members.contains(batch).tolist() == verdicts


def check_samples(members, expected):
    n = len(expected) * 60
    batch = members.sample(n, rng=1)
    assert_uniform(batch, map(cm.Polyomino, expected))
    assert members.random(rng=1) == batch[0]
    assert members.sample(n // 2, rng=1, workers=2) == batch[: n // 2]
    assert joined(members.stream(20, rng=1)) == batch[:20]
    assert members.statistics(n, rng=1).area.mean == Fraction(int(batch.area.sum()), n)


def check_distributions(members, expected):
    for name in oracle.measures_of(((0, 1),)):
        values = [oracle.measures_of(rows)[name] for rows in expected]
        assert list(members.distribution(name).items()) == sorted(Counter(values).items())
        if values:
            mean, square, cube = (
                Fraction(sum(x**k for x in values), len(values)) for k in (1, 2, 3)
            )
            assert (members.mean(name), members.variance(name)) == (mean, square - mean**2)
            assert [members.moment(name, k) for k in range(4)] == [1, mean, square, cube]
    boxes = Counter(oracle.width_of(rows) * len(rows) for rows in expected)
    assert members.distribution(lambda batch: batch.width * batch.height) == boxes


def check_all(members, expected, *, is_value=True):
    """A set that is narrowed by a lambda is no value: it cannot be pickled."""
    if is_value:
        assert {pickle.loads(pickle.dumps(members))} == {members}
    check_order(members, expected)
    check_membership(members, expected)
    check_distributions(members, expected)
    if expected:
        check_samples(members, expected)
    for reflections in True, False:
        classes, firsts = (
            members.up_to_symmetry(reflections),
            oracle.classes_of(expected, reflections),
        )
        check_order(classes, firsts, ranks=False)
        check_membership(classes, firsts)
        if firsts:
            check_samples(classes, firsts)
