"""The command: it parses, calls and prints.

Each command imports what it needs when it runs, so that a quick one starts quickly.
"""

import os
import signal
import sys
from typing import NoReturn

from convomino._cli.quick_count import plain_count, print_count


def main() -> NoReturn:
    """Run the command line, and turn whatever stops it into a short message and an exit status."""
    # Unwind on `kill` as on Ctrl-C, so that no half-written file stays behind.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = 128 + signal.SIGINT
    try:
        sys.stdout.flush()
    except OSError:  # already reported; keep the interpreter from trying again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """The exit status: 0, or 2 for a command line that cannot be parsed, or 1 for the rest."""
    try:
        status = 0
        if request := plain_count(arguments):
            print_count(*request)
        else:
            status = _run_with_typer(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        return 0
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}")
    except MemoryError:
        return _fail("out of memory; choose a smaller size, or free some memory")
    except (ValueError, IndexError, ImportError) as error:
        return _fail(str(error))
    return status


def _run_with_typer(arguments: list[str]) -> int:
    import typer

    from convomino._cli.app import app

    command = typer.main.get_command(app)
    try:
        return command.main(arguments or ["--help"], "convomino", standalone_mode=False) or 0
    except SystemExit as error:  # how Typer ends a closed pipe, and shell completion
        if isinstance(error.__context__, BrokenPipeError):
            return 0
        raise
    except typer.TyperException as error:
        context = getattr(error, "ctx", None)
        name = context.command_path if context else "convomino"
        message = error.format_message().replace("Value error, ", "")  # Pydantic's prefix
        return _fail(f"{message}\nSee `{name} --help`.", status=2)


def _fail(message: str, status: int = 1) -> int:
    print(f"convomino: {message}", file=sys.stderr)
    return status
