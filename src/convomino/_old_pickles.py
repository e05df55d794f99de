"""Opens the pickles of statistics from 1.0.0 and 1.1.0, which name modules that are gone."""

import importlib
import sys
from types import ModuleType, SimpleNamespace
from typing import Any


def _old_class(name: str) -> Any:
    if name == "Summary":
        return importlib.import_module("convomino").Summary
    if name in ("Box", "Perimeter", "Area", "Tally", "Sums", "Kind"):
        return str if name == "Kind" else SimpleNamespace
    raise AttributeError(name)


def stand_in_for_old_modules() -> None:
    for name in "_sizes", "_families.tally", "_families.statistics":
        module = sys.modules[f"convomino.{name}"] = ModuleType(f"convomino.{name}")
        vars(module)["__getattr__"] = _old_class


def upgraded(state: dict[str, Any]) -> dict[str, Any]:
    """The state of a `Statistics` or of a `Summary`, as it is pickled today."""
    if "_sums" in state:
        return {"n": state["_n"], **vars(state["_sums"])}
    if "_tally" not in state:
        return state
    if "_kind" in state:  # from 1.0.0
        family = getattr(importlib.import_module("convomino"), state["_kind"].title())
        state["_members"] = family(**vars(state["_size"]))
    tally = {name: getattr(x, "__dict__", x) for name, x in vars(state["_tally"]).items()}
    return {"members": state["_members"], **tally}
