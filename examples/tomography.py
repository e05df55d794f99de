"""A test set for discrete tomography: uniform hv-convex images with their two projections.

    python examples/tomography.py testset.npz --side 32 -n 1000 --seed 1

The file opens with `numpy.load`. `masks[i]` is an image with its top row first, `row_sums[i]` is
its horizontal projection from the top, and `column_sums[i]` its vertical one from the left.
A picture of the first few goes beside it.
"""

import argparse
from pathlib import Path

import numpy as np

import convomino as cm

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("file", type=Path, nargs="?", default=Path("testset.npz"))
parser.add_argument("--side", type=int, default=32, help="the width and height of an image")
parser.add_argument("-n", type=int, default=1000, help="the number of images")
parser.add_argument("--seed", type=int, default=1)
options = parser.parse_args()

# Every connected hv-convex image that touches all four sides is equally likely.
family = cm.Convex(width=options.side, height=options.side)
batch = family.sample(options.n, rng=options.seed)
masks = batch.to_array()

data, preview = options.file.with_suffix(".npz"), options.file.with_suffix(".png")
np.savez_compressed(data, masks=masks, row_sums=masks.sum(axis=2), column_sums=masks.sum(axis=1))
cm.write(batch[:12], preview)
print(f"{data}: {len(batch)} images, {masks.mean():.1%} of their pixels filled; see {preview}")
