"""Where the boxes of a drawing go: one cycle on a circle, and the rest where they cross least."""

from dataclasses import dataclass

import numpy as np

from .._algorithms.network import Floats

#: Lengths are in points at the drawing's natural size.
_ARROW, _CLEARANCE, _GRID = 24.0, 9.0, 9.0
_OVERLAP, _THROUGH_BOX, _CROSSING, _WRONG_SIDE = 1e5, 900.0, 160.0, 110.0


@dataclass
class Diagram:
    """Per node: half its width and height, and the side of the circle that it prefers."""

    half_sizes: Floats
    edges: list[tuple[int, int]]
    cycle: list[int]
    #: -1 inside, 1 outside, 0 either.
    sides: list[int]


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


def _cuts_box(start: Floats, end: Floats, centre: Floats, half: Floats) -> Floats:
    """Whether segments meet boxes; all arguments broadcast over their leading axes."""
    direction = end - start
    direction = np.where(np.abs(direction) < 1e-9, 1e-9, direction)
    near, far = (centre - half - start) / direction, (centre + half - start) / direction
    return np.maximum(np.minimum(near, far).max(-1), 0) < np.minimum(
        np.maximum(near, far).min(-1), 1
    )


def _turn(a: Floats, b: Floats, c: Floats) -> Floats:
    return (b[..., 0] - a[..., 0]) * (c[..., 1] - a[..., 1]) - (b[..., 1] - a[..., 1]) * (
        c[..., 0] - a[..., 0]
    )


def _crosses(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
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


class _Placer:
    def __init__(self, diagram: Diagram) -> None:
        self._half, self._sides = diagram.half_sizes, diagram.sides
        self._edges = np.array(sorted({(min(edge), max(edge)) for edge in diagram.edges}))
        self.at = np.full((len(self._half), 2), np.nan)
        self.at[diagram.cycle], self._radius = _on_circle(self._half[diagram.cycle])

    def neighbours(self, node: int) -> list[int]:
        ends = self._edges[(self._edges == node).any(axis=1)]
        return ends[ends != node].tolist()

    def place(self, node: int, weight: float) -> None:
        """Move a node to the best point near its neighbours; `weight` scales what is in the way."""
        self.at[node] = np.nan
        placed = np.flatnonzero(np.isfinite(self.at[:, 0]))
        anchors = [other for other in self.neighbours(node) if other in placed]
        middle = self.at[anchors].mean(axis=0) if anchors else np.array([self._radius + 150, 0])
        reach = np.arange(-20, 21) * _GRID * (1 + self._half[node, 0] / 120)
        points = (middle + np.stack(np.meshgrid(reach, reach), axis=-1).reshape(-1, 2))[:, None]
        half, centres, halves = self._half[node], self.at[placed], self._half[placed]
        lines = self._edges[np.isin(self._edges, placed).all(axis=1)]
        starts, ends = self.at[lines[:, 0]], self.at[lines[:, 1]]

        cost = _OVERLAP * (np.abs(points - centres) < half + halves + _CLEARANCE).all(-1).sum(1)
        blocked = _THROUGH_BOX * _cuts_box(starts, ends, points, half + 5).sum(1)
        for anchor in anchors:
            offset = points[:, 0] - self.at[anchor]
            free = 1 - exit_share(offset, half) - exit_share(offset, self._half[anchor])
            length = free * np.hypot(*offset.T)
            cost += np.where(length < _ARROW, 30 * (_ARROW - length), length + length**2 / 120)
            others = placed != anchor
            blocked += _THROUGH_BOX * _cuts_box(
                points, self.at[anchor], centres[others], halves[others] + 4
            ).sum(1)
            blocked += _CROSSING * _crosses(points, self.at[anchor], starts, ends).sum(1)
        cost += _WRONG_SIDE * (self._sides[node] * (np.hypot(*points[:, 0].T) - self._radius) < 0)
        self.at[node] = points[np.argmin(cost + weight * blocked), 0]


def positions(diagram: Diagram) -> Floats:
    placer = _Placer(diagram)
    order = list(diagram.cycle)
    for node in order:
        order += [other for other in placer.neighbours(node) if other not in order]
    order = (order + [node for node in range(len(diagram.sides)) if node not in order])[
        len(diagram.cycle) :
    ]
    leaves = [node for node in order if len(placer.neighbours(node)) == 1]
    paths = [node for node in order if node not in leaves]
    # Paths settle first, drawn together before they dodge each other; leaves then fill the gaps.
    for nodes, weight in [(paths, w) for w in (0.02, 0.02, 0.02, 0.1, 0.3, 1, 1)] + [
        (leaves, 1),
        (order, 1),
        (order, 1),
    ]:
        for node in nodes:
            placer.place(node, weight)
    return placer.at
