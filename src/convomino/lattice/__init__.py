"""Lattice paths, S-walks, bijections, moments and series: the constructions of the paper.

"The paper" is Buchin, Chiu, Felsner, Rote and Schulz, *The Number of Convex Polyominoes with Given
Height and Width* (2019). docs/methods/paper.md explains it, and docs/lattice.md maps its results to
the names here.

- The *box* of a shape has width w and height h, and s = w + h. Its sides are N, E, S and W.
- A *point* is `(x, y)`, with `(0, 0)` in the SW corner of the box.
- A *monotone path* goes east and north, and is a word over `E` and `N`. A pair is called `u`, `v`.
- An *S-walk* is a shortest closed walk that runs along all four sides of its box. Its *steps* are
  a word over `NESW`. See `SWalk` for its *code* and its *implicit edges*.

Words may be given in lower case.

>>> from convomino import lattice
>>> p = lattice.directed_from_paths("EENEN", "ENENE")
>>> print(p)
..#.
.###
###.
>>> lattice.directed_to_paths(p)
('EENEN', 'ENENE')
"""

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
from convomino.lattice._encodings import (
    motzkin_from_paths,
    motzkin_to_paths,
    parallelogram_from_dyck,
    parallelogram_to_dyck,
)
from convomino.lattice._intersections import Intersections
from convomino.lattice._marks import (
    walk_from_marked_paths,
    walk_to_marked_paths,
    weak_walk_from_marked_paths,
    weak_walk_to_marked_paths,
)
from convomino.lattice._pairs import (
    common_points,
    count_disjoint_pairs,
    count_intersecting_pairs,
    crossover,
)
from convomino.lattice._paths import Paths
from convomino.lattice._samplers import PerimeterSampler
from convomino.lattice._series import (
    convex_series,
    convex_series_terms,
    directed_series,
    guo_zeng_terms,
)
from convomino.lattice._walk import SWalk
from convomino.lattice._walks import SWalks

__all__ = [
    "Intersections",
    "Paths",
    "PerimeterSampler",
    "SWalk",
    "SWalks",
    "UntanglingStep",
    "common_points",
    "convex_series",
    "convex_series_terms",
    "count_disjoint_pairs",
    "count_intersecting_pairs",
    "crossover",
    "directed_from_disjoint_paths",
    "directed_from_paths",
    "directed_series",
    "directed_to_disjoint_paths",
    "directed_to_paths",
    "guo_zeng_terms",
    "motzkin_from_paths",
    "motzkin_to_paths",
    "parallelogram_from_dyck",
    "parallelogram_to_dyck",
    "untangling_steps",
    "walk_from_marked_paths",
    "walk_from_paths",
    "walk_to_marked_paths",
    "walk_to_paths",
    "weak_walk_from_marked_paths",
    "weak_walk_to_marked_paths",
]
