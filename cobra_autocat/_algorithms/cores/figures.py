"""The links, α and Λ of many cores at once. Those that share a gain matrix are solved once."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..growth.rates import separate_growth_rates
from ..networks.network import Floats, Indices, Network
from ..perron.components import Components

#: Entries of gain matrices that are built at a time, which bounds the memory.
_ENTRIES_AT_ONCE = 500_000
#: Small groups are solved together, up to so many steps.
_STEPS_AT_ONCE = 50_000


class Links(NamedTuple):
    """Which step feeds which, as places in the flat matrix of cores × steps, by rising `tail`."""

    tail: Indices
    head: Indices
    #: What the tail makes of the head's species, for one of its own.
    gain: Floats


def links(network: Network, steps: Indices) -> Links:
    T, flat = network.T, steps.ravel()
    offset = np.repeat(np.arange(len(steps), dtype=np.int64) * network.n_species, steps.shape[1])
    keys = offset + network.S.indices[flat]
    order = np.argsort(keys, kind="stable")
    keys, arcs = keys[order], network.source_arcs[flat]
    counts = np.diff(T.indptr)[arcs]
    tail = np.repeat(np.arange(len(flat)), counts)
    entries = np.arange(len(tail)) + np.repeat(T.indptr[arcs] - np.cumsum(counts) + counts, counts)
    wanted = offset[tail] + T.indices[entries]
    found = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    inside = np.flatnonzero(keys[found] == wanted)
    tail = tail[inside]
    return Links(tail, order[found[inside]], T.data[entries[inside]] / network.S.data[flat[tail]])


def total_gains(network: Network, steps: Indices) -> Floats:
    """For cores × steps: how much of the core's species each step makes for one of its own."""
    tail, _, gain = links(network, steps)
    return np.bincount(tail, gain, steps.size).reshape(steps.shape)


def in_reading_order(network: Network, steps: Indices) -> Indices:
    """Each core as matter flows: depth first, from the first step with two ways on."""
    (count, size), (tail, head, _) = steps.shape, links(network, steps)
    ways = np.bincount(tail, minlength=steps.size)
    end = np.cumsum(ways)
    next_way, parent = end - ways, np.full(steps.size, -1)
    rank = np.full(steps.size, -1)
    is_plain = (ways < 2).reshape(count, size)
    at = np.arange(count) * size + np.argmin(
        np.where(is_plain, steps + steps.max() + 1, steps), axis=1
    )
    rank[at] = 0
    seen = np.ones(count, dtype=np.intp)
    while len(at):
        way = next_way[at]
        goes_on = way < end[at]
        next_way[at] += goes_on
        ahead = head[np.where(goes_on, way, 0)]
        is_new = goes_on & (rank[ahead] < 0)
        rank[ahead[is_new]], parent[ahead[is_new]] = seen[is_new], at[is_new]
        seen += is_new
        at = np.select([is_new, goes_on], [ahead, at], parent[at])
        is_open = (seen < size) & (at >= 0)
        at, seen = at[is_open], seen[is_open]
    ordered = np.empty_like(steps)
    np.put_along_axis(ordered, rank.reshape(count, size), steps, axis=1)
    return ordered


def _gain_codes(network: Network, steps: Indices) -> Iterator[NDArray[np.uint8]]:
    """In chunks, bytes for each core that are equal where the gain matrices are.

    Few gains differ, so a rank usually takes one byte where the gain takes eight.
    """
    size, (tail, head, gain) = steps.shape[1], links(network, steps)
    values = np.unique(gain)
    rank = (np.searchsorted(values, gain) + 1).astype(np.min_scalar_type(len(values)))
    for rows in _chunks(np.arange(len(steps)), size):
        start = rows[0] * size
        own = slice(*np.searchsorted(tail, [start, start + len(rows) * size]))
        ranks = np.zeros((len(rows) * size, size), rank.dtype)
        ranks[head[own] - start, tail[own] % size] = rank[own]
        yield ranks.reshape(len(rows), -1).view(np.uint8)


def _side_by_side(network: Network, groups: Sequence[Indices]) -> Network:
    """These cores as one network, in which each step has a species of its own."""
    shifted, size = [], 0
    for steps in groups:
        tail, head, gain = links(network, steps)
        shifted.append((tail + size, head + size, gain))
        size += steps.size
    tail, head, gain = map(np.concatenate, zip(*shifted, strict=True))
    made = sparse.csc_array((gain, (head, tail)), shape=(size, size))
    return Network(sparse.eye_array(size, format="csc"), made)


def _chunks(rows: Indices, size: int) -> list[Indices]:
    return np.array_split(rows, min(len(rows), 1 + len(rows) * size * size // _ENTRIES_AT_ONCE))


def _cases(
    network: Network, steps: Indices, rates: Floats | None = None
) -> tuple[Indices, Indices]:
    """The first core of each case, and each core's case. In reading order far more are alike."""
    numbers: dict[bytes, int] = {}
    same: list[int] = []
    for cases in _gain_codes(network, steps):
        if rates is not None:
            own = np.ascontiguousarray(rates[len(same) : len(same) + len(cases)])
            cases = np.hstack([cases, own.view(np.uint8)])
        keys = cases.view(f"V{cases.shape[1]}").ravel().tolist()
        same += [numbers.setdefault(key, len(numbers)) for key in keys]
    return np.unique(same, return_index=True)[1], np.array(same)


def _batches(groups: Iterable[Indices]) -> Iterator[list[Indices]]:
    batch: list[Indices] = []
    for steps in (part for group in groups for part in _chunks(group, group.shape[1])):
        if batch and sum(other.size for other in batch) + steps.size > _STEPS_AT_ONCE:
            yield batch
            batch = []
        batch.append(steps)
    yield batch


def alphas(network: Network, groups: Sequence[Indices]) -> list[Floats]:
    """Each core's α, by group. A group has a row of steps for each core, all of one size."""
    if not groups:
        return []
    cases = [_cases(network, steps) for steps in groups]
    distinct = [steps[first] for steps, (first, _) in zip(groups, cases, strict=True)]
    joints = (_side_by_side(network, batch) for batch in _batches(distinct))
    by_step = np.concatenate([Components(joint).amplification().alpha for joint in joints])
    found, start = [], 0
    for steps, (_, same) in zip(distinct, cases, strict=True):
        found.append(by_step[start + same * steps.shape[1]])
        start += steps.size
    return found


def _uneven_growth_rates(network: Network, steps: Indices, rates: Floats) -> Floats:
    (first, same), size = _cases(network, steps, rates), steps.shape[1]
    values = [
        separate_growth_rates(_side_by_side(network, [steps[rows]]), rates[rows].ravel(), size)
        for rows in _chunks(first, size)
    ]
    return np.concatenate(values)[same]


def core_growth_rates(network: Network, steps: Indices, kappa: Floats, alpha: Floats) -> Floats:
    """Each core's Λ. `kappa` has the constant of each step, in the shape of `steps`."""
    rates = kappa * network.S.data[steps]
    # If all species turn over at one rate, Λ is that times α − 1.
    growth, uneven = rates[:, 0] * (alpha - 1), np.ptp(rates, axis=1) > 0
    if uneven.any():
        growth[uneven] = _uneven_growth_rates(network, steps[uneven], rates[uneven])
    return growth
