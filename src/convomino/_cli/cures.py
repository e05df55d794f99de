"""The library's errors and warnings, worded for the command. All that it shows pass `worded`.

The library speaks of keywords and methods. Two parts of a message are put into the command's terms:
its cure, and the names of arguments in a message that starts with one. Neither quotes the user:
a message that starts with the name of a file has a `cure`, if only an empty one.
"""

import re
import sys

from convomino._errors import LimitError, NotConvexError, cause_and_cure

# In order, each pattern in a cure with what the command says instead.
CURES = {
    # Writing
    r'write with format="(\w+)"': r"use --format \1",
    "name the format with format=": "add --format",
    "a lower dpi, or a smaller cell or size": "a smaller --cell, or use SVG",
    "cell or size, or other columns": "--cell, or other --columns",
    # Reading
    r'format="(\w+)"': r"--from \1",
    "format=": "--from",
    "cell_size=": "--cell-size",
    "(split|invert)=True": r"--\1",
    "measured=True": "--tolerance or --nearest",
    r"use Polyomino\.from_cells": 'use --from cells, or in JSON the key "cells"',
    r"convomino\.nearest": "`convert --nearest`",
    r"convomino\.read_sums": "`convomino reconstruct`",
    r"convomino\.read reads it.*": "`convomino inspect --json --sums` gives their sums",
    "JSON lines with row_sums and column_sums, bottom first": "what `inspect --json --sums` prints",
    r", as by image\[::2, ::2\]": "; for a scaled PNG or PBM, use --cell-size",
    # Sets
    r"bool\(\), iteration and listing\(\) from rank 0 work": "`list --stop J` works from rank 0",
    r"use stream\(\).*": "choose a smaller size",
    "write fewer, or use a pipe": "add --stop, or pipe it into `head`",
    "lower up_to": "lower --up-to",
    "a smaller tolerance": "a smaller --tolerance",
    "(the mean and the variance) reach": r"`distribution --moments` gives \1, which reach",
    # The paper's constructions
    "mean, variance and power_sum reach": "leave out --distribution, since the moments reach",
    r"lower m\b": "lower --moments",
    "use a family": "use `convomino sample`",
    r"directed_from_paths\(\) gives.*": "leave out --steps and --crossing",
}
_PYTHON = r"\w\(\)|\w=|\b(cm|numpy)\.\w"  # what is left of it in a cure, only Python can do
_SIZES = "width|height|(?:semi)?perimeter|area|row_sums|column_sums|tolerance"
_KEYWORDS = f"{_SIZES}|up_to|start|stop|workers|cell_size|color|columns|cell"
_ABOUT_ARGUMENTS = (
    rf"({_KEYWORDS}|the size)(\[\d+\])? (must be|is (missing|empty|for|\d)|and \w+ (and|cannot))"
)


def worded(problem: object) -> str:
    """The message of an exception, or of a reader's warning."""
    message, cure = str(problem), getattr(problem, "cure", None)
    if cure is None and isinstance(problem, LimitError | NotConvexError):
        cure = cause_and_cure(problem)[1]
    if cure is not None:
        return message.removesuffix(cure) + _cure(cure)
    if not re.match(_ABOUT_ARGUMENTS, message):
        return message
    ours, *value = message.partition(", not ")
    keyword = rf"(^(?:{_KEYWORDS})|\b(?:{_SIZES}))\b"
    ours = re.sub(keyword, lambda name: "--" + name[1].replace("_", "-"), ours)
    return ours.replace("=", " ") + "".join(value)


def _cure(cure: str) -> str:
    for python, command in CURES.items():
        cure = re.sub(python, command, cure)
    return "; ".join(x + " in Python" * bool(re.search(_PYTHON, x)) for x in cure.split("; "))


def warn(problem: object) -> None:
    print(f"warning: {worded(problem)}", file=sys.stderr)
