"""Boxes, segments and curves. Arguments broadcast.

A point is a complex number, and so is half the size of a box.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._algorithms.networks.network import Floats

Points = NDArray[np.complex128]

#: Widens a half size by as much both ways.
AROUND = 1 + 1j
_TINY = 1e-9
_T = np.linspace(0, 1, 13)
_BERNSTEIN = np.array([(1 - _T) ** 2, 2 * _T * (1 - _T), _T**2], dtype=complex)
#: To cover a box is as bad as to cover so many pieces of line.
_BOX = 10


def unit(vector: Any) -> Any:
    return (vector + _TINY) / abs(vector + _TINY)


def exit_share(direction: Any, half: Any) -> Any:
    """The share of a vector from a box's centre that lies inside the box."""
    return 1 / (
        np.maximum(abs(direction.real) / half.real, abs(direction.imag) / half.imag) + _TINY
    )


def is_inside(offset: Any, half: Any) -> Any:
    """Whether an offset from a box's centre lies in it. With two halves summed: if boxes meet."""
    return (abs(offset.real) < half.real) & (abs(offset.imag) < half.imag)


def cuts_box(start: Any, end: Any, centre: Any, half: Any) -> Any:
    """Whether a segment meets a box: neither an axis nor the segment's normal parts them."""
    reach, offset = (end - start) / 2, (start + end) / 2 - centre
    wide, high = abs(reach.real), abs(reach.imag)
    aside = abs(offset.real * reach.imag - offset.imag * reach.real)
    near = (abs(offset.real) < half.real + wide) & (abs(offset.imag) < half.imag + high)
    return near & (aside <= half.real * high + half.imag * wide)


def _parts(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Whether the line through a and b has c on one side and d on the other."""
    turn = np.conj(b - a)
    return (turn * (c - a)).imag * (turn * (d - a)).imag < -1


def crosses(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Whether the segments ab and cd cross. Sharing an end is no crossing."""
    return _parts(a, b, c, d) & _parts(c, d, a, b)


def crossings(starts: Points, ends: Points) -> Any:
    """Which of these segments cross which."""
    parts = _parts(starts[:, None], ends[:, None], starts, ends)
    return parts & parts.T


def along(curves: Points) -> Points:
    """Points on quadratic Béziers, each of which is a row: start, control point and end."""
    return curves @ _BERNSTEIN


def corners(centres: Points, halves: Points) -> Points:
    """The four corners of each box, in a row."""
    return centres[:, None] + np.column_stack([halves, halves.conj(), -halves, -halves.conj()])


def extent(points: Points) -> tuple[complex, complex]:
    """The least and the greatest corner of the box around them."""
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())


class Crowding:
    """What is drawn so far, so that a label can take the freest of several places."""

    def __init__(self, centres: Points, halves: Points) -> None:
        self.centres, self.halves = centres, halves
        self._starts = self._ends = np.zeros(0, complex)

    def add_box(self, centre: complex, half: complex) -> None:
        self.centres, self.halves = np.append(self.centres, centre), np.append(self.halves, half)

    def add_lines(self, points: Points) -> None:
        """Add a line through these points, or one for each row of them."""
        self._starts = np.append(self._starts, points[..., :-1])
        self._ends = np.append(self._ends, points[..., 1:])

    def at(self, places: Points, half: complex) -> Floats:
        """How much a box would cover at each place."""
        here = places[:, None]
        boxes = is_inside(here - self.centres, self.halves + half).sum(axis=1)
        return _BOX * boxes + cuts_box(self._starts, self._ends, here, half).sum(axis=1)

    def take(self, places: Points, half: complex) -> complex:
        """The first of the freest places, which is then taken."""
        place = complex(places[np.argmin(self.at(places, half))])
        self.add_box(place, half)
        return place
