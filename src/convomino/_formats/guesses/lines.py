"""Evidence in one line of text: that it is a comment, a title, or data of some kind."""

import re
from collections.abc import Sequence

from convomino._formats import guesses
from convomino._formats.request import at
from convomino._formats.text import delimited, literals
from convomino._formats.text.delimited import is_number, shown, uncommented
from convomino._formats.text.letters import EMPTY, steps

BOX = r"[1-9]\d* *[xX\xd7] *[1-9]\d*"
GLANCE = 2000  # letters, enough to tell a title or a comment
LITERAL = re.compile(
    rf"""(?!\([0-9]+\)|\[[0-9]+,\] )(?:{literals.ASSIGNMENT})?(?:{literals.CALLS})?[\[({{]\s*+"""
    rf"""(?:$|[\[\](){{}}0-9"'+#/-]|\w++\s*:|{literals.CALLS}\(|(?i:true|false)\b)"""
)
# Punctuation, a word, or names such as `P1 P2`, are no letters of pieces.
NO_LABELS = re.compile(r"""[][(){}<>:,;"'|]|[A-Z][a-z]{2}|[^\W\d]\d+ +[^\W\d]\d""")

_WORD = re.compile("[A-Z][a-z]{2}|:")
_LABEL = re.compile(rf"\w[\w ]*[:)]|\w+ *[=:] *\w.*|[\[(]\w+[\])]|\d{{4}}-\d\d-\d\d.*|{BOX}")
_CHAIN = re.compile(r"[+-]?[0-9]+[ ,;\t]+[+-]?[0-9]+[ ,;\t]+[0-7]{4,}")


class Glance:
    """One line, seen as the steps of a word and as values."""

    def __init__(self, line: str) -> None:
        self.whole = line = line.strip()
        self.text = line if line.startswith(("#", "%")) else uncommented(line)
        self.word = steps(self.text)
        self.used = set(self.word)
        self.parts = list(filter(None, delimited.fields(delimited.decimal_points(self.text))))

    def has_directions(self) -> bool:
        is_word = self.used <= set("NESW") or self.used <= set("URDL")
        is_long = (len(self.used) > 1 and len(self.word) > 2) or len(self.word) >= GLANCE
        return is_word and is_long and not re.match("[A-Z][a-z]", self.text)

    def has_chain_digits(self) -> bool:
        are_digits = self.used <= set("01234567") and len(self.word) > 3
        if _CHAIN.fullmatch(self.text) or (are_digits and len(self.parts) == 1):
            return len(self.used) > 2
        return are_digits and len(self.parts) == len(self.word) and len(self.used) > 3

    def has_numbers(self) -> bool:
        parts, text = self.parts, self.text
        is_pair = len(parts) == 2 and all(re.fullmatch("0|1[01]*", part) for part in parts)
        is_bits = self.used <= set("01.") and not re.search(r"[,;\t]|^\d\.\d*( |$)", text)
        are_grids = is_bits and not is_pair and any(len(part) > 1 for part in parts)
        is_row = len(parts) > 1 or re.search(r"\d\.\d+[eE]|^1\.0$", text)
        return bool(is_row) and not are_grids and all(map(is_number, parts))


def kind_of(line: str) -> str | None:
    return guesses.LINE(Glance(line))


def is_comment(line: str) -> bool:
    """Whether the line is a comment even in a file where `#` is a cell."""
    line = line.lstrip()[:GLANCE]
    if not line.startswith(("#", "%")) or delimited.SPREADSHEET_ERROR.match(line):
        return line.startswith(("!", "//", "```"))
    rest = line.lstrip(line[0])
    if len(set(filter(str.isalnum, rest.lower()))) > 1:
        return not rest.startswith((".", *",;"))
    return bool(re.fullmatch(r" +[^\W_]+[.:)]?( ##+)?| +([-=*~])\2{2,}|={3,}|[1-9]+", rest))


def is_prose(line: str) -> bool:
    """Whether the line reads as a title, rather than as data with a slip in it."""
    line = line.strip()[:GLANCE]
    used = set(filter(str.isalpha, line.lower()))
    has_words = len(used) > 2 or sum(not letter.isascii() for letter in used) > 1
    is_data = kind_of(line) in ("json", "boundary", "chain")
    return not is_data and (has_words or bool(_LABEL.fullmatch(line)))


def heads_a_literal(line: str) -> bool:
    has_data = re.search(r"""[\[({]\s*(["'\[({]|-?\d+\s*,|$)""", line)
    return is_comment(line) or (not has_data and (is_prose(line) or not line.strip("-=*!%")))


def heads_a_word(line: str) -> bool:
    """A line that is mostly steps is no title, but a boundary with a slip in it."""
    word = steps(line)
    share = max(sum(map(word.count, steps)) for steps in ("NESW", "URDL", "0123")) / len(word)
    return not word.strip("-=*") or (is_prose(line) and (share < 0.7 or " " in line.strip()))


def starts_another(label: str | None, number: int, line: str) -> bool:
    """Whether a comment or title between two rows heads a new shape. It does if it is like
    `label`, the one above those rows. Any two numbers are alike, and so are any two names.
    """
    if label is None and is_comment(line):
        return False
    old, new = (re.findall(r"([^\W\d]+)|\d+", text.lower()) or [""] for text in (label or "", line))
    most = 3 if uncommented(line) and uncommented(label or "") else 1
    is_alike = old[0] == new[0] or old[-1] == new[-1] or max(len(old), len(new)) <= most
    if label is None or not is_alike:
        cause = f"{shown(line)} stands between two rows, and may or may not start another shape"
        raise at(number, cause, "put a blank line before it, or move it")
    return True


def is_tiled(lines: Sequence[str], index: int) -> bool:
    """Whether a line is a row of pieces with a letter each: most letters lie beside their like."""
    line = (uncommented(lines[index]) or lines[index])[:GLANCE]
    near = [*lines[index - 1 : index], *lines[index + 1 : index + 2]]
    near = [other for other in near if not _WORD.search(other)]
    places = [place for place, letter in enumerate(line) if letter not in f'{EMPTY},;"']
    row = "".join(line[place] for place in places)
    is_table = re.search(r"\b255\b|\w\w\"?[,;]|[,;][ \"]*\w\w|[^\W\d]\d* +\w?\d", line)
    if len(set(row.lower())) < 2 or is_table or NO_LABELS.search(row):
        return False
    upright = [any(other[place : place + 1] == line[place] for other in near) for place in places]
    level = [letter in row[i - 1 : i] + row[i + 1 : i + 2] for i, letter in enumerate(row)]
    return any(upright) and 2 * sum(map(max, upright, level)) > len(row)
