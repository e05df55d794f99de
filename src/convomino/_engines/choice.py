"""Which engine serves a set, and every threshold at which an engine changes its method.

A choice changes the time and the reach, but never an answer. What depends on a seed is chosen from
the set alone. Engines are imported when they are chosen, so that a count starts quickly.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextvars import ContextVar
from functools import reduce
from typing import TYPE_CHECKING, Any, TypeGuard

from convomino import _limits
from convomino._corners import FILLED_IF, Corners
from convomino._integers import brief
from convomino._shapes.conditions import Condition, is_frame

if TYPE_CHECKING:
    from fractions import Fraction

    from convomino._engines.corners.box.formulas import Formulas
    from convomino._engines.degree.counts import Plain
    from convomino._engines.engine import Engine
    from convomino._engines.frames.frame import Frame
    from convomino._engines.weighted import WeightedEngine
    from convomino._shapes.rows import Mask

# Through the listing
KEPT_ROWS = 2**23  # the members of a set that was listed are kept, if they fit in 64 MB
# Where a fast path refuses, a listing is tried for so many rows: about a second of work. Each shape
# costs as much as some rows more.
FALLBACK_ROWS, ROWS_FOR_A_SHAPE = 2**26, 8
# A narrowed set is sampled by rejection if a trial of so many rows, some milliseconds of work,
# finds so many members. If they are rarer, one listing soon costs less than the attempts would.
TRIAL_ROWS, TRIAL_FINDS = 2**20, 32
ADVICE_ROWS = 2**14  # a shorter trial, before a message advises sampling
# Sets that are known to be this large are refused a list without a count, which could take long.
ASTRONOMICAL, ASTRONOMICAL_DIGITS = 10**11, 100  # a lower bound; a rough number of digits

# `stats` shows exact values where they take about half a second, which is up to these sizes.
QUICK_DIGITS = 10**5  # of a count by a formula
QUICK_SEMIPERIMETER = 3000  # for a sum over its boxes
QUICK_AREA, QUICK_AREA_WITH_SIDE = 120, 60
QUICK_BOX_WITH_AREA, QUICK_SEMIPERIMETER_WITH_AREA = 64, 50  # both are width + height
QUICK_CLASS_AREA = 1000  # a few seconds, which an acceptance may take
QUICK_ROWS = 10**7  # of a listing
QUICK_DEGREE_SIZE = 60  # with a bound on the degree: an area, or a directed shape's semiperimeter
SURE_DEGREE_SIZE = {1: 2000, 2: 100}  # for each bound, a message may advise sampling up to here

# A plot shows the exact law where that takes about half a second too.
QUICK_LAW_WORK = 2 * 10**10  # bytes of polynomials to add, without marks
QUICK_LAW_AREA = 200
QUICK_LAW_L_CONVEX, QUICK_LAW_CLASSES = 100, 60  # a semiperimeter, or an area alone
QUICK_LAW_MARKED_SIZE = 200  # past this, even the plan for a count with marks is not worth making
QUICK_CALLS = 2**14  # shapes for a user's function, whose speed is unknown

# With an area, and with sums
TABLE_COST = 20  # a byte of the tables takes as long as adding so many bytes of polynomials
FEW_BOXES, LONG_SEMIPERIMETER = 20, 1000  # so few boxes of so long a perimeter are counted singly
SHORT_ROWS_AREA = 60  # up to here, plans are the quicker guide for stacks too
# Past this area, tables take over half a second and 150 MB. Those of stacks go twice as far.
TABLE_SAMPLE_AREA = 1000
# With a box or a perimeter, tables give a shape in microseconds, and rejection in milliseconds or
# more. So a small size has tables as far as they fit, and a large one if they take about a second.
TABLE_SEMIPERIMETER, QUICK_TABLE_BYTES = 300, 5 * 10**8
SURE_SEMIPERIMETER = 1000  # a message may advise sampling: up to here it works at any area
LEVEL_SPEED = 40  # an attempt with weights takes as long as so many without
BOX_STATES_FOR_A_STEP = 4  # a box gets sums of its own if they cost no more than a few shapes
TILTED_BLOCK = 2**24  # over the cube of the semiperimeter, the shapes in a block
AREA_TRIAL_ROWS = 2**23  # past the reach of weights, an area must turn up in so long a trial
STACKED_ROWS = 2**13  # so many rows of one projection are sampled at a time: some 10 ms
FEW_SOLUTIONS = 16  # so many are copied from memory faster than they are found again

# With marks. Work is in bytes of polynomials to add, of which 10^10 take about a second.
SIZES = "area", "width", "height", "perimeter", "semiperimeter"  # symmetric shapes can mark these
MARKED = *SIZES, "bends", "site_perimeter", "south_side", "north_side", "west_side", "east_side"
QUICK_MARKED_WORK, ROW_WORK = 2 * 10**9, 30  # the second is that of a row in a listing
BARREN_ROWS = 2**26  # after a second without a member, a listing builds the members instead
FEW_MARKED = 20_000  # so many rare members are built one by one and sorted, in some seconds
# While a table is made: "area", "semiperimeter" or "box", and the last size.
table_size: ContextVar[tuple[str, int] | None] = ContextVar("table_size", default=None)

# Classes are sampled by choosing a symmetry if it is the identity all but once in so many shapes.
# A symmetric shape takes a millisecond if its tables are quick to make, and otherwise far longer.
SELDOM, NEVER = 2**16, 2**64

# With weights. A state is a sheet and the length of a row, and takes about 0.1 microseconds.
KEPT_CHANCES = 5 * 10**7  # up to here, the chances of all choices in all states are kept: 400 MB
WEIGHTED_BLOCK_ROWS = 2**21  # the shapes of a block share the chances that they load
SWEPT_BLOCK_ROWS = 2**23  # if each block needs a sweep, it is as large as is harmless
QUICK_STATES = 10**6

_SIDES = {"row_sums": "height", "column_sums": "width"}  # a projection fixes this side


def sized(formulas: Formulas, size: Mapping[str, Any]) -> Engine:
    """For a family of corners. `size` has the keywords of a constraint that can be met."""
    from convomino._engines.corners.box import BoxEngine
    from convomino._engines.corners.perimeter import PerimeterEngine

    if size.keys() == _SIDES.keys():
        from convomino._engines.sums import SumsEngine

        return SumsEngine(formulas.corners, size["row_sums"], size["column_sums"])
    if size.keys() & _SIDES:
        from convomino._engines.frames.frame import Frame

        return _framed(formulas.corners, Frame.of(size), size)
    area, w, h, s = (size.get(name, 0) for name in ("area", "width", "height", "semiperimeter"))
    if area and not (w and h) and w + h in (1, area):  # the one member is a bar
        return BoxEngine(formulas, w or area // h, h or area // w)
    wider = PerimeterEngine(formulas, s) if s else BoxEngine(formulas, w, h) if w and h else None
    if wider and not area:
        return wider
    from convomino._engines.corners.rows import RowEngine

    return RowEngine(formulas.corners, **size, wider=wider)


def _framed(corners: Corners, frame: Frame, size: Mapping[str, Any]) -> Engine:
    """For the shapes of this size that fit the frame. Only sums may come with an area."""
    from convomino._engines.frames.bounded import BoundedEngine
    from convomino._engines.frames.stacked import StackedEngine

    sums = [name for name in _SIDES if name in size]
    is_stacked = len(sums) < 2 and "tolerance" not in size
    engine = (
        StackedEngine(corners, frame, *sums) if is_stacked else BoundedEngine(corners, frame, size)
    )
    return narrowed(engine, Condition("area", size["area"]), size) if "area" in size else engine


def _with_known_cells(engine: Engine, known: Condition, size: Mapping[str, Any]) -> Engine:
    """A fast path for the frame of the condition, which replaces any earlier frame."""
    from convomino._engines.filtered import Filtered
    from convomino._engines.frames.bounded import BoundedEngine
    from convomino._engines.frames.stacked import table_bytes

    is_box = not size.keys() & _SIDES
    if is_box and "area" in size:  # which has an order of its own
        return Filtered(engine, known)
    if is_box and table_bytes(known.wanted) > _limits.FRAME_TABLE_BYTES.value:
        narrow = Filtered(engine, known)  # it samples by rejection, and lists by a search
        narrow.candidates = BoundedEngine(engine.corners, known.wanted, size).cursor
        return narrow
    framed = _framed(engine.corners, known.wanted, size)
    for test in engine.tests:
        if not is_frame(test) and test not in framed.tests:
            framed = Filtered(framed, test)
    return framed


def narrowed(engine: Engine, condition: Condition, size: Mapping[str, Any]) -> Engine:
    """For the members of `engine`, which have this `size`, that meet the condition."""
    from convomino._engines.corners.box.formulas import FORMULAS
    from convomino._engines.engine import Empty

    if isinstance(engine, Empty):
        return engine
    if condition.name == "frame":
        return _with_known_cells(engine, condition, size)
    if condition.wanted == range(0):
        return Empty(f"the range for {condition.name} has no values", condition)
    if value := engine.fixed(condition.name):
        reason = f"every shape of this size has {condition.name} {brief(value)}"
        return engine if condition.allows(value) else Empty(reason, condition)
    if condition.name in FILLED_IF and condition.wanted == 1:
        corners = engine.corners | FILLED_IF[condition.name]
        if corners == engine.corners:
            return engine
        earlier = [test for test in engine.tests if isinstance(test, Condition)]
        if corners in FORMULAS and len(earlier) == len(engine.tests):
            engine = sized(FORMULAS[corners], size)  # a smaller family, which has the same order
            for test in earlier:
                engine = narrowed(engine, test, size)
            return engine
    return _with_fast_paths_first(engine, condition)


def _with_fast_paths_first(engine: Engine, condition: Condition) -> Engine:
    """The same, where the order in which the conditions were given does not matter."""
    from convomino._engines.filtered import Filtered

    plain, tests = engine, [*engine.tests, condition]
    while isinstance(plain, Filtered):
        plain = plain.whole
    conditions = [x for x in tests if isinstance(x, Condition) and not is_frame(x)]
    if len(conditions) < len(tests) or not is_plain(plain) or plain.why_empty():
        return Filtered(engine, condition)
    if any(x.name == "convexity_degree" for x in conditions):
        from convomino._engines.degree import with_degree

        engine, conditions = with_degree(plain, conditions)
        if engine is not plain:
            return reduce(Filtered, conditions, engine)
    symmetry = [x for x in conditions if x.name == "symmetry"][:1]
    base: Engine = plain
    if marked := symmetry + [x for x in conditions if x.name in (SIZES if symmetry else MARKED)]:
        from convomino._engines.marks.engine import MarkedEngine

        base = MarkedEngine(plain, marked)
    return reduce(Filtered, [x for x in conditions if x not in marked], base)


def is_plain(engine: Engine) -> TypeGuard[Plain]:
    """Whether its set is a family of corners with a size, and has no condition."""
    from convomino._engines.corners.box import FormulaEngine
    from convomino._engines.corners.rows import RowEngine

    return isinstance(engine, FormulaEngine | RowEngine)


def further_distribution(plain: Plain, measure: str) -> dict[int, int] | None:
    """That of a measure which the engine for the size does not know, or None."""
    if measure == "convexity_degree":
        from convomino._engines import degree

        return degree.distribution(plain)
    if measure not in MARKED:
        return None
    from convomino._engines.marks.engine import distribution

    return distribution(plain, measure)


def has_quick_listing(engine: Engine, n: int) -> bool:
    """Whether going through the members takes a moment, or is no more than `n` samples took."""
    if engine._census and engine._census.kept:
        return True
    members = (engine.is_quick() and engine.listed_members()) or 0
    if any(getattr(test, "name", "") == "condition" for test in engine.tests):
        return 0 < members <= max(QUICK_CALLS, n)
    return 0 < members * engine.typical_height < QUICK_ROWS


def has_quick_distribution(engine: Engine, measure: str, n: int) -> bool:
    """The same for the distribution of a size."""
    from convomino._engines.corners.rows.engine import area_work
    from convomino._engines.degree.engine import DegreeEngine
    from convomino._engines.filtered import Filtered
    from convomino._engines.marks.engine import MarkedEngine
    from convomino._engines.symmetry import SymmetryEngine

    size = engine.semiperimeter or engine.area
    is_area_alone = not (engine.width or engine.height or engine.semiperimeter)
    if is_plain(engine):
        if measure == "area" and not engine.area:
            return area_work(engine) <= QUICK_LAW_WORK
        return engine.area <= QUICK_LAW_AREA if is_area_alone else engine.is_quick()
    if has_quick_listing(engine, n):
        return True
    if not (isinstance(engine, Filtered) and is_plain(engine.whole)):
        return False
    if isinstance(engine, MarkedEngine):
        if all(getattr(test, "name", "") == measure for test in engine.tests):
            return has_quick_distribution(engine.whole, measure, n)
        return size <= QUICK_LAW_MARKED_SIZE and engine.work(measure) <= QUICK_MARKED_WORK
    if isinstance(engine, DegreeEngine):
        is_fast = measure == "area" and engine._is_l_convex and not engine.area
        return is_fast and size <= QUICK_LAW_L_CONVEX
    is_fast = isinstance(engine, SymmetryEngine) and measure in ("area", "perimeter")
    return is_fast and max(size, engine.area * (1 if is_area_alone else 2)) <= QUICK_LAW_CLASSES


def shared_cells(engine: Engine, frame: Frame, size: Mapping[str, Any], *, by_all: bool) -> Mask:
    """The cells of all members or of any, by a search if the frame says all about the set."""
    from convomino._engines.frames.bounded import certain_cells, possible_cells

    spare = {"area", "semiperimeter"} | {x for sums, x in _SIDES.items() if sums in size}
    if spare & size.keys() or not all(map(is_frame, engine.tests)):
        return frame.shared(engine.survey(), by_all=by_all)
    return (certain_cells if by_all else possible_cells)(frame, engine.corners)


def weighted(engine: Engine, weights: Mapping[str, Fraction]) -> WeightedEngine:
    """For the members of `engine`, with these weights on their measures."""
    from convomino._engines.corners.box import FormulaEngine
    from convomino._engines.corners.rows import RowEngine
    from convomino._engines.corners.weighted.engine import MARKS, SweepEngine
    from convomino._engines.weighted import WeightedEngine

    is_area = isinstance(engine, RowEngine) and engine.size.is_area_alone
    if (is_area or isinstance(engine, FormulaEngine)) and weights.keys() <= MARKS.keys():
        fast = SweepEngine(engine, weights)
        if fast.is_quick() or not (isinstance(engine, FormulaEngine) and engine.may_be_small()):
            return fast
    return WeightedEngine(engine, weights)


def classes(engine: Engine, reflections: bool, size: Mapping[str, Any]) -> Engine:
    """For one member of `engine` from each class of congruent members."""
    from convomino._engines.engine import Empty
    from convomino._engines.filtered import Filtered
    from convomino._engines.symmetry import Representative, SymmetryEngine

    if isinstance(engine, Empty):
        return engine
    is_exact = size.keys() == _SIDES.keys()  # other sums are among the tests
    sums = (size["row_sums"], size["column_sums"]) if is_exact else None
    test = Representative(engine, reflections, sums)
    return Filtered(engine, test) if engine.tests else SymmetryEngine(engine, test)
