"""Every limit, as data. docs/limits.md has a row for each, and a test holds it to this file."""

from typing import NamedTuple

from convomino._errors import LimitError
from convomino._integers import brief


class Limit(NamedTuple):
    """The greatest `value` that `what` may have, and the `cure`: the way round the limit."""

    value: int
    what: str
    cure: str

    def check(
        self, amount: int, what: str = "", *, cure: str = "", is_partial: bool = False
    ) -> None:
        """Refuse an `amount` above the limit, which if it `is_partial` was still growing.

        A caller may know a closer `what` or `cure`.
        """
        if amount > self.value:
            past = f"{brief(amount)}, " * (not is_partial) + f"past the limit of {self.value}"
            raise LimitError(f"{what or self.what} is {past}; {cure or self.cure}")

    def error(self, cause: str, cure: str) -> LimitError:
        """For a limit in seconds, which is met only as the work goes on."""
        return LimitError(f"{cause} within the limit of {self.value} seconds; {cure}")


_SMALLER = "choose a smaller size"

# Counting
COUNT_DIGITS = Limit(2 * 10**7, "the number of digits in a count", _SMALLER)
TABLE_BOXES = Limit(1000, "the last semiperimeter of a table by box", "count one size at a time")
TABLE_SEMIPERIMETER = Limit(20_000, "the last semiperimeter of a table", "count one size at a time")
SUMMED_SEMIPERIMETER = Limit(20_000, "the semiperimeter for a sum over its boxes", _SMALLER)

# Without a fast path
LISTED_MEMBERS = Limit(10**9, "the number of members to list for an exact answer", _SMALLER)
LISTED_ROWS = Limit(10**11, "the number of rows to list for an exact answer", _SMALLER)
PATIENCE = Limit(5, "the number of seconds in which a search finds no member", _SMALLER)

# Sizes with an area
_NO_AREA = "give the size as a box or a perimeter"
COUNT_AREA = Limit(20_000, "the area for a count", _NO_AREA)
MOMENT_AREA = Limit(10_000, "the area for the mean or variance of a size", _NO_AREA)
SAMPLE_AREA = Limit(4 * 10**8, "the area for sampling", _SMALLER)
TABLE_AREA = Limit(2000, "the area for ranks", _SMALLER)
TABLE_BYTES = Limit(
    15 * 10**8, "the size in bytes of the tables for an area with a second size", _SMALLER
)
KEPT_BYTES = Limit(
    2 * 10**9, "the size in bytes of all tables that are kept", "older tables are dropped"
)
POLYNOMIAL_WORK = Limit(10**12, "the number of bytes to add up for counts by area", _SMALLER)
TILTED_SEMIPERIMETER = Limit(2500, "the semiperimeter for sampling at any area", _SMALLER)
TILTED_STEPS = Limit(
    10**9, "the semiperimeter times the estimated attempts for each shape of an area", _SMALLER
)
AREA_PATIENCE = Limit(600, "the number of seconds in which those attempts find no shape", _SMALLER)

# A bound on the degree of convexity
L_CONVEX_SIDE = Limit(10**6, "the shorter side of the box for an L-convex count", _SMALLER)
Z_CONVEX_AREA = Limit(250, "the area for a Z-convex count", _NO_AREA)
DEGREE_DIGITS = Limit(10**9, "the number of digits in all terms of a sum by degree", _SMALLER)
DIRECTED_WORK = Limit(
    3 * 10**10, "the number of digits to multiply for directed shapes by degree", _SMALLER
)

# Weights
WEIGHTED_STATES = Limit(2 * 10**8, "the number of states in the sums for weights", _SMALLER)
WEIGHTED_AREA = Limit(3000, "the area of a set with weights", _NO_AREA)
WEIGHTED_MEMBERS = Limit(3 * 10**7, "the number of listed members to sample with weights", _SMALLER)

# Symmetry and sums
CLASS_AREA = Limit(5000, "the area for a count up to symmetry", _NO_AREA)
SOLUTIONS = Limit(
    10**6,
    "the number of solutions to count, rank or sample",
    "bool(), iteration and listing() from rank 0 work for any number",
)

