"""Samples of a large area, alone or with a large box or perimeter."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.area import FAMILIES, fresh
from benchmarks.measure import Row, best

SHAPES = 5  # of each area with a second size. The time for one has a geometric law.


def area_alone() -> Iterator[Row]:
    for kind in FAMILIES:
        for ending in "", ".up_to_symmetry()":
            yield from fresh(f"{kind.__name__}(area=2000){ending}.random(rng=1)", 1, 200)
        for members in kind(area=10**6), kind(area=10**6).up_to_symmetry():
            seconds = best(partial(members.sample, 50, rng=1))
            yield Row(f"each shape of `{members!r}`", 1000 * seconds / 50, "ms", 50)
        yield from fresh(f"{kind.__name__}(area=10**8).random(rng=1)")
    yield from fresh("Convex(area=10**8).up_to_symmetry().random(rng=1)")


def areas(least, greatest):
    """The least, the greatest, and twenty between: half of them close to the ends."""
    span = greatest - least
    near = np.geomspace(10, span / 15, 5).astype(int)
    evenly = np.linspace(0, span, 12).astype(int)
    return sorted((least + np.concatenate([near, evenly, span - near])).tolist())


def with_a_second_size() -> Iterator[Row]:
    for kind in FAMILIES:
        for size, least, greatest in (
            ({"semiperimeter": 1000}, 999, 500**2),
            ({"width": 200, "height": 200}, 399, 200**2),
        ):
            firsts, means = {}, {}
            for area in areas(least, greatest):
                family, start = kind(**size, area=area), time.perf_counter()
                family.random(rng=1)
                firsts[area] = time.perf_counter() - start
                means[area] = best(partial(family.sample, SHAPES, rng=2), repeat=1) / SHAPES
            for what, times in ("the first shape", firsts), ("each later one", means):
                area = max(times, key=times.get)
                work = f"`{kind(**size)!r}`, slowest of {len(times)} areas: {what}"
                note = f"at area {area}; the median is {np.median([*times.values()]):.2g} s"
                yield Row(work, times[area], "s", 3, note=note)


def rows() -> Iterator[Row]:
    yield from area_alone()
    yield from with_a_second_size()
