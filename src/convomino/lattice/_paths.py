"""The monotone paths between two points."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import SupportsIndex

from convomino import _limits
from convomino._integers import checked_rank, decimal, integer
from convomino._keywords import naming_keywords
from convomino._numbers.binomials import binomial_digits
from convomino._sampling.integers import Rng, generator
from convomino.lattice._arguments import checked_path, end_of, show_point
from convomino.lattice._ranked import RankedSet
from convomino.lattice._words import Words


@dataclass(frozen=True, init=False, repr=False)
class Grid:
    """The lattice points from (0, 0) to (width, height), where either may be 0."""

    width: int
    height: int

    @naming_keywords
    def __init__(self, *, width: SupportsIndex, height: SupportsIndex) -> None:
        self.__dict__.update(
            width=integer(width, "width", least=0), height=integer(height, "height", least=0)
        )

    def __repr__(self) -> str:
        return f"{type(self).__name__}(width={decimal(self.width)}, height={decimal(self.height)})"


class Paths(Grid, RankedSet[str]):
    """The monotone paths from (0, 0) to (`width`, `height`), as words over `E` and `N`.

    They are in alphabetical order, and the rank of a path is the number of paths before it. You
    can loop over them, and test a word with `in`.

    >>> paths = Paths(width=2, height=1)
    >>> paths.count(), list(paths)
    (3, ['EEN', 'ENE', 'NEE'])
    >>> paths.unrank(1), paths.rank("NEE"), paths.random(rng=1) in paths
    ('ENE', 2, True)
    """

    __module__ = "convomino.lattice"

    def count(self) -> int:
        """The number of paths, C(width + height, width)."""
        return int(self._words.count())

    def __iter__(self) -> Iterator[str]:
        _limits.PATH_LENGTH.check(self.width + self.height, "the length of a path")
        return iter(self._words)

    def __contains__(self, path: object) -> bool:
        if not isinstance(path, str) or not set(path) <= set("ENen"):
            return False
        return end_of(path.upper()) == (self.width, self.height)

    def random(self, *, rng: Rng = None) -> str:
        """A uniformly random path, in linear time."""
        _limits.PATH_LENGTH.check(self.width + self.height, "the length of a path")
        return self._words.random(generator(rng))

    def rank(self, path: str) -> int:
        """The number of paths before `path`, in quadratic time."""
        path = checked_path(path, "path")
        if path not in self:
            end = show_point((self.width, self.height))
            raise ValueError(f"the path leads to {end_of(path)}, not to {end}")
        _limits.PATH_RANK_LENGTH.check(len(path), "the length of a path")
        return int(self._words.rank(path))

    def unrank(self, rank: SupportsIndex) -> str:
        """The path that has this rank."""
        _limits.PATH_RANK_LENGTH.check(self.width + self.height, "the length of a path")
        return self._words.unrank(checked_rank(rank, self.count()))

    @property
    def _words(self) -> Words:
        return Words("EN", self.width, self.height)

    def _digits(self) -> int:
        return binomial_digits(self.width + self.height, self.width)

    def _member_bytes(self) -> int:
        return 64 + self.width + self.height
