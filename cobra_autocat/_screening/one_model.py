"""One model's row."""

import math
import time
import warnings
from collections.abc import Callable
from dataclasses import replace

import cobra

from .._algorithms.cores.catalogue import TIME
from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.solving.deadline import Deadline
from .._analyses.core_lists import list_cores
from .._analyses.fastest import find_fastest
from .._analyses.sweep import exact_sweep
from .._base.errors import InputError, UnprovenRateWarning, UnsupportedError
from .._findings.caveats import caveats
from .._hypergraph.graph import Graph
from .._hypergraph.setting import UNDERSTOOD_DROPS, UNIT_RATES
from .._modelling.choices import Choices
from .._modelling.conversion import convert
from .._modelling.energies.given import apply_energies
from .._modelling.flux_problem import flux_problem, has_objective
from .._modelling.steady_states import running_states
from .._modelling.survey import Survey
from .._reading.files.sources import Source
from .._reading.model_file import read_source
from .._views.text.summaries import drop_summary
from .rows import COUNT_TIMED_OUT, CRASHED, FOUND, NONE_FOUND, UNREADABLE, UNSUPPORTED, Options, Row

#: A count of cores stops by itself at this share of the time, before the worker is ended.
_SHARE_OF_LIMIT = 0.85


def _fba(model: cobra.Model, row: Row, messages: list[str]) -> None:
    if has_objective(model):
        analysis = FluxAnalysis(flux_problem(model))
        messages.extend(analysis.notes)
        if math.isfinite(analysis.optimum):
            row["fba_objective"] = analysis.optimum
        else:
            state = "infeasible" if math.isnan(analysis.optimum) else "unbounded"
            messages.append(f"The FBA problem is {state}.")


def _at_most(value: float, ceiling: float) -> float:
    """Equal rates from two computations may differ in their last digits, but not in their order."""
    return ceiling if ceiling < value <= ceiling * (1 + 1e-9) else value


def _sweep(graph: Graph, row: Row, messages: list[str]) -> None:
    setting = graph.setting
    if not graph.arcs and (not graph.species or setting.drop_counts().keys() - UNDERSTOOD_DROPS):
        cause = (
            "No reaction gives an arc."
            if graph.species
            else "There are no internal species: all are food."
        )
        raise UnsupportedError(" ".join([cause, *setting.notes]))
    ordered = graph.in_name_order()
    best, fastest = exact_sweep(ordered), find_fastest(ordered)
    best.verify()
    fastest.verify()
    fastest_rate = _at_most(fastest.growth_rate, best.bound)
    row.update(
        status=FOUND if best.bound else NONE_FOUND,
        bound=best.bound,
        alpha=best.alpha if best.bound else math.nan,
        norm=best.norm if best.bound else math.nan,
        growth_rate=best.growth_rate,
        max_growth_rate=fastest_rate,
        network_growth_rate=_at_most(graph.growth_rate(), fastest_rate),
        core=" ".join(best.core.reactions),
    )
    if best.bound:
        row.update(balance=best.balance, driving_force=best.driving_force)
    if setting.energies:
        row["energies"] = setting.energies.kind
    messages += [*(caveat.sentence for caveat in caveats(best)), *best.notes, *fastest.notes]
    if setting.constants == UNIT_RATES:
        messages.append(
            "No kinetic laws or constants: with unit rates only α* has physical meaning."
        )
    if setting.dropped:
        messages.append(f"Drops: {drop_summary(setting)}.")


def _with_states(model: cobra.Model, choices: Choices, messages: list[str]) -> Choices:
    """A model that has no such steady states is analysed whole."""
    if choices.fraction is None or not model.reactions:
        return choices
    try:
        return replace(choices, running=running_states(model, choices.fraction))
    except InputError as error:
        messages.append(f"fraction_of_optimum was not applied. {error}")
        return replace(choices, fraction=None)


def _count_cores(
    model: cobra.Model, options: Options, deadline: Deadline, row: Row, messages: list[str]
) -> None:
    choices, least = options.choices.for_side_catalogue(), options.least_force
    graph = convert(model, choices, lenient=True, deadline=deadline, progress=False)
    if least is not None and graph.setting.energies is None:
        least = None
        messages.append("min_driving_force was not applied, as the model has no energies.")
    try:
        cores = list_cores(graph, options.max_core_size, least_force=least, deadline=deadline)
    except InputError as error:
        messages.append(f"Cores were not counted. {error}")
        return
    size = cores.complete_up_to
    row.update(n_cores=int((cores.sizes <= size).sum()) if size else None, cores_up_to=size)
    if size != options.max_core_size:
        cause = f", {COUNT_TIMED_OUT}." if cores.end == TIME else f". {cores.reason}"
        messages.append(f"Cores were counted only up to {size} species{cause}")


def analyse(
    source: Source, options: Options, keep: Callable[[Row], None] = lambda row: None
) -> Row:
    """`keep` gets the row before the cores are counted, in case that never ends."""
    started, deadline = time.perf_counter(), Deadline(_SHARE_OF_LIMIT * options.time_limit)
    row: Row = {}
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:

        def finished() -> Row:
            texts = dict.fromkeys([*messages, *(str(warning.message) for warning in caught)])
            seconds = round(time.perf_counter() - started, 3)
            return row | {"message": " ".join(texts), "seconds": seconds}

        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UnprovenRateWarning)
        try:
            model = read_source(source)
            row["model_id"] = model.id or ""
            _fba(model, row, messages)
            if options.energies:
                survey = Survey(model, options.choices.roles)
                messages += apply_energies(
                    model, options.energies, survey, lenient=True, progress=False
                )
            choices = _with_states(model, options.choices, messages)
            graph = convert(model, choices, lenient=True, progress=False)
            setting = graph.setting
            row.update(
                constants=setting.constants, unit=setting.unit, n_dropped=len(setting.dropped)
            )
            row.update(n_species=len(graph.species), n_arcs=len(graph.arcs))
            _sweep(graph, row, messages)
            if options.max_core_size is not None:
                keep(finished())
                _count_cores(model, replace(options, choices=choices), deadline, row, messages)
        except (InputError, FileNotFoundError) as error:
            readable = isinstance(error, UnsupportedError) or "model_id" in row
            row["status"] = UNSUPPORTED if readable else UNREADABLE
            messages.insert(0, str(error))
        except Exception as error:  # no file may stop the run
            row["status"] = CRASHED
            messages.insert(0, f"{type(error).__name__}: {error}")
    return finished()
