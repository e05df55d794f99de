"""A new measure and a new family, added as docs/architecture.md says."""

import pytest

from convomino import Directed, Polyomino, table
from convomino._families import FAMILIES
from convomino._shapes.conditions import Condition
from convomino._shapes.measures import MEASURES, Measured, measure

import oracle
from command import output
from conformance import check_all


def gaps(shapes):
    return shapes.width * shapes.height - shapes.area


class Snug(Directed, names=["snug"], condition=Condition("gaps", range(3))):
    """The directed shapes that leave at most two cells of their box empty."""


@pytest.mark.parametrize("size", [{"width": 4, "height": 4}, {"semiperimeter": 7}, {"area": 7}])
def test_they_work_everywhere(size, monkeypatch):
    monkeypatch.setitem(MEASURES, "gaps", "")  # so that the row is taken out again
    monkeypatch.setattr(Measured, "gaps", property(measure("cells")(gaps)), raising=False)
    empty = {
        rows: oracle.width_of(rows) * len(rows) - len(oracle.cells_of(rows))
        for rows in oracle.members("directed", **size)
    }
    assert all(Polyomino(rows).gaps == n for rows, n in empty.items())
    check_all(FAMILIES["snug"](**size), [rows for rows, n in empty.items() if n < 3])
    check_all(Directed(**size).where(gaps=2), [rows for rows, n in empty.items() if n == 2])
    assert table(Snug, by=("area", "gaps"), up_to=3) == {(1, 0): 1, (2, 0): 2, (3, 0): 2, (3, 1): 3}
    assert output("count --area 3 --family snug --where gaps=1") == "3\n"
    assert "1,3\n" in output("distribution --area 3 --family snug --of gaps --format csv")
    assert ">gaps 1<" in output("list", "--area", 3, "--format=svg", "--labels=gaps {gaps}")
    assert output("inspect - --measures gaps --no-rank", stdin=b"#.\n##") == "shape 1: gaps 1\n"
