"""Four rejection samplers for a given perimeter, side by side."""

from typing import Literal, SupportsIndex

from convomino import _limits
from convomino._integers import brief, integer
from convomino._keywords import naming_keywords
from convomino._sampling.integers import Rng, below, generator
from convomino._shapes import Polyomino
from convomino.lattice._arguments import checked_option, checked_size, checked_word
from convomino.lattice._perimeter import hlm_walk, lossless_walk, paper_walk, spell
from convomino.lattice._walk import SWalk

# An attempt takes a word of this many letters fewer than the perimeter.
_FEWER = {"hlm": 6, "paper": 7, "recycle": 7, "lossless": 8}


class PerimeterSampler:
    """A uniform sampler of convex polyominoes by perimeter that counts its attempts and its bits.

    An attempt draws a word of `letters` letters and a number from 1 to `numbers`, decodes them to
    an S-walk, and succeeds if that does not meet itself. With s the semiperimeter, at least 4:

    - `"hlm"` is Hochstättler, Loebl and Moll's: 2s - 6 letters, and a number up to s that gives
      the start. Half of the attempts give no walk.
    - `"paper"` is that of Section 6.1: 2s - 7 letters and a number up to 2s + 3. It wastes a bit.
    - `"recycle"` is the same, but the wasted bit is the first letter of the next attempt.
    - `"lossless"` takes 2s - 8 letters and a number up to 2s + 3, and wastes nothing.

    All randomness comes from fair bits. `attempts` and `bits` are running totals. These samplers
    are for study: an attempt takes linear time, but `Convex(perimeter=...)` is far faster.

    >>> sampler = PerimeterSampler(perimeter=20, method="lossless", rng=1)
    >>> sampler.draw().perimeter
    20
    >>> sampler.letters, sampler.numbers
    (12, 23)
    >>> sampler.bits >= sampler.attempts * (12 + 5)
    True
    """

    __module__ = "convomino.lattice"

    @naming_keywords
    def __init__(
        self,
        *,
        perimeter: SupportsIndex | None = None,
        semiperimeter: SupportsIndex | None = None,
        method: Literal["hlm", "paper", "recycle", "lossless"] = "lossless",
        rng: Rng = None,
    ) -> None:
        self._s = checked_size(perimeter=perimeter, semiperimeter=semiperimeter).semiperimeter
        if self._s < 4:
            raise ValueError(
                f"these samplers need a semiperimeter of at least 4, not {self._s}; "
                f"use SWalks(semiperimeter={self._s}).random()"
            )
        _limits.PATH_LENGTH.check(self._s, "the semiperimeter")
        self._method = checked_option(method, "method", _FEWER)
        self._source = generator(rng)
        self._saved = ""
        self._attempts = self._bits = 0

    @property
    def letters(self) -> int:
        """The length of the word that an attempt decodes."""
        return 2 * self._s - _FEWER[self._method]

    @property
    def numbers(self) -> int:
        """The greatest number that an attempt decodes. The least is 1."""
        return self._s if self._method == "hlm" else 2 * self._s + 3

    @property
    def attempts(self) -> int:
        """The attempts so far, successful or not."""
        return self._attempts

    @property
    def bits(self) -> int:
        """The random bits so far. A number takes under log2(numbers) + 2 of them on average."""
        return self._bits

    def draw(self) -> Polyomino:
        """A uniformly random convex polyomino, after as many attempts as it takes."""
        while True:
            self._attempts += 1
            fresh = self.letters - len(self._saved)
            word = self._saved + spell(self._flip(fresh), fresh)
            walk, self._saved = self._decode(word, 1 + self._roll(self.numbers))
            if walk is not None and walk.crossing is None:
                return walk.to_polyomino()

    def decode(self, word: str, number: SupportsIndex) -> SWalk | None:
        """The walk that an attempt makes of this random input, or None if it makes none.

        >>> PerimeterSampler(semiperimeter=5).decode("HV", 3)
        SWalk(3, 2, start=2, code='HHHVH')
        """
        word, q = checked_word(word, "word", "VH"), integer(number, "number")
        if len(word) != self.letters:
            raise ValueError(f"the word must have {self.letters} letters, not {len(word)}")
        if not 1 <= q <= self.numbers:
            raise ValueError(f"number must be from 1 to {self.numbers}, not {brief(q)}")
        return self._decode(word, q)[0]

    def __repr__(self) -> str:
        return (
            f"<PerimeterSampler {self._method!r}, semiperimeter {self._s}: "
            f"{self._attempts} attempts, {self._bits} bits>"
        )

    def _decode(self, word: str, q: int) -> tuple[SWalk | None, str]:
        """The walk, and the letters that are saved for the next attempt."""
        if self._method == "hlm":
            return hlm_walk(self._s, word, q), ""
        if self._method == "lossless":
            return lossless_walk(self._s, word, q), ""
        walk, lost = paper_walk(self._s, word, q)
        return walk, lost if self._method == "recycle" else ""

    def _flip(self, count: int) -> int:
        """This many fair bits, as a number."""
        self._bits += count
        return below(self._source, 1 << count)

    def _roll(self, bound: int) -> int:
        """A uniform number below `bound`. If a try is too large, its excess is used in the next."""
        number, span = 0, 1
        while True:
            count = ((bound - 1) // span).bit_length()  # the fewest that make the span enough
            number, span = number << count | self._flip(count), span << count
            if number < bound:
                return number
            number, span = number - bound, span - bound
