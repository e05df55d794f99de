"""Plots of statistics and of exact distributions, with Matplotlib."""

import contextlib
import math
import re
import sys
import textwrap
from collections.abc import Collection, Mapping
from itertools import pairwise
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from convomino._errors import LimitError
from convomino._integers import brief, integer, shown
from convomino._numbers.rounding import with_error
from convomino._sets import Members, Statistics
from convomino._sets.members import name_of
from convomino._sets.sampled import Sampled
from convomino._shapes import Batch
from convomino._shapes.measures import MEASURES

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    from convomino._shapes.conditions import Measure

_FORMATS = ("png", "svg", "pdf")
_SUMMARIES = "area", "perimeter", "width", "height"
_BARS, _EXACT_BARS = 128, 2000  # at most: a sample is noisy, and exact counts are not
_FEW = 40  # so many bars are drawn apart
_BAR, _LAW = "#4f81bd", "#d55e00"
_VISIBLE = 10**4  # a bar this many times lower than the highest cannot be seen
# A line may end before a call such as ".where(", and at a space unless that is in "area ≤ 9".
_BREAKS = re.compile(r"((?<![≤≥]) +(?![≤≥])|(?<=\))(?=\.))")
_FAR = 10**12  # past this, a float's digits are too few for the ticks of an axis


def plot(
    statistics: Statistics | Members | Mapping[int, int],
    *,
    measure: "Measure | None" = None,
    title: str | None = None,
) -> "Figure":
    """A Matplotlib figure of a sample's statistics or of exact counts. It needs the extra `[plot]`.

    For `Statistics`, on the left is a histogram of the `measure`: `"area"`, `"perimeter"`,
    `"width"` or `"height"`, and by default the first of these that varies. The exact law lies over
    it if that is quick to work out. On the right is the `density`.

    For a set, it shows the exact `distribution` of the `measure`, by default the area. On the left
    are the shares of the common values, and on the right all counts, on a logarithmic scale. A
    distribution itself, or any mapping from integers to counts, is shown in the same way. A mapping
    does not know what it counts, so `measure` is then the text for the axis.

    `title` replaces the name of the set. All text is shown as it is.

    >>> from convomino import Convex
    >>> figure = plot(Convex(width=10, height=8).statistics(1000, rng=1))
    >>> figure.axes[0].get_xlabel()
    'area (cells)'
    >>> figure = plot(Convex(perimeter=40), measure="site_perimeter")
    >>> figure.get_suptitle(), figure.axes[0].get_xlabel()
    ('Convex(perimeter=40)', 'site perimeter (cells)')
    """
    if not isinstance(title, str | None):
        raise TypeError(f"title must be a string, not {type(title).__name__}")
    if isinstance(statistics, Members):
        _figure_class()  # before the counts, which may take long
        counts = statistics.distribution(measure := "area" if measure is None else measure)
        if not isinstance(measure, str):
            measure = name_of(measure).replace("<lambda>", "value").replace("_", " ").strip()
        title = statistics._title() if title is None else title
        return _plot_counts(_checked_counts(counts), measure, title, " of shapes")
    if not isinstance(measure, str | None):
        raise TypeError(f"measure must be a string, not {type(measure).__name__}")
    if isinstance(statistics, Statistics):
        return _plot_sample(statistics, measure, title)
    if isinstance(statistics, Mapping):
        return _plot_counts(_checked_counts(statistics), measure or "value", title or "", "")
    cure = "; pass the set's statistics(n)" * isinstance(statistics, Sampled | Batch)
    raise TypeError(
        "statistics must be a Statistics, a set without weights, or a mapping from integers to "
        f"counts, not {type(statistics).__name__}{cure}"
    )


