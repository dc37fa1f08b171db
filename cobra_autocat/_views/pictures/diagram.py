"""A scene with a place for everything in it. Lengths are in points, and y runs upward."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .geometry import Crowding, Points, along, corners, extent, unit
from .layout import longest_cycle, positions
from .lettering import text_width
from .routing import Router
from .scene import COEFFICIENT, Link, Scene

HEAD_LENGTH, HEAD_WIDTH = 6.0, 4.6
#: How far an arrow bows away from its opposite, in points, and the most that a cycle's arrow bows.
_PARTING, _MOST_BOW = 11.0, 0.3
#: Bold figures are so much wider.
_BOLD = 1.1


class Arrow(NamedTuple):
    link: Link
    #: Quadratic Bézier curves end to end: a point, a control point, a point, and so on.
    curve: Points

    @property
    def pieces(self) -> list[Points]:
        """Its Béziers, each with its three points."""
        return [self.curve[start : start + 3] for start in range(0, len(self.curve) - 1, 2)]


class Label(NamedTuple):
    text: str
    middle: complex


class Diagram(NamedTuple):
    scene: Scene
    centres: Points
    arrows: list[Arrow]
    coefficients: list[Label]
    #: The corners of all that is drawn.
    low: complex
    high: complex


def _bows(edges: list[tuple[int, int]], centres: list[complex], cycle: list[int]) -> list[float]:
    """How far each arrow bows: away from its opposite, and along the circle."""
    bows, drawn = [], set(edges)
    on_circle = set(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    for tail, head in edges:
        start, end = centres[tail], centres[head]
        bow = _PARTING / abs(end - start) if (head, tail) in drawn else 0.0
        if (tail, head) in on_circle and len(cycle) > 2:
            bow = max(bow, min(math.tan(abs(cmath.phase(start / end)) / 4), _MOST_BOW))
        bows.append(bow)
    return bows


def _coefficient(arrow: Arrow, crowding: Crowding) -> Label:
    """The arrow's label, beside its middle or as near to that as there is room."""
    size = COEFFICIENT.size
    points = np.append(along(np.array(arrow.pieces))[:, :-1], arrow.curve[-1])
    half = complex(_BOLD * text_width(arrow.link.label, size) / 2 + 1, size / 2 + 0.5)
    spots = (np.array([0.5, 0.35, 0.65, 0.2, 0.8]) * (len(points) - 1)).astype(int)
    normals = unit(points[spots + 1] - points[spots])[:, None] * np.array([1j, -1j])
    reach = abs(normals.real) * half.real + abs(normals.imag) * half.imag
    places = [points[spots, None] + normals * (reach + gap) for gap in (2, 6, 12)]
    return Label(arrow.link.label, crowding.take(np.ravel(places), half))


def diagram_of(scene: Scene) -> Diagram:
    halves = np.array([complex(*box.half_size) for box in scene.boxes])
    cycle = longest_cycle([(link.tail, link.head) for link in scene.links if link.in_core])
    edges = [(link.tail, link.head) for link in scene.links]
    centres = positions(halves, edges, cycle)
    tails, heads = np.array(edges).T
    bows = np.array(_bows(edges, centres.tolist(), cycle))
    arrows = list(map(Arrow, scene.links, Router(centres, halves).routes(tails, heads, bows)))
    lines = along(np.array([piece for arrow in arrows for piece in arrow.pieces]))
    crowding = Crowding(centres, halves)
    crowding.add_lines(lines)
    labels = [_coefficient(arrow, crowding) for arrow in arrows if arrow.link.label]
    drawn = np.append(corners(crowding.centres, crowding.halves), lines)
    return Diagram(scene, centres, arrows, labels, *extent(drawn))
