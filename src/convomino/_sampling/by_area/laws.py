"""The chances of each step of the chain in chain.pyx, as exact fractions.

A *law* gives a chance to each of the values 0, 1, 2, ... They may add up to less than 1, and what
is left over starts the shape again. docs/methods/large-areas.md defines q, g, d and c.
"""

import functools
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, count, islice, repeat
from typing import Any, TypeAlias

import numpy as np
from gmpy2 import mpq

from convomino._shapes.rows import Int64s

Chance: TypeAlias = Any  # a gmpy2.mpq

Q = mpq(121896094727117, 2**48)  # just below where the sum of q^area over the shapes diverges
BASE, CAP, LAST, FIRST, SINGLE, OVERLAP, LENGTH, JOIN = range(8)  # chain.pyx has the same
LEFT_OVER = -1
WORD_BITS = 32
LENGTHS = 24  # thresholds cover the rows below this length: all but about one in 10^8


@functools.cache
def g(k: int) -> Chance:
    return g(k - 1) + d(k) if k else mpq(0)


@functools.cache
def d(k: int) -> Chance:
    return d(k - 1) - Q ** (k - 1) * g(k - 1) if k > 1 else mpq(1)


@functools.cache
def c(k: int) -> Chance:
    return (2 * c(k - 1) - c(k - 2)) / (1 - Q**k) if k > 0 else mpq(1)


def _ways(length: int, base: int) -> int:
    """The places for a cap on a row, where it must leave one end cell free."""
    return max(length - base, 0) if base else 1


def law(step: int, k: int) -> tuple[Iterable[Chance], Chance]:
    """The chances after a row or base of length k, and a *scale*.

    A law that goes on for ever has chances of at most scale j^2 q^j. Any other has the scale 0.
    A join to the last row, of length b, is the step `JOIN + b`.
    """
    if step == BASE:
        return (Q**r * c(r) / 4 for r in count()), 1
    if step == CAP:
        return [((k - j + 1) * Q**j * c(j) if j else 1) / c(k) for j in range(k + 1)], 0
    if step == LAST:
        return chain([0], (_ways(b, k) * b * Q**b / 3 / g(b) for b in count(1))), 1
    if step == FIRST:
        return (_ways(a, k) * Q**a / 3 * g(a) for a in count()), 1
    if step == SINGLE:
        return [g(k) / 3], 0
    if step == OVERLAP:
        return [0, *(d(i) / g(k) for i in range(1, k + 1))], 0
    if step == LENGTH:
        return chain(repeat(0, k), (Q**j * g(j) / d(k) for j in count(k))), 1 / d(k)
    b = step - JOIN
    return [min(k, b) * g(b) / (b * g(k)) if k and b else 0], 0


def _beyond(value: int) -> Chance:
    """The sum of j^2 q^j over all j past the value."""
    n, p = value + 1, 1 / (1 - Q)
    return Q**n * p * (n * n + 2 * n * Q * p + Q * (1 + Q) * p * p)


def decide(step: int, k: int, word: int, draw_word: Callable[[], int]) -> int:
    """The value for a uniform number in [0, 1) that starts with the bits of `word`.

    Further bits are drawn only as far as they matter.
    """
    chances, scale = law(step, k)
    width = mpq(1, 2**WORD_BITS)
    low = word * width
    for value, total in enumerate(accumulate(chances)):
        while low < total < low + width:
            width /= 2**WORD_BITS
            low += draw_word() % 2**WORD_BITS * width
        if low < total:
            return value
        if scale and low >= total + scale * _beyond(value):
            break
    return LEFT_OVER


@functools.cache
def thresholds(lengths: int = LENGTHS) -> Int64s:
    """For each step and length, the running totals of the law as words, rounded down.

    One more entry is past all the chances of longer rows too.
    """
    beyond = _beyond(lengths - 1)

    def totals(step: int, k: int) -> Iterator[int]:
        chances, scale = law(step, k)
        sums = list(accumulate(islice(chain(chances, repeat(0)), lengths)))
        for total in map(mpq, [*sums, sums[-1] + scale * beyond]):
            yield min(int((total.numerator << WORD_BITS) // total.denominator), 2**WORD_BITS)

    table = [[list(totals(step, k)) for k in range(lengths)] for step in range(JOIN + lengths)]
    return np.array(table, np.int64)
