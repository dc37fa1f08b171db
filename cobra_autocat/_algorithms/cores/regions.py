"""A huge strong component, cut into overlapping regions that are searched one by one.

The search keeps a set of all species for each step, so its memory grows as the square of their
number. But a core of k species lies within k − 1 edges of each of them, both there and back.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ..networks.network import Indices, Network, entry_owners, mask_of
from .tally import Tally

#: A region is closed at this many species, or at twice its largest neighbourhood if that is more.
_USUAL_SPECIES = 2000
#: Pairs of species whose distance is looked into at a time, which bounds the memory.
_PAIRS_AT_ONCE = 10_000_000
#: The work in partial paths: of such a pair, and of preparing a step for the search.
_PAIR_WORK, _STEP_WORK = 0.05, 10


def _neighbourhoods(edges: sparse.csr_array, homes: Indices, tally: Tally) -> Iterator[Indices]:
    """For each home, the species that can share a core with it."""

    def reach(
        start: sparse.csr_array, ways: sparse.csr_array, within: sparse.csr_array | None = None
    ) -> sparse.csr_array:
        for _ in range(tally.size - 1):
            further = start + (start @ ways if within is None else (start @ ways).multiply(within))
            tally.spend(int(_PAIR_WORK * further.nnz))
            if further.nnz == start.nnz:
                break
            start = further
        return start

    itself, backward = sparse.eye_array(edges.shape[0], dtype=bool, format="csr"), edges.T.tocsr()
    for batch in np.array_split(homes, 1 + len(homes) * edges.shape[0] // _PAIRS_AT_ONCE):
        near = reach(itself[batch], backward, within=reach(itself[batch], edges))
        yield from np.split(near.indices, near.indptr[1:-1])


def regions(
    network: Network, entries: list[int], starts: set[int], tally: Tally, most_species: int
) -> Iterator[tuple[list[int], set[int]]]:
    """The steps of each region, and those of the `starts` whose cores all lie in it.

    Raises MemoryError if the neighbourhood of a single species has more than `most_species`.
    """
    if tally.size > most_species:
        raise MemoryError
    count, steps = network.n_species, np.array(entries)
    source, arc = network.S.indices[steps], network.source_arcs[steps]
    made = network.T[:, arc]
    edges = sparse.csr_array(
        (made.data > 0, (source[entry_owners(made)], made.indices)), (count, count)
    )
    is_start = np.isin(steps, list(starts))

    def region(species: set[int], homes: list[int]) -> tuple[list[int], set[int]]:
        inside = mask_of(np.array(list(species), dtype=np.intp), count)
        is_kept = inside[source] & network.producing(inside)[arc]
        tally.spend(_STEP_WORK * int(is_kept.sum()))
        return steps[is_kept].tolist(), set(steps[is_start & np.isin(source, homes)].tolist())

    all_homes = np.unique(source[is_start])
    species, homes, room = set[int](), list[int](), _USUAL_SPECIES
    for home, near in zip(all_homes, _neighbourhoods(edges, all_homes, tally), strict=False):
        if len(near) > most_species:
            raise MemoryError
        new = set(near.tolist()) - species
        room = min(max(room, 2 * len(near)), most_species)
        if len(species) + len(new) > room:
            yield region(species, homes)
            species, homes, new = set(), [], set(near.tolist())
        species |= new
        homes.append(home)
    yield region(species, homes)
