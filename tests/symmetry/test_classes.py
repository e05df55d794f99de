"""`up_to_symmetry()` of every family and kind of size, against brute force."""

import pickle
import signal
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import cache
from itertools import islice, product

import numpy as np
import pytest

import convomino as cm
from convomino import _limits
from convomino._families import FAMILIES

import oracle
from oracle import classes_of
from uniformity import assert_uniform

# Convex polyominoes of area 1, 2, ... up to rotation and reflection, from oeis.org.
A359661 = [1, 1, 2, 5, 11, 29, 72, 191, 478, 1211, 2973, 7274, 17455, 41645, 98271, 230848]
A359661 += [539000, 1254936]

each_family = pytest.mark.parametrize("kind", oracle.KINDS)
both_groups = pytest.mark.parametrize("reflections", [True, False], ids=["free", "one-sided"])


@cache
def measures(rows):
    cells, width = oracle.cells_of(rows), oracle.width_of(rows)
    return {
        "width": width,
        "height": len(rows),
        "semiperimeter": width + len(rows),
        "area": len(cells),
        "row_sums": tuple(right - left for left, right in rows),
        "column_sums": tuple(sum(x == i for x, _ in cells) for i in range(width)),
    }


@cache
def shapes_of(kind, by_area):
    """All up to area 10, or up to semiperimeter 9."""
    if kind != "convex":
        return [rows for rows in shapes_of("convex", by_area) if oracle.is_of_kind(kind, rows)]
    if by_area:
        return [rows for area in range(1, 11) for rows in oracle.with_area(kind, area)]
    return [rows for s in range(2, 10) for rows in oracle.with_semiperimeter(kind, s)]


def sets_by(names, kind):
    """Each size that these measures make up, with its members in rank order."""
    shapes = shapes_of(kind, names in (["area"], ["area", "width"], ["area", "height"]))
    if "area" in names:
        shapes = sorted(
            shapes, key=lambda rows: [(a - rows[0][0], b - rows[0][0]) for a, b in rows]
        )
    sets = defaultdict(list)
    for rows in shapes:
        sets[tuple((name, measures(rows)[name]) for name in names)].append(rows)
    return [(dict(size), members) for size, members in sets.items()]


