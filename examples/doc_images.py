"""The pictures in the README and the manual.

python examples/doc_images.py docs/images
"""

import sys
from functools import partial
from pathlib import Path

import convomino as cm
from convomino import draw, lattice

folder = Path(sys.argv[1] if len(sys.argv) > 1 else "images")
folder.mkdir(parents=True, exist_ok=True)
svg = partial(draw.svg, size=600, background=None)  # a web page may be light or dark

palette = ["#2f74c0", "#1b998b", "#d47c00", "#d6456a", "#8a63d2"]
free = list(dict.fromkeys(p.canonical() for area in (3, 4) for p in cm.Convex(area=area)))

walks = [
    lattice.SWalk(7, 6, start=3, code="HHVVVHHHVHHVVVVHHHHVH"),
    lattice.SWalk(7, 6, start=1, code="HVHHVHHVVHHHVHHVVVVHH"),
    lattice.SWalk(7, 6, start=3, code="VVVVVHHVVHHHHHHHHVHVH"),
    lattice.SWalk(7, 6, start=1, code="VHHHVHHHHHVHVVVVVHHHV"),
]
captions = [f"{walk.order}, {walk.crossing or 'no'} crossing" for walk in walks]

u, v = "ENENNENEEEN", "ENEENEENNNE"
stages = [*lattice.untangling_steps(u, v), lattice.directed_from_paths(u, v)]

pictures = {
    "hero": svg(cm.Convex(width=12, height=10).sample(14, rng=1), columns=7, color=palette),
    "sheet": svg(free, labels=[f"area {p.area}" for p in free], columns=len(free)),
    "large": svg(cm.Convex(width=10**6, height=10**6).sample(4, rng=1), columns=4, size=480),
    "walks": svg(walks, labels=captions, columns=4),
    "pair": svg(("EENENNEENEEN", "NEEENENNENEEENE")),
    "untangling": svg(stages, columns=len(stages)),
}
for name, picture in pictures.items():
    (folder / f"{name}.svg").write_text(picture, encoding="utf-8")
print(f"{len(pictures)} pictures in {folder}")
