"""The cores in which every gain is 1, which are most. They need no arithmetic.

With unit gains a set amplifies if it is strongly connected and not a bare cycle. So a core has a
*fork*: a step with two products x and y in it. Take a shortest cycle through the fork, say by x,
and a shortest path from y to that cycle, the *ear*. Together they amplify, so they are the core.
Minimality leaves room for few other edges: from the cycle to y, from the ear's last species to the
cycle, and back along the ear. Every other product is barred as soon as its step is chosen.

A core is found once: from its first fork, and from the shorter way round.
"""

from bisect import bisect_left
from functools import reduce
from operator import and_, or_

from .steps import FARTHEST, Step, StepGraph, members
from .tally import BATCH, Tally


class _Fork:
    """The search from one fork, with `y` as the product that starts the ear."""

    def __init__(self, graph: StepGraph, step: Step, y: int, spent: set[int], tally: Tally) -> None:
        self._graph, self._step, self._y, self._tally = graph, step, y, tally
        #: The forks whose cores have all been found.
        self._spent = spent
        self._size = tally.size
        distances = range(min(self._size, FARTHEST + 2))
        self._from_y = [graph.ahead[k][y] for k in distances]
        self._to_home = [graph.behind[k][step.species] for k in distances]
        #: By the room that is left: the species from which the cycle can still get home.
        self._in_reach = [0, 0, *self._to_home[1:]]
        self._in_reach += self._in_reach[-1:] * (self._size - len(self._in_reach))
        self._bounds: dict[int, tuple[int, int, int]] = {}
        # _merges[k] has each m with d(y, m) + d(m, home) ≤ k, where the ear could join the cycle.
        self._merges = [
            reduce(or_, map(and_, self._from_y[k:0:-1], self._to_home), 0) & ~(1 << y)
            for k in distances
        ]
        self._first_merge = bisect_left(self._merges, 1)

    def _measure(self, species: int) -> tuple[int, int, int]:
        """A species' distances to home and from y, and the fewest species that close both ends."""
        bit, far = 1 << species, len(self._merges)
        to_home = bisect_left(self._to_home, 1, key=bit.__and__)
        from_y = bisect_left(self._from_y, 1, key=bit.__and__)
        ahead, merges = self._graph.ahead.of(species, far), self._merges
        both = max(to_home + 1, self._first_merge)
        while both < far and not any(map(and_, ahead, merges[both:0:-1])):
            both += 1
        self._bounds[species] = found = to_home, from_y, both
        return found

    def search(self, x: int) -> None:
        """Every chordless cycle from x home that leaves room for an ear."""
        fork, size, bounds, spent = self._step, self._size, self._bounds, self._spent
        edges, successors = self._graph.edges, self._graph.successors
        home, y_bit, home_bit = fork.species, 1 << self._y, 1 << fork.species
        in_reach = self._in_reach
        distance, from_y, both = self._measure(x)
        if 1 + both > size:
            return
        # The last species; the cycle with home; what is barred; the steps; the shortest ear so far.
        stack: list[tuple[int, int, int, tuple[Step, ...], int]] = [
            (x, home_bit | 1 << x, fork.touched | home_bit, (fork,), max(from_y, 1))
        ]
        countdown = BATCH
        while stack:
            last, cycle, barred, steps, ear = stack.pop()
            if not (countdown := countdown - 1):
                self._tally.spend(countdown := BATCH)
            placed = len(steps) + 1
            held, own = cycle | y_bit, edges[last]
            if home in own:
                shortest = min(ear, max(placed - 1, (bounds.get(home) or self._measure(home))[1]))
                for step in own[home] if placed + shortest <= size else ():
                    if not (
                        step.barred & held
                        or step.products & (cycle ^ home_bit)
                        or (step.products & y_bit and step.entry in spent)
                    ):
                        self._close((*steps, step), cycle, barred | step.touched)
            room = size - placed
            choices = successors[last] & in_reach[room]
            choices ^= choices & barred  # the complement of a long integer is slow
            while choices:
                following = choices.bit_length() - 1
                bit = 1 << following
                choices ^= bit
                distance, from_y, both = bounds.get(following) or self._measure(following)
                # The ear is no shorter than the stretch of the cycle that it runs beside.
                if distance + ear > room and (both > room or distance + placed - 1 > room):
                    continue
                shortest = from_y if from_y >= placed else placed - 1  # min and max are slow
                if shortest > ear:
                    shortest = ear
                for step in own[following]:
                    if step.barred & held or step.products & cycle:
                        continue
                    if not (step.products & y_bit and step.entry in spent):
                        longer, beside = (*steps, step), barred | step.touched
                        stack.append((following, cycle | bit, beside, longer, shortest))
        self._tally.spend(BATCH - countdown)

    def _close(self, cycle: tuple[Step, ...], on_cycle: int, barred: int) -> None:
        """Every ear from y that makes this cycle a core."""
        graph, y, spent, found = self._graph, self._y, self._spent, self._tally.cores
        edges, successors = graph.edges, graph.successors
        room = self._size - len(cycle)
        # A species' place counts the cycle's species after home and before it. Home's is the last.
        place = {step.species: index for index, step in enumerate((*cycle[1:], cycle[0]))}
        ends = list(place)[: room + 1]
        feeders = [place[step.species] for step in cycle if step.products >> y & 1]
        entries = tuple([step.entry for step in cycle])
        loses_ties = y < cycle[1].species
        near: dict[int, int] = {}
        # The last species; the ear; its species that a step back may lead to; what is barred; the
        # core's steps; whether there is a step back.
        stack = [(y, 1 << y, 1 << y, barred, entries, False)]
        countdown = BATCH
        while stack:
            last, ear, open_ear, barred, steps, loops = stack.pop()
            if not (countdown := countdown - 1):
                self._tally.spend(countdown := BATCH)
            length, own = len(steps) - len(cycle) + 1, edges[last]
            held, closed = on_cycle | ear, ear ^ open_ear
            if successors[last] & on_cycle:
                for end in ends[: length + 1]:
                    for step in own.get(end, ()):
                        if step.barred & held or (place[end] == length and loses_ties):
                            continue
                        if step.products & held == 1 << end and len(feeders) == 1 and not loops:
                            found.append((*steps, step.entry))
                            continue
                        back = step.products & ear
                        joins = [place[v] for v in members(step.products & on_cycle)]
                        if (
                            max(joins) == place[end]
                            and not (back & closed or back & (back - 1))
                            and not (step.entry in spent and step.products & held != 1 << end)
                            and _is_minimal(len(cycle), joins, feeders, loops or bool(back))
                        ):
                            found.append((*steps, step.entry))
            if length == room:
                continue
            if (left := room - length) not in near:
                near[left] = graph.behind.of_any(ends, left)
            choices = successors[last] & near[left]
            choices ^= choices & barred
            while choices:
                following = choices.bit_length() - 1
                bit = 1 << following
                choices ^= bit
                for step in own[following]:
                    if step.barred & held or step.products & on_cycle:
                        continue
                    # Two loops along the ear that touch would amplify by themselves.
                    if (back := step.products & ear) and (
                        back & closed or back & (back - 1) or step.entry in spent
                    ):
                        continue
                    still_open = bit if back else open_ear | bit
                    longer, beside = (*steps, step.entry), barred | step.touched
                    looped = loops or bool(back)
                    stack.append((following, ear | bit, still_open, beside, longer, looped))
        self._tally.paths += BATCH - countdown


def _is_minimal(size: int, joins: list[int], feeders: list[int], loops: bool) -> bool:
    """Whether the ear amplifies with no cut cycle: by two ways back to y, or by one and a loop."""
    for cut in range(size):
        ways = sum(
            0 < (join - cut) % size <= (feeder - cut) % size for join in joins for feeder in feeders
        )
        if ways + loops > 1:
            return False
    return True


def fork_cores(graph: StepGraph, tally: Tally, starts: set[int], spent: set[int]) -> None:
    """List the cores with a fork among `starts`, and none among `spent`, which it adds to.

    Every edge of the graph must have a gain of 1, and lead to another species.
    """
    if tally.size < 3:
        return
    for step in graph.steps.values():
        if len(step.gains) > 1 and step.entry in starts:
            for y in step.gains:
                fork = _Fork(graph, step, y, spent, tally)
                for x in step.gains.keys() - {y}:
                    fork.search(x)
            spent.add(step.entry)
