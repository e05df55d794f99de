"""Which of the files of `saved_files.py` a release reads as they are meant.

To record that, install the release and run `python compare.py FOLDER`.
"""

import contextlib
import hashlib
import io
import json
import sys
import warnings
from pathlib import Path
from unittest import mock

import convomino as cm
from convomino import _cli

MEANT, MEANT_WITH_WARNING, OTHER, OTHER_WITH_WARNING, REFUSED = "=wXx-"


def _shapes(file):
    with warnings.catch_warnings(record=True, action="always") as caught:
        shapes = cm.read(io.BytesIO(file.data), **file.options)
    return [shape.rows for shape in shapes], [str(warning.message) for warning in caught]


def _sums(file):
    """The sums of the solutions, since only the command reads sums."""
    out, err = io.TextIOWrapper(io.BytesIO()), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(file.data))),
    ):
        if _cli.run(["reconstruct", "-", "--format", "boundary"]):
            raise ValueError(err.getvalue())
    shapes = map(cm.Polyomino.from_boundary, out.buffer.getvalue().decode().split())
    said = [line for line in err.getvalue().splitlines() if line.startswith("warning")]
    return [(shape.row_sums, shape.column_sums) for shape in shapes], said


def outcome(file):
    """One of the five letters above, and what the reader said."""
    try:
        found, said = (_sums if file.layout.startswith("sums") else _shapes)(file)
    except ValueError as error:
        return REFUSED, [str(error)]
    if found == file.meant:
        return MEANT_WITH_WARNING if said else MEANT, said
    return OTHER_WITH_WARNING if said else OTHER, said


def digest(files):
    return hashlib.sha256(repr([tuple(file) for file in files]).encode()).hexdigest()[:16]


if __name__ == "__main__":
    import saved_files

    with open(Path(sys.argv[1], "reader.jsonl"), "w") as record:
        for layout in saved_files.LAYOUTS:
            files = list(saved_files.files(layout))
            letters = "".join(outcome(file)[0] for file in files)
            line = {"layout": layout.__name__, "digest": digest(files), "outcomes": letters}
            print(json.dumps(line), file=record)
