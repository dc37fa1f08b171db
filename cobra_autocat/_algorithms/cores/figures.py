"""α and Λ of many cores at once. Most share their gain matrix with others, and are solved once."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..growth.rates import separate_growth_rates
from ..networks.network import Floats, Indices, Network
from ..perron.components import Components

#: Entries of gain matrices that are built at a time, which bounds the memory.
_ENTRIES_AT_ONCE = 500_000


def _gain_matrices(network: Network, steps: Indices) -> Floats:
    """For cores × steps: G[core, w, v], what step v makes of the species of step w."""
    T, size = network.T.sorted_indices(), np.int64(network.n_species)
    keys = network.product_arcs * size + T.indices
    wanted = (network.source_arcs[steps] * size)[:, None, :] + network.S.indices[steps][:, :, None]
    found = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[found] == wanted, T.data[found], 0) / network.S.data[steps][:, None, :]


def _side_by_side(gains: Floats) -> Network:
    count, size, _ = gains.shape
    core, product, source = np.nonzero(gains)
    shape = (count * size, count * size)
    made = (gains[core, product, source], (core * size + product, core * size + source))
    return Network(sparse.eye_array(count * size, format="csc"), sparse.csc_array(made, shape))


def _for_each(
    network: Network, steps: Indices, rates: Floats, solve: Callable[[Network, Floats, int], Floats]
) -> Floats:
    count, size = steps.shape
    values = []
    for rows in np.array_split(
        np.arange(count), min(count, 1 + count * size * size // _ENTRIES_AT_ONCE)
    ):
        cases = np.hstack(
            [_gain_matrices(network, steps[rows]).reshape(len(rows), -1), rates[rows]]
        )
        as_bytes = np.ascontiguousarray(cases).view(f"V{cases.shape[1] * cases.itemsize}").ravel()
        _, first, same = np.unique(as_bytes, return_index=True, return_inverse=True)
        gains, distinct_rates = np.split(cases[first], [size * size], axis=1)
        values.append(
            solve(_side_by_side(gains.reshape(-1, size, size)), distinct_rates.ravel(), size)[same]
        )
    return np.concatenate(values)


def alphas(network: Network, steps: Indices) -> Floats:
    """`steps` has a row for each core, and all are of one size."""
    return _for_each(
        network,
        steps,
        np.zeros((len(steps), 0)),
        lambda joint, _, size: Components(joint).amplification().alpha[::size],
    )


def total_gains(network: Network, steps: Indices) -> Floats:
    """For cores × steps: how much of the core's species each step makes for one of its own."""
    parts = np.array_split(steps, 1 + steps.size * steps.shape[1] // _ENTRIES_AT_ONCE)
    return np.vstack([_gain_matrices(network, part).sum(axis=1) for part in parts])


def core_growth_rates(network: Network, steps: Indices, kappa: Floats) -> Floats:
    """`kappa` has the constant of each step, in the shape of `steps`."""
    return _for_each(network, steps, kappa * network.S.data[steps], separate_growth_rates)
