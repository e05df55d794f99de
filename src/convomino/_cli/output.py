"""Where a command's shapes go: to a file, down a pipe, or onto a terminal as pictures."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from convomino._cli.progress import progress_bar
from convomino._formats.writing import BINARY, write
from convomino._shapes import Batch, Polyomino, sketch


def emit(
    batches: Iterable[Batch],
    output: str,
    format: str | None,
    *,
    total: int | None = None,
    on_start: Callable[[], None] = lambda: None,
) -> None:
    """Write the shapes as the options -o and --format say, with a bar if that takes long.

    `on_start` is called when the first shape is wanted, so after the target has been checked.
    """

    def counted(report: Callable[[int], None]) -> Iterator[Batch]:
        on_start()
        done = 0
        for batch in batches:
            yield batch
            report(done := done + len(batch))

    with progress_bar(total, wanted=output != "-" or not sys.stdout.isatty()) as report:
        send(counted(report), output, format)


def send(subjects: Any, output: str, format: str | None) -> None:
    """Write what `write` takes. With no format, a terminal takes batches and shows pictures."""
    if output != "-":
        write(subjects, output, format=format)
    elif format is None and sys.stdout.isatty():
        shapes = (shape for batch in subjects for shape in batch)
        for index, shape in enumerate(shapes):
            print(f"\n{picture(shape)}" if index else picture(shape))
    elif sys.stdout.isatty() and str(format).lower() in BINARY:
        raise ValueError(f"{format} is binary and would garble the terminal; add -o FILE")
    else:
        sys.stdout.flush()
        write(subjects, sys.stdout.buffer, format=format or "text")


def picture(shape: Polyomino) -> str:
    """The shape for standard output: on a terminal, with square cells and fitted to the window."""
    if not sys.stdout.isatty():
        return str(shape)
    window = shutil.get_terminal_size()
    columns, lines = max(window.columns, 2), max(window.lines - 3, 1)  # leave the prompt room
    width, height = shape.width, shape.height
    blocks = _can_print("█▀▄·")
    # A character is about twice as high as wide, so a square is two of them, or half of one.
    scale = sketch.scale_to_fit(width, height, columns // 2, lines)
    if scale == 1 or not blocks:
        squares = np.array(["· ", "██"] if blocks else [". ", "##"])
        letters = squares[sketch.shrink(shape._left, shape._right, scale).astype(int)]
    else:
        scale = sketch.scale_to_fit(width, height, columns, 2 * lines)
        cells = sketch.shrink(shape._left, shape._right, scale)
        cells = np.pad(cells, ((len(cells) % 2, 0), (0, 0)))
        letters = np.array([*" ▄▀█"])[2 * cells[::2] + cells[1::2]]
    text = "\n".join("".join(line).rstrip() for line in letters)
    return text if scale == 1 else f"{text}\n{sketch.caption(width, height, scale)}"


def _can_print(letters: str) -> bool:
    try:
        letters.encode(sys.stdout.encoding)
    except UnicodeEncodeError:
        return False
    return True
