"""An engine that has only a cursor gets the rest of the protocol."""

import pytest

import convomino as cm
from convomino import _limits
from convomino._engines import choice
from convomino._engines.engine import Engine

import oracle
from conformance import check_distributions, check_order, check_samples

ROWS = oracle.with_area("convex", 5)


class Pentominoes(Engine):
    tallest, typical_height = 5, 3

    def cursor(self):
        for start in range(0, len(ROWS), 7):
            yield cm.Batch(map(cm.Polyomino, ROWS[start : start + 7]))
            yield cm.Batch()


@pytest.fixture
def members():
    family = cm.Convex(area=5)
    family._engine = Pentominoes()
    return family


@pytest.mark.parametrize("kept_rows", [0, 1000])
def test_the_protocol(members, kept_rows, monkeypatch):
    monkeypatch.setattr(choice, "KEPT_ROWS", kept_rows)
    check_order(members, ROWS)
    check_distributions(members, ROWS)
    check_samples(members, ROWS)
    six = [rows for rows in ROWS if oracle.measures_of(rows)["bends"] == 6]
    check_order(members.where(bends=6), six)


@pytest.mark.parametrize("name", ["LISTED_MEMBERS", "LISTED_ROWS"])
def test_a_listing_of_unknown_length_is_bounded(members, name, monkeypatch):
    monkeypatch.setattr(_limits, name, getattr(_limits, name)._replace(value=50))
    with pytest.raises(cm.LimitError, match="limit of 50"):
        members.count()
