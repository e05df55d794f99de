"""The syntax of JSON and of Python's literals, read as data and never evaluated.

It is lenient where that cannot change the meaning: comments, either quote, trailing or missing
commas, bare keys, and wrappers such as `array(...)` and `np.int64(...)`. As in MATLAB, a
semicolon or a line end without a comma parts the rows of a matrix.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from convomino import _limits
from convomino._errors import LimitError
from convomino._formats.request import amended, at
from convomino._formats.text.delimited import NUMBER, shown
from convomino._memory import check_memory

CALLS = r"(?:np\.|numpy\.|cm\.)?(?:array|list|tuple|set|frozenset|logical|u?int[0-9]*|Polyomino)"
ASSIGNMENT = r"(?:(?:const|let|var) +)?[^\W\d]\w*+ *= *"

_TOKEN = re.compile(
    rf"""[ \t]*+(?:
      (?P<number>{NUMBER}(?![\w.+-]))
    | (?P<comma>,) | (?P<close>[\])}}]) | (?P<open>[\[({{]|{CALLS}\()
    | (?P<newline>\n) | (?P<colon>:) | (?P<semicolon>;(?:[ ]*+\.\.\.(?=\n))?)
    | (?P<string>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    | (?P<skip>(?:\#|%|//|```).*|/\*.*?\*/|dtype=[\w.]+|\Z)
    | (?P<name>-?[^\W\d]\w*)
    | (?P<other>.)
    )""",
    re.VERBOSE,
)
_LEAD = re.compile(rf"[ \t;]*+(?:{ASSIGNMENT})?")
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {"true": True, "false": False, "null": None, "none": None}
_BYTES_PER_LETTER = 40


def _mapping(pairs: list[tuple[str, Any]], line: int | None = None) -> dict[str, Any]:
    """Of two shapes with one name, a plain dict would lose the first."""
    if len(mapping := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise at(line, f"the key {shown(key)} comes twice")
    return mapping


_DECODER = json.JSONDecoder(object_pairs_hook=_mapping)


class Value(NamedTuple):
    """A value that is inside no other."""

    first_line: int
    last_line: int
    data: Any
    follows_comma: bool


@dataclass
class _Open:
    opener: str
    line: int
    items: list[Any] = field(default_factory=list)
    colons: list[int] = field(default_factory=list)  # how many items came before each
    breaks: list[int] = field(default_factory=list)  # and before each end of a row


class Parser:
    """Takes whole lines, in any portions. Titles above the first value are passed over."""

    def __init__(self, is_title: Callable[[str], bool]) -> None:
        self._is_title = is_title
        self._stack: list[_Open] = []
        self._previous = ""  # the kind of the last token
        self._follows_comma = False  # whether the value that is open does
        self._size = 0  # of the text of the value that is open
        self.started = False

    @property
    def is_between_values(self) -> bool:
        return not self._stack

    def feed(self, line: int, text: str) -> Iterator[Value]:
        self._size = len(text) + (self._size if self._stack else 0)
        check_memory(_BYTES_PER_LETTER * self._size, f"line {line}: the list", "use the format npz")
        position, is_json, decode = 0, True, _DECODER.raw_decode
        while position < len(text):
            if not self._stack:
                position = self._lead(text, position)
                if is_json and text.startswith(("[", "{"), position):
                    try:  # many times faster than the tokens
                        data, end = decode(text, position)
                    except (ValueError, RecursionError):
                        is_json = False
                    else:
                        first, line = line, line + text.count("\n", position, end)
                        yield Value(first, line, data, self._previous == "comma")
                        position, self._previous, self.started = end, "close", True
                        continue
            token = _TOKEN.match(text, position)
            assert token is not None
            assert token.lastgroup is not None
            position, kind = token.end(), token.lastgroup
            if kind == "newline":
                line += 1
                # Only calls may be round it, since NumPy wraps the long rows of a nested list.
                is_outermost = self._stack and all(len(o.opener) > 1 for o in self._stack[:-1])
                if is_outermost and self._previous in ("number", "name"):
                    self._stack[-1].breaks.append(len(self._stack[-1].items))
            elif kind != "skip":
                if value := self._take(kind, token[kind], line):
                    yield value
                self._previous = kind

    def finish(self) -> None:
        if self._stack:
            last = self._stack[-1]
            raise at(last.line, f"{last.opener!r} is never closed; the file may be cut off")

    def _lead(self, text: str, position: int) -> int:
        """The position past a title above the data, or a `name =` before a value."""
        if not self.started:
            end = text.find("\n", position)
            end = len(text) if end < 0 else end
            if self._is_title(text[position:end].strip()):
                return end
        lead = _LEAD.match(text, position)
        return lead.end() if lead else position

    def _take(self, kind: str, word: str, line: int) -> Value | None:
        stack = self._stack
        if kind == "open":
            if not stack:
                self._follows_comma = self._previous == "comma"
            self.started = True
            stack.append(_Open(word, line))
            check_nesting(len(stack), line)
        elif kind == "comma" and self._previous not in ("comma", "open", "colon"):
            pass
        elif not stack or kind in ("comma", "other"):
            cause = "; the file may be cut off" if word in "\"'" else ""
            raise at(line, f"{shown(word)} is out of place{cause}")
        elif kind == "close":
            return self._close(word, line)
        elif kind == "semicolon":
            if [opened.opener for opened in stack[-2:]] == ["[", "["]:  # MATLAB and OCaml differ
                raise at(line, "';' is ambiguous in a list within a list", "use commas")
            stack[-1].breaks.append(len(stack[-1].items))
        elif kind == "colon":
            stack[-1].colons.append(len(stack[-1].items))
        else:
            stack[-1].items.append(_scalar(kind, word))
        return None

    def _close(self, word: str, line: int) -> Value | None:
        opened = self._stack.pop()
        if word != _CLOSERS[opened.opener[-1]]:
            raise at(line, f"{word!r} does not match {opened.opener!r} on line {opened.line}")
        if not self._stack:
            return Value(opened.line, line, _closed(opened), self._follows_comma)
        self._stack[-1].items.append(_closed(opened))
        return None


def check_nesting(depth: int, line: int | None) -> None:
    if depth > _limits.NESTING.value:
        cause = f"brackets nest past the limit of {_limits.NESTING.value}"
        raise amended(LimitError(f"{cause}; {_limits.NESTING.cure}"), line)


def _scalar(kind: str, word: str) -> Any:
    if kind == "number" and len(word) > 30:
        return word  # for `whole_number` to refuse by name
    if kind == "number":
        return int(word) if word.lstrip("+-").isdigit() else float(word)
    return word[1:-1] if kind == "string" else _CONSTANTS.get(word.lower(), word)


def _closed(opened: _Open) -> Any:
    opener, items = opened.opener, opened.items
    if opened.colons or (opener == "{" and not items):
        if opener != "{" or len(items) % 2 or opened.colons != list(range(1, len(items), 2)):
            raise at(opened.line, "each key needs a colon and one value, inside braces")
        if any(isinstance(key, list | dict) for key in items[::2]):
            raise at(opened.line, "a key must be a name or a number")
        return _mapping(list(zip(map(str, items[::2]), items[1::2], strict=True)), opened.line)
    bounds = sorted({0, *opened.breaks, len(items)})
    if len(bounds) > 2 and not any(isinstance(item, list | tuple | dict) for item in items):
        return [items[start:stop] for start, stop in pairwise(bounds)]
    if len(opener) > 1 and len(items) == 1:
        return {"rows": items[0]} if "Polyomino" in opener else items[0]
    return tuple(items) if opener == "(" else items
