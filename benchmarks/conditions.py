"""Narrowing a listing by a measure, and sampling by rejection."""

from collections import deque
from collections.abc import Iterator

import convomino as cm
from benchmarks.measure import Row, race

# Each is met by about half of the members, which makes them the hardest to pick out.
HALVES = {
    "area": range(28),
    "bends": range(20),
    "site_perimeter": range(20),
    "south_side": 1,
    "east_side": 1,
    "symmetry": "diagonal",  # this one is rare
    "convexity_degree": range(3),
}


def rows() -> Iterator[Row]:
    family = cm.Convex(width=7, height=7)
    for name, wanted in HALVES.items():
        narrowed = family.where(**{name: wanted})
        plain, ours = race(
            lambda: deque(family.listing(), maxlen=0),
            lambda narrowed=narrowed: deque(narrowed.listing(), maxlen=0),
            repeat=9,
        )
        note = f"{family.count() / ours / 1e6:.0f} million members a second"
        note += f", of which {narrowed.count() / family.count():.0%} are kept"
        work = f"`listing` of 7 x 7 narrowed by {name}, against the plain rate"
        yield Row(work, plain / ours, "x", at_least=0.33, note=note)

    family, n = cm.Convex(width=100, height=100), 10**5
    narrowed = family.where(south_side=range(2, 5))
    ours, plain = race(lambda: narrowed.sample(n, rng=1), lambda: family.sample(n, rng=1))
    attempts = 1 / narrowed.statistics(n, rng=1).acceptance
    work = "an attempt of `sample` by rejection at 100 x 100, against a plain member"
    yield Row(work, ours / plain / attempts, "x", note=f"{float(attempts):.1f} attempts a shape")
