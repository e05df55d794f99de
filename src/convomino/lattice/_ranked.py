"""What the sets of paths and of walks have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Generic, TypeVar

from convomino._errors import LimitError
from convomino._limits import check_memory

Member = TypeVar("Member")


class RankedSet(ABC, Generic[Member]):
    """A finite set that is never empty, and whose members are made only when asked for."""

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def __iter__(self) -> Iterator[Member]: ...

    @abstractmethod
    def _digits(self) -> int:
        """Roughly the number of digits of `count()`."""

    @abstractmethod
    def _member_bytes(self) -> int: ...

    def __len__(self) -> int:
        """`count()`, if a list of the members would fit in memory. `list` asks this first."""
        cure = "use count() for their number, or loop over them"
        if self._digits() > 100:  # no need to count
            raise LimitError(f"a list of all members is past the limit of any memory; {cure}")
        count = self.count()
        check_memory(count * self._member_bytes(), "a list of all members", cure)
        return count

    def __bool__(self) -> bool:
        return True
