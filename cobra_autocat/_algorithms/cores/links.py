"""Which step of a core feeds which, for many cores of one size at once."""

from typing import NamedTuple

import numpy as np

from ..networks.network import Floats, Indices, Network


class Links(NamedTuple):
    """Places in the flattened matrix of cores × steps, by rising `tail`."""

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
    at = np.arange(count) * size + np.argmin(steps + is_plain * (steps.max() + 1), axis=1)
    rank[at], seen = 0, np.ones(count, dtype=np.intp)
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