class _Bins(NamedTuple):
    """Bins of `step` from `first` on, for values that lie `spacing` apart."""

    first: int
    spacing: int
    step: int
    length: int

    @classmethod
    def over(cls, values: Collection[int], spacing: int, most: int) -> Self:
        """Each holds equally many possible values, or the bars would form a comb."""
        first, span = min(values), max(values) - min(values)
        step = spacing * (span // spacing // most + 1)
        return cls(first, spacing, step, span // step + 1)

    def totals(self, shares: Mapping[int, float]) -> list[float]:
        totals = [0.0] * self.length
        for value, share in shares.items():
            if 0 <= (index := (value - self.first) // self.step) < self.length:
                totals[index] += share
        return totals

    def edges(self, shift: float) -> list[float]:
        start = self.first + shift - self.spacing / 2
        return [start + index * self.step for index in range(self.length + 1)]

    def note(self, least: int) -> str:
        return f" (bins of {self.step:,})" if self.step > least else ""


def _spacing(values: Collection[int]) -> int:
    least = min(values)
    return math.gcd(*(value - least for value in values))


def _plot_sample(statistics: Statistics, measure: str | None, title: str | None) -> "Figure":
    if measure is None:
        measure = _varying_measure(statistics)
    elif measure not in _SUMMARIES:
        raise ValueError(
            f"statistics hold only the {', '.join(_SUMMARIES)}, not {shown(measure)}; "
            "plot a collections.Counter of a sample's values, or a set without weights itself"
        )
    if title is None:
        n, members = statistics.n, statistics._members
        kind = "uniform" if isinstance(members, Members) else "weighted"
        title = f"{n:,} {kind} sample{'s' * (n > 1)} from {members._title()}"
    figure = _figure(title, 2 if measure else 1)
    if measure:
        _plot_histogram(figure.axes[0], statistics, measure)
    _plot_density(figure, statistics)
    return figure


def _varying_measure(statistics: Statistics) -> str | None:
    for measure in _SUMMARIES:
        with contextlib.suppress(ValueError):  # statistics stored by 1.0.0 have no perimeter
            summary = getattr(statistics, measure)
            if summary.minimum < summary.maximum:
                return measure
    return None


def _plot_histogram(axes: "Axes", statistics: Statistics, measure: str) -> None:
    summary, n = getattr(statistics, measure), statistics.n
    natural = 2 if measure == "perimeter" else 1  # a perimeter is even
    unit = max(summary.bin_width, natural)
    seen = {least: count / n for least, count in summary.histogram.items()}
    law: dict[int, float] = {}  # in the summary's bins
    with contextlib.suppress(LimitError, MemoryError):
        for value, chance in (statistics._members._quick_law(measure, n) or {}).items():
            law[value // unit * unit] = law.get(value // unit * unit, 0) + chance
    visible = max(law.values(), default=0) / 100  # a small sample may miss much of the law
    values = [*seen, *(value for value, chance in law.items() if chance > visible)]
    # Gaps between a few values may be chance.
    spacing = _spacing([*seen, *law]) if law or len(seen) > 10 else 0
    bins = _Bins.over(values, spacing or unit, min(_BARS, max(16, 2 * math.isqrt(n))))
    label = "mean " + " ± ".join(with_error(summary.mean, summary.standard_error))
    label += " (standard error)" * ("±" in label)
    edges, exact = bins.edges((unit - natural) / 2), bins.totals(law) if law else []
    _plot_shares(axes, bins.totals(seen), edges, float(summary.mean), label, exact)
    note = bins.note(bins.spacing if unit == natural else 0)
    axes.set(title=measure.capitalize(), ylabel=f"share of shapes{note}")
    _label_values(axes, measure, min(values), max(values), bins.spacing if unit == natural else 1)


def _plot_density(figure: "Figure", statistics: Statistics) -> None:
    axes, size = figure.axes[-1], statistics._members._engine
    in_box = size.width and size.height
    width, height = (size.width, size.height) if in_box else (1, 1)
    shares = statistics.density / statistics.n
    is_flat = np.ptp(shares) <= 2 / math.sqrt(statistics.n)  # the colours would show only noise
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


def _checked_counts(mapping: Mapping[Any, Any]) -> dict[int, int]:
    """In order, and without zeros."""
    counts = {}
    for key, count in mapping.items():
        if isinstance(key, tuple):
            raise TypeError(f"a plot needs counts by one size or measure, not by {shown(key)}")
        value = int(key) if isinstance(key, bool | np.bool_) else integer(key, "each key")
        if count := integer(count, f"the count of {brief(value)}", least=0):
            counts[value] = count
    if not counts:
        raise ValueError("there is nothing to plot: the distribution is empty")
    if max(counts) - min(counts) > 10**100:
        raise ValueError("the values are too far apart to plot: more than 10^100")
    return dict(sorted(counts.items()))


def _plot_counts(counts: dict[int, int], measure: str, title: str, noun: str) -> "Figure":
    figure = _figure(title, 2)
    bars, tails = figure.axes
    origin = min(counts) if abs(min(counts)) > _FAR else 0
    counts = {value - origin: count for value, count in counts.items()}

    # Counts can be too large for a float, so only their quotients and logarithms become floats.
    total, first, second = (sum(x**power * n for x, n in counts.items()) for power in range(3))
    mean, deviation = first / total, math.sqrt((second * total - first**2) / total**2)
    most = max(counts.values())
    common = [value for value, count in counts.items() if count * _VISIBLE >= most]
    bins = _Bins.over(common, _spacing(counts) or 1, min(_EXACT_BARS, _BARS + 2 * len(common)))
    shares = bins.totals({value: count / total for value, count in counts.items()})
    label = f"mean {mean:.6g}, standard deviation {deviation:.4g}"
    if is_flag := measure.startswith(("is_", "is ")) and counts.keys() <= {0, 1} and not origin:
        label = f"share of yes {mean:.4g}"
    _plot_shares(bars, shares, bins.edges(0), mean, label)
    bars.set(title="Common values", ylabel=f"share{noun}{bins.note(bins.spacing)}")

    exponents = [math.log10(count) for count in counts.values()]
    points = [float(value) for value in counts]
    tails.plot(points, exponents, "o", color=_BAR, markersize=4 if len(counts) < 100 else 1.5)
    tails.set(title="All values", ylabel=f"number{noun}")
    tails.set_ylim(-0.05 * (top := max(1, *exponents)), 1.05 * top)
    tails.locator_params(axis="y", integer=True)
    tails.yaxis.set_major_formatter("$10^{{{x:.0f}}}$")
    for axes, values in (bars, common), (tails, list(counts)):
        if is_flag:
            _label_values(axes, measure, 0, 1, 1)
            axes.set_xticks([0, 1], ["no", "yes"])
        else:
            _label_values(axes, measure, values[0], values[-1], bins.spacing, origin)
    return figure


def _figure(title: str, panels: int) -> "Figure":
    figure = _figure_class()(figsize=(2 + 4 * panels, 4.2), layout="constrained")
    if "ipykernel" in sys.modules:  # a notebook shows figures only once pyplot has made one
        from matplotlib import pyplot

        pyplot.close(pyplot.figure())
    figure.subplots(1, panels)
    if title:
        _write(figure.suptitle(""), title, 0.96 * figure.bbox.width)
    return figure


def _write(label: "Text", text: str, room: float) -> None:
    """Plain text, in at most four lines of `room` pixels. Matplotlib's `wrap` would parse a $."""
    label.set(parse_math=False, usetex=False)
    wrapper = textwrap.TextWrapper()
    wrapper.wordsep_re = _BREAKS
    for letters in range(round(room / 7), 0, -4):
        wrapper.width = letters
        lines = [x for line in text[:1000].splitlines() for x in wrapper.wrap(line)]
        label.set_text("\n".join(lines[:4]) + " ..." * (len(lines) > 4))
        if label.get_window_extent().width <= room:
            return


def _plot_shares(
    axes: "Axes",
    shares: list[float],
    edges: list[float],
    mean: float,
    label: str,
    law: Collection[float] = (),
) -> None:
    """Bars, the exact `law` for the same bins, and a line at the mean with its label above them."""
    axes.stairs(shares, edges, fill=True, color=_BAR)
    if is_few := len(shares) <= _FEW:
        axes.vlines(edges, 0, 1, color=axes.get_facecolor(), linewidth=1)
    room = 1.3 if law else 1.18
    axes.axvline(mean, ymax=1.04 / room, color="black", linewidth=1, label=label)
    if law:
        middles = [(left + right) / 2 for left, right in pairwise(edges)]
        style = "o" if is_few else "-"
        axes.plot(middles, list(law), style, color=_LAW, markersize=4, label="exact law")
    axes.set_ylim(0, room * max(*shares, *law, 0))
    axes.legend(loc="upper center", frameon=False)


def _label_values(
    axes: "Axes", measure: str, least: int, greatest: int, spacing: int, origin: int = 0
) -> None:
    """Ticks stand at values that can occur, such as even ones."""
    text = measure.replace("_", " ") if measure in MEASURES else measure
    if origin:
        text += f" {'minus' if origin > 0 else 'plus'} {brief(abs(origin))}"
    if unit := MEASURES.get(measure):
        text += f" ({unit})"
    _write(axes.xaxis.label, text, 0.4 * axes.figure.bbox.width)
    axes.locator_params(axis="x", nbins=5, integer=True, min_n_ticks=1)
    if (gaps := (greatest - least) // spacing) <= _FEW and greatest < _FAR:
        most = max(2, 36 // (len(str(max(-least, greatest))) + 2))
        axes.set_xticks(range(least, greatest + 1, spacing * (gaps // most + 1)))
        margin = spacing * max(1, (4 - gaps) / 2)  # so that one bar does not fill the plot
        axes.set_xlim(least - margin, greatest + margin)
    if max(-least, greatest) < 10**7:
        axes.xaxis.set_major_formatter("{x:,.0f}" if greatest >= 10**4 else "{x:.0f}")


def format_of(path: str) -> str:
    """The format that a plot's file name asks for, if it can be made."""
    _figure_class()
    format = PurePath(path).suffix.lower().removeprefix(".")
    if format not in _FORMATS:
        raise ValueError(f"a plot's name must end in .png, .svg or .pdf, not {path!r}")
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
