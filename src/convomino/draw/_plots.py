"""Plots of statistics, with Matplotlib."""

import contextlib
import math
import textwrap
from fractions import Fraction
from pathlib import PurePath
from typing import TYPE_CHECKING

from convomino._numbers.rounding import with_error
from convomino._sets import Members, Statistics, Summary
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FORMATS = ("png", "svg", "pdf")
_BARS = 128
_BAR = "#4f81bd"
_VISIBLE = 10**4  # a bar this many times lower than the highest cannot be seen


def plot(statistics: Statistics) -> "Figure":
    """A Matplotlib figure of a sample's statistics. It needs the extra `[plot]`.

    On the left is a histogram of the area or, if that is the same for all shapes, of the first of
    the perimeter, the width and the height that is not. On the right is the `density`.

    >>> from convomino import Convex
    >>> figure = plot(Convex(width=10, height=8).statistics(1000, rng=1))
    >>> figure.axes[0].get_xlabel()
    'area (cells)'
    >>> plot(Convex(area=30).statistics(1000, rng=1)).axes[0].get_xlabel()
    'perimeter (edges)'
    """
    if not isinstance(statistics, Statistics):
        raise TypeError(f"statistics must be a Statistics, not {type(statistics).__name__}")
    n, measure = statistics.n, _varying_measure(statistics)
    kind = "uniform" if isinstance(statistics._members, Members) else "weighted"
    title = f"{n:,} {kind} sample{'s' * (n > 1)} from {statistics._members!r}"
    figure = _figure(title, 2 if measure else 1)
    if measure:
        _plot_histogram(figure.axes[0], getattr(statistics, measure), measure)
    _plot_density(figure, statistics)
    return figure


def _varying_measure(statistics: Statistics) -> str | None:
    for measure in ("area", "perimeter", "width", "height"):
        with contextlib.suppress(ValueError):  # statistics stored by 1.0.0 have no perimeter
            summary = getattr(statistics, measure)
            if summary.minimum < summary.maximum:
                return measure
    return None


def _plot_histogram(axes: "Axes", summary: Summary, measure: str) -> None:
    spacing = 2 if measure == "perimeter" else 1  # a perimeter is even
    unit = max(summary.bin_width, spacing)
    step = unit * ((summary.maximum - summary.minimum) // unit // _BARS + 1)
    first = summary.minimum // step
    shares = [0.0] * (summary.maximum // step - first + 1)
    for least, count in summary.histogram.items():
        shares[least // step - first] += count / summary._n
    edges = [(first + i) * step - spacing / 2 for i in range(len(shares) + 1)]
    label = "mean " + " ± ".join(with_error(summary.mean, summary.standard_error))
    _plot_shares(axes, shares, edges, summary.mean, label)
    bins = f" (bins of {step:,})" if step > spacing else ""
    axes.set(title=measure.capitalize(), ylabel=f"share of shapes{bins}")
    _label_values(axes, measure)


def _plot_density(figure: "Figure", statistics: Statistics) -> None:
    axes, size = figure.axes[-1], statistics._members._engine
    in_box = size.width and size.height
    width, height = (size.width, size.height) if in_box else (1, 1)
    shares = statistics.density / statistics.n
    is_flat = shares.min() == shares.max()
    image = axes.imshow(
        shares,
        extent=(0, width, 0, height),
        vmin=0 if is_flat else shares.min(),
        vmax=1 if is_flat else shares.max(),
        cmap="Blues",
        interpolation="nearest",
        aspect="equal" if max(width, height) <= 4 * min(width, height) else "auto",
    )
    labels = ("x (cells)", "y (cells)") if in_box else ("x / width", "y / height")
    axes.set(title="Density", xlabel=labels[0], ylabel=labels[1])
    axes.locator_params(nbins=5, integer=bool(in_box))
    figure.colorbar(image, ax=axes, label="share of shapes that cover the point")


def plot_distribution(
    counts: dict[int, int], *, measure: str, title: str, mean: Fraction, variance: Fraction
) -> "Figure":
    """A figure of the exact number of shapes for each value of a `measure`, such as "area".

    On the left are the shares of the common values. On the right are the counts of all values,
    on a logarithmic scale, which shows the rare ones too.
    """
    if not counts:
        raise ValueError("there is nothing to plot: the set is empty")
    figure = _figure(title, 2)
    bars, tails = figure.axes

    # Counts can be too large for a float, so only their quotients and logarithms become floats.
    total, most = sum(counts.values()), max(counts.values())
    common = [value for value, count in counts.items() if count * _VISIBLE >= most]
    step = math.gcd(*(value - common[0] for value in counts)) or 1
    values = range(min(common), max(common) + 1, step)
    shares = [counts.get(value, 0) / total for value in values]
    edges = [x - step / 2 for x in (*values, values[-1] + step)]
    label = f"mean {float(mean):.6g}, standard deviation {math.sqrt(variance):.4g}"
    _plot_shares(bars, shares, edges, mean, label)
    bars.set(title="Common values", ylabel="share of shapes")

    exponents = [math.log10(count) for count in counts.values()]
    tails.plot(list(counts), exponents, "o", color=_BAR, markersize=4 if len(counts) < 100 else 1.5)
    tails.set(title="All values", ylabel="number of shapes")
    tails.set_ylim(-0.05 * (top := max(1, *exponents)), 1.05 * top)
    tails.locator_params(axis="y", integer=True)
    tails.yaxis.set_major_formatter("$10^{{{x:.0f}}}$")
    for axes in (bars, tails):
        _label_values(axes, measure)
    return figure


def _figure(title: str, panels: int) -> "Figure":
    figure = _figure_class()(figsize=(2 + 4 * panels, 4.2), layout="constrained")
    figure.suptitle(textwrap.shorten(title, 200, placeholder=" ..."), wrap=True)
    figure.subplots(1, panels)
    return figure


def _plot_shares(
    axes: "Axes", shares: list[float], edges: list[float], mean: Fraction, label: str
) -> None:
    """Bars, and a line at the mean with its label above them."""
    axes.stairs(shares, edges, fill=True, color=_BAR)
    axes.axvline(float(mean), ymax=0.88, color="black", linewidth=1, label=label)
    axes.set_ylim(0, 1.18 * max(shares))
    axes.legend(loc="upper center", frameon=False)


def _label_values(axes: "Axes", measure: str) -> None:
    axes.set_xlabel(f"{measure} ({MEASURES[measure]})" if MEASURES[measure] else measure)
    axes.locator_params(axis="x", nbins=5, integer=True, min_n_ticks=1)


def format_of(path: str) -> str:
    """The format that a plot's file name asks for, if it can be made."""
    _figure_class()
    format = PurePath(path).suffix.lower().removeprefix(".")
    if format not in _FORMATS:
        raise ValueError(f"{path}: a plot's name must end in .png, .svg or .pdf")
    return format


def _figure_class() -> "type[Figure]":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise ImportError(
            "plots need Matplotlib; install convomino with the extra [plot], "
            "or run `pip install matplotlib`"
        ) from None
    return Figure
