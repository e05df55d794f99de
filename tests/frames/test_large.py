"""Frames that brute force cannot reach, against a known shape, formulas and symmetry."""

import pickle
from itertools import pairwise
from math import nan, prod

import numpy as np
import pytest
from sums.tomograph import diamond

import convomino as cm

import oracle


@pytest.mark.parametrize("kind", oracle.KINDS)
@pytest.mark.parametrize("tolerance", [0.6, 1, 3])
def test_with_noise_within_the_tolerance_the_true_shape_is_a_member(kind, tolerance):
    rng, family = np.random.default_rng(1), getattr(cm, kind.capitalize())
    for shape in family(width=100, height=90).sample(4, rng=1):
        mask = np.pad(shape.to_array(), ((3, 0), (2, 6)))
        exact = np.append(mask.sum(axis=1), mask.sum(axis=0))
        noisy = exact + rng.uniform(-tolerance, tolerance, len(exact))
        noisy[rng.random(len(exact)) < 0.05] = nan
        rows, columns = np.split(noisy, [len(mask)])
        near = family(row_sums=rows, column_sums=columns, tolerance=tolerance, top_first=True)
        first = near.place(next(iter(near)))
        assert shape in near
        assert np.nanmax(abs(np.append(first.sum(axis=1), first.sum(axis=0)) - noisy)) <= tolerance
        assert list(iter(near.where(inside=mask, outside=~mask))) == [shape]
    assert (near.certain() <= mask & first).all()
    assert (near.possible() >= mask | first).all()


def test_certain_and_possible_cells_of_more_solutions_than_can_be_listed():
    for k in 50, 6:
        rows, columns = diamond(k)
        members = cm.Convex(row_sums=rows, column_sums=columns)
        certain, possible = members.certain(), members.possible()
        # Each of the k - 1 free choices moves two cells.
        assert sum(rows) - certain.sum() == possible.sum() - sum(rows) == 2 * (k - 1)
    assert np.array_equal(certain, np.all(list(members), axis=0))
    assert np.array_equal(possible, np.any(list(members), axis=0))


@pytest.mark.parametrize("cell", [(0, 0), (5, 30), (31, 31)])
def test_a_known_cell_cuts_a_box_of_64_in_two(cell):
    box, known = cm.Convex(width=64, height=64), np.zeros((64, 64), dtype=bool)
    known[cell] = True
    inside, outside = box.where(inside=known), box.where(outside=known)
    assert inside.count() + outside.count() == box.count()
    assert outside.count() == box.where(outside=known.T[::-1]).count()
    for shape in outside.sample(5, rng=1):
        assert not shape.to_array()[cell]
        assert outside.unrank(outside.rank(shape)) == shape


def test_known_cells_narrow_the_listing_of_a_box_that_is_too_large_for_tables():
    box, diagonal = cm.Convex(width=300, height=300), np.eye(300, dtype=bool)
    assert next(iter(box.where(inside=diagonal))).to_array()[diagonal].all()
    assert np.array_equal(box.where(inside=diagonal).certain(), diagonal)
    assert not box.where(outside=diagonal)


def test_one_projection_of_200_lines():
    shape = cm.Convex(width=200, height=200).random(rng=1)
    rows, columns = cm.Convex(row_sums=shape.row_sums), cm.Convex(column_sums=shape.row_sums[::-1])
    assert rows.count() == columns.count() > 2**200
    assert rows.unrank(rows.rank(shape)) == shape
    sample = columns.sample(200, rng=1)
    assert (sample.column_sums == shape.row_sums[::-1]).all()
    assert {4 * columns.rank(p) // columns.count() for p in sample} == {0, 1, 2, 3}
    # In a parallelogram, a row may overlap the one below by any length that both have.
    overlaps = prod(map(min, pairwise(shape.row_sums)))
    assert cm.Parallelogram(row_sums=shape.row_sums).count() == overlaps


def test_long_columns_are_listed_a_few_shapes_at_a_time():
    assert len(next(cm.Convex(column_sums=[10**5] * 3).listing()).left) < 2**20


def test_a_wide_frame_with_nothing_known_starts_at_once():
    anything = cm.Convex(row_sums=[nan] * 300, column_sums=[nan] * 300)
    assert [p.height for batch in anything.listing(0, 200) for p in batch] == list(range(1, 201))


def test_a_pickle_keeps_margins_unknown_sums_and_known_cells():
    corner = np.arange(12).reshape(3, 4) == 1
    for rows in [0, 2, 2], [nan, 2, 2]:
        members = cm.Convex(row_sums=rows, column_sums=[0, 1, 2, 1]).where(inside=corner)
        copy = pickle.loads(pickle.dumps(members))
        assert copy == members
        assert np.array_equal(copy.possible(), members.possible())
