"""The checkout against release 1.1.0. Needs Linux and git.

The release is installed from this clone's history into build/, once. Each side runs in a process
of its own, and both are pinned to one core. The speed of a shared core drifts, so they take many
short turns, and a figure is the median of the ratios.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path

from benchmarks.measure import Row

RELEASE = "1831680a2f9d9a66baac13313ede6445149c06b6"
CLONE = Path(__file__).resolve().parents[1]
TURNS = 41

# Reads a line that makes the function `work`, and then times one call for each empty line.
WORKER = """
import collections, functools, itertools, os, sys, time
import convomino as cm
os.sched_setaffinity(0, {int(sys.argv[1])})
for line in sys.stdin:
    start = time.perf_counter()
    exec(line) if line.strip() else work()
    print(time.perf_counter() - start, flush=True)
"""


def sample(members, n, method="sample"):
    return f"work = functools.partial(cm.{members}.{method}, {n}, rng=1)"


def box(w, h, method="sample"):
    return sample(f"Convex(width={w}, height={h})", 16_000_000 // h, method)  # 128 MB of rows


CELLS = """
path = os.path.join(sys.argv[2], "cells.csv")
shapes = cm.Convex(width=10, height=8).unrank
lines = [f"{i},{x},{y}\\n" for i in range(500) for x, y in shapes(2_594_167 * i).cells()]
open(path, "w").write("".join(["shape,x,y\\n", *lines]))
work = functools.partial(cm.read, path)
assert list(work()) == [shapes(2_594_167 * i) for i in range(500)]
"""
RANKS = """
family = cm.Convex(width=1000, height=1000)
ranks = itertools.cycle([family.count() * i // 11 for i in range(1, 11)])
def work():
    assert family.rank(family.unrank(rank := next(ranks))) == rank
"""
LOOP = """
def work():
    for p in itertools.islice(cm.Convex(width=8, height=8), 200_000):
        pass
"""
CLASSES = "Convex(width=100, height=100).up_to_symmetry()"

WORK = {  # the code, and by how much it must be faster
    "`sample`, 1000 x 100": (box(1000, 100), 1.4),
    "`sample`, 100 x 1000": (box(100, 1000), 1.4),
    "`sample`, 100 x 100": (box(100, 100), 1.2),
    "`sample`, 10 x 8": (box(10, 8), 1.2),
    "`sample`, 1000 x 1000": (box(1000, 1000), 1),
    "`Stack` by area, 100": (sample("Stack(area=100)", 200_000), 1.4),
    "`Stack` by area, 1000": (sample("Stack(area=1000)", 50_000), 1.4),
    "`sample` up to symmetry, 100 x 100": (sample(CLASSES, 40_000), 3.5),
    "`statistics`, 10 x 8": (box(10, 8, "statistics"), 1.5),
    "`for p in family`, 8 x 8": (LOOP, 2),
    "`unrank` and then `rank`, 1000 x 1000": (RANKS, 3),
    "reading a CSV list of cells": (CELLS, 3),
}


def released_python():
    """The Python of an environment with the release, and with the same NumPy and GMP as ours."""
    home = CLONE / "build" / f"release-{RELEASE[:7]}"
    python, done = home / "bin" / "python", home / "installed"
    if not done.exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", home], check=True)
    wanted = [f"{name}=={version(name)}" for name in ("numpy", "gmpy2")]
    wanted += [] if done.exists() else [f"git+{CLONE.as_uri()}@{RELEASE}"]
    subprocess.run([python, "-m", "pip", "install", "-q", *wanted], check=True, stdout=sys.stderr)
    done.touch()
    return python


@contextmanager
def worker(python):
    """A function that sends the process some code, or none for a turn, and returns the seconds."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with tempfile.TemporaryDirectory() as folder:
        line = [python, "-c", WORKER, str(max(os.sched_getaffinity(0))), folder]
        with subprocess.Popen(line, cwd=folder, **pipes) as process:

            def run(code=""):
                print(code and f"exec({code!r})", file=process.stdin, flush=True)
                return float(process.stdout.readline())

            yield run


def gain(python, code):
    """How many times faster we are than the release, and a note."""
    with worker(python) as theirs, worker(sys.executable) as ours:
        for side in theirs, ours:
            side(code)
            side()  # tables are built, and modules loaded
        turns = []
        for turn in range(TURNS):  # neither side always goes first
            seconds = {side: side() for side in ((theirs, ours), (ours, theirs))[turn % 2]}
            turns.append((seconds[theirs], seconds[ours]))
    low, middle, high = statistics.quantiles(old / new for old, new in turns)
    old, new = (1000 * statistics.median(side) for side in zip(*turns, strict=True))
    return middle, f"quartiles {low:.2f} and {high:.2f}; {old:.1f} ms then, {new:.1f} ms now"


def rows() -> Iterator[Row]:
    python = released_python()
    for work, (code, at_least) in WORK.items():
        ratio, note = gain(python, code)
        yield Row(work, ratio, "times as fast", at_least=at_least, note=note)
