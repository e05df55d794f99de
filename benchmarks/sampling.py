"""Sampling on one thread, against NumPy filling as many int32 with bounded random integers."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import convomino as cm
from benchmarks.measure import Row, race
from convomino._sampling import kernel
from convomino._sampling.kernel import portable
from convomino._sampling.sampler import Sampler, on_huge_pages

ROWS = 16_000_000  # in each sample: 128 MB, far more than the caches hold
TARGETS = {
    (4, 4): 1.5,
    (10, 8): 1.0,
    (16, 16): 1.0,
    (1000, 10): 3.0,
    (1000, 100): 1.0,
    (100, 1000): 0.42,
    (100, 100): 0.42,
    (1000, 1000): 0.42,
    (10**6, 10**6): 0.42,
}


def noise(width, values):
    fastest = np.random.Generator(np.random.SFC64())
    return fastest.integers(0, width, size=values, dtype=np.int32)


def floor(words, values):
    """The least that any sampler does: draw as many bits as the count has, and write the result."""
    return np.random.SFC64().random_raw(words), on_huge_pages(values, np.int32).fill(1)


def timed(family, n, baseline):
    """The time of `sample(n)` over the baseline's, and a note with the floor."""
    values = 2 * len(family.sample(n).left)
    words = n * family.count().bit_length() // 64
    ours, theirs, least = race(partial(family.sample, n), baseline, partial(floor, words, values))
    return ours / theirs, f"floor {least / theirs:.2f}x; {ours / values * 1e9:.2f} ns a value"


def against_numpy() -> Iterator[Row]:
    for (w, h), target in TARGETS.items():
        n = ROWS // h
        ratio, note = timed(cm.Convex(width=w, height=h), n, partial(noise, w, 2 * n * h))
        yield Row(f"convex {w} x {h}, against `integers`", ratio, "x", target, note=note)


def against_convex() -> Iterator[Row]:
    """The other families in a box, and all of them by perimeter."""
    others = cm.Directed, cm.Parallelogram, cm.Stack, cm.Ferrers
    for kind in (cm.Stack, cm.Ferrers):
        family, n = kind(width=10, height=8), ROWS // 8
        ratio, note = timed(family, n, partial(cm.Convex(width=10, height=8).sample, n))
        yield Row(f"`{family!r}`, against convex", ratio, "x", 2, note=note)
    for s in (200, 2000):
        n, square = 2 * ROWS // s, {"width": s // 2, "height": s // 2}
        families = [kind(**square) for kind in others]
        families += [kind(semiperimeter=s) for kind in (cm.Convex, *others)]
        for family in families:
            ratio, note = timed(family, n, partial(cm.Convex(**square).sample, n))
            yield Row(f"`{family!r}`, against the convex square", ratio, "x", 2, note=note)
    for kind in (cm.Stack, cm.Ferrers):
        family, n = kind(semiperimeter=2000), ROWS // 1000
        ratio, note = timed(family, n, partial(cm.Convex(semiperimeter=2000).sample, n))
        yield Row(f"`{family!r}`, against convex", ratio, "x", 2, note=note)


def portable_against_avx2() -> Iterator[Row]:
    if kernel.Kernel is portable.Kernel:
        return
    for w, h in (10, 8), (100, 100), (1000, 100), (100, 1000), (1000, 1000):
        target = 1.4 if h >= 100 else None
        block_size = cm.Convex(width=w, height=h)._engine.block_size
        samplers = [
            Sampler(build.Kernel(0, w + h, h), h, h, h, block_size) for build in (portable, kernel)
        ]
        slow, fast = race(*(partial(x.sample, ROWS // h, None, 1) for x in samplers), repeat=15)
        yield Row(f"the portable kernel at {w} x {h}, against AVX2", slow / fast, "x", target)


def statistics_against_sample() -> Iterator[Row]:
    for size, n in (
        ({"width": 10, "height": 8}, ROWS // 8),
        ({"width": 100, "height": 100}, ROWS // 100),
        ({"width": 1000, "height": 1000}, ROWS // 1000),
        ({"semiperimeter": 200}, ROWS // 100),
    ):
        family = cm.Convex(**size)
        ours, sampling = race(partial(family.statistics, n), partial(family.sample, n))
        yield Row(f"`statistics` of `{family!r}`, against `sample`", ours / sampling, "x", 2)


def rows() -> Iterator[Row]:
    yield from against_numpy()
    yield from against_convex()
    yield from portable_against_avx2()
    yield from statistics_against_sample()
