"""The constructions of the paper, to be read beside it."""

from convomino.lattice._cutting import (
    directed_from_disjoint_paths,
    directed_to_disjoint_paths,
    walk_from_paths,
    walk_to_paths,
)
from convomino.lattice._directed import (
    UntanglingStep,
    directed_from_paths,
    directed_to_paths,
    untangling_steps,
)
from convomino.lattice._pairs import (
    common_points,
    count_disjoint_pairs,
    count_intersecting_pairs,
    crossover,
)
from convomino.lattice._walk import SWalk

__all__ = [
    "SWalk",
    "UntanglingStep",
    "common_points",
    "count_disjoint_pairs",
    "count_intersecting_pairs",
    "crossover",
    "directed_from_disjoint_paths",
    "directed_from_paths",
    "directed_to_disjoint_paths",
    "directed_to_paths",
    "untangling_steps",
    "walk_from_paths",
    "walk_to_paths",
]
