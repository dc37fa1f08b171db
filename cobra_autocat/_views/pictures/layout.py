"""Where the boxes of a drawing go: one cycle on a circle, and the rest where they cross least."""

from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components, floyd_warshall

from ..._algorithms.networks.network import Floats, Indices
from .geometry import AROUND, Points, crosses, cuts_box, exit_share, is_inside, unit

#: In points: no two boxes are closer than GAP, and an arrow should have this length.
GAP, _ARROW = 14.0, 27.0
_LEAST_RADIUS = 48.0
#: What each flaw costs, in points of arrow length.
_OVERLAP, _THROUGH_BOX, _CROSSING = 500.0, 400.0, 300.0
#: The circle's size in each attempt. A wider one has room inside.
_WIDENINGS = np.array([1, 1, 1, 1.25, 1, 1, 1.25, 1.6, 1, 1.1, 1.6, 1.25])
#: Large drawings get fewer attempts, so that all have about so many pairs of boxes.
_PAIRS = 60_000
_STEPS = 40
#: The moves that a box with a flaw tries: a sunflower's seeds, which lie evenly.
_SEEDS = np.arange(120)
_MOVES = 2.2 * _SEEDS * np.exp(2.39996j * _SEEDS)


def longest_cycle(edges: list[tuple[int, int]], budget: int = 50_000) -> list[int]:
    """The longest simple cycle that a bounded search finds."""
    successors: dict[int, list[int]] = {}
    for tail, head in edges:
        successors.setdefault(tail, []).append(head)
    best: list[int] = []
    for start in sorted(successors):
        stack = [[start]]
        while stack and budget > 0:
            path, budget = stack.pop(), budget - 1
            for head in successors.get(path[-1], []):
                if head == start and len(path) > len(best):
                    best = path
                elif head > start and head not in path:
                    stack.append([*path, head])
    return best


def _on_circle(half: Points) -> Points:
    """The smallest circle on which each box leaves room for an arrow to the next, clockwise."""
    count = len(half)
    if count < 2:
        return np.zeros(count, complex)
    following, steps = np.roll(half, -1), np.full(count, 2 * np.pi / count)
    for _ in range(12):
        places = 1j * np.exp(-1j * (np.cumsum(steps) - steps))
        chords = places * np.exp(-0.5j * steps) * -1j
        lengths = exit_share(chords, half) + exit_share(chords, following) + _ARROW
        steps = 0.5 * steps + np.pi * lengths / lengths.sum()
    first, second = np.triu_indices(count, 1)
    apart = exit_share(places[first] - places[second], half[first] + half[second] + GAP * AROUND)
    linked = lengths / abs(np.roll(places, -1) - places)
    return places * max(1.001 * apart.max(), linked.max(), _LEAST_RADIUS)


