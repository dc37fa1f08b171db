"""Von Neumann's expansion problem: the largest α with a flow f ≥ 0, f ≠ 0, and T·f ≥ α·S·f.

Within a solver's tolerances a long conserving chain looks amplifying, so no LP value is believed.
LPs only propose: a flow counts for the ratios recomputed from it, species by species, and prices
count for the arcs that they bound when recomputed, arc by arc.

References
----------
J.-P. Crouzeix, J. A. Ferland and S. Schaible, J. Optim. Theory Appl. 47:35, 1985.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .components import Components, core_log_flow
from .deadline import Deadline
from .network import AMPLIFYING, Floats, Indices, Mask, Network, entry_owners
from .solvers import LinearSolver, Program
from .structure import Part

#: The first and the widest relative gap that is tried between a flow and the prices above it.
_GAP, _WIDEST_GAP = 1e-9, 1e3


@dataclass(frozen=True, eq=False)
class Flow:
    arcs: Indices
    log_flow: Floats
    alpha: float


@dataclass(frozen=True, eq=False)
class Expansion:
    """The best amplifying flow, if any, and the layers of prices that prove `ceiling` on all."""

    flow: Flow | None
    ceiling: float
    layers: tuple[tuple[Indices, Floats], ...]


def _margins(network: Network, alpha: float) -> sparse.csc_array:
    return network.T - alpha * network.S


def _game(margins: sparse.csc_array) -> Program:
    """Maximise t with margins·f ≥ t and mean(f) = 1."""
    rows, columns = margins.shape
    values = np.concatenate([margins.data, np.ones(columns), -np.ones(rows)])
    row_of = np.concatenate([margins.indices, np.full(columns, rows), np.arange(rows)])
    column_of = np.concatenate([entry_owners(margins), np.arange(columns), np.full(rows, columns)])
    return Program(
        objective=np.append(np.zeros(columns), 1),
        matrix=sparse.csc_array((values, (row_of, column_of)), shape=(rows + 1, columns + 1)),
        row_lower=np.append(np.zeros(rows), columns),
        row_upper=np.append(np.full(rows, np.inf), columns),
        lower=np.append(np.zeros(columns), -np.inf),
        upper=np.full(columns + 1, np.inf),
    )


def _ratio(network: Network, flow: Floats) -> float:
    return float(((network.T @ flow) / (network.S @ flow)).min())


def _valid_prices(network: Network, price: Floats, alpha: float) -> Floats:
    """Zero the proposed prices that make an arc gain more than α, until none does."""
    price = np.where(price > 1e-11 * price.max(), price, 0)
    while (gaining := price @ network.T > alpha * (price @ network.S)).any():
        price[network.produced(gaining)] = 0
    return price


class VonNeumann:
    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._games = LinearSolver(deadline)
        self._polishing = LinearSolver(deadline)
        self._pricing = LinearSolver(deadline)

    def solve(self, part: Part, known_ceiling: float) -> Expansion:
        """The best flow of a cyclic part. One that reaches `known_ceiling` needs no prices."""
        best: Flow | None = None
        alpha, gap, ceiling = 1.0, _GAP, 1.0
        layers = []
        trial: float | None = known_ceiling
        while len(part.arcs):
            self._deadline.remaining()
            if part.network.single_source:
                flow, top, log_price = self._by_perron(part)
                if flow.alpha > max(alpha, AMPLIFYING):
                    best = flow
                return Expansion(best, max(ceiling, top), (*layers, (part.species, log_price)))
            if trial is not None:
                found = self._search(part, alpha, trial)
                if found is not None and found.alpha > alpha * (1 + gap / 10):
                    best, alpha, gap = found, found.alpha, _GAP
                    if alpha >= known_ceiling * (1 - 4 * _GAP):
                        return Expansion(best, known_ceiling, ())
                elif trial < known_ceiling:
                    gap *= 10
            if gap > _WIDEST_GAP:
                return Expansion(best, known_ceiling, ())
            price = self._prices(part.network, alpha * (1 + gap))
            priced = price > 0
            trial = (
                None
                if priced.any()
                else min(alpha * (1 + 100 * gap), np.nextafter(known_ceiling, 0))
            )
            if priced.any():
                ceiling = max(ceiling, alpha * (1 + 2 * gap))
                layers.append((part.species[priced], np.log(price[priced])))
                part = part.cyclic(~part.network.consuming(priced))
        return Expansion(best, ceiling, tuple(layers))

    @staticmethod
    def _by_perron(part: Part) -> tuple[Flow, float, Floats]:
        components = Components(part.network)
        found = components.amplification()
        core_arc = components.cores(found)
        best = int(np.argmax(found.alpha))
        arcs = core_arc[(core_arc >= 0) & (components.label == components.label[best])]
        flow = Flow(part.arcs[arcs], core_log_flow(part.network, arcs), float(found.alpha[best]))
        return flow, float(found.ceiling.max()), found.log_price

    def _search(self, part: Part, floor: float, trial: float) -> Flow | None:
        """Newton's method on the value of the game, which is 0 at the best α."""
        network, best = part.network, None
        for _ in range(30):
            solved = self._games.solve(_game(_margins(network, trial)))
            if solved is None:
                break
            flow, value, price = solved[0][:-1], solved[0][-1], np.abs(solved[1][:-1])
            found = self._polish(part, flow)
            if found is not None and found.alpha > max(floor, AMPLIFYING):
                best, floor = found, found.alpha
            outlay = price @ (network.S @ flow)
            if value > -1e-9 or outlay <= 0:
                break
            trial += value / outlay
            if trial <= floor * (1 + 1e-4) or best is not None:
                break
        return best

    def _polish(self, part: Part, flow: Floats) -> Flow | None:
        """The best flow on the heaviest component of a proposed flow's support.

        Each LP is scaled by the last flow, so small flows come out as accurately as large ones.
        """
        best, used = None, flow > 1e-10 * flow.max()
        for _ in range(40):
            if best is None or not used.all():
                part, flow = self._heaviest(part, flow, used)
                if not len(flow):
                    break
            network = part.network
            alpha = _ratio(network, flow)
            if best is not None and alpha <= best.alpha * (1 + 1e-14) and used.all():
                break
            if best is None or alpha > best.alpha * (1 - 1e-13):
                best = Flow(part.arcs, np.log(flow), alpha)
            if len(flow) == 1:
                break
            margins = _margins(network, alpha)
            margins.data *= flow[entry_owners(margins)] / (network.S @ flow)[margins.indices]
            solved = self._polishing.solve(_game(margins))
            if solved is None:
                break
            factor = solved[0][:-1]
            flow, used = flow * factor / (flow * factor).max(), factor > 1e-10
        return best

    @staticmethod
    def _heaviest(part: Part, flow: Floats, used: Mask) -> tuple[Part, Floats]:
        cut = part.cyclic(used)
        if len(np.unique(cut.component)) > 1:
            weight = np.bincount(cut.component, flow[np.searchsorted(part.arcs, cut.arcs)])
            cut = cut.cyclic(cut.component == np.argmax(weight))
        return cut, flow[np.searchsorted(part.arcs, cut.arcs)]

    def _prices(self, network: Network, alpha: float) -> Floats:
        """Prices under which no arc gains more than α, on as many species as one LP finds."""
        size, arcs = network.n_species, network.n_arcs
        program = Program(
            objective=np.ones(size),
            matrix=_margins(network, alpha).T.tocsc(),
            row_lower=np.full(arcs, -np.inf),
            row_upper=np.zeros(arcs),
            lower=np.zeros(size),
            upper=np.full(size, 1e3),
        )
        solved = self._pricing.solve(program)
        if solved is None:
            return np.zeros(size)
        return _valid_prices(network, solved[0], alpha * (1 + _GAP))
