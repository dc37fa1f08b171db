"""From a network and a user's filters to a list of cores."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import compress

import cobra
import numpy as np

from .._algorithms.cores import catalogue
from .._algorithms.cores.catalogue import DEFAULT_LIMITS, Catalogue, CoreFilter, Limits, Requirement
from .._algorithms.fluxes.states import NO, RUNNING_FLUX, UNSETTLED, SteadyStates
from .._algorithms.networks.network import Floats, Mask
from .._algorithms.solving.deadline import Deadline
from .._algorithms.solving.stopping import claim_blas_buffer
from .._base.errors import InputError
from .._base.memory import without_garbage_collection
from .._base.progress import Update
from .._base.wording import listing, suggestion
from .._findings.catalogue import CoreList, arc_incidence
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._hypergraph.setting import HIGHER_ORDER, Setting
from .._model.identifiers import own_id
from .._modelling.constants.flux_rates import FLUX_TOLERANCE, require_fluxes
from .._modelling.roles import Member
from .._modelling.steady_states import judged_by
from .drops import drop_reasons

Steps = tuple[int, ...]

#: Cores that are listed beside an FBA have up to this many species, which the Calvin cycle needs,
#: and get about half a second of search.
SIZE_BESIDE_FBA, _LIMITS_BESIDE_FBA = 14, Limits(most_paths=200_000, despite_size=True)
_REASONS = {
    catalogue.ALL_FOUND: "",
    catalogue.SIZE: "Larger cores were not sought. Raise max_size (--max-size) for those.",
    catalogue.COUNT: "The next size would pass {limits.most_cores:,} cores in all. "
    "Give max_size (--max-size) to go on, or narrow the search with a solution or through.",
    catalogue.WORK: "The next size would take long. Give max_size (--max-size) to go on.",
    catalogue.LIMIT: "The next size would pass the limit of {limits.limit_of_cores:,} cores. "
    "Narrow the search with fraction_of_optimum, a solution, through or closed.",
    catalogue.MEMORY: "The next size did not fit in memory. "
    "Narrow the search with fraction_of_optimum, a solution, through or closed.",
    catalogue.INTERRUPT: "The search was interrupted, so larger cores are missing.",
    catalogue.TIME: "The time limit was reached, so larger cores are listed only as far as found.",
}


def requirement(graph: Graph, item: Member, noun: str = "core") -> tuple[Requirement, str]:
    """What a core or cycle needs in order to hold the item, and a note if none can."""
    text, setting = str(getattr(item, "id", item)), graph.setting
    drops = {drop.reaction: drop.reason for drop in setting.dropped} | drop_reasons(graph)
    names_of_arcs = [(graph.reaction(arc), name) for arc, name in enumerate(graph.arcs)]
    arcs = set(drops).union(*names_of_arcs)
    species = {*graph.species, *(food.id for food in setting.food)}
    if not isinstance(item, cobra.Metabolite) and (name := own_id(text, arcs, "R_")):
        own = frozenset(arc for arc, names in enumerate(names_of_arcs) if name in names)
        note = "" if own else f"{name} gives no arc ({drops[name]}), so no {noun} holds it."
        return Requirement(arcs=own), note
    if not isinstance(item, cobra.Reaction) and (name := own_id(text, species, "M_")):
        if name not in graph.species:
            raise InputError(
                f"{name} is food, so no {noun} has it as a species. Name one of its reactions in "
                "through, or leave it out of the food."
            )
        row = graph.species.index(name)
        is_used = row in graph.network.S.indices
        note = "" if is_used else f"No arc that is left consumes {name}, so no {noun} holds it."
        return Requirement(species=frozenset([row])), note
    raise InputError(
        f"There is no reaction or metabolite {text!r}.{suggestion(text, arcs | species)}"
    )


def flux_of_arcs(graph: Graph, fluxes: Mapping[str, float]) -> Floats:
    """The flux in each arc's direction."""
    ways = list(map(graph.way, range(graph.network.n_arcs)))
    require_fluxes(dict.fromkeys(name for name, _ in ways), fluxes)
    return np.array([-fluxes[name] if backward else fluxes[name] for name, backward in ways])


