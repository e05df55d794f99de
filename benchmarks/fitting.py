"""Noisy images and sums, known cells and one projection, beside CP-SAT (group `cpsat`)."""

import importlib.util
import time
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from statistics import median

import numpy as np

import convomino as cm
from benchmarks.measure import Row, best, peak_memory
from benchmarks.sums import TUNED, diamond

PATIENCE = 15  # seconds for CP-SAT
IMAGE = """
import convomino as cm, numpy as np
rng = np.random.default_rng(1)
image = cm.Convex(width=512, height=512).random(rng=rng).to_array() + rng.normal(0, 0.3, (512, 512))
mask = image > 0.5
"""


def masks(side, n, margin=0):
    shapes = cm.Convex(width=side, height=side).sample(n, rng=1)
    return [np.pad(shape.to_array(), margin) for shape in shapes]


def noisy_sums(mask, noise):
    rows, columns = (mask.sum(axis) + noise(mask.shape[1 - axis]) for axis in (1, 0))
    return {"row_sums": rows, "column_sums": columns, "top_first": True}


def first(sums):
    return next(iter(cm.Convex(**sums, tolerance=1)))


def rows() -> Iterator[Row]:
    yield from images()
    yield from measured_sums()
    yield from row_by_row()
    if importlib.util.find_spec("ortools"):
        yield from beside_cp_sat()
    else:
        print("| beside CP-SAT | skipped | | it needs OR-Tools: `pip install --group cpsat` |")


def images() -> Iterator[Row]:
    exec(IMAGE, names := {})
    for call in "nearest(mask)", "nearest(weights=image - 0.5)", "hull(mask)":
        yield Row(f"`{call}`, 512 x 512", best(partial(eval, f"cm.{call}", names)), "s", 2)
        yield Row("the memory of that process", peak_memory(f"{IMAGE}cm.{call}"), "MB", 300)
    wide = np.pad(names["mask"], 1000)
    ratio = best(lambda: cm.nearest(wide)) / best(lambda: cm.nearest(names["mask"]))
    yield Row("`nearest(mask)` with margins of 1000, over that without", ratio, "x", 1.3)


def measured_sums() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for side, target in (100, 20), (300, 300):
        for margin, unknown in (0, 0), (10, 0), (10, 0.1):

            def noise(n, unknown=unknown):
                return np.where(rng.random(n) < unknown, np.nan, rng.uniform(-1, 1, n))

            cases = [noisy_sums(mask, noise) for mask in masks(side, 31, margin)]
            times = [1e3 * best(partial(first, sums)) for sums in cases]
            work = f"the first within 1, side {side}, margins {margin}, {unknown:.0%} `nan`"
            yield Row(work, median(times), "ms", target, note=f"slowest of 31: {max(times):.0f} ms")

    for sigma, margin, n in (0, 0, 21), (0.3, 0, 21), (1, 0, 101), (1, 10, 101), (2, 0, 21):
        times, overlaps, errors = [], [], []
        for mask in masks(100, n, margin):
            sums, start = noisy_sums(mask, partial(rng.normal, 0, sigma)), time.perf_counter()
            fit = cm.nearest(**sums)
            times.append(time.perf_counter() - start)
            overlaps.append((fit.mask & mask).sum() / (fit.mask | mask).sum())
            errors.append(fit.error)
        work = f"least squares, side 100, margins {margin}, noise {sigma}"
        yield Row(f"{work}: slowest of {n}", max(times), "s", 0.5)
        if sigma:
            target = 97 if sigma == 1 else None
            yield Row("its median overlap", 100 * median(overlaps), "%", at_least=target)
        else:
            yield Row("its greatest error", max(errors), "", 0)

    exact = {"row_sums": diamond(50), "column_sums": diamond(50)}
    near = noisy_sums(masks(100, 1, 10)[0], partial(rng.uniform, -1, 1)) | {"tolerance": 1}
    for what, sums, target in ("2^49 solutions", exact, 1), ("sums within 1, side 100", near, None):
        for name in "certain", "possible":
            seconds = best(lambda name=name, sums=sums: getattr(cm.Convex(**sums), name)())
            yield Row(f"`{name}()` for {what}", seconds, "s", target)


