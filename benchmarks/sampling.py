"""Sampling on one thread, against NumPy filling as many int32 with bounded random integers."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import convomino as cm
from benchmarks.measure import Row, race

ROWS = 16_000_000  # in each sample: 128 MB, far more than the caches hold


def noise(width, values):
    return np.random.default_rng().integers(0, width, size=values, dtype=np.int32)


def floor(words, values):
    """The least that any sampler does: draw the bits, and write the result."""
    return np.random.SFC64().random_raw(words), np.full(values, 1, dtype=np.int32)


def timed(family, n, semiperimeter, baseline):
    """The time of `sample(n)` over the baseline's, and a note with the floor."""
    values = 2 * len(family.sample(n).left)
    words = n * 2 * semiperimeter // 64
    ours, theirs, least = race(partial(family.sample, n), baseline, partial(floor, words, values))
    return ours / theirs, f"floor {least / theirs:.2f}x; {ours / values * 1e9:.2f} ns a value"


def rows() -> Iterator[Row]:
    for w, h, target in ((10, 8, 3.0), (100, 100, 1.2), (1000, 1000, 0.6), (10**6, 10**6, 0.8)):
        n = ROWS // h
        ratio, note = timed(cm.Convex(width=w, height=h), n, w + h, partial(noise, w, 2 * n * h))
        yield Row(f"convex {w} x {h}, against `integers`", ratio, "x", target, note=note)

    for s in (200, 2000):
        n, square = 2 * ROWS // s, {"width": s // 2, "height": s // 2}
        others = [cm.Directed(**square), cm.Parallelogram(**square)]
        others += [kind(semiperimeter=s) for kind in (cm.Convex, cm.Directed, cm.Parallelogram)]
        for family in others:
            ratio, note = timed(family, n, s, partial(cm.Convex(**square).sample, n))
            yield Row(f"`{family!r}`, against the convex square", ratio, "x", 2, note=note)

    for size, n in (
        ({"width": 10, "height": 8}, ROWS // 8),
        ({"width": 100, "height": 100}, ROWS // 100),
        ({"width": 1000, "height": 1000}, ROWS // 1000),
        ({"semiperimeter": 200}, ROWS // 100),
    ):
        family = cm.Convex(**size)
        ours, sampling = race(partial(family.statistics, n), partial(family.sample, n))
        yield Row(f"`statistics` of `{family!r}`, against `sample`", ours / sampling, "x", 2)
