"""Whether a few steps amplify, and whether they do so minimally, without any eigenvalue.

ρ(G) < t exactly if Gaussian elimination of t·I − G has only positive pivots (it is then an
M-matrix). The gain matrix of a core is little more than a cycle, so this takes linear time.
"""

from collections import Counter
from collections.abc import Mapping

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


def is_minimal(gains: Gains) -> bool:
    """Whether no proper subset amplifies. Then one that lacks a single species would."""
    inside = {v: [w for w in row if w in gains] for v, row in gains.items()}
    arrivals = Counter(w for products in inside.values() for w in products)
    # Taking out any species of an unbranched stretch cuts the same cycles, so its first will do.
    following = {products[0] for products in inside.values() if len(products) == 1}
    return not any(amplifies(gains, v) for v in gains if arrivals[v] > 1 or v not in following)
