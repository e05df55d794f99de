"""Paths and S-walks by brute force from the paper's definitions. No code is convomino's."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

from hypothesis import strategies as st

MOVES = {"N": (0, 1), "E": (1, 0), "S": (0, -1), "W": (-1, 0)}


def boxes(semiperimeter, least=1):
    """Every (width, height) up to this sum."""
    sides = range(least, semiperimeter + 1)
    return [(w, h) for w, h in product(sides, sides) if w + h <= semiperimeter]


def trace(word, start=(0, 0)):
    points = [start]
    for letter in word:
        (x, y), (dx, dy) = points[-1], MOVES[letter]
        points.append((x + dx, y + dy))
    return points


def shuffles(first, second):
    """Every word that has the letters of both, each in their order."""
    length = len(first) + len(second)
    for places in combinations(range(length), len(first)):
        word = list(second)
        for place, letter in zip(places, first, strict=True):
            word.insert(place, letter)
        yield "".join(word)


def paths(width, height):
    return sorted(shuffles("E" * width, "N" * height)) if min(width, height) >= 0 else []


def pairs(width, height):
    return list(product(paths(width, height), repeat=2))


def shared(u, v, starts=((0, 0), (0, 0))):
    return sorted(set(trace(u, starts[0])) & set(trace(v, starts[1])))


class Walk(NamedTuple):
    start: int
    steps: str
    points: list
    sides: list  # for each step, the side that it lies on, or ""

    @property
    def order(self):
        return "S" + "".join(dict.fromkeys("".join(self.sides))).replace("S", "")

    @property
    def implicit(self):
        return tuple(sorted(self.sides.index(side) for side in "NESW"))

    @property
    def repeated(self):
        return tuple(sorted(p for p, visits in Counter(self.points[1:]).items() if visits > 1))

    @property
    def crossings(self):
        """The slopes of the pieces that pass through a repeated point."""
        slopes, heading, repeated = set(), (-1, 1), self.repeated
        for point, side in zip(self.points, self.sides, strict=False):
            if side:  # the walk leaves a side heading away from it
                dx, dy = MOVES[side]
                heading = -dx or heading[0], -dy or heading[1]
            elif point in repeated:
                slopes.add("rising" if heading[0] == heading[1] else "falling")
        return slopes


def _sides(points, width, height):
    names = {(0, 0): "W", (0, width): "E", (1, 0): "S", (1, height): "N"}
    return [names.get((0, p[0]) if p[0] == q[0] else (1, p[1]), "") for p, q in pairwise(points)]


@cache
def s_walks(width, height):
    """A closed walk that spans the box in 2(w + h) steps sweeps each coordinate out and back."""
    found = []
    for a in range(width):
        across = "W" * a + "E" * width + "W" * (width - a - 1)
        for middle in shuffles(across, "N" * (height - 1) + "S" * height):
            steps = f"N{middle}W"
            if steps.rfind("S") < steps.rfind("E"):  # it would go east along the S side
                continue
            points = trace(steps, (a, 0))
            sides = _sides(points, width, height)
            if set("NESW") <= set(sides):
                found.append(Walk(a, steps, points, sides))
    return found


def weak_walks(width, height):
    """The closed walks from (0, 0) with an edge on the N side, and later one on the E side."""
    for steps in shuffles("E" * width + "W" * width, "N" * height + "S" * height):
        sides = _sides(trace(steps), width, height)
        if "N" in sides and "E" in sides[sides.index("N") :]:
            yield steps


@st.composite
def path_pairs(draw, longest=120):
    u = draw(st.text("EN", min_size=longest // 10, max_size=longest))
    return u, "".join(draw(st.permutations(u)))


@st.composite
def walk_arguments(draw, longest=40):
    width, height = draw(st.integers(2, longest)), draw(st.integers(2, longest))
    start = draw(st.integers(0, width - 1))
    letters = "H" * (2 * width - 2) + "V" * (2 * height - 2 - (start > 0))
    return width, height, start, "".join(draw(st.permutations(letters)))
