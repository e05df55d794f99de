import math
from collections import Counter
from itertools import product
from unittest import mock

import pytest
from lattice.definitions import s_walks

from convomino import lattice
from convomino.lattice import PerimeterSampler, _samplers

import oracle
from uniformity import assert_uniform

METHODS = ["hlm", "paper", "recycle", "lossless"]


def inputs(sampler):
    words = list(map("".join, product("HV", repeat=sampler.letters)))
    return [(word, q) for q in range(1, sampler.numbers + 1) for word in words]


@pytest.mark.parametrize("s", range(4, 9))
@pytest.mark.parametrize(
    ("method", "times"), [("hlm", 1), ("paper", 2), ("recycle", 2), ("lossless", 1)]
)
def test_all_inputs_reach_every_walk_equally_often(s, method, times):
    sampler = PerimeterSampler(semiperimeter=s, method=method)
    walks = [sampler.decode(*each) for each in inputs(sampler)]
    reached = Counter(walk.steps for walk in walks if walk)
    assert reached == {walk.steps: times for w in range(1, s) for walk in s_walks(w, s - w)}
    assert walks.count(None) == (4 ** (s - 4) * (2 * s - 3) if method == "hlm" else 0)


@pytest.mark.parametrize("s", range(4, 8))
def test_the_recycled_bit_is_fair_whatever_the_walk(s):
    sampler = PerimeterSampler(semiperimeter=s, method="recycle")
    outcomes = Counter(sampler._decode(*each) for each in inputs(sampler))
    assert outcomes == dict.fromkeys(product(lattice.SWalks(semiperimeter=s), "HV"), 1)


def test_unrank_is_the_lossless_map():
    sampler = PerimeterSampler(semiperimeter=7)
    assert [sampler.decode(*each) for each in inputs(sampler)] == list(lattice.SWalks(perimeter=14))


@pytest.mark.parametrize("method", METHODS)
def test_draws_are_uniform_and_independent(method):
    sampler = PerimeterSampler(semiperimeter=5, method=method, rng=3)
    shapes = oracle.with_semiperimeter("convex", 5)
    assert_uniform((sampler.draw().rows for _ in range(600)), shapes)
    sampler = PerimeterSampler(semiperimeter=4, method=method, rng=4)
    shapes = oracle.with_semiperimeter("convex", 4)
    draws = ((sampler.draw().rows, sampler.draw().rows) for _ in range(600))
    assert_uniform(draws, list(product(shapes, shapes)))


@pytest.mark.parametrize(
    ("method", "letters", "numbers"),
    [("hlm", 14, 10), ("paper", 13, 23), ("recycle", 12, 23), ("lossless", 12, 23)],
)
def test_attempts_and_bits_are_counted(method, letters, numbers):
    sampler, draws = PerimeterSampler(perimeter=20, method=method, rng=1), 1000
    with mock.patch.object(_samplers, "below", wraps=_samplers.below) as source:
        shapes = [sampler.draw() for _ in range(draws)]
    assert 2**sampler.bits == math.prod(call.args[1] for call in source.call_args_list)
    assert 0 < sampler.bits / sampler.attempts - letters - math.log2(numbers) < 2
    success = 46160 / (2**letters * numbers) * (2 if method == "paper" else 1)
    assert draws / sampler.attempts == pytest.approx(success, rel=0.1)
    assert PerimeterSampler(perimeter=20, method=method, rng=1).draw() == shapes[0]


def test_the_lost_bit_starts_the_next_word():
    sampler = PerimeterSampler(semiperimeter=8, method="recycle", rng=2)
    with mock.patch.object(_samplers, "paper_walk", wraps=_samplers.paper_walk) as decode:
        for _ in range(40):
            sampler.draw()
    attempts = [call.args for call in decode.call_args_list]
    assert len(attempts) == sampler.attempts
    lost = [_samplers.paper_walk(*attempt)[1] for attempt in attempts]
    assert [word[0] for _, word, _ in attempts[1:]] == lost[:-1]
