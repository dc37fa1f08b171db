"""A scene with a place for everything in it. Lengths are in points, and y runs upward."""

from typing import NamedTuple

import numpy as np

from ..._algorithms.networks.network import Floats
from ..._findings.finding import Finding
from .layout import exit_share, longest_cycle, positions
from .scene import Link, Scene

HEAD_LENGTH, HEAD_WIDTH = 6.0, 4.6


class Arrow(NamedTuple):
    link: Link
    #: Quadratic Bézier curves end to end: a point, a control point, a point, and so on.
    curve: Floats
    #: The middle of the link's label.
    label_at: Floats


class Diagram(NamedTuple):
    scene: Scene
    centres: Floats
    halves: Floats
    arrows: list[Arrow]
    #: The corners of all that is drawn.
    low: Floats
    high: Floats


def diagram_of(found: Finding) -> Diagram:
    scene = Scene(found)
    half = np.array([box.half_size for box in scene.boxes])
    edges = [(link.tail, link.head) for link in scene.links]
    at = positions(half, edges, longest_cycle([link[:2] for link in scene.links if link.in_core]))
    arrows = []
    for link in scene.links:
        direction = at[link.head] - at[link.tail]
        normal = np.array([-direction[1], direction[0]]) / np.hypot(*direction)
        # An arrow and its opposite run side by side.
        shift = normal * 4 * ((link.head, link.tail) in edges)
        start = at[link.tail] + direction * exit_share(direction, half[link.tail] + 1) + shift
        end = at[link.head] - direction * exit_share(direction, half[link.head] + 1.5) + shift
        arrows.append(Arrow(link, np.linspace(start, end, 3), (start + end) / 2 + normal * 7))
    return Diagram(scene, at, half, arrows, (at - half).min(axis=0), (at + half).max(axis=0))
