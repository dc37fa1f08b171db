"""Arrows that keep clear of every box: straight or bowed if they can, or else round the corners."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..._algorithms.networks.network import Floats
from .geometry import AROUND, Points, along, corners, cuts_box, exit_share, is_inside, unit
from .layout import GAP

#: In points: how far an arrow stays from the boxes that it passes, and from its own two. Both
#: exceed half the width of its head.
_CLEARANCE, _STANDOFF = 4.0, 2.5
#: Detours turn this far from a box. Under half the gap, there is a lane round every box.
_LANE = 0.48 * GAP
#: Bows to try, as the control point's distance to the left, in lengths of the arrow.
_BOWS = (0.12, -0.12, 0.25, -0.25, 0.4, -0.4, 0.6, -0.6)
#: In points of length. Two arrows round one corner are hard to follow.
_SHARED_CORNER = 80.0


def _blossom(start: complex, control: complex, end: complex, s: float, t: float) -> complex:
    """The curve's point where s = t, and else the control point of its part between them."""
    return (1 - s) * (1 - t) * start + (s + t - 2 * s * t) * control + s * t * end


def _leaving(start: complex, control: complex, end: complex, half: complex) -> float:
    """The parameter at which a curve leaves the box around its start."""
    inside, outside = 0.0, 1.0
    for _ in range(14):
        middle = (inside + outside) / 2
        if is_inside(_blossom(start, control, end, middle, middle) - start, half):
            inside = middle
        else:
            outside = middle
    return outside


class Router:
    """For boxes that are at least GAP apart."""

    def __init__(self, centres: Points, halves: Points) -> None:
        self._centres, self._halves = centres, halves
        self._corners = corners(centres, halves + _LANE * AROUND).ravel()
        self._tolls = np.zeros(len(self._corners))

    def route(self, tail: int, head: int, bow: float) -> Points:
        """Quadratic Béziers end to end, with this bow if nothing is in its way."""
        for more in (0, *_BOWS):
            # An arrow that is bowed to make room for another keeps to its side.
            if more * bow < 0:
                continue
            curve = self._bowed(tail, head, bow + more)
            if self._is_clear(curve, tail, head):
                return curve
        return self._rounded(self._detour(tail, head), tail, head)

    def _is_clear(self, curve: Points, tail: int, head: int) -> bool:
        margins = np.full(len(self._halves), _CLEARANCE)
        margins[[tail, head]] = _STANDOFF - 0.1
        points = along(curve)[:, None]
        return not cuts_box(
            points[:-1], points[1:], self._centres, self._halves + margins * AROUND
        ).any()

    def _bowed(self, tail: int, head: int, bow: float) -> Points:
        start, end = self._centres[[tail, head]].tolist()
        leaves, enters = (self._halves[[tail, head]] + _STANDOFF * AROUND).tolist()
        control = (start + end) / 2 + 1j * bow * (end - start)
        s, t = _leaving(start, control, end, leaves), 1 - _leaving(end, control, start, enters)
        return np.array([_blossom(start, control, end, *at) for at in ((s, s), (s, t), (t, t))])

    def _sight(self, point: complex, own: int | None = None) -> Floats:
        """The distance to each corner, or 0 if a box is in the way."""
        halves = self._halves + (_CLEARANCE + 1) * AROUND
        cuts = cuts_box(point, self._corners[:, None], self._centres, halves)
        if own is not None:
            cuts[:, own] = False
        return abs(self._corners - point) * ~cuts.any(axis=1)

    @cached_property
    def _lanes(self) -> Floats:
        return np.array([self._sight(corner) for corner in self._corners])

    def _detour(self, tail: int, head: int) -> Points:
        """The shortest way by corners. A box sees its own corners, and lanes join them all."""
        start, end = self._centres[[tail, head]]
        count = len(self._corners)
        lengths = np.zeros((count + 2, count + 2))
        lengths[:count, :count] = self._lanes
        lengths[count, :count], lengths[:count, -1] = (
            self._sight(start, tail),
            self._sight(end, head),
        )
        lengths[:, :count] += (lengths[:, :count] > 0) * self._tolls
        before = dijkstra(lengths, indices=count, return_predecessors=True)[1]
        turns = [before[-1]]
        while before[turns[0]] != count:
            turns.insert(0, before[turns[0]])
        self._tolls[turns] += _SHARED_CORNER
        way = np.array([start, *self._corners[turns], end])
        for place, towards, box in ((0, 1, tail), (-1, -2, head)):
            leg = way[towards] - way[place]
            way[place] += leg * exit_share(leg, self._halves[box] + _STANDOFF * AROUND)
        return way

    def _rounded(self, way: Points, tail: int, head: int) -> Points:
        """Each corner as round as the boxes allow. A sharp one is always clear."""
        curve = [way[0]]
        for (before, corner), after in zip(pairwise(way), way[2:], strict=False):
            for radius in (60, 30, 15, 7, 3, 0):
                entry, leaving = (
                    corner + unit(other - corner) * min(radius, 0.45 * abs(other - corner))
                    for other in (before, after)
                )
                if self._is_clear(np.array([entry, corner, leaving]), tail, head):
                    break
            curve += [(curve[-1] + entry) / 2, entry, corner, leaving]
        return np.array([*curve, (curve[-1] + way[-1]) / 2, way[-1]])
