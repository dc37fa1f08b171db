"""From a core to a whole cycle, which pays for all that it uses.

1. A species is *dependent* if the network cannot make a surplus of it from food, once every arc
   that consumes one of the core's species is closed.
2. A reactant that is not dependent is a *feed*.
3. The least flux is added, on arcs that consume a dependent species, under which no dependent
   species is lost and each of the core's is gained. If there is none, the core gains nothing.

A species of the core that the network can never make, such as an enzyme's complex, need only stay
level. The core's other species must then be impossible to make without consuming them.

In neither LP may a cofactor's skeleton be spent, though cofactors are food. And the core's
compounds must be gained over all compartments together, or every antiporter would be a cycle.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..._base.errors import SolverError
from ..networks.network import Floats, Indices, Mask, Network, mask_of
from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.linear import LinearSolver
from ..solving.program import Program

#: Each of the core's arcs carries this much for a gain of 1, so that the added arcs serve its
#: turnover, and are not a short cut to the gain.
_CORE_FLUX = 1000.0
#: What a core's own arc costs beside an added one. It only keeps the flows finite and unique.
_CORE_COST = 1e-3
#: A smaller flow is the solver's noise.
_NO_FLOW = 1e-9


class Balances(NamedTuple):
    """What a network's directions change: its arcs, and after those its inflows."""

    #: The net change of each species, and then of each cofactor's skeleton.
    change: sparse.csc_array
    #: The net change of each compound in all compartments, food included, and each species' row.
    totals: sparse.csc_array
    compound: Indices
    #: Each arc's opposite, or -1.
    opposite: Indices


class Surplus(NamedTuple):
    """The species that can be made in surplus, and flows that make them all at once."""

    species: Mask
    #: The directions that carry flow.
    directions: Indices
    flows: Floats


class WholeCycle(NamedTuple):
    #: The core that it completes, as entries of S.
    steps: tuple[int, ...]
    #: The core's arcs, then the added ones.
    arcs: Indices
    flows: Floats
    #: What it consumes and pays for: the core's species, then the dependent ones.
    species: Indices
    #: The core's species that are gained.
    gained: Indices
    feeds: Indices
    #: How the feeds are made without the core.
    supply: Surplus


class SurplusFinder:
    """Finds what can be made in surplus, by one LP for all species.

    `change` has the net change of each row in each direction, and no row may be lost. The LP
    maximises Σ t with change · v ≥ t and 0 ≤ t ≤ 1. As v can be scaled up, each t is 0 or 1.
    """

    def __init__(self, change: sparse.csc_array, deadline: Deadline) -> None:
        self._rows, self._count = change.shape
        self._made = np.unique(change.indices[change.data > 0])
        surplus = sparse.eye_array(self._rows, format="csc")[:, self._made]
        self._objective = np.append(np.zeros(self._count), np.ones(len(self._made)))
        self._upper = np.where(self._objective > 0, 1.0, np.inf)
        matrix = sparse.hstack([change, -surplus], format="csc")
        rows = np.zeros(self._rows), np.full(self._rows, np.inf)
        program = Program(self._objective, matrix, *rows, 0 * self._objective, self._upper)
        self._held = HeldProgram(program, deadline)

    def without(self, closed: Indices) -> Surplus:
        """The surplus that is possible with these directions closed."""
        upper = self._upper.copy()
        upper[closed] = 0
        x = np.zeros(len(upper))
        if len(self._made):
            self._held.bound_columns(x, upper)
            if not np.isfinite(self._held.maximise(self._objective)):
                raise SolverError("HiGHS cannot tell what the network makes.")
            x = self._held.solution()
        flows, surplus = x[: self._count], x[self._count :]
        used = np.flatnonzero(flows > _NO_FLOW)
        return Surplus(mask_of(self._made[surplus > 0.5], self._rows), used, flows[used])


