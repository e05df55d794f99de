"""The number of common points of two monotone paths. docs/methods/paths.md has the proofs."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise
from operator import mul
from typing import SupportsIndex

import gmpy2

from convomino import _limits
from convomino._integers import integer
from convomino._numbers.binomials import Big, binomial, binomial_digits, check_digits
from convomino._numbers.ratios import ratio
from convomino.lattice._paths import Grid


class Intersections(Grid):
    """The number k of common points of two monotone paths from (0, 0) to (`width`, `height`).

    Sums run over all ordered pairs of paths. The two ends count, so k is at least 2 unless they
    are one point. Section 5 of the paper has the first two moments.

    >>> k = Intersections(width=3, height=2)
    >>> k.count(), k.power_sum(1), k.power_sum(2)
    (100, 396, 1704)
    >>> k.mean, k.variance
    (Fraction(99, 25), Fraction(849, 625))
    >>> k.distribution()
    {2: 12, 3: 24, 4: 30, 5: 24, 6: 10}
    """

    __module__ = "convomino.lattice"

    def count(self) -> int:
        """The number of pairs, C(width + height, width)^2."""
        return self.binomial_sum(0)

    def binomial_sum(self, m: SupportsIndex) -> int:
        """The sum of C(k + m - 1, m) over all pairs.

        It is the number of ways to choose a pair and put `m` marks on its common points, where
        the marks cannot be told apart and may share a point.
        Takes one binomial coefficient, and m / 2 products with small numbers.

        >>> Intersections(width=3, height=2).binomial_sum(2)
        1050
        """
        order = self._checked_order(m)
        return int(next(islice(self._binomial_sums(order % 2), order // 2, None)))

    def power_sum(self, m: SupportsIndex) -> int:
        """The sum of k^m over all pairs. Divide it by `count()` for the mean of k^m."""
        weights = _weights(self._checked_order(m))
        even = sum(map(mul, weights[0::2], self._binomial_sums(0)))
        odd = sum(map(mul, weights[1::2], self._binomial_sums(1)))
        return int(even + odd)

    @property
    def mean(self) -> Fraction:
        """The mean of k for two independent, uniformly random paths."""
        return ratio(self.binomial_sum(1), self.count())

    @property
    def variance(self) -> Fraction:
        """The variance of k for two independent, uniformly random paths."""
        self._checked_order(2)
        even = self._binomial_sums(0)
        pairs, twice_marked, first = next(even), next(even), next(self._binomial_sums(1))
        return ratio((2 * twice_marked - first) * pairs - first**2, pairs**2)

    def distribution(self) -> dict[int, int]:
        """For each k that occurs, in order, the number of pairs with exactly k common points.

        Takes width x height products of a long number with a small one.
        """
        h, w = sorted((self.width, self.height))  # the longer loop goes inside
        s, _cure = w + h, "mean, variance and power_sum reach further"
        _limits.INTERSECTIONS_LENGTH.check(s)
        _limits.INTERSECTIONS_AREA.check(w * h)
        # The pairs with more than r common points number the sum, over i + j = r, of
        # C(r, i) C(s - i, h) C(s - j, w). Each term follows from the one before.
        more_than = [0] * (s + 2)
        for j in range(h + 1):
            term = gmpy2.mpz(binomial(s, h) * binomial(s - j, w))
            more_than[j] += term
            for i in range(1, w + 1):
                term = term * ((i + j) * (w - i + 1)) // (i * (s - i + 1))
                more_than[i + j] += term
        return {k: int(a - b) for k, (a, b) in enumerate(pairwise(more_than), 1) if a != b}

    def _binomial_sums(self, m: int) -> Iterator[Big]:
        """The binomial sums of the orders m, m + 2, m + 4, ..., where `m` is 0 or 1."""
        w, h, s = self.width, self.height, self.width + self.height
        total = gmpy2.mpz(binomial(2 * s + 2, 2 * w + 1) // 2 if m else binomial(s, w) ** 2)
        while True:
            yield total
            total *= (m + s + 1) * (m + s + 2) * (m + 2 * s + 2)
            total //= (m + 1) * (m + 2 * w + 2) * (m + 2 * h + 2)
            m += 2

    def _checked_order(self, m: SupportsIndex) -> int:
        order, s = integer(m, "m", least=0), self.width + self.height
        _limits.MOMENT_ORDER.check(order)
        digits = 2 * binomial_digits(s, self.width) + order * math.ceil(math.log10(s + 2))
        check_digits(digits)
        _limits.MOMENT_WORK.check(order * digits)
        return order


def _weights(m: int) -> list[int]:
    """The numbers c[j] for which k^m is the sum of c[j] C(k + j - 1, j)."""
    weights = [1]
    for _ in range(m):  # k C(k + j - 1, j) = (j + 1) C(k + j, j + 1) - j C(k + j - 1, j)
        weights = [j * (a - b) for j, (a, b) in enumerate(pairwise([0, *weights, 0]))]
    return weights
