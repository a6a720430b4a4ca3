"""Thin commands over the Python API."""

import io
import sys

from h2route.cli.commands import app
from h2route.cli.messages import tell
from h2route.errors import BalanceError, InputError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe may not have every character of a user's names.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="h2route")
    except InputError as error:
        for problem in error.problems:
            tell(f"Error: {problem}")
        sys.exit(2)
    except BalanceError as error:
        tell(
            f"Error: {error} No results were written. This is a fault in h2route: please report it."
        )
        sys.exit(1)
