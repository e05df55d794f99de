"""The exceptions of our own."""

NEAREST = "convomino.nearest finds the closest convex shape"  # the cure for a mask that is not one


class NotConvexError(ValueError):
    """The cells are no convex polyomino: a row or column has a gap, or they are not connected."""

    __module__ = "convomino"


class DisconnectedError(NotConvexError):
    """The cells fall into several pieces. Readers of files catch this to suggest splitting."""

    def __reduce__(self) -> tuple[object, ...]:
        return NotConvexError, self.args, vars(self)  # a pickle holds only public names


class LimitError(ValueError):
    """The request passes a stated limit. The message names the limit and the way round it."""

    __module__ = "convomino"


def cause_and_cure(error: LimitError | NotConvexError) -> tuple[str, str]:
    """The two parts of its message, which a semicolon joins. The cure may be empty."""
    cause, _, cure = str(error).partition("; ")
    return cause, cure
