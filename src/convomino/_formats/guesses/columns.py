"""Evidence for what the columns of a list of cells say: whose each cell is, and if it is filled."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import accumulate, compress, filterfalse
from typing import Any, NamedTuple
from unicodedata import normalize

from convomino._formats.found import from_cells, is_connected
from convomino._formats.guesses.headers import column_name
from convomino._formats.request import Request, at
from convomino._formats.text.delimited import NUMBER, is_number, shown

Cell = tuple[int, int]

_SHAPE = re.compile(
    r"(shape|piece|(poly|tetr|pent)omino|object|group|name|label)([ _.]?(id|no|number|name))?|id"
)
_FILLED = re.compile(r"(is[ _.]?)?(fill(ed)?|val(ue)?|occupied|mask|on|alive|inside|present|solid)")
_EMPTY = re.compile(r"(is[ _.]?)?(empty|blank|hole|free|background|outside)")
_VAGUE = "group", "object", "label"  # these may also sort the cells of one shape
_NONE = re.compile(r"(?i)|0|-1|false|na|none|empty|bg|background")
_TOTAL = re.compile(r"(?i)(.* )?(sub)?totals?:?|(sum|summe|mean|average|count):?")
_FLAGS = dict.fromkeys(["true", "t", "yes", "y", "x", "#", "on", "filled"], True)
_FLAGS |= dict.fromkeys(["false", "f", "no", "n", ".", "-", "off", "empty"], False)


class Record(NamedTuple):
    """Rows of the table, end to end, each with a value for each name. One left out is ""."""

    lines: Sequence[int | None]  # one for each row
    values: Sequence[Any]
    paragraphs: Sequence[int] = (0,)  # how many blank lines come before each

    def column(self, place: int) -> Sequence[Any]:
        return self.values[place :: len(self.values) // len(self.lines)]


def without_totals(table: Record, request: Request) -> Record:
    """A spreadsheet's line of totals has a label that no line next to it has."""
    words = filterfalse(str.isdigit, set(map(str, table.values)))
    if not (totals := set(filter(_TOTAL.fullmatch, words))):
        return table
    width, kept = len(table.values) // len(table.lines), [True] * len(table.lines)
    found = [(i // width, word) for i, word in enumerate(map(str, table.values)) if word in totals]
    for row, label in sorted((labels := dict(reversed(found))).items()):  # the first in each row
        if row and label not in (labels.get(row - 1), labels.get(row + 1)):
            request.warn(f"{shown(label)} was left out as a line of totals", line=table.lines[row])
            kept[row] = False
    marks = kept, (is_kept for is_kept in kept for _ in range(width)), kept
    return Record(*map(list, map(compress, table, marks)))


def ends_in_sums(cells: list[Cell]) -> bool:
    """Whether the last cell is the sum of the others, and lies apart from them."""
    most, (x, y) = cells[:-1], cells[-1]
    is_sum = len(most) > 1 and x == sum(a for a, _ in most) and y == sum(b for _, b in most)
    return is_sum and all(abs(x - a) + abs(y - b) > 1 for a, b in most)


class Column:
    """One column besides the axes. Its `words` are its values, with one spelling of a number."""

    def __init__(
        self, name: str, place: int, table: Record, cells: list[Cell], request: Request
    ) -> None:
        self.name, self.kind, self.cells, self.request = name, column_name(name), cells, request
        self.lines, texts = table.lines, ["" if v is None else str(v) for v in table.column(place)]
        odd = set(filterfalse(str.isalnum, texts))
        tidy = {text: re.sub(r"^(-?[0-9]+)[.,]0*$", r"\1", " ".join(text.split())) for text in odd}
        self.words: list[str] = [tidy.get(text, text) for text in texts] if tidy else texts
        self.owners = [""] * len(cells)  # the label of each cell's shape, once that is known
        # A spreadsheet may have a label only in the first row of its shape.
        labels: Iterable[str] = accumulate(self.words, lambda above, word: word or above)
        self.labels = list(labels) if "" in tidy.values() else self.words

    def groups(self, owners: list[str]) -> dict[str, list[Cell]]:
        groups: dict[str, list[Cell]] = {}
        for owner, cell in zip(owners, self.cells, strict=True):
            groups.setdefault(owner, []).append(cell)
        return groups

    def makes_pieces(self) -> bool:
        """Whether the cells of each label are connected. A `label` may be the background."""
        groups = self.groups(self.labels).items()
        return all(_is_piece(v) or (self.kind == "label" and _NONE.fullmatch(k)) for k, v in groups)

    def only_colours(self) -> bool:
        is_vague = self.kind.startswith(_VAGUE) and not self.request.split
        is_count = len(set(self.words)) == len(self.words) > 1
        return is_vague and _is_piece(self.cells) and (is_count or not self.makes_pieces())

    def spelled_alike(self) -> list[str]:
        """The labels, with one spelling for those such as `Bar` and `bar` that share no cell."""
        groups, firsts, same = cache(lambda: self.groups(self.labels)), dict[str, str](), {}
        for label in dict.fromkeys(self.labels):
            word = re.sub(r"(?<=\w)[_-](?=\w)", " ", normalize("NFKC", label))
            first = firsts.setdefault(word.casefold().rstrip("."), label)
            if first != label and len(label) > 1 and {*groups()[label]}.isdisjoint(groups()[first]):
                self.request.warn(f"{shown(first)} and {shown(label)} were taken as one shape")
                same[label] = first
        return [same.get(label, label) for label in self.labels] if same else self.labels

    def _lists_every_square(self) -> bool:
        groups = map(set, self.groups(self.owners).values())
        return all(len(g) == len({x for x, _ in g}) * len({y for _, y in g}) for g in groups)

    def without_background(self) -> list[bool]:
        """Labels for all of a rectangle may be those of a tiling, or have one for no shape."""
        words = dict.fromkeys(self.words)
        # If each label is written once, a blank repeats the one above.
        is_sparse = "" in words and len(words) - 1 == len(self.words) - self.words.count("")
        none = next((v for v in words if _NONE.fullmatch(v) and (v or not is_sparse)), None)
        is_once_each = (
            none is not None and len(words) > 1 and len(set(self.cells)) == len(self.cells)
        )
        if is_once_each and self._lists_every_square():
            squares = f"the squares whose {shown(self.name)} is {shown(none)} were taken as"
            if self.kind == "label":
                self.request.warn(f"{squares} the background")
                return [word != none for word in self.words]
            self.request.warn(f"{squares} cells", "for a background, name the column `label`")
        return [True] * len(self.words)

    def _flags(self) -> list[bool | None]:
        """Each value as true or false, if it is one. A blank is the one that is never written."""
        words = set(self.words)
        flags = {
            w: float(w) != 0 if re.fullmatch(NUMBER, w) else _FLAGS.get(w.lower()) for w in words
        }
        known = set(flags.values()) - {None}
        flags[""] = False in known if len(known) == 1 else None
        return [flags[word] for word in self.words]

    def is_named_as_flags(self) -> list[bool] | None:
        says_empty = bool(_EMPTY.fullmatch(self.kind))
        flags = self._flags() if says_empty or _FILLED.fullmatch(self.kind) else [None]
        if 2 * flags.count(None) > len(flags):
            return None
        if None in flags:
            cause = f"the column {shown(self.name)} has {shown(self.words[flags.index(None)])}"
            raise at(self.lines[flags.index(None)], f"{cause}, and not 0 or 1")
        if len(set(filter(is_number, compress(self.words, flags)))) > 1:
            self.request.warn(f"all the numbers but 0 in {shown(self.name)} were taken alike")
        return [flag != says_empty for flag in flags]

    def marks_a_rectangle(self) -> list[bool | None] | None:
        is_other = self.request.meaning or self.kind.startswith(_VAGUE) or "colo" in self.kind
        if is_other or not len(set(self.words)) == 2 < len(self.words):
            return None
        if set(self._flags()) != {False, True} or not self._lists_every_square():
            return None
        cause = f"{shown(self.name)} was taken to mark the cells"
        self.request.warn(cause, 'format="cells" ignores it')
        return self._flags()

    def may_matter(self) -> None:
        values, is_depth = set(self.words), self.kind == "z"
        if is_depth and len(values) > 1 and len(set(self.cells)) < len(self.cells):
            line = next(compress(self.lines, (z != self.words[0] for z in self.words)))
            raise at(line, "the cells differ in z, but a polyomino is flat")
        most = len(self.words) + (is_depth or self.kind.startswith(_VAGUE[:2]))
        if 1 < len(values) < most or ("0" in values and "." in "".join(values)):
            cure = "name it `filled` if it marks the cells, or `shape` if it tells shapes apart"
            self.request.warn(f"the column {shown(self.name)} was not used", cure)


def _is_piece(cells: list[Cell]) -> bool:
    return len(set(cells)) == len(cells) and is_connected(from_cells(None, cells))


def rivals(columns: list[Column]) -> list[Column]:
    """Those that may tell shapes apart, with vaguer names and columns of one value last.

    A `name`, `label` or `id` that differs for every cell only numbers the cells.
    """
    named = {c: len(set(c.words)) for c in columns if _SHAPE.fullmatch(c.kind)}
    counts = {c for c, n in named.items() if n == len(c.cells) == len(set(c.cells))}
    kept = (c for c in named if not (c in counts and c.kind in ("id", "name", "label")))
    vague = _VAGUE[:2]
    return sorted(kept, key=lambda c: (c.kind == "id", c.kind.startswith(vague), named[c] == 1))
