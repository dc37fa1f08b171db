"""One time limit for a whole call."""

import math
import time


class OutOfTime(Exception):
    """Unwinds an algorithm to the place that holds its best answer so far."""


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        self.seconds = seconds
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def is_set(self) -> bool:
        return self._end < math.inf

    @property
    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def remaining(self) -> float:
        """The seconds that are left. Raises OutOfTime if there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise OutOfTime
        return left
