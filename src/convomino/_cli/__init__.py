"""The command: it parses, calls and prints.

Each command imports what it needs when it runs, so that a quick one starts quickly.
"""

import sys
from typing import NoReturn

from convomino._cli.cures import worded
from convomino._cli.quick_count import plain_count, print_count
from convomino._cli.signals import clean_interrupt
from convomino._cli.standard_streams import (
    finish_output,
    guard_streams,
    is_closed_pipe,
    use_line_feeds,
)


def main() -> NoReturn:
    """Run the command line, and turn whatever stops it into a short message and an exit status."""
    guard_streams()
    with clean_interrupt():
        status = run(sys.argv[1:])
        finish_output()
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """The exit status: 0, or 2 for a command line that cannot be parsed, or 1 for the rest."""
    try:
        use_line_feeds()
        status = 0
        if (members := plain_count(arguments)) is not None:
            print_count(members)
        else:
            status = _run_with_typer(arguments)
        sys.stdout.flush()
    except OSError as error:
        if is_closed_pipe(error):
            return 0
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}")
    except MemoryError:
        return _fail("out of memory; choose a smaller size, or free some memory")
    except (ValueError, IndexError, ImportError) as error:
        return _fail(worded(error))
    return status


def _run_with_typer(arguments: list[str]) -> int:
    import typer

    from convomino._cli.app import COMMANDS, application
    from convomino._cli.slips import slip

    command, *words = arguments = arguments or ["--help"]
    try:
        if not (message := slip(command, words)):
            app = application(command)
            return app(args=arguments, prog_name="convomino", standalone_mode=False) or 0
    except SystemExit as error:  # how Typer ends a closed pipe, and shell completion
        if is_closed_pipe(error.__context__):
            return 0
        raise
    except typer.TyperException as error:
        message = error.format_message().replace("Value error, ", "")  # Pydantic's prefix
    name = f"convomino {command}" if command in COMMANDS else "convomino"
    return _fail(f"{message}\nSee `{name} --help`.", status=2)


def _fail(message: str, status: int = 1) -> int:
    print(f"convomino: {message}", file=sys.stderr)
    return status
