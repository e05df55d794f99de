"""What every constraint offers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from convomino._engines import choice
from convomino._engines.corners.box.formulas import Formulas
from convomino._engines.engine import Empty, Engine
from convomino._integers import brief
from convomino._shapes.conditions import Condition, all_hold

if TYPE_CHECKING:
    from convomino._shapes import Batch, Polyomino
    from convomino._shapes.rows import Mask


class Constraint:
    """A frozen dataclass that leaves finitely many shapes. Its fields are a family's keywords."""

    def engine(self, formulas: Formulas) -> Engine:
        """The engine for the members of a family that meet this constraint."""
        return choice.sized(formulas, self.keywords())

    def keywords(self) -> dict[str, Any]:
        """The arguments that give a family this constraint."""
        return {name: value for name, value in vars(self).items() if value}

    def with_margins(self) -> dict[str, Any]:
        """The `keywords`, with any zeros at the ends of the sums, which only the frame keeps."""
        return self.keywords()

    def fixed(self) -> dict[str, int]:
        """Those of width, height, semiperimeter and area that are the same for every shape."""
        return self.keywords()

    def why_not(self, shape: Polyomino) -> str | None:
        """Why the shape fails the constraint, or None if it meets it."""
        for name, wanted in self.fixed().items():
            if (actual := getattr(shape, name)) != wanted:
                return f"its {name} is {actual}, not {brief(wanted)}"
        return None

    def holds(self, batch: Batch) -> Mask:
        """Which of the shapes meet the constraint."""
        return all_hold([Condition(*size) for size in self.fixed().items()], batch)


@dataclass(frozen=True)
class Contradiction(Constraint):
    """Arguments that cannot all hold, and the reason."""

    arguments: tuple[tuple[str, Any], ...]
    reason: str

    def engine(self, formulas: Formulas) -> Engine:
        return Empty(self.reason)

    def keywords(self) -> dict[str, Any]:
        return dict(self.arguments)

    def fixed(self) -> dict[str, int]:
        return {}

    def why_not(self, shape: Polyomino) -> str:
        return self.reason
