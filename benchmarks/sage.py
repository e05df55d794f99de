"""Against SageMath's random parallelogram polyominoes and partitions. Needs the group `sage`."""

import importlib.util
from collections.abc import Iterator

import numpy as np

import convomino as cm
from benchmarks.measure import Row, race


def rows() -> Iterator[Row]:
    if not importlib.util.find_spec("passagemath_combinat"):
        print("| beside SageMath | skipped | | it needs SageMath: `pip install --group sage` |")
        return
    import passagemath_combinat  # noqa: F401  (sets Sage up)
    from sage.combinat.dyck_word import DyckWords
    from sage.combinat.parallelogram_polyomino import ParallelogramPolyomino
    from sage.combinat.partition import Partitions

    def sage(s, n):
        words = DyckWords(s - 1)
        return lambda: [
            ParallelogramPolyomino.from_dyck_word(words.random_element()) for _ in range(n)
        ]

    def row(work, ours, theirs, target):
        note = f"{ours * 1e6:.1f} against {theirs * 1e6:.0f} microseconds a shape"
        return Row(f"{work}, speed-up", theirs / ours, "x", at_least=target, note=note)

    family = cm.Parallelogram(semiperimeter=1000)
    ours, theirs = race(lambda: family.sample(20_000), sage(1000, 50))
    yield row("parallelogram, semiperimeter 1000", ours / 20_000, theirs / 50, 100)

    family, rng = cm.Parallelogram(semiperimeter=18), np.random.default_rng()
    ours, theirs = race(lambda: [family.random(rng=rng) for _ in range(2000)], sage(18, 2000))
    yield row("one `random(rng=generator)`, semiperimeter 18", ours / 2000, theirs / 2000, 2)

    family, partitions = cm.Ferrers(area=10**4), Partitions(10**4)
    ours, theirs = race(
        lambda: [family.random(rng=rng) for _ in range(500)],
        lambda: [partitions.random_element() for _ in range(5)],
    )
    yield row("one `random(rng=generator)`, `Ferrers` of area 10^4", ours / 500, theirs / 5, 500)
