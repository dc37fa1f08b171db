"""Python's garbage collector, and memory that runs out."""

import gc
import mmap
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the garbage collector, for work that makes many objects and no garbage."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def require_room(megabytes: int = 16) -> None:
    """Raise MemoryError while a capped address space still has room to print a result.

    Left to itself, Python crawls on at the cap, with a failed system call for each new object.
    """
    try:
        mmap.mmap(-1, megabytes * 2**20).close()
    except OSError:
        raise MemoryError from None
