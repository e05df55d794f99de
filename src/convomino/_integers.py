"""Integers as arguments and as text, however long they are."""

import math
import operator
import re
import reprlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fractions import Fraction

# Python's own conversions are quadratic and can be set to refuse from 640 digits on.
_NATIVE_DIGITS = 600


def integer(value: Any, name: str, *, least: int | None = None) -> int:
    """`value` as a plain int. Any integer type will do; a float or a bool will not."""
    if type(value) is not int:
        # An older NumPy lets its bool pass for an index.
        is_bool = isinstance(value, bool) or getattr(value, "dtype", None) == "bool"
        if is_bool or not hasattr(value, "__index__"):
            raise _not_an_integer(value, name)
        try:
            value = operator.index(value)
        except TypeError:
            raise _not_an_integer(value, name) from None
    number: int = value
    if least is not None and number < least:
        raise ValueError(f"{name} must be at least {least}, not {brief(number)}")
    return number


def _not_an_integer(value: object, name: str) -> TypeError:
    return TypeError(f"{name} must be an integer, not {shown(value)} ({type(value).__name__})")


def boolean(value: Any, name: str) -> bool:
    """Python's or NumPy's, and nothing else that has a truth value."""
    if not isinstance(value, bool) and getattr(value, "dtype", None) != "bool":
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def checked_rank(rank: Any, count: int) -> int:
    """`rank` as an int, if one of `count` members has it."""
    index = integer(rank, "rank")
    if not 0 <= index < count:
        raise IndexError(
            f"rank {brief(index)} is out of range: ranks run from 0 to {brief(count - 1)}"
        )
    return index


def decimal(number: int) -> str:
    """Every digit of `number`."""
    if number.bit_length() < 3 * _NATIVE_DIGITS:
        return str(number)
    import gmpy2

    return str(gmpy2.mpz(number).digits())


def exactly(number: "Fraction") -> str:
    """Every digit of a fraction."""
    return f"{decimal(number.numerator)}/{decimal(number.denominator)}".removesuffix("/1")


def from_decimal(text: str) -> int:
    """The inverse of `decimal`. Single underscores may group the digits."""
    text = text.strip()
    if not re.fullmatch(r"[+-]?[0-9]+(_[0-9]+)*", text):
        raise ValueError(f"{shown(text)} is not a whole number")
    if len(text) < _NATIVE_DIGITS:
        return int(text)
    import gmpy2

    return int(gmpy2.mpz(text.replace("_", "").removeprefix("+"), 10))


def brief(number: int) -> str:
    """`number` for a message: in full up to 30 digits, and otherwise its magnitude."""
    if abs(number) < 10**30:
        return str(number)
    exponent, fraction = divmod(math.log10(abs(int(number))), 1)
    return f"about {'-' if number < 0 else ''}{10**fraction:.2f}e{exponent:.0f}"


class _Repr(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        return brief(x)

    def repr_range(self, x: range, level: int) -> str:
        return f"range({brief(x.start)}, {brief(x.stop)}{f', {brief(x.step)}' * (x.step != 1)})"


def shown(value: object) -> str:
    """A short `repr` for a message. The usual ones fail on a huge integer within `value`."""
    return _Repr().repr(value)
