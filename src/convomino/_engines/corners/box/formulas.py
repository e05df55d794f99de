"""The form in which a family hands its closed formulas to the engines for boxes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from convomino._corners import Corners, check_known
from convomino._numbers.binomials import Big, binomial, binomial_digits


class Binomials:
    """The binomials of which the formulas for a w x h box are made.

    `c(a, b)` is the number of words with a (w - 1) H's and b (h - 1) V's. So `c(1, 1)` is
    C(w+h-2, w-1), and `c(2, 2)` is C(2w+2h-4, 2w-2).
    """

    def __init__(self, width: int, height: int) -> None:
        self._x, self._y = width - 1, height - 1
        self._known: dict[tuple[int, int], Big] = {}

    def __call__(self, a: int, b: int) -> Big:
        if (a, b) not in self._known:
            self._known[a, b] = binomial(a * self._x + b * self._y, a * self._x)
        return self._known[a, b]

    def widen(self) -> None:
        """Go on to the box with a column more and a row less, at a few small factors a binomial."""
        import gmpy2

        for (a, b), value in self._known.items():
            hs, vs = a * self._x, b * self._y
            above, below = math.perm(vs, b), math.perm(hs + a, a)
            if a != b:  # the words change their length
                above, below = above * math.perm(hs + vs + a - b, a), below * math.perm(hs + vs, b)
            self._known[a, b] = gmpy2.divexact(value * above, below)
        self._x, self._y = self._x + 1, self._y - 1


@dataclass(frozen=True, eq=False)
class Counts:
    """The number of some things in a w x h box, and in all boxes of a semiperimeter s."""

    in_box: Callable[[int, int, Binomials], Big]
    by_semiperimeter: Callable[[int], Big]


FORMULAS: dict[int, "Formulas"] = {}  # by their corners


@dataclass(frozen=True, eq=False)
class Formulas:
    """All that the engines know of a family that fills corners."""

    corners: Corners
    members: Counts
    # The sums of the area and of its square over the members in a w x h box with w, h >= 2.
    area_sums: Callable[[int, int, Binomials], tuple[Big, Big]]
    # The count in a box has about as many digits as the binomial c(a, b) with these a and b.
    magnitude: tuple[int, int] = (2, 2)
    # The equally likely outcomes of one attempt of the sampler, if it rejects some.
    attempts: Counts | None = None

    def __post_init__(self) -> None:
        check_known(self.corners)
        FORMULAS.setdefault(self.corners, self)

    def sums_in_box(self, w: int, h: int, c: Binomials) -> tuple[Big, Big]:
        """`area_sums`, for any box."""
        return self.area_sums(w, h, c) if min(w, h) > 1 else (w * h, (w * h) ** 2)

    def digits(self, width: int, height: int) -> int:
        """Roughly the number of decimal digits of the count in a box."""
        hs, vs = self.magnitude[0] * (width - 1), self.magnitude[1] * (height - 1)
        return binomial_digits(hs + vs, hs)


def combination(*terms: tuple[Big, int, int]) -> Big:
    """The sum of x p / q over the terms (x, p, q), where that sum is a whole number."""
    common = math.lcm(*(q for _, _, q in terms))
    return sum(x * (p * (common // q)) for x, p, q in terms) // common


def free_column_sums(
    count: Big, w: int, h: int, *, kinds: int, total: int, squares: int
) -> tuple[Big, Big]:
    """`area_sums` if a member is one column of height h and any multiset of w - 1 other columns.

    There are so many `kinds` of column, whose heights add up to `total`, and their squares to
    `squares`. docs/methods/moments.md has the proof.
    """
    m = w - 1
    first = count * (m * total) // kinds
    second = count * (m * (m - 1) * (total**2 + squares) + m * (kinds + 1) * squares)
    second //= kinds * (kinds + 1)
    return first + count * h, second + first * (2 * h) + count * h**2


def boxes(semiperimeter: int) -> Iterator[tuple[int, int, Binomials]]:
    """The width, height and binomials of each box of this semiperimeter, narrowest first."""
    binomials = Binomials(1, semiperimeter - 1)
    for width in range(1, semiperimeter):
        if width > 1:
            binomials.widen()
        yield width, semiperimeter - width, binomials
