"""The examples in the manual and in the docstrings, and the manual's links."""

import ast
import doctest
import importlib
import re
import shlex
from pathlib import Path

import matplotlib
import pytest

import convomino

from command import run

matplotlib.use("agg")  # so that no example opens a window

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PACKAGE = ROOT / "src" / "convomino"
MODULES = [
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(PACKAGE.rglob("*.py"))
    if ">>>" in path.read_text(encoding="utf-8")
]
each_page = pytest.mark.parametrize(
    "page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix()
)


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def check(examples, names, title):
    test = doctest.DocTestParser().get_doctest(examples, names, title, title, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
    assert result.attempted
    assert not result.failed
    return test.globs


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    """By way of the source, since doctest overlooks classes that name their public module."""
    module = importlib.import_module(name)
    for node in ast.walk(ast.parse(Path(module.__file__).read_text("utf-8"))):
        if isinstance(node, ast.Constant) and ">>>" in str(node.value):
            check(node.value, {**vars(module), "cm": convomino}, name)


@each_page
def test_examples(page):
    names = {}
    for language, block in re.findall(r"```(\w*)\n(.*?)```", page.read_text("utf-8"), re.S):
        if language == "pycon":
            names = check(block, names, page.name)
        elif language == "console":
            for line, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                program, *arguments = shlex.split(line)
                assert program == "convomino"
                result = run(*arguments)
                assert result.out + result.err == expected, line


@each_page
def test_links(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize("namespace", [convomino, convomino.lattice, convomino.draw])
def test_the_manual_names_everything_public(namespace):
    words = set(re.findall(r"\w+", "".join(page.read_text("utf-8") for page in PAGES)))
    assert set(namespace.__all__) <= words


def test_the_manual_stays_short():
    words = {page: len(page.read_text("utf-8").split()) for page in ROOT.glob("docs/**/*.md")}
    assert sum(n for page, n in words.items() if page.parent.name != "methods") <= 18_000
    assert sum(words.values()) <= 35_000


def test_the_citation_and_the_changelog_name_this_release():
    assert f"\n## {convomino.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")
    assert f"\nversion: {convomino.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
