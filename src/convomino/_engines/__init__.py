"""Engines. Each is one finite ordered set of shapes; see `engine.py`, and then `choice.py`."""

from typing import TYPE_CHECKING

from convomino._lazy import lazy_names

if TYPE_CHECKING:
    from convomino._engines import listing as listing
else:
    __getattr__ = lazy_names(globals(), {"listing": "listing"})  # which loads NumPy