class Completer:
    """Completes the cores of one network, with the directions that are `in_play`."""

    def __init__(
        self, network: Network, balances: Balances, in_play: Mask, deadline: Deadline
    ) -> None:
        self._network, self._opposite = network, balances.opposite
        self._columns, height = np.flatnonzero(in_play), balances.change.shape[0]
        self._matrix = sparse.vstack([balances.change, balances.totals], "csc")[:, self._columns]
        self._skeletons = np.arange(network.n_species, height)
        self._total = height + balances.compound
        self._sources = network.S[:, self._columns[self._columns < network.n_arcs]].T
        self._finder = SurplusFinder(balances.change[:, self._columns], deadline)
        self._solver = LinearSolver(deadline)
        self._known: dict[bytes, Surplus] = {}

    def _consumers(self, species: Indices) -> Indices:
        """The columns in play that have one of these species as a source."""
        return np.flatnonzero(self._sources @ mask_of(species, self._network.n_species))

    def _surplus_without(self, species: Indices) -> Surplus:
        closed = self._consumers(species)
        if (key := closed.tobytes()) not in self._known:
            found = self._finder.without(closed)
            self._known[key] = found._replace(directions=self._columns[found.directions])
        return self._known[key]

    @cached_property
    def can_be_made(self) -> Mask:
        """The species of which the whole network can make a surplus."""
        return self._surplus_without(np.zeros(0, np.intp)).species[: self._network.n_species]

    def _least_flows(
        self, core: Indices, gained: Indices, dependent: Indices
    ) -> tuple[Indices, Floats]:
        """The arcs and the flows of the completion; no arcs if there is none."""
        columns = self._consumers(dependent)
        is_core = mask_of(core, self._network.n_arcs)
        is_opposed = np.isin(self._opposite, core) & ~is_core
        columns = columns[~is_opposed[self._columns[columns]]]
        arcs = self._columns[columns]
        totals, in_core = np.unique(self._total[gained]), is_core[arcs]
        rows = np.concatenate([dependent, self._skeletons, totals])
        program = Program(
            objective=np.where(in_core, -_CORE_COST, -1.0),
            matrix=self._matrix[:, columns][rows],
            row_lower=np.isin(rows, np.append(gained, totals)).astype(float),
            row_upper=np.full(len(rows), np.inf),
            lower=np.where(in_core, _CORE_FLUX, 0.0),
            upper=np.full(len(arcs), np.inf),
        )
        if (flows := self._solver.solve(program)) is not None:
            return arcs[flows > _NO_FLOW], flows[flows > _NO_FLOW]
        if not self._solver.is_infeasible:
            raise SolverError("HiGHS cannot tell whether the core can be completed.")
        return arcs[:0], np.zeros(0)

    def complete(self, steps: Sequence[int]) -> WholeCycle | None:
        """The whole cycle of a core, or None if it gains nothing. May raise SolverError."""
        network = self._network
        core, own = network.source_arcs[list(steps)], network.S.indices[list(steps)]
        gained = own[self.can_be_made[own]]
        has_carrier = len(gained) < len(own)
        if not len(gained) or (has_carrier and self._surplus_without(gained).species[gained].any()):
            return None
        supply = self._surplus_without(own)
        is_dependent = ~supply.species[: network.n_species]
        is_dependent[own] = True
        arcs, flows = self._least_flows(core, gained, np.flatnonzero(is_dependent))
        if not len(arcs):
            return None
        ordered = np.append(core, np.setdiff1d(arcs, core))
        reactants = np.setdiff1d(network.S[:, arcs].indices, own)
        return WholeCycle(
            tuple(steps),
            ordered,
            flows[np.searchsorted(arcs, ordered)],
            np.append(own, reactants[is_dependent[reactants]]),
            gained,
            reactants[~is_dependent[reactants]],
            supply,
        )


def minimal_cycles(cycles: Iterable[WholeCycle]) -> list[WholeCycle]:
    """Those that contain no other. Of cycles with the same arcs, that with the fewest feeds."""
    kept: dict[int, WholeCycle] = {}
    for cycle in sorted(cycles, key=lambda cycle: (len(cycle.arcs), len(cycle.feeds))):
        bits = sum(1 << arc for arc in cycle.arcs.tolist())
        if not any(other & bits == other for other in kept):
            kept[bits] = cycle
    return list(kept.values())
