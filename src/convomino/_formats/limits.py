"""The limits on files. See docs/limits.md."""

TEXT_CELLS = 2**32  # of one shape's box, in the format `text`; each takes a byte
GRID_CELLS = 2**26  # pixels of an image, or entries of one mask
RUNS = 10**6  # of cells along the rows of one image or mask; each may be a piece
NESTING = 32  # brackets within brackets
# A compressed archive may unpack to the larger of these bytes and this multiple of its size.
UNPACKED_BYTES = 2**28
UNPACKED_RATIO = 100
