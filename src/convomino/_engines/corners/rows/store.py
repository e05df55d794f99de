"""The tables that are kept for later calls. Those used longest ago make room for new ones."""

import os
import threading
from collections.abc import Callable, Hashable
from typing import Any, Protocol, TypeVar

from convomino import _limits
from convomino._memory import memory_limit

_PATIENCE = 0.1  # seconds; Windows does not hear Ctrl-C while it waits for a lock


class Kept(Protocol):
    @property
    def nbytes(self) -> int: ...


Item = TypeVar("Item", bound=Kept)


class Store:
    """Items are complete when they come in, and never change, so any thread may use them."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self._items: dict[Hashable, Any] = {}  # the one used last is at the end
        self.renew_locks()

    def renew_locks(self) -> None:
        """In a forked child, the threads that held the locks are gone."""
        self._looking, self._building = threading.RLock(), threading.RLock()

    def nbytes(self) -> int:
        with self._looking:
            return sum(item.nbytes for item in self._items.values())

    def find(self, key: Hashable) -> Any:
        """The item, or None if it is not kept."""
        with self._looking:
            if (item := self._items.pop(key, None)) is not None:
                self._items[key] = item
            return item

    def build(self, key: Hashable, make: Callable[[], Item], nbytes: int) -> Item:
        """Keep `make()`, which takes about `nbytes`, unless another thread has just made it.

        One thread builds at a time, so that the bound on memory holds meanwhile too.
        """
        building = self._building
        while not building.acquire(timeout=_PATIENCE):
            pass
        try:
            item: Item | None = self.find(key)
            if item is None:
                self._make_room(nbytes)
                item = make()
                with self._looking:
                    self._items[key] = item
                self._make_room(0)
            return item
        finally:
            building.release()

    def _make_room(self, nbytes: int) -> None:
        with self._looking:
            excess = self.nbytes() + nbytes - min(self.capacity, memory_limit())
            while excess > 0 and self._items:
                excess -= self._items.pop(next(iter(self._items))).nbytes


store = Store(_limits.KEPT_BYTES.value)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=store.renew_locks)
