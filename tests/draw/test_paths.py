"""What is drawn of walks, pairs of paths and their untangling."""

from collections import Counter
from itertools import accumulate, pairwise, permutations, product

import numpy as np
import pytest
import shapely
from draw.figures import BLUE, ORANGE, RED, Figure, to_lattice, unit_edges

from convomino import draw, lattice

MOVES = {"E": (1, 0), "N": (0, 1)}


def points_of(path, start=(0, 0)):
    return list(
        accumulate(map(MOVES.get, path), lambda p, d: (p[0] + d[0], p[1] + d[1]), initial=start)
    )


def edges_along(points):
    return sorted(tuple(sorted(edge)) for edge in pairwise(points))


def walks(width, height):
    for start in range(width):
        letters = "V" * (2 * height - 2 - (start > 0)) + "H" * (2 * width - 2)
        for code in sorted(set(permutations(letters))):
            yield lattice.SWalk(width, height, start, "".join(code))


class Drawing:
    """One panel, in the coordinates of its lattice."""

    def __init__(self, subject, cell=20):
        self.figure, self.cell = Figure(draw.svg(subject, cell=cell)), cell
        assert self.figure.holds_its_marks()

    def find(self, kind, color):
        box = self.figure.find("line")[0]
        return [to_lattice(points, box, self.cell) for points in self.figure.find(kind, color)]

    def dots(self, color):
        return [tuple(np.rint(dot[0]).astype(int).tolist()) for dot in self.find("dot", color)]


@pytest.mark.parametrize("cell", [4, 20])
@pytest.mark.parametrize("box", [(1, 1), (3, 2), (3, 3)])
def test_a_walk_shows_its_route_start_crossings_and_implicit_edges(box, cell):
    width, height = box
    for walk in walks(width, height):
        drawing, points = Drawing(walk, cell), walk.points
        (line,) = drawing.find("line", BLUE)
        assert shapely.frechet_distance(*map(shapely.LineString, (line, points)), densify=0.1) < 0.3
        assert drawing.dots(BLUE) == [points[0]]
        assert drawing.dots(RED) == sorted(p for p, n in Counter(points[1:]).items() if n > 1)
        sides = [(0, 0), (0, width), (1, 0), (1, height)]
        firsts = [
            next((p, q) for p, q in pairwise(points) if p[i] == q[i] == at) for i, at in sides
        ]
        edges, heads = drawing.find("line", ORANGE), drawing.find("region", ORANGE)
        assert sorted(tuple(map(tuple, np.rint(edge))) for edge in edges) == sorted(firsts)
        for (tail, end), (tip, *base) in zip(edges, heads, strict=True):
            assert (tip - np.mean(base, axis=0)) @ (end - tail) > 0
        assert len(drawing.figure.find("region")) == 4 + (walk.crossing is None)


def test_a_walk_that_shares_an_edge_with_itself_shows_both_passes():
    def overlap(walk):
        line = shapely.LineString(*Drawing(walk).find("line", BLUE))
        return line.length - shapely.unary_union(line).length

    doubled = [w for w in walks(3, 3) if len(set(edges_along(w.points))) < len(w.steps)]
    assert doubled
    assert max(map(overlap, doubled)) < 1e-6


def test_a_pair_shows_both_paths_and_their_common_points():
    words = ["".join(word) for length in (0, 1, 3) for word in product("EN", repeat=length)]
    for u, v in product(words, repeat=2):
        drawing = Drawing((u, v))
        assert unit_edges(drawing.find("line", BLUE)) == edges_along(points_of(u))
        assert unit_edges(drawing.find("line", ORANGE)) == edges_along(points_of(v))
        assert drawing.dots(RED) == sorted({*points_of(u)} & {*points_of(v)})


def test_a_pair_may_be_a_list_in_small_letters():
    assert draw.svg(["enn", "nen"]) == draw.svg(("ENN", "NEN")) == draw.svg([("ENN", "NEN")])


def test_the_second_path_differs_from_the_first_whatever_its_colour():
    figure = Figure(draw.svg(("EN", "NE"), color=ORANGE))
    assert len(figure.find("line", ORANGE)) == len(figure.find("line", BLUE)) == 1


def test_a_step_shows_its_paths_and_where_they_cross_over_next():
    steps = lattice.untangling_steps("NEENNEEN", "ENNEENNE")
    assert len(steps) > 2
    for step in steps:
        drawing, upper, lower = Drawing(step), points_of(step.u, (0, 1)), points_of(step.v, (1, 0))
        assert unit_edges(drawing.find("line", BLUE)) == edges_along(upper)
        assert unit_edges(drawing.find("line", ORANGE)) == edges_along(lower)
        common = sorted({*upper} & {*lower})
        assert drawing.dots(RED) == common + common[-1:]
        (box,) = drawing.find("line", "#7a7e85")
        assert box.max(axis=0).tolist() == [5, 5]


def test_the_steps_of_a_series_line_up_beside_their_polyomino():
    pair = "NEENNEEN", "ENNEENNE"
    steps = lattice.untangling_steps(*pair)
    figure = Figure(draw.svg([*steps, lattice.directed_from_paths(*pair)], columns=9))
    boxes = figure.find("line", "#7a7e85")
    assert len(boxes) == len(steps)
    (region,) = figure.find("region")
    assert {box[:, 1].max() for box in boxes} == {region[:, 1].max()}


def test_long_paths_with_many_common_points_make_a_small_file():
    half = 20_000
    for subject in (
        ("EN" * half, "NE" * half),
        lattice.SWalk(half, half, 0, "HV" * (2 * half - 2)),
    ):
        picture = draw.svg(subject)
        assert len(picture) < 100_000
        dots = np.concatenate(Figure(picture).find("dot", RED))
        assert np.ptp(dots[:, 0]) > 300
        assert np.diff(dots[:, 0]).max() < 3


@pytest.mark.parametrize(
    ("subject", "error", "message"),
    [
        (("EN", "EX"), ValueError, "second path .* letter 2 is 'X'"),
        (("EN", None), TypeError, "second path must be a string"),
        (("EN", "NE", "EN"), TypeError, "item 0 must be"),
        (lattice.UntanglingStep("EN", 3, None), TypeError, "v must be a string"),
        (lattice.UntanglingStep("EN", "NE", (10**30, 1)), ValueError, "on both of its paths"),
        (lattice.UntanglingStep("EN", "NE", "x"), TypeError, "point must be"),
    ],
)
def test_bad_paths_are_named(subject, error, message):
    with pytest.raises(error, match=message):
        draw.svg(subject)
