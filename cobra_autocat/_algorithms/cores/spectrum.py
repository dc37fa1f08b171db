"""Whether a few steps amplify, and whether they do so minimally, without any eigenvalue.

ρ(G) < t exactly if Gaussian elimination of t·I − G has only positive pivots (it is then an
M-matrix). The gain matrix of a core is little more than a cycle, so this takes linear time.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import chain

from ..networks.network import AMPLIFYING

#: By species: the gain of each of its products.
Gains = Mapping[int, Mapping[int, float]]


def amplifies(gains: Gains, without: int | None = None) -> bool:
    """Whether the spectral radius on these species, less one, is above AMPLIFYING."""
    # Each finished row gives its species' price from those of later species alone.
    solved: dict[int, dict[int, float]] = {}
    for species in reversed(list(gains)):
        if species == without:
            continue
        row = {w: gain for w, gain in gains[species].items() if w in gains and w != without}
        while earlier := [w for w in row if w in solved]:
            for product in earlier:
                gain = row.pop(product)
                for later, share in solved[product].items():
                    row[later] = row.get(later, 0.0) + gain * share
        pivot = AMPLIFYING - row.pop(species, 0.0)
        if pivot <= 0:
            return True
        solved[species] = {w: gain / pivot for w, gain in row.items()}
    return False


def contracted(gains: Gains) -> Gains:
    """Each unbranched stretch as its first species. Every product must be among the species.

    These are the first steps of the elimination, so what amplifies stays the same. Taking out any
    species of a stretch cuts the same cycles, so what is minimal does too.
    """
    arrivals = Counter(chain.from_iterable(gains.values()))
    inner = {w for row in gains.values() if len(row) == 1 for w in row if arrivals[w] == 1}
    shorter: dict[int, dict[int, float]] = {}
    # Inner species that are left in the end form bare cycles.
    for species in chain([v for v in gains if v not in inner], (v for v in gains if v in inner)):
        inner.discard(species)
        share, row = 1.0, gains[species]
        while len(row) == 1 and (following := next(iter(row))) in inner:
            inner.remove(following)
            share, row = share * row[following] / AMPLIFYING, gains[following]
        shorter[species] = {product: share * gain for product, gain in row.items()}
    return shorter


def is_minimal(gains: Gains) -> bool:
    """Whether no proper subset amplifies. Then one that lacks a single species would."""
    shorter = contracted(gains)
    return not any(amplifies(shorter, species) for species in shorter)
