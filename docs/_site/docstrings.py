"""Fits the docstrings and signatures to the reference."""

import inspect
import re

from sphinx.util.typing import stringify_annotation

import convomino
from convomino._families.family import Family
from convomino._sets.derived import Classes
from convomino._sets.weighted import Weighted

RESULTS = (Classes, Weighted, convomino.Fit)  # which a user gets, and never makes
PLAIN_TYPES = {
    r"(\w+\.)+": "",
    r"ndarray\[tuple\[[^]]*\], dtype\[\w+\]\]|\bMask\b": "ndarray",
    r"^(Flag|Members)$": "",
}


def takes_the_arguments_of_convex(thing):
    return inspect.isclass(thing) and issubclass(thing, Family) and thing is not convomino.Convex


def signature(app, kind, name, thing, options, arguments, result):
    """The arguments without their types, which the docstrings give in words, and the result."""
    if kind not in ("class", "function", "method"):
        return None
    if takes_the_arguments_of_convex(thing):
        return "(...)", None
    if thing in RESULTS:
        return "", None
    found = inspect.signature(thing)
    bare = [p.replace(annotation=p.empty) for p in found.parameters.values() if p.name != "self"]
    result = "" if kind == "class" else stringify_annotation(found.return_annotation)
    for pattern, plain in PLAIN_TYPES.items():
        result = re.sub(pattern, plain, result)
    return str(inspect.Signature(bare)), result


def docstring(app, kind, name, thing, options, lines):
    """Adds the text of `__init__`, and makes code of what is in backticks, as Markdown does."""
    paragraphs = "\n".join(lines).split("\n\n")
    has_init = kind == "class" and inspect.isfunction(thing.__init__)
    if has_init and not takes_the_arguments_of_convex(thing):
        paragraphs += inspect.cleandoc(thing.__init__.__doc__ or "").split("\n\n")
    doubled = (p if p.lstrip().startswith(">>>") else re.sub("`+", "``", p) for p in paragraphs)
    lines[:] = [*"\n\n".join(doubled).split("\n"), ""]


def skip(app, kind, name, thing, skipped, options):
    """Leaves out the fields of a named tuple, which the text of its class describes."""
    return str(thing.__doc__).startswith("Alias for field") or None


def setup(app):
    convomino.Classes, convomino.Weighted = Classes, Weighted  # so that no private path is shown
    app.connect("autodoc-process-signature", signature)
    app.connect("autodoc-process-docstring", docstring)
    app.connect("autodoc-skip-member", skip)
