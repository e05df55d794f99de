"""Three laws of large random shapes, each beside its theory.

    python examples/limit_laws.py limit-laws.png

It takes about ten seconds, and needs Matplotlib and SciPy.
"""

import argparse

import numpy as np
from matplotlib.figure import Figure
from scipy import integrate, special

import convomino as cm

THEORY = {"color": "black", "linestyle": "--", "linewidth": 1.2}


def plot_limit_shape(axes, areas):
    """Vershik: a Ferrers diagram of n cells, shrunk by √n, tends to exp(-cx) + exp(-cy) = 1."""
    for n in areas:
        rows = np.array(cm.Ferrers(area=n).random(rng=1).row_sums)
        x, y = np.append(rows, 0), np.arange(len(rows) + 1)
        axes.step(x / np.sqrt(n), y / np.sqrt(n), where="post", label=f"one shape, n = {n:,}")
    c, x = np.pi / np.sqrt(6), np.geomspace(1e-3, 4, 300)
    axes.plot(x, -np.log(-np.expm1(-c * x)) / c, **THEORY, label="Vershik's curve")
    axes.set(xlim=(0, 4), ylim=(0, 4), xlabel="x / √n", ylabel="y / √n")
    axes.set_title("A Ferrers diagram of area n")


def airy_density(x):
    """Of the area under a Brownian excursion, over √2, by Takács's series in the zeros of Ai."""
    area = np.sqrt(2) * x
    v = 2 * np.abs(special.ai_zeros(20)[0][:, None]) ** 3 / (27 * area**2)
    terms = v ** (2 / 3) * np.exp(-v) * special.hyperu(-5 / 6, 4 / 3, v)
    return np.sqrt(2) * 2 * np.sqrt(6) / area**2 * terms.sum(axis=0)


def plot_airy_law(axes, s, n):
    batches = cm.Parallelogram(semiperimeter=s).stream(n, rng=1)
    areas = np.concatenate([batch.area for batch in batches]) / s**1.5
    axes.hist(areas, bins=50, density=True, label=f"{n:,} shapes, s = {s:,}")
    x = np.linspace(0.15, 1, 300)
    axes.plot(x, airy_density(x), **THEORY, label="the Airy law")
    axes.set(xlim=(0.15, 1), ylim=(0, 4.8), xlabel="area / s^1.5", ylabel="density")
    axes.set_title("Parallelograms of semiperimeter s")


def swollen_area(pressure):
    """The limit of the mean area over s², for the weight q = exp(pressure / s) > 1.

    The box is nearly square. Each quarter of it lacks a partition that fits in s/4 x s/4 and has
    the weight 1/q for each cell, and a Gaussian binomial gives the mean size of that.
    """

    def debye(end):
        return integrate.quad(lambda t: 1 / special.exprel(t), 0, end)[0]

    return 1 / 4 - 4 * (2 * debye(pressure / 4) - debye(pressure / 2)) / pressure**2


def plot_swelling(axes, semiperimeters):
    pressures = np.array([-10, -5, -2, -1, -0.3, -0.1, 0, 0.1, 0.3, 1, 2, 4, 7, 10, 15, 22, 30, 40])
    for s in semiperimeters:
        family = cm.Convex(semiperimeter=s)
        means = [family.weighted(area=np.exp(x / s)).mean("area") / s**2 for x in pressures]
        axes.plot(pressures, means, marker=".", label=f"exact means, s = {s:,}")
    x = np.linspace(0.01, pressures[-1], 100)
    limit = [0, 0, *map(swollen_area, x)]  # below q = 1, the area is far less than s²
    axes.plot([pressures[0], 0, *x], limit, **THEORY, label="the limit")
    axes.set(xlabel="s ln q", ylabel="mean area / s²")
    axes.set_title("Convex shapes weighted by q^area")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("picture", nargs="?", default="limit-laws.png")
    parser.add_argument("--quick", action="store_true", help="use smaller shapes, and fewer")
    options = parser.parse_args()
    figure = Figure(figsize=(12, 4), layout="constrained")
    shape, airy, swelling = figure.subplots(1, 3)
    plot_limit_shape(shape, [300, 10**6])
    plot_airy_law(airy, *((1000, 5000) if options.quick else (40_000, 100_000)))
    plot_swelling(swelling, [30, 100] if options.quick else [100, 400, 1600])
    for axes in figure.axes:
        axes.legend()
    figure.savefig(options.picture, dpi=90)


if __name__ == "__main__":
    main()
