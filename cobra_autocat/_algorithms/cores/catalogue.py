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
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from ..networks.network import Mask, Network
from ..solving.deadline import Deadline, OutOfTime
from .ears import EarSearch
from .forecast import leap
from .forks import fork_cores
from .harvest import Harvest, Overgrown
from .steps import Step, StepGraph, strong_parts

#: A small network is done at once, without any bound on the size, within this many paths.
_FIRST_TRY = 20_000
#: Given a size, that try only tells whether larger cores exist, so it is kept to few species.
_SMALL = 60
#: After this many sizes in a row without a core, it may be all, and that try is made again.
_BARREN_SIZES = 6
#: A sieve raises the count that stops the search by at most this factor.
_LARGEST_ALLOWANCE = 5
ALL_FOUND, SIZE, COUNT, WORK, TIME = "all found", "size", "count", "work", "time"
LIMIT, MEMORY, INTERRUPT = "limit", "memory", "interrupt"
#: Takes cores, and returns those that are wanted.
Sieve = Callable[[list[tuple[int, ...]]], list[tuple[int, ...]]]


@dataclass(frozen=True)
class Limits:
    """Where a search stops by itself. It always keeps the sizes that are complete."""

    #: Without a size, it stops before the size that would pass this many cores in all.
    most_cores: int = 10_000
    #: And before the pass that would pass this many partial paths in all: some ten seconds.
    most_paths: float = 5_000_000
    #: Whether those two also stop a search that is given a size.
    despite_size: bool = False
    #: Every search stops before the size that would pass this many cores, or some 100 MB.
    limit_of_cores: int = 500_000


DEFAULT_LIMITS = Limits()
MOST_CORES = DEFAULT_LIMITS.most_cores


class Requirement(NamedTuple):
    """A core must hold one of these species, or else one of these arcs."""

    species: frozenset[int] = frozenset()
    arcs: frozenset[int] = frozenset()


class Catalogue(NamedTuple):
    #: Each core's steps, as entries of S.
    cores: list[tuple[int, ...]]
    complete_up_to: int
    #: What ended the search.
    end: str
    #: Some cores of the size that would pass the limit.
    sample: Sequence[tuple[int, ...]] = ()


def _unrestricted(graph: StepGraph, harvest: Harvest) -> None:
    uneven = sorted(
        (gain, step.entry, product)
        for step in graph.steps.values()
        for product, gain in step.gains.items()
        if gain != 1 or product == step.species
    )
    search = EarSearch(graph, harvest)
    for _, entry, product in uneven:
        if entry in graph.steps:
            search.through(graph.steps[entry], 1 << product)
            graph.rule_out(entry, product)
    fork_cores(graph, harvest)


def _restricted(graph: StepGraph, harvest: Harvest, needs: list[set[int]]) -> None:
    """`needs` has, for each requirement, the entries of the steps that meet it."""
    first, *others = sorted(({e for e in need if e in graph.steps} for need in needs), key=len)
    places = [list({graph.steps[entry].species for entry in need}) for need in others]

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

    search = EarSearch(graph, harvest, promising if others else None, wanted)
    for entry in sorted(first):
        search.through(graph.steps[entry], graph.steps[entry].products)
        graph.remove(entry)


class _Passes:
    def __init__(
        self,
        network: Network,
        arcs: Mask,
        through: Sequence[Requirement],
        deadline: Deadline,
        report: Callable[[int, int], None],
    ) -> None:
        self._deadline, self._report = deadline, report
        self._components = strong_parts(network, arcs)
        self._needs = [
            set(
                np.flatnonzero(
                    np.isin(network.S.indices, list(need.species))
                    | np.isin(network.source_arcs, list(need.arcs))
                ).tolist()
            )
            for need in through
        ]
        self.largest = max((len(component.species) for component in self._components), default=0)
        self.latest = Harvest(0, deadline)

    def run(self, size: int, most_cores: float = math.inf, most_paths: float = math.inf) -> Harvest:
        harvest = self.latest = Harvest(size, self._deadline, most_cores, most_paths)
        harvest.report = lambda: self._report(size, len(harvest.cores))
        for component in self._components:
            harvest.size = min(size, len(component.species))
            if self._needs:
                _restricted(StepGraph(component), harvest, self._needs)
            else:
                _unrestricted(StepGraph(component), harvest)
            harvest.spend(0)
        return harvest


