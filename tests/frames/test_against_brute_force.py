"""Sums within bounds, one projection and known cells, against every placed shape in a frame."""

from itertools import product
from math import nan

import numpy as np
import pytest

import convomino as cm
from convomino import _limits
from convomino._engines.drawing import RankKernel

import conformance
import oracle
from placed import placed

each_family = pytest.mark.parametrize("kind", oracle.KINDS)
FRAMES = [(1, 1), (1, 4), (4, 1), (2, 5), (3, 3), (4, 3), (4, 4), (5, 4), (4, 5), (5, 5), (3, 7)]


def family(kind):
    return getattr(cm, kind.capitalize())


def check(members, fits, rng):
    """`fits` are all placed members, in the set's order."""
    expected = fits.members()
    assert [p.rows for p in iter(members)] == expected
    assert (bool(members), members.count()) == (bool(expected), len(expected))
    height, width = fits.masks.shape[1:]
    others = placed(height, width).shapes
    others = [others[i] for i in rng.integers(len(others), size=20)] + expected[:20]
    verdicts = members.contains(cm.Batch(map(cm.Polyomino, others)))
    assert verdicts.tolist() == [rows in expected for rows in others]
    if not expected:
        with pytest.raises(ValueError, match="the set is empty"):
            members.certain()
        return
    assert np.array_equal(members.certain(), fits.masks.all(axis=0))
    assert np.array_equal(members.possible(), fits.masks.any(axis=0))
    for rank in rng.integers(len(expected), size=3):
        shape = cm.Polyomino(expected[rank])
        assert (members.unrank(rank), members.rank(shape)) == (shape, rank)
        assert np.array_equal(members.place(shape), fits.masks[fits.shapes.index(shape.rows)])


def known_cells(mask, rng):
    """Mostly true of the mask."""
    mask = mask ^ (rng.random(mask.shape) < 0.04)
    is_known = rng.random(mask.shape) < rng.choice([0.1, 0.3])
    return {"inside": mask & is_known, "outside": ~mask & is_known}


def measured(mask, rng):
    tolerance = rng.choice([0, 0.5, 1, 1, 1.5, 2])
    sums = []
    for exact in mask.sum(axis=1), mask.sum(axis=0):
        noisy = exact + rng.choice([0, 1, 1.3]) * rng.uniform(-tolerance, tolerance, len(exact))
        sums.append(np.where(rng.random(len(exact)) < rng.choice([0, 0, 0.3, 0.8]), nan, noisy))
    return {"row_sums": sums[0], "column_sums": sums[1], "tolerance": tolerance}


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("frame", FRAMES)
def test_sums_within_a_tolerance(kind, frame):
    rng = np.random.default_rng([*frame, len(kind)])
    for _ in range(25 if kind == "convex" else 6):
        mask = rng.choice(placed(*frame, kind).masks)
        sums = measured(mask, rng)
        members, fits = family(kind)(**sums, top_first=True), placed(*frame, kind).near(**sums)
        check(members, fits, rng)
        for _ in range(2):  # the second time on top of the first
            known = known_cells(mask, rng)
            check(members := members.where(**known), fits := fits.knowing(**known), rng)


@pytest.mark.parametrize("frame", [(3, 3), (4, 5), (5, 4)])
def test_sums_that_come_from_no_shape(frame):
    rng, found = np.random.default_rng(1), set()
    for _ in range(150):
        sums = [rng.uniform(-0.5, n + 0.5, m) for m, n in (frame, frame[::-1])]
        members = cm.Convex(row_sums=sums[0], column_sums=sums[1], tolerance=1, top_first=True)
        check(members, placed(*frame).near(*sums, 1), rng)
        found.add(bool(members))
    assert found == {False, True}


