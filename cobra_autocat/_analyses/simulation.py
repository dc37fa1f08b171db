"""`simulate_growth`: the concentrations over time, and the fate of each species."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import Any, TypeAlias

import cobra
import numpy as np
import pandas as pd

from .._algorithms.courses import fates, integration
from .._algorithms.courses.integration import LostTrace, Run
from .._algorithms.networks.network import Floats
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.checks import checked_number
from .._base.errors import InputError
from .._base.wording import listing, suggestion
from .._findings import course
from .._findings.caveats import NO_FOOD, Caveat, setting_caveats
from .._findings.course import Course
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import own_id
from .._modelling.choices import Choices, read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.conversion import stale_assignments
from .._modelling.dynamics.kinetics import Kinetics, model_kinetics, refuse, require_constants
from .._modelling.food.items import FoodChoice
from .._results.course import TimeCourse
from .study import Study, deadline_after

Start: TypeAlias = Mapping[Any, float] | pd.Series | float
#: The rows of a course of a given length, and the most of one whose times are the solver's.
_ROWS, _MOST_ROWS = 201, 5000
_SHORTEST = 1e-200
_SWITCHES_NOTE = (
    "A law switches as the concentrations change. One that is on only briefly may be stepped over: "
    "for under 0.5% of a given time, or else for under 10% of the time so far."
)
_ENDS = {
    integration.BLOW_UP: (course.BLEW_UP, "It blows up in finite time, at t = {:.7g}."),
    integration.OUT_OF_RANGE: (
        course.OUT_OF_RANGE,
        "At t = {:.7g} the concentrations leave the range of floating-point numbers.",
    ),
    course.TIME_LIMIT: (
        course.TIME_LIMIT,
        "Time ran out at t = {:.7g}. Raise time_limit (--time-limit).",
    ),
}


@dataclass(frozen=True)
class CourseOptions:
    """The arguments of `simulate_growth` beyond those of the network."""

    time: float | Iterable[float] | None = None
    start: Start | None = None
    dilution: float = 0.0
    constant_total: bool = False


def _grid(time: float | Iterable[float] | None) -> Floats:
    if time is None:
        return np.zeros(0)
    if isinstance(time, str) or not np.iterable(time):
        length = checked_number(time, "time")
        times = np.linspace(0, length, _ROWS) if length >= _SHORTEST else np.unique([0, length])
    else:
        times = np.array([checked_number(each, "One of the times") for each in time])
    if not len(times) or (np.diff(times) <= 0).any():
        raise InputError("The times are empty or do not rise. Give each once, in order.")
    if 0 < times[-1] < _SHORTEST:
        raise InputError(
            f"time is {times[-1]:g}, too short for floats. Give {_SHORTEST:g} or more."
        )
    return times


def _given_start(start: Start | None, graph: Graph) -> dict[str, float]:
    if start is None:
        return {}
    if not isinstance(start, Mapping | pd.Series):
        return dict.fromkeys(graph.species, checked_number(start, "start"))
    given, internal = {}, set(graph.species)
    for key, value in start.items():
        name = str(getattr(key, "id", key))
        if (species := own_id(name, internal, "M_")) is not None:
            given[species] = checked_number(value, f"The start of {name}")
        elif own_id(name, graph.setting.compounds, "M_"):
            raise InputError(
                f"{name} is food or fixed, so it has no start. Give its concentration as food, as "
                f'in food={{"{name}": {value}}} (--food {name}={value}).'
            )
        else:
            raise InputError(f"start has the unknown species {name!r}.{suggestion(name, internal)}")
    return given


def _start(
    kinetics: Kinetics, given: Mapping[str, float], constant_total: bool
) -> tuple[Floats, list[str]]:
    if not constant_total:
        return kinetics.start(given)
    species = kinetics.graph.species
    shares = np.array([given.get(name, 1 / len(species)) for name in species])
    if not shares.any():
        raise InputError("constant_total needs a start whose sum is above 0. Raise one species.")
    return shares / shares.sum(), []


def _kinetics(study: Study, choices: Choices) -> Kinetics:
    if study.has_model:
        return model_kinetics(study.model, study.survey, choices)
    graph = study.unsorted_graph(Deadline(), choices)
    if graph.equations is not None:
        raise InputError(
            "A model's Hypergraph lacks its inflows and whole laws. Simulate the model itself."
        )
    require_constants(graph)
    return Kinetics(graph)


def _steps_until(run: Run, time: float) -> tuple[Floats, Floats]:
    """The solver's own steps, up to the first that reaches this time."""
    times = run.history.times
    steps = np.arange(min(int(np.searchsorted(times, time)) + 1, len(times)))
    # Of steps too close for a float to tell apart, the last one stays.
    steps = steps[np.append(np.diff(times[steps]) > 0, True)]
    steps = steps[np.unique(np.linspace(0, len(steps) - 1, _MOST_ROWS).round().astype(int))]
    return times[steps], run.history.values[steps]


@contextmanager
def _quietly() -> Iterator[None]:
    """Without warnings: a value that is not finite makes a solver give way to another."""
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


@_quietly()
def _fates_later(run: Run, time: float) -> fates.Fates:
    """The fates of a quick course, which take a bounded number of steps."""
    run.watch = lambda time: None
    return fates.confirmed_fates(run, time, fates.SHOWN)


