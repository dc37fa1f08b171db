"""The cores through one step, whatever their gains.

Any strongly connected set grows from one of its species by *ears*: shortest paths that leave the
part built so far and come back to it. So only an ear's last species has a product in that part, and
no species has a product further along its own ear. Ears are added until the set amplifies. It is
then a core if it is minimal, and in any case no larger set can be one.
"""

from collections.abc import Callable
from functools import lru_cache, reduce
from operator import or_

from ..networks.network import AMPLIFYING
from .spectrum import amplifies, contracted, is_minimal
from .steps import Step, StepGraph, members
from .tally import BATCH, Tally

#: Whether these species, with room for so many more, can still grow into a core that is wanted.
Promising = Callable[[int, int], bool]


@lru_cache(maxsize=20_000)
def _verdict(shape: tuple[tuple[int, int, float], ...]) -> tuple[bool, bool]:
    """Whether these edges and gains amplify, and do so minimally. Most sets share their shape."""
    gains: dict[int, dict[int, float]] = {}
    for species, product, gain in shape:
        gains.setdefault(species, {})[product] = gain
    grows = amplifies(shorter := contracted(gains))
    return grows, grows and is_minimal(shorter)


class _Near(dict[int, int]):
    """By distance: the species from which a path of so many edges leads to these steps."""

    def __init__(self, graph: StepGraph, steps: tuple[Step, ...]) -> None:
        self._behind, self._species = graph.behind, [step.species for step in steps]

    def __missing__(self, distance: int) -> int:
        self[distance] = self._behind.of_any(self._species, distance)
        return self[distance]


class EarSearch:
    def __init__(
        self,
        graph: StepGraph,
        tally: Tally,
        promising: Promising | None = None,
        wanted: Callable[[tuple[Step, ...]], bool] | None = None,
    ) -> None:
        self._graph, self._tally = graph, tally
        self._promising, self._wanted = promising, wanted
        #: The cores in hand. One with several ears is met in several orders.
        self._judged: set[frozenset[int]] = set()
        #: Connected sets that do not amplify: species, barred, steps, and where ears may start.
        self._unfinished: list[tuple[int, int, tuple[Step, ...], int]] = []

    def through(self, step: Step, products: int) -> None:
        """Every core with this step and one of these products of it."""
        home = 1 << step.species
        self._judged.clear()
        if step.gains.get(step.species, 0) > AMPLIFYING:
            if products & home:
                self._keep((step,))
            return
        starts = step.products if products & home else products
        self._unfinished.append((home, step.barred, (step,), starts))
        while self._unfinished:
            part, barred, steps, starts = self._unfinished.pop()
            near = _Near(self._graph, steps)
            for start in members(starts & near[self._tally.size - len(steps)] & ~(part | barred)):
                self._ears(start, part, barred, steps, near)
                barred |= 1 << start  # the cores with it are now in hand

    def _ears(
        self, start: int, part: int, barred: int, built: tuple[Step, ...], near: _Near
    ) -> None:
        edges, successors = self._graph.edges, self._graph.successors
        size, promising = self._tally.size, self._promising
        # The last species; all that are held; what is barred, and barred from this ear; the steps.
        stack = [(start, part | 1 << start, barred, barred | part | 1 << start, built)]
        countdown = BATCH
        while stack:
            last, held, barred, off_ear, steps = stack.pop()
            if not (countdown := countdown - 1):
                self._tally.spend(countdown := BATCH)
            own, room = edges[last], size - len(steps) - 1
            if promising and not promising(held, room):
                continue
            if ends := successors[last] & part:
                for end in members(ends):
                    for step in own[end]:
                        if not step.barred & held and (step.products & part) >> end == 1:
                            self._judge(held, barred | step.barred, (*steps, step))
            choices = successors[last] & near[room] if room else 0
            choices ^= choices & off_ear  # the complement of a long integer is slow
            while choices:
                following = choices.bit_length() - 1
                bit = 1 << following
                choices ^= bit
                for step in own[following]:
                    if not (step.barred & held or step.products & part):
                        beside = off_ear | step.touched
                        stack.append(
                            (following, held | bit, barred | step.barred, beside, (*steps, step))
                        )
        self._tally.spend(BATCH - countdown)

    def _judge(self, held: int, barred: int, steps: tuple[Step, ...]) -> None:
        """Keep a strongly connected set if it is a core, or queue it if it may grow into one."""
        place = {step.species: index for index, step in enumerate(steps)}
        shape = [
            (index, place[product], gain)
            for index, step in enumerate(steps)
            for product, gain in step.gains.items()
            if product in place
        ]
        grows, is_core = _verdict(tuple(shape))
        if is_core:
            if len(shape) == len(steps):  # a bare cycle, which is met once
                self._keep(steps)
            elif (key := frozenset([step.entry for step in steps])) not in self._judged:
                self._judged.add(key)
                self._keep(steps)
        elif not grows and len(steps) < self._tally.size:
            products = reduce(or_, [step.products for step in steps])
            if products & ~(held | barred):
                self._unfinished.append((held, barred, steps, products))

    def _keep(self, steps: tuple[Step, ...]) -> None:
        if self._wanted is None or self._wanted(steps):
            self._tally.cores.append(tuple([step.entry for step in steps]))
