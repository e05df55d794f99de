"""The limits on pictures. See docs/limits.md."""

SHEET = 1000  # subjects in one picture
LABEL = 200  # characters
SIDE = 14_400  # points: the largest page of a PDF, and within TeX's largest dimension
VERTICES = 2 * 10**6
TIKZ_VERTICES = 80_000  # pdflatex holds a whole picture in its 5,000,000 words of memory
TIKZ_LINE = 4000  # vertices of one line, which takes ten times the memory while it is read
PIXELS = 5 * 10**7
