"""Every autocatalytic core of a network, size by size.

A core is a set of species with one arc each, such that each arc's only source in the set is its own
species, and the matrix of gains T / S is irreducible, amplifies, and has no part that does.

Each search lists the cores with some edge or step, which is then ruled out, so none is found twice.
`ears` takes the few edges whose gain is not 1, and `forks`, which is far faster, all that is left.

References
----------
A. Blokhuis, D. Lacoste and P. Nghe, Proc. Natl. Acad. Sci. 117:25230, 2020.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from ..networks.network import Mask, Network
from ..solving.deadline import Deadline, OutOfTime
from .ears import EarSearch
from .forecast import skip, would_pass
from .forks import fork_cores
from .regions import regions
from .steps import Component, Step, StepGraph, StepTable, strong_parts
from .tally import Overgrown, Tally

#: A small network is done at once, without any bound on the size, within this many paths.
_FIRST_TRY = 20_000
#: Given a size, that try only tells whether larger cores exist, so it is kept to few species.
_SMALL = 60
#: After this many sizes in a row without a core, it may be all, and that try is made again.
_BARREN_SIZES = 6
#: A filter raises the count that stops the search by at most this factor.
_LARGEST_ALLOWANCE = 5
ALL_FOUND, SIZE, COUNT, WORK, TIME = "all found", "size", "count", "work", "time"
LIMIT, MEMORY, INTERRUPT = "limit", "memory", "interrupt"
#: Each as its steps, which are entries of S.
Cores = list[tuple[int, ...]]
#: Takes cores, and returns those that are wanted.
CoreFilter = Callable[[Cores], Cores]


@dataclass(frozen=True)
class Limits:
    """Where a search stops by itself. It always keeps the sizes that are complete."""

    #: Without a size, it stops before the size that would pass this many cores in all.
    most_cores: int = 10_000
    #: And before the pass that would pass this many partial paths in all: some ten seconds.
    most_paths: float = 5_000_000
    #: Whether those two also stop a search that is given a size.
    despite_size: bool = False
    #: Whether to leave a size untried that is likely to pass `most_cores`. The try costs the most.
    by_forecast: bool = False
    #: Every search stops before the size that would pass this many cores, or some 100 MB.
    limit_of_cores: int = 500_000
    #: A larger strong component is searched in regions of at most this many species, or some 1 GB.
    most_species: int = 20_000


DEFAULT_LIMITS = Limits()
MOST_CORES = DEFAULT_LIMITS.most_cores


class Requirement(NamedTuple):
    """What a core must hold: one of these species, or else one of these arcs."""

    species: frozenset[int] = frozenset()
    arcs: frozenset[int] = frozenset()

    def steps(self, network: Network) -> set[int]:
        meets = np.isin(network.S.indices, list(self.species))
        return set(np.flatnonzero(meets | np.isin(network.source_arcs, list(self.arcs))).tolist())


class Catalogue(NamedTuple):
    cores: Cores
    complete_up_to: int
    #: What ended the search.
    end: str
    #: Some cores of the size that would pass the limit.
    sample: Sequence[tuple[int, ...]] = ()


def _unrestricted(graph: StepGraph, tally: Tally, starts: set[int], done: set[int]) -> None:
    """List the cores that are found from `starts`, and were not from the steps that are `done`."""
    uneven = sorted(
        (step.entry not in done, step.entry not in starts, gain, step.entry, product)
        for step in graph.steps.values()
        for product, gain in step.gains.items()
        if gain != 1 or product == step.species
    )
    search = EarSearch(graph, tally)
    for *_, entry, product in uneven:
        if entry in graph.steps:
            if entry in starts:
                search.through(graph.steps[entry], 1 << product)
            graph.rule_out(entry, product)
    fork_cores(graph, tally, starts, done)


def _restricted(
    graph: StepGraph, tally: Tally, starts: set[int], done: set[int], others: list[set[int]]
) -> None:
    """List the cores with a step of `starts`, one of each of the `others`, and none of `done`."""
    for entry in graph.steps.keys() & done:
        graph.remove(entry)
    places = [{graph.steps[e].species for e in graph.steps.keys() & need} for need in others]

    @cache
    def within(room: int) -> list[int]:
        """For each other requirement, where its ways in start and its ways out end."""
        return [
            reduce(or_, map(sets[room].__getitem__, species), 0)
            for species in places
            for sets in (graph.ahead, graph.behind)
        ]

    def promising(held: int, room: int) -> bool:
        return all(held & near for near in within(room))

    def wanted(steps: tuple[Step, ...]) -> bool:
        return all(any(step.entry in need for step in steps) for need in others)

    search = EarSearch(graph, tally, promising if others else None, wanted)
    for entry in sorted(graph.steps.keys() & starts):
        search.through(graph.steps[entry], graph.steps[entry].products)
        graph.remove(entry)


@dataclass
class _Passes:
    """Searches of the whole network, each for all cores up to some size."""

    network: Network
    arcs: Mask
    through: Sequence[Requirement]
    deadline: Deadline
    report: Callable[[int, int], None]
    most_species: int

    def __post_init__(self) -> None:
        self._table, self._parts = StepTable(self.network), strong_parts(self.network, self.arcs)
        self._sizes = [len(np.unique(self.network.S.indices[part])) for part in self._parts]
        self._whole: dict[int, Component] = {}
        self._needs = [need.steps(self.network) for need in self.through]
        self.largest = max(self._sizes, default=0)
        self.latest = Tally(0, self.deadline)

    def run(self, size: int, most_cores: float, most_paths: float = math.inf) -> Tally:
        tally = self.latest = Tally(size, self.deadline, most_cores, most_paths)
        tally.report = lambda: self.report(size, len(tally.cores))
        for index, part in enumerate(self._parts):
            tally.size, done = min(size, self._sizes[index]), set[int]()
            needs = [need.intersection(part) for need in self._needs] or [set(part)]
            first, *others = sorted(needs, key=len)
            for component, starts in self._regions(index, first, tally):
                if self._needs:
                    _restricted(StepGraph(component), tally, starts, done, others)
                else:
                    _unrestricted(StepGraph(component), tally, starts, done)
                done |= starts
                tally.spend(0)
        return tally

    def _regions(
        self, index: int, starts: set[int], tally: Tally
    ) -> Iterable[tuple[Component, set[int]]]:
        if self._sizes[index] <= self.most_species:
            if index not in self._whole:
                self._whole[index] = self._table.component(self._parts[index])
            return [(self._whole[index], starts)]
        found = regions(self.network, self._parts[index], starts, tally, self.most_species)
        return ((self._table.component(steps), own) for steps, own in found)


class _Filtering:
    """Applies the filter to each core once, though every pass finds the smaller ones again."""

    def __init__(self, core_filter: CoreFilter | None) -> None:
        self._core_filter, self._size = core_filter, 0
        self._kept: Cores = []
        #: How many cores may be found for each that is wanted, going by those so far.
        self.allowance = 1.0

    def __call__(self, cores: Cores, size: int) -> Cores:
        """The wanted ones of `cores`, which has all of up to this size."""
        if self._core_filter is None:
            return cores
        self._kept = self._kept + self._core_filter(
            [core for core in cores if len(core) > self._size]
        )
        self._size = size
        self.allowance = min((len(cores) + 1) / (len(self._kept) + 1), _LARGEST_ALLOWANCE)
        return self._kept


def _up_to(size: int, cores: Cores) -> Cores:
    return [core for core in cores if len(core) <= size]


def find_cores(
    network: Network,
    arcs: Mask,
    max_size: int | None = None,
    through: Sequence[Requirement] = (),
    deadline: Deadline | None = None,
    report: Callable[[int, int], None] = lambda size, count: None,
    limits: Limits = DEFAULT_LIMITS,
    core_filter: CoreFilter | None = None,
    stoppable: bool = False,
) -> Catalogue:
    """The cores among these arcs. `report` hears the size being searched and the cores so far.

    If `stoppable`, Ctrl-C ends the search with the sizes that are complete.
    """
    deadline = deadline or Deadline()
    passes = _Passes(network, arcs, through, deadline, report, limits.most_species)
    filtered = _Filtering(core_filter)
    done = Catalogue([], 0, SIZE)
    capped = max_size is None or limits.despite_size

    def from_all(cores: Cores) -> Catalogue:
        if max_size is not None or len(cores) <= limits.most_cores:
            return Catalogue(cores, max_size or network.n_species, ALL_FOUND)
        size = sorted(map(len, cores))[limits.most_cores] - 1
        return Catalogue(_up_to(size, cores), size, COUNT)

    def all_at_once(most_cores: float, most_paths: float) -> Catalogue:
        cores = passes.run(passes.largest, most_cores, most_paths).cores
        wanted = cores if max_size is None else _up_to(max_size, cores)
        found = from_all(filtered(wanted, passes.largest))
        return found if len(wanted) == len(cores) else found._replace(end=SIZE)

    try:
        if max_size is None or passes.largest <= _SMALL:
            with suppress(Overgrown, MemoryError):
                few_paths = min(_FIRST_TRY + 4 * passes.largest, limits.most_paths)
                return all_at_once(limits.limit_of_cores, few_paths)
        last = min(max_size or passes.largest, passes.largest)
        most_cores, paths_left = limits.limit_of_cores, math.inf
        if capped:
            most_cores, paths_left = min(limits.most_cores, most_cores), limits.most_paths
            if core_filter and max_size is None:
                paths_left /= 2  # it cannot skip sizes, and has LPs to pay for
        elif not (deadline.is_set or stoppable):
            # Each pass finds the smaller cores again, so with nothing to stop for, one may do.
            with suppress(Overgrown, MemoryError):
                done = Catalogue(filtered(passes.run(last, most_cores / 4).cores, last), last, SIZE)
        barren = found = 0
        # A filter and a time limit need each size as it comes.
        may_skip = capped and not core_filter and not deadline.is_set
        paths, counts = list[int](), list[int]()
        while (size := done.complete_up_to + 1) <= last:
            room = last - done.complete_up_to
            if may_skip and (far := skip(paths, counts, paths_left, most_cores, room)):
                may_skip = False
                with suppress(Overgrown, MemoryError):
                    tally = passes.run(size + far.sizes - 1, most_cores, paths_left)
                    done = Catalogue(tally.cores, size + far.sizes - 1, SIZE)
                    paths_left -= far.worth * tally.paths
                    if far.sizes < room and paths_left < 2 * tally.paths:
                        return done._replace(end=WORK)
                    continue
            allowed = min(most_cores * filtered.allowance, limits.limit_of_cores)
            tally = passes.run(size, allowed, paths_left)
            barren = barren + 1 if len(tally.cores) == found else 0
            found = len(tally.cores)
            if barren == _BARREN_SIZES and max_size is None:
                with suppress(Overgrown, MemoryError):
                    return all_at_once(most_cores * filtered.allowance, paths_left / 4)
                paths_left -= passes.latest.paths
            if len(kept := filtered(tally.cores, size)) > most_cores:
                return done._replace(end=COUNT)
            may_stop = capped and limits.by_forecast and size < last
            if may_stop and would_pass(most_cores, len(done.cores), len(kept)):
                return Catalogue(kept, size, WORK)
            done, paths_left = Catalogue(kept, size, SIZE), paths_left - tally.paths
            paths.append(tally.paths)
            counts.append(found)
    except Overgrown:
        if len(passes.latest.cores) <= passes.latest.most_cores:
            return done._replace(end=WORK)
        if capped:
            return done._replace(end=COUNT)
        return done._replace(end=LIMIT, sample=passes.latest.cores[-limits.most_cores :])
    except MemoryError:
        passes.latest.cores.clear()
        return done._replace(end=MEMORY)
    except KeyboardInterrupt:
        if not stoppable:
            raise
        return done._replace(end=INTERRUPT)
    except OutOfTime:
        larger = [
            core
            for core in passes.latest.cores
            if done.complete_up_to < len(core) <= (max_size or math.inf) and not core_filter
        ]
        return Catalogue(done.cores + larger, done.complete_up_to, TIME)
    return from_all(done.cores) if last == passes.largest else done
