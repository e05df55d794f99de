"""Weighted samples and means."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

import convomino as cm
from benchmarks.area import FAMILIES, fresh
from benchmarks.measure import Row, best

BOTH = "weighted(area=1.001, bends=0.9)"


def rows() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for kind in FAMILIES:
        yield from fresh(f"{kind.__name__}(semiperimeter=1000).{BOTH}.random()", 0.5)
        weighted = kind(semiperimeter=1000).weighted(area=1.001, bends=0.9)
        seconds = best(lambda weighted=weighted: [weighted.random(rng=rng) for _ in range(500)])
        yield Row("each later `random`", 2 * seconds, "ms", 0.5)
        yield Row("each shape of a `sample`", best(partial(weighted.sample, 5000)) / 5, "ms", 0.5)
        yield from fresh(f"{kind.__name__}(semiperimeter=10_000).{BOTH}.sample(800)", None, 500)
    for call in (
        f"Convex(semiperimeter=1000).{BOTH}.mean()",
        f"Convex(semiperimeter=10_000).{BOTH}.mean()",
        f"Convex(width=300, height=300).{BOTH}.sample(10_000)",
        f"Convex(width=300, height=300).{BOTH}.mean()",
        "Convex(area=2000).weighted(perimeter=0.9, bends=0.9).sample(10_000)",
        "Convex(area=2000).weighted(perimeter=0.9, bends=0.9).mean('bends')",
    ):
        yield from fresh(call)

    for family in cm.Convex(semiperimeter=10_000), cm.Convex(width=300, height=300):
        level = family.weighted(area=1)
        errors = level.mean() / family.mean(), level.variance() / family.variance()
        errors += (level.log_partition_function() / math.log(family.count()),)
        work = f"relative error of the mean, variance and log Z of `{level!r}`"
        yield Row(work, max(abs(x - 1) for x in errors), "", 1e-10)
