"""Where the boxes of a drawing go: one cycle on a circle, and the rest where they cross least."""

from functools import lru_cache

import numpy as np

from ..._algorithms.networks.network import Floats, Indices, Mask
from .geometry import AROUND, Points, crosses, crossings, cuts_box, exit_share, is_inside, unit

#: In points: no two boxes are closer than GAP, and an arrow should have this length.
GAP, _ARROW = 14.0, 27.0
_LEAST_RADIUS = 48.0
#: What each flaw costs, in points of arrow length.
_OVERLAP, _THROUGH_BOX, _CROSSING = 500.0, 400.0, 300.0
#: The circle's size in each attempt. A wider one has room inside.
_WIDENINGS = np.array([1, 1, 1, 1.25, 1, 1, 1.25, 1.6, 1, 1.1, 1.6, 1.25])
#: Large drawings get fewer attempts, so that all have about so many pairs of boxes.
_PAIRS = 60_000
#: The first attempt has all branches outside the circle, and these have them inside.
_ALL_INSIDE = slice(2, None, 4)
#: A step for each box off the cycle, within these limits. Each overshoots, to converge sooner.
_LEAST_STEPS, _MOST_STEPS, _STRIDE = 7, 40, 1.25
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
    following = (np.arange(count) + 1) % count
    ends, steps = np.array([half, half[following]]), np.full(count, 2 * np.pi / count)
    for _ in range(4):
        places = 1j * np.exp(-1j * (np.cumsum(steps) - steps))
        chords = places * np.exp(-0.5j * steps) * -1j
        lengths = exit_share(chords, ends).sum(axis=0) + _ARROW
        steps = 0.3 * steps + 0.7 * 2 * np.pi * lengths / lengths.sum()
    first, second = np.nonzero(np.tri(count, k=-1))
    apart = exit_share(places[first] - places[second], half[first] + half[second] + GAP * AROUND)
    linked = lengths / abs(places[following] - places)
    return places * max(1.001 * apart.max(), linked.max(), _LEAST_RADIUS)


def _shortest_paths(lengths: Floats, linked: Mask) -> Floats:
    """All distances, by Floyd and Warshall. scipy's takes longer to check so small an input."""
    distances = np.where(linked, lengths, np.inf)
    np.fill_diagonal(distances, 0)
    for by in distances:
        np.minimum(distances, by[:, None] + by, out=distances)
    return distances


@lru_cache(maxsize=64)
def _chances(attempts: int, boxes: int) -> Floats:
    """Two random numbers for each attempt and box, and always the same."""
    return np.random.RandomState(0).rand(2, attempts, boxes)


