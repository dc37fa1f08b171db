"""Directed graphs given as edge lists, on top of scipy.sparse.csgraph."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .network import Floats, Indices, Mask, Network, mask_of, max_per_group


def _adjacency(size: int, tails: Indices, heads: Indices, weights: Floats) -> sparse.csr_array:
    # Parallel edges must not be summed, so the rows are grouped by a counting sort on edge number.
    count = len(tails)
    numbers = np.arange(count + 1, dtype=np.int32)
    rows = sparse.csc_array((weights, tails.astype(np.int32), numbers), (size, count)).tocsr()
    columns = heads[rows.indices].astype(np.int32)
    return sparse.csr_array((rows.data, columns, rows.indptr), shape=(size, size))


def strong_components(size: int, tails: Indices, heads: Indices) -> Indices:
    """Label each node by its strongly connected component."""
    # scipy's search for components needs an adjacency matrix without parallel edges.
    edges = np.sort(tails.astype(np.int64) * size + heads)
    rows, columns = np.divmod(edges[np.diff(edges, prepend=-1) > 0], max(size, 1))
    starts = np.searchsorted(rows, np.arange(size + 1)).astype(np.int32)
    graph = sparse.csr_array((np.ones(len(rows)), columns.astype(np.int32), starts), (size, size))
    return csgraph.connected_components(graph, connection="strong")[1]


def network_components(network: Network, sources: Mask, products: Mask) -> tuple[Indices, Indices]:
    """The strong component of each species and of each arc, by these entries of S and of T."""
    size = network.n_species
    tails = np.append(network.S.indices[sources], network.product_arcs[products] + size)
    heads = np.append(network.source_arcs[sources] + size, network.T.indices[products])
    label = strong_components(size + network.n_arcs, tails, heads)
    return label[:size], label[size:]


def distances(
    size: int,
    tails: Indices,
    heads: Indices,
    starts: Indices,
    head_start: Floats | None = None,
    lengths: Floats | None = None,
) -> Floats:
    """Distance of each node from the nearest start, where start i begins at `head_start[i]`."""
    head_start = np.zeros(len(starts)) if head_start is None else head_start
    # No edge improves on the earliest starts, and often most edges lead to one.
    useful = ~mask_of(starts[head_start == head_start.min(initial=np.inf)], size)[heads]
    tails, heads = tails[useful], heads[useful]
    weights = np.ones(len(tails)) if lengths is None else lengths[useful]
    # One more node has an edge to each start.
    tails = np.append(tails, np.full(len(starts), size, dtype=np.int32))
    graph = _adjacency(size + 1, tails, np.append(heads, starts), np.append(weights, head_start))
    return csgraph.dijkstra(graph, indices=size)[:size]


def first_per_group(groups: Indices, items: Indices, size: int) -> Indices:
    """The smallest item of each group, or -1 where the group is empty."""
    none = np.iinfo(np.int64).max
    first = np.full(size, none)
    np.minimum.at(first, groups, items.astype(np.int64))
    return np.where(first == none, -1, first)


def best_per_group(groups: Indices, score: Floats, size: int) -> Indices:
    """The position of each group's lowest finite score (the first of equals), or -1."""
    lowest = -max_per_group(groups, -score, size)
    best = np.flatnonzero((score == lowest[groups]) & np.isfinite(score))
    return first_per_group(groups[best], best, size)


def smallest_closed_classes(size: int, tails: Indices, heads: Indices, block: Indices) -> Indices:
    """The nodes of each block's smallest strong component among those that no edge leaves."""
    label = strong_components(size, tails, heads)
    members = np.bincount(label).astype(float)
    members[label[tails[label[tails] != label[heads]]]] = np.inf
    leaders = best_per_group(block, members[label], int(block.max(initial=-1)) + 1)
    return np.flatnonzero(np.isin(label, label[leaders[leaders >= 0]]))


def reading_order(network: Network, arcs: Indices) -> Indices:
    """The arcs in the order in which matter flows, from the one with the most products."""
    part, _ = network.compact(arcs)
    count = len(arcs)
    tails = np.concatenate([part.product_arcs, part.S.indices + count])
    heads = np.concatenate([part.T.indices + count, part.source_arcs])
    graph = _adjacency(count + part.n_species, tails, heads, np.ones(len(tails)))
    start = int(np.argmax(part.T.sum(axis=0)))
    visited = csgraph.depth_first_order(graph, start, return_predecessors=False)
    position = np.full(graph.shape[0], len(visited))
    position[visited] = np.arange(len(visited))
    return arcs[np.argsort(position[:count], kind="stable")]
