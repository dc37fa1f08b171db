"""A model's Gibbs energies and concentration ranges, as a network's arcs meet them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .._algorithms.energy.driving_force import Steps
from .._chemistry.changes import Side

#: In kJ/(mol K), K and M.
GAS_CONSTANT, ROOM_TEMPERATURE, DEFAULT_RANGE = 8.314462618e-3, 298.15, (1e-6, 1e-2)
#: Where energies come from.
GIVEN, ESTIMATED, ANNOTATED = "given", "equilibrator", "annotations"


class Way(NamedTuple):
    """One direction of a reaction."""

    reaction: str
    backward: bool
    net: Side


@dataclass(frozen=True, eq=False)
class Energies:
    #: ΔrG'° in kJ/mol, by reaction as it is written.
    standard: Mapping[str, float]
    #: Those reactions, without water and protons.
    changes: Mapping[str, Side]
    #: In M, where they are not the default.
    ranges: Mapping[str, tuple[float, float]]
    temperature: float
    #: The main source, and all sources in words.
    kind: str
    source: str

    def _multiple(self, way: Way) -> float:
        """The arc as a multiple of its reaction. One with a law keeps its file's coefficients."""
        for species, amount in self.changes.get(way.reaction, {}).items():
            if species in way.net:
                return way.net[species] / amount
        return -1.0 if way.backward else 1.0

    def steps(self, ways: Sequence[Way]) -> Steps:
        multiples = np.array([self._multiple(way) for way in ways])
        changes = [self.changes.get(way.reaction, {}) for way in ways]
        species: dict[str, int] = {}
        columns = [species.setdefault(name, len(species)) for each in changes for name in each]
        ends = np.cumsum([0, *map(len, changes)])
        amounts = np.array([n for each in changes for n in each.values()], dtype=float)
        amounts *= np.repeat(multiples, np.diff(ends))
        entries = amounts, np.array(columns, dtype=np.intp), ends
        ranges = np.reshape([self.ranges.get(name, DEFAULT_RANGE) for name in species], (-1, 2))
        return Steps(
            multiples * [self.standard.get(way.reaction, np.nan) for way in ways] + 0.0,
            sparse.csr_array(entries, shape=(len(ways), len(species))),
            *(GAS_CONSTANT * self.temperature * np.log(ranges)).T,
        )