class _CanRun:
    """Keeps the cores that one steady state runs, and those for which that is not settled."""

    def __init__(
        self, graph: Graph, states: SteadyStates, deadline: Deadline, update: Update
    ) -> None:
        self._states, self._deadline, self._update = states, deadline, update
        self._direction = graph.directions(graph.network.source_arcs).tolist()
        self.unsettled: set[Steps] = set()
        #: The steady state that runs each of the others.
        self.states: dict[Steps, int] = {}

    def _sets(self, cores: list[Steps]) -> list[list[int]]:
        return [[self._direction[step] for step in core] for core in cores]

    def __call__(self, cores: list[Steps]) -> list[Steps]:
        report = partial(self._update, 0)
        answers = self._states.together(self._sets(cores), self._deadline, report)
        if (answers == UNSETTLED).any():
            self._deadline.remaining()
        self.unsettled.update(compress(cores, answers == UNSETTLED))
        self.states.update(compress(zip(cores, answers.tolist(), strict=True), answers >= 0))
        return list(compress(cores, answers != NO))

    def required(self, cores: list[Steps], at_once: bool) -> list[bool | None]:
        return self._states.required(self._sets(cores), Deadline(0) if at_once else self._deadline)


def require_energies(setting: Setting) -> None:
    if setting.energies is None:
        raise InputError(
            "min_driving_force needs Gibbs energies, and the model has none. "
            "Give them with set_gibbs_energies (--energies)."
        )


def _downhill_filter(graph: Graph, least: float, then: CoreFilter | None) -> CoreFilter:
    """A filter that leaves out the cores whose driving force is known to be lower."""
    require_energies(graph.setting)
    steps = graph.energy_steps(np.arange(graph.network.n_arcs))

    def keep(cores: list[Steps]) -> list[Steps]:
        force = steps.forces(arc_incidence(graph.network, cores)).force
        kept = list(compress(cores, ~(force < least)))
        return then(kept) if then else kept

    return keep


def _with_larger_running_ones(
    found: Catalogue, search: Callable[..., Catalogue], running: Mask
) -> Catalogue:
    """Add the larger cores that pFBA runs: the well-known cycles are too long for a whole list."""
    if found.end not in (catalogue.COUNT, catalogue.WORK):
        return found
    few = search(running, SIZE_BESIDE_FBA, limits=_LIMITS_BESIDE_FBA)
    larger = [core for core in few.cores if len(core) > found.complete_up_to]
    return found._replace(cores=found.cores + larger)


