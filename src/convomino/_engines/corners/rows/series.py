"""Counts by area from power series, with no tables. docs/methods/series.md derives every step.

Going up, a side of a shape is *open* until it first moves inward, and *closed* from then on. Let
closed[k+2], half[k+1] and open[k] be the series of the ways to go on, or to stop, above a row of
length k with no, one or both sides open, where q marks each cell that is added. With S as the
double tail sum, (S f)[k] = f[k] + 2 f[k+1] + 3 f[k+2] + ..., they obey

    closed[k] = A + B k               + S(q^k closed[k+2])      closed[1] = closed[2] = 1
    half[k]   = H + closed[k]         - S(q^k half[k+1])        half[1] = 1
    open[k]   = 2 half[k] - closed[k] + S(q^k open[k])

for some series A, B and H. The first two are solved for all k at once, as sums of `Layer`s. Up to
q^n only about sqrt(2n) layers are not zero.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from convomino import _limits
from convomino._corners import Corners
from convomino._memory import check_memory
from convomino._numbers.series import Prefixes, Series
from convomino._progress import tracked


def counts_by_area(corners: Corners, up_to: int) -> list[int]:
    """The numbers of convex polyominoes that fill these corners, for areas 0, 1, ..., `up_to`."""
    return _COUNTS[corners].up_to(up_to)


class Layer(NamedTuple):
    """The sequence (constant + slope k) q^(mk), for k = 1, 2, 3, ..."""

    m: int
    constant: Series
    slope: Series

    def at(self, k: int) -> Series:
        return (self.constant + k * self.slope).shifted(self.m * k)

    def plus(self, factor: int, other: Layer) -> Layer:
        """This layer plus a multiple of another that has the same m."""
        return Layer(
            self.m, self.constant + factor * other.constant, self.slope + factor * other.slope
        )

    def raised(self, step: int) -> Layer:
        """The next layer S(q^k f[k + step]), where f is this one."""
        m = self.m + 1
        constant = (self.constant + step * self.slope).shifted(self.m * step)
        slope = self.slope.shifted(self.m * step).summed(m)
        return Layer(m, (constant + 2 * slope.shifted(m)).summed(m).summed(m), slope.summed(m))

    def lowered(self) -> Layer:
        """The inverse of `raised(0)`."""
        m = self.m
        constant = (self.constant.differenced(m) - 2 * self.slope.shifted(m)).differenced(m)
        return Layer(m - 1, constant, self.slope.differenced(m).differenced(m))


def _line(constant: int, slope: int, n: int) -> Layer:
    return Layer(0, Series.constant(constant, n), Series.constant(slope, n))


def _depths(n: int) -> range:
    """The m of the layers that matter up to q^n: layer m is a multiple of q^(m(m-1)/2)."""
    return range(math.isqrt(2 * n) + 2)


def _closed_layers(line: Layer) -> Iterator[Layer]:
    """The layers of the f with f[k] = line[k] + S(q^k f[k+2])."""
    layer = line
    for _ in tracked(_depths(len(line.slope.terms)), "series by area"):
        yield layer
        layer = layer.raised(2)


def _half_layers(source: Iterable[Layer]) -> Iterator[Layer]:
    """The layers of the f with f[k] = source[k] - S(q^k f[k+1])."""
    below = None
    for layer in source:
        below = layer.plus(-1, below.raised(1)) if below else layer
        yield below


def _eastward_layers(n: int) -> Iterator[Layer]:
    """The layers of the f with f[k] = 1 - S(q^k f[k+1]): what H = 1 adds to `half`."""
    zero = Series.constant(0, n)
    depths = tracked(_depths(n), "series by area")
    return _half_layers(Layer(m, zero + int(m == 0), zero) for m in depths)


def _first_two(layers: Iterable[Layer]) -> tuple[Series, Series]:
    """f[1] and f[2], where f is the sum of the layers."""
    rest = iter(layers)
    line = next(rest)
    first, second = line.at(1), line.at(2)
    for layer in rest:
        first, second = first + layer.at(1), second + layer.at(2)
    return first, second


def _closed_line(n: int) -> Layer:
    """A + B k, by Cramer's rule. The determinant is 1 over the series of partitions, v1."""
    v1, v2 = _first_two(_closed_layers(_line(1, 0, n)))
    w1, w2 = _first_two(_closed_layers(_line(0, 1, n)))
    return Layer(0, (w2 - w1) * v1, (v1 - v2) * v1)


def _on_stacks(layers: list[Layer], line: Layer) -> Series:
    """The sum of q^k closed[k+2] f[k] over k >= 1, where f is the sum of the layers.

    Summing by parts turns each layer into the one below it. `line` is that of `closed`.
    """
    f, total = layers[-1], 0 * line.slope
    for layer in tracked(layers[-2::-1], "series by area"):
        total = total + f.at(2) - f.at(1)
        f = layer.plus(1, f.lowered())
    return total + f.constant * line.slope - f.slope * (line.at(1) - 1)


def _ferrers(n: int) -> Series:
    return _first_two(_closed_layers(_line(1, 0, n)))[0] - 1


def _stacks(n: int) -> Series:
    v1, v2 = _first_two(_closed_layers(_line(1, 0, n)))
    return (v1 - v2) * v1


def _parallelograms(n: int) -> Series:
    u1, u2 = _first_two(_eastward_layers(n))
    return u2 / u1 - 1


def _directed(n: int) -> Series:
    """half[2] - 1, where half = g + H u, and half[1] = 1 gives H."""
    g1, g2 = _first_two(_half_layers(_closed_layers(_closed_line(n))))
    u1, u2 = _first_two(_eastward_layers(n))
    return g2 - u2 * (g1 - 1) / u1 - 1


def _convex(n: int) -> Series:
    """The sum of q^k closed[k+2] (2 half[k] - closed[k]), with half = g + H u as above."""
    line = _closed_line(n)
    g = list(_half_layers(_closed_layers(line)))
    g1, _ = _first_two(g)
    total = 2 * _on_stacks(g, line)
    del g  # one list of layers at a time is most of the memory
    total -= _on_stacks(list(_closed_layers(line)), line)
    u = list(_eastward_layers(n))
    u1, _ = _first_two(u)
    return total - 2 * _on_stacks(u, line) * (g1 - 1) / u1


def _counts(series: Callable[[int], Series]) -> Prefixes[int]:
    def compute(n: int) -> list[int]:
        check_memory(5 * n**2 // 2, f"the series up to area {n}", _limits.COUNT_AREA.cure)
        return series(n).terms

    return Prefixes(compute, _limits.COUNT_AREA)


# At the limit, the five lists of counts take 110 MB together.
_COUNTS = {
    Corners.NONE: _counts(_convex),
    Corners.SW: _counts(_directed),
    Corners.SW | Corners.NE: _counts(_parallelograms),
    Corners.SW | Corners.SE: _counts(_stacks),
    Corners.SW | Corners.SE | Corners.NW: _counts(_ferrers),
}
