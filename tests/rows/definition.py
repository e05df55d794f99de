"""Small shapes straight from the definition, and an engine's shapes in the same plain form."""

import functools
from collections import defaultdict
from itertools import combinations, islice, pairwise

import numpy as np

from convomino._corners import Corners
from convomino._engines.corners.rows import RowEngine

SW, SE, NW, NE = Corners.SW, Corners.SE, Corners.NW, Corners.NE
FAMILIES = {
    "convex": Corners.NONE,
    "directed": SW,
    "parallelogram": SW | NE,
    "stack": SW | SE,
    "ferrers": SW | SE | NW,
}
GREATEST = 9  # semiperimeter; so every shape of an area up to 8 is here


def in_box(width, height):
    """Rows that overlap, such that no column is left and entered again, and none is missed."""
    intervals = list(combinations(range(width + 1), 2))

    def grow(rows, seen):
        if len(rows) == height:
            if len(seen) == width:
                yield rows
            return
        below = set(range(*rows[-1])) if rows else set()
        for row in intervals:
            cells = set(range(*row))
            if (not rows or cells & below) and not cells & (seen - below):
                yield from grow((*rows, row), seen | cells)

    return grow((), set())


def measures(rows):
    width, height = max(right for _, right in rows), len(rows)
    area = sum(right - left for left, right in rows)
    return {"area": area, "width": width, "height": height, "semiperimeter": width + height}


def corners_of(rows):
    width = measures(rows)["width"]
    (a, b), (c, d) = rows[0], rows[-1]
    return SW * (a == 0) | SE * (b == width) | NW * (c == 0) | NE * (d == width)


def in_order(rows):
    """The key of rank order: the rows, shifted so that the bottom one starts at 0."""
    return [(left - rows[0][0], right - rows[0][0]) for left, right in rows]


@functools.cache
def small_shapes():
    boxes = [(w, h) for w in range(1, GREATEST) for h in range(1, GREATEST + 1 - w)]
    return sorted((rows for box in boxes for rows in in_box(*box)), key=in_order)


@functools.cache
def small_sets(corners):
    """The members in rank order, for each request whose members are all small."""
    sets = defaultdict(list)
    for rows in small_shapes():
        if corners_of(rows) & corners == corners:
            size = measures(rows)
            seconds = [("width", "height"), ("semiperimeter",)]
            seconds += [(), ("width",), ("height",)] if size["area"] < GREATEST else []
            for names in seconds:
                sets[tuple((name, size[name]) for name in ("area", *names))].append(rows)
    return sets


def small_engines(corners):
    return ((RowEngine(corners, **dict(size)), rows) for size, rows in small_sets(corners).items())


def split(left, right, ends):
    rows = list(zip(left[: ends[-1]].tolist(), right[: ends[-1]].tolist(), strict=True))
    return [tuple(rows[a:b]) for a, b in pairwise([0, *ends.tolist()])]


def listed(engine, start=0, most=None, at_once=50):
    def shapes():
        left, right = np.empty((2, at_once + engine.tallest), dtype=np.int32)
        ends = np.empty(at_once, dtype=np.int64)
        for cursor in engine.compiled_cursors(start):
            while not cursor.exhausted:
                yield from split(left, right, ends[: cursor.take(left, right, ends)])

    return list(islice(shapes(), most))


def drawn_arrays(kernel, n, tallest, seed=1):
    left, right = np.empty((2, n * tallest), dtype=np.int32)
    ends = np.empty(n, dtype=np.int64)
    assert kernel.fill(np.random.SFC64(seed), left, right, ends, 0, None) == n
    return left[: ends[-1]], right[: ends[-1]], ends


def drawn(engine, n, kernel=None, seed=1):
    return split(*drawn_arrays(kernel or engine.kernel(), n, engine.tallest, seed))
