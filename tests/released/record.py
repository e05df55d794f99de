"""What a release stores and answers. To pin one, install it and run `python record.py FOLDER`.

Then run `record_more.py` and `compare.py`, and copy its `tests/interface.txt` into the folder.
This file uses the public interface of 1.0.0 alone. What a folder holds never changes.
"""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import convomino as cm
from convomino import lattice

FORMATS = ["txt", "jsonl", "boundary", "npz", "npy"]
FAMILIES = ["Convex", "Directed", "Parallelogram"]
SIZES = [
    {"width": 10, "height": 8},
    {"width": 61, "height": 47},
    {"width": 300, "height": 3},
    {"width": 3, "height": 90},
    {"semiperimeter": 17},
    {"semiperimeter": 101},
    {"area": 23},
    {"area": 150},
]
# None of these depends on a seed, since a later release may turn a seed into other shapes.
COMMANDS = [
    "count --width 40 --height 30 --family directed",
    "table --up-to 7 --format json",
    "table --by semiperimeter --up-to 30 --format json --family parallelogram",
    "table --by area --up-to 30 --format json",
    "sample --area 1 -n 2 --seed 1 --format jsonl",
    "list --area 4 --format jsonl",
    "list --semiperimeter 6 --up-to-symmetry --format jsonl",
    "list --area 6 --family directed --up-to-symmetry --start 9 --stop 40 --format jsonl",
    "unrank 123456789 --width 10 --height 8 --format jsonl",
    "inspect shapes.txt --json",
    "convert shapes.boundary --format jsonl",
    "stats --width 3 --height 1 -n 5 --seed 1 --json",
    "intersections --width 4 --height 3 --moments 3 --distribution --json",
    "biject ENNEE NEENE --steps --json",
    "walk --code HVHVVHHV --start 0 --json",
]


def shapes():
    family = cm.Convex(width=10, height=8)
    tall = cm.Polyomino([(0, 2)] * 100 + [(1, 3)] * 20)  # it is pickled as an array
    return cm.Batch([cm.Polyomino([(0, 1)]), *map(family.unrank, [0, 10**6, 10**9]), tall])


def values():
    """An object of every public class that compares by value, or whose `repr` says it all."""
    return [
        *shapes(),
        shapes(),
        *(getattr(cm, name)(**size) for name in FAMILIES for size in SIZES[::2]),
        cm.LimitError("a limit"),
        cm.NotConvexError("a gap"),
        lattice.Intersections(width=4, height=3),
        lattice.Paths(width=4, height=3),
        lattice.SWalks(width=4, height=3),
        lattice.SWalks(semiperimeter=7),
        lattice.SWalks(width=4, height=3).unrank(100),
        lattice.untangling_steps("ENNEE", "NEENE")[0],
    ]


def describe(statistics):
    """Everything that a `Statistics` tells, as JSON holds it."""
    names = ["n", "directed_share", "parallelogram_share", "acceptance", "exact_acceptance"]
    facts = {name: str(getattr(statistics, name)) for name in names}
    facts |= {name: summarize(getattr(statistics, name)) for name in ("area", "width", "height")}
    return facts | {"density": statistics.density.tolist()}


def summarize(summary):
    names = ["mean", "variance", "standard_error", "minimum", "maximum", "bin_width", "histogram"]
    return {name: str(getattr(summary, name)) for name in names}


def ranks():
    for name in FAMILIES:
        for size in SIZES:
            family = getattr(cm, name)(**size)
            for rank in family.count() // 7, family.count() * 5 // 9, family.count() - 1:
                boundary = family.unrank(rank).boundary()
                yield {"family": name, "size": size, "rank": str(rank), "boundary": boundary}


def record(folder):
    def write_lines(name, records):
        (folder / name).write_text("".join(f"{json.dumps(record)}\n" for record in records))

    def output(line):
        command = [sys.executable, "-m", "convomino", *line.split()]
        return subprocess.check_output(command, cwd=folder, text=True)

    folder.mkdir()
    for suffix in FORMATS:
        cm.write(shapes(), folder / f"shapes.{suffix}")
    (folder / "values.pickle").write_bytes(pickle.dumps(values()))

    sizes = [{"width": 5, "height": 4}, {"semiperimeter": 9}, {"area": 8}]
    kept = [getattr(cm, name)(**size).statistics(50, rng=1) for name in FAMILIES for size in sizes]
    assert kept[0].exact_acceptance < 1  # so that one of them holds it already
    sampler = lattice.PerimeterSampler(semiperimeter=9, rng=1)
    (folder / "random.pickle").write_bytes(pickle.dumps((kept, kept[0].area, sampler)))
    write_lines("statistics.jsonl", map(describe, kept))

    write_lines("ranks.jsonl", ranks())
    write_lines("commands.jsonl", ({"line": line, "output": output(line)} for line in COMMANDS))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
