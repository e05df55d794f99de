"""Evidence for files that are not read, each with what to do instead."""

import re
from collections.abc import Iterable
from typing import Any

from convomino._formats.guesses.sums import FORMS, ClueFile, total
from convomino._formats.request import Problem
from convomino._formats.text.delimited import fields, shown

_OTHER = f"which is not read; give shapes as JSON, CSV or a grid; for sums, {FORMS}"
# Each mark has what the file is, a semicolon, and the cure.
# fmt: off
_FIRST_BYTES = {
    r"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd":
        "compressed; unpack it first, or if R saved it, use write.csv",
    r"\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM(?s:....)\0\0\0\0|RIFF(?s:....)WEBP"
    r"|P[2356]\s+(#.*+\s++)*+\d+\s+\d+\s+\d":
        "an image, but neither PNG nor PBM; save it as one of them",
    r"\x80[\x02-\x05]": "a pickle, which is never loaded; save it with cm.write",
    r"\s*((?s:<\?xml.{,999}?)?<svg|%PDF|(%.*\n)*+\\(begin|documentclass))":
        "SVG, PDF or TikZ, which are pictures only; keep shapes as text, jsonl, boundary or npz",
    r"\xd0\xcf\x11\xe0": "a workbook of Excel or the like; save it as CSV",
    r"MATLAB [0-9.]+ MAT-file": "a MAT-file; save the matrix with writematrix",
    r"%%MatrixMarket": "in the Matrix Market format; save the matrix as CSV or npy",
}
MISLEADING = {  # these would be misread
    r"\A\s*(<\?xml|<!DOCTYPE|<!--|<\w+[^<>]*>(?s:.*)(</|/>))": f"XML, {_OTHER}",
    r"^x *= *\d+ *, *y *= *\d+ *(, *rule.*)?\n\d*[bo$][\dbo]*[$!]|^[\dbo]*[bo]\d*\$[\dbo$]*!$":
        "Life RLE; save the pattern as plain text (.cells)",
    r"^ *([+┌┏╔][-─━═]++[+┬┳╦┐┓╗].*\n *[|│┃║]|\|_++\||\[ ?\]\[ ?\])":
        "drawn with lines round the cells; draw each cell as one letter, such as #",
    r"^(\w+:|##|#>)? *\[1\]( +\d+)+$": "a printout from R; remove the [1] and the like from it",
}
RARE = {  # these tell why a file could not be read
    r"^:.*\n\d": f"in Olšák's .g format, {_OTHER}",
    r'^[\w" -]+:( *\|)?\n( *- | +[\w"]+:)|\A(%YAML.*\n)?---\n.*:|^- +[\[{\w"].*\n(- | +\w+:)':
        f"YAML, {_OTHER}",
    r"^ *-?\d+(, ?-?\d+([ ;\t]+-?\d+, ?-?\d+)+| -?\d+([,;] ?-?\d+ -?\d+)+);?$":
        "written with its cells on one line; give a cell a line, or brackets as in (0,0) (1,0)",
    r"\A([#%].*\n)*+([^\W\d][\w'-]*([ ,;\t]+-?\d+){2}(\n+|\Z)){2}":
        "a table with a column of names, but no header; add one, such as name,x,y",
}
# fmt: on


def by_bytes(head: bytes) -> Problem | None:
    start = head[:9999].decode("latin-1")
    return _first(text for mark, text in _FIRST_BYTES.items() if re.match(mark, start, re.ASCII))


def by_lines(marks: dict[str, str], head: list[str]) -> Problem | None:
    start = "\n".join(line[:200] for line in head[:50])
    return _first(text for mark, text in marks.items() if re.search(mark, start, re.MULTILINE))


def _first(texts: Iterable[str]) -> Problem | None:
    return next((Problem(*f"the file is {text}".split("; ", 1)) for text in texts), None)


def has_margins(file: ClueFile) -> bool:
    """Whether a first or last row has the same total as a first or last column."""
    rows = [row for _, text in file.lines if total(row := fields(text))]
    inner = max(map(len, rows), default=0) - 1
    if inner < 2 or len(rows) < (2 if rows[0][0] == "" else 3):
        return False
    return any(
        total(edge) == total([row[side] for row in lines[1:]]) >= len(lines)
        for lines in (rows, rows[::-1])
        for side, edge in ((0, lines[0][-inner:]), (-1, lines[0][:inner]))
    )


def has_three_lines(file: ClueFile) -> bool:
    *size, rows, columns = ["", "", *(entry.runs for entry in file.entries[:5])]
    return {run for runs in size for run in runs} == {str(len(rows)), str(len(columns))}


def by_other_keys(data: Any) -> Problem | None:
    """Whether an object has two lists with the same total, under names that are not known."""
    data = data[0] if isinstance(data, list) and data else data
    lists = {k: v for k, v in data.items() if isinstance(v, list)} if isinstance(data, dict) else {}
    cause = f"the keys {shown(list(lists))} may hold sums, but do not say which has the rows"
    are_sums = len(lists) == 2 and len(set(map(total, lists.values()))) == 1
    return Problem(cause, "name them `rows` and `columns`") if are_sums else None
