"""Keeps h2route's processes from using one folder at the same time. A kill frees the lock."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from h2route.errors import InputError

LOCK_FILE = ".h2route-saving.lock"
_PAUSE_S, _MOST_PAUSES = 0.1, 600
# Windows denies access to a file that is being deleted, as it does in a read-only folder.
_MOST_DENIALS = 3


@contextmanager
def alone_in(folder: Path) -> Iterator[None]:
    """Wait for the others. In a folder that cannot be locked, such as a read-only one, go on."""
    handle = None
    with suppress(OSError):
        if sys.platform == "win32":
            handle = create_lock_file(folder / LOCK_FILE)
        else:
            import fcntl

            handle = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
            fcntl.flock(handle, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if handle is not None:
            os.close(handle)


def create_lock_file(path: Path) -> int:
    """For Windows, which cannot lock a folder, but deletes this file when it is closed."""
    denials = 0
    for _ in range(_MOST_PAUSES):
        try:
            return os.open(path, os.O_CREAT | os.O_EXCL | getattr(os, "O_TEMPORARY", 0))
        except FileExistsError:
            denials = 0
        except PermissionError:
            if (denials := denials + 1) == _MOST_DENIALS:
                raise
        time.sleep(_PAUSE_S)
    raise InputError(
        f"Another h2route has been using {path.parent} for a minute. Wait for it, or if none is "
        f"running, delete {path.name} there."
    )