def row_by_row() -> Iterator[Row]:
    mask, large = masks(64, 1)[0], masks(200, 1)[0]
    known = np.random.default_rng(1).random(mask.shape) < 0.01
    box = cm.Convex(width=64, height=64)
    for work, make in (
        ("64 x 64, 1% known", lambda: box.where(inside=mask & known, outside=~mask & known)),
        ("200 row sums", lambda: cm.Convex(row_sums=large.sum(axis=1))),
        ("200 column sums and a height", lambda: cm.Convex(column_sums=large.sum(0), height=200)),
    ):
        yield Row(f"{work}: count", 1e3 * best(lambda make=make: make().count()), "ms")
        members = make()
        shapes = members.sample(100, rng=1)
        yield Row("a sample, for each shape", 10 * best(partial(members.sample, 100, rng=1)), "ms")
        yield Row("a rank", 1e3 * best(partial(members.rank, shapes[0])), "ms")


def beside_cp_sat() -> Iterator[Row]:
    """On one thread, with the better of two settings. Building the models is not timed."""
    rng = np.random.default_rng(1)
    for side in 30, 100:
        cases = [noisy_sums(mask, partial(rng.uniform, -1, 1)) for mask in masks(side, 3)]
        ours = median(best(partial(first, sums)) for sums in cases)
        theirs = median(cp_sat(model_within(sums, 1)[0])[0] for sums in cases)
        yield compared(f"the first within 1, side {side}", ours, theirs)
    for side in 16, 32, 64:
        mask = masks(side, 1)[0] ^ (rng.random((side, side)) < 0.05)
        model, cells = convex_model(side, side)
        model.minimize(sum(~c if m else c for c, m in zip(cells.flat, mask.flat, strict=True)))
        theirs, error = cp_sat(model)
        assert error in (None, cm.nearest(mask).error)
        yield compared(f"`nearest(mask)`, side {side}", best(partial(cm.nearest, mask)), theirs)


def compared(work, ours, theirs) -> Row:
    answer = f"{1e3 * theirs:.0f} ms" if theirs < PATIENCE else f"no answer in {PATIENCE} s"
    note = f"{1e3 * ours:.2f} ms against {answer}"
    return Row(f"speed-up over CP-SAT, {work}", min(theirs, PATIENCE) / ours, "x", note=note)


def convex_model(height, width):
    """Clauses over the cells, and over "this line has started" and "has ended" at each cell."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()

    def flags(*shape):
        return np.reshape([model.new_bool_var("") for _ in range(np.prod(shape))], shape)

    def interval(line):
        started, ended = flags(2, len(line))
        for earlier, later in (*pairwise(started), *pairwise(ended)):
            model.add_implication(earlier, later)
        for cell, start, end in zip(line, started, ended, strict=True):
            model.add_bool_and(start, ~end).only_enforce_if(cell)
            model.add_bool_or(cell, ~start, end)
        return started, ended

    cells, is_used = flags(height, width), flags(height)
    for line in (*cells.T, is_used):
        interval(line)
    for row, used in zip(cells, is_used, strict=True):
        model.add_max_equality(used, list(row))
    model.add_bool_or(list(is_used))
    for pair, both in zip(pairwise(map(interval, cells)), pairwise(is_used), strict=True):
        for (_, ended), (started, _) in pair, pair[::-1]:  # neighbours overlap
            for end, start in zip(ended[1:], started, strict=False):
                model.add_implication(end, start).only_enforce_if(both)
    return model, cells


def model_within(sums, tolerance):
    model, cells = convex_model(len(sums["row_sums"]), len(sums["column_sums"]))
    for line, value in zip(
        (*cells, *cells.T), (*sums["row_sums"], *sums["column_sums"]), strict=True
    ):
        if not np.isnan(value):
            least, most = np.ceil(value - tolerance), np.floor(value + tolerance)
            model.add_linear_constraint(sum(line), int(least), int(most))
    return model, cells


def cp_sat(model):
    """The seconds to a proved answer, and its objective; or None for that if time runs out."""
    from ortools.sat.python import cp_model

    results = []
    for settings in {}, TUNED:
        solver = cp_model.CpSolver()
        for name, value in {"num_workers": 1, "max_time_in_seconds": PATIENCE, **settings}.items():
            setattr(solver.parameters, name, value)
        is_solved = solver.solve(model) == cp_model.OPTIMAL
        results.append(
            (solver.wall_time, solver.objective_value) if is_solved else (PATIENCE, None)
        )
    return min(results, key=lambda result: result[0])
