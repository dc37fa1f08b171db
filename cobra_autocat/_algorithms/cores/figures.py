"""α and Λ of many cores at once. Most share their gain matrix with others, and are solved once."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..growth.rates import separate_growth_rates
from ..networks.network import Floats, Indices, Network
from ..perron.components import Components
from .links import links

#: Entries of gain matrices that are built at a time, which bounds the memory.
_ENTRIES_AT_ONCE = 500_000


def _gain_matrices(network: Network, steps: Indices) -> Floats:
    """For cores × steps: G[core, w, v], what step v makes of the species of step w."""
    (count, size), (tail, head, gain) = steps.shape, links(network, steps)
    gains = np.zeros((count * size, size))
    gains[head, tail % size] = gain
    return gains.reshape(count, size, size)


def _side_by_side(gains: Floats) -> Network:
    count, size, _ = gains.shape
    core, product, source = np.nonzero(gains)
    shape = (count * size, count * size)
    made = (gains[core, product, source], (core * size + product, core * size + source))
    return Network(sparse.eye_array(count * size, format="csc"), sparse.csc_array(made, shape))


def _chunks(rows: Indices, size: int) -> list[Indices]:
    return np.array_split(rows, min(len(rows), 1 + len(rows) * size * size // _ENTRIES_AT_ONCE))


def _for_each(
    network: Network, steps: Indices, rates: Floats, solve: Callable[[Network, Floats, int], Floats]
) -> Floats:
    """Cores in reading order share their cases far more often than others do."""
    count, size = steps.shape
    numbers: dict[bytes, int] = {}
    same: list[int] = []
    for rows in _chunks(np.arange(count), size):
        gains = _gain_matrices(network, steps[rows]).reshape(len(rows), -1)
        cases = np.hstack([gains, rates[rows]]) if rates.size else gains
        keys = cases.view(f"V{cases.shape[1] * cases.itemsize}").ravel().tolist()
        same += [numbers.setdefault(key, len(numbers)) for key in keys]
    values = [
        solve(_side_by_side(_gain_matrices(network, steps[rows])), rates[rows].ravel(), size)
        for rows in _chunks(np.unique(same, return_index=True)[1], size)
    ]
    return np.concatenate(values)[same]


def alphas(network: Network, steps: Indices) -> Floats:
    """`steps` has a row for each core, and all are of one size."""
    return _for_each(
        network,
        steps,
        np.zeros((len(steps), 0)),
        lambda joint, _, size: Components(joint).amplification().alpha[::size],
    )


def core_growth_rates(network: Network, steps: Indices, kappa: Floats, alpha: Floats) -> Floats:
    """`kappa` has the constant of each step, in the shape of `steps`."""
    rates = kappa * network.S.data[steps]
    # If all species turn over at one rate, Λ is that times α − 1.
    growth, uneven = rates[:, 0] * (alpha - 1), np.ptp(rates, axis=1) > 0
    if uneven.any():
        growth[uneven] = _for_each(network, steps[uneven], rates[uneven], separate_growth_rates)
    return growth
