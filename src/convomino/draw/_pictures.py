"""The three public functions: one scene, written in three ways."""

from collections.abc import Iterable

from convomino.draw._png import to_png
from convomino.draw._scene import Scene
from convomino.draw._sheet import compose
from convomino.draw._style import SIZE, Style, checked_labels, checked_style, measure
from convomino.draw._subjects import Subject, panels_of
from convomino.draw._svg import to_svg
from convomino.draw._tikz import to_tikz


def svg(
    subject: Subject,
    *,
    size: float = SIZE,
    cell: float | None = None,
    columns: int | None = None,
    labels: str | Iterable[str] | None = None,
    color: str | Iterable[str] | None = None,
    grid: bool = True,
    background: str | None = "white",
) -> str:
    """A picture of `subject`, as the text of an SVG file.

    The subject is a `Polyomino`, a `Fit`, an `SWalk`, a pair of paths such as `("EEN", "ENE")`, an
    `UntanglingStep`, or a Motzkin path such as `"EDUDU"`. A `Batch`, a family, or any iterable of
    subjects makes a sheet, on which all have one scale. A polyomino that stands next to the last
    step of its untangling is drawn with the folding. Lengths are in points, 72 to the inch.

    - `size`: the picture is at most this wide, and at most one and a half times this high.
    - `cell`: the side of a cell, to give several pictures one scale. `size` then only decides
      where the rows of a sheet break.
    - `columns`: how many subjects stand in a row of the sheet.
    - `labels`: plain text to go under each subject. A newline starts another line.
    - `color`: a CSS colour such as `"teal"` or `"#2f74c0"`, or several to be used in turn.
    - `grid`: whether to draw the lines between cells. If cells are too small for that, a large
      shape gets its box and a scale bar instead.
    - `background`: a colour, or `None` for a transparent picture that suits light and dark pages.

    Time is linear in the number of rows or steps. Detail too fine to see is left out, so the
    length of the result depends on the size of the picture and not on that of the subject.

    >>> from convomino import Polyomino
    >>> picture = svg(Polyomino([(0, 2), (0, 1)]), labels="area < 4", color="teal")
    >>> 'stroke="#008080"' in picture, "area &lt; 4" in picture
    (True, True)
    """
    style = checked_style(size, cell, columns, color, grid, background)
    return to_svg(_scene(subject, labels, style))


def png(
    subject: Subject,
    *,
    size: float = SIZE,
    cell: float | None = None,
    columns: int | None = None,
    labels: str | Iterable[str] | None = None,
    color: str | Iterable[str] | None = None,
    grid: bool = True,
    background: str | None = "white",
    dpi: float = 300,
) -> bytes:
    """The picture that `svg` describes, as the bytes of a PNG file with `dpi` pixels to the inch.

    It is a figure for people, which `read` refuses. For an image with one pixel for each cell,
    save `Polyomino.to_array()`. Time and memory also grow with the number of pixels.

    >>> from convomino import Polyomino
    >>> png(Polyomino([(0, 2), (0, 1)]), dpi=96)[1:4]
    b'PNG'
    """
    style = checked_style(size, cell, columns, color, grid, background)
    dpi = measure(dpi, "dpi", least=1)
    return to_png(_scene(subject, labels, style), dpi)


def tikz(
    subject: Subject,
    *,
    size: float = SIZE,
    cell: float | None = None,
    columns: int | None = None,
    labels: str | Iterable[str] | None = None,
    color: str | Iterable[str] | None = None,
    grid: bool = True,
    background: str | None = "white",
) -> str:
    r"""The picture that `svg` describes, as a `tikzpicture` to `\input` in LaTeX.

    It needs only `\usepackage{tikz}`. Labels are set in the document's font, and stay plain
    text: `$` and `\` are printed as they are.

    >>> from convomino import Polyomino
    >>> print(tikz(Polyomino([(0, 2), (0, 1)])))  # doctest: +ELLIPSIS
    % To be \input in a document that has \usepackage{tikz}.
    \begin{tikzpicture}...
    \end{tikzpicture}...
    """
    style = checked_style(size, cell, columns, color, grid, background)
    return to_tikz(_scene(subject, labels, style))


def _scene(subject: Subject, labels: str | Iterable[str] | None, style: Style) -> Scene:
    panels = panels_of(subject)
    if labels is not None:
        texts = checked_labels(labels, len(panels))
        panels = [panel._replace(label=text) for panel, text in zip(panels, texts, strict=True)]
    return compose(panels, style)
