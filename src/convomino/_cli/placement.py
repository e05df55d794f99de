"""What the command says about where a shape lies in its frame, in words or as JSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from convomino._shapes import Polyomino
from convomino._shapes.rows import Mask, box_of

if TYPE_CHECKING:
    from convomino._fitting import Fit


def spelled(position: dict[str, int]) -> str:
    words = ", ".join(f"{name} {value}" for name, value in position.items())
    return f"at {words}" + " (from 0)" * ("row" in position)


def in_words(mask: Mask, sums: Mapping[str, Any]) -> str:
    """Where the shape lies, and how its sums differ from those that were given."""
    given = np.array([*sums["row_sums"][::-1], *sums["column_sums"]], dtype=float)
    errors = abs(np.append(mask.sum(axis=1), mask.sum(axis=0)) - given)[~np.isnan(given)]
    rows, columns = box_of(mask)
    position = spelled({"row": rows.start, "column": columns.start})
    if not errors.any():
        return f"the shape lies {position}, and changes no sum"
    return f"the shape lies {position}, and changes each sum by at most {errors.max():.3g}"


def verdict_on(fit: Fit, sums: Mapping[str, Any]) -> str:
    verdict = f"this is the nearest shape found, with a squared error of {fit.error:.6g}; "
    verdict += in_words(fit.mask, sums)
    # Noise alone can make the true shape's error twice that of the best fit.
    if fit.runner_up and fit.runner_up.error <= 2 * fit.error + 1:
        verdict += (
            f"\na shape that leans the other way is close, with {fit.runner_up.error:.6g}; "
            "--json gives both"
        )
    return verdict


def record(shape: Polyomino, mask: Mask | None) -> dict[str, Any]:
    """The keys of the format jsonl, and the shape's place if there is a frame."""
    keys = {"width": shape.width, "height": shape.height, "rows": shape.rows}
    if mask is None:
        return keys
    return keys | {"origin": [lines.start for lines in box_of(mask)], "frame": mask.shape}


def fit_record(fit: Fit) -> dict[str, Any]:
    other = fit.runner_up and fit_record(fit.runner_up)
    return record(fit.polyomino, fit.mask) | {"error": fit.error, "runner_up": other}


def print_line(puzzle: int, keys: Mapping[str, Any]) -> None:
    print(json.dumps({"puzzle": puzzle, **keys}))
