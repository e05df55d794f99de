"""What `stats` prints, as text and as JSON."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from convomino import Statistics
from convomino._numbers.rounding import places_of, rounded, significant, with_error

Exact = dict[str, Fraction]

_MEASURES = "area", "width", "height", "perimeter"
_SHARES = ("directed_share", "parallelogram_share", "acceptance")


def lines(statistics: Statistics, exact: Exact) -> Iterator[str]:
    means = [["", "mean", "standard error", "variance"]]
    for name in _MEASURES:
        true_variance = exact.get(f"{name}.variance")
        if name == "perimeter" and true_variance == 0:
            continue
        summary = getattr(statistics, name)
        variance = f"{float(summary.variance):.6g}" if statistics.n > 1 else "unknown"
        means.append([name, *with_error(summary.mean, summary.standard_error), variance])
        if true_variance:
            places = places_of(summary.standard_error) + 2 if summary.standard_error > 0 else 4
            means[0][4:] = "exact mean", "exact variance"
            means[-1] += rounded(exact[f"{name}.mean"], places), f"{float(true_variance):.6g}"
    shares = [["", "share", "standard error", "exact share"]]
    for share in _SHARES:
        estimate = with_error(getattr(statistics, share), _error(statistics, share, exact))
        true = significant(exact[share], 6) if share in exact else ""
        shares.append([share.removesuffix("_share"), *estimate, true])
    table = [*means, [], *shares]
    widths = [max(len(row[x]) for row in table if row[x:]) for x in range(len(means[0]))]
    for row in table:
        cells = zip(row[1:], widths[1:], strict=False)
        label = row[0].ljust(widths[0]) if row else ""
        yield "  ".join([label, *(cell.rjust(width) for cell, width in cells)]).rstrip()


def record(statistics: Statistics, exact: Exact) -> dict[str, Any]:
    facts: dict[str, Any] = {"n": str(statistics.n)}
    for name in _MEASURES:
        summary = getattr(statistics, name)
        facts[name] = {
            "mean": float(summary.mean),
            "variance": _number(summary.variance),
            "standard_error": _number(summary.standard_error),
            "exact_mean": str(summary.mean),
            "exact_variance": str(summary.variance) if statistics.n > 1 else None,
            "family_mean": _number(exact.get(f"{name}.mean")),
            "family_variance": _number(exact.get(f"{name}.variance")),
            "minimum": str(summary.minimum),
            "maximum": str(summary.maximum),
            "bin_width": str(summary.bin_width),
            "histogram": {str(least): str(n) for least, n in summary.histogram.items()},
        }
    for share in _SHARES:
        facts[share] = float(getattr(statistics, share))
        facts[f"{share}_error"] = _number(_error(statistics, share, exact))
        facts[f"exact_{share}"] = _number(exact.get(share))
    return facts | {"density": [[str(n) for n in row] for row in statistics.density.tolist()]}


def _error(statistics: Statistics, name: str, exact: Exact) -> float:
    """The standard error of a share. If all trials agree, it is what one other would have given."""
    if exact.get(name) == 1:
        return 0
    share: Fraction = getattr(statistics, name)
    trials = statistics.n / share if name == "acceptance" else statistics.n
    if trials == 1:
        return math.nan
    return max(math.sqrt(share * (1 - share) / (trials - 1)), float(1 / trials))


def _number(value: Fraction | float | None) -> float | None:
    """JSON has no `nan`."""
    return None if value is None or math.isnan(value) else float(value)
