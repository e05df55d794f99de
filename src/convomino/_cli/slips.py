"""Mistakes in a command line that Typer would let pass, or would not explain."""

import inspect
import re
from collections.abc import Mapping

from convomino._cli.app import COMMANDS

# What people try for a command, where a guess by spelling would mislead them.
_MEANT = {
    "draw": "convert",
    "fit": "convert --nearest",
    "nearest": "convert --nearest",
    "plot": "distribution --plot",
    "random": "sample",
    "rank": "inspect",
    "untangle": "biject",
}
# The options that are not spelled as their parameters are.
_SPELLINGS = {
    "as_csv": ["--csv"],
    "as_json": ["--json"],
    "distribution": ["--distribution", "--no-distribution"],
    "every": ["--all"],
    "measure": ["--of"],
    "n": ["-n"],
    "output": ["--output", "-o"],
    "source": ["--from", "--format"],  # unless a later parameter is the format
}


def slip(command: str, words: list[str]) -> str | None:
    """What is wrong with the line, if it is one of these mistakes."""
    if command in _MEANT:
        return f"No such command {command!r}. Did you mean {_MEANT[command]!r}?"
    if command not in COMMANDS:
        return None
    return _among_options(inspect.signature(COMMANDS[command][1]).parameters, words)


def _among_options(parameters: Mapping[str, inspect.Parameter], words: list[str]) -> str | None:
    spellings = {x: _SPELLINGS.get(x, ["--" + x.replace("_", "-")]) for x in parameters}
    names = {option: name for name, options in spellings.items() for option in options}
    given, loose, rest = set(), [], iter(words)
    for word in rest:
        if not (option := re.match("--[^=]*|-[a-z]", word)):
            loose.append(word)
            continue
        if not (name := names.get(option[0])):
            return None  # Typer knows what to say, and we do not know what the next word is
        kind = parameters[name].annotation.__origin__
        if name in given and kind != list[str] | None:  # Typer would let the last one win
            return f"{spellings[name][0]} is given twice; give it once."
        given.add(name)
        if word == option[0] and kind not in (bool, bool | None):
            next(rest, None)
    extra = loose[len({"file", "rank"} & parameters.keys()) :]
    if extra and given & {"row_sums", "column_sums"}:
        return f"{extra[0]!r} belongs to no option; write sums with commas, as in 3,3,2."
    return None
