"""What one pass of the search has found, and when it must stop."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from ..._base.memory import require_room
from ..solving.deadline import Deadline

#: The searches report after this many partial paths, which take about a millisecond.
BATCH = 1000
#: The memory is looked at once in so many, which add a few MB at most.
_PATHS_PER_LOOK = 10_000


class Overgrown(Exception):
    """The pass has met more cores, or more partial paths, than it was allowed."""


@dataclass
class Tally:
    #: The most species in a core.
    size: int
    deadline: Deadline
    most_cores: float = math.inf
    most_paths: float = math.inf
    #: Hears now and then that the search goes on.
    report: Callable[[], None] = lambda: None
    #: Each as the entries of its steps.
    cores: list[tuple[int, ...]] = field(default_factory=list)
    paths: int = 0

    def spend(self, paths: int) -> None:
        self.paths += paths
        if self.paths > self.most_paths or len(self.cores) > self.most_cores:
            raise Overgrown
        if self.paths % _PATHS_PER_LOOK < paths:
            require_room()
        self.deadline.remaining()
        self.report()
