"""What a sample says of its family."""

import math
from fractions import Fraction
from typing import Any, Self

import numpy as np

from convomino._numbers.rounding import with_error
from convomino._old_pickles import upgraded
from convomino._sets.sampled import Sampled
from convomino._sets.tally import Sums, Tally
from convomino._shapes.rows import Int64s

_SUMMARIES = "area", "width", "height", "perimeter"
_SHARES = {"directed_share": "is_directed", "parallelogram_share": "is_parallelogram"}


class Summary:
    """One measure over a sample: the `area`, `width`, `height` or `perimeter` of `Statistics`."""

    __module__ = "convomino"
    _n: int
    _sums: Sums

    def __init__(self) -> None:
        raise TypeError("a Summary comes from statistics: Convex(...).statistics(n).area")

    def __getstate__(self) -> dict[str, Any]:
        return {"n": self._n, **self._sums.plain()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(upgraded(state))
        self._n, self._sums = state.pop("n"), Sums.from_plain(state)

    @property
    def mean(self) -> Fraction:
        """The sample's mean."""
        return Fraction(self._sums.total, self._n)

    @property
    def variance(self) -> Fraction | float:
        """The unbiased estimate, with n - 1 as its divisor. A single shape gives none: `nan`."""
        n, sums = self._n, self._sums
        return Fraction(n * sums.squares - sums.total**2, n * (n - 1)) if n > 1 else math.nan

    @property
    def standard_error(self) -> float:
        """The standard error of the mean: the square root of variance / n."""
        return math.sqrt(self.variance / self._n)

    @property
    def minimum(self) -> int:
        """The least value seen."""
        return self._sums.least

    @property
    def maximum(self) -> int:
        """The greatest value seen."""
        return self._sums.greatest

    @property
    def bin_width(self) -> int:
        """The least power of two at which the histogram needs at most 1024 bins."""
        return 1 << self._sums.shift

    @property
    def histogram(self) -> dict[int, int]:
        """For each bin that is not empty, its least value and the number of shapes in it."""
        width = self.bin_width
        bins = enumerate(self._sums.counts.tolist(), self.minimum // width)
        return {index * width: count for index, count in bins if count}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Summary):
            return NotImplemented
        names = ("mean", "minimum", "maximum", "histogram")
        same = all(getattr(self, name) == getattr(other, name) for name in names)
        return same and self._sums.squares == other._sums.squares

    def __repr__(self) -> str:
        return f"<Summary: mean {' +- '.join(with_error(self.mean, self.standard_error))}>"


class Statistics:
    """What a family's `statistics` returns. All but standard errors are integers or fractions.

    >>> from convomino import Convex
    >>> statistics = Convex(width=4, height=4).statistics(10**5, rng=1)
    >>> statistics.exact_acceptance
    Fraction(37, 77)
    >>> round(float(statistics.area.mean))
    10
    """

    __module__ = "convomino"
    _members: Sampled
    _tally: Tally
    _version = 2  # of the samplers: up to release 1.1.0, all classes came by rejection

    def __init__(self) -> None:
        raise TypeError("a Statistics comes from a family: Convex(...).statistics(n)")

    @classmethod
    def _from_tally(cls, members: Sampled, tally: Tally) -> Self:
        statistics = object.__new__(cls)
        statistics._members, statistics._tally = members, tally
        return statistics

    def __getstate__(self) -> dict[str, Any]:
        """Plain values, under keys that must stay as they are."""
        sums = {name: x.plain() for name in _SUMMARIES if (x := getattr(self._tally, name))}
        edges = self._tally.edges.tolist()
        more = {"members": self._members, "edges": edges, "version": self._version}
        return vars(self._tally) | sums | more

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(upgraded(state))
        state |= {name: Sums.from_plain(state[name]) for name in _SUMMARIES if state.get(name)}
        state["edges"] = np.array(state["edges"], np.int64)
        self._version = state.pop("version", 1)
        self._members, self._tally = state.pop("members"), Tally(**state)

    def _summary(self, sums: Sums | None) -> Summary:
        if sums is None:
            raise ValueError("release 1.0.0 made these statistics, and it kept no perimeters")
        summary = object.__new__(Summary)
        summary._n, summary._sums = self.n, sums
        return summary

    @property
    def n(self) -> int:
        """The number of shapes."""
        return self._tally.n

    @property
    def area(self) -> Summary:
        """`mean`, `variance`, `standard_error`, `minimum`, `maximum`, `histogram`, `bin_width`."""
        return self._summary(self._tally.area)

    @property
    def width(self) -> Summary:
        """The same as `area` has, for the width."""
        return self._summary(self._tally.width)

    @property
    def height(self) -> Summary:
        """The same as `area` has, for the height."""
        return self._summary(self._tally.height)

    @property
    def perimeter(self) -> Summary:
        """The same as `area` has, for the perimeter."""
        return self._summary(self._tally.perimeter)

    @property
    def directed_share(self) -> Fraction:
        """The share of the shapes that are directed."""
        return Fraction(self._tally.directed, self.n)

    @property
    def parallelogram_share(self) -> Fraction:
        """The share of the shapes that are parallelogram polyominoes."""
        return Fraction(self._tally.parallelograms, self.n)

    @property
    def acceptance(self) -> Fraction:
        """The share of the sampler's attempts that were polyominoes."""
        return Fraction(self.n, self._tally.attempts)

    @property
    def exact_acceptance(self) -> Fraction:
        """The chance that an attempt is a polyomino. It costs about as much as `count()`."""
        if "exact_acceptance" not in vars(self):
            engine = self._members._engine
            earlier = self._version == 1 and getattr(engine, "acceptance_by_rejection", None)
            vars(self)["exact_acceptance"] = (earlier or engine.acceptance)()
        chance: Fraction = vars(self)["exact_acceptance"]
        return chance

    @property
    def density(self) -> Int64s:
        """How many shapes cover each of a grid of points, top row first; divide by `n` for shares.

        Each shape's box is cut into at most 64 x 64 equal parts, and the points are their centres.
        In a box of up to 64 x 64, they are the cells. A point on the line between two cells counts
        half for each, so the expected value has every symmetry of the family. The totals are
        rounded to integers, by at most half a shape for each block of the sample.
        """
        return self._tally.edges[::-1, :-1].cumsum(axis=1)

    def exact_values(self) -> dict[str, Fraction | float]:
        """The true values of what is estimated here, as far as they take about a second.

        The keys are `"acceptance"`, the names of the shares, `"area.mean"`, `"area.variance"`, and
        the same for the width, the height and the perimeter. With weights, they are floats.

        >>> cm.Convex(width=3, height=2).statistics(100).exact_values()["area.mean"]
        Fraction(58, 13)
        """
        members, engine, exact = self._members, self._members._engine, {}
        for name in _SUMMARIES:
            if engine.fixed(name) or engine.is_quick():
                exact[f"{name}.mean"] = members.mean(name)
                exact[f"{name}.variance"] = members.variance(name)
        if engine.has_quick_acceptance():
            exact["acceptance"] = self.exact_acceptance
        for name, test in _SHARES.items():
            if (share := members._quick_share(test)) is not None:
                exact[name] = share
        return exact

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Statistics):
            return NotImplemented
        names = (
            "n",
            "area",
            "width",
            "height",
            "directed_share",
            "parallelogram_share",
            "acceptance",
        )
        same = all(getattr(self, name) == getattr(other, name) for name in names)
        return same and np.array_equal(self.density, other.density)

    def __repr__(self) -> str:
        return f"<Statistics of {self.n} shapes, mean area {float(self.area.mean):.8g}>"
