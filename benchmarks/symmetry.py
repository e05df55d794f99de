"""Counting, listing and sampling up to symmetry."""

from collections.abc import Iterator

import convomino as cm
from benchmarks.measure import Row, best, race
from benchmarks.series import afresh


def rows() -> Iterator[Row]:
    for work, size, at_most in (
        ("10^5 x 10^5", {"width": 10**5, "height": 10**5}, 2),
        ("semiperimeter 5000", {"semiperimeter": 5000}, 10),
    ):
        seconds = best(lambda size=size: cm.Convex(**size).up_to_symmetry().count())
        yield Row(f"`count` of classes, {work}", seconds, "s", at_most)
    seconds, _ = afresh("[cm.Convex(area=a).up_to_symmetry().count() for a in range(1000, 0, -1)]")
    yield Row("the table of classes by area up to 1000, whole process", seconds, "s", 30)

    classes = cm.Convex(width=8, height=8).up_to_symmetry()
    seconds = best(lambda: sum(map(len, classes.listing())))
    yield Row("`listing` of classes, 8 x 8", classes.count() / seconds / 1e6, "million/s", None, 2)
    _, megabytes = afresh("sum(map(len, cm.Convex(width=8, height=8).up_to_symmetry().listing()))")
    yield Row("the same, peak memory", megabytes, "MB")

    family, n = cm.Convex(width=100, height=100), 10**5
    classes = family.up_to_symmetry()
    ours, plain = race(lambda: classes.sample(n, rng=1), lambda: family.sample(n, rng=1))
    work = "`sample` of classes at 100 x 100, against that of members"
    yield Row(work, ours / plain, "x", 4, note=f"{ours / n * 1e6:.1f} µs each")
