"""Long computations tell how far they are. The command listens, and shows a bar."""

from collections.abc import Callable, Collection, Iterator
from contextvars import ContextVar
from typing import TypeVar

Step = TypeVar("Step")

# It is called with what is being computed, the steps that are done, and the steps in all.
listener: ContextVar[Callable[[str, int, int], None] | None] = ContextVar("listener", default=None)


def report(what: str, done: int, total: int) -> None:
    if hear := listener.get():
        hear(what, done, total)


def tracked(steps: Collection[Step], what: str) -> Iterator[Step]:
    """Go through the steps of a long computation. `what` names it, as in "tables by area"."""
    for done, step in enumerate(steps, 1):
        yield step
        report(what, done, len(steps))
