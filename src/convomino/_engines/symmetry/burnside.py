"""Classes of convex polyominoes by box and by perimeter. docs/methods/symmetry.md has the proofs.

By Burnside's lemma, the number of classes is the mean number of shapes that a symmetry keeps.
"""

from convomino._engines.corners.box import FormulaEngine
from convomino._engines.engine import Engine
from convomino._numbers.binomials import Big, binomial, check_digits
from convomino._shapes.moves import FLIP, MIRROR, TRANSPOSE, rotation


def kept_by_formula(plain: Engine, move: int) -> Big | None:
    """How many members the move keeps, if they are all convex polyominoes of a box or perimeter."""
    if plain.corners or not isinstance(plain, FormulaEngine):
        return None
    check_digits(plain.digits())
    w, h, s = plain.width, plain.height, plain.semiperimeter
    if not move:
        return plain.cached_count()
    if move & TRANSPOSE:  # only a square can be kept
        kept = quarter_turn if move % 4 in (MIRROR, FLIP) else diagonal
        return kept(s // 2) if w == h and s % 2 == 0 else 0
    if w:
        return mirror(w, h) if move == MIRROR else mirror(h, w) if move == FLIP else half_turn(w, h)
    if s < 4:
        return s - 1
    if move in (MIRROR, FLIP):
        return 3 << (s - 4)
    r = (s - 3) // 2
    crossing = 2 * r * binomial(2 * r, r) if s % 2 else 2 * (r + 1) * binomial(2 * r + 1, r)
    return ((s + 1) << (s - 4)) - crossing


def kept_by_each(plain: Engine, reflections: bool) -> dict[int, Big]:
    """`kept_by_formula` for each move that maps the set to itself."""
    group = range(8) if reflections else map(rotation, range(4))
    moves = [move for move in group if not move & TRANSPOSE or plain.width == plain.height]
    # The other quarter turn, and the other diagonal, keep as many.
    kept = {move: kept_by_formula(plain, move) for move in moves if move < TRANSPOSE | FLIP}
    return {move: kept[move if move in kept else move ^ MIRROR ^ FLIP] for move in moves}


def half_turn(w: int, h: int) -> Big:
    """The number of convex polyominoes in the w x h box that the half turn keeps."""
    if w == 1 or h == 1:
        return 1
    n, a, b = w + h - 2, (w - 1) // 2, (h - 1) // 2
    walks = binomial(n, w - 1) * (w * h - 1) // n
    square = binomial(a + b, a) ** 2
    if w % 2 and h % 2:
        return walks - 2 * a * b * square // (a + b)
    return walks - 2 * (a if w % 2 else b if h % 2 else a + b + 1) * square


def quarter_turn(w: int) -> Big:
    """The number in the w x w box that a quarter turn keeps."""
    return 1 << max(w - 2, 0)


def mirror(w: int, h: int) -> Big:
    """The number in the w x h box that stay the same when left and right are swapped."""
    return binomial(w + w % 2 + h - 3, h - 1)


def diagonal(w: int) -> Big:
    """The number in the w x w box that stay the same when x and y are swapped."""
    if w == 1:
        return 1
    return ((w + 1) << (2 * w - 3)) - (6 * w - 9) * binomial(2 * w - 4, w - 2)
