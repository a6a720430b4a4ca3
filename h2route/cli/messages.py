"""Progress, warnings and errors, which all go to standard error."""

import sys

from h2route.text import printable


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def warn(warnings: list[str]) -> None:
    for warning in warnings:
        tell(f"Warning: {warning}")
