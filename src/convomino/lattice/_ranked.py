"""What the sets of paths and of walks have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Generic, TypeVar

from convomino._limits import check_memory

Member = TypeVar("Member")


class RankedSet(ABC, Generic[Member]):
    """A finite set that is never empty, and whose members are made only when asked for."""

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def __iter__(self) -> Iterator[Member]: ...

    @abstractmethod
    def _member_bytes(self) -> int: ...

    def __len__(self) -> int:
        # list() and sorted() ask for the length first, which is the chance to refuse them.
        count = self.count()
        cure = "use count() for their number, or loop over them"
        check_memory(count * self._member_bytes(), "a list of all members", cure)
        return count

    def __bool__(self) -> bool:
        return True
