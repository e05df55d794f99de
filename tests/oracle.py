"""Brute force from the definitions. It shares no code with convomino.

A shape here is a tuple of rows (left, right), bottom first, with its box at the origin.
"""

from functools import cache
from itertools import combinations, product
from math import inf

CORNERS = {
    "convex": [],
    "directed": ["SW"],
    "parallelogram": ["SW", "NE"],
    "stack": ["SW", "SE"],
    "ferrers": ["SW", "SE", "NW"],
}
KINDS = tuple(CORNERS)


def cells_of(rows):
    return {(x, y) for y, row in enumerate(rows) for x in range(*row)}


def rows_of(cells):
    """For cells whose rows are intervals."""
    west = min(x for x, _ in cells)
    lines = [[x - west for x, y in cells if y == row] for row in sorted({y for _, y in cells})]
    return tuple((min(xs), max(xs) + 1) for xs in lines)


def neighbours(cell):
    x, y = cell
    return {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)}


def pieces(cells):
    rest, found = set(cells), []
    while rest:
        piece = front = {rest.pop()}
        while front:
            front = {other for cell in front for other in neighbours(cell)} & rest
            rest -= front
            piece = piece | front
        found.append(piece)
    return found


def is_convex(cells):
    """Connected, and no row or column has more than one cell that starts an interval."""
    row_starts = [y for x, y in cells if (x - 1, y) not in cells]
    column_starts = [x for x, y in cells if (x, y - 1) not in cells]
    unbroken = all(len(starts) == len(set(starts)) for starts in (row_starts, column_starts))
    return unbroken and len(pieces(cells)) == 1


def width_of(rows):
    return max(right for _, right in rows)


def is_of_kind(kind, rows):
    east, north = width_of(rows) - 1, len(rows) - 1
    places = {"SW": (0, 0), "SE": (east, 0), "NW": (0, north), "NE": (east, north)}
    return {places[corner] for corner in CORNERS[kind]} <= cells_of(rows)


@cache
def _stacks(width, height):
    """The convex polyominoes of this height anywhere in this many columns."""
    if height == 0:
        return [()]
    taller = product(_stacks(width, height - 1), combinations(range(width + 1), 2))
    return [(*rows, row) for rows, row in taller if is_convex(cells_of((*rows, row)))]


@cache
def in_box(kind, width, height):
    """In rank order, as are `with_semiperimeter` and `with_area`."""
    return sorted(
        rows
        for rows in _stacks(width, height)
        if min(rows)[0] == 0 and width_of(rows) == width and is_of_kind(kind, rows)
    )


def with_semiperimeter(kind, s):
    return [rows for width in range(1, s) for rows in in_box(kind, width, s - width)]


@cache
def _polyominoes(area):
    """All polyominoes, convex or not, grown a cell at a time."""
    if area == 1:
        return {frozenset({(0, 0)})}
    grown = set()
    for cells in _polyominoes(area - 1):
        for new in {other for cell in cells for other in neighbours(cell)} - cells:
            west, south = min(new[0], 0), min(new[1], 0)
            grown.add(frozenset((x - west, y - south) for x, y in cells | {new}))
    return grown


@cache
def with_area(kind, area):
    shapes = [rows_of(cells) for cells in _polyominoes(area) if is_convex(cells)]
    return sorted((rows for rows in shapes if is_of_kind(kind, rows)), key=_shifted)


def _shifted(rows):
    return [(left - rows[0][0], right - rows[0][0]) for left, right in rows]


def perimeter_of(rows):
    cells = cells_of(rows)
    return sum(len(neighbours(cell) - cells) for cell in cells)


def members(kind, *, width=None, height=None, semiperimeter=None, area=None):
    """For any size, in rank order."""
    if width and height:
        shapes = in_box(kind, width, height)
    elif semiperimeter:
        shapes = with_semiperimeter(kind, semiperimeter)
    else:
        shapes = [rows for rows in with_area(kind, area) if width in (None, width_of(rows))]
        return [rows for rows in shapes if height in (None, len(rows))]
    if area is None:
        return shapes
    return sorted((rows for rows in shapes if len(cells_of(rows)) == area), key=_shifted)


def most_turns_northeast(cells):
    """Over all pairs of cells, by the fewest turns to arrive at each going east and going north."""
    most, ordered = 0, sorted(cells)
    for start in ordered:
        east, north = {start: 0}, {start: 0}
        for x, y in ordered:
            if x >= start[0] and y >= start[1] and (x, y) != start:
                west, south = (x - 1, y), (x, y - 1)
                east[x, y] = min(east.get(west, inf), north.get(west, inf) + 1)
                north[x, y] = min(north.get(south, inf), east.get(south, inf) + 1)
                most = max(most, min(east[x, y], north[x, y]))
    return most


def degree_by_definition(rows):
    return max(most_turns_northeast(cells_of(way)) for way in (rows, rows[::-1]))


@cache
def images(rows):
    """The four rotations, and then their mirror images."""
    turns = [cells_of(rows)]
    for _ in range(3):
        turns.append({(-y, x) for x, y in turns[-1]})
    return [rows_of(cells) for cells in turns + [{(-x, y) for x, y in t} for t in turns]]


def classes_of(members, reflections):
    """The representatives, in the order of the members."""
    present = set(members)

    def first(rows):
        rivals = present.intersection(images(rows)[: 8 if reflections else 4])
        return min(rivals, key=lambda image: (width_of(image) < len(image), image))

    return [rows for rows in members if rows == first(rows)]


@cache
def measures_of(rows):
    cells, width, height = cells_of(rows), width_of(rows), len(rows)
    # A corner of the outline is a point at which an odd number of the four squares are cells.
    points = product(range(width + 1), range(height + 1))
    around = (len({(x, y), (x - 1, y), (x, y - 1), (x - 1, y - 1)} & cells) for x, y in points)
    return {
        "width": width,
        "height": height,
        "area": len(cells),
        "perimeter": perimeter_of(rows),
        "semiperimeter": perimeter_of(rows) // 2,
        **{f"is_{kind}": is_of_kind(kind, rows) for kind in KINDS[1:]},
        "convexity_degree": degree_by_definition(rows),
        "bends": sum(n % 2 for n in around),
        "site_perimeter": len({other for cell in cells for other in neighbours(cell)} - cells),
        "south_side": sum(y == 0 for _, y in cells),
        "north_side": sum(y == height - 1 for _, y in cells),
        "west_side": sum(x == 0 for x, _ in cells),
        "east_side": sum(x == width - 1 for x, _ in cells),
    }


SYMMETRIES = {
    "half-turn": lambda x, y: (-x, -y),
    "quarter-turn": lambda x, y: (-y, x),
    "vertical": lambda x, y: (-x, y),
    "horizontal": lambda x, y: (x, -y),
    "diagonal": lambda x, y: (y, x),
    "antidiagonal": lambda x, y: (-y, -x),
}


def is_symmetric(name, rows):
    return rows_of({SYMMETRIES[name](*cell) for cell in cells_of(rows)}) == rows
