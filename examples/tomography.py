"""How often do the row and column sums of a random hv-convex image fit another image too?

    python examples/tomography.py results --sides 4 8 16 32 64 -n 2000 --seed 1

For each side it samples images, projects them, and reconstructs them. The folder then holds
`ambiguity.png`, which plots the answer, and a picture of an ambiguous case. The largest images are
kept as a test set: `convomino inspect images.npz` reads them, and `convomino reconstruct
sums.jsonl` their projections. `noise.png` shows how well least squares gives an image back from
sums with Gaussian noise. It needs Matplotlib.
"""

import argparse
import json
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

import convomino as cm

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("folder", type=Path, nargs="?", default=Path("tomography"))
parser.add_argument(
    "--sides", type=int, nargs="+", default=[3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128]
)
parser.add_argument("-n", type=int, default=2000, help="the number of images of each side")
parser.add_argument("--fits", type=int, default=25, help="the number of fits at each noise")
parser.add_argument("--seed", type=int, default=1)
options = parser.parse_args()
folder, sides, n = options.folder, sorted(options.sides), options.n
folder.mkdir(parents=True, exist_ok=True)

rng = np.random.default_rng(options.seed)
shares, example = [], None
for side in sides:
    # Sample: every connected hv-convex image that touches all four sides is equally likely.
    images = cm.Convex(width=side, height=side).sample(n, rng=rng)

    # Project. These row sums go bottom first; those of `images.to_array()` would go top first.
    projections = [
        {"row_sums": rows, "column_sums": columns}
        for rows, columns in zip(images.row_sums.tolist(), images.column_sums.tolist(), strict=True)
    ]

    # Reconstruct.
    ambiguous = 0
    for image, sums in zip(images, projections, strict=True):
        solutions = cm.Convex(**sums)
        found = list(solutions)
        assert image in found
        ambiguous += len(found) > 1
        if 1 < len(found) <= 6 and (side <= 16 or example is None):
            example = solutions
    shares.append(ambiguous / n)
    print(f"{side} x {side}: {ambiguous} of {n} images are ambiguous")

cm.write(images, folder / "images.npz")
(folder / "sums.jsonl").write_text("".join(json.dumps(sums) + "\n" for sums in projections))
if example:
    cm.write(example, folder / "ambiguous.png")

share = np.array(shares)
figure = Figure(figsize=(5.5, 3.6), layout="constrained")
axes = figure.subplots()
axes.errorbar(sides, share, 2 * np.sqrt(share * (1 - share) / n), marker="o", ms=4, capsize=2)
axes.set(xscale="log", xlabel="side of the box (cells)", ylabel="ambiguous images", ylim=0)
axes.set_title(f"{n:,} uniform images of each side; bars are two standard errors", size="medium")
axes.set_xticks(sides, map(str, sides))
axes.minorticks_off()
axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
figure.savefig(folder / "ambiguity.png", dpi=150)

# Measure the largest images with noise, and fit. The overlap is intersection over union.
noises, quartiles = [0, 0.3, 1, 2, 3, 5], []
for sigma in noises:
    overlaps = []
    for true in images[: options.fits].to_array():
        rows, columns = (true.sum(axis) + rng.normal(0, sigma, side) for axis in (1, 0))
        fit = cm.nearest(row_sums=rows, column_sums=columns, top_first=True)
        overlaps.append((fit.mask & true).sum() / (fit.mask | true).sum())
    quartiles.append(np.percentile(overlaps, [25, 50, 75]))
    print(f"noise {sigma}: the median overlap is {quartiles[-1][1]:.3f}")

low, middle, high = np.transpose(quartiles)
figure = Figure(figsize=(5.5, 3.6), layout="constrained")
axes = figure.subplots()
axes.fill_between(noises, low, high, alpha=0.25, label="middle half")
axes.plot(noises, middle, marker="o", ms=4, label="median")
axes.set(xlabel="standard deviation of each sum (cells)", ylabel="overlap with the true image")
axes.set_title(f"Least squares on {len(overlaps)} images of {side} x {side}", size="medium")
axes.legend()
figure.savefig(folder / "noise.png", dpi=150)
print(f"see {folder / 'ambiguity.png'} and {folder / 'noise.png'}")
