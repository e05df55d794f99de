"""The algebra of the proof in docs/methods/moments.md, done exactly, in the steps of that page.

A sequence is a dict, whose item `(r, i): u` is the term u k^i r^k. Here u and the base r are
rational functions of z and b. A list of sequences holds the derivatives of one by ε at ε = 0, from
the 0th on, where q = e^ε. An operator is a dict from d to the factor of f[k+d].
"""

from functools import cache, reduce
from math import comb, prod

import pytest
from sympy import QQ, field, ring

from convomino._families import convex, directed, parallelogram

FIELD, z, b = field("z b", QQ)
ZERO, ONE = FIELD.zero, FIELD.one
y = z**2
a = 1 - y / b
x = a * (1 - b)
DELTA, ROOT_OF_DELTA = 1 - 2 * x - 2 * y + (x - y) ** 2, 1 - a - b

ORDERS = range(3)
Q_TO_THE_K = [{(ONE, order): ONE} for order in ORDERS]
CLOSED_BASES, OPEN_BASES = [1 / (1 - z), 1 / (1 + z)], [1 / (1 - b)]
SECOND_DIFFERENCE = {0: ONE, -1: -2 * ONE, -2: ONE}
OPEN_DIFFERENCE = {1: -x, 0: 1 + x, -1: -ONE}  # (1 - xE)(f[k] - f[k-1])

# Polynomials in the width and the height. c11 and c22 stand for the binomials c(1, 1) and c(2, 2).
RING, w, h, c11, c22 = ring("w h c11 c22", QQ)
BINOMIAL_SERIES = {c11**2: x * y / ROOT_OF_DELTA, c22: x * y * (1 - x - y) / DELTA}


# Sequences.


def collect(terms):
    f = {}
    for key, u in terms:
        f[key] = f[key] + u if key in f else u
    return {key: u for key, u in f.items() if u}


def add(f, g):
    return collect([*f.items(), *g.items()])


def scale(factor, f):
    return collect((key, factor * u) for key, u in f.items())


def at(f, k):
    return sum((u * k**i * r**k for (r, i), u in f.items()), ZERO)


def apply(operator, f):
    return collect(
        ((r, j), u * sum(v * r**d * (comb(i, j) * d ** (i - j)) for d, v in operator.items()))
        for (r, i), u in f.items()
        for j in range(i + 1)
    )


def product(fs, gs, order):
    """That derivative of a product, by Leibniz's rule. Those missing from `fs` count as 0."""
    return collect(
        ((r * s, i + j), u * v * comb(order, n))
        for n, f in enumerate(fs[: order + 1])
        for (r, i), u in f.items()
        for (s, j), v in gs[order - n].items()
    )


# The solver. The proof does not rely on it, since all that it finds is substituted back.


def preimage(operator, right):
    f = {}
    while right:
        r, i = highest = max(right, key=lambda key: key[1])
        trial = {(r, i): ONE}
        if highest not in apply(operator, trial):
            trial = {(r, i + 1): ONE}
        image = apply(operator, trial)
        factor = right[highest] / image[highest]
        f, right = add(f, scale(factor, trial)), add(right, scale(-factor, image))
    return f


def candidates(operator, extras, bases, starts):
    fs = []
    for order in ORDERS:
        right = add(extras[order], scale(y, product(fs, Q_TO_THE_K, order)))
        f = preimage(operator | {0: operator[0] - y}, right)
        free = [{(r, 0): ONE} for r in bases]
        for k in starts:
            g = free.pop()
            g = scale(1 / at(g, k), g)
            f = add(f, scale(int(order == 0) - at(f, k), g))
            free = [add(other, scale(-at(other, k), g)) for other in free]
        fs.append(f)
    return fs


# Steps 2 and 3: the series of the sums.


def solution(operator, extras, bases, starts):
    """The f with `operator` f = extra + y q^k f, and with f[k] = 1 for each k in `starts`."""
    fs = candidates(operator, extras, bases, starts)
    for order in ORDERS:
        f = fs[order]
        assert apply(operator, f) == add(extras[order], scale(y, product(fs, Q_TO_THE_K, order)))
        assert all(at(f, k) == int(order == 0) for k in starts)
        assert {r for r, _ in f} <= {*CLOSED_BASES, *OPEN_BASES}
    return fs


def total(f):
    """The sum of x^k f[k] over k >= 1."""
    terms, difference = {(x * r, i): u for (r, i), u in f.items()}, {0: ONE, 1: -ONE}
    tail = preimage(difference, terms)
    assert apply(difference, tail) == terms
    assert {r for r, _ in tail} <= {r for r, _ in terms}  # so it tends to 0
    return at(tail, 1)