@pytest.mark.slow
@each_family
def test_exact_sums_keep_their_margins_and_their_order(kind):
    rng, everything = np.random.default_rng(2), placed(5, 5, kind)
    for mask in rng.choice(everything.masks, 60):
        sums = mask.sum(axis=1), mask.sum(axis=0)
        members = family(kind)(row_sums=sums[0][::-1], column_sums=sums[1])
        check(members, fits := everything.near(*sums), rng)
        known = known_cells(mask, rng)
        check(members.where(**known), fits.knowing(**known), rng)


@each_family
@pytest.mark.parametrize("frame", FRAMES)
def test_known_cells_in_a_box(kind, frame):
    rng, (height, width) = np.random.default_rng(3), frame
    in_box = placed(*frame, kind).such_that(lambda r: (len(r), oracle.width_of(r)) == frame)
    check(family(kind)(width=width, height=height), in_box, rng)
    for mask in rng.choice(in_box.masks, 8):
        known = known_cells(mask, rng)
        members = family(kind)(width=width, height=height).where(**known)
        check(members, in_box.knowing(**known), rng)


def test_known_cells_in_a_box_past_the_limit_are_a_filter(monkeypatch):
    monkeypatch.setattr(_limits, "FRAME_TABLE_BYTES", _limits.FRAME_TABLE_BYTES._replace(value=0))
    test_known_cells_in_a_box("convex", (4, 3))


def columns_of(rows):
    return oracle.rows_of({cell[::-1] for cell in oracle.cells_of(rows)})


def lengths(rows):
    return tuple(right - left for left, right in rows)


@pytest.mark.slow
@each_family
@pytest.mark.parametrize("name", ["row_sums", "column_sums"])
def test_one_projection(kind, name):
    lines = columns_of if name == "column_sums" else tuple
    groups = {}
    for rows in (rows for area in range(1, 9) for rows in oracle.with_area(kind, area)):
        groups.setdefault(lengths(lines(rows)), []).append(rows)
    for sums in (x for n in range(1, 5) for x in product(range(1, 6), repeat=n) if sum(x) <= 8):
        shapes = groups.get(sums, [])
        shapes.sort(key=lambda rows: (np.array(lines(rows)) - lines(rows)[0][0]).tolist())
        conformance.check_order(family(kind)(**{name: [0, *sums]}), shapes)
        for side in range(1, 7) if len(sums) == 3 else ():
            fits = sorted((x for x in shapes if oracle.width_of(lines(x)) == side), key=lines)
            members = family(kind)(**{name: sums}, semiperimeter=len(sums) + side)
            conformance.check_order(members, fits)


@each_family
def test_one_projection_in_a_frame(kind):
    rng = np.random.default_rng(4)
    wide = placed(5, 4, kind).such_that(lambda rows: oracle.width_of(rows) == 4)
    for mask in rng.choice(wide.masks, 20):
        tolerance = rng.choice([None, 1])
        sums = {"row_sums": mask.sum(axis=1), "tolerance": tolerance}
        members = family(kind)(**sums, width=4, top_first=True)
        check(members, fits := wide.near(mask.sum(axis=1), nan, tolerance or 0), rng)
        known = known_cells(mask, rng)
        check(members.where(**known), fits.knowing(**known), rng)


def test_known_cells_with_the_column_sums_alone():
    rng = np.random.default_rng(5)
    tall = placed(4, 5).such_that(lambda rows: len(rows) == 4)
    for mask in rng.choice(tall.masks, 20):
        known = known_cells(mask, rng)
        fits = tall.near(nan, mask.sum(axis=0)).knowing(**known)
        order = sorted(range(len(fits.shapes)), key=lambda i: columns_of(fits.shapes[i]))
        members = cm.Convex(column_sums=mask.sum(axis=0), height=4).where(**known)
        check(members, type(fits)([fits.shapes[i] for i in order], fits.masks[order]), rng)


