"""Long calls into compiled code that Ctrl-C can still end."""

import threading
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from scipy import sparse
from scipy.linalg import blas
from scipy.sparse import linalg

from ..._base.memory import require_room

T = TypeVar("T")

#: Seconds. A wait without an end would not see a notebook's interrupt, nor any on Windows.
_GLANCE = 0.05
#: A call that has not stopped this many seconds after it was told to is left to end by itself.
_GRACE = 0.5
#: Even with dense factors, a matrix of this order takes well under a second.
_QUICK_ORDER = 1000
_NAME = "cobra_autocat: compiled call"


def stoppably(
    call: Callable[[], T], stop: Callable[[], object] | None = None, grace: float | None = _GRACE
) -> T:
    """Make the call in a thread of its own, as Python sees Ctrl-C only between bytecodes.

    It must release the GIL. After an interrupt it may still be running, so nothing that it works
    on may be used again. It is no daemon, since Python's exit would free what it is using.
    """
    answer: list[T] = []
    failure: list[BaseException] = []
    # An interrupt may come before the thread runs. Whichever is first takes the claim.
    claim, finished = threading.Lock(), threading.Event()

    def work() -> None:
        if not claim.acquire(blocking=False):
            return
        try:
            answer.append(call())
        except BaseException as error:
            failure.append(error)
        finally:
            finished.set()

    try:
        try:
            threading.Thread(target=work, name=_NAME).start()
        except RuntimeError:  # no thread can be had, so Ctrl-C must wait
            work()
        while not finished.wait(_GLANCE):
            pass
    except BaseException:
        if not claim.acquire(blocking=False):
            if stop:
                stop()
            finished.wait(grace)
        raise
    if failure:
        raise failure.pop()
    return answer[0]


def calls_are_left() -> bool:
    """Whether an interrupted call still runs, which Python would wait for at its exit."""
    return any(thread.name == _NAME for thread in threading.enumerate())


@cache
def claim_blas_buffer() -> None:
    """Make OpenBLAS take its 32 MB now: it retries for ever once SuperLU has taken them."""
    require_room(40)
    blas.dtrsv([[1.0]], [1.0])


def with_factors(
    matrix: sparse.csc_array, use: Callable[[linalg.SuperLU], T], **options: object
) -> T:
    """Apply `use` to the LU factors. It must not keep them: only their thread frees them."""

    def call() -> T:
        return use(linalg.splu(matrix, **options))

    claim_blas_buffer()
    return call() if matrix.shape[0] <= _QUICK_ORDER else stoppably(call)
