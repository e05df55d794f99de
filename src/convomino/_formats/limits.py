"""The limits on files. See docs/limits.md."""

TEXT_CELLS = 2**32  # of one shape's box, in the format `text`; each takes a byte
