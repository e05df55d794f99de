"""Errors and warnings, with the command's flags in place of Python's keywords."""

import contextlib
import re
import sys
from collections.abc import Iterator

from convomino import LimitError

_FLAGS = {
    r'format="(\w+)"': r"--from \1",
    "format=": "--from",
    "cell_size=": "--cell-size",
    "(split|invert)=True": r"--\1",
    r"convomino\.nearest": "`convert --nearest`",
    "measured=True": "--tolerance or --nearest",
}


def worded(problem: object) -> str:
    """The message. Only its cure is changed, since the rest may quote the user's file."""
    cure = getattr(problem, "cure", "")
    start = str(problem).removesuffix(cure)
    for keyword, flag in _FLAGS.items():
        cure = re.sub(keyword, flag, cure)
    return start + cure


@contextlib.contextmanager
def sizes_as_flags() -> Iterator[None]:
    """For a call whose errors are about sizes, and quote nothing that the user wrote."""
    try:
        yield
    except LimitError:
        raise
    except ValueError as error:
        names = r"\b(width|height|(?:semi)?perimeter|area|row_sums|column_sums|tolerance|up_to)\b"
        message = re.sub(names, lambda name: "--" + name[1].replace("_", "-"), str(error))
        raise ValueError(message.replace("=", " ")) from None


def warn(problem: object) -> None:
    print(f"warning: {worded(problem)}", file=sys.stderr)