@cache
def moment_series():
    """For each family, the series of N, A1 and A2."""
    nothing = [{} for _ in ORDERS]
    c = solution(SECOND_DIFFERENCE, nothing, CLOSED_BASES, [0, -1])
    p = solution(OPEN_DIFFERENCE, nothing, OPEN_BASES, [0])
    closing = [apply(OPEN_DIFFERENCE, apply({-1: ONE}, f)) for f in c]
    d = solution(OPEN_DIFFERENCE, closing, OPEN_BASES, [0])
    above = [add(apply({-1: 2 * ONE}, d[n]), apply({-2: -ONE}, c[n])) for n in ORDERS]
    around = [product(c, above, order) for order in ORDERS]
    return {
        family: [y * total(product(fs, Q_TO_THE_K, order)) for order in ORDERS]
        for family, fs in [(parallelogram, p), (directed, d), (convex, around)]
    }


# Step 4: from series to formulas.


def polynomial(f):
    return f.numer.exquo(f.denom)


# Every series has a power of POLE as its denominator. Keeping it apart saves reducing fractions.
POLE = b**2 - z**2
# POLE x d/dx and POLE y d/dy, by the chain rule, as the factors of d/dz and d/db.
BY_X = ZERO, POLE * x / x.diff(b)
BY_Y = POLE * z / 2, -POLE * z / 2 * x.diff(z) / x.diff(b)


def derivative(direction, f):
    return sum(polynomial(u) * f.diff(v.numer) for u, v in zip(direction, (z, b), strict=True))


@cache
def euler(series, i, j):
    """(x d/dx)^i (y d/dy)^j of a series, as the polynomial f and the number e in f / POLE^e."""
    if i == j == 0:
        e = series.denom.degree() // 2
        return polynomial(series * POLE**e), e
    direction, (f, e) = (BY_X, euler(series, i - 1, j)) if i else (BY_Y, euler(series, 0, j - 1))
    pole = polynomial(POLE)
    return derivative(direction, f) * pole - e * f * derivative(direction, pole), e + 2


def times(factor, series):
    """The series with each coefficient multiplied by a polynomial in its w and h."""
    parts = [(u, *euler(series, i, j)) for (i, j, _, _), u in factor.terms()]
    numerators = collect((e, f * u) for u, f, e in parts)
    most = max(numerators)
    return sum(f * polynomial(POLE) ** (most - e) for e, f in numerators.items()) / POLE**most


def agree(series, terms):
    """Whether the coefficients are the `combination` of these terms in all boxes with w, h >= 2."""
    common = reduce(lambda p, q: p.lcm(q), (RING(q) for _, _, q in terms))
    shifted = common.compose([(w, w + 2), (h, h + 2)])
    assert shifted.coeff(1) > 0  # with the next line: no box has a denominator of 0
    assert min(shifted.coeffs()) > 0
    clear = common * (w - 1) * (h - 1)
    return times(clear, series) == sum(
        times(p * clear.exquo(RING(q)), BINOMIAL_SERIES[binomial]) for binomial, p, q in terms
    )


def formulas(family, monkeypatch):
    """The terms of A1 and of A2, from the family's own code."""
    monkeypatch.setattr(family, "combination", lambda *terms: terms)
    return family._area_sums(w, h, lambda *key: {(1, 1): c11, (2, 2): c22}[key])


@pytest.mark.slow
@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("family", [parallelogram, directed, convex], ids=lambda f: f.__name__)
def test_the_formula_holds_in_every_box(family, order, monkeypatch):
    assert agree(moment_series()[family][order], formulas(family, monkeypatch)[order - 1])


def test_a_formula_that_is_right_only_in_narrow_boxes_fails(monkeypatch):
    (binomial, p, q), other = formulas(directed, monkeypatch)[0]
    error = prod(w - width for width in range(1, 6))
    assert not agree(moment_series()[directed][1], [(binomial, p + error, q), other])


def test_the_series_of_the_binomials():
    assert ROOT_OF_DELTA**2 == DELTA
    n = w + h - 2
    for side, mark in (w, x), (h, y):
        squares, doubles = BINOMIAL_SERIES[c11**2], BINOMIAL_SERIES[c22]
        assert times((side - 1) ** 2, squares) == mark * times((n + 1) ** 2, squares)
        assert times((2 * side - 2) * (2 * side - 3), doubles) == mark * times(
            (2 * n + 2) * (2 * n + 1), doubles
        )
