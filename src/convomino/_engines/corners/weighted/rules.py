"""A shape is built from the bottom row up, by choices: a side stays, or moves by one cell.

The choices are the nodes of a small graph, and each shape is one path through it. The compiled
code knows only the graph, so this file has all that sets the families apart.
"""

import functools
from typing import NamedTuple

import numpy as np

from convomino._corners import Corners
from convomino._shapes.rows import Int32s

WEST, EAST = 0, 1
IN, OUT = -1, 1
ITSELF = -1


class Choice(NamedTuple):
    stay: int  # the next node if the side stays
    move: int  # and if it moves
    direction: int
    is_bend: bool  # the side starts to move here, which gives the outline two more corners
    side: int
    mirrors: bool = False  # on a move, west and east first change places for good


class Rules(NamedTuple):
    """The first nodes each place a row, and lead to one of the `tops`. The `choices` follow.

    A choice refers only to itself and to earlier nodes.
    """

    tops: Int32s
    choices: Int32s
    bottom: int  # the node at which a shape starts, with a bottom row of one cell

    def edges(self) -> Int32s:
        """For each choice, mirrored or not, and for a stay and a move: what follows.

        That is the next choice, the steps of the left and the right end, and the number of rows
        that are placed. Choice i is number 2i here, and mirrored it is number 2i + 1.
        """
        rows, edges = len(self.tops), []
        for stay, move, direction, _, side, mirrors in self.choices.tolist():
            for is_mirrored in 0, 1:
                after = self.tops[stay] if stay < rows else stay
                edges.append([2 * (after - rows) + is_mirrored, 0, 0, stay < rows])
                steps = (0, direction) if side ^ is_mirrored ^ mirrors else (-direction, 0)
                edges.append([2 * (move - rows) + (is_mirrored ^ mirrors), *steps, 0])
        return np.array(edges, np.int32)


@functools.cache
def rules(corners: Corners, tells_bends: bool) -> Rules:
    """Unless a side's first step must be told from its later ones, fewer nodes will do."""
    open_sides = (Corners.SW not in corners) + (Corners.SE not in corners)
    kinds = range(Corners.NE in corners, open_sides + 1)  # a row has so many open sides
    row = {kind: node for node, kind in enumerate(kinds)}
    choices: list[Choice] = []

    def node(choice: Choice) -> int:
        if choice not in choices:
            choices.append(choice)
        return len(row) + choices.index(choice)

    def turn(stay: int, then: int, side: int, direction: int, mirrors: bool = False) -> int:
        """A side stays, or moves by any number of cells, after which comes `then`."""
        if direction == IN and (Corners.NW, Corners.NE)[side] in corners:
            return stay
        moving = node(Choice(then, ITSELF, direction, False, side))
        if stay == then and not tells_bends:
            return moving
        return node(Choice(stay, moving, direction, True, side, mirrors))

    # Sides move inward first, so that the rows overlap. A lone open side is the east one.
    tops = {}
    if 0 in row:
        east = turn(row[0], row[0], EAST, IN)
        tops[0] = turn(east, east, WEST, IN)
    if 1 in row:
        east_out = turn(row[1], row[1], EAST, OUT)
        east = turn(east_out, row.get(0, ITSELF), EAST, IN)
        tops[1] = turn(east, east, WEST, IN)
    if 2 in row:
        one_out = turn(row[2], row[2], EAST, OUT)
        both_out = turn(one_out, one_out, WEST, OUT)
        west_open = turn(both_out, east_out, WEST, IN, mirrors=True)
        tops[2] = turn(west_open, east, WEST, IN)
    bottom = node(Choice(row[open_sides], ITSELF, OUT, False, EAST))

    numbered = enumerate(choices, len(row))
    table = [x._replace(move=i) if x.move == ITSELF else x for i, x in numbered]
    return Rules(np.array([*tops.values()], np.int32), np.array(table, np.int32), bottom)
