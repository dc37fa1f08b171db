"""A scene with a place for everything in it. Lengths are in points, and y runs upward."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .crowding import Crowding
from .geometry import Points, along, corners, extent, unit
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


def _arrows(links: list[Link], centres: Points, halves: Points, cycle: list[int]) -> list[Arrow]:
    router, arrows = Router(centres, halves), []
    edges = {(link.tail, link.head) for link in links}
    on_circle = set(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    for link in links:
        start, end = centres[link.tail], centres[link.head]
        bow = _PARTING / abs(end - start) * ((link.head, link.tail) in edges)
        if (link.tail, link.head) in on_circle and len(cycle) > 2:
            bow = max(bow, min(math.tan(abs(cmath.phase(start / end)) / 4), _MOST_BOW))
        arrows.append(Arrow(link, router.route(link.tail, link.head, bow)))
    return arrows


def _coefficient(arrow: Arrow, crowding: Crowding) -> Label:
    """Beside the arrow's middle, or as near to that as there is room."""
    size, points = COEFFICIENT.size, along(arrow.curve)
    half = complex(_BOLD * text_width(arrow.link.label, size) / 2 + 1, size / 2 + 0.5)
    spots = (np.array([0.5, 0.35, 0.65, 0.2, 0.8]) * (len(points) - 1)).astype(int)
    normals = unit(points[spots + 1] - points[spots])[:, None] * np.array([1j, -1j])
    reach = abs(normals.real) * half.real + abs(normals.imag) * half.imag
    places = [points[spots, None] + normals * (reach + gap) for gap in (2, 6, 12)]
    return Label(arrow.link.label, crowding.take(np.ravel(places), half))


def diagram_of(scene: Scene) -> Diagram:
    halves = np.array([complex(*box.half_size) for box in scene.boxes])
    cycle = longest_cycle([(link.tail, link.head) for link in scene.links if link.in_core])
    centres = positions(halves, [(link.tail, link.head) for link in scene.links], cycle)
    arrows, crowding = _arrows(scene.links, centres, halves, cycle), Crowding(centres, halves)
    lines = [along(arrow.curve) for arrow in arrows]
    for line in lines:
        crowding.add_line(line)
    labels = [_coefficient(arrow, crowding) for arrow in arrows if arrow.link.label]
    drawn = np.concatenate([corners(crowding.centres, crowding.halves).ravel(), *lines])
    return Diagram(scene, centres, arrows, labels, *extent(drawn))
