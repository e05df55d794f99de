from math import comb

from lattice.definitions import boxes

from convomino import lattice

import published


def c(n, k):
    return comb(n, k) if 0 <= k <= n else 0


def test_the_series_equal_the_closed_forms():
    walks, crossing, directed = {}, {}, {}
    for w, h in boxes(40):
        s = w + h
        walks[w, h] = c(2 * s - 4, 2 * w - 2) + (2 * s - 5) * c(2 * s - 6, 2 * w - 3) // 2
        crossing[w, h] = 2 * (s - 3) * c(s - 2, w - 1) * c(s - 4, w - 2)
        directed[w, h] = c(s - 2, w - 1) ** 2
    assert lattice.directed_series(semiperimeter=40) == directed
    assert lattice.convex_series_terms(semiperimeter=40) == (walks, crossing)
    convex = lattice.convex_series(semiperimeter=40)
    assert convex == {box: walks[box] - crossing[box] for box in walks}
    for (w, h), count in convex.items():
        s0, s1, s2, s3, s4 = lattice.guo_zeng_terms(width=w, height=h)
        assert s0 + s1 + s2 - s3 - s4 == count


def test_the_series_run_in_the_order_of_the_oeis():
    assert list(lattice.convex_series(semiperimeter=11).values()) == published.A324009
    assert list(lattice.directed_series(semiperimeter=12).values()) == published.A008459
    assert lattice.convex_series(semiperimeter=2) == {(1, 1): 1}
