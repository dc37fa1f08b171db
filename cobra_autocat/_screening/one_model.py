"""One model's row."""

import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .._algorithms.solving.deadline import Deadline
from .._analyses.core_lists import list_cores
from .._analyses.cycles import find_cycles
from .._analyses.fastest import find_fastest
from .._analyses.runner import Runner, cause_of
from .._analyses.study import Study
from .._analyses.sweep import exact_sweep
from .._base.errors import InputError, UnprovenRateWarning, UnsupportedError
from .._findings.catalogue import CoreList
from .._findings.caveats import caveats
from .._findings.cycle_list import CycleList
from .._findings.net_growth import drains_matter
from .._hypergraph.graph import Graph
from .._hypergraph.setting import UNDERSTOOD_DROPS, UNIT_RATES
from .._modelling.energies.given import apply_energies
from .._modelling.survey import Survey
from .._reading.files.sources import Source
from .._views.kinds import kind_fluxes
from .._views.text.summaries import drop_summary
from .rows import (
    ALL_FINISHED,
    CORES,
    CRASHED,
    CYCLES,
    FOUND,
    NO_CYCLES,
    NONE_FOUND,
    UNREADABLE,
    UNSUPPORTED,
    Options,
    Row,
)

#: A count of cores stops by itself at this share of the time, before the worker is ended.
_SHARE_OF_LIMIT = 0.85


def _at_most(value: float, ceiling: float) -> float:
    """The value, put at its ceiling if it passes that by no more than rounding."""
    return ceiling if ceiling < value <= ceiling * (1 + 1e-9) else value


def _require_network(graph: Graph) -> None:
    setting = graph.setting
    if not graph.arcs and (not graph.species or setting.drop_counts().keys() - UNDERSTOOD_DROPS):
        cause = "There are no internal species: all are food."
        if graph.species:
            cause = "No reaction gives an arc."
        raise UnsupportedError(" ".join([cause, *setting.notes]))


