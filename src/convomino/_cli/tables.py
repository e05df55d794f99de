"""Tables of counts as lines of text. They hold only digits and our own headings."""

import enum
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePath

from convomino._integers import decimal

Counts = dict[tuple[int, ...], int]


class Format(enum.StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"
    LATEX = "latex"
    BFILE = "bfile"
    OEIS = "oeis"


RECORDS = Format.CSV, Format.JSON  # these have a record for each count, and no rows
_TERMS = Format.BFILE, Format.OEIS  # these read a triangle by rows, as one sequence
_SUFFIXES = {"": "text", ".txt": "text", ".csv": "csv", ".json": "json", ".tex": "latex"}


class Writer:
    """Puts one table into a file or onto standard output."""

    def __init__(self, output: str, format: Format | None, offset: int | None = None) -> None:
        suffix = PurePath(output).suffix.lower()
        if format is None and suffix not in _SUFFIXES:
            raise ValueError(
                f"the extension {suffix} of {output} implies no format; "
                "use .txt, .csv, .json or .tex, or add --format"
            )
        self.format = format or Format(_SUFFIXES[suffix])
        if offset is not None and self.format is not Format.BFILE:
            raise ValueError("--offset numbers the lines of a b-file; add --format bfile")
        self._output, self._offset = output, offset

    def write(self, lines: Iterable[str]) -> None:
        if self._output == "-":
            sys.stdout.writelines(f"{line}\n" for line in lines)
        else:
            from convomino._formats.atomic import replacing

            with replacing(self._output) as file:
                file.writelines(f"{line}\n".encode() for line in lines)

    def sequence(self, name: str, counts: dict[int, int]) -> Iterator[str]:
        """For each value of the size called `name`, the count."""
        if self.format in _TERMS:
            return self._terms(counts.values(), min(counts))
        if self.format in RECORDS:
            return self._records((name, "count"), counts.items())
        return self.grid([[name, "count"], *([decimal(k), decimal(n)] for k, n in counts.items())])

    def by_box(self, counts: Counts, totals: dict[int, int] | None) -> Iterator[str]:
        """A row for each semiperimeter, with the counts by width, and their sum or given total."""
        if self.format in _TERMS:
            return self._terms(counts.values(), 1)
        if self.format in RECORDS:
            return self.by_measure(["box"], counts)
        rows = _rows({(w + h, w): n for (w, h), n in counts.items()})
        return self._triangle("s", "width", rows, totals)

    def by_measure(
        self, names: list[str], counts: Counts, sizes: range = range(0)
    ) -> Iterator[str]:
        """A row for each of the `sizes`, with the counts by a measure. `names` has those two."""
        if self.format in RECORDS:
            fields = ["width", "height", *names[1:]] if names[0] == "box" else names
            return self._records([*fields, "count"], ((*key, n) for key, n in counts.items()))
        rows = {size: dict[int, int]() for size in sizes} | _rows(counts)
        if self.format not in _TERMS:
            return self._triangle(names[0][0], names[1], rows, None)
        # The OEIS starts each row at area 0. A size without shapes keeps its place, as one 0.
        filled = [row or {0: 0} for row in rows.values()]
        spans = ((row, range(min(row) * (names[1] != "area"), max(row) + 1)) for row in filled)
        return self._terms((row.get(x, 0) for row, span in spans for x in span), 1)

    def grid(self, grid: list[list[str]]) -> Iterator[str]:
        """Text or LaTeX for rows of entries, of which the first are the headings."""
        if self.format is Format.LATEX:
            yield rf"\begin{{tabular}}{{r|{'r' * (len(grid[0]) - 1)}}}"
            yield " & ".join(grid[0]).replace("_", r"\_") + r" \\ \hline"
            yield from (" & ".join(row) + r" \\" for row in grid[1:])
            yield r"\end{tabular}"
            return
        # Past some width, aligning long numbers only makes the short ones hard to find.
        widths = [min(max(map(len, column)), 40) for column in zip(*grid, strict=True)]
        for number, columns in enumerate(self._panels(widths)):
            yield from [""] * (number > 0)
            for row in grid:
                if any(row[x] for x in columns[1:]):
                    yield "  ".join([row[x].rjust(widths[x]) for x in columns])

    def _panels(self, widths: list[int]) -> Iterator[list[int]]:
        """The columns to show together: on a terminal, the first and as many more as fit."""
        on_terminal = self._output == "-" and sys.stdout.isatty()
        room = shutil.get_terminal_size().columns if on_terminal else sys.maxsize
        columns, used = [0], widths[0]
        for x, width in enumerate(widths[1:], 1):
            if len(columns) > 1 and used + 2 + width > room:
                yield columns
                columns, used = [0], widths[0]
            columns.append(x)
            used += 2 + width
        yield columns

    def _triangle(
        self, down: str, across: str, rows: dict[int, dict[int, int]], totals: dict[int, int] | None
    ) -> Iterator[str]:
        values = [1, *(x for row in rows.values() for x in row)]
        columns = range(min(values), max(values) + 1)
        is_text = self.format is Format.TEXT
        corner = f"{down} \\ {across}" if is_text else rf"${down} \backslash {across[0]}$"
        grid = [[corner, *map(str, columns), "all" if totals else "sum"]]
        for size, row in rows.items():
            total, last = totals[size] if totals else sum(row.values()), max(row, default=0)
            entries = (decimal(row.get(x, 0)) if x <= last else "" for x in columns)
            grid.append([str(size), *entries, decimal(total)])
        return self.grid(grid)

    def _terms(self, terms: Iterable[int], first: int) -> Iterator[str]:
        if self.format is Format.OEIS:
            return iter([",".join(map(decimal, terms))])
        numbered = enumerate(terms, first if self._offset is None else self._offset)
        return (f"{decimal(index)} {decimal(term)}" for index, term in numbered)

    def _records(self, names: Sequence[str], records: Iterable[Sequence[int]]) -> Iterator[str]:
        """The last field is the count, which JSON holds as a string."""
        if self.format is Format.CSV:
            yield ",".join(names)
            yield from (",".join(map(decimal, record)) for record in records)
            return
        index = -1
        for index, (*size, count) in enumerate(records):
            fields = zip(names, [*size, f'"{decimal(count)}"'], strict=True)
            body = ", ".join(f'"{name}": {value}' for name, value in fields)
            yield f"{',' if index else '['} {{{body}}}"
        yield "[]" if index < 0 else "]"


def _rows(counts: Counts) -> dict[int, dict[int, int]]:
    rows: dict[int, dict[int, int]] = {}
    for (size, value), count in counts.items():
        rows.setdefault(size, {})[value] = count
    return rows
