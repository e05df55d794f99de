"""The limits of the lattice constructions. See docs/limits.md."""

from convomino._limits import check_limit

LENGTH = 5 * 10**6  # the steps of a path, and the semiperimeter of a walk
RANK_LENGTH = 10**5  # the same where a rank takes quadratic time
UNTANGLING_LENGTH = 5000  # the steps of a path, when every stage is kept
DISTRIBUTION_AREA = 4 * 10**6  # width x height
DISTRIBUTION_LENGTH = 10**6  # width + height
MOMENT_ORDER = 1000
MOMENT_WORK = 5 * 10**8  # the order of a moment times its digits
SERIES_SEMIPERIMETER = 1000


def check_length(length: int, what: str) -> None:
    """Refuse a path or walk that is too long to spell out. `what` names its `length`."""
    check_limit(
        length, LENGTH, what, "paths and walks are spelled out, so use a family for larger shapes"
    )


def check_rank_length(length: int, what: str) -> None:
    cure = "rank and unrank take quadratic time, so use random() or a smaller size"
    check_limit(length, RANK_LENGTH, what, cure)
