"""The record behind Cores. It holds only the steps; figures are worked out when asked for."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .._algorithms.cores.catalogue import TIME
from .._algorithms.cores.figures import alphas, core_growth_rates, in_reading_order, total_gains
from .._algorithms.energy.driving_force import Forces
from .._algorithms.growth.rates import component_rates
from .._algorithms.networks.network import Floats, Indices, Network, in_a_row, incidence, mask_of
from .._chemistry.balance import BALANCED, UNBALANCED, UNKNOWN
from .._hypergraph.drains import with_food
from .._hypergraph.graph import Graph
from .caveats import (
    UPHILL,
    Caveat,
    assumed_concentrations,
    setting_caveats,
    turn_caveats,
    worked_out,
)
from .core import (
    CoreFinding,
    co_reactant_food,
    co_reactants,
    core_finding_of,
)
from .net_reaction import net_reaction

#: Amplification factors and fluxes that agree to this many digits are tied.
_DIGITS = 9
#: Cores that are worked on at a time, which bounds the memory.
_GROUP = 25_000


def _rounded(values: Floats) -> Floats:
    return np.round(np.log(np.maximum(values, 1e-300)), _DIGITS)


def arc_incidence(network: Network, cores: list[tuple[int, ...]]) -> sparse.csr_array:
    """Which arcs each core has, as a matrix of cores × arcs."""
    steps, ends = in_a_row(cores)
    return incidence(network.source_arcs[steps], ends, network.n_arcs)


#: The most co-reactants of all cores times arcs for which each core gets a net rate in a table.
_NET_RATE_WORK = 100_000


class Group(NamedTuple):
    """Cores of one size."""

    rows: Indices
    #: Cores × steps, in reading order.
    steps: Indices


class Fork(NamedTuple):
    arc: int
    cores: int
    #: The place of the first of them in the list.
    first: int


@dataclass(frozen=True, eq=False, kw_only=True)
class CoreList:
    graph: Graph
    #: In the order of the search, as are the arrays below. `order` sorts them.
    steps: list[tuple[int, ...]]
    complete: bool
    complete_up_to: int
    #: What ended the search.
    end: str
    #: Why larger cores are missing.
    reason: str
    #: The filters, in words.
    scope: str
    #: Each arc's flux, if there is a solution or an optimum.
    arc_flux: Floats | None
    #: Whether every steady state runs each core; None without `fraction_of_optimum`.
    required: list[bool | None] | None = None
    #: Whether all are known to carry flux, in a solution or in a steady state.
    known_to_run: bool = False
    #: The steady state that runs each core, where one is known.
    states: Mapping[tuple[int, ...], int] = field(default_factory=dict)
    own_notes: tuple[str, ...] = ()

    @property
    def notes(self) -> list[str]:
        return [*self.own_notes, *self.graph.setting.notes]

    @property
    def timed_out(self) -> bool:
        return self.end == TIME

    @cached_property
    def sizes(self) -> Indices:
        return np.fromiter(map(len, self.steps), dtype=np.intp, count=len(self.steps))

    @cached_property
    def _flat(self) -> Indices:
        return np.fromiter(chain.from_iterable(self.steps), np.intp, self.ends[-1])

    @cached_property
    def ends(self) -> Indices:
        """The edges between the cores, if all their steps stood in a row."""
        return np.append(0, np.cumsum(self.sizes))

    @cached_property
    def groups(self) -> list[Group]:
        groups, network = [], self.graph.network
        for size in np.unique(self.sizes).tolist():
            of_size = np.flatnonzero(self.sizes == size)
            for rows in np.array_split(of_size, -(-len(of_size) // _GROUP)):
                steps = self._flat[self.ends[rows, None] + np.arange(size)]
                groups.append(Group(rows, in_reading_order(network, steps)))
        return groups

    def _per_core(self, by_group: Iterable[Floats]) -> Floats:
        found = np.zeros(len(self.steps))
        for group, values in zip(self.groups, by_group, strict=True):
            found[group.rows] = values
        return found

    @cached_property
    def alpha(self) -> Floats:
        return self._per_core(alphas(self.graph.network, [group.steps for group in self.groups]))

    @cached_property
    def flux(self) -> Floats:
        if self.arc_flux is None:
            return np.full(len(self.steps), np.nan)
        step_flux = self.arc_flux[self.graph.network.source_arcs]
        return self._per_core(step_flux[group.steps].min(axis=1) for group in self.groups)

    @cached_property
    def _arcs(self) -> sparse.csr_array:
        network = self.graph.network
        return incidence(network.source_arcs[self._flat], self.ends, network.n_arcs)

    @cached_property
    def forces(self) -> Forces | None:
        """Each core's driving force; None without energies."""
        graph = self.graph
        if graph.setting.energies is None:
            return None
        return graph.energy_steps(np.arange(graph.network.n_arcs)).forces(self._arcs)

    def is_wholly_judged(self, core: int) -> bool:
        arcs = self.graph.network.source_arcs[list(self.steps[core])]
        return bool(np.isfinite(self.graph.energy_steps(arcs).standard).all())

    @cached_property
    def order(self) -> Indices:
        """The cores sorted: by falling flux, then fewer co-reactants, size, larger α and name."""
        by_name = np.zeros(len(self.steps), dtype=np.intp)
        for size in np.unique(self.sizes):
            own = [group for group in self.groups if group.steps.shape[1] == size]
            rows, steps = (np.concatenate(parts) for parts in zip(*own, strict=True))
            by_name[rows[np.lexsort(np.sort(steps, axis=1).T[::-1])]] = np.arange(len(rows))
        fed = np.diff(self.co_reactants.indptr)
        keys = [by_name, -_rounded(self.alpha), self.sizes, fed]
        if self.arc_flux is not None:
            keys.append(-_rounded(self.flux))
        return np.lexsort(keys)

    @cached_property
    def co_reactants(self) -> sparse.csr_array:
        """The co-reactants of each core, as a matrix of cores × species."""
        arcs, S = self._arcs, self.graph.network.S
        is_source = sparse.csr_array((np.ones(S.nnz), S.indices, S.indptr), S.shape[::-1])
        own = incidence(S.indices[self._flat], self.ends, S.shape[0])
        sources = arcs @ is_source
        sources.data[:] = 1
        return (sources > own).sorted_indices()

    def ordered_steps(self, core: int) -> list[int]:
        for rows, steps in self.groups:
            if steps.shape[1] == self.sizes[core] and core <= rows[-1]:
                return list(steps[np.searchsorted(rows, core)].tolist())
        raise IndexError(core)

    def finding(self, core: int, alpha: float | None = None) -> CoreFinding:
        return core_finding_of(
            self.graph,
            self.ordered_steps(core),
            alpha,
            flux=float(self.flux[core]),
            required=self.required[core] if self.required else None,
            known_state=self.states.get(self.steps[core]),
        )

    @cached_property
    def _described(self) -> dict[int, CoreFinding]:
        return {}

    def described(self, core: int) -> CoreFinding:
        """A core's finding for a description. It takes the list's α, and so needs no proof."""
        if core not in self._described:
            self._described[core] = self.finding(core, float(self.alpha[core]))
        return self._described[core]

    def first_core(self, fork: Fork) -> int:
        return int(self.order[fork.first])

    def work_out(self, fork: Fork) -> None:
        """Find all that is shown of a fork's first core, so that a view only formats."""
        worked_out(self.described(self.first_core(fork)))
        self.caution_tags(self.first_core(fork))

    @cached_property
    def _places(self) -> Indices:
        return np.argsort(self.order)

    @cached_property
    def _step_numbers(self) -> dict[tuple[str, str], int]:
        graph, network = self.graph, self.graph.network
        pairs = zip(network.S.indices.tolist(), network.source_arcs.tolist(), strict=True)
        return {(graph.species[v], graph.arcs[arc]): step for step, (v, arc) in enumerate(pairs)}

    def place_of(self, core: CoreFinding) -> int | None:
        wanted = sorted(self._step_numbers.get(step, -1) for step in core.identity)
        for rows, steps in self.groups:
            if steps.shape[1] == len(wanted):
                for row in rows[np.isin(steps, wanted).all(axis=1)]:
                    return int(self._places[row])
        return None

    @cached_property
    def _fork_pairs(self) -> tuple[Indices, Indices]:
        """Each core with each of its forks, as two arrays."""
        network, cores, arcs = self.graph.network, [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        for rows, steps in self.groups:
            core, place = np.nonzero(total_gains(network, steps) > 1 + 1e-9)
            cores.append(rows[core])
            arcs.append(network.source_arcs[steps[core, place]])
        return np.concatenate(cores), np.concatenate(arcs)

    @cached_property
    def forks(self) -> list[Fork]:
        """The arcs that give back more of a core's species than they take, by their first core."""
        (cores, arcs), size = self._fork_pairs, self.graph.network.n_arcs
        count, first = np.bincount(arcs, minlength=size), np.full(size, len(self.steps))
        np.minimum.at(first, arcs, self._places[cores])
        found = (Fork(int(a), int(count[a]), int(first[a])) for a in np.flatnonzero(count))
        return sorted(found, key=lambda fork: (fork.first, -fork.cores, fork.arc))

    @cached_property
    def arcs_by_fork(self) -> dict[str, list[int]]:
        """By each fork's id, the arcs of all its cores."""
        cores, arcs = self._fork_pairs
        own = {fork.arc: self._arcs[cores[arcs == fork.arc]].indices for fork in self.forks}
        return {self.graph.arcs[fork]: np.unique(each).tolist() for fork, each in own.items()}

    def with_required_first(self, fork: Fork) -> Fork:
        """The fork with its first required core as its first, if it has one."""
        cores, arcs = self._fork_pairs
        own = cores[arcs == fork.arc].tolist()
        required = [core for core in own if self.required and self.required[core]]
        return fork._replace(first=int(self._places[required].min())) if required else fork

    def only_required(self) -> "CoreList":
        steps = [steps for steps, must in zip(self.steps, self.required or (), strict=True) if must]
        return replace(self, steps=steps, required=[True] * len(steps))

    def up_to(self, size: int) -> "CoreList":
        kept = (self.sizes <= size).tolist()
        required = self.required and list(compress(self.required, kept))
        steps = list(compress(self.steps, kept))
        return replace(self, steps=steps, required=required, complete=False, complete_up_to=size)

    def at_most(self, count: int) -> "CoreList":
        """The list cut to as many whole sizes as hold this many cores."""
        return self if len(self.steps) <= count else self.up_to(int(np.sort(self.sizes)[count]) - 1)

    def _co_reactants(self, core: int) -> list[str]:
        return [self.graph.species[v] for v in co_reactants(self.graph.network, self.steps[core])]

    def caution_tags(self, core: int) -> list[str]:
        """The tags of the cautions on a core's balance, energies, turn and co-reactants."""
        setting, found = self.graph.setting, self.described(core)
        tags = [UNBALANCED] if found.balance == UNBALANCED else []
        if self.forces is not None and self.forces.force[core] < 0:
            tags.append(UPHILL)
        tags += (caveat.tag for caveat in turn_caveats(net_reaction(found), setting))
        return tags + [c.tag for c in assumed_concentrations(found.co_reactants, setting)]

    @property
    def caveats(self) -> list[Caveat]:
        setting = self.graph.setting
        cores = range(len(self.steps)) if setting.start_at_zero else ()
        uses = Counter(chain.from_iterable(map(self._co_reactants, cores)))
        return [
            *assumed_concentrations([species for species, _ in uses.most_common()], setting),
            *setting_caveats(setting, grows=bool(self.steps)),
        ]

    def growth_rates(self, cores: Indices) -> Floats:
        """Λ of these cores, with their co-reactants as food; NaN if still not first-order."""
        rates = np.full(len(self.steps), np.nan)
        wanted = mask_of(cores, len(self.steps))
        groups = [Group(rows[wanted[rows]], steps[wanted[rows]]) for rows, steps in self.groups]
        constants = self._first_order_constants(group.steps for group in groups)
        for (rows, steps), kappa in zip(groups, constants, strict=True):
            if (known := np.isfinite(kappa).all(axis=1)).any():
                rates[rows[known]] = core_growth_rates(
                    self.graph.network, steps[known], kappa[known], self.alpha[rows[known]]
                )
        return rates[cores]

    def net_growth_rates(self, cores: Indices, rates: Floats) -> Floats:
        """The net rates of these cores, whose Λ is in `rates`.

        Each set of co-reactants makes a network of its own. If they are too many, only the cores
        that have none get a rate.
        """
        graph, fed = self.graph, self.co_reactants[cores]
        are_few = fed.count_nonzero() * graph.network.n_arcs <= _NET_RATE_WORK
        places_by_food = defaultdict(list)
        for place in np.flatnonzero(np.isfinite(rates) & (are_few | (np.diff(fed.indptr) == 0))):
            own = fed.indices[fed.indptr[place] : fed.indptr[place + 1]]
            places_by_food[frozenset(own.tolist())].append(place)
        net = np.full(len(cores), np.nan)
        for species, places in places_by_food.items():
            held = with_food(graph, co_reactant_food(graph, species))
            members = graph.network.S.indices[[self.steps[core][0] for core in cores[places]]]
            net[places] = [r.value for r in component_rates(held.network, held.kappa, members)]
        return net

    def _first_order_constants(self, groups: Iterable[Indices]) -> Iterator[Floats]:
        """The κ of each step. Only a law can depend on the other steps' co-reactants."""
        graph, network = self.graph, self.graph.network

        @cache
        def mattering(step: int) -> set[str]:
            equation = graph.equation(int(network.source_arcs[step]))
            return {*equation.consumed, *(equation.refeeding.species if equation.refeeding else ())}

        @cache  # reading a law again takes milliseconds
        def constant(step: int, fed: tuple[int, ...]) -> float:
            kappa, first_order = graph.step_rate(step, co_reactant_food(graph, fed))
            return kappa if first_order else math.nan

        def constants(together: list[int]) -> list[float]:
            fed = co_reactants(network, together)
            return [
                constant(step, tuple(v for v in fed if graph.species[v] in mattering(step)))
                for step in together
            ]

        @cache
        def alone(step: int) -> float:
            return constant(step, tuple(co_reactants(network, [step])))

        for steps in groups:
            distinct = np.flatnonzero(np.bincount(steps.ravel()))
            if any(map(graph.is_from_law, network.source_arcs[distinct].tolist())):
                yield np.reshape([constants(core) for core in steps.tolist()], steps.shape)
            else:
                by_step = np.zeros(network.S.nnz)
                by_step[distinct] = list(map(alone, distinct.tolist()))
                yield by_step[steps]

    def balances(self, cores: Indices) -> list[str]:
        arcs, verdicts = self._arcs[cores], np.full(self._arcs.shape[1], BALANCED, dtype=object)
        for arc in np.flatnonzero(np.bincount(arcs.indices)).tolist():
            verdicts[arc] = self.graph.setting.audit.balance([self.graph.reaction(arc)])
        joint = np.full(len(cores), BALANCED, dtype=object)
        for verdict in (UNKNOWN, UNBALANCED):
            joint[arcs @ (verdicts == verdict) > 0] = verdict
        return list(joint)

    @property
    def participation(self) -> Counter[str]:
        """In how many cores each reaction is. Its two directions in one core count once."""
        reactions, of_arc = np.unique(
            np.array(
                [self.graph.reaction(arc) for arc in range(self.graph.network.n_arcs)], dtype=object
            ),
            return_inverse=True,
        )
        count = len(of_arc)
        merging = sparse.csr_array(
            (np.ones(count), of_arc, np.arange(count + 1)), (count, len(reactions))
        )
        cores = np.bincount((self._arcs @ merging).tocsr().indices, minlength=len(reactions))
        return Counter(
            {name: n for name, n in zip(reactions.tolist(), cores.tolist(), strict=True) if n}
        )
