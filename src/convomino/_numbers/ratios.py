"""Fractions of huge integers."""

import numbers
from fractions import Fraction
from typing import Any, NamedTuple

from convomino._numbers.binomials import Big


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """`Fraction` takes another rational as it is."""

    numerator: int
    denominator: int


def ratio(numerator: Big, denominator: Big) -> Fraction:
    """`Fraction(numerator, denominator)`, reduced by GMP, since Python's gcd is quadratic."""
    import gmpy2

    reduced = gmpy2.mpq(numerator, denominator)
    terms: Any = _LowestTerms(int(reduced.numerator), int(reduced.denominator))
    return Fraction(terms)


def variance(count: Big, total: Big, squares: Big) -> Fraction:
    """Of `count` numbers with this sum and this sum of squares."""
    import gmpy2

    count, total = gmpy2.mpz(count), gmpy2.mpz(total)
    return ratio(count * squares - total**2, count**2)