class _Screening:
    """The parts of one row. Each adds its cells and its messages."""

    def __init__(self, source: Source, options: Options) -> None:
        self._source, self._options = source, options
        self.row: Row = {}
        self.messages: list[str] = []

    def _solve_fba(self) -> None:
        if self._study.fba.has_objective:
            analysis = self._study.fba.analysis(Deadline())
            self.messages += analysis.problem.notes
            if analysis.failure:
                self.messages.append(f"The FBA problem is {analysis.failure}.")
            else:
                self.row["fba_objective"] = analysis.optimum

    def _check_fraction(self) -> None:
        """Let a model that has no such steady states be analysed whole."""
        study = self._study
        try:
            if study.choices.fraction is not None and study.model.reactions:
                study.fba.steady_states(study.choices.fraction)
        except InputError as error:
            self.messages.append(f"fraction_of_optimum was not applied. {error}")
            study.choices = replace(study.choices, fraction=None)

    def read_and_sweep(self, deadline: Deadline) -> None:
        """Fill the cells that every row has. Only the worker's end limits this part."""
        from .._reading.formats import read_source  # only a worker needs the readers

        model, options = read_source(self._source), self._options
        self.row["model_id"] = model.id or ""
        self._study = Study(model, options.choices, progress=False, lenient=True)
        self._solve_fba()
        if options.energies:
            survey = Survey(model, options.choices.roles)
            self.messages += apply_energies(
                model, options.energies, survey, lenient=True, progress=False
            )
        self._check_fraction()
        graph = self._study.graph(Deadline())
        setting = graph.setting
        self.row.update(constants=setting.constants, unit=setting.unit)
        self.row.update(n_species=len(graph.species), n_arcs=len(graph.arcs))
        self.row["n_dropped"] = len(setting.dropped)
        _require_network(graph)
        self._sweep(graph)

    def _sweep(self, graph: Graph) -> None:
        best, fastest, setting = exact_sweep(graph), find_fastest(graph), graph.setting
        best.verify()
        fastest.verify()
        fastest_rate = _at_most(fastest.growth_rate, best.bound)
        self.row.update(
            status=FOUND if best.bound else NONE_FOUND,
            bound=best.bound,
            growth_rate=best.growth_rate,
            max_growth_rate=fastest_rate,
            network_growth_rate=_at_most(graph.growth_rate(), fastest_rate),
            core=" ".join(best.core.reactions),
        )
        if best.bound:
            self.row.update(alpha=best.alpha, norm=best.norm)
            self.row.update(balance=best.balance, driving_force=best.driving_force)
        if setting.energies:
            self.row["energies"] = setting.energies.kind
        self.messages += [caveat.sentence for caveat in caveats(best)]
        if drains_matter(fastest):
            net = fastest.net_growth_rate
            outcome = "dies out, at" if net < 0 else "has"
            self.messages.append(f"The fastest subnetwork {outcome} a net rate of {net:.7g}.")
        self.messages += [*best.notes, *fastest.notes]
        if setting.constants == UNIT_RATES:
            self.messages.append(
                "No kinetic laws or constants: with unit rates only α* has physical meaning."
            )
        if setting.dropped:
            self.messages.append(f"Drops: {drop_summary(setting)}.")

    def find_cycles(self, deadline: Deadline) -> CycleList:
        if self._options.max_core_size is not None and not deadline.has_passed:
            deadline = Deadline(deadline.remaining() / 2)  # the count needs time too
        found = find_cycles(self._study, deadline)
        without_any = "" if found.may_lack_kinds else NO_CYCLES
        self.row["cycles"] = "; ".join(kind_fluxes(found)) or without_any
        self.messages += [caveat.sentence for caveat in found.cautions]
        if found.timed_out:
            self.messages.append("Not all whole cycles are known, as the time limit was reached.")
        elif found.is_shallow:
            reach = f"cores of up to {found.complete_up_to} species"
            self.messages.append(f"Whole cycles were completed only from {reach}.")
        return found

    def count_cores(self, deadline: Deadline) -> CoreList:
        wanted, least = self._options.max_core_size, self._options.least_force
        graph = self._study.graph(deadline, self._study.choices.for_side_catalogue())
        if least is not None and graph.setting.energies is None:
            least = None
            self.messages.append("min_driving_force was not applied, as the model has no energies.")
        cores = list_cores(graph, wanted, least_force=least, deadline=deadline)
        size = cores.complete_up_to
        count = int((cores.sizes <= size).sum()) if size else None
        self.row.update(n_cores=count, cores_up_to=size)
        if size != wanted:
            cause = ", as the time limit was reached." if cores.timed_out else f". {cores.reason}"
            self.messages.append(f"Cores were counted only up to {size} species{cause}")
        return cores

    def fail(self, error: Exception) -> None:
        """Give the row the status that this error of its first part stands for."""
        if isinstance(error, InputError | FileNotFoundError):
            is_readable = isinstance(error, UnsupportedError) or "model_id" in self.row
            self.row["status"] = UNSUPPORTED if is_readable else UNREADABLE
        else:
            self.row["status"] = CRASHED
        self.messages.insert(0, cause_of(error))


#: Each with what the message says if it fails.
_LATER_PARTS: dict[str, tuple[Callable[[_Screening, Deadline], object], str]] = {
    CYCLES: (_Screening.find_cycles, "The whole cycles are not known."),
    CORES: (_Screening.count_cores, "Cores were not counted."),
}


def analyse(
    source: Source, options: Options, keep: Callable[[Row], None] = lambda row: None
) -> Row:
    """One model's row. `keep` gets it before each further part, in case that never ends."""
    started, deadline = time.perf_counter(), Deadline(_SHARE_OF_LIMIT * options.time_limit)
    screening, runner = _Screening(source, options), Runner(lambda: deadline)
    with warnings.catch_warnings(record=True) as caught:

        def row(unfinished: list[str]) -> Row:
            texts = [*screening.messages, *(str(warning.message) for warning in caught)]
            return screening.row | {
                "message": " ".join(dict.fromkeys(texts)),
                "seconds": round(time.perf_counter() - started, 3),
                "unfinished": " ".join(unfinished) or ALL_FINISHED,
            }

        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UnprovenRateWarning)
        runner.run("sweep", screening.read_and_sweep)
        if "sweep" in runner.errors:
            screening.fail(runner.errors["sweep"])
            return row([])
        for place, name in enumerate(options.later_parts):
            keep(row(runner.timed_out + options.later_parts[place:]))
            part, failure = _LATER_PARTS[name]
            runner.run(name, partial(part, screening))
            if name in runner.errors:
                screening.messages.append(f"{failure} {cause_of(runner.errors[name])}")
    return row(runner.timed_out)
