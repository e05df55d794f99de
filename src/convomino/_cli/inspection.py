"""What `inspect` prints: sentences, JSON lines or CSV. Shapes are measured a batch at a time."""

import csv
import functools
import io
import json
from collections.abc import Iterable, Iterator
from itertools import compress, product
from typing import Any, NamedTuple, Protocol

from convomino._cli.cures import worded
from convomino._errors import LimitError
from convomino._families import FAMILIES, Convex
from convomino._formats.reading import Rejected
from convomino._integers import decimal
from convomino._shapes import Batch, Polyomino

_PAGE = 2**13  # shapes
_MEASURES = list(Batch().measures())
_FLAGS = {f"is_{name}": name for name in FAMILIES if f"is_{name}" in _MEASURES}


class Rank(NamedTuple):
    """A shape's rank among the convex shapes of its box, or a note of why it has none."""

    digits: str | None
    note: str = ""


class Page(NamedTuple):
    """Convex shapes that follow one another in the file."""

    shapes: Batch
    numbers: range
    ranks: list[Rank] | None

    def columns(self, *, booleans: tuple[Any, Any] = (False, True)) -> dict[str, list[Any]]:
        """The measures as lists, with false and true spelled as given."""
        lists = {name: array.tolist() for name, array in self.shapes.measures().items()}
        return lists | {name: [booleans[flag] for flag in lists[name]] for name in _FLAGS}


class Report(Protocol):
    def heading(self, ranked: bool) -> str:
        return ""

    def convex(self, page: Page) -> Iterable[str]: ...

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
            yield "".join(report.convex(Page(shapes, numbers, ranks)))


@functools.lru_cache(maxsize=256)
def _box(width: int, height: int) -> Convex:
    return Convex(width=width, height=height)


def _rank(shape: Polyomino) -> Rank:
    try:
        return Rank(decimal(_box(shape.width, shape.height).rank(shape)))
    except LimitError as error:
        return Rank(None, str(error))


class Prose(Report):
    def convex(self, page: Page) -> Iterable[str]:
        columns = page.columns()
        families = {
            flags: ", ".join(["convex", *compress(_FLAGS.values(), flags)])
            for flags in product((False, True), repeat=len(_FLAGS))
        }
        ends = [
            f"; rank {digits} in its box" if digits else f"; no rank: {note}"
            for digits, note in page.ranks or ()
        ]
        return map(
            "shape {}: {} x {}, area {}, perimeter {}; {}; degree of convexity {}{}\n".format,
            page.numbers,
            *(columns[name] for name in ("width", "height", "area", "perimeter")),
            (families[flags] for flags in zip(*(columns[name] for name in _FLAGS), strict=True)),
            columns["convexity_degree"],
            ends or [""] * len(page.numbers),
        )

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        return f"{entry.place}: not convex: {worded(entry.error)}\n"


class Json(Report):
    def __init__(self, with_sums: bool) -> None:
        self._with_sums = with_sums

    def convex(self, page: Page) -> Iterable[str]:
        """As `json.dumps` would, but several times faster."""
        columns = page.columns(booleans=("false", "true"))
        columns["area"] = [area if area <= 2**53 else f'"{area}"' for area in columns["area"]]
        if self._with_sums:
            columns["row_sums"] = [list(shape.row_sums) for shape in page.shapes]
            columns["column_sums"] = [list(shape.column_sums) for shape in page.shapes]
        if page.ranks:
            columns["rank"] = [
                f'"{digits}"' if digits else f'null, "note": {json.dumps(note)}'
                for digits, note in page.ranks
            ]
        pairs = "".join(f', "{_FLAGS.get(name, name)}": %s' for name in columns)
        return map(f'{{"convex": true{pairs}}}\n'.__mod__, zip(*columns.values(), strict=True))

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        return (
            json.dumps({"convex": False, "reason": worded(entry.error), "line": entry.line}) + "\n"
        )


class Csv(Report):
    """A shape that is not convex has a row too, with no measures and the reason as its note."""

    def heading(self, ranked: bool) -> str:
        return _table([["shape", "is_convex", *_MEASURES, *["rank"] * ranked, "note"]])

    def convex(self, page: Page) -> Iterable[str]:
        count = len(page.numbers)
        last = zip(*page.ranks, strict=True) if page.ranks else [[""] * count]
        columns = page.columns(booleans=("False", "True")).values()
        return [_table(zip(page.numbers, ["True"] * count, *columns, *last, strict=True))]

    def rejected(self, entry: Rejected, ranked: bool) -> str:
        # The note starts with our own words, so no spreadsheet takes it for a formula.
        blanks = [""] * (len(_MEASURES) + ranked)
        return _table([[entry.number, False, *blanks, f"{entry.place}: {worded(entry.error)}"]])


def _table(rows: Iterable[Iterable[object]]) -> str:
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows)
    return text.getvalue()