class _Sifter:
    """Sifts each core once, though every pass finds the smaller ones again."""

    def __init__(self, sieve: Sieve | None) -> None:
        self._sieve, self._kept, self._size = sieve, list[tuple[int, ...]](), 0
        #: How many cores may be found for each that is wanted, going by those so far.
        self.allowance = 1.0

    def __call__(self, cores: list[tuple[int, ...]], size: int) -> list[tuple[int, ...]]:
        """`cores` has all of up to this size."""
        if self._sieve is None:
            return cores
        self._kept = self._kept + self._sieve([core for core in cores if len(core) > self._size])
        self._size = size
        self.allowance = min((len(cores) + 1) / (len(self._kept) + 1), _LARGEST_ALLOWANCE)
        return self._kept


def _up_to(size: int, cores: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    return [core for core in cores if len(core) <= size]


def find_cores(
    network: Network,
    arcs: Mask,
    max_size: int | None = None,
    through: Sequence[Requirement] = (),
    deadline: Deadline | None = None,
    report: Callable[[int, int], None] = lambda size, count: None,
    limits: Limits = DEFAULT_LIMITS,
    sieve: Sieve | None = None,
    stoppable: bool = False,
) -> Catalogue:
    """The cores among these arcs. `report` hears the size being searched and the cores so far.

    If `stoppable`, Ctrl-C ends the search with the sizes that are complete.
    """
    passes, sifted = _Passes(network, arcs, through, deadline or Deadline(), report), _Sifter(sieve)
    done, capped = Catalogue([], 0, SIZE), max_size is None or limits.despite_size

    def from_all(cores: list[tuple[int, ...]]) -> Catalogue:
        if max_size is not None or len(cores) <= limits.most_cores:
            return Catalogue(cores, max_size or network.n_species, ALL_FOUND)
        size = sorted(map(len, cores))[limits.most_cores] - 1
        return Catalogue(_up_to(size, cores), size, COUNT)

    def all_at_once(most_cores: float, most_paths: float) -> Catalogue:
        cores = passes.run(passes.largest, most_cores, most_paths).cores
        wanted = cores if max_size is None else _up_to(max_size, cores)
        found = from_all(sifted(wanted, passes.largest))
        return found if len(wanted) == len(cores) else found._replace(end=SIZE)

    try:
        if max_size is None or passes.largest <= _SMALL:
            with suppress(Overgrown):
                few_paths = min(_FIRST_TRY + 4 * passes.largest, limits.most_paths)
                return all_at_once(limits.limit_of_cores, few_paths)
        last = min(max_size or passes.largest, passes.largest)
        most_cores, paths_left = limits.limit_of_cores, math.inf
        if capped:
            most_cores, paths_left = min(limits.most_cores, most_cores), limits.most_paths
            if sieve and max_size is None:
                paths_left /= 2  # it cannot skip sizes, and has LPs to pay for
        elif not (deadline or stoppable):
            # Each pass finds the smaller cores again, so with nothing to stop for, one may do.
            with suppress(Overgrown, MemoryError):
                done = Catalogue(sifted(passes.run(last, most_cores / 4).cores, last), last, SIZE)
        barren = found = 0
        # A sieve and a time limit need each size as it comes.
        may_leap, paths, counts = capped and not sieve and not deadline, list[int](), list[int]()
        while (size := done.complete_up_to + 1) <= last:
            room = last - done.complete_up_to
            if may_leap and (far := leap(paths, counts, paths_left, most_cores, room)):
                may_leap = False
                with suppress(Overgrown):
                    harvest = passes.run(size + far.sizes - 1, most_cores, paths_left)
                    done = Catalogue(harvest.cores, size + far.sizes - 1, SIZE)
                    paths_left -= far.worth * harvest.paths
                    if far.sizes < room and paths_left < 2 * harvest.paths:
                        return done._replace(end=WORK)
                    continue
            allowed = min(most_cores * sifted.allowance, limits.limit_of_cores)
            harvest = passes.run(size, allowed, paths_left)
            barren, found = barren + 1 if len(harvest.cores) == found else 0, len(harvest.cores)
            if barren == _BARREN_SIZES and max_size is None:
                with suppress(Overgrown):
                    return all_at_once(most_cores * sifted.allowance, paths_left / 4)
                paths_left -= passes.latest.paths
            if len(kept := sifted(harvest.cores, size)) > most_cores:
                return done._replace(end=COUNT)
            done, paths_left = Catalogue(kept, size, SIZE), paths_left - harvest.paths
            paths.append(harvest.paths)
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
            if done.complete_up_to < len(core) <= (max_size or math.inf) and not sieve
        ]
        return Catalogue(done.cores + larger, done.complete_up_to, TIME)
    return from_all(done.cores) if last == passes.largest else done
