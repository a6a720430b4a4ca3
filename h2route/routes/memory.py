"""Gives back the memory of a run as soon as it is no longer needed."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

# Once glibc has seen a block of this size freed, it keeps the memory of smaller ones for the next.
# Otherwise it gives each hourly array back to the system, and a run takes a tenth longer.
np.empty(30_000_000, np.uint8)


@contextmanager
def freed_afterwards() -> Iterator[None]:
    """A finished run is a web of cycles, and Python's collector counts objects, not their size.

    So it is kept from collecting meanwhile. The run's objects then stay among the young ones, which
    are quick to search.
    """
    before = gc.get_threshold()
    gc.set_threshold(max(before[0], 200_000))
    try:
        yield
    finally:
        gc.set_threshold(*before)
        gc.collect(1)
