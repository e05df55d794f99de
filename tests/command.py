"""Running the command in tests."""

import contextlib
import io
import subprocess
import sys
from typing import NamedTuple
from unittest import mock

from convomino import _cli

COMMAND = [sys.executable, "-m", "convomino"]


def program():
    """Typer's own account of the commands and their options, which the package does not use."""
    from typer.main import get_command

    from convomino._cli.app import application

    return get_command(application())


class Result(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()


def run(*arguments, stdin=b""):
    """In this process, which is quick. A lone string is split at its spaces."""
    words = arguments[0].split() if len(arguments) == 1 else [str(word) for word in arguments]
    out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin))),
    ):
        status = _cli.run(words)
    out.flush()
    return Result(status, out.buffer.getvalue(), err.getvalue())


def output(*arguments, stdin=b""):
    """What a command that must succeed prints."""
    result = run(*arguments, stdin=stdin)
    assert result.status == 0, result.err
    return result.out


def mistake(*arguments, stdin=b""):
    """The one or two lines that a command that must fail prints."""
    result = run(*arguments, stdin=stdin)
    assert result.status != 0
    assert 1 <= len(result.err.splitlines()) <= 2, result.err
    return result.err


def spawn(line, **options):
    """As a process of its own, for pipes, signals and caps."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.Popen([*COMMAND, *line.split()], **options)
