"""The pictures in the README and the manual.

python examples/doc_images.py docs/images
"""

import sys
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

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

boundary = lattice.SWalk(4, 3, start=1, code="VHHVHHVHH")

u, v = "ENENNENEEEN", "ENEENEENNNE"
untangling = {
    (u, v): "u (blue) and v (orange)",
    **dict(zip(lattice.untangling_steps(u, v), ["i = 0", "i = 1", "i = 2: disjoint"], strict=True)),
    lattice.directed_from_paths(u, v): "folded",
}

pair = "EENEENNNE", "NNENEENEE"
shape = lattice.directed_from_paths(*pair, method="motzkin")
motzkin = {
    lattice.motzkin_from_paths(*pair): "two new lows",
    "UUUDEUNUE": "flipped",
    lattice.UntanglingStep(*lattice.directed_to_disjoint_paths(shape), None): "as two paths",
    shape: "folded",
}

families = {
    cm.Polyomino([(2, 4), (1, 6), (0, 6), (0, 5), (3, 4)]): "convex",
    cm.Polyomino([(0, 3), (0, 6), (1, 6), (1, 5), (3, 4)]): "directed\nSW",
    cm.Polyomino([(0, 3), (0, 4), (1, 4), (1, 6), (3, 6)]): "parallelogram\nSW, NE",
    cm.Polyomino([(0, 6), (0, 6), (1, 5), (1, 4), (3, 4)]): "stack\nSW, SE",
    cm.Polyomino([(0, 6), (0, 4), (0, 4), (0, 3), (0, 1)]): "Ferrers\nSW, SE, NW",
}

y, x = np.mgrid[-7:8, -10:11]
image = (x * x + 2 * x * y + 3 * y * y < 50) + np.random.default_rng(1).normal(0, 0.25, x.shape)
to_sums = cm.nearest(row_sums=image.sum(1), column_sums=image.sum(0), top_first=True)
sums = [3, 5, 6, 6, 5, 3]
own = [p for p in cm.Convex(area=5) if len(set(p.row_sums)) == p.height]

pictures = {
    "random": svg(cm.Convex(width=24, height=16).sample(4, rng=1), columns=4),
    "property": svg(own, columns=9),
    "solutions": svg(cm.Convex(row_sums=sums, column_sums=sums), columns=4),
    "fit": svg(cm.nearest(image > 0.5), size=280),
    "fits": svg([to_sums, to_sums.runner_up], labels=["the fit", "its runner-up"], columns=2),
    "hero": svg(cm.Convex(width=12, height=10).sample(14, rng=1), columns=7, color=palette),
    "sheet": svg(free, labels=[f"area {p.area}" for p in free], columns=len(free)),
    "large": svg(cm.Convex(width=10**6, height=10**6).sample(4, rng=1), columns=4, size=480),
    "families": svg(families, labels=families.values(), columns=5),
    "thirteen": svg(cm.Convex(width=3, height=2), columns=7),
    "walk": svg(boundary, cell=28),
    "walks": svg(walks, labels=captions, columns=4),
    "pair": svg(("EEENNNENEENE", "NNEEEEENNNEE")),
    "untangling": svg(untangling, labels=untangling.values(), columns=3),
    "motzkin": svg(motzkin, labels=motzkin.values(), columns=4),
}
for name, picture in pictures.items():
    (folder / f"{name}.svg").write_text(picture, encoding="utf-8")

family = cm.Convex(perimeter=100)
draw.plot(family, measure="area").savefig(folder / "areas.png", dpi=80)

weights = np.linspace(0.7, 1.3, 61)
figure = Figure(figsize=(5, 3), layout="constrained")
axes = figure.subplots()
axes.plot(weights, [family.weighted(area=q).mean("area") for q in weights])
axes.set(xlabel="weight q", ylabel="mean area")
figure.savefig(folder / "weights.png", dpi=80)
