"""What is drawn so far, so that a label can take the freest of several places."""

import numpy as np

from ..._algorithms.networks.network import Floats
from .geometry import Points, cuts_box, is_inside

#: To cover a box is as bad as to cover so many pieces of line.
_BOX = 10


class Crowding:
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
