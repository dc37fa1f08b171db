"""Where the boxes of a drawing go: one cycle on a circle, and the rest where they cross least."""

from typing import Any

import numpy as np

from ..._algorithms.networks.graphs import strong_components
from ..._algorithms.networks.network import Floats

#: Lengths are in points at the drawing's natural size.
_ARROW, _CLEARANCE = 22.0, 9.0
#: What each flaw costs, in points of arrow length.
_OVERLAP, _THROUGH_BOX, _CROSSING = 1e5, 3000.0, 400.0
_LEAST_ATTEMPTS, _MOST_ATTEMPTS = 8, 30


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


def _cuts_box(start: Floats, end: Floats, centre: Floats, half: Floats) -> Any:
    """Whether segments meet boxes; all arguments broadcast over their leading axes."""
    enters: Any = 0.0
    leaves: Any = 1.0
    for axis in (0, 1):
        step = end[..., axis] - start[..., axis] + 1e-9
        middle, reach = (
            (centre[..., axis] - start[..., axis]) / step,
            half[..., axis] / np.abs(step),
        )
        enters, leaves = np.maximum(enters, middle - reach), np.minimum(leaves, middle + reach)
    return enters < leaves


def _turn(a: Floats, b: Floats, c: Floats) -> Floats:
    return (b[..., 0] - a[..., 0]) * (c[..., 1] - a[..., 1]) - (b[..., 1] - a[..., 1]) * (
        c[..., 0] - a[..., 0]
    )


def _crosses(a: Floats, b: Floats, c: Floats, d: Floats) -> Any:
    return (_turn(a, b, c) * _turn(a, b, d) < -1) & (_turn(c, d, a) * _turn(c, d, b) < -1)


def exit_share(direction: Floats, half: Floats) -> Floats:
    """The share of a vector from a box's centre that lies inside the box."""
    return (half / np.maximum(np.abs(direction), 1e-9)).min(-1)


def _on_circle(half: Floats) -> tuple[Floats, float]:
    """The smallest circle on which each box leaves room for an arrow to the next, clockwise."""
    count = len(half)
    following, steps = np.roll(half, -1, axis=0), np.full(count, 2 * np.pi / count)
    radius = 0.0
    for _ in range(60):
        angles = np.pi / 2 - np.cumsum(steps) + steps
        along = np.column_stack([np.sin(angles - steps / 2), np.cos(angles - steps / 2)])
        lengths = exit_share(along, half) + exit_share(along, following) + _ARROW
        steps = 0.5 * steps + np.pi * lengths / lengths.sum()
        radius = float((lengths / (2 * np.sin(steps / 2))).max())
    unit = np.column_stack([np.cos(angles), np.sin(angles)])
    radius = max(radius, 62.0)
    for _ in range(40):
        apart = np.abs(unit[:, None] - unit) * radius >= half[:, None] + half + _CLEARANCE
        if (apart.any(-1) | np.eye(count, dtype=bool)).all():
            break
        radius *= 1.05
    return unit * radius, radius


class _Layout:
    """One attempt: springs find the rough places, and single moves then remove the flaws."""

    def __init__(self, half: Floats, edges: Any, cycle: list[int], seed: int) -> None:
        self._half, self._edges, self._random = half, edges, np.random.default_rng(seed)
        self.at = np.zeros((len(half), 2))
        self.at[cycle], self._radius = _on_circle(half[cycle])
        self._free = np.setdiff1d(np.arange(len(half)), cycle)
        self._settle()
        for weight in (0.01, 0.05, 0.3, 1, 1):
            for node in self._random.permutation(self._free):
                spread = self._random.choice([12, 45, 120], (240, 1))
                points = self.at[node] + spread * self._random.normal(size=(240, 2))
                points[0] = self.at[node]
                length, flaws = self._costs(node, points)
                self.at[node] = points[np.argmin(length + weight * flaws)]
        costs = [self._costs(node, self.at[[node]]) for node in range(len(half))]
        self.length, self.flaws = np.sum(costs, axis=(0, 2))

    def _settle(self) -> None:
        """Each branch off the cycle keeps to one side of it, chosen at random."""
        at, free, size = self.at, self._free, len(self.at)
        inner = self._edges[np.isin(self._edges, free).all(axis=1)]
        branch = strong_components(size, inner.ravel(), inner[:, ::-1].ravel())[free]
        outside = self._random.random(size)[branch] < 0.5
        moat = self._random.uniform(60, 170)
        at[free] = self._random.normal(0, self._radius / 3, (len(free), 2))
        reach = np.hypot(*self._half.T) + _ARROW
        for step in np.linspace(0.3, 0.03, 150):
            offset = at[:, None] - at
            distance = np.hypot(offset[..., 0], offset[..., 1]) + 1
            room = reach[:, None] + reach
            force = (offset * (np.minimum(room / distance, 3) ** 4 * 8 / distance)[..., None]).sum(
                axis=1
            )
            pull = (at[self._edges[:, 1]] - at[self._edges[:, 0]]) * 0.5
            np.add.at(force, self._edges[:, 0], pull)
            np.add.at(force, self._edges[:, 1], -pull)
            at[free] += step * np.clip(force[free], -150, 150)
            radius = np.hypot(*at[free].T) + 1e-9
            wanted = np.where(
                outside,
                np.maximum(radius, self._radius + moat),
                np.minimum(radius, self._radius - 45),
            )
            at[free] *= (wanted / radius)[:, None]

    def _costs(self, node: int, points: Floats) -> tuple[Floats, Floats]:
        """For each place of one node: the length of its arrows, and its flaws."""
        others = np.delete(np.arange(len(self.at)), node)
        own = (self._edges == node).any(axis=1)
        starts, ends = self.at[self._edges[~own].T]
        half, centres, halves, places = (
            self._half[node],
            self.at[others],
            self._half[others],
            points[:, None],
        )
        overlaps = np.abs(places - centres) < half + halves + _CLEARANCE
        flaws = _OVERLAP * (overlaps[..., 0] & overlaps[..., 1]).sum(axis=1)
        flaws += _THROUGH_BOX * _cuts_box(starts, ends, places, half + 4).sum(axis=1)
        lengths = np.zeros(len(points))
        for anchor in self._edges[own].sum(axis=1) - node:
            offset, rest = points - self.at[anchor], others != anchor
            visible = 1 - exit_share(offset, half) - exit_share(offset, self._half[anchor])
            length = visible * np.hypot(*offset.T)
            lengths += (
                np.where(length < _ARROW, 30 * (_ARROW - length) + _ARROW, length) + length**2 / 150
            )
            flaws += _THROUGH_BOX * _cuts_box(
                places, self.at[anchor], centres[rest], halves[rest] + 4
            ).sum(axis=1)
            flaws += _CROSSING * _crosses(places, self.at[anchor], starts, ends).sum(axis=1)
        return lengths, flaws


def positions(half_sizes: Floats, edges: list[tuple[int, int]], cycle: list[int]) -> Floats:
    """The centre of each box. The same input always gives the same drawing."""
    links = np.array(sorted({(min(edge), max(edge)) for edge in edges}))
    attempts = []
    for seed in range(1, _MOST_ATTEMPTS + 1):
        attempts.append(_Layout(half_sizes, links, cycle, seed))
        bearable = 1 if seed < 2 * _LEAST_ATTEMPTS else _THROUGH_BOX
        if seed >= _LEAST_ATTEMPTS and min(attempt.flaws for attempt in attempts) < bearable:
            break
    return min(attempts, key=lambda attempt: attempt.length + attempt.flaws).at