class _Layout:
    def __init__(self, half: Points, links: Indices, cycle: list[int]) -> None:
        self._half, self._links, self._cycle = half, links, cycle
        self._free = np.setdiff1d(np.arange(len(half)), cycle)
        self._linked = np.zeros((len(half), len(half)), bool)
        self._linked[links[:, 0], links[:, 1]] = self._linked[links[:, 1], links[:, 0]] = True
        #: Boxes whose centres are within this of each other are too close.
        self._room = half[:, None] + half + GAP * AROUND

    def _distances(self) -> Floats:
        """Along links. Parts without a link between them lie side by side."""
        reach = (self._half.real + self._half.imag + _ARROW) / 2
        distances = floyd_warshall(self._linked * (reach[:, None] + reach))
        far = np.isinf(distances)
        return np.where(far, distances[~far].max() / 2 + 4 * _ARROW, distances)

    def _starts(self, distances: Floats) -> Points:
        """Attempts × boxes. Each branch starts beside where it joins the cycle, outside or in."""
        free, cycle, random = self._free, self._cycle, np.random.RandomState(0)
        widenings = _WIDENINGS[: max(_PAIRS // len(self._half) ** 2, 1), None]
        at = np.zeros((len(widenings), len(self._half)), complex)
        at[:, cycle] = widenings * _on_circle(self._half[cycle])
        away = distances[free][:, cycle]
        pull = (away.min(axis=1, keepdims=True) / away) ** 4
        beside = at[:, cycle] @ (pull / pull.sum(axis=1, keepdims=True)).T
        beside += 8 * np.exp(2j * np.pi * random.rand(*beside.shape))
        branch = connected_components(self._linked[np.ix_(free, free)], directed=False)[1]
        outside = (random.rand(*beside.shape) < 0.6)[:, branch]
        outside[0], outside[2::4] = True, False
        outside |= np.bincount(branch, self._linked[free].sum(axis=1))[branch] == 1
        radius = abs(at[:, cycle[:1]]) + away.min(axis=1)
        at[:, free] = np.where(outside, unit(beside) * radius, 0.6 * beside)
        return at

    def attempts(self) -> Points:
        """By stress majorisation, with the cycle held, and with lengths that mind the boxes."""
        free, distances = self._free, self._distances()
        at = self._starts(distances)
        wanted, linked, room = distances[free], self._linked[free], self._room[free]
        others = wanted > 0
        weights = others * (1 + 2 * linked) / np.maximum(wanted, 1) ** 2.5
        firm = 4 * others / abs(room) ** 2.5
        spans = np.where(linked, room + 0.7 * (_ARROW - GAP) * AROUND, room + 5 * AROUND)
        radius = abs(at[:, self._cycle[:1]])
        outside, moat = abs(at[:, free]) > radius, abs(self._half[free]) + GAP
        nearest = np.where(outside, radius + moat, 0)
        farthest = np.where(outside, np.inf, np.maximum(radius - moat, radius / 3))
        for step in range(_STEPS):
            offset = at[:, free, None] - at[:, None]
            least = exit_share(offset, spans)
            close = least > 1
            stretch = np.where(close | linked, least, wanted / (abs(offset) + 1e-9))
            # At first boxes may pass each other, to find their order.
            weight = weights + firm * close * (step / _STEPS) * 4
            at[:, free] += 0.8 * (weight * (stretch - 1) * offset).sum(-1) / weight.sum(-1)
            # A branch that straddled the cycle would cross it many times.
            at[:, free] = unit(at[:, free]) * np.clip(abs(at[:, free]), nearest, farthest)
        return at

    def costs(self, at: Points) -> Floats:
        """Of each attempt."""
        half, (tails, heads) = self._half, self._links.T
        starts, ends, boxes = at[:, tails, None], at[:, heads, None], np.arange(len(half))
        foreign = (boxes != tails[:, None]) & (boxes != heads[:, None])
        through = cuts_box(starts, ends, at[:, None], half + 5 * AROUND) & foreign
        crossings = crosses(starts, ends, starts.swapaxes(1, 2), ends.swapaxes(1, 2)) / 2
        overlaps = is_inside(at[:, :, None] - at[:, None], self._room) / 2
        flaws = zip(
            (_THROUGH_BOX, _CROSSING, _OVERLAP), (through, crossings, overlaps), strict=True
        )
        lengths = abs(ends - starts).sum(axis=(1, 2))
        return lengths + sum(cost * flaw.sum(axis=(1, 2)) for cost, flaw in flaws)

    def _place_costs(self, at: Points, box: int, places: Points) -> tuple[Any, Any]:
        """For each place of one box: the length of its arrows, and its flaws."""
        half, others, here = self._half, np.arange(len(at)) != box, places[:, None]
        starts, ends = at[self._links[(self._links != box).all(axis=1)].T]
        anchors = np.flatnonzero(self._linked[box])
        foreign = others & (np.arange(len(at)) != anchors[:, None])
        arrows = here[..., None], at[anchors, None]
        through = (cuts_box(*arrows, at, half + 5 * AROUND) & foreign).sum(axis=(1, 2))
        through += cuts_box(starts, ends, here, half[box] + 5 * AROUND).sum(axis=1)
        flaws = _THROUGH_BOX * through + _CROSSING * crosses(*arrows, starts, ends).sum(axis=(1, 2))
        overlaps = (is_inside(here - at, self._room[box]) & others).any(axis=1)
        offset = here - at[anchors]
        hidden = exit_share(offset, half[box]) + exit_share(offset, half[anchors])
        length = (1 - hidden) * abs(offset)
        strain = length + length**2 / 300 + 10 * np.maximum(_ARROW - length, 0)
        return strain.sum(axis=1), np.where(overlaps, np.inf, flaws)

    def mend(self, at: Points) -> None:
        """Move boxes that have flaws. No move ends on a box, so one round ends all overlaps."""
        for _ in range(3):
            moved = False
            for box in self._free.tolist():
                if not self._place_costs(at, box, at[[box]])[1][0]:
                    continue
                beyond = (at.real + self._room[box].real).max() + 1 + 1j * at[box].imag
                places = np.append(at[box] + _MOVES, beyond)
                best = np.argmin(np.add(*self._place_costs(at, box, places)))
                at[box], moved = places[best], moved or bool(best)
            if not moved:
                return


def positions(half: Points, edges: list[tuple[int, int]], cycle: list[int]) -> Points:
    """The centre of each box; the cycle's is 0. The same input always gives the same drawing."""
    if len(cycle) == len(half) or len(half) == 1:
        at = np.zeros(len(half), complex)
        at[cycle] = _on_circle(half[cycle])
        return at
    links = np.array(sorted({(min(edge), max(edge)) for edge in edges}), int).reshape(-1, 2)
    layout = _Layout(half, links, cycle or [0])
    attempts = layout.attempts()
    best = attempts[np.argmin(layout.costs(attempts).round(3))]
    layout.mend(best)
    return best
