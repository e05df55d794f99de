import numpy as np
import pytest

import convomino as cm

FAMILY = cm.Directed(width=4, height=3)


@pytest.mark.parametrize(
    ("size", "error", "message"),
    [
        ({}, ValueError, "size is missing"),
        ({"width": 3}, ValueError, "height is missing"),
        ({"height": 3}, ValueError, "width is missing"),
        ({"width": 0, "height": 3}, ValueError, "width must be at least 1"),
        ({"width": 3, "height": -(10**5000)}, ValueError, "height must be at least 1"),
        ({"width": 3.0, "height": 3}, TypeError, "width must be an integer"),
        ({"area": True}, TypeError, "area must be an integer"),
        ({"area": np.True_}, TypeError, "area must be an integer"),
        ({"area": "3"}, TypeError, "area must be an integer"),
        ({"perimeter": 9}, ValueError, "perimeters are even; did you mean semiperimeter=9"),
        ({"perimeter": 2}, ValueError, "perimeter must be at least 4"),
        ({"semiperimeter": 1}, ValueError, "semiperimeter must be at least 2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_sizes(size, error, message):
    with pytest.raises(error, match=message):
        cm.Convex(**size)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: cm.Convex(4, 3), TypeError, r"^Convex\(\) got too many .* width=, height="),
        (lambda: cm.Stack(size=4), TypeError, r"^Stack\(\) .*'size'; its keywords are width="),
        (lambda: cm.lattice.Paths(4, 3), TypeError, r"^Paths\(\) .* width=, height=$"),
        (lambda: cm.lattice.SWalks(4, 3), TypeError, r"^SWalks\(\) .* width=, height="),
        (lambda: FAMILY.sample(5, 1), TypeError, r"^Directed.sample\(\) .* rng=, workers=$"),
        (lambda: FAMILY.random(1), TypeError, r"^Directed.random\(\) .* rng=$"),
        (lambda: FAMILY.sample(-1), ValueError, "n must be at least 0"),
        (lambda: FAMILY.stream(1e3), TypeError, "n must be an integer"),
        (lambda: FAMILY.stream(1, workers=0), ValueError, "workers"),
        (lambda: FAMILY.sample(1, workers=-(10**6)), ValueError, "workers"),
        (lambda: FAMILY.random(rng=-1), ValueError, "rng"),
        (lambda: FAMILY.random(rng=0.5), TypeError, "rng"),
        (lambda: FAMILY.statistics(0), ValueError, "n must be at least 1"),
        (lambda: FAMILY.statistics(1, executor=2), TypeError, "distributed.Client"),
        (lambda: FAMILY.unrank(100), IndexError, "from 0 to 99"),
        (lambda: FAMILY.unrank(-1), IndexError, "from 0 to 99"),
        (lambda: FAMILY.unrank(10**5000), IndexError, "from 0 to 99"),
        (lambda: FAMILY.listing(101), IndexError, "from 0 to 99"),
        (lambda: FAMILY.listing(-1), IndexError, "from 0 to 99"),
        (lambda: FAMILY.listing(0, -1), ValueError, "stop"),
        (lambda: FAMILY.rank([(0, 4)]), TypeError, "Polyomino"),
        (lambda: FAMILY.rank(cm.Polyomino([(0, 4)])), ValueError, "height is 1, not 3"),
        (lambda: FAMILY.rank(cm.Polyomino([(1, 4), (1, 4), (0, 2)])), ValueError, "SW corner"),
        (lambda: FAMILY.sample(10**15), cm.LimitError, "stream"),
        (lambda: cm.Convex(width=10**18, height=3).random(), cm.LimitError, "semiperimeter"),
        (lambda: cm.Convex(width=3, height=10**9).stream(1), cm.LimitError, "swap"),
        (lambda: cm.Convex(perimeter=10**9).random(), cm.LimitError, "rows"),
        (lambda: cm.Convex(area=4 * 10**8 + 1).random(), cm.LimitError, "area"),
        (lambda: cm.Convex(semiperimeter=20_001).unrank(0), cm.LimitError, "ranks"),
        (lambda: cm.Convex(semiperimeter=10**7).listing(1), cm.LimitError, "ranks"),
        (lambda: cm.Convex(width=2**31, height=1).listing(), cm.LimitError, "width"),
        (lambda: iter(cm.Convex(area=10**30)), cm.LimitError, "rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments_are_refused_at_the_call(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_any_integer_type_is_a_seed():
    class Integer:
        def __index__(self):
            return 7

    assert (
        FAMILY.sample(9, rng=Integer())
        == FAMILY.sample(9, rng=np.uint8(7))
        == FAMILY.sample(9, rng=7)
    )
    assert FAMILY.sample(9, rng=np.array([1, 2])) == FAMILY.sample(9, rng=[1, 2])
