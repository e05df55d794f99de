"""The numbers of symmetric shapes, against counts row by row that use none of the formulas."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from math import isqrt

import pytest

import convomino as cm
from convomino._engines.symmetry import burnside, by_area

AREA = 50


def can_follow(below, above):
    """The sides that are then closed, or None. `below` ends with the sides that were closed."""
    (left, right, west, east), (new_left, new_right) = below, above
    if new_left >= right or new_right <= left:
        return None
    if (west and new_left < left) or (east and new_right > right):
        return None
    return west or new_left > left, east or new_right < right


def joins(top, shift):
    """Whether a lower half and its half turn, moved east by `shift`, make a convex shape."""
    _, _, west, east = top
    return not ((west or shift > 0) and east) and not (west and shift < 0)


@cache
def half_turns_within(width, tallest=24):
    """By height, the symmetric shapes that are centred in so many columns."""
    rows = list(combinations(range(width + 1), 2))
    halves, counts = Counter((*row, False, False) for row in rows), Counter()
    following = cache(lambda top: [(*row, *c) for row in rows if (c := can_follow(top, row))])
    for height in range(1, tallest, 2):
        taller = Counter()
        for top, ways in halves.items():
            shift = width - top[0] - top[1]
            counts[height] += ways * (shift == 0 and joins(top, 0))
            counts[height + 1] += ways * (abs(shift) < top[1] - top[0] and joins(top, shift))
            for row in following(top):
                taller[row] += ways
        halves = taller
    return counts


@pytest.mark.parametrize("w", [*range(1, 14), 20, 21])
def test_half_turn_in_a_box(w):
    for h in range(1, 25):
        expected = half_turns_within(w)[h] - half_turns_within(w - 2)[h]
        assert burnside.half_turn(w, h) == burnside.half_turn(h, w) == expected


def rows_by_the_diagonal(gap, length, is_open, longest):
    """The next rows of the half on and east of the diagonal, each as this one is given.

    A row starts `gap` cells east of the diagonal, which moves east by one cell in each row.
    """
    end = gap + length - 1
    for new_gap, new_length in product(range(max(gap, 1)), range(1, longest + 1)):
        new_end = new_gap + new_length
        if new_end >= gap and end > new_gap and (is_open or new_end <= end):
            yield new_gap, new_length, is_open and new_end >= end


@cache
def diagonals_above(columns, gap, length, is_open):
    """The ways to finish, with so many columns from the diagonal to the east side of the box."""
    rows = rows_by_the_diagonal(gap, length, is_open, columns - 1)
    return (gap == 0) + sum(diagonals_above(columns - 1, *r) for r in rows if r[0] + r[1] < columns)


def test_diagonal_in_a_box():
    within = [
        sum(diagonals_above(w, a, b - a, True) for a, b in combinations(range(w + 1), 2))
        for w in range(26)
    ]
    assert [burnside.diagonal(w) for w in range(1, 26)] == [
        within[w] - within[w - 1] for w in range(1, 26)
    ]


@cache
def centred_rows(rows, length, is_open, longest):
    """The ways to put so many centred rows on one of this length."""
    lengths = range(2 - length % 2, (longest if is_open else length) + 1, 2)
    if not rows:
        return 1
    return sum(centred_rows(rows - 1, k, is_open and k >= length, longest) for k in lengths)


def test_mirror_in_a_box():
    def within(w, h):
        return sum(centred_rows(h - 1, k, True, w) for k in range(w, 0, -2))

    for w, h in product(range(1, 25), repeat=2):
        assert burnside.mirror(w, h) == within(w, h) - within(w - 2, h)


@cache
def partitions(cells, rows, longest):
    """Ferrers diagrams with exactly so many rows, none longer than `longest`."""
    if not rows or cells < rows:
        return int(cells == rows == 0)
    return sum(partitions(cells - k, rows - 1, k) for k in range(1, min(longest, cells) + 1))


def pinwheels(w, cut):
    """The ways to cut so many cells from each corner of a square, and leave a cell on each side."""
    return sum(partitions(cut, rows, w - 1 - rows) for rows in range(w))


def test_quarter_turn_in_a_box():
    for w in range(1, 20):
        assert burnside.quarter_turn(w) == sum(pinwheels(w, cut) for cut in range(w * w))


@pytest.mark.parametrize("reflections", [True, False])
def test_a_perimeter_is_the_sum_of_its_lying_boxes(reflections):
    def classes(**size):
        return cm.Convex(**size).up_to_symmetry(reflections=reflections).count()

    for s in [*range(3, 60), 501, 502]:
        boxes = (classes(width=s - h, height=h) for h in range(1, s // 2 + 1))
        assert classes(semiperimeter=s) == sum(boxes)


def half_turns_by_area():
    halves = [Counter({(0, k, False, False): 1}) for k in range(AREA + 1)]  # by their cells
    counts = Counter()
    for cells in range(1, AREA + 1):
        for top, ways in halves[cells].items():
            k = top[1]
            counts[2 * cells - k] += ways * joins(top, 0)
            counts[2 * cells] += ways * sum(joins(top, shift) for shift in range(1 - k, k))
            for new in range(1, AREA - 2 * cells + 1):
                for left in range(1 - new, k):
                    if closed := can_follow(top, (left, left + new)):
                        halves[cells + new][0, new, *closed] += ways
    return [counts[n] for n in range(AREA + 1)]


def diagonals_by_area():
    @cache
    def ways(cells, gap, length, is_open):
        cells -= 2 * length - (gap == 0)
        if cells <= 0:
            return int(cells == gap == 0)
        rows = rows_by_the_diagonal(gap, length, is_open, (cells + 1) // 2)
        return sum(ways(cells, *row) for row in rows)

    rows = list(product(range(AREA // 2 + 1), range(1, AREA // 2 + 2)))
    return [sum(ways(n, *row, True) for row in rows) for n in range(AREA + 1)]


def mirrors_by_area():
    @cache
    def ways(cells, length, is_open):
        lengths = range(2 - length % 2, (cells if is_open else min(cells, length)) + 1, 2)
        return (cells == 0) + sum(ways(cells - k, k, is_open and k >= length) for k in lengths)

    return [sum(ways(n - k, k, True) for k in range(1, n + 1)) for n in range(AREA + 1)]


def quarter_turns_by_area():
    def of_area(n):
        sides = [w for w in range(isqrt(n), (n + 3) // 2) if w * w >= n and (w * w - n) % 4 == 0]
        return sum(pinwheels(w, (w * w - n) // 4) for w in sides)

    return [of_area(n) for n in range(AREA + 1)]


@pytest.mark.parametrize(
    ("series", "row_by_row"),
    [
        (by_area.half_turn, half_turns_by_area),
        (by_area.quarter_turn, quarter_turns_by_area),
        (by_area.mirror, mirrors_by_area),
        (by_area.diagonal, diagonals_by_area),
    ],
)
def test_series_by_area_of_every_length(series, row_by_row):
    expected = row_by_row()
    for n in range(1, AREA + 1):
        assert series(n).terms == expected[: n + 1]


def test_burnside_sums_are_whole_numbers_far_out():
    members = by_area.counts_by_area(0, 300)
    for count, kept in zip(members, by_area._kept(300), strict=True):
        turns = count + kept.half_turn + 2 * kept.quarter_turn
        assert turns % 4 == (turns + 2 * kept.mirror + 2 * kept.diagonal) % 8 == 0
