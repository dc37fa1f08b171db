"""Von Neumann's expansion problem: the largest α with a flow f ≥ 0, f ≠ 0, and T·f ≥ α·S·f.

Within a solver's tolerances a long conserving chain looks amplifying, so no LP value is believed.
LPs only propose: a flow counts for the ratios recomputed from it, species by species, and prices
count for the arcs that they bound when recomputed, arc by arc.

References
----------
J.-P. Crouzeix, J. A. Ferland and S. Schaible, J. Optim. Theory Appl. 47:35, 1985.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..networks.network import AMPLIFYING, Floats, Indices, Network, entry_owners, max_per_group
from ..networks.structure import Part
from ..perron.components import Components, core_log_flow
from ..solving.deadline import Deadline
from ..solving.linear import LinearSolver
from ..solving.program import Program

#: The first and the widest relative gap that is tried between a flow and the prices above it.
_GAP, _WIDEST_GAP = 1e-9, 1e-3
#: With this many arcs or fewer, a flow is as cheap to find as prices.
_SMALL = 100
#: A flow below this share of the largest is on its way to zero.
_NEGLIGIBLE = 1e-12
#: Trial values of α − 1 for a first flow start a little below the ceiling, or below the largest α
#: that real cores reach, and are halved down to the last of these.
_TRIAL_SHARE, _LARGEST_TRIAL, _SMALLEST_EXCESS = 0.8, 3, 0.005
#: Equalising converges superlinearly, and ends when a step gains no more than rounding.
_MOST_EQUALISING_STEPS, _NO_GAIN = 30, 1e-14
#: An arc that one LP leaves out keeps this share of its scale, so that the next can take it back.
_KEPT_SCALE = 1e-2
#: A galloping trial asks for this many times the last gain.
_GALLOP = 10
#: Prices are capped to bound their LP. Those below each of the noise levels are tried as 0.
_LARGEST_PRICE, _PRICE_NOISE = 1e3, (1e-11, 1e-8, 1e-5, 1e-2)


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


@dataclass
class _Strides:
    """The next α to try. With huge coefficients, an LP's flow may barely pass the last one.

    Trials just above the best α would then creep for ever. So once the gains stop shrinking, the
    trials gallop, and they bisect when they have overshot.
    """

    out_of_reach: float
    last_gain: float = np.inf
    creeping: bool = False

    def record(self, gain: float) -> None:
        self.creeping |= gain > self.last_gain / 2
        self.last_gain = gain

    def trial(self, alpha: float) -> float:
        if not self.creeping:
            return alpha
        return min(alpha + _GALLOP * self.last_gain, (alpha + self.out_of_reach) / 2)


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


def _ratios(network: Network, flow: Floats) -> Floats:
    used = network.S @ flow
    return np.divide(network.T @ flow, used, out=np.full(len(used), np.inf), where=used > 0)


def _alpha(network: Network, flow: Floats) -> float:
    return float(_ratios(network, flow).min())


def _without_noise(flow: Floats) -> Floats:
    flow = flow / flow.max()
    return np.where(flow > _NEGLIGIBLE, flow, 0)


def _promising_components(part: Part, flow: Floats) -> Iterator[tuple[Part, Floats]]:
    """Of the strong components that carry flow, the most amplified and the heaviest."""
    cut = part.cyclic(flow > 0)
    flow, network = flow[np.searchsorted(part.arcs, cut.arcs)], cut.network
    labels, component = np.unique(cut.component, return_inverse=True)
    if len(labels) == 1:
        yield cut, flow
    elif len(labels):
        ratios = _ratios(network, flow)[network.S.indices]
        least = -max_per_group(component[network.source_arcs], -ratios, len(labels))
        for index in dict.fromkeys([np.argmax(least), np.argmax(np.bincount(component, flow))]):
            yield cut.cyclic(component == index), flow[component == index]


def _valid_prices(network: Network, price: Floats, alpha: float) -> Floats:
    """Zero the proposed prices that make an arc gain more than α, until none does."""
    while (gaining := price @ network.T > alpha * (price @ network.S)).any():
        price[network.produced(gaining)] = 0
    return price


def _cleaned_prices(network: Network, proposed: Floats | None, alpha: float) -> Floats:
    """The most prices that are valid, once noise of one size or another is removed."""
    best = np.zeros(network.n_species)
    if proposed is not None:
        for noise in _PRICE_NOISE:
            valid = _valid_prices(network, np.where(proposed > noise, proposed, 0), alpha)
            best = max(best, valid, key=np.count_nonzero)
            if np.count_nonzero(valid) == np.count_nonzero(proposed > noise):
                break
    return best


class VonNeumann:
    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._games = LinearSolver(deadline, primal=True)
        self._pricing = LinearSolver(deadline)

    def solve(self, part: Part, known_ceiling: float) -> Expansion:
        """The best flow of a cyclic part. One that reaches `known_ceiling` needs no prices.

        At the best α so far, either prices rule out some arcs, or a better flow exists.
        """
        best: Flow | None = None
        gap, ceiling, strides = _GAP, 1.0, _Strides(known_ceiling)
        layers: list[tuple[Indices, Floats]] = []
        proposed, tried_newton = None, False
        while len(part.arcs):
            self._deadline.remaining()
            alpha = 1.0 if best is None else best.alpha
            if alpha >= known_ceiling * (1 - 4 * _GAP) or gap > _WIDEST_GAP:
                return Expansion(best, known_ceiling, ())
            if part.network.single_source:
                flow, top, log_price = self._by_perron(part)
                best = flow if flow.alpha > max(alpha, AMPLIFYING) else best
                return Expansion(best, max(ceiling, top), (*layers, (part.species, log_price)))
            price = _cleaned_prices(part.network, proposed, alpha * (1 + 2 * gap))
            if not price.any():
                price = self._prices(part.network, alpha, gap)
            proposed = None
            if (priced := price > 0).any():
                ceiling = max(ceiling, alpha * (1 + 2 * gap))
                layers.append((part.species[priced], np.log(price[priced])))
                part = part.cyclic(~part.network.consuming(priced))
            elif self._pricing.fills and not tried_newton:
                better, proposed = self._by_newton(part, alpha)
                tried_newton = True
                best = better if better and better.alpha > max(alpha, AMPLIFYING) else best
            elif best is None and gap == _GAP and (best := self._first_flow(part, known_ceiling)):
                continue
            elif better := self._better_flow(part, alpha, gap, strides):
                best, gap = better, _GAP
            else:
                gap *= 3
        return Expansion(best, ceiling, tuple(layers))

    def _by_newton(self, part: Part, alpha: float) -> tuple[Flow | None, Floats | None]:
        """Find α* as the last root of the game's value, by Newton's method, where LPs are dear.

        A few LPs then propose both the flow and the prices.
        """
        network = part.network
        self._games.fills = True
        for _ in range(_MOST_EQUALISING_STEPS):
            solved = self._games.solve(_game(network.margins(alpha)))
            if solved is None:
                return None, None
            flow, price = solved[:-1], np.abs(self._games.row_duals()[:-1])
            used = price @ network.S @ flow
            if not used > _NEGLIGIBLE or abs(step := solved[-1] / used) < _NO_GAIN:
                break
            alpha += step
        return self._polish(part, _without_noise(flow)), price * _LARGEST_PRICE / price.max()

    def _better_flow(self, part: Part, alpha: float, gap: float, strides: _Strides) -> Flow | None:
        bold, cautious = strides.trial(alpha), alpha * (1 + 100 * gap)
        flow = self._flow_above(part, alpha, bold) if bold > cautious else None
        if bold > cautious and not (flow and flow.alpha >= bold * (1 - _GAP)):
            strides.out_of_reach = bold
        flow = (
            flow
            or self._flow_above(part, alpha, cautious)
            or self._flow_above(part, alpha, alpha * (1 + gap / 2))
        )
        if flow:
            strides.record(flow.alpha - alpha)
        return flow

    def _first_flow(self, part: Part, ceiling: float) -> Flow | None:
        """Lower a trial α until prices no longer rule out everything, and search what is left.

        Prices come far cheaper than flows, and near the best α they leave few arcs.
        """
        excess = _TRIAL_SHARE * (min(ceiling, _LARGEST_TRIAL) - 1)
        while excess > _SMALLEST_EXCESS:
            rest = part
            while len(rest.arcs) > _SMALL:
                priced = self._prices(rest.network, 1 + excess, _GAP) > 0
                if not priced.any():
                    break
                rest = rest.cyclic(~rest.network.consuming(priced))
            if len(rest.arcs) and (flow := self._flow_above(rest, 1.0, 1 + excess)):
                return flow
            excess /= 2
        return None

    @staticmethod
    def _by_perron(part: Part) -> tuple[Flow, float, Floats]:
        components = Components(part.network)
        found = components.amplification()
        core_arc = components.cores(found)
        best = int(np.argmax(found.alpha))
        arcs = core_arc[(core_arc >= 0) & (components.label == components.label[best])]
        flow = Flow(part.arcs[arcs], core_log_flow(part.network, arcs), float(found.alpha[best]))
        return flow, float(found.ceiling.max()), found.log_price

    def _flow_above(self, part: Part, floor: float, trial: float) -> Flow | None:
        """A flow that beats `floor`, sought among those that reach a trial α.

        The best margin gains the most. But it makes a surplus of every species that it can, which
        may bury the core; a flow with no margin has only the arcs that it needs.
        """
        program = _game(part.network.margins(trial))
        zeros = np.zeros(len(program.lower))
        no_margin = replace(program, lower=zeros, objective=-program.objective)
        for attempt in (program, no_margin):
            solved = self._games.solve(attempt)
            flow = None if solved is None else self._polish(part, _without_noise(solved[:-1]))
            if flow and flow.alpha > max(floor * (1 + _GAP / 10), AMPLIFYING):
                return flow
        return None

    def _polish(self, part: Part, flow: Floats) -> Flow | None:
        """The best flow found in the strong components of a proposed flow's support."""
        found = []
        for cut, start in _promising_components(part, flow):
            improved = self._equalise(cut.network, start)
            if improved.all():
                found.append(Flow(cut.arcs, np.log(improved), _alpha(cut.network, improved)))
            elif smaller := self._polish(cut, improved):
                found.append(smaller)
        return max(found, key=lambda flow: flow.alpha, default=None)

    def _equalise(self, network: Network, flow: Floats) -> Floats:
        """Raise a flow's α by Crouzeix, Ferland and Schaible's iteration.

        Each LP is scaled by the last flows, so small flows come out as accurately as large ones.
        """
        alpha, scale = _alpha(network, flow), flow
        for _ in range(_MOST_EQUALISING_STEPS if len(flow) > 1 else 0):
            margins = network.margins(alpha)
            margins.data *= scale[entry_owners(margins)] / (network.S @ scale)[margins.indices]
            solved = self._games.solve(_game(margins))
            if solved is None:
                break
            proposed = _without_noise(scale * solved[:-1])
            if (reached := _alpha(network, proposed)) >= alpha * (1 - _NO_GAIN):
                flow = proposed
            if reached <= alpha * (1 + _NO_GAIN):
                break
            alpha, scale = reached, np.maximum(proposed, _KEPT_SCALE * scale / scale.max())
        return flow

    def _prices(self, network: Network, alpha: float, gap: float) -> Floats:
        """Prices under which no arc gains more than α(1 + 2·gap), on as many species as possible.

        An LP spends any slack on tiny, noisy prices. So it first gets none.
        """
        size, arcs = network.n_species, network.n_arcs
        for slack in (0, gap):
            program = Program(
                objective=np.ones(size),
                matrix=network.margins(alpha * (1 + slack)).T.tocsc(),
                row_lower=np.full(arcs, -np.inf),
                row_upper=np.zeros(arcs),
                lower=np.zeros(size),
                upper=np.full(size, _LARGEST_PRICE),
            )
            solved = self._pricing.solve(program)
            if (price := _cleaned_prices(network, solved, alpha * (1 + 2 * gap))).any():
                break
        return price
