"""Evidence for the encoding and the layout of a file, from its start."""

import codecs
import contextlib
import functools
import re
from itertools import groupby, pairwise

from convomino._formats import found, guesses
from convomino._formats.binary import pbm
from convomino._formats.guesses import headers, sums
from convomino._formats.guesses.lines import is_comment, is_tiled, kind_of
from convomino._formats.request import Request, refuse
from convomino._formats.text.delimited import are_numbers, fields, records, uncommented
from convomino._formats.text.letters import closes, steps

ONE_COLUMN = re.compile(r'(?i)(0|"?[a-z]\w*"?)(\n(0|1|255|[01]\.0|true|false))++')

_MARKS = {  # UTF-32 comes first, since its mark may start with that of UTF-16
    **dict.fromkeys([codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE], "utf-32"),
    **dict.fromkeys([codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE], "utf-16"),
    codecs.BOM_UTF8: "utf-8",
}
_LONE = re.compile(r"[A-Za-z]\n\d")
_SIGNATURES = {b"PK\x03\x04": "npz", b"\x93NUMPY": "npy", b"\x89PNG": "png"}
_OURS = {"text": r"[#.\n]*+", "json": r'(?s)\{"width": .*', "boundary": r"(N[NESW]*W\n)*N[NESW]*W"}


def byte_order_mark(head: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if head.startswith(mark)), None)


def every_other_byte_is_zero(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    is_wide = max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 50
    return f"utf-16-{'le' if odd > even else 'be'}" if is_wide else None


def is_no_utf_8(head: bytes) -> bool:
    with contextlib.suppress(UnicodeDecodeError):  # a longer head may stop within a letter
        return not codecs.utf_8_decode(head, "strict", len(head) < 4)
    return True


def signature(head: bytes) -> str | None:
    name = next((name for mark, name in _SIGNATURES.items() if head.startswith(mark)), None)
    return "pbm" if head.startswith(b"P4") and pbm.HEADER.match(head) else name


class Start:
    """The first lines of a file."""

    def __init__(self, head: list[str], request: Request) -> None:
        self.head, self.text, self.request = head, "\n".join(head).rstrip(), request
        self.kind = functools.cache(kind_of)  # lines repeat

    @functools.cached_property
    def data(self) -> list[str]:
        """Those that are no comments, frames of comments, rules, or lone letters above numbers."""
        data: list[str] = []
        for is_marked, group in groupby(self.head, lambda line: line.startswith("#")):
            lines = [line if line.strip("-= ") else "" for line in group]
            if not (is_marked and any(map(is_comment, lines))):
                data += [line for line in lines if not is_comment(line)]
        return [a for a, b in pairwise([*data, ""]) if a[1:] or not _LONE.match(f"{a}\n{b}")]

    @functools.cached_property
    def has_a_circuit(self) -> bool:
        words = (
            uncommented(line) for line in self.data if self.kind(line) in ("boundary", "chain")
        )
        return any(closes(steps(word)) or closes(steps(word, chains=True)) for word in words)

    @functools.cached_property
    def kinds(self) -> list[str | None]:
        """A row of pieces with a letter or digit each may look like steps, or like nothing."""
        kinds = list(map(self.kind, self.data))
        for i, line in enumerate(self.data):
            if kinds[i] in (None, "boundary", "chain") and not self.has_a_circuit:
                other = "csv" if re.fullmatch(r" *\d([ ,;\t]+\d)+", line) else "text"
                kinds[i] = other if is_tiled(self.data, i) else kinds[i]
        return kinds

    def is_ours(self) -> str | None:
        return next((name for name, form in _OURS.items() if re.fullmatch(form, self.text)), None)

    def holds_sums(self) -> None:
        clues, has_digits = None, any(re.match(r"[^{0-9]*[0-9]", x) for x in self.head[:200])
        if not self.request.meaning and has_digits and sums.may_be_in(self.head):
            with contextlib.suppress(ValueError):
                clues = guesses.SUMS(sums.ClueFile(list(enumerate(self.head, 1)), Request()))
        if not clues or not (clues.is_plain or sums.fit_a_shape(clues, least=2)):
            return
        if not clues.is_plain and any(runs[1:] for _, runs in clues.rows):
            return  # pairs, though they may be clues padded with zeros
        rows = [row for row in map(fields, self.data) if are_numbers(row)]
        if clues.is_plain or not (self.has_a_circuit or self._is_a_shape(rows)):
            cure = ', or if they are cells, use format="cells"' * ({*map(len, rows)} == {2})
            refuse(sums.HOLDS_SUMS._replace(cure=sums.HOLDS_SUMS.cure + cure))
        self.request.warn("the numbers may also be row and column sums", sums.HOLDS_SUMS.cure)

    def _is_a_shape(self, rows: list[list[str]]) -> bool:
        if not all(re.fullmatch(r"\d{1,9},\d{1,9}", ",".join(row)) for row in rows):
            return self.request.split and len(set(map(len, rows))) == 1
        cells = {(int(x), int(y)) for x, y in rows}
        return len(cells) == len(rows) > 0 and found.is_convex(found.from_cells(None, [*cells]))

    def opens_a_bracket(self) -> bool:
        kinds = map(self.kind, self.data if re.search(r"[\[({]", self.text) else ())
        return next(filter(None, kinds), None) == "json"

    def has_a_header(self) -> bool:
        separator = guesses.SEPARATOR(self.head)
        lines = list(records(enumerate(self.head[:250], 1), separator))
        ends = [0, *(line.number for line in lines if not line.text), 250][:7]
        parts = [lines, *([x for x in lines if a < x.number <= b] for a, b in pairwise(ends))]
        frames = (guesses.HEADER(headers.Stretch(part, separator, part is lines)) for part in parts)
        return any(f.header and (f.header.values or not self.has_a_circuit) for f in frames)

    def by_most_lines(self) -> str | None:
        best = max(["text", "boundary", "chain", "csv"], key=self.kinds.count)
        return best if best in self.kinds else None

    def has_aligned_ones(self) -> bool:
        ones = [line for line, kind in zip(self.data, self.kinds, strict=True) if kind == "ones"]
        is_aligned = len({len(line) - len(line.lstrip()) for line in ones}) == 1
        return is_aligned and all(re.fullmatch(r" *1([,;\t ] ?1)++[,;]?", line) for line in ones)
