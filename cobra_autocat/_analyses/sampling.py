"""Which arcs an ensemble samples, and from which intervals."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import cobra
import numpy as np
import pandas as pd
from scipy import constants

from .._algorithms.networks.network import Floats
from .._base.checks import checked_number
from .._base.errors import InputError
from .._base.facade import record_of
from .._base.wording import suggestion
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import own_id

Interval = tuple[float, float]
Intervals = Mapping[Any, Interval] | Interval
Classes = Mapping[str, Iterable[str]] | Mapping[str, str]


def eyring(barrier: Any, temperature: float) -> Any:
    """k in 1/s for an activation energy in kcal/mol."""
    thermal = constants.R * temperature / (1000 * constants.calorie)
    return constants.k * temperature / constants.h * np.exp(-np.asarray(barrier) / thermal)


@dataclass(frozen=True)
class Prior:
    """The interval of log k by reaction or arc id. Eyring's log k is linear in the barrier."""

    log_intervals: dict[str, Interval]
    description: str

    def arc_intervals(self, graph: Graph) -> Floats:
        """Per arc, the interval of log k; NaN for an arc that keeps its constant."""
        table = np.full((len(graph.arcs), 2), np.nan)
        for arc, name in enumerate(graph.arcs):
            keys = (name, name.partition("_via_")[0], graph.reaction(arc))
            table[arc] = next(
                (self.log_intervals[k] for k in keys if k in self.log_intervals), np.nan
            )
        return table


def _members(model: cobra.Model | Hypergraph, classes: Classes | None) -> dict[str, list[str]]:
    """The reactions of each class: the model's subsystems and groups, and those given."""
    members: dict[str, list[str]] = defaultdict(list)
    if isinstance(model, cobra.Model):
        for reaction in model.reactions:
            members[reaction.subsystem].append(reaction.id)
        for group in model.groups:
            reactions = [
                member.id for member in group.members if isinstance(member, cobra.Reaction)
            ]
            members.update(dict.fromkeys((group.id, group.name), reactions))
    given: dict[str, list[str]] = defaultdict(list)
    for key, value in classes.items() if classes is not None else ():
        if isinstance(value, str):
            given[value].append(str(getattr(key, "id", key)))
        else:
            given[key] += [str(getattr(item, "id", item)) for item in value]
    return {name: reactions for name, reactions in (members | given).items() if name}


def _log_interval(name: str, interval: Any, temperature: float | None) -> Interval:
    if isinstance(interval, str) or np.shape(interval) != (2,):
        raise InputError(f"The interval of {name} is {interval!r}. Give (low, high).")
    low, high = (
        checked_number(end, f"An end of the interval of {name}", positive=not temperature)
        for end in interval
    )
    if low > high:
        raise InputError(
            f"The interval of {name} runs from {low:g} down to {high:g}. Give (low, high)."
        )
    if temperature:
        low, high = eyring([high, low], temperature)
        if low == 0:
            raise InputError(f"The barrier of {name} is so high that k is 0. Give it in kcal/mol.")
    return math.log(low), math.log(high)


def read_prior(
    model: cobra.Model | Hypergraph,
    barriers: Intervals | None,
    ranges: Intervals | None,
    classes: Classes | None,
    temperature: float,
) -> Prior:
    given = barriers if ranges is None else ranges
    if given is None or (barriers is not None and ranges is not None):
        raise InputError(
            "Give either barriers (kcal/mol) or ranges (of k), as intervals by reaction or class."
        )
    kelvin = None if barriers is None else checked_number(temperature, "temperature", positive=True)
    if isinstance(model, Hypergraph):
        graph = record_of(model)
        reactions = {
            *map(graph.reaction, range(len(graph.arcs))),
            *(d.reaction for d in graph.setting.dropped),
        }
        known = reactions | set(model.arcs)
    else:
        reactions = set(model.reactions.list_attr("id"))
        known = reactions | {f"{name}_reverse" for name in reactions}
    description = "sampled constants" if kelvin is None else f"sampled barriers at {kelvin:g} K"
    if not isinstance(given, Mapping | pd.Series):
        return Prior(
            dict.fromkeys(reactions, _log_interval("all reactions", given, kelvin)), description
        )

    members = _members(model, classes)
    by_class: dict[str, Interval] = {}
    by_name: dict[str, Interval] = {}
    for key, interval in given.items():
        name = str(getattr(key, "id", key))
        is_class = name in members and name not in known
        logs = _log_interval(name, interval, kelvin)
        for member in members[name] if is_class else [name]:
            target = own_id(member, known, "R_")
            if target is None:
                raise InputError(
                    "There is no reaction or class "
                    f"{member!r}.{suggestion(member, [*reactions, *members])} "
                    "Classes are the model's groups and subsystems, or those given in classes."
                )
            if (by_class if is_class else by_name).setdefault(target, logs) != logs:
                raise InputError(
                    f"{target} is in two classes with different intervals. Give it its own."
                )
    if not by_class and not by_name:
        raise InputError("No intervals were given. Name at least one reaction or class.")
    return Prior(by_class | by_name, description)
