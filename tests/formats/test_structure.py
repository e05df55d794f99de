"""Parsers guess nothing, the guesses are one list, and errors have a place, cause and cure."""

import ast
import pickle
import re
from pathlib import Path

import pytest
from files import shapes

import convomino as cm

from command import run

PACKAGE = Path(__file__).parents[2] / "src" / "convomino" / "_formats"
BRANCHES = ast.If, ast.IfExp, ast.For, ast.While, ast.ExceptHandler, ast.match_case


def branches(node):
    if isinstance(node, ast.BoolOp):
        return len(node.values) - 1
    return 1 + len(node.ifs) if isinstance(node, ast.comprehension) else isinstance(node, BRANCHES)


def test_no_parser_knows_of_a_guess():
    parsers = [*PACKAGE.glob("text/*.py"), *PACKAGE.glob("binary/*.py")]
    imports = {path: re.findall("^from .*", path.read_text("utf-8"), re.M) for path in parsers}
    assert len(parsers) > 8
    assert not [path for path in parsers if re.search("guesses|readers", str(imports[path]))]


def test_no_function_has_more_than_twenty_branches():
    counts = {
        f"{path.name}: {node.name}": sum(map(branches, ast.walk(node)))
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.FunctionDef)
    }
    assert 10 < max(counts.values()) <= 20, max(counts, key=counts.get)


def test_an_error_has_fields():
    with pytest.raises(cm.NotConvexError) as caught:
        shapes("#\n\n## #\n")
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert error.place == "the input: shape 2 (line 3)"
        assert error.cause == "not connected: the cells fall into 2 pieces"
        assert error.cure == "split=True takes each as a shape"
        assert str(error) == f"{error.place}: {error.cause}; {error.cure}"
    with pytest.raises(cm.LimitError) as caught:
        shapes(f"0,0\n{10**30},0\n")
    assert caught.value.cure == "move the shape to the origin"


@pytest.mark.parametrize(
    ("data", "keyword", "flag"),
    [
        (b"## #\n", "split=True", "--split"),
        (b"AAB\nABB\n", "split=True", "--split"),
        (b"0,1\n1,1\n", 'format="matrix"', "--from matrix"),
        (b"1,1,1\n0,1\n", "format= names", "--from names"),
        (b"P1 3 2 101111", "invert=True", "--invert"),
        (b"P1 3 2 101111", "cell_size=", "--cell-size"),
    ],
)
@pytest.mark.parametrize(
    "command", ["convert -", "inspect -", "inspect - --json", "inspect - --csv"]
)
def test_python_and_the_command_each_word_the_cure(data, keyword, flag, command):
    with pytest.raises(ValueError, match=keyword) as caught:
        shapes(data)
    assert "--" not in str(caught.value)
    result = run(command, stdin=data)
    assert flag in result.out + result.err
    assert keyword not in result.out + result.err


def test_the_command_words_warnings_too_and_leaves_the_users_text_alone():
    said = run("convert -", stdin=b"x,y,split=True\n0,0,1\n1,0,1\n0,1,1\n1,1,0\n").err
    assert said.endswith("'split=True' was taken to mark the cells; --from cells ignores it\n")
