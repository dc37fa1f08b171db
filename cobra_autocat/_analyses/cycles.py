"""`autocatalytic_cycles`: the whole cycles of a model, with what feeds and what drains them."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._algorithms.cores.catalogue import COUNT, WORK, Limits, Requirement
from .._algorithms.cores.completion import Completer, WholeCycle, minimal_cycles
from .._algorithms.fluxes.states import NO
from .._algorithms.networks.network import Floats, Mask
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.checks import checked_count
from .._base.errors import InputError, SolverError
from .._base.progress import Update
from .._base.wording import counted, listing
from .._findings.catalogue import CoreList
from .._findings.caveats import Caveat
from .._findings.core import co_reactants
from .._findings.cycle_list import CycleList, Knockouts
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._hypergraph.inflows import Directions, inflows_of
from .._hypergraph.setting import HIGHER_ORDER
from .._modelling.choices import read_choices
from .._modelling.constants.flux_rates import FLUX_TOLERANCE, checked_fluxes, require_fluxes
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import ENVIRONMENT_FOOD, FoodChoice
from .._modelling.roles import Member, members
from .._modelling.steady_states import CHECK_THE_BOUNDS
from .._modelling.survey import flux_signs
from .._results.cycles import Cycles, cycles_result
from .core_lists import SIZE_BESIDE_FBA, flux_of_arcs, list_cores, requirement
from .study import Study, deadline_after

Fluxes = Mapping[str, float]

#: Each core costs two LPs over all arcs. Without a size, the search stops at about this many
#: cores times arcs, which take some seconds, and within these numbers of cores.
_WORK, _FEWEST_CORES, _MOST_CORES = 1_500_000, 300, 5000
_MOST_PATHS = 1_000_000
#: Given fluxes may be rounded, and miss a balance by this share of its turnover.
_IMBALANCE = 0.01
#: A bound that most reactions have stands for "no limit", if it is at least this.
_LEAST_STAND_IN = 100
_OUT_OF_TIME = (
    "Time ran out, so cycles or their figures may be missing. Raise time_limit (--time-limit)."
)


def _require_own_solution(model: cobra.Model, given: Fluxes) -> None:
    require_fluxes(model.reactions.list_attr("id"), given)
    if foreign := [name for name, flux in given.items() if flux and name not in model.reactions]:
        raise InputError(
            f"The solution has flux in {listing(foreign)}, which the model lacks. "
            "Give a solution of this model."
        )


def _solution_caveats(model: cobra.Model, graph: Graph, given: Fluxes) -> Iterator[Caveat]:
    """The signs that given fluxes are no steady state of the model as it now stands."""
    running = (reaction for reaction in model.reactions if given[reaction.id])
    if closed := [r.id for r in running if np.sign(given[r.id]) not in flux_signs(r)]:
        yield Caveat(
            "the solution has other bounds",
            f"The solution runs {listing(closed)} in a direction that the model closes. That "
            "counts only as an uptake, and no `without` is given. Analyse the model as it was "
            "solved.",
        )
    changes = graph.setting.index.inventory.changes
    terms = changes.amount * np.array([given[name] for name in changes])[changes.owner]
    net, turnover = (np.bincount(changes.row, t, len(changes.species)) for t in (terms, abs(terms)))
    piling = (abs(net) > _IMBALANCE * turnover + 1e-6) & changes.among(set(graph.species))
    if piling.any():
        yield Caveat(
            "the solution is no steady state",
            f"The given fluxes do not balance {listing(compress(changes.species, piling))}, so "
            "the shares of the branches may mislead, and no `without` is given.",
        )


def _bound_caveats(model: cobra.Model, fluxes: Fluxes) -> Iterator[Caveat]:
    """A caution if inner reactions run at the bound that the model writes for "no limit"."""
    sizes = Counter(abs(bound) for reaction in model.reactions for bound in reaction.bounds)
    usual = max(sizes.keys() - {0}, key=lambda size: (sizes[size], size), default=0)
    if not _LEAST_STAND_IN <= usual < math.inf:
        return
    inner = (reaction.id for reaction in model.reactions if not reaction.boundary)
    if held := sorted(name for name in inner if math.isclose(abs(fluxes[name]), usual)):
        yield Caveat(
            "fluxes reach the default bound",
            f"The model's default bound of {usual:g} is all that limits {listing(held, 4)}. So an "
            "uptake has no limit, or a loop makes energy from nothing. A cycle may be part of "
            "such a loop, and a real one may seem minor. Limit the uptakes, and close the "
            "directions that a cell cannot run.",
        )


def _without_noise(fluxes: Fluxes) -> dict[str, float]:
    return {name: flux if abs(flux) > FLUX_TOLERANCE else 0.0 for name, flux in fluxes.items()}


class _Search:
    """The steps from a study to its cycles. Each leaves what it has found, if time runs out."""

    def __init__(self, study: Study, deadline: Deadline, through: Sequence[Member]) -> None:
        self._study, self._deadline, self._through = study, deadline, through
        choices = replace(study.choices.for_side_catalogue(), default_food=ENVIRONMENT_FOOD)
        self.graph = study.graph(deadline, choices)
        needs = [requirement(self.graph, item, "cycle") for item in through]
        self._needs = [need for need, _ in needs]
        self.notes = [note for _, note in needs if note]
        self.cautions: list[Caveat] = []
        if dropped := self.graph.setting.drop_counts().get(HIGHER_ORDER):
            sentence = (
                f"This Hypergraph lacks {counted(dropped, 'higher-order arc')}. Pass the model."
            )
            self.cautions.append(Caveat("arcs are missing", sentence))
        self.lacking: tuple[str, ...] = ()
        self.network = "the directions that FBA would have chosen"
        #: The fluxes that order the cycles, and whether only their directions are searched.
        self.fluxes: Fluxes | None = None
        self._fluxes_select = False
        self.knockouts: Knockouts | None = None
        self.directions = Directions(self.graph, [])
        self.cores: CoreList | None = None
        self.completed, self.complete_up_to = 0, 0
        self._whole: list[WholeCycle] = []

    def _why_no_optimum(self, must_be_feasible: bool) -> str:
        """Solve the FBA, and say what keeps it from giving fluxes; empty if nothing does."""
        if not (self._study.has_model and self._study.fba.has_objective):
            return "there is no objective"
        fba = self._study.fba
        analysis = fba.analysis(self._deadline)
        if math.isnan(analysis.optimum) and must_be_feasible:
            raise InputError(
                f"The model's FBA problem is infeasible, so it runs no cycle. {CHECK_THE_BOUNDS}"
            )
        self.notes += analysis.problem.notes
        if analysis.failure:
            return f"the FBA problem is {analysis.failure}"
        is_maximised = analysis.problem.objective_unit > 0
        if analysis.optimum_is_zero or (is_maximised and analysis.optimum < 0):
            return f"the FBA optimum is {0 if analysis.optimum_is_zero else analysis.optimum:g}"
        if analysis.has_optimum_to_lose and not self.cautions:
            self.knockouts = Knockouts(analysis, fba.places)
        return ""

    def choose_network(self, given: Fluxes | None) -> None:
        running = self.graph.setting.running
        if given is not None:
            self.fluxes, self._fluxes_select = _without_noise(given), True
            self.network = "the directions that carry flux in the given solution"
            if self._study.has_model:
                _require_own_solution(self._study.model, self.fluxes)
                self.cautions += _solution_caveats(self._study.model, self.graph, self.fluxes)
        why_not = self._why_no_optimum(must_be_feasible=given is None)
        if given is None and why_not:
            self.network = f"all open directions, as {why_not}"
            if self._study.has_model and self._study.fba.has_objective:
                sentence = f"The cell need not run these cycles, as {why_not}. {CHECK_THE_BOUNDS}"
                self.cautions.append(Caveat("FBA gives no fluxes", sentence))
        elif given is None:
            fluxes, source = self._study.fba.fluxes(self._deadline)
            self.fluxes, self._fluxes_select = _without_noise(fluxes), running is None
            self.network = f"the directions that carry flux in {source}"
        if self.fluxes and self._study.has_model:
            self.cautions += _bound_caveats(self._study.model, self.fluxes)
        if given is None and running:
            self.network = f"the directions that can run in a steady state{running.which}"
            self.network += ", with the fluxes of pFBA" if self.fluxes else ""

    @property
    def arc_flux(self) -> Floats | None:
        return None if self.fluxes is None else np.maximum(flux_of_arcs(self.graph, self.fluxes), 0)

    def _set_up(self, update: Update) -> Mask:
        """Find the inflows. Returns which arcs and inflows are in play."""
        inflows = inflows_of(self.graph, self.fluxes if self._fluxes_select else None)
        if running := self.graph.setting.running:
            ways = running.directions((each.reaction, each.backward) for each in inflows)
            possible, _ = running.states.possible(
                ways, self._deadline, lambda text: update(0, text)
            )
            inflows = list(compress(inflows, possible))
        self.directions = Directions(self.graph, inflows)
        in_play = np.ones(self.graph.network.n_arcs + len(inflows), dtype=bool)
        if self._fluxes_select and (arc_flux := self.arc_flux) is not None:
            in_play[: len(arc_flux)] = arc_flux > 0
        return in_play

    def _list_cores(self, max_size: int | None, n_arcs: int, update: Update) -> list[list[int]]:
        """The cores, the smallest first, each with its steps in reading order."""
        most = int(np.clip(_WORK / max(n_arcs, 1), _FEWEST_CORES, _MOST_CORES))
        limits = Limits(most, _MOST_PATHS, despite_size=max_size is None)
        fluxes = self.fluxes if self._fluxes_select else None
        size = max_size or (SIZE_BESIDE_FBA if self._fluxes_select else None)
        options: dict[str, Any] = {"deadline": self._deadline, "update": update, "limits": limits}
        self.cores = list_cores(self.graph, size, fluxes, **options)
        lists = [self.cores]
        if self._through and self.cores.end in (COUNT, WORK):  # a narrower search gets further
            lists.append(list_cores(self.graph, size, fluxes, self._through, **options))
        found = {
            tuple(row) for cores in lists for group in cores.groups for row in group.steps.tolist()
        }
        return sorted(map(list, found), key=lambda steps: (len(steps), sorted(steps)))

    def complete_cores(self, max_size: int | None, update: Update) -> None:
        in_play = self._set_up(update)
        cores = self._list_cores(max_size, int(in_play.sum()), update)
        assert self.cores is not None
        balances, unsettled = self.directions.balances(in_play), 0
        completer = Completer(self.graph.network, balances, in_play, self._deadline)
        for steps in cores:
            self.complete_up_to = min(len(steps) - 1, self.cores.complete_up_to)
            self._deadline.remaining()
            update(0, f"{len(cores) - self.completed:,} cores to complete")
            try:
                self._whole += filter(None, [completer.complete(steps)])
            except SolverError:
                unsettled += 1
            self.completed += 1
        self.complete_up_to = self.cores.complete_up_to
        if not self._whole:
            needed = Counter(v for steps in cores for v in co_reactants(self.graph.network, steps))
            lacking = (v for v, _ in needed.most_common() if not completer.can_be_made[v])
            self.lacking = tuple(self.graph.species[v] for v in lacking)
        if unsettled:
            self.notes.append(
                f"The solver could not complete {counted(unsettled, 'core')}, whose cycles may be "
                "missing. Look for extreme coefficients."
            )

    def cycles(self) -> list[WholeCycle]:
        """The minimal ones that pass the filters: by falling flux, then fewer feeds, then size."""
        cycles, arc_flux = self._whole, self.arc_flux
        if (running := self.graph.setting.running) and cycles:
            sets = [self.graph.directions(cycle.arcs).tolist() for cycle in cycles]
            states = running.states.together(sets, self._deadline, lambda remark: None)
            cycles = list(compress(cycles, states != NO))

        def rank(cycle: WholeCycle) -> tuple[float, int, int, list[int]]:
            flux = 0.0 if arc_flux is None else float(f"{arc_flux[cycle.arcs].min():.9g}")
            return -flux, len(cycle.feeds), len(cycle.arcs), sorted(cycle.arcs.tolist())

        wanted = (c for c in minimal_cycles(cycles) if all(_holds(c, n) for n in self._needs))
        return sorted(wanted, key=rank)


def _holds(cycle: WholeCycle, need: Requirement) -> bool:
    return bool(need.arcs & set(cycle.arcs.tolist()) or need.species & set(cycle.species.tolist()))


def find_cycles(
    study: Study,
    deadline: Deadline,
    given: Fluxes | None = None,
    through: Sequence[Member] = (),
    max_size: int | None = None,
) -> CycleList:
    """List the whole cycles. If time runs out, the list has those that were found."""
    with study.task("Completing cores") as update:
        search, timed_out = _Search(study, deadline, through), False
        try:
            search.choose_network(given)
            search.complete_cores(max_size, update)
        except OutOfTime:
            timed_out = True
        cores, cycles = search.cores, search.cycles()
    complete = bool(cores and cores.complete) and not timed_out
    reason = (
        f"Cores of more than {search.complete_up_to} species were not tried. Raise max_size "
        "(--max-size) for their cycles."
    )
    if timed_out := timed_out or bool(cores and cores.timed_out):
        reason = _OUT_OF_TIME
    return CycleList(
        directions=search.directions,
        cycles=cycles,
        network=search.network,
        cores=search.completed,
        complete_up_to=search.complete_up_to,
        complete=complete,
        is_shallow=not complete and search.complete_up_to < SIZE_BESIDE_FBA,
        reason="" if complete else reason,
        scope=f" through {listing(getattr(i, 'id', i) for i in through)}" if through else "",
        timed_out=timed_out,
        lacking=search.lacking,
        cautions=tuple(search.cautions),
        fluxes=search.fluxes,
        arc_flux=search.arc_flux,
        knockouts=search.knockouts,
        own_notes=tuple(dict.fromkeys([*search.notes, *(cores.own_notes if cores else ())])),
    )


def described(found: CycleList, deadline: Deadline) -> CycleList:
    """The list, once all that is shown of it is known, or time has run out for its knock-outs."""
    found = replace(found, seconds=deadline.seconds)
    try:
        found.work_out(deadline)
    except OutOfTime:
        found = replace(found, timed_out=True, reason=_OUT_OF_TIME)
    if found.timed_out and found.knockouts:
        found.knockouts.is_stopped = True
    return found


def autocatalytic_cycles(
    model: cobra.Model | Hypergraph,
    solution: cobra.Solution | Mapping[Any, float] | pd.Series | None = None,
    *,
    through: Member | Iterable[Member] | None = None,
    max_size: int | None = None,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Cycles:
    """Find the whole autocatalytic cycles: by name, with their flux and with what drains them.

    A whole cycle gains its own compounds, and pays for all that it uses but food and *feeds*. A
    feed is a compound that the network makes without the cycle.

    Parameters
    ----------
    model
        A model, which is not changed, or a Hypergraph.
    solution
        Fluxes, by reaction or id. Only the directions that carry flux are searched. By default the
        fluxes are pFBA's; a model with no positive, finite optimum is searched in all open
        directions.
    through
        Reactions, arcs or metabolites that a cycle must all hold. A feed is not held.
    max_size
        The most species in a core from which a cycle is completed; the cycle may have more. By
        default 14 in a flux distribution, and in any network only as far as takes some seconds.
    time_limit
        Seconds for the call. When they run out, the result has what was found, and says so.
    food
        As in `mark_food`. With neither marks nor rate laws, the default is "cofactors" and
        "environment", so that an uptake is a feed.
    fraction_of_optimum
        Search all directions that can run in a steady state with this share of the optimum, and
        keep the cycles that one such state runs whole. Their `flux` is still that of pFBA.
    progress, rates, default_rate, unbalanced
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import read_reactions
    >>> model = read_reactions("Food: F \\n F -> A \\n X + A -> Y \\n Y -> 2 X")
    >>> [(sorted(cycle.reactions), cycle.feeds) for cycle in autocatalytic_cycles(model)]
    [(['R2', 'R3'], ['A'])]
    """
    deadline = deadline_after(time_limit)
    size = None if max_size is None else checked_count(max_size, "max_size")
    given = None if solution is None else checked_fluxes(solution)
    choices = read_choices(food, rates, default_rate, "keep", unbalanced, fraction_of_optimum)
    study = Study(model, choices, progress)
    with study.task("Finding whole cycles"):
        found = find_cycles(study, deadline, given, members(through, "through"), size)
        return cycles_result(described(found, deadline))
