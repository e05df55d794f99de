"""The options that say where shapes go. This loads with the help, and so without NumPy."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from convomino._cli import options

if TYPE_CHECKING:
    from convomino._shapes import Batch

_PANEL = "Picture (svg, png, tikz)"


class Destination(NamedTuple):
    """`style` holds keyword arguments for `convomino.draw`, and `labels` the text of --labels."""

    output: str
    format: str | None
    style: dict[str, Any]
    labels: str | None

    @property
    def is_given(self) -> bool:
        """Whether the user named a file or a format."""
        return self.output != "-" or self.format is not None

    @property
    def is_picture(self) -> bool:
        from convomino._formats.writing import format_for

        return format_for(self.output, self.format).is_picture

    def emit(
        self,
        batches: Iterable["Batch"],
        *,
        total: int | None = None,
        on_start: Callable[[], None] = lambda: None,
        first_rank: int | None = None,
    ) -> None:
        """Write the shapes, with a progress bar if that takes long.

        `on_start` is called when the first shape is wanted. If the shapes are a listing,
        `first_rank` is the rank of the first.
        """
        from convomino._cli import output

        with output.counted(batches, self, total, on_start) as shapes:
            output.send(shapes, self, first_rank=first_rank)

    def send(self, subjects: object, captions: Sequence[str] | None = None) -> None:
        """Write whatever the format can hold. `captions` are the labels if there is no --labels."""
        from convomino._cli import output

        output.send(subjects, self, captions=captions)


def _picture_option(name: str, help: str, metavar: str = "") -> Any:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel=_PANEL)


_Color = Annotated[
    str | None,
    _picture_option("--color", "A CSS colour such as teal, or several with commas.", "COLOR"),
]
_Labels = Annotated[
    str | None,
    _picture_option(
        "--labels",
        "What goes under each shape: any measure, such as area; number or rank; "
        'text such as "area {area}"; or a label for each, with commas.',
        "TEXT",
    ),
]
_Columns = Annotated[
    int | None,
    options.integer_option("--columns", metavar="N", help="Shapes in a row.", panel=_PANEL),
]
_Cell = Annotated[
    float | None, _picture_option("--cell", "The side of a cell; 72 points are an inch.", "POINTS")
]
_NoGrid = Annotated[bool, _picture_option("--no-grid", "Leave out the lines between cells.")]


def _destination(
    output: options.Output = "-",
    format: options.Format = None,
    color: _Color = None,
    labels: _Labels = None,
    columns: _Columns = None,
    cell: _Cell = None,
    no_grid: _NoGrid = False,
) -> Destination:
    # The commas in a colour such as rgb(0, 128, 128) do not end it.
    colors = None if color is None else re.split(r",(?![^(]*\))", color)
    style = {"color": colors, "columns": columns, "cell": cell, "grid": not no_grid}
    destination = Destination(output, format, style, labels)
    flags = {"--color": color, "--labels": labels, "--columns": columns, "--cell": cell}
    given = [flag for flag, value in flags.items() if value is not None] + ["--no-grid"] * no_grid
    if given:
        _check_picture(destination, given[0])
    return destination


def _check_picture(destination: Destination, flag: str) -> None:
    """Refuse bad options before any shape is made."""
    from convomino.draw._style import SIZE, checked_style

    if not destination.is_picture:
        raise ValueError(
            f"{flag} is for pictures; give -o a name that ends in .svg, .png or .tikz, "
            "or one of these as --format"
        )
    checked_style(size=SIZE, background=None, **destination.style)


OutputOptions = Annotated[Destination, options.Group(_destination)]
