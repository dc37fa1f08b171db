"""Every analysis of one model. One that fails or runs out of time costs only itself."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

import cobra

from .._algorithms.cores.catalogue import TIME
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.errors import InputError, SolverError
from .._base.facade import record_of
from .._base.progress import Update
from .._findings.catalogue import CoreList
from .._findings.finding import TIME_LIMIT
from .._findings.overview import CORES, FASTEST, FBA, RUNNING, SWEEP, Overview
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._hypergraph.setting import Setting
from .._modelling.choices import Choices
from .._modelling.flux_problem import has_objective
from .._modelling.steady_states import running_states, sieved
from .core_lists import list_cores, require_energies
from .fastest import find_fastest
from .fba import compare_to_fba
from .inputs import as_graph
from .sweep import exact_sweep

#: Near enough to the optimum to be a growing cell, and wide enough not to rest on one vertex.
_USUAL_FRACTION = 0.9


@dataclass(frozen=True)
class Request:
    choices: Choices
    #: The same, as the arguments of a public analysis.
    options: Mapping[str, Any]
    max_size: int | None
    least_force: float | None
    #: For each part.
    seconds: float | None


def _states(model: cobra.Model, fraction: float | None) -> tuple[Running, str]:
    """With the reason, if all steady states stand in for those near the optimum."""
    if fraction is not None:
        return running_states(model, fraction), ""
    cause, cure = "The model has no objective", "Name one (--objective)."
    if has_objective(model):
        cause, cure = "The objective is unbounded", "Limit the uptakes."
        with suppress(InputError):  # an infeasible model gives its error again below
            if not (running := running_states(model, _USUAL_FRACTION)).of_nothing:
                return running, ""
            cause, cure = "The FBA optimum is 0", "Check the medium and the knock-outs."
    effect = "so what can run and must is judged on all steady states, with growth or without"
    return running_states(model, 0.0), f"{cause}, {effect}. {cure}"


def _takes_up(reaction: cobra.Reaction) -> bool:
    return any(n * bound > 0 for n in reaction.metabolites.values() for bound in reaction.bounds)


def _why_no_steady_states(model: cobra.Model, setting: Setting) -> str:
    """What the model has that makes it none for FBA; empty if it is one."""
    if not setting.constraint_based:
        return "rate laws" if setting.index.inventory.kinetic else "no exchanges"
    # A decay such as `X ->` looks like an exchange.
    is_fed = any(map(_takes_up, model.boundary))
    return "" if is_fed or has_objective(model) else "no uptake and no objective"


class _Parts:
    def __init__(self, model: cobra.Model, request: Request, update: Update) -> None:
        self._model, self._request, self._update = model, request, update
        self._unsieved = replace(request.choices, fraction=None)
        self._whole = as_graph(model, self._unsieved.for_side_catalogue())
        if request.least_force is not None:
            require_energies(self._whole)
        self._states: Running | None = None
        self.found = Overview(setting=self._whole.setting)

    @contextmanager
    def _part(self, name: str) -> Iterator[Deadline]:
        self._update(0, name)
        try:
            yield Deadline(self._request.seconds)
        except OutOfTime:
            self._out_of_time(name)
        except (InputError, SolverError) as error:
            self.found.failed[name] = f"{name} failed. {error}"
        except Exception as error:  # the other parts are worth having
            self.found.failed[name] = f"{name} failed ({type(error).__name__}: {error})."

    def _out_of_time(self, name: str) -> None:
        self.found.timed_out = True
        self.found.failed[name] = (
            f"{name} ran out of time after {self._request.seconds:g} s. "
            "Raise time_limit (--time-limit)."
        )

    def _list(self, name: str, graph: Graph, deadline: Deadline) -> CoreList:
        cores = list_cores(
            graph,
            self._request.max_size,
            least_force=self._request.least_force,
            deadline=deadline,
            update=lambda done, remark: self._update(done, f"{name}: {remark}"),
        )
        if cores.end == TIME:
            self._out_of_time(name)
        return cores

    def list_cores(self) -> None:
        with self._part(CORES) as deadline:
            self.found.cores = self._list(CORES, self._whole, deadline)
        fraction = self._request.choices.fraction
        if fraction is None and (kind := _why_no_steady_states(self._model, self._whole.setting)):
            self.found.skipped[RUNNING] = (
                f"The model has {kind}, so FBA's steady states do not tell."
            )
            return
        with self._part(RUNNING) as deadline:
            self._states, self.found.why_all_states = _states(self._model, fraction)
            graph = sieved(self._whole, self._states, deadline, progress=False)
            self.found.running = self._list(RUNNING, graph, deadline)

    def _own_graph(self, deadline: Deadline) -> Graph:
        """That of the single analyses. A fraction that was not asked for only judges it."""
        graph = as_graph(self._model, self._unsieved)
        if self._states and self._request.choices.fraction is not None:
            return sieved(graph, self._states, deadline, progress=False)
        return replace(graph, setting=replace(graph.setting, running=self._states))

    def find_growth(self) -> None:
        graph = None
        with self._part(SWEEP) as deadline:
            graph = self._own_graph(deadline)
            self.found.sweep = exact_sweep(graph, deadline)
            if self.found.sweep.status == TIME_LIMIT:
                self._out_of_time(SWEEP)
        if graph is None:
            self.found.skipped[FASTEST] = self.found.failed[SWEEP]
            return
        with self._part(FASTEST):
            self.found.fastest = find_fastest(graph)

    def compare(self) -> None:
        if not has_objective(self._model):
            self.found.skipped[FBA] = "The model has no objective, so there is no FBA."
            return
        with self._part(FBA):
            limit, options = self._request.seconds, self._request.options
            result = compare_to_fba(self._model, time_limit=limit, progress=False, **options)
            self.found.comparison = comparison = record_of(result)
            if comparison.status == TIME_LIMIT:
                self._out_of_time(FBA)


def overview(model: cobra.Model, request: Request, update: Update) -> Overview:
    """Only what keeps the model from being a network at all, such as unknown food, is an error."""
    parts = _Parts(model, request, update)
    parts.list_cores()
    parts.find_growth()
    parts.compare()
    return parts.found
