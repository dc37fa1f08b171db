"""Which size a search will end at. Each pass finds the smaller cores again, so it pays to skip.

That matters where the work grows slowly with the size, as among the arcs of one flux solution.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

#: Growth is measured over this many sizes, and compared with that of as many before them.
_SPAN = 4
#: A forecast is made once a pass takes this share of the paths that are left.
_COSTLY = 0.01
_SHORTEST_SKIP = 3
#: Fewer cores than this say little about their growth.
_TELLING_COUNT = 500


class Skip(NamedTuple):
    sizes: int
    #: The work of all those sizes one by one, as a multiple of that of the last.
    worth: float


def _continued(counts: Sequence[int]) -> Iterator[float]:
    """The counts to come, if their growth goes on slowing as it has."""
    first, middle, count = (counts[-1 - n * _SPAN] + 1.0 for n in (2, 1, 0))
    earlier, rate = math.log(middle / first) / _SPAN, math.log(count / middle) / _SPAN
    slowing = (rate / earlier) ** (1 / _SPAN) if 0 < rate < earlier else 1.0
    rate *= slowing ** ((_SPAN - 1) / 2)
    while True:
        rate *= slowing
        count *= math.exp(rate)
        yield count


def would_pass(most_cores: float, earlier: int, count: int) -> bool:
    """Whether one more size is likely to give too many cores, going by the last two counts."""
    return earlier >= _TELLING_COUNT and count * count / earlier > most_cores


def skip(
    paths: Sequence[int], cores: Sequence[int], paths_left: float, most_cores: float, room: int
) -> Skip | None:
    """The sizes to skip, up to the one that would use up the paths; None if too few."""
    if len(paths) <= 2 * _SPAN or paths[-1] < _COSTLY * paths_left or cores[-1] == cores[-2]:
        return None
    found, total = Skip(0, 0), 0.0
    for size, work, count in zip(range(room), _continued(paths), _continued(cores), strict=False):
        if total > paths_left or count > 2 * most_cores:
            break
        total += work
        found = Skip(size + 1, total / work)
    return found if found.sizes >= _SHORTEST_SKIP else None