class _Layout:
    def __init__(self, half: Points, links: Indices, cycle: list[int]) -> None:
        self._half, self._links, self._cycle = half, links, cycle
        self._free = np.delete(np.arange(len(half)), cycle)
        self._linked = np.zeros((len(half), len(half)), bool)
        self._linked[links[:, 0], links[:, 1]] = self._linked[links[:, 1], links[:, 0]] = True
        #: Boxes whose centres are within this of each other are too close.
        self._room = half[:, None] + half + GAP * AROUND
        #: No link should come within this of a box that is none of its ends.
        self._padded = half + 5 * AROUND
        self._foreign = (links[..., None] != np.arange(len(half))).all(axis=1)

    def _distances(self) -> Floats:
        """The distances along links. Parts without a link between them lie side by side."""
        reach = (self._half.real + self._half.imag + _ARROW) / 2
        distances = _shortest_paths(reach[:, None] + reach, self._linked)
        far = np.isinf(distances)
        return np.where(far, distances[~far].max() / 2 + 4 * _ARROW, distances)

    def _starts(self, distances: Floats) -> Points:
        """First places, by attempt and box: each branch beside where it joins the cycle."""
        free, cycle = self._free, self._cycle
        widenings = _WIDENINGS[: max(_PAIRS // len(self._half) ** 2, 1), None]
        at = np.zeros((len(widenings), len(self._half)), complex)
        at[:, cycle] = widenings * _on_circle(self._half[cycle])
        away = distances[free][:, cycle]
        pull = (away.min(axis=1, keepdims=True) / away) ** 4
        beside = at[:, cycle] @ (pull / pull.sum(axis=1, keepdims=True)).T
        angles, sides = _chances(*beside.shape)
        beside += 8 * np.exp(2j * np.pi * angles)
        apart = _shortest_paths(np.ones(1), self._linked[free][:, free])
        branch = np.unique(np.isfinite(apart).argmax(axis=1), return_inverse=True)[1]
        outside = (sides < 0.6)[:, branch]
        outside[0] = True
        outside[_ALL_INSIDE] = False
        outside |= np.bincount(branch, self._linked[free].sum(axis=1))[branch] == 1
        radius = abs(at[:, cycle[:1]]) + away.min(axis=1)
        at[:, free] = np.where(outside, unit(beside) * radius, 0.6 * beside)
        return at

    def attempts(self) -> Points:
        """Several layouts by stress majorisation, with the cycle held and room for the boxes."""
        free, distances = self._free, self._distances()
        at = self._starts(distances)
        wanted, linked, room = distances[free], self._linked[free], self._room[free]
        others = wanted > 0
        weights = np.where(others, np.where(linked, 3, 1) / np.maximum(wanted, 1) ** 2.5, 0)
        firm = np.where(others, 16 / abs(room) ** 2.5, 0)
        spans = np.where(linked, room + 0.7 * (_ARROW - GAP) * AROUND, room + 5 * AROUND)
        radius = abs(at[:, self._cycle[:1]])
        outside, moat = abs(at[:, free]) > radius, abs(self._half[free]) + GAP
        nearest = np.where(outside, radius + moat, 0)
        farthest = np.where(outside, np.inf, np.maximum(radius - moat, radius / 3))
        steps = min(max(_LEAST_STEPS, len(free)), _MOST_STEPS)
        for step in range(steps):
            moving = at[:, free]
            offset = moving[..., None] - at[:, None]
            least = exit_share(offset, spans)
            close = least > 1
            stretch = np.where(close | linked, least, wanted / (abs(offset) + 1e-9))
            # At first boxes may pass each other, to find their order.
            weight = np.where(close, weights + firm * (step / steps), weights)
            moving += _STRIDE * (weight * (stretch - 1) * offset).sum(-1) / weight.sum(-1)
            # A branch that straddled the cycle would cross it many times.
            at[:, free] = unit(moving) * abs(moving).clip(nearest, farthest)
        return at

    def _flaws(self, at: Points) -> tuple[Mask, Mask, Mask]:
        """Which links run through which boxes, which links cross, and which boxes overlap."""
        starts, ends = at[self._links.T]
        through = cuts_box(starts[:, None], ends[:, None], at, self._padded) & self._foreign
        overlaps = is_inside(at[:, None] - at, self._room)
        np.fill_diagonal(overlaps, False)
        return through, crossings(starts, ends), overlaps

    def best(self, attempts: Points) -> Points:
        """The attempt whose arrows and flaws cost least."""
        tails, heads = self._links.T
        lengths = abs(attempts[:, tails] - attempts[:, heads]).sum(axis=1).round(3)
        best, least = attempts[0], np.inf
        for attempt in np.argsort(lengths, kind="stable"):
            if lengths[attempt] >= least:
                break
            through, crossed, overlaps = map(np.count_nonzero, self._flaws(attempts[attempt]))
            flaws = _THROUGH_BOX * through + (_CROSSING * crossed + _OVERLAP * overlaps) / 2
            if lengths[attempt] + flaws < least:
                best, least = attempts[attempt], lengths[attempt] + flaws
        return best

    def _flawed(self, at: Points) -> list[int]:
        """The boxes off the cycle that have a part in a flaw."""
        through, crossed, overlaps = self._flaws(at)
        flawed = np.asarray(through.any(axis=0) | overlaps.any(axis=0))
        flawed[self._links[through.any(axis=1) | crossed.any(axis=1)]] = True
        return self._free[flawed[self._free]].tolist()

    def _place_costs(self, at: Points, box: int, places: Points) -> Floats:
        """What each place of one box costs, by the length of its arrows and by its flaws."""
        half, others, here = self._half, np.arange(len(at)) != box, places[:, None]
        starts, ends = at[self._links[(self._links != box).all(axis=1)].T]
        anchors = np.flatnonzero(self._linked[box])
        foreign = others & (np.arange(len(at)) != anchors[:, None])
        arrows = here[..., None], at[anchors, None]
        through = (cuts_box(*arrows, at, self._padded) & foreign).sum(axis=(1, 2))
        through += cuts_box(starts, ends, here, self._padded[box]).sum(axis=1)
        flaws = _THROUGH_BOX * through + _CROSSING * crosses(*arrows, starts, ends).sum(axis=(1, 2))
        overlaps = (is_inside(here - at, self._room[box]) & others).any(axis=1)
        offset = here - at[anchors]
        hidden = exit_share(offset, half[box]) + exit_share(offset, half[anchors])
        length = (1 - hidden) * abs(offset)
        strain = length + length**2 / 300 + 10 * np.maximum(_ARROW - length, 0)
        return strain.sum(axis=1) + np.where(overlaps, np.inf, flaws)

    def mend(self, at: Points) -> None:
        """Move boxes that have flaws. No move ends on a box, so one round ends all overlaps."""
        for _ in range(3):
            before, flawed = at.copy(), self._flawed(at)
            for box in self._free.tolist():
                if box not in flawed:
                    continue
                beyond = (at.real + self._room[box].real).max() + 1 + 1j * at[box].imag
                places = np.append(at[box] + _MOVES, beyond)
                if best := np.argmin(self._place_costs(at, box, places)):
                    at[box] = places[best]
                    flawed = self._flawed(at)
            if np.array_equal(at, before):
                return


def positions(half: Points, edges: list[tuple[int, int]], cycle: list[int]) -> Points:
    """The centre of each box; the cycle's is 0. The same input always gives the same drawing."""
    if len(cycle) == len(half) or len(half) == 1:
        at = np.zeros(len(half), complex)
        at[cycle] = _on_circle(half[cycle])
        return at
    links = np.array(sorted({(min(edge), max(edge)) for edge in edges}), int).reshape(-1, 2)
    layout = _Layout(half, links, cycle or [0])
    best = layout.best(layout.attempts())
    layout.mend(best)
    return best
