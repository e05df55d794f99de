"""Imports run one way."""

import ast
import re
from pathlib import Path

from convomino._families import FAMILIES

PACKAGE = Path(__file__).parent.parent / "src" / "convomino"
LAYERS = """
    __main__ _cli __init__ _formats draw lattice _fitting _families _sets _constraints _engines
    _sampling _numbers _shapes _corners _progress _memory _limits _integers _errors _keywords
    _lazy _old_pickles
""".split()  # noqa: SIM905


def imports():
    """The importing layer and the imported module. It reads the text, to see Cython's too."""
    for path in PACKAGE.rglob("*.p[xy]*"):
        if path.suffix == ".pyc":
            continue
        layer, source = path.relative_to(PACKAGE).parts[0].split(".")[0], path.read_text("utf-8")
        assert not re.search(r"^\s*from \.", source, re.M), path
        for module in re.findall(r"^\s*(?:from|import) convomino\.([\w.]+)", source, re.M):
            yield layer, module
        for names in re.findall(r"^\s*from convomino import (.*)", source, re.M):
            for name in names.split(", "):
                yield layer, name if name in LAYERS else "__init__"


def test_imports_point_down():
    found = set(imports())
    upward = {(a, b) for a, b in found if LAYERS.index(a) > LAYERS.index(b.split(".")[0])}
    assert upward == {(layer, "draw._notebook") for layer in ("_shapes", "_fitting", "lattice")}
    assert not any(a == "_numbers" and b.startswith("_shapes") for a, b in found)


def test_no_code_compares_the_name_of_a_family():
    names = "|".join(FAMILIES)
    sources = [path for path in PACKAGE.rglob("*.p[xy]*") if path.suffix != ".pyc"]
    pattern = rf"""(==|!=|\bin|\bis|case) \(?["']({names})["']"""
    assert not [path.name for path in sources if re.search(pattern, path.read_text("utf-8"))]


def test_the_command_keeps_out_of_the_engines():
    assert not [
        b for a, b in imports() if a == "_cli" and b.startswith(("_engines", "_constraints"))
    ]
    for path in (PACKAGE / "_cli").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute) and re.match("_(?!asdict)[a-z]", node.attr):
                assert ast.unparse(node.value) == "self", f"{path.name}: {ast.unparse(node)}"
