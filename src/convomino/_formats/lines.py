"""What a line of text is: a comment, a title, or data of some kind. From that, what a file is."""

import re
import reprlib
from collections import Counter
from collections.abc import Sequence
from typing import Literal

Kind = Literal["literal", "boundary", "chain", "table", "grid"]

EMPTY = " .0_-\t·∙⋅□▫◻◽⬜░○"  # the letters for no cell
SEPARATORS = ",;\t"
NUMBER = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
CALLS = r"(?:np\.|numpy\.|cm\.)?(?:array|list|tuple|set|frozenset|u?int[0-9]*|Polyomino)"
ASSIGNMENT = r"(?:(?:const|let|var) +)?[^\W\d]\w*+ *= *"

_GLANCE = 2000  # letters of a line, and lines of a file, that a guess rests on
_NO_EMPTY = str.maketrans("", "", EMPTY)
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
_LITERAL = re.compile(
    rf"""(?:{ASSIGNMENT})?(?:{CALLS})?[\[({{]\s*+"""
    rf"""(?:$|[\[\](){{}}0-9"'+#/-]|\w++\s*:|{CALLS}\(|(?i:true|false)\b)"""
)
_CHAIN = re.compile(r"[+-]?[0-9]+[ ,;\t]+[+-]?[0-9]+[ ,;\t]+[0-7]{4,}")


def shown(line: object) -> str:
    return reprlib.repr(line.strip() if isinstance(line, str) else line)


def is_comment(line: str) -> bool:
    """Whether the line is a comment even in a file where `#` is a cell."""
    line = line.lstrip()[:_GLANCE]
    if line.startswith(("!", "//", "```")):
        return True
    if not line.startswith(("#", "%")) or _SPREADSHEET_ERROR.match(line):
        return False
    rest = line.lstrip(line[0])
    if len({letter for letter in rest.lower() if letter.isalnum()}) > 1:
        return not rest.startswith((".", *",;"))
    return bool(re.fullmatch(r" +[^\W_]+[.:)]?| +([-=*~])\1{2,}|={3,}|[1-9]+", rest))


def uncommented(line: str) -> str:
    """The line without its comment, in a file where `#` is no cell."""
    if line.lstrip().startswith(("#", "%", "!", "//", "```")):
        return line if _SPREADSHEET_ERROR.match(line.lstrip()) else ""
    comment = re.search(r"\s(#\s|#[a-z]|//)", line) if "#" in line or "/" in line else None
    return line[: comment.start()].rstrip() if comment else line


def letters(row: str) -> set[str]:
    """The letters of a row of a grid that stand for cells."""
    return set(row.translate(_NO_EMPTY).lower())


def is_prose(line: str) -> bool:
    """Whether the line reads as a title, rather than as data with a slip in it."""
    line = line.strip()[:_GLANCE].lower()
    if kind_of(line) in ("literal", "boundary", "chain"):
        return False
    if any(len(set(word)) > 2 for word in re.findall(r"[^\W\d_]+", line)):
        return True
    if len({letter for letter in line if letter.isalpha() and not letter.isascii()}) > 1:
        return True
    return bool(re.fullmatch(r"\w[\w ]*[:)]|\w+ *[=:] *\w.*|\d+ *[x\xd7] *\d+|\[\w+\]", line))


def fields(line: str) -> list[str]:
    """The line split at its commas, semicolons or tabs, or else at its spaces."""
    for separator in ";,\t":
        if separator in line:
            return [field.strip(" \t\"'") for field in line.split(separator)]
    return [field.strip("\"'") for field in line.split()]


def steps(line: str) -> str:
    """The line as a word or chain, without the marks that may come between its steps."""
    return re.sub(r"""[\s,;"']+""", "", line).upper()


def kind_of(line: str) -> Kind | Literal["ones"] | None:
    """What one line looks like. Lines with only the digit 1 suit both tables and grids."""
    line = line[:_GLANCE].strip()
    if _LITERAL.match(line):
        return "literal"
    line = line if line.startswith(("#", "%")) else uncommented(line)
    word = steps(line)
    used = set(word)
    is_word = used <= set("NESW") or used <= set("URDL")
    if is_word and ((len(used) > 1 and len(word) > 2) or word.startswith("N" * 999)):
        return "boundary"
    parts = [part for part in fields(line) if part]
    is_digits = used <= set("01234567") and len(word) > 3
    if (_CHAIN.fullmatch(line) and len(used) > 2) or (
        is_digits
        and (len(used) > 2 if len(parts) == 1 else len(parts) == len(word) and len(used) > 3)
    ):
        return "chain"
    if used == {"1"} and (len(parts) > 1 or word == "1" or line != word):
        return "ones"
    is_numeric = all(re.fullmatch(f"{NUMBER}|(?i:true|false)", part) for part in parts)
    if parts and is_numeric and (len(parts) > 1 or re.search(r"\d\.\d", line)):
        is_bits = used <= set("01.") and not re.search(r"[,;\t]|^\d\.\d+( |$)", line)
        if not (is_bits and any(len(part) > 1 for part in parts) and not _is_pair(parts)):
            return "table"
    return "grid" if len(letters(word)) <= 1 and word else None


def _is_pair(parts: Sequence[str]) -> bool:
    return len(parts) == 2 and all(re.fullmatch("0|1[01]*", part) for part in parts)


def is_header(line: str) -> bool:
    names = {field.lower() for field in fields(line[:_GLANCE].strip().removeprefix("#"))}
    return {"x", "y"} <= names or ("row" in names and bool(names & {"col", "column"}))


def guess(head: Sequence[str]) -> Kind | None:
    """The kind of a file with these first lines."""
    data = [line for line in head if line and not is_comment(line)][:_GLANCE]
    kinds = [kind_of(line) for line in data]
    votes = Counter(kinds)
    # Bare lines of `#` may be the frame of a comment, so they count only when nothing else does.
    solid = [kind for kind, line in zip(kinds, data, strict=True) if kind and line.strip("#-=* ")]
    if solid[:1] == ["literal"]:
        return "literal"
    if any(is_header(line) for line in data[:20]) and solid.count("grid") <= votes["table"] + 1:
        return "table"
    rivals: list[Kind] = ["boundary", "chain", "grid", "table"]
    best = max(rivals, key=solid.count)
    if best == "grid" or (best in solid and _outweighs(solid.count(best), data, best)):
        return best
    ones = [line for line, kind in zip(data, kinds, strict=True) if kind == "ones"]
    if ones and all(re.fullmatch(r"1([,;\t ] ?1)+[,;]?", line[:1999].strip()) for line in ones):
        return "table" if len({len(line) - len(line.lstrip()) for line in ones}) == 1 else "grid"
    return "grid" if votes["grid"] or ones else None


def _outweighs(votes: int, data: Sequence[str], kind: Kind) -> bool:
    """A lone line such as `3 3` or `News` above rows of `#` is their title."""
    is_first = kind_of(data[0]) == kind
    return votes > 1 or not is_first or not any(set(line) == {"#"} for line in data[1:])
