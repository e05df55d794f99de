"""Sending a command's shapes to a file, down a pipe, or onto a terminal."""

import contextlib
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from convomino._cli import terminal
from convomino._cli.destination import Destination
from convomino._cli.progress import progress_bar
from convomino._formats.writing import BINARY, format_for, write_to
from convomino._shapes import Batch


@contextlib.contextmanager
def counted(
    batches: Iterable[Batch], to: Destination, total: int | None, on_start: Callable[[], None]
) -> Iterator[Iterator[Batch]]:
    """The same batches, which move a progress bar unless they are shown on the terminal."""

    def reported(report: Callable[[int], None]) -> Iterator[Batch]:
        on_start()
        done = 0
        for batch in batches:
            yield batch
            report(done := done + len(batch))

    with progress_bar(total, wanted=to.output != "-" or not sys.stdout.isatty()) as report:
        yield reported(report)


def send(
    subjects: Any,
    to: Destination,
    *,
    first_rank: int | None = None,
    captions: Sequence[str] | None = None,
) -> None:
    """Write the subjects. If the user named no file and no format, they must be batches."""
    is_shown = to.output == "-" and sys.stdout.isatty()
    if is_shown and to.format is None:
        terminal.show(chain.from_iterable(subjects), first_rank)
        return
    format = format_for(to.output, to.format)
    if is_shown and format.name in BINARY:
        raise ValueError(f"{format.name} is binary and would garble the terminal; add -o FILE")
    if to.labels is not None:
        from convomino._cli.labels import labelled

        subjects, captions = labelled(subjects, to.labels, first_rank)
    sys.stdout.flush()
    file = sys.stdout.buffer if to.output == "-" else to.output
    write_to(subjects, file, format.name, to.style | {"labels": captions})
