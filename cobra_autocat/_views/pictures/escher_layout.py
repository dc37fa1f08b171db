"""The nodes, segments and labels of an Escher map, each in its place. There y runs downward."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ..._algorithms.networks.network import Indices
from ..._findings.finding import Finding
from ..._hypergraph.setting import Equation
from .geometry import AROUND, Crowding, Points, corners, extent, unit
from .layout import longest_cycle, positions
from .lettering import text_width

#: Lengths are in Escher's pixels, of which so many make a point of the layout.
_SCALE = 4.0
#: The radii of nodes, with room for arrowheads, and the distance between a reaction's markers.
_PRIMARY, _SECONDARY, _MARKERS = 24.0, 14.0, 20.0
#: Font sizes. Escher's labels are bold, and with data a reaction's is followed by its flux.
_REACTION_FONT, _SPECIES_FONT, _BOLD = 30.0, 20.0, 1.08
#: Round a label. It is half the width of a line with a large flux.
_PADDING = 9.0
_ROOM_FOR_FLUX = " -0.000"
#: Where a label may stand from its node, the best first.
_SIDES = np.exp(1j * np.pi / 8 * np.array([0, 8, -4, 4, -2, 2, -6, 6, -1, 1, -7, 7, -3, 3, -5, 5]))
#: Where a product that is food may stand from a reaction that runs to the right, the best first.
_FAN = np.array(
    [
        reach * np.exp(1j * side * np.radians(angle))
        for reach in (120, 160, 210, 260)
        for angle in (55, 90, 30, 115)
        for side in (-1, 1)
    ]
)


class _Reaction(NamedTuple):
    equation: Equation
    reversible: bool
    #: As the model writes them, whichever way the subnetwork runs it.
    coefficients: Mapping[str, float]


def _reactions(found: Finding, arcs: Indices) -> dict[str, _Reaction]:
    reactions: dict[str, _Reaction] = {}
    equations = list(map(found.graph.equation, arcs.tolist()))
    # A rate law may run a reaction backward whatever its bounds.
    reversible = found.graph.setting.index.inventory.reversible | {
        equation.reaction for equation in equations if equation.backward
    }
    for equation in equations:
        sign = -1 if equation.backward else 1
        written = {species: sign * float(n) for species, n in sorted(equation.net.items())}
        name = equation.reaction
        reactions.setdefault(name, _Reaction(equation, name in reversible, written))
    return reactions


def xy(point: complex, prefix: str = "") -> dict[str, float]:
    return {f"{prefix}x": round(float(point.real), 1), f"{prefix}y": round(float(point.imag), 1)}


def label_half(text: str, size: float) -> complex:
    return complex(_BOLD * text_width(text, size) / 2 + _PADDING, size / 2 + _PADDING)


def _genes(rule: str) -> list[dict[str, str]]:
    words = dict.fromkeys(re.findall(r"[^\s()]+", rule))
    return [{"bigg_id": word, "name": word} for word in words if word not in ("and", "or")]


def _places(
    found: Finding, reactions: dict[str, _Reaction], species: list[str]
) -> tuple[Points, Points]:
    """The places of the reactions, and those of the primary species."""
    rows = {name: row for row, name in enumerate(reactions)}
    columns = {name: column for column, name in enumerate(species, len(rows))}
    edges = [(rows[r], columns[s]) for r in rows for s in reactions[r].coefficients if s in columns]
    own = columns.keys() & found.species_ids
    in_core = {
        _along_flux(rows[equation.reaction], columns[name], amount)
        for equation in map(found.graph.equation, found.core_arcs.tolist())
        for name, amount in equation.net.items()
        if name in own
    }
    cycle = longest_cycle(sorted(in_core))
    foods = [len(reaction.coefficients.keys() - columns) for reaction in reactions.values()]
    radii = [*(55 + 22 * min(number, 4) for number in foods), *[1.5 * _PRIMARY] * len(species)]
    at = _SCALE * positions(np.array(radii) * AROUND / _SCALE, edges, cycle).conj()
    return at[: len(rows)], at[len(rows) :]


class MapBody:
    """A map's nodes and reactions: lines first, then food and labels where they cover least."""

    def __init__(self, found: Finding, arcs: Indices) -> None:
        self._compounds, reactions = found.graph.setting.compounds, _reactions(found, arcs)
        food = {item.id for item in found.graph.setting.food if not item.is_internal}
        species = sorted({s for own in reactions.values() for s in own.coefficients} - food)
        middles, at = _places(found, reactions, species)
        self._crowding = Crowding(at, np.full(len(at), _PRIMARY * AROUND))
        self._numbers = map(str, count(1))
        self._at: dict[str, complex] = {}
        self.nodes: dict[str, dict[str, Any]] = {}
        self.reactions: dict[str, dict[str, Any]] = {}
        self._primary = {s: self._species(s, p, True) for s, p in zip(species, at, strict=True)}
        drawn = [self._reaction(*pair) for pair in zip(reactions.values(), middles, strict=True)]
        for entry, markers in drawn:
            self._add_food(entry, markers)
        for node in self._primary.values():
            label = self._label(self.nodes[node]["bigg_id"], _SPECIES_FONT, node, _PRIMARY)
            self.nodes[node] |= label
        for entry, markers in drawn:
            text = entry["bigg_id"] + _ROOM_FOR_FLUX
            entry |= self._label(text, _REACTION_FONT, markers[0], _MARKERS)

    @property
    def extent(self) -> tuple[complex, complex]:
        return extent(corners(self._crowding.centres, self._crowding.halves))

    def _node(self, kind: str, place: complex, **fields: Any) -> str:
        node = next(self._numbers)
        self._at[node], self.nodes[node] = place, {"node_type": kind, **xy(place), **fields}
        return node

    def _species(self, species: str, place: complex, primary: bool) -> str:
        name = self._compounds[species].name if species in self._compounds else ""
        return self._node("metabolite", place, bigg_id=species, name=name, node_is_primary=primary)

    def _label(self, text: str, size: float, node: str, radius: float) -> dict[str, float]:
        """Place a label beside a node, and give the start of its baseline, as Escher wants."""
        half = label_half(text, size)
        beside = _SIDES.real * (half.real + radius) + 1j * _SIDES.imag * (half.imag + radius)
        # On a rectangle round the node, since on an ellipse a long label would cover it.
        beside /= np.maximum(abs(_SIDES.real), abs(_SIDES.imag)) * 0.99
        places = self._at[node] + beside + np.array([0, 20, 45, 80])[:, None] * _SIDES
        middle = self._crowding.take(places.ravel(), half)
        return xy(middle - half.real + _PADDING + 0.35j * size, "label_")

    def _curve(self, markers: dict[int, str], side: int, place: complex) -> Points:
        """A cubic Bézier that leaves the marker along the reaction's axis."""
        marker = self._at[markers[side]]
        axis, reach = unit(marker - self._at[markers[0]]), place - marker
        bend = marker + axis * min(0.35 * abs(reach), 70)
        return np.array([marker, bend, (bend + place) / 2, place])

    def _join(self, entry: dict[str, Any], markers: dict[int, str], side: int, node: str) -> None:
        """Join a species to its reaction's marker with a curve."""
        curve, t = self._curve(markers, side, self._at[node]), np.linspace(0, 1, 9)[:, None]
        weights = np.array([1, 3, 3, 1]) * t ** np.arange(4) * (1 - t) ** np.arange(4)[::-1]
        self._crowding.add_lines(weights @ curve)
        bends = _along_flux(curve[1], curve[2], side)
        self._segment(entry, _along_flux(markers[side], node, side), bends)

    def _segment(self, entry: dict[str, Any], ends: tuple[str, str], bends: Any = None) -> None:
        b1, b2 = (None, None) if bends is None else map(xy, bends)
        segment = {"from_node_id": ends[0], "to_node_id": ends[1], "b1": b1, "b2": b2}
        entry["segments"][next(self._numbers)] = segment

    def _reaction(
        self, reaction: _Reaction, middle: complex
    ) -> tuple[dict[str, Any], dict[int, str]]:
        """Its entry, and its markers: the reactants' at -1, the middle at 0, the products' at 1."""
        equation, reversible, coefficients = reaction
        rule = str(equation.genes)
        entry = self.reactions[next(self._numbers)] = {
            "name": str(equation.name or ""),
            "bigg_id": equation.reaction,
            # Without it Escher gives the reactants no arrowheads for a negative flux to fill.
            "reversibility": reversible,
            "gene_reaction_rule": rule,
            "genes": _genes(rule),
            "metabolites": [{"bigg_id": s, "coefficient": n} for s, n in coefficients.items()],
            "segments": {},
        }
        sides = {self._primary[s]: _side(n) for s, n in coefficients.items() if s in self._primary}
        axis = unit(sum(side * unit(self._at[node] - middle) for node, side in sides.items()))
        markers = {0: self._node("midmarker", middle)}
        self._crowding.add_box(middle, _MARKERS * AROUND)
        for side in sorted(set(map(_side, coefficients.values()))):
            markers[side] = self._node("multimarker", middle + side * _MARKERS * axis)
            self._segment(entry, _along_flux(markers[0], markers[side], side))
        for node, side in sides.items():
            self._join(entry, markers, side, node)
        return entry, markers

    def _add_food(self, entry: dict[str, Any], markers: dict[int, str]) -> None:
        """Give a reaction its own nodes for food, so that no line crosses the map for ATP."""
        middle, crowding = self._at[markers[0]], self._crowding
        for item in entry["metabolites"]:
            species, side = item["bigg_id"], _side(item["coefficient"])
            if species in self._primary:
                continue
            fan = _FAN if side > 0 else _FAN.conj()
            places = middle + unit(self._at[markers[side]] - middle) * fan
            half = label_half(species, _SPECIES_FONT)
            labels = places + np.sign((places - middle).real) * (half.real + _SECONDARY + 1)
            covered = 2 * crowding.at(places, 1.8 * _SECONDARY * AROUND) + crowding.at(labels, half)
            for share in (0.6, 0.8):
                covered += crowding.at(middle + share * (places - middle), _PADDING * AROUND)
            best = int(np.argmin(covered))
            node = self._species(species, places[best], False)
            crowding.add_box(places[best], _SECONDARY * AROUND)
            self._join(entry, markers, side, node)
            self.nodes[node] |= self._label(species, _SPECIES_FONT, node, _SECONDARY)


def _along_flux(inner: Any, outer: Any, side: float) -> tuple[Any, Any]:
    """Two points in order from reactants to products, which is how Escher animates a flux."""
    return (inner, outer) if side > 0 else (outer, inner)


def _side(coefficient: float) -> int:
    return 1 if coefficient > 0 else -1
