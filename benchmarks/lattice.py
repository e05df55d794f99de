"""The directed bijections take linear time, and the moments of intersections are quick."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

from benchmarks.measure import Row, best, race
from convomino import lattice

STEPS = (10**4, 10**5, 10**6)


def pairs(steps: int, method: str) -> dict[str, tuple[str, str]]:
    half = steps // 2
    paths = lattice.Paths(width=half, height=half)
    # Each crossover spreads the ends of the paths, and those of a hook are the farthest apart.
    hook = lattice.directed_from_disjoint_paths("N" * steps, "E" * steps)
    return {
        "random pair": (paths.random(rng=1), paths.random(rng=2)),
        "most common points": ("EN" * half, "NE" * half),
        "most crossovers": lattice.directed_to_paths(hook, method=method),
    }


def repeated(call: Callable[[], object], times: int) -> Callable[[], object]:
    return lambda: [call() for _ in range(times)]


def scaling(work: str, calls: Sequence[Callable[[], object]]) -> Row:
    """The worst growth of the time from one length to the next, ten times as long."""
    # Shorter calls are repeated, so that every timing is as long and as open to disturbance.
    runs = [STEPS[-1] // steps for steps in STEPS]
    totals = race(*map(repeated, calls, runs), repeat=3)
    times = [total / n for total, n in zip(totals, runs, strict=True)]
    growth = max(longer / shorter for shorter, longer in pairwise(times))
    note = f"10^4 to 10^6 steps, the last in {times[-1]:.2f} s"
    return Row(f"{work}: time for 10x the length", growth, "x", at_most=15, note=note)


def rows() -> Iterator[Row]:
    for method in "untangle", "motzkin":
        by_length = [pairs(steps, method) for steps in STEPS]
        for name in by_length[0]:
            forth = [
                partial(lattice.directed_from_paths, *each[name], method=method)
                for each in by_length
            ]
            back = [partial(lattice.directed_to_paths, call(), method=method) for call in forth]
            yield scaling(f"{method}, {name}, to polyomino", forth)
            yield scaling(f"{method}, {name}, back to paths", back)

    large = lattice.Intersections(width=10**5, height=10**5)  # it caches nothing
    small = lattice.Intersections(width=200, height=200)
    for work, call in {
        "mean of common points, 10^5 x 10^5": lambda: large.mean,
        "variance of common points, 10^5 x 10^5": lambda: large.variance,
        "distribution of common points, 200 x 200": small.distribution,
    }.items():
        yield Row(work, best(call), "s", at_most=2)

    for method in "hlm", "paper", "recycle", "lossless":
        sampler, draws = lattice.PerimeterSampler(perimeter=60, method=method, rng=1), 2000
        for _ in range(draws):
            sampler.draw()
        note = f"{sampler.attempts / draws:.2f} attempts a shape"
        work = f"study sampler {method}, perimeter 60: random bits an attempt"
        yield Row(work, sampler.bits / sampler.attempts, "bits", note=note)