def test_one_projection_with_a_tolerance_and_no_other_side():
    fits = placed(3, 5).near([0.5, 2, 1.5], nan, 0.5)
    conformance.check_order(cm.Convex(row_sums=[1.5, 2, 0.5], tolerance=0.5), fits.members())
    fits = placed(5, 2).near(nan, [nan, 2]).such_that(lambda rows: sum(lengths(rows)) == 5)
    conformance.check_order(cm.Convex(column_sums=[nan, 2], area=5), fits.members())


SUMS = {"row_sums": [0.4, 2.2, nan, 1.6], "column_sums": [1.1, 2.5, 1.9, -0.2], "tolerance": 1}
NEAR = cm.Convex(**SUMS, top_first=True)
MIDDLE, EDGE = (np.arange(16).reshape(4, 4) == cell for cell in (5, 4))


@pytest.mark.parametrize(
    ("condition", "test"),
    [
        ({"width": 3}, lambda rows: oracle.width_of(rows) == 3),
        ({"height": 2}, lambda rows: len(rows) == 2),
        ({"perimeter": 12}, lambda rows: oracle.width_of(rows) + len(rows) == 6),
        ({"area": 5}, lambda rows: sum(lengths(rows)) == 5),
        ({"area": 50}, lambda rows: False),
        ({"height": 9}, lambda rows: False),
        ({"bends": 8}, lambda rows: oracle.measures_of(rows)["bends"] == 8),
        ({"is_stack": True}, lambda rows: oracle.is_of_kind("stack", rows)),
    ],
)
def test_known_cells_and_other_conditions_come_in_any_order(condition, test):
    rng, fits = np.random.default_rng(6), placed(4, 4).near(**SUMS).such_that(test)
    check(NEAR.where(**condition), fits, rng)
    for members in (
        NEAR.where(**condition).where(inside=MIDDLE),
        NEAR.where(inside=MIDDLE).where(**condition),
    ):
        check(members, fits.knowing(inside=MIDDLE), rng)


def test_known_cells_keep_the_order_of_an_area_and_only_filter_classes():
    box, cell = cm.Convex(width=4, height=4, area=9), (1, 2)
    for members in box, cm.Convex(width=4, height=4).up_to_symmetry():
        expected = [p for p in members if cell in p.cells()]
        assert list(members.where(inside=MIDDLE)) == expected
        assert np.array_equal(members.where(inside=MIDDLE).certain(), np.all(expected, axis=0))


def whole_sets():
    yield NEAR, placed(4, 4).near(**SUMS).members()
    yield NEAR.where(outside=EDGE), placed(4, 4).near(**SUMS).knowing(outside=EDGE).members()
    box = [rows for rows in oracle.in_box("convex", 3, 3) if (1, 0) not in oracle.cells_of(rows)]
    yield cm.Convex(width=3, height=3).where(outside=np.arange(9).reshape(3, 3) == 7), box
    by_area = oracle.with_area("convex", 8)
    yield cm.Convex(row_sums=[2, 3, 2, 1]), [x for x in by_area if lengths(x) == (2, 3, 2, 1)]
    tall = [x for x in by_area if lengths(columns_of(x)) == (2, 2, 3, 1) and len(x) == 4]
    yield cm.Convex(column_sums=[2, 2, 3, 1], height=4), sorted(tall, key=columns_of)


@pytest.mark.parametrize("index", range(5))
def test_the_whole_protocol(index):
    members, expected = list(whole_sets())[index]
    assert len(expected) > 10
    conformance.check_all(members, expected)


def test_the_uniformity_test_notices_a_bias(monkeypatch):
    members, expected = list(whole_sets())[3]
    start = RankKernel.__init__

    def biased(self, pick, _):
        count = len(expected)
        start(self, pick, lambda rng, n: rng.integers(count * 3 // 2, size=n) % count)

    monkeypatch.setattr(RankKernel, "__init__", biased)
    with pytest.raises(AssertionError, match="not uniform"):
        conformance.check_samples(members, expected)
