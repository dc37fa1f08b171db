"""`growth_threshold`: the food or the constant at which growth begins."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import cobra

from .._algorithms.growth.crossing import DECADES, nearest_crossing
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.errors import AutocatWarning, InputError, warn
from .._base.wording import listing, suggestion
from .._findings.caveats import setting_caveats
from .._hypergraph.drains import InSitu
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._hypergraph.setting import UNIT_RATES, ZERO_CONSTANT
from .._model.identifiers import own_id, solver_id
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice, RateTable
from .._modelling.food.items import FoodChoice
from .drops import drop_reasons
from .study import Study, deadline_after

#: Stands for the rate of a network in which nothing amplifies.
_NO_GROWTH = -1e100


class _Varied(NamedTuple):
    """What is varied: in words, its present value, and the largest net rate at any value."""

    subject: str
    present: float
    rate: Callable[[float], float]


def _food_named(name: str, graph: Graph) -> list[str]:
    """The food that a name stands for, which may lie in several compartments."""
    setting = graph.setting
    own = own_id(name, {*setting.compounds, *graph.species}, "M_")
    named = [own] if own else list(setting.index.matching(solver_id(name)))
    food = [item.id for item in setting.food if item.id in named]
    if named and not food:
        raise InputError(
            f"{name} is no food, so its concentration is not held at any value. Add it to the "
            "food, or vary a food or an arc."
        )
    return food


def _varied_food(study: Study, graph: Graph, food: list[str], deadline: Deadline) -> _Varied:
    if not study.has_model:
        raise InputError("A Hypergraph has its food inside its constants. Pass the model itself.")
    levels = {item.concentration for item in graph.setting.food if item.id in food}
    if len(levels) > 1:
        raise InputError(f"{listing(food)} differ in concentration. Name one of them.")

    def rate(level: float) -> float:
        choices = replace(study.choices, levels=dict.fromkeys(food, level))
        return InSitu.of_all_cycles(study.graph(deadline, choices)).rate

    present = levels.pop()
    return _Varied(f"the concentration of {listing(food)}", present if present > 0 else 1.0, rate)


def _varied_arc(study: Study, graph: Graph, name: str, deadline: Deadline) -> _Varied:
    subject = f"the constant of {name}"
    drops = drop_reasons(graph)
    if study.has_model and drops.get(name) == ZERO_CONSTANT:
        rates = (RateTable({name: (1.0, None)}), *study.choices.rates)
        graph = study.graph(deadline, replace(study.choices, rates=rates))
    situ = InSitu.of_all_cycles(graph)
    if name not in situ.graph.arcs:
        if parts := [arc for arc in graph.arcs if arc.startswith(f"{name}_via_")]:
            raise InputError(f"The law of {name} gives several arcs. Name one of {listing(parts)}.")
        why = drops.get(name, "higher-order")
        return _Varied(f"{subject}, which is no first-order arc ({why})", 1.0, lambda _: situ.rate)
    arc = situ.graph.arcs.index(name)
    if not len(situ.species):
        return _Varied(subject, 1.0, lambda _: math.nan)
    return _Varied(subject, situ.constant(arc), lambda value: situ.rate_with(arc, value))


def _varied(study: Study, graph: Graph, vary: object, deadline: Deadline) -> _Varied:
    if not isinstance(vary, str | cobra.Metabolite | cobra.Reaction) or vary == "":
        raise InputError(f"vary is {vary!r}. Give the id of one food or of one arc.")
    name = str(getattr(vary, "id", vary))
    arcs = {*graph.arcs, *map(graph.reaction, range(len(graph.arcs))), *drop_reasons(graph)}
    arc = None if isinstance(vary, cobra.Metabolite) else own_id(name, arcs, "R_")
    if arc and isinstance(vary, str) and any(item.id == name for item in graph.setting.food):
        raise InputError(f"{name} is both a food and an arc. Pass the Metabolite or the Reaction.")
    if arc:
        return _varied_arc(study, graph, arc, deadline)
    if food := _food_named(name, graph):
        return _varied_food(study, graph, food, deadline)
    known = [*arcs, *(item.id for item in graph.setting.food)]
    raise InputError(f"There is no food or arc {name!r}.{suggestion(name, known)}")


def _why_none(varied: _Varied) -> str:
    if math.isnan(rate := varied.rate(varied.present)):
        return "No first-order arcs amplify, so there is no threshold. Try simulate_growth."
    outcome = "grows" if rate > 0 else "does not grow"
    return (
        f"There is no threshold of {varied.subject}: from 1e-{DECADES} to 1e{DECADES} times "
        f"{varied.present:g}, the network {outcome}."
    )


def growth_threshold(
    model: cobra.Model | Hypergraph,
    vary: str | cobra.Metabolite | cobra.Reaction,
    *,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> float:
    r"""Find the food's concentration, or the arc's constant, at which the largest net rate is 0.

    The net rate is that of the whole first-order network, drains included. Of several crossings
    this gives the nearest to the present value, by ratio. If there is none within 10¹² times that
    value either way, it gives NaN, and a warning says why. A present value of 0 counts as 1.

    Parameters
    ----------
    vary
        A food, or an arc such as "R3" or "R3_reverse". An arc's constant is the one that `rates`
        takes, without the concentrations of its food.
    time_limit
        Seconds. When they run out the result is NaN, with a warning.
    progress, food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import read_reactions
    >>> network = read_reactions("Food: F\nF + X -> Y\nY -> 2 X\nloss: Y ->")
    >>> round(growth_threshold(network, "loss", rates={"loss": 5}, default_rate=1), 6)
    1.0
    """
    deadline = deadline_after(time_limit)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    study = Study(model, choices, progress)
    graph = study.graph(deadline)
    varied = _varied(study, graph, vary, deadline)
    if graph.setting.constants == UNIT_RATES:
        warn(AutocatWarning("With unit rates a threshold has no physical meaning. Give rates."))
    for caveat in setting_caveats(graph.setting, grows=True):
        warn(AutocatWarning(caveat.sentence))
    with study.task("Seeking the threshold") as update:

        def rate(value: float) -> float:
            deadline.remaining()
            update(0, f"at {value:.4g}")
            return _NO_GROWTH if math.isnan(found := varied.rate(value)) else found

        try:
            threshold = nearest_crossing(rate, varied.present)
        except OutOfTime:
            warn(AutocatWarning("Time ran out before a threshold was found. Raise time_limit."))
            return math.nan
    if math.isnan(threshold):
        warn(AutocatWarning(_why_none(varied)))
    return threshold
