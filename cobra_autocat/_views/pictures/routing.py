"""Arrows that keep clear of every box: straight or bowed if they can, or else round the corners."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..._algorithms.networks.network import Floats, Indices, Mask
from .geometry import AROUND, Points, along, corners, cuts_box, exit_share, is_inside, unit
from .layout import GAP

#: In points: how far an arrow stays from the boxes that it passes, and from its own two. Both
#: exceed half the width of its head.
_CLEARANCE, _STANDOFF = 4.0, 2.5
#: Detours turn this far from a box. Under half the gap, there is a lane round every box.
_LANE = 0.48 * GAP
#: Bows to try, as the control point's distance to the left, in lengths of the arrow.
_BOWS = np.array([0.12, -0.12, 0.25, -0.25, 0.4, -0.4, 0.6, -0.6])
#: In points of length. Two arrows round one corner are hard to follow.
_SHARED_CORNER = 80.0


def _blossom(start: Points, control: Points, end: Points, s: Floats, t: Floats) -> Points:
    """The curve's point where s = t, and else the control point of its part between them."""
    return (1 - s) * (1 - t) * start + (s + t - 2 * s * t) * control + s * t * end


def _leaving(start: Points, control: Points, end: Points, half: Points) -> Floats:
    """The parameter t at which each curve leaves the box around its start.

    Towards each of the four sides, it meets that side where a·t² + 2b·t = reach.
    """
    sides = np.array([[1], [-1], [1j], [-1j]])
    a, b = (sides * (end - 2 * control + start)).real, (sides * (control - start)).real
    reach = abs((sides * half).real)
    square = b**2 + a * reach
    inverse_roots = np.where(square >= 0, (b + np.sqrt(abs(square))) / reach, 0)
    return 1 / inverse_roots.max(axis=0)


class Router:
    """Finds the arrows between boxes that are at least GAP apart."""

    def __init__(self, centres: Points, halves: Points) -> None:
        self._centres, self._halves = centres, halves
        self._corners = corners(centres, halves + _LANE * AROUND).ravel()
        self._tolls = np.zeros(len(self._corners))

    def routes(self, tails: Indices, heads: Indices, bows: Floats) -> list[Points]:
        """For each arrow, quadratic Béziers end to end: with its bow if nothing is in its way."""
        curves = self._bowed(tails, heads, bows)
        routes = list(curves)
        for arrow in np.flatnonzero(~self._are_clear(curves, tails, heads)):
            routes[arrow] = self._evasion(tails[arrow], heads[arrow], bows[arrow])
        return routes

    def _evasion(self, tail: int, head: int, bow: float) -> Points:
        # An arrow that is bowed to make room for another keeps to its side.
        curves = self._bowed([tail], [head], bow + _BOWS[_BOWS * bow >= 0])
        clear = curves[self._are_clear(curves, tail, head)]
        return clear[0] if len(clear) else self._rounded(self._detour(tail, head), tail, head)

    def _are_clear(self, curves: Points, tails: Any, heads: Any) -> Mask:
        margins = np.full((len(curves), len(self._halves)), _CLEARANCE)
        rows = np.arange(len(curves))
        margins[rows, tails] = margins[rows, heads] = _STANDOFF - 0.1
        halves, points = self._halves + margins * AROUND, along(curves)
        # Few boxes are near a curve, and only those are held against each piece of it.
        middles = (points[:, :1] + points[:, -1:]) / 2
        spread, offsets = points - middles, self._centres - middles
        own_halves = abs(spread.real).max(axis=1) + 1j * abs(spread.imag).max(axis=1)
        curve, box = np.nonzero(is_inside(offsets, halves + own_halves[:, None]))
        near = points[curve].T
        cuts = cuts_box(near[:-1], near[1:], self._centres[box], halves[curve, box])
        return np.bincount(curve, cuts.any(axis=0), len(curves)) == 0

    def _bowed(self, tails: Any, heads: Any, bows: Floats) -> Points:
        start, end = self._centres[tails], self._centres[heads]
        control = (start + end) / 2 + 1j * bows * (end - start)
        s = _leaving(start, control, end, self._halves[tails] + _STANDOFF * AROUND)
        t = 1 - _leaving(end, control, start, self._halves[heads] + _STANDOFF * AROUND)
        return _blossom(start, control, end, np.array([s, s, t]), np.array([s, t, t])).T

    def _sight(self, point: complex, own: int | None = None) -> Floats:
        """The distance to each corner, or 0 if a box is in the way."""
        halves = self._halves + (_CLEARANCE + 1) * AROUND
        cuts = cuts_box(point, self._corners[:, None], self._centres, halves)
        if own is not None:
            cuts[:, own] = False
        return np.where(cuts.any(axis=1), 0, abs(self._corners - point))

    @cached_property
    def _lanes(self) -> Floats:
        return np.array([self._sight(corner) for corner in self._corners])

    def _detour(self, tail: int, head: int) -> Points:
        """The shortest way by corners. A box sees its own corners, and lanes join them all."""
        start, end = self._centres[[tail, head]]
        count = len(self._corners)
        lengths = np.zeros((count + 2, count + 2))
        lengths[:count, :count] = self._lanes
        lengths[count, :count] = self._sight(start, tail)
        lengths[:count, -1] = self._sight(end, head)
        lengths[:, :count] += np.where(lengths[:, :count] > 0, self._tolls, 0)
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
        radii = np.array([60, 30, 15, 7, 3, 0])
        for before, corner, after in zip(way, way[1:], way[2:], strict=False):
            entries, leavings = (
                corner + unit(other - corner) * np.minimum(radii, 0.45 * abs(other - corner))
                for other in (before, after)
            )
            bends = np.column_stack([entries, np.full(len(radii), corner), leavings])
            entry, _, leaving = next(iter(bends[self._are_clear(bends, tail, head)]), bends[-1])
            curve += [(curve[-1] + entry) / 2, entry, corner, leaving]
        return np.array([*curve, (curve[-1] + way[-1]) / 2, way[-1]])