# Frames and fits
_CROP = "crop it to the shape"
FRAME_LINES = Limit(10**5, "the number of rows or of columns in a frame", _CROP)
FRAME_TABLE_BYTES = Limit(
    10**9, "the size in bytes of the tables for one projection or known cells", _SMALLER
)
STACKED_MEMBERS = Limit(
    10**7, "the number of members to list with one projection or known cells", _SMALLER
)
FIT_WORK = Limit(
    2**31,
    "the longer side of the cells' box times the square of the shorter",
    "crop the image to one shape, or shrink it, as by image[::2, ::2]",
)
FIT_LINES = Limit(
    4000, "the width plus the height of a fit to sums", "add up neighbouring lines to make fewer"
)

# Sampling
SAMPLE_SEMIPERIMETER = Limit(2**30, "the semiperimeter for sampling", _SMALLER)  # codes fit int32
SAMPLE_ROWS = Limit(2 * 10**8, "the number of rows in a sampled shape", _SMALLER)
ACCEPTANCE_DIGITS = Limit(
    2 * 10**6,
    "the number of digits in a count for the exact acceptance in `stats`",
    "it is left out; use Statistics.exact_acceptance in Python",
)

# Listing
RANK_SEMIPERIMETER = Limit(20_000, "the semiperimeter for ranks", _SMALLER)
LISTING_ROWS = Limit(10**7, "the number of rows in a listed shape", _SMALLER)
LISTING_TO_FILE = Limit(
    10**10, "the number of shapes that `list` writes to a file", "write fewer, or use a pipe"
)

# Shapes
WIDTH = Limit(2**31 - 1, "the width", "shapes hold their rows as int32")

# Lattice paths
PATH_LENGTH = Limit(
    5 * 10**6,
    "the length of a path, or the semiperimeter of a walk",
    "paths and walks are spelled out, so use a family for larger shapes",
)
PATH_RANK_LENGTH = Limit(
    10**5,
    "the length of a ranked path, or the semiperimeter of a ranked walk",
    "rank and unrank take quadratic time, so use random() or a smaller size",
)
UNTANGLING_LENGTH = Limit(
    5000,
    "the length of the paths to untangle step by step",
    "directed_from_paths() gives the outcome without the steps",
)
_MOMENTS = "mean, variance and power_sum reach further"
INTERSECTIONS_AREA = Limit(
    4 * 10**6, "width x height for the distribution of common points", _MOMENTS
)
INTERSECTIONS_LENGTH = Limit(
    10**6, "width + height for the distribution of common points", _MOMENTS
)
MOMENT_ORDER = Limit(1000, "the order m of a moment", "sum over distribution() instead")
MOMENT_WORK = Limit(5 * 10**8, "m times the digits of the sum", "lower m, or choose a smaller size")
MOMENTS_SHOWN = Limit(
    100, "the number of moments that `intersections` shows", "use Intersections.power_sum in Python"
)
SERIES_SEMIPERIMETER = Limit(1000, "the semiperimeter of a series", "count() has the closed forms")

# Files
TEXT_CELLS = Limit(
    2**32,
    "the number of letters in the text of one shape",
    "use the format jsonl, or a picture (svg or png)",
)
GRID_CELLS = Limit(
    2**26,
    "the number of pixels in an image, or of entries in a mask",
    "crop or shrink the image, or give the shape as rows",
)
RUNS = Limit(
    10**6,
    "the number of runs of cells along the rows",
    "crop the grid to the shapes, or give them as rows",
)
NESTING = Limit(32, "the depth of brackets within brackets", "a list of shapes needs only 3")
_UNCOMPRESSED = "save the arrays without compression"
UNPACKED_BYTES = Limit(2**28, "the unpacked size of an archive in bytes", _UNCOMPRESSED)
UNPACKED_RATIO = Limit(100, "the unpacked size of a larger archive over its size", _UNCOMPRESSED)

# Pictures
SHEET = Limit(1000, "the number of shapes in one picture", "draw fewer")
LABEL = Limit(200, "the length of a label", "shorten it")
SIDE = Limit(  # the largest page of a PDF, and within TeX's largest dimension
    14_400, "the picture's side in points", "choose a smaller cell or size, or other columns"
)
VERTICES = Limit(2 * 10**6, "the number of vertices in a picture", "draw fewer or smaller shapes")
PIXELS = Limit(
    5 * 10**7, "the number of pixels in a PNG", "choose a lower dpi, or a smaller cell or size"
)
_TEX = "TeX would run out of memory, so draw less or smaller, or use SVG or PNG"
TIKZ_VERTICES = Limit(80_000, "the number of vertices for TikZ", _TEX)
TIKZ_LINE = Limit(4000, "the number of corners of a line in TikZ", _TEX)
