"""The table of docs/reach.md: each size is accepted, a greater one is refused, and the daggers.

Limits are checked before the work starts, so the tests stop a call once it is under way. Run this
file to have every call finish, which takes hours, or only those of the rows that you name.
"""

import multiprocessing
import re
import signal
import sys
import time
import unicodedata
from pathlib import Path

import numpy as np
import pytest

import convomino as cm
from convomino._corners import Corners
from convomino._engines.degree import directed, k_convex

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="it forks")]

LISTING = "any, by listing"
ANSWERED, REFUSED, FITTED, UNDER_WAY = 0, 3, 4, -27  # the last is death by SIGPROF


def other_size(size):
    return "perimeter" if "area" in size else "area"


def ask_a_rank(members, _):
    return members.rank(members.unrank(members.count() * 99 // 100))


def fit_to_sums(_, size):
    sums = np.random.default_rng(1).normal(size["width"] / 2, 1, (2, size["width"]))
    return cm.nearest(row_sums=sums[0], column_sums=sums[1])


QUESTIONS = {
    LISTING: lambda x, _: x.where(lambda batch: batch.area % 2 == 0).count(),
    "count": lambda x, _: x.count(),
    "random shape": lambda x, _: x.random(rng=1),
    "ranks": ask_a_rank,
    "mean of a size": lambda x, size: x.mean(other_size(size)),
    "distribution of a size": lambda x, size: x.distribution(other_size(size)),
    "distribution of `bends`": lambda x, _: x.distribution("bends"),
    "count of classes": lambda x, _: x.up_to_symmetry().count(),
    "count of 3-convex shapes": lambda x, _: x.where(convexity_degree=range(4)).count(),
    "weights": lambda x, size: x.weighted(bends=0.9).mean(other_size(size)),
    "fit to an image": lambda _, size: cm.nearest(~np.eye(*size.values(), dtype=bool)),
    "fit to noisy sums": fit_to_sums,
}


def read_table():
    """Each cell's text, by its question, kind of size and family."""
    page = (Path(__file__).parent.parent / "docs" / "reach.md").read_text("utf-8")
    lines = [line for line in page.splitlines() if line.startswith("| ")]
    header, *rows = [[cell.strip() for cell in line.split("|")[1:-2]] for line in lines]
    table, question = {}, None
    for first, kind, *cells in rows:
        question = first or question
        for family, cell in zip(header[2:], cells, strict=True):
            if cell:
                table[question, kind, family.strip("`")] = cell
    return table


TABLE = read_table()


def number(cell):
    plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]", lambda power: f"**{unicodedata.digit(power[0])}", cell)
    return eval(re.sub("[,†+]", "", plain).replace("·", "*"))


def stop_at_fitted_formulas():
    def stop(*_):
        sys.exit(FITTED)

    def by_semiperimeter(corners, *rest, proved=directed.by_semiperimeter):
        return proved(corners, *rest) if corners == Corners.SW else stop()

    k_convex.excess = k_convex.excess_in_box = directed.in_box = stop
    directed.by_semiperimeter = by_semiperimeter


def outcome(question, kind, family, n, *, seconds=0, proved_only=False):
    """How the call ends in a process of its own, which may compute for so many seconds, if any."""

    def ask():
        if proved_only:
            stop_at_fitted_formulas()
        signal.setitimer(signal.ITIMER_PROF, seconds)
        size = {"width": n, "height": n} if kind == "box" else {kind: n}
        try:
            QUESTIONS[question](getattr(cm, family)(**size), size)
        except cm.LimitError:
            sys.exit(REFUSED)

    process = multiprocessing.get_context("fork").Process(target=ask)
    process.start()
    process.join()
    return process.exitcode


def test_the_table_has_every_question_and_family():
    assert {question for question, _, _ in TABLE} == set(QUESTIONS)
    classes = (getattr(cm, name) for name in cm.__all__)
    families = {x.__name__ for x in classes if isinstance(x, type) and hasattr(x, "where")}
    assert {family for _, _, family in TABLE} == families


@pytest.mark.parametrize("key", TABLE, ids=" ".join)
def test_cell(key):
    question, kind, family = key
    cell = TABLE[key]
    if cell.endswith("+"):
        assert outcome(*key, number(cell), seconds=0.2, proved_only=True) in (ANSWERED, UNDER_WAY)
        return
    if cell == "-":
        too_large = number(TABLE[LISTING, kind, family]) + 1
    else:
        n = number(cell)
        too_large = n + 1 if question == LISTING else 2 * n
        if "†" in cell:
            assert outcome(*key, n, seconds=60, proved_only=True) == FITTED
        else:  # a listing may use a fitted count, but only to check its limit
            ending = outcome(*key, n, seconds=0.2, proved_only=question != LISTING)
            assert ending in (ANSWERED, UNDER_WAY)
    assert outcome(*key, too_large, seconds=60) == REFUSED


if __name__ == "__main__":
    for key, cell in TABLE.items():
        if cell != "-" and (key[0] in sys.argv[1:] or not sys.argv[1:]):
            start = time.perf_counter()
            verdict = "answered" if outcome(*key, number(cell)) == ANSWERED else "FAILED"
            print(
                *key,
                cell,
                f"{verdict} in {time.perf_counter() - start:.0f} s",
                sep=" | ",
                flush=True,
            )
