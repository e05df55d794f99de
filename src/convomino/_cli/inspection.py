"""What `inspect` prints: sentences, JSON lines or CSV. Shapes are measured a batch at a time."""

import abc
import csv
import functools
import io
import json
from collections.abc import Iterable, Iterator
from itertools import compress, product
from typing import Any, NamedTuple

from convomino._cli.cures import worded
from convomino._cli.placement import spelled
from convomino._errors import LimitError, cause_and_cure
from convomino._families import FAMILIES, Convex
from convomino._formats.reading import Piece, Rejected
from convomino._integers import decimal
from convomino._shapes import Batch, Polyomino

_PAGE = 2**13  # shapes
_FLAGS = {f"is_{name}": name for name in FAMILIES if f"is_{name}" in Batch().measures()}


class Rank(NamedTuple):
    """A shape's rank among the convex shapes of its box, or a note of why it has none."""

    digits: str | None
    note: str = ""


class Page(NamedTuple):
    """Convex shapes that follow one another in the file."""

    shapes: Batch
    numbers: range
    ranks: list[Rank] | None
    position: dict[str, int]  # of the one shape, if it is a piece of a file that is split


class Report(abc.ABC):
    def __init__(self, names: list[str] | None, with_sums: bool, is_split: bool) -> None:
        """`names` are the measures to show, or None for the usual ones."""
        self.names, self.with_sums, self.is_split = names, with_sums, is_split

    def position(self, entry: object) -> dict[str, int]:
        figure = entry.figure if self.is_split and isinstance(entry, Piece | Rejected) else None
        return figure.position() if figure else {}

    def columns(self, shapes: Batch, *booleans: str) -> dict[str, list[Any]]:
        """The measures as lists, with false and true spelled as given, if they are."""
        return {
            name: [booleans[x] for x in a.tolist()] if booleans and a.dtype == bool else a.tolist()
            for name, a in shapes.measures(self.names).items()
        }

    def heading(self, ranked: bool) -> str:
        return ""

    @abc.abstractmethod
    def convex(self, page: Page) -> Iterable[str]: ...

    @abc.abstractmethod
    def rejected(self, entry: Rejected, ranked: bool) -> str: ...


def pages(
    entries: Iterable[Polyomino | Batch | Rejected], report: Report, *, ranked: bool
) -> Iterator[str]:
    """The report, in pieces that are ready as soon as their shapes have been read."""
    heading, done = report.heading(ranked), 0
    for entry in entries:
        yield heading
        heading = ""
        if isinstance(entry, Rejected):
            done += 1
            yield report.rejected(entry, ranked)
            continue
        batch = entry if isinstance(entry, Batch) else Batch([entry])
        # Ranks of large shapes take seconds, so those are shown one by one.
        step = 1 if ranked and len(batch.left) > 100 * len(batch) else _PAGE
        for start in range(0, len(batch), step):
            shapes = batch[start : start + step]
            numbers = range(done + 1, (done := done + len(shapes)) + 1)
            ranks = list(map(_rank, shapes)) if ranked else None
            yield "".join(report.convex(Page(shapes, numbers, ranks, report.position(entry))))


@functools.lru_cache(maxsize=256)
def _box(width: int, height: int) -> Convex:
    return Convex(width=width, height=height)


def _rank(shape: Polyomino) -> Rank:
    try:
        return Rank(decimal(_box(shape.width, shape.height).rank(shape)))
    except LimitError as error:
        return Rank(None, cause_and_cure(error)[0])  # no cure, as the shape is a given


class Prose(Report):
    def convex(self, page: Page) -> Iterable[str]:
        columns = self.columns(page.shapes)
        families = {
            flags: ", ".join(["convex", *compress(_FLAGS.values(), flags)])
            for flags in product((False, True), repeat=len(_FLAGS))
        }
        ends = [
            f"; rank {digits} in its box" if digits else f"; no rank: {note}"
            for digits, note in page.ranks or ()
        ] or [""] * len(page.numbers)
        if page.position:
            ends = [f"{ends[0]}; the piece lies {spelled(page.position)}"]
        if self.names:
            line = "shape {}: " + ", ".join(f"{name} {{}}" for name in columns) + "{}\n"
            return map(line.format, page.numbers, *columns.values(), ends)
        return map(
            "shape {}: {} x {}, area {}, perimeter {}; {}; degree of convexity {}{}\n".format,
            page.numbers,
            *(columns[name] for name in ("width", "height", "area", "perimeter")),
            (families[flags] for flags in zip(*(columns[name] for name in _FLAGS), strict=True)),
            columns["convexity_degree"],
            ends,
        )

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        end = f"; the piece lies {spelled(position)}" if (position := self.position(entry)) else ""
        return f"{entry.place}: not convex: {worded(entry.error)}{end}\n"


class Json(Report):
    def convex(self, page: Page) -> Iterable[str]:
        """As `json.dumps` would, but several times faster."""
        columns = self.columns(page.shapes, "false", "true")
        if "area" in columns:
            columns["area"] = [area if area <= 2**53 else f'"{area}"' for area in columns["area"]]
        if self.with_sums:
            columns["row_sums"] = [list(shape.row_sums) for shape in page.shapes]
            columns["column_sums"] = [list(shape.column_sums) for shape in page.shapes]
        if page.ranks:
            columns["rank"] = [
                f'"{digits}"' if digits else f'null, "note": {json.dumps(note)}'
                for digits, note in page.ranks
            ]
        columns |= {name: [value] for name, value in page.position.items()}
        pairs = "".join(f', "{_FLAGS.get(name, name)}": %s' for name in columns)
        return map(f'{{"convex": true{pairs}}}\n'.__mod__, zip(*columns.values(), strict=True))

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        keys = {"convex": False, "reason": worded(entry.error), "line": entry.line}
        return json.dumps(keys | self.position(entry)) + "\n"


class Csv(Report):
    """A shape that is not convex has a row too, with no measures and the reason as its note."""

    def __init__(self, names: list[str] | None, with_sums: bool, is_split: bool) -> None:
        super().__init__(names, with_sums, is_split)
        self._headings = list(self.columns(Batch()))
        self._axes = ["row", "column", "x", "y"] * is_split

    def heading(self, ranked: bool) -> str:
        last = [*["rank"] * ranked, "note", *self._axes]
        return _table([["shape", "is_convex", *self._headings, *last]])

    def convex(self, page: Page) -> Iterable[str]:
        count = len(page.numbers)
        last = [*zip(*page.ranks, strict=True)] if page.ranks else [("",) * count]
        last += [(page.position.get(axis),) * count for axis in self._axes]
        columns = self.columns(page.shapes, "False", "True").values()
        return [_table(zip(page.numbers, ["True"] * count, *columns, *last, strict=True))]

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        # The note starts with our own words, so no spreadsheet takes it for a formula.
        note = f"{entry.place}: {worded(entry.error)}"
        blanks = [""] * (len(self._headings) + ranked)
        position = map(self.position(entry).get, self._axes)
        return _table([[entry.number, False, *blanks, note, *position]])


def _table(rows: Iterable[Iterable[object]]) -> str:
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
    return text.getvalue()
