"""Every analysis of one model, for its page."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from .._algorithms.cores.catalogue import Limits
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.errors import InputError
from .._findings.catalogue import CoreList, Fork
from .._findings.caveats import worked_out
from .._findings.comparison import RUNNING_CORES_SHOWN, Comparison
from .._findings.course import FINISHED, Course
from .._findings.cycle_list import CycleList
from .._findings.finding import Finding
from .._findings.inheritance import Inheritance
from .._findings.net_growth import net_growth
from .._findings.overview import (
    CORES,
    COURSE,
    CYCLE_CARDS,
    CYCLES,
    FASTEST,
    FBA,
    FORKS,
    INHERITANCE,
    RUNNING_CORES,
    SWEEP,
    ForkGroup,
    Overview,
)
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._hypergraph.setting import BIOMASS, UNIT_RATES
from .._modelling.steady_states import judged_by, takes_anything_up
from .core_lists import SIZE_BESIDE_FBA, list_cores, require_energies
from .cycles import find_cycles
from .fastest import find_fastest
from .fba import ComparisonOptions, compare
from .inheritance import find_inheritance
from .runner import NotApplicable, Runner, cause_of
from .simulation import CourseOptions, simulate
from .study import Study
from .sweep import exact_sweep

#: Near enough to the optimum to be a growing cell, and wide enough not to rest on one vertex.
_USUAL_FRACTION = 0.9
#: The forks of one group that are shown, which keeps a page to a few MB.
_MOST_FORKS = 250
#: A card shows one core of each fork, so the page needs fewer than a catalogue lists.
_CORE_LIMITS = Limits(most_cores=5000, by_forecast=True)
#: The families of cycles that get a card.
_MOST_FAMILIES = 40
#: A course is a glance here, so it is followed for at most these seconds and species.
_COURSE_SECONDS, _COURSE_SPECIES = 10.0, 500


@dataclass(frozen=True)
class PageOptions:
    """The arguments of `write_report` beyond those of the network."""

    max_size: int | None
    least_force: float | None
    #: For each part.
    seconds: float | None


class Page:
    """What the parts of a page share: the study, the options, and what is found so far."""

    def __init__(self, study: Study, options: PageOptions) -> None:
        self.study, self.options = study, options
        self._catalogue_choices = study.choices.for_side_catalogue()
        self.found = Overview(setting=self._catalogue_graph(None, Deadline()).setting)
        self._states: Running | None = None

    def _catalogue_graph(self, fraction: float | None, deadline: Deadline) -> Graph:
        return self.study.graph(deadline, replace(self._catalogue_choices, fraction=fraction))

    def _listed(self, fraction: float | None, deadline: Deadline) -> CoreList:
        graph, size = self._catalogue_graph(fraction, deadline), self.options.max_size
        with self.study.task("Listing cores") as update:
            return list_cores(
                graph,
                size,
                least_force=self.options.least_force,
                deadline=deadline,
                update=update,
                limits=_CORE_LIMITS,
            )

    def find_cycles(self, deadline: Deadline) -> CycleList:
        # A small max_size is meant to shorten the list of cores, and would hide the main cycles.
        size = self.options.max_size
        size = size if size and size > SIZE_BESIDE_FBA else None
        cycles = find_cycles(self.study, deadline, max_size=size)
        rewarded = self.study.fba.objective_ways() if cycles.fluxes else []
        if rewarded and all(self.study.survey.pseudo.get(name) == BIOMASS for name, _ in rewarded):
            self.found.optimum_name = "growth"
        return cycles

    def describe_cycles(self, deadline: Deadline) -> list[int]:
        places: list[int] = []
        if cycles := self.found.cycles:
            with suppress(OutOfTime):
                for first, *_ in cycles.families[:_MOST_FAMILIES]:
                    deadline.remaining()
                    if cycles.knockouts and cycles.is_minor(cycles.cycles[first]):
                        cycles.knockouts.is_stopped = True  # a minor card is not worth their LPs
                    net_growth(worked_out(cycles.finding(first, deadline)))
                    places.append(first)
            if cycles.cycles and not places:
                raise OutOfTime
        return places

    def find_inheritance(self, deadline: Deadline) -> Inheritance:
        return find_inheritance(self.study, deadline)

    def simulate(self, deadline: Deadline) -> Course | None:
        setting = self.found.setting
        if setting.constants == UNIT_RATES:
            return None
        if len(setting.compounds) - len(setting.food) > _COURSE_SPECIES:
            raise NotApplicable("A model of this size is left to simulate_growth (simulate).")
        choices = replace(self.study.choices, keep_higher_order=None)
        glance = Deadline(min(deadline.remaining(), _COURSE_SECONDS))
        try:
            course = simulate(self.study, glance, CourseOptions(), choices)
        except InputError as error:
            raise NotApplicable(str(error)) from error
        if course.timed_out and not deadline.has_passed:
            reason = "The page follows it no further. For more, use simulate_growth (simulate)."
            return replace(course, status=FINISHED, reason=reason)
        return course

    def list_cores(self, deadline: Deadline) -> CoreList:
        return self._listed(None, deadline)

    def _why_no_steady_states(self) -> str:
        """What the model has that makes it none for FBA; empty if it is one."""
        if not self.found.setting.constraint_based:
            return "rate laws" if self.found.setting.index.inventory.kinetic else "no exchanges"
        is_fed = takes_anything_up(self.study.model)
        return "" if is_fed or self.study.fba.has_objective else "no uptake and no objective"

    def _usual_states(self) -> Running:
        """The steady states near the optimum. Without an optimum all stand in, with a reason."""
        if kind := self._why_no_steady_states():
            raise NotApplicable(f"The model has {kind}, so FBA's steady states do not tell.")
        fba = self.study.fba
        cause, cure = "The model has no objective", "Name one (--objective)."
        if fba.has_objective:
            cause, cure = "The objective is unbounded", "Limit the uptakes."
            with suppress(InputError):  # an infeasible model gives its error again below
                if not (running := fba.steady_states(_USUAL_FRACTION)).of_nothing:
                    return running
                cause, cure = "The FBA optimum is 0", "Check the medium and the knock-outs."
        running = fba.steady_states(0.0)
        effect = "so what can run and must is judged on all steady states, with growth or without"
        self.found.why_all_states = f"{cause}, {effect}. {cure}"
        return running

    def list_running_cores(self, deadline: Deadline) -> CoreList:
        asked = self.study.choices.fraction
        self._states = (
            self._usual_states() if asked is None else self.study.fba.steady_states(asked)
        )
        return self._listed(self._states.fraction, deadline)

    def _forks(self) -> Iterator[tuple[CoreList, list[Fork]]]:
        """The forks of the cores that can run, and then the other forks."""
        seen: set[str] = set()
        for cores in filter(None, (self.found.running, self.found.cores)):
            if forks := [fork for fork in cores.forks if cores.graph.arcs[fork.arc] not in seen]:
                yield cores, forks
            seen.update(cores.graph.arcs[fork.arc] for fork in forks)

    def describe_forks(self, deadline: Deadline) -> list[ForkGroup]:
        groups = []
        for cores, forks in self._forks():
            shown = []
            for fork in forks[:_MOST_FORKS]:
                if deadline.has_passed:
                    break
                shown.append(cores.with_required_first(fork))
                cores.work_out(shown[-1])
            groups.append(ForkGroup(cores, shown, forks[len(shown) :]))
        return groups

    def _own_graph(self, deadline: Deadline) -> Graph:
        """The graph of the single analyses. A fraction that was not asked for only judges it."""
        if self._states and self.study.choices.fraction is not None:
            return self.study.graph(deadline)
        whole = self.study.graph(deadline, replace(self.study.choices, fraction=None))
        return judged_by(whole, self._states)

    def sweep(self, deadline: Deadline) -> Finding:
        return worked_out(exact_sweep(self._own_graph(deadline), deadline))

    def find_fastest(self, deadline: Deadline) -> Finding:
        try:
            graph = self._own_graph(deadline)
        except InputError as error:  # the sweep has told of it
            raise NotApplicable(f"{SWEEP} failed. {error}") from error
        fastest = worked_out(find_fastest(graph))
        net_growth(fastest)
        return fastest

    def compare(self, deadline: Deadline) -> Comparison:
        if not self.study.fba.has_objective:
            raise NotApplicable("The model has no objective, so there is no FBA.")
        comparison = compare(self.study, deadline, ComparisonOptions())
        worked_out(comparison.subnetwork)
        for cores in (comparison.cores, comparison.required):
            for fork in cores.forks[:RUNNING_CORES_SHOWN]:
                cores.work_out(fork)
        return comparison


#: In the order in which they run.
_PARTS: dict[str, Callable[[Page, Deadline], Any]] = {
    CYCLES: Page.find_cycles,
    CYCLE_CARDS: Page.describe_cycles,
    INHERITANCE: Page.find_inheritance,
    COURSE: Page.simulate,
    CORES: Page.list_cores,
    RUNNING_CORES: Page.list_running_cores,
    FORKS: Page.describe_forks,
    SWEEP: Page.sweep,
    FASTEST: Page.find_fastest,
    FBA: Page.compare,
}


def overview(study: Study, options: PageOptions) -> Overview:
    """Run all parts. Only what makes the model no network at all, as unknown food does, raises."""
    page = Page(study, options)
    found = page.found
    if options.least_force is not None:
        require_energies(found.setting)
    with study.task("Analysing") as update:
        runner = Runner(lambda: Deadline(options.seconds), update)
        for name, part in _PARTS.items():
            found.results[name] = runner.run(name, partial(part, page))
    found.skipped, found.timed_out = runner.skipped, bool(runner.timed_out)
    for name in _PARTS:
        if name in runner.errors:
            found.failed[name] = f"{name} failed. {cause_of(runner.errors[name])}"
        elif name in runner.timed_out:
            found.failed[name] = (
                f"{name} ran out of time after {options.seconds:g} s. "
                "Raise time_limit (--time-limit)."
            )
    return found
