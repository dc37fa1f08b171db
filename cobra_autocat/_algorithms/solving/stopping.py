"""Long calls into compiled code that Ctrl-C can still end."""

import threading
from collections.abc import Callable
from typing import TypeVar

from scipy import sparse
from scipy.sparse import linalg

T = TypeVar("T")

#: Seconds. A wait without an end would not see a notebook's interrupt, nor any on Windows.
_GLANCE = 0.05
#: A call that has not stopped this many seconds after it was told to is left to end by itself.
_GRACE = 0.5
#: Even with dense factors, a matrix of this order takes well under a second.
_QUICK_ORDER = 1000


def stoppably(call: Callable[[], T], stop: Callable[[], object] | None = None) -> T:
    """Python sees Ctrl-C only between bytecodes, so `call` gets a thread of its own.

    It must release the GIL. After an interrupt it may still be running, so nothing that it works
    on may be used again.
    """
    answer: list[T] = []
    failure: list[BaseException] = []
    finished = threading.Event()

    def work() -> None:
        try:
            answer.append(call())
        except BaseException as error:
            failure.append(error)
        finally:
            finished.set()

    try:
        threading.Thread(target=work, daemon=True).start()
        while not finished.wait(_GLANCE):
            pass
    except BaseException:
        if stop:
            stop()
        finished.wait(_GRACE)
        raise
    if failure:
        raise failure.pop()
    return answer[0]


def factorised(matrix: sparse.csc_array, **options: object) -> linalg.SuperLU:
    """scipy's `splu`."""
    if matrix.shape[0] <= _QUICK_ORDER:
        return linalg.splu(matrix, **options)
    return stoppably(lambda: linalg.splu(matrix, **options))
