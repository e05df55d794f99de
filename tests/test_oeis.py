"""Every row of the table in docs/oeis.md, against the published terms."""

import math
import re
from pathlib import Path

import pytest

import convomino as cm

from command import output
from published_entries import ENTRIES

PAGE = (Path(__file__).parent.parent / "docs" / "oeis.md").read_text("utf-8")
ROWS = [line[2:-2].split(" | ") for line in PAGE.splitlines() if line.startswith("| [")]


def numbers(text):
    return [int(x) for x in re.findall(r"\d+", text)]


def at(command, n):
    """The term or the row with the index n."""
    if command.startswith("count "):
        line = re.sub(r"\$(\S+)", lambda match: str(eval(match[1], {"n": n})), command)
        return [int(output(line))]
    value = eval(command, {"cm": cm, "math": math, "n": n})
    return value if isinstance(value, list) else [value]


def test_the_page_has_every_entry_once():
    assert sorted(row[0] for row in ROWS) == [f"[{a}](https://oeis.org/{a})" for a in ENTRIES]
    assert f" lists {len(ROWS)} entries" in PAGE


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0][1:8])
def test_the_command_gives_the_published_terms(row):
    link, _, command, index = row
    name, command = link[1:8], command.strip("`")
    offset, terms = ENTRIES[name]

    if command.startswith("table "):
        found = numbers(output(f"{command} --format oeis"))
        least = {"a": 1} if "--by area" in command else {"s": 2}
        earlier = eval(re.match(r"\$n=([^$]*)", index)[1], least) - offset
        found, terms = found[max(-earlier, 0) :], terms[max(earlier, 0) :]
        if index.endswith("other zeros"):
            assert found != terms
            found, terms = [x for x in found if x], [x for x in terms if x]
    else:
        found, n = [], 1 if index.endswith(r"$n\ge1$") else offset
        terms = terms[n - offset :]
        while len(found) < len(terms):
            found += at(command, n)
            n += 1

    common = min(len(found), len(terms))
    assert common >= 8
    assert found[:common] == terms[:common]
