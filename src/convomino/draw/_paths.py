"""The drawings of lattice paths: an S-walk, a pair of paths, and a step of untangling."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from convomino._shapes.rows import Int64s
from convomino.draw._panel import Panel, Pen
from convomino.draw._polyominoes import paint_polyomino
from convomino.draw._scene import WHITE, Dots, Lines, Mark, Points, Region
from convomino.draw._style import GREY, RED
from convomino.lattice import SWalk, UntanglingStep, common_points
from convomino.lattice._arguments import Point, checked_path, checked_point, end_of
from convomino.lattice._cutting import STARTS

_DETAIL_CELL = 6.0  # points: from here on, lines that share an edge have room to run side by side
_BOLD = 1.3  # a path over an outline, in thickness

_MOVES = np.zeros((128, 2), dtype=np.int8)
_MOVES[list(b"NESW")] = (0, 1), (1, 0), (0, -1), (-1, 0)


def walk_panel(walk: SWalk) -> Panel:
    return Panel(walk.width, walk.height, partial(_paint_walk, walk))


def pair_panel(u: str, v: str) -> Panel:
    u, v = checked_path(u, "the first path"), checked_path(v, "the second path")
    width, height = map(max, end_of(u), end_of(v))

    def paint(pen: Pen) -> Iterator[Mark]:
        yield from _paint_grid(width, height, pen)
        yield from _paint_pair(u, v, ((0, 0), (0, 0)), pen)

    return Panel(width, height, paint)


def reach(step: UntanglingStep) -> Point:
    """The NE corner of the box round the paths of a step."""
    u_end, v_end = map(end_of, (checked_path(step.u, "u"), checked_path(step.v, "v")), STARTS)
    return max(u_end[0], v_end[0]), max(u_end[1], v_end[1])


def step_panel(step: UntanglingStep, width: int, height: int) -> Panel:
    """`width` and `height` are those of the whole series, so that its steps line up."""
    u, v = step.u.upper(), step.v.upper()
    if step.point is not None and checked_point(step.point, "point") not in common_points(
        u, v, STARTS
    ):
        raise ValueError("the point of an untangling step must lie on both of its paths")
    # The ends move apart evenly, from the two sides of the NE corner of the polyomino's box.
    east, north = ((a + b + 1) // 2 for a, b in zip(*map(end_of, (u, v), STARTS), strict=True))

    def paint(pen: Pen) -> Iterator[Mark]:
        yield from _paint_grid(width, height, pen)
        yield Lines([pen.place(_box(east, north))], GREY, 0.6 * pen.thickness)
        yield from _paint_pair(u, v, STARTS, pen)
        if step.point is not None:
            yield Dots(pen.place([step.point]), RED, max(_disc_radius(pen), 3 * pen.thickness))

    return Panel(width, height, paint)


def _paint_walk(walk: SWalk, pen: Pen) -> Iterator[Mark]:
    moves = _moves(walk.steps)
    points = _points((walk.start, 0), moves)
    crossings = _array(walk.crossing_points)
    yield from _paint_grid(walk.width, walk.height, pen)
    if not len(crossings):
        yield from paint_polyomino(walk.to_polyomino(), pen, outlined=False)
    # The two pieces go opposite ways, so keeping to the left parts them where they share an edge.
    aside = _aside(crossings, pen)
    before, after = np.vstack([moves[-1:], moves]), np.vstack([moves, moves[:1]])

    def at(indices: Int64s) -> Points:
        heading = np.sign(before[indices] + after[indices])
        beside: Points = points[indices] + aside * heading[..., ::-1] * (-1, 1)
        return beside

    thickness = _BOLD * pen.thickness
    turns = _turns(moves)
    line = pen.trace(at(turns))
    if pen.cell >= _DETAIL_CELL:
        # Rounded, a touch can be told from a cross.
        twice = set(walk.crossing_points)
        line = _rounded(line, [(x, y) in twice for x, y in points[turns].tolist()], 0.4 * pen.cell)
    yield from _with_meetings([Lines([line], pen.color, thickness)], crossings, pen)
    edges = pen.place(at(np.add.outer(walk.implicit_steps, [0, 1])))
    yield Lines(list(edges), pen.accent, 1.5 * thickness)
    for edge, move in zip(edges, moves[list(walk.implicit_steps)], strict=True):
        yield Region(_arrowhead(edge.mean(axis=0), move * (1, -1), 2.2 * thickness), pen.accent)
    yield Dots(line[:1], pen.color, 1.8 * thickness)


def _paint_pair(u: str, v: str, starts: Sequence[Point], pen: Pen) -> Iterator[Mark]:
    common = _array(common_points(u, v, starts))
    thickness = _BOLD * pen.thickness
    marks: list[Mark] = []
    for path, start, side, color in ((v, starts[1], -1, pen.accent), (u, starts[0], 1, pen.color)):
        moves = _moves(path)
        corners = _points(start, moves)[_turns(moves)]
        line = pen.trace(corners + side * _aside(common, pen) * np.array([-1, 1]))
        ends = corners[[0, -1]]
        free = ~(ends[:, None] == common).all(axis=2).any(axis=1)
        marks += Lines([line], color, thickness), Dots(line[[0, -1]][free], color, 1.4 * thickness)
    return _with_meetings(marks, common, pen)


def _paint_grid(width: int, height: int, pen: Pen) -> Iterator[Mark]:
    """The lattice in the box, or the box alone."""
    lines = [pen.place(_box(width, height))]
    if pen.shows_grid:
        lines += [pen.place([(x, 0), (x, height)]) for x in range(1, width)]
        lines += [pen.place([(0, y), (width, y)]) for y in range(1, height)]
    if pen.style.background is None:  # no tint is faint on both light and dark, but a hairline is
        yield Lines(lines, GREY, 0.2 * pen.thickness)
    else:
        yield Lines(lines, pen.style.background.toward(pen.style.ink, 0.24), 0.35 * pen.thickness)


def _with_meetings(lines: list[Mark], points: Int64s, pen: Pen) -> Iterator[Mark]:
    """Discs under the lines, which show how these meet. Where there is no room, dots over them."""
    centres = pen.place(points)
    if pen.cell >= _DETAIL_CELL:
        radius = _disc_radius(pen)
        yield Dots(centres, RED, radius)
        yield Dots(centres, RED.toward(WHITE, 0.8), radius - 0.7 * pen.thickness)
        yield from lines
    else:
        radius = 1.8 * pen.thickness
        _, apart = np.unique(np.floor(centres / radius) @ (1, 1j), return_index=True)
        yield from lines
        yield Dots(centres[np.sort(apart)], RED, radius)


def _disc_radius(pen: Pen) -> float:
    return min(4 * pen.thickness, 0.36 * pen.cell)


def _aside(meetings: Int64s, pen: Pen) -> float:
    """How far, in cells, two lines step aside so that both show. Not at all if they need not."""
    share_an_edge = (np.abs(np.diff(meetings, axis=0)).sum(axis=1) == 1).any()
    return (
        0.75 * _BOLD * pen.thickness / pen.cell
        if share_an_edge and pen.cell >= _DETAIL_CELL
        else 0.0
    )


def _box(width: int, height: int) -> list[Point]:
    return [(0, 0), (0, height), (width, height), (width, 0), (0, 0)]


def _moves(word: str) -> NDArray[np.int8]:
    return _MOVES[np.frombuffer(word.encode(), dtype=np.uint8)]


def _points(start: Point, moves: NDArray[np.int8]) -> Int64s:
    return np.vstack([start, moves]).cumsum(axis=0)


def _turns(moves: NDArray[np.int8]) -> Int64s:
    """The indices of the points where a path starts, turns and ends."""
    turns = np.flatnonzero(np.diff(moves[:, 0])) + 1  # no path turns straight back
    return np.concatenate([[0], turns, [len(moves)]])


def _array(points: Sequence[Point]) -> Int64s:
    return np.array(points, dtype=np.int64).reshape(-1, 2)


def _rounded(line: Points, chosen: list[bool], radius: float) -> Points:
    """The line with an arc in place of each chosen corner."""
    angles = np.linspace(0, np.pi / 2, 7)[:, None]
    parts = list(line[:, None])
    for index in np.flatnonzero(chosen[1:-1]) + 1:
        back, ahead = radius * np.sign(line[[index - 1, index + 1]] - line[index])
        parts[index] = line[index] + back * (1 - np.sin(angles)) + ahead * (1 - np.cos(angles))
    return np.concatenate(parts)


def _arrowhead(middle: Points, heading: Points, size: float) -> Points:
    across = heading[::-1] * (1, -1)
    return middle + size * np.array([1.2 * heading, across - heading, -across - heading])
