"""Pictures: the time and the bytes for one huge shape, and the time for sheets."""

from collections.abc import Iterator
from functools import partial

import convomino as cm
from benchmarks.measure import Row, best
from convomino import draw

FORMATS = {"SVG": draw.svg, "PNG": draw.png, "TikZ": draw.tikz}


def rows() -> Iterator[Row]:
    huge = cm.Convex(width=10**6, height=10**6).random(rng=1)
    for name, write in FORMATS.items():
        work = f"a 10^6 x 10^6 shape as {name}"
        yield Row(work, best(partial(write, huge)), "s", at_most=1)
        yield Row(f"{work}, size", len(write(huge)) / 1000, "kB", at_most=1000)
    batch = cm.Convex(width=10, height=8).sample(10**6, rng=1)
    for name, write in FORMATS.items():
        seconds = best(partial(write, batch[:1000]))
        yield Row(f"a sheet of 1000 shapes of 10 x 8 as {name}", seconds, "s")
    yield Row("the notebook picture of 10^6 shapes", 1000 * best(batch._repr_svg_), "ms")