def _follow(run: Run, grid: Floats) -> tuple[float, fates.Fates, str]:
    """Integrate. Returns the course's last time, its fates, and why it ends early, if it does."""
    try:
        if not len(grid):
            time, found = fates.until_plain(run)
            return time, found, run.end if time >= run.time else ""
        if run.advance(grid[-1]):
            return grid[-1], fates.confirmed_fates(run, grid[-1], fates.SHOWN), ""
        return run.time, fates.final_fates(run), run.end
    except OutOfTime:
        time = min(run.time, grid[-1]) if len(grid) else run.time
        return time, np.full(len(run.x), fates.UNDECIDED), course.TIME_LIMIT


def _follow_finely(
    new_run: Callable[[Floats | None], Run], grid: Floats, graph: Graph
) -> tuple[Run, float, fates.Fates, str]:
    """Integrate, and begin again with a finer tolerance whenever a replicator falls below it."""
    tolerance = None
    while True:
        run = new_run(tolerance)
        try:
            return run, *_follow(run, grid)
        except LostTrace as lost:
            if (tolerance := lost.finer) is None:
                names = listing(compress(graph.species, lost.species), 3)
                refuse([f"by t = {lost.time:.4g}, {names} is too rare for floats, yet could grow"])


def _caveats(graph: Graph, values: Floats) -> Iterator[Caveat]:
    is_negative = values.min(axis=0) < -1e-6 * np.abs(values).max(axis=0) - 1e-10 * values[0].max()
    if is_negative.any():
        yield Caveat(
            "a concentration falls below 0",
            f"The laws take {listing(compress(graph.species, is_negative))} below 0. Look for a "
            "reaction that goes on without its reactant.",
        )
    # A closed vessel or a chemostat needs no food.
    yield from (c for c in setting_caveats(graph.setting, grows=True) if c.tag != NO_FOOD)


def _growth_rate(run: Run, last: Floats) -> float:
    return rate if math.isfinite(rate := run.system.growth_rate(last)) else math.nan


def simulate(
    study: Study, deadline: Deadline, options: CourseOptions, choices: Choices | None = None
) -> Course:
    """The course under the study's choices, or under a variant of them."""
    grid, dilution = _grid(options.time), checked_number(options.dilution, "dilution")
    kinetics = _kinetics(study, choices or study.choices)
    graph = kinetics.graph
    given = _given_start(options.start, graph)
    start, notes = _start(kinetics, given, options.constant_total)
    if given and study.has_model and (stale := stale_assignments(study.model, study.survey, given)):
        notes.append(stale)
    with study.task("Simulating") as update, _quietly():

        def watch(time: float) -> None:
            deadline.remaining()
            update(0, f"t = {time:.4g}")

        system = kinetics.system(start, dilution, options.constant_total)
        run = Run(system, start, grid, watch)
        if not deadline.has_passed and run.cross_grid_at_once():
            time, end, judge = run.time, "", partial(_fates_later, run, run.time)
        else:
            run, time, found, end = _follow_finely(
                partial(Run, system, start, grid, watch), grid, graph
            )
            judge = partial(np.array, found)
        if end == integration.STALLED:
            refuse([f"the solvers stall at t = {time:.6g}, as at a jump or a pole in a law"])
        if len(grid) and time == grid[-1]:
            times, values = grid, np.array(run.on_grid)
        elif len(grid) and np.iterable(options.time):
            reached = grid[grid < time]
            times = np.append(reached, time)
            values = np.array([*run.on_grid[: len(reached)], run.x])
        else:
            times, values = _steps_until(run, time)
        growth_rate = _growth_rate(run, values[-1])
    if system.has_switches:
        notes.append(_SWITCHES_NOTE)
    status, reason = _ENDS.get(end, (course.FINISHED, ""))
    return Course(
        setting=graph.setting,
        species=graph.species,
        times=times,
        concentrations=values,
        judge=judge,
        growth_rate=growth_rate,
        status=status,
        reason=reason.format(times[-1]),
        dilution=dilution,
        constant_total=options.constant_total,
        caveats=tuple(_caveats(graph, values)),
        notes=[*notes, *graph.setting.notes],
    )


def simulate_growth(
    model: cobra.Model | Hypergraph,
    time: float | Sequence[float] | None = None,
    start: Mapping[Any, float] | float | None = None,
    dilution: float = 0,
    constant_total: bool = False,
    *,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
) -> TimeCourse:
    """Follow the concentrations over time, with the food held, and tell each species' fate.

    It integrates the file's whole laws, or else mass action at each arc's true order. A model
    without constants is refused, and so is one with events, rate rules, delays or time.

    Parameters
    ----------
    time
        The length of the course, or the times of its rows. By default it runs until the fates are
        plain, and its rows are the solver's steps.
    start
        Concentrations by species, in place of the file's; or one for all. A network that has none
        starts at 10⁻⁶.
    dilution
        The rate at which every internal species is washed out.
    constant_total
        Whether an outflow keeps the sum of the internal species at 1, from equal shares. The final
        `growth_rate` is then the Λ of a higher-order network.
    time_limit
        Seconds. When they run out, the result has the course so far.
    progress, food, rates, default_rate, unbalanced
        As in `growth_bound_sweep`.
    higher_order
        By default all arcs are kept. "drop" leaves the first-order ones and the inflows.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> simulate_growth(load_example("core_type_1")).fates.unique().tolist()
    ['grows']
    """
    deadline = deadline_after(time_limit)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced)
    if constant_total not in (True, False):
        raise InputError(f"constant_total is {constant_total!r}. Give True or False.")
    options = CourseOptions(time, start, dilution, bool(constant_total))
    return TimeCourse(simulate(Study(model, choices, progress), deadline, options))
