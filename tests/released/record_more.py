"""What releases from 1.1.0 on store and answer, besides what `record.py` keeps.

Run `python record_more.py FOLDER` after `record.py`. It uses the public interface of 1.1.0 alone.
"""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import convomino as cm

FAMILIES = ["Convex", "Directed", "Parallelogram", "Stack", "Ferrers"]
SIZES = [
    {"width": 10, "height": 8},
    {"width": 61, "height": 47},
    {"perimeter": 34},
    {"area": 23},
    {"area": 150},
    {"width": 9, "height": 7, "area": 40},
    {"semiperimeter": 19, "area": 50},
    {"width": 6, "area": 25},
    {"height": 6, "area": 25},
    {"row_sums": [4, 3, 1], "column_sums": [3, 2, 2, 1]},
    {"row_sums": [2, 4, 6, 8, 6, 4, 2], "column_sums": [1, 3, 5, 7, 7, 5, 3, 1]},
    {"row_sums": [1, 3, 5, 7, 7, 5, 3, 1], "column_sums": [1, 3, 5, 7, 7, 5, 3, 1]},
]
SMALL = [
    {"width": 4, "height": 4},
    {"semiperimeter": 7},
    {"area": 7},
    {"width": 4, "area": 8},
    {"row_sums": [3, 2, 1], "column_sums": [3, 2, 1]},
]
# None of these depends on a seed.
JSON_COMMANDS = [
    "count --width 40 --height 30 --area 900 --family stack",
    "count --area 40 --up-to-symmetry",
    "count --semiperimeter 30 --up-to-symmetry --one-sided",
    "table --by area --up-to 20 --family ferrers --format json",
    "table --by semiperimeter --up-to 12 --up-to-symmetry --format json",
    "distribution --width 5 --height 4 --format json",
    "distribution --area 12 --of perimeter --family directed --format json",
    "distribution --perimeter 100 --moments --format json",
    "list --row-sums 2,2 --column-sums 1,2,1 --format jsonl",
    "list --area 5 --family stack --up-to-symmetry --one-sided --format jsonl",
    "unrank 12345 --perimeter 40 --area 50 --format jsonl",
    "reconstruct --row-sums 1,4,4 --top-first --column-sums 1,3,2,2,1 --all --format jsonl",
    "inspect shapes.txt --json --sums",
    "stats --row-sums 3,3,2 --column-sums 1,3,2,2 -n 5 --seed 1 --json",
]
TABLE_COMMANDS = [
    "inspect shapes.txt --csv",
    "inspect shapes.npz --csv --no-rank",
    "table --up-to 6 --format csv",
    "table --by area --up-to 12 --family stack --format csv",
    "table --by semiperimeter --up-to 12 --format bfile --offset 0",
    "distribution --width 5 --height 4 --format csv",
    "distribution --area 9 --of height --up-to-symmetry --format csv",
]


def sets(sizes):
    for name in FAMILIES:
        for size in sizes:
            yield name, size, getattr(cm, name)(**size)


def values():
    families = [family for _, _, family in sets(SIZES)]
    return families + [family.up_to_symmetry(flag) for family in families for flag in (True, False)]


def ranks():
    for name, size, family in sets(SIZES):
        count = family.count()
        for rank in sorted({count // 7, count * 5 // 9, count - 1}) if count else ():
            boundary = family.unrank(rank).boundary()
            yield {"family": name, "size": size, "rank": str(rank), "boundary": boundary}


def classes():
    """Which member stands for each class, and in what order they come."""
    for _, _, family in sets(SMALL):
        for reflections in True, False:
            members = family.up_to_symmetry(reflections)
            yield {"set": repr(members), "boundaries": [shape.boundary() for shape in members]}


def describe(statistics, record):
    return record.describe(statistics) | {"perimeter": record.summarize(statistics.perimeter)}


def record_more(folder):
    import record

    def write_lines(name, records):
        (folder / name).write_text("".join(f"{json.dumps(record)}\n" for record in records))

    def answers(lines):
        for line in lines:
            command = [sys.executable, "-m", "convomino", *line.split()]
            yield {"line": line, "output": subprocess.check_output(command, cwd=folder, text=True)}

    (folder / "sets.pickle").write_bytes(pickle.dumps(values()))
    families = [family for _, _, family in sets(SMALL) if family]
    families += [family.up_to_symmetry() for family in families]
    kept = [family.statistics(50, rng=1) for family in families]
    (folder / "more_statistics.pickle").write_bytes(pickle.dumps(kept))
    write_lines("more_statistics.jsonl", (describe(statistics, record) for statistics in kept))
    write_lines("more_ranks.jsonl", ranks())
    write_lines("classes.jsonl", classes())
    write_lines("more_commands.jsonl", answers(JSON_COMMANDS))
    write_lines("tables.jsonl", answers(TABLE_COMMANDS))


if __name__ == "__main__":
    record_more(Path(sys.argv[1]))