@without_garbage_collection()
def list_cores(
    graph: Graph,
    max_size: int | None,
    fluxes: Mapping[str, float] | None = None,
    through: Sequence[Member] = (),
    closed: bool = False,
    *,
    least_force: float | None = None,
    deadline: Deadline | None = None,
    update: Update = lambda done, remark: None,
    limits: Limits = DEFAULT_LIMITS,
    stoppable: bool = False,
) -> CoreList:
    """List the cores that pass all filters. If `stoppable`, Ctrl-C only ends the search."""
    network, running = graph.network, graph.setting.running
    arc_flux = None if fluxes is None else flux_of_arcs(graph, fluxes)
    arcs = np.diff(network.S.indptr) == 1 if closed else np.ones(network.n_arcs, dtype=bool)
    if arc_flux is not None:
        arcs &= arc_flux > FLUX_TOLERANCE
    needs = [requirement(graph, item) for item in through]
    can_run = _CanRun(graph, running.states, deadline or Deadline(), update) if running else None
    search = partial(
        catalogue.find_cores,
        network,
        through=[need for need, _ in needs],
        deadline=deadline,
        stoppable=stoppable,
        report=lambda size, count: update(0, f"{count:,} of up to {size} species"),
        core_filter=can_run
        if least_force is None
        else _downhill_filter(graph, least_force, can_run),
    )
    with suppress(MemoryError):
        claim_blas_buffer()  # the cores' figures need it, and the search may leave no room
    found = search(arcs, max_size, limits=limits)
    reason = _REASONS[found.end].format(limits=limits)
    if (
        running
        and fluxes is None
        and found.end not in (catalogue.TIME, catalogue.INTERRUPT)
        and (own := running.parsimonious_fluxes)
    ):
        arc_flux = flux_of_arcs(graph, own)
        arc_flux[arc_flux <= FLUX_TOLERANCE] = 0
        found = _with_larger_running_ones(found, search, arcs & (arc_flux >= RUNNING_FLUX))
        if larger := [len(core) for core in found.cores if len(core) > found.complete_up_to]:
            reason += (
                f" Only the {len(larger):,} larger ones that pFBA runs, of up to {max(larger)} "
                "species, are listed."
            )
    notes = [note for _, note in needs if note]
    if higher := graph.setting.drop_counts().get(HIGHER_ORDER):
        notes.append(
            f"This Hypergraph lacks {higher} higher-order arcs, and with them their cores. "
            'Make it with higher_order="keep", or pass the model.'
        )
    required = None
    if can_run:
        required = can_run.required(found.cores, at_once=found.end == catalogue.INTERRUPT)
        if unsure := len(can_run.unsettled.intersection(found.cores)):
            notes.append(f"Listed, though the solver could not settle whether they run: {unsure}.")
        if unsure := required.count(None):
            notes.append(f"Whether they are required is not settled for {unsure} cores.")
    scope = " without co-reactants" if closed else ""
    if through:
        scope += f" through {listing(getattr(item, 'id', item) for item in through)}"
    if fluxes is not None:
        scope += " in the solution"
    if least_force is not None:
        scope += f" (none with a driving force below {least_force:g} kJ/mol)"
    if running:
        scope += f" that can run{running.which}"
    return CoreList(
        graph=graph,
        steps=found.cores,
        complete=found.end == catalogue.ALL_FOUND,
        complete_up_to=found.complete_up_to,
        end=found.end,
        reason=reason,
        scope=scope,
        required=required,
        known_to_run=bool(running) or fluxes is not None,
        states=can_run.states if can_run else {},
        arc_flux=arc_flux,
        own_notes=tuple(notes),
    )


def running_cores(graph: Graph, fluxes: Mapping[str, float], deadline: Deadline) -> CoreList:
    return list_cores(graph, SIZE_BESIDE_FBA, fluxes, limits=_LIMITS_BESIDE_FBA, deadline=deadline)


def unsought_cores(graph: Graph) -> CoreList:
    """An empty list, for when time has run out before the search."""
    return CoreList(
        graph=graph,
        steps=[],
        complete=False,
        complete_up_to=0,
        end=catalogue.TIME,
        reason=_REASONS[catalogue.TIME],
        scope="",
        arc_flux=None,
    )


def required_cores(
    graph: Graph, fluxes: Mapping[str, float], running: Running, deadline: Deadline
) -> CoreList:
    """The cores that every state runs. They are sought among those that one, `fluxes`, runs."""
    graph = judged_by(graph, running)
    arcs = np.flatnonzero(flux_of_arcs(graph, fluxes) >= RUNNING_FLUX / 2)
    always = running.states.required(graph.directions(arcs)[:, None].tolist(), deadline)
    kept = graph.take(arcs[[answer is not False for answer in always]])
    found = replace(running_cores(kept, fluxes, deadline), scope="")
    if None in (found.required or ()) and deadline.has_passed:
        found = replace(found, complete=False, complete_up_to=0, end=catalogue.TIME)
    return found.only_required()
