"""Tables of counts as lines of text. They hold only digits and our own headings."""

import enum
from collections.abc import Iterable, Iterator, Sequence

from convomino._integers import decimal


class Format(enum.StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"
    LATEX = "latex"
    BFILE = "bfile"


def triangle(counts: dict[int, list[int]], format: Format, offset: int | None) -> Iterator[str]:
    """For each semiperimeter, the counts by width."""
    if format is Format.BFILE:
        return _bfile((n for row in counts.values() for n in row), 1 if offset is None else offset)
    if format in (Format.CSV, Format.JSON):
        boxes = ((w, s - w, n) for s, row in counts.items() for w, n in enumerate(row, 1))
        return _records(("width", "height", "count"), boxes, format)
    last = max(counts)
    corner = "s \\ width" if format is Format.TEXT else r"$s \backslash w$"
    grid = [[corner, *map(str, range(1, last)), "sum"]]
    for s, row in counts.items():
        grid.append([str(s), *map(decimal, row), *[""] * (last - s), decimal(sum(row))])
    return _grid(grid, format)


def sequence(
    name: str, counts: dict[int, int], format: Format, offset: int | None
) -> Iterator[str]:
    """For each value of the size called `name`, the count."""
    if format is Format.BFILE:
        return _bfile(counts.values(), min(counts) if offset is None else offset)
    if format in (Format.CSV, Format.JSON):
        return _records((name, "count"), counts.items(), format)
    return _grid([[name, "count"], *([str(k), decimal(n)] for k, n in counts.items())], format)


def _bfile(terms: Iterable[int], offset: int) -> Iterator[str]:
    return (f"{decimal(index)} {decimal(term)}" for index, term in enumerate(terms, offset))


def _records(
    names: Sequence[str], records: Iterable[Sequence[int]], format: Format
) -> Iterator[str]:
    """The last field is the count, which JSON holds as a string."""
    if format is Format.CSV:
        yield ",".join(names)
        yield from (",".join(map(decimal, record)) for record in records)
        return
    for index, (*size, count) in enumerate(records):
        fields = zip(names, [*size, f'"{decimal(count)}"'], strict=True)
        body = ", ".join(f'"{name}": {value}' for name, value in fields)
        yield f"{',' if index else '['} {{{body}}}"
    yield "]"


def _grid(grid: list[list[str]], format: Format) -> Iterator[str]:
    if format is Format.LATEX:
        yield rf"\begin{{tabular}}{{r|{'r' * (len(grid[0]) - 1)}}}"
        yield " & ".join(grid[0]) + r" \\ \hline"
        yield from (" & ".join(row) + r" \\" for row in grid[1:])
        yield r"\end{tabular}"
        return
    # Past some width, aligning long numbers only makes the short ones hard to find.
    widths = [min(max(map(len, column)), 40) for column in zip(*grid, strict=True)]
    for row in grid:
        yield "  ".join(map(str.rjust, row, widths))
