"""α* of the reactions that a user chooses, with their bound and Λ, and the largest α* of any."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

import cobra
import numpy as np

from .._algorithms.levels.exact import all_levels, top_level
from .._algorithms.networks.network import AMPLIFYING, Indices, mask_of
from .._algorithms.networks.structure import self_sufficient
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError, SolverError
from .._base.wording import listing, suggestion
from .._findings.evidence import EXACT, ExactEvidence
from .._findings.finding import Finding, figures
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._hypergraph.setting import CLOSED, NO_FLUX
from .._model.identifiers import own_id
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.subnetwork import Subnetwork, subnetwork
from .drops import dropped_arcs
from .study import Study
from .witnesses import UNSETTLED_ALPHA, lifted, nothing_found, order_notes, witness_figures


def _structural_fault(graph: Graph, arcs: Indices) -> str:
    network = graph.network
    chosen = mask_of(arcs, network.n_arcs)
    if not len(arcs):
        return "None of these reactions gives an arc."
    if len(missing := np.flatnonzero(network.consumed(chosen) & ~network.produced(chosen))):
        names = listing(graph.species[v] for v in missing)
        return (
            f"They consume {names}, which none of them produces. "
            "Add a reaction that does, or make it food."
        )
    if len(loose := np.flatnonzero(chosen & ~network.producing(network.consumed(chosen)))):
        return (
            f"Nothing that {listing(graph.arcs[a] for a in loose)} produces is consumed by "
            "these reactions."
        )
    return ""


def _evaluate(graph: Graph, arcs: Indices) -> Finding:
    witness, certificate, reason = None, None, _structural_fault(graph, arcs)
    if not reason:
        levels = all_levels(graph.network.take(arcs))
        certificate = levels.certificate
        if levels.arc_ceiling.min() > max(levels.arc_level.min(), AMPLIFYING) * (1 + EXACT):
            raise SolverError(UNSETTLED_ALPHA)
        if len(weak := arcs[levels.arc_level <= AMPLIFYING]):
            reason = (
                "No flow makes more of every species than it consumes: nothing that amplifies "
                f"supplies {listing(graph.arcs[a] for a in weak)}."
            )
        else:
            witness = lifted(levels.whole(), graph.network, arcs)
    return Finding(
        **figures(graph, arcs, witness.alpha if witness else 1.0),
        reason=reason,
        title="Chosen subnetwork",
        evidence=ExactEvidence(graph.network, witness, "given", certificate, arcs),
        own_notes=order_notes(graph, witness),
    )


def _known_name(item: str | cobra.Reaction, known: set[str]) -> str:
    text = str(getattr(item, "id", item))
    if (name := own_id(text, known, "R_")) is None:
        raise InputError(f"There is no reaction or arc {text!r}.{suggestion(text, known)}")
    return name


def _idle(graph: Graph) -> tuple[set[str], set[str]]:
    """The arcs that no steady state runs, and the reactions that none runs either way."""
    idle = {name: drop.reaction for name, drop in dropped_arcs(graph) if drop.reason == NO_FLUX}
    may_run = {
        drop.reaction for drop in graph.setting.dropped if drop.reason not in (NO_FLUX, CLOSED)
    }
    may_run.update(map(graph.reaction, range(graph.network.n_arcs)))
    return set(idle), set(idle.values()) - may_run


class _Choice:
    """The arcs that a list of reactions and arcs can stand for."""

    def __init__(self, graph: Graph, items: list[str | cobra.Reaction]) -> None:
        by_arc = {name: arc for arc, name in enumerate(graph.arcs)}
        by_reaction = defaultdict(list)
        for arc in range(len(by_arc)):
            by_reaction[graph.reaction(arc)].append(arc)
        drops = {drop.reaction: drop.reason for drop in graph.setting.dropped}
        known = {*by_arc, *by_reaction, *drops}
        known |= {
            f"{drop.reaction}_reverse"
            for drop in graph.setting.dropped
            if drop.direction != "forward"
        }
        #: Per item, its arcs when read as an arc, and when read as a reaction.
        self.narrow: list[list[int]] = []
        self.wide: list[list[int]] = []
        self.notes: list[str] = []
        names = [_known_name(item, known) for item in items]
        idle_arcs, idle_reactions = _idle(graph)
        self.names_directions = any(
            name not in by_reaction and name not in drops and (name in by_arc or name in idle_arcs)
            for name in names
        )
        #: The items that no steady state runs.
        self.idle: list[str] = []
        #: Those that none runs if they are read as forward arcs.
        self.idle_forward: list[str] = []
        for item, name in zip(items, names, strict=True):
            wide = by_reaction.get(name) or ([by_arc[name]] if name in by_arc else [])
            is_idle_arc = name in idle_arcs and isinstance(item, str)
            if name in idle_reactions or (is_idle_arc and self.names_directions):
                self.idle.append(name)
                self.notes.append(f"{name} is left out, as it gives no arc ({NO_FLUX}).")
                continue
            if is_idle_arc:
                self.idle_forward.append(name)
            if not wide:
                reason = drops.get(name) or drops[name.removesuffix("_reverse")]
                self.notes.append(f"{name} is left out, as it gives no arc ({reason}).")
                continue
            self.wide.append(wide)
            self.narrow.append([by_arc[name]] if name in by_arc and isinstance(item, str) else wide)


def _flat(groups: list[list[int]]) -> Indices:
    return np.array(list(dict.fromkeys(arc for group in groups for arc in group)), dtype=np.intp)


def evaluate_subnetwork(
    model: cobra.Model | Hypergraph,
    reactions: Iterable[str | cobra.Reaction],
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Subnetwork:
    """Tell how these reactions alone amplify and grow, or the `reason` that they do not.

    Parameters
    ----------
    reactions
        Reactions, reaction ids or arc ids. A reaction's id is also that of its forward arc, so
        ids are read as arcs first. If those are not autocatalytic and none names a direction, each
        reaction runs in all directions that the others can sustain, as Reaction objects always do.
    model, food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        As in `growth_bound_sweep`.
    """
    items = (
        [reactions]
        if isinstance(reactions, str | cobra.Reaction)
        else [*(() if reactions is None else reactions)]
    )
    if not items:
        raise InputError("No reactions were given. List the reactions or arcs of the subnetwork.")
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    graph = Study(model, choices).graph(Deadline())
    choice = _Choice(graph, items)
    narrow, wide = _flat(choice.narrow), _flat(choice.wide)
    result, notes = _evaluate(graph, narrow), choice.notes
    if not result.bound and not choice.names_directions:
        sustained = self_sufficient(graph.network, mask_of(wide, graph.network.n_arcs))
        if all(sustained[group].any() for group in choice.wide):
            result = _evaluate(graph, wide[sustained[wide]])
    if not choice.names_directions and len(unused := np.setdiff1d(wide, result.arcs)):
        notes.append(
            f"These directions are not included: {listing(graph.arcs[a] for a in unused)}."
        )
    turned = result.reactions if result.bound else ()
    idle = *choice.idle, *(f"{name} forward" for name in choice.idle_forward if name not in turned)
    return subnetwork(replace(result, own_notes=(*notes, *result.own_notes), idle=idle))


def max_amplification(
    model: cobra.Model | Hypergraph,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Subnetwork:
    """Find the core with the largest amplification factor α*, whatever the rate constants.

    The arguments are those of `growth_bound_sweep`.
    """
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    graph = Study(model, choices).graph(Deadline())
    levels = top_level(graph.network)
    witness = levels.strongest() if levels.arc_level.max(initial=0) > AMPLIFYING else None
    values, ceiling = witness_figures(graph, witness), levels.arc_ceiling.max(initial=0)
    if ceiling > max(values["alpha"], AMPLIFYING) * (1 + EXACT):
        raise SolverError(
            f"The largest α* lies between {values['alpha']:.9g} and {ceiling:.9g}, and the LPs "
            "cannot narrow that. Look for extreme stoichiometric coefficients."
        )
    found = Finding(
        **values,
        reason="" if witness else nothing_found(graph),
        title="Largest amplification",
        evidence=ExactEvidence(graph.network, witness, "alpha", levels.certificate),
        own_notes=order_notes(graph, witness),
    )
    return subnetwork(found)