def check(family, members, reflections):
    classes = family.up_to_symmetry(reflections=reflections)
    expected = classes_of(members, reflections)
    assert [shape.rows for shape in classes] == expected, family
    assert classes.count() == len(expected), family
    for rows in members[:: len(members) // 12 + 1]:
        assert (cm.Polyomino(rows) in classes) == (rows in expected), family
    # A sample has room for shapes of this height, and is drawn twice if that is too little.
    assert sum(map(len, expected)) <= classes._engine.typical_height * len(expected), family


@pytest.mark.slow
@both_groups
@each_family
@pytest.mark.parametrize(
    "names",
    [
        "width height",
        "semiperimeter",
        "area",
        "area width",
        "area height",
        "area width height",
        "area semiperimeter",
    ],
)
def test_every_size(names, kind, reflections):
    for size, members in sets_by(names.split(), kind):
        check(FAMILIES[kind](**size), members, reflections)


@both_groups
@each_family
def test_sums(kind, reflections):
    for size, members in sets_by(["row_sums", "column_sums"], kind):
        rows, columns = size.values()
        symmetric = rows in (rows[::-1], columns, columns[::-1]) or columns == columns[::-1]
        if len(rows + columns) <= 6 or (symmetric and len(members) > 1):
            check(FAMILIES[kind](**size), members, reflections)


def test_published_terms():
    assert [cm.Convex(area=n).up_to_symmetry().count() for n in range(1, 19)] == A359661


@both_groups
@each_family
def test_the_table_by_area(kind, reflections):
    by_area = sorted(sets_by(["area"], kind), key=lambda item: item[0]["area"])
    expected = [len(classes_of(members, reflections)) for _, members in by_area[:8]]
    table = cm.table(
        lambda area: FAMILIES[kind](area=area).up_to_symmetry(reflections), by="area", up_to=8
    )
    assert table == dict(enumerate(expected, 1))


@both_groups
@pytest.mark.parametrize(
    "size",
    [{"width": 7, "height": 7}, {"width": 6, "height": 7}, {"semiperimeter": 12}, {"area": 16}],
    ids=str,
)
def test_the_formulas_agree_with_a_listing_of_many_batches(size, reflections):
    classes = cm.Convex(**size).up_to_symmetry(reflections=reflections)
    assert sum(map(len, classes.listing())) == classes.count()


def test_large_representatives_are_canonical():
    family = cm.Convex(width=40, height=40)
    classes = family.up_to_symmetry()
    assert all(shape == shape.canonical() for shape in classes.sample(300, rng=1))
    assert all(shape.canonical() in classes for shape in family.sample(300, rng=1))
    assert cm.Polyomino([(0, 40)] * 39) not in classes


def test_any_part_of_the_listing():
    classes = cm.Convex(semiperimeter=9).up_to_symmetry()
    whole = list(classes)
    for start, stop in product([0, 1, 700, len(whole) - 1, len(whole)], [0, 3, 900, None]):
        assert [p for batch in classes.listing(start, stop) for p in batch] == whole[start:stop]


@pytest.mark.parametrize("family", [cm.Convex, cm.Directed, cm.Parallelogram, cm.Ferrers])
def test_the_tall_boxes_of_a_perimeter_are_skipped(family):
    for shape in islice(family(semiperimeter=30_001).up_to_symmetry(), 3):
        assert (shape.width, shape.height) == (15_001, 15_000)


@both_groups
@each_family
@pytest.mark.parametrize(
    "size",
    [
        {"area": 13},
        {"area": 18, "width": 5},
        {"area": 14, "height": 6},
        {"area": 19, "width": 7, "height": 5},
        {"area": 17, "width": 6, "height": 6},
        {"area": 16, "semiperimeter": 11},
        {"area": 24, "semiperimeter": 12},
    ],
    ids=str,
)
def test_no_class_is_lost_in_a_dead_end(size, kind, reflections):
    family = FAMILIES[kind](**size)
    classes = family.up_to_symmetry(reflections=reflections)
    kept = [batch[classes.contains(batch)] for batch in family.listing()]
    for name in "left", "right", "height":
        ours, theirs = ([getattr(b, name) for b in part] for part in (classes.listing(), kept))
        assert np.array_equal(np.concatenate(ours), np.concatenate(theirs))


@both_groups
@each_family
def test_the_first_classes_of_a_large_area_come_soon(kind, reflections):
    family = FAMILIES[kind](area=90)
    classes = family.up_to_symmetry(reflections=reflections)
    first = list(islice(classes, 5))
    assert all(shape in classes for shape in first)
    assert len(set(first)) == 5
    assert sorted(first, key=family.rank) == first


def test_a_first_class_that_is_too_far_off(monkeypatch):
    monkeypatch.setattr(_limits, "PATIENCE", _limits.PATIENCE._replace(value=0))
    with pytest.raises(cm.LimitError, match=r"next member.*draw a sample"):
        next(iter(cm.Convex(width=20, height=20, area=200).up_to_symmetry()))
    classes = cm.Convex(width=6, height=6).up_to_symmetry()  # later gaps are longer than that
    assert sum(map(len, classes.listing())) == classes.count()


@both_groups
@pytest.mark.parametrize(
    ("kind", "size"),
    [
        ("convex", {"width": 3, "height": 3}),
        ("convex", {"semiperimeter": 7}),
        ("convex", {"area": 6}),
        ("convex", {"area": 6, "width": 3}),
        ("convex", {"row_sums": [2, 3, 3, 2], "column_sums": [2, 3, 3, 2]}),
        ("directed", {"width": 4, "height": 3}),
        ("parallelogram", {"semiperimeter": 7}),
        ("stack", {"area": 8}),
        ("ferrers", {"area": 9, "semiperimeter": 8}),
    ],
    ids=str,
)
def test_samples_are_uniform_on_classes(kind, size, reflections):
    classes = FAMILIES[kind](**size).up_to_symmetry(reflections=reflections)
    assert_uniform(classes.sample(150 * classes.count(), rng=1), classes)


def test_that_test_fails_if_members_are_drawn_and_made_canonical():
    family = cm.Convex(width=3, height=3)
    classes = family.up_to_symmetry()
    with pytest.raises(AssertionError, match="not uniform"):
        assert_uniform(family.sample(150 * classes.count(), rng=1).canonical(), classes)


@pytest.mark.parametrize(
    "size", [{"width": 100, "height": 100}, {"semiperimeter": 300}, {"area": 200}], ids=str
)
def test_a_seed_gives_the_same_shapes_however_they_are_asked_for(size):
    classes = cm.Convex(**size).up_to_symmetry()
    n = classes._engine.sampler().block_size + 50
    whole = classes.sample(n, rng=5)
    assert classes.random(rng=5) == whole[0]
    for fewer in 2, 3, 40, n - 51, n - 1:
        assert classes.sample(fewer, rng=5) == whole[:fewer]
    assert classes.sample(n, rng=5, workers=2) == whole
    assert [p for batch in classes.stream(n, rng=5, workers=2) for p in batch] == list(whole)
    statistics = classes.statistics(n, rng=5)
    assert statistics.area.mean == Fraction(int(whole.area.sum()), n)
    with ThreadPoolExecutor(2) as pool:
        assert pickle.loads(pickle.dumps(classes)).statistics(n, rng=5, executor=pool) == statistics


def test_an_attempt_is_one_member():
    statistics = cm.Convex(width=3, height=3).up_to_symmetry().statistics(20_000, rng=1)
    assert statistics.exact_acceptance == Fraction(15, 68)
    assert abs(statistics.acceptance / statistics.exact_acceptance - 1) < 0.03


def test_the_kernel_tells_when_the_rows_run_out():
    kernel = cm.Convex(width=5, height=5).up_to_symmetry()._engine.kernel()
    for rows in 499, 500:
        arrays = np.empty(rows, "i4"), np.empty(rows, "i4"), np.empty(100, "i8")
        assert bool(kernel.fill(np.random.SFC64(1), *arrays, 0, None)) == (rows == 500)


def test_there_are_no_ranks():
    classes = cm.Convex(area=4).up_to_symmetry()
    with pytest.raises(TypeError, match=r"family\.rank"):
        classes.rank(next(iter(classes)))
    with pytest.raises(TypeError, match=r"family\.rank"):
        classes.unrank(0)


def test_an_empty_set_has_no_classes():
    classes = cm.Convex(width=10, height=8, area=16).up_to_symmetry()
    assert (bool(classes), classes.count(), list(classes)) == (False, 0, [])
    with pytest.raises(ValueError, match="17 to 80"):
        classes.random()


@pytest.mark.parametrize(
    "family",
    [
        cm.Directed(width=11, height=11).where(lambda batch: batch.area > 0),
        cm.Directed(width=10**9, height=10**9),
        cm.Parallelogram(area=10_000),
        cm.Convex(width=400, height=400, area=10**5),
    ],
)
def test_too_many_members_to_list(family):
    with pytest.raises(cm.LimitError, match="members to list"):
        family.up_to_symmetry().count()


def test_other_limits():
    with pytest.raises(cm.LimitError, match="area"):
        cm.Convex(area=10**6).up_to_symmetry().count()
    with pytest.raises(cm.LimitError, match="members to list"):
        cm.table(lambda area: cm.Directed(area=area).up_to_symmetry(), by="area", up_to=9000)
    with pytest.raises(cm.LimitError, match="pass over"):
        cm.Convex(width=30, height=30).up_to_symmetry().listing(10**10)


@pytest.mark.parametrize("size", [{"width": 10**30, "height": 2}, {"width": 2, "height": 10**30}])
def test_boxes_that_can_only_be_counted(size):
    classes = cm.Convex(**size).up_to_symmetry()
    assert 4 * classes.count() > cm.Convex(**size).count() > 3 * classes.count()
    for ask in classes.random, classes.listing:
        with pytest.raises(cm.LimitError):
            ask()


def test_stats_leaves_out_an_acceptance_that_would_take_long():
    def is_quick(family):
        return family.up_to_symmetry()._engine.has_quick_acceptance()

    quick = cm.Convex(width=999, height=999), cm.Convex(area=100), cm.Stack(area=10)
    slow = cm.Convex(area=2000), cm.Directed(width=10, height=10), cm.Stack(perimeter=10**6)
    assert all(map(is_quick, quick))
    assert not any(map(is_quick, slow))


def test_a_count_needs_no_numpy():
    code = (
        "import sys, convomino as cm;"
        "sizes = dict(area=9), dict(perimeter=20), dict(width=3, height=4);"
        "[cm.Convex(**size).up_to_symmetry().count() for size in sizes];"
        "print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_ctrl_c_ends_a_long_stretch_with_no_representative():
    code = (
        "import convomino as cm; family = cm.Convex(width=32, height=32, area=400);"
        "shapes = iter(family.up_to_symmetry()); print(flush=True); next(shapes)"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], text=True, **pipes) as process:
        try:
            process.stdout.readline()
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=30)[1]
        finally:
            process.kill()
