"""The reader's errors and warnings, with the command's flags in place of Python's keywords."""

import re
import sys

_FLAGS = {
    r'format="(\w+)"': r"--from \1",
    "format=": "--from",
    "cell_size=": "--cell-size",
    "(split|invert)=True": r"--\1",
}


def worded(problem: object) -> str:
    """The message. Only its cure is changed, since the rest may quote the user's file."""
    cure = getattr(problem, "cure", "")
    start = str(problem).removesuffix(cure)
    for keyword, flag in _FLAGS.items():
        cure = re.sub(keyword, flag, cure)
    return start + cure


def warn(problem: object) -> None:
    print(f"warning: {worded(problem)}", file=sys.stderr)
