"""Algorithm 3, step for step: a sweep down the scaled norms, with Dinkelbach's loop in each."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ..._base.errors import InputError
from ..networks.network import AMPLIFYING
from ..solving.deadline import OutOfTime
from .model_p import Selection
from .search import Search

#: The paper's η: a smaller margin ends Dinkelbach's loop.
_MARGIN = 1e-6
#: The largest scaled norm by default, and the largest that solvers' tolerances allow.
_DEFAULT_GRID, _LARGEST_GRID = 1e5, 1e7


def _scaled_loads(search: Search, decimals: int | None) -> tuple[sparse.csr_array, float]:
    """S·diag(κ) in whole numbers, and the factor that makes it so."""
    model = search.model
    loads = (model.network.S @ sparse.diags_array(model.kappa)).tocsr()
    if decimals is None:
        decimals = math.floor(math.log10(_DEFAULT_GRID / model.largest_norm))
    elif decimals > math.log10(_LARGEST_GRID / model.largest_norm):
        most = math.floor(math.log10(_LARGEST_GRID / model.largest_norm))
        raise InputError(
            f"decimals={decimals} gives more norm levels than a solver can tell apart. "
            f"Use at most {most}, leave it out, or use accelerate=True."
        )
    scale = 10.0**decimals
    scaled = loads.copy()
    scaled.data = np.round(loads.data * scale)
    shift = float(abs(scaled / scale - loads).sum(axis=1).max())
    if not np.allclose(scaled.data / scale, loads.data, rtol=1e-12, atol=0):
        search.allowance = 2 * shift * max(model.largest_alpha - 1, 0)
        search.notes.append(
            f"The search rounded the constants to {decimals} decimals, and is proven for those. "
            "The values shown use the original ones; upper_bound allows for the difference."
        )
    return scaled, scale


def _descending_grid(loads: sparse.csr_array) -> Iterator[int]:
    """Every norm that some species' arcs can add up to."""
    attainable = 0
    for species in range(loads.shape[0]):
        sums = 1  # bit k says that a subset adds up to k
        for load in loads.data[loads.indptr[species] : loads.indptr[species + 1]]:
            sums |= sums << int(load)
        attainable |= sums
    while attainable:
        level = attainable.bit_length() - 1
        yield level
        attainable ^= 1 << level


def _auxiliary(
    search: Search, alpha: float, loads: sparse.csr_array, level: int | None
) -> Selection | None:
    """The paper's A(α, μ). Without a level, the norm is free."""
    model, size = search.model, search.model.network.n_species
    S, T = model.network.S, model.network.T
    big = model.flow_bound * (T.sum(axis=1).max() + alpha * S.sum(axis=1).max())
    program = model.program()
    program.variables("rho", 1, lower=-big, upper=big, integer=False)
    program.at_least(-big, f=T - alpha * S, y=-big, rho=-np.ones((size, 1)))
    if level is not None:
        program.variables("w", size)
        # The loads are whole numbers, so half a unit of room admits no other level.
        unit = max(level, 1) / 100
        program.at_least(-(level + 0.5) / unit, z=-loads / unit)
        program.at_least(0, z=loads / unit, w=-max(level - 0.5, 0) / unit)
        program.at_least(1, w=np.ones((1, size)))
    return search.solve(program, program.maximise(rho=1))


def _dinkelbach(search: Search, loads: sparse.csr_array, level: int | None) -> Selection | None:
    network = search.model.network
    best = _auxiliary(search, 0.0, loads, level)
    while best is not None:
        search.offer(best)
        found = _auxiliary(search, best.alpha, loads, level)
        if found is None:
            break
        margins = network.T @ found.flow - best.alpha * (network.S @ found.flow)
        if margins[found.species].min() <= _MARGIN:
            break
        best = found
    return best


def printed_sweep(search: Search, decimals: int | None) -> None:
    model = search.model
    loads, scale = _scaled_loads(search, decimals)
    search.open_bound = (model.largest_alpha - 1) * model.largest_norm
    norm = math.nan
    try:
        strongest = _dinkelbach(search, loads, None)
        alpha = 0.0 if strongest is None else strongest.alpha
        excess = alpha - 1 if alpha > AMPLIFYING else 0
        search.allowance *= excess / max(model.largest_alpha - 1, 1e-300)
        search.start_level()
        for level in _descending_grid(loads) if alpha > AMPLIFYING else ():
            norm = level / scale
            search.open_bound = (alpha - 1) * norm
            if search.screening and search.open_bound <= search.lower_bound and search.trace:
                break
            found = _dinkelbach(search, loads, level)
            reached, status = (found.alpha, "optimal") if found else (math.nan, "infeasible")
            search.end_level(norm, reached, status)
        search.open_bound = 0.0
        if decimals is None and search.allowance > search.lower_bound / 10:
            raise InputError(
                "The constants span too many decades for the whole numbers of accelerate=False. "
                "Use accelerate=True, or give decimals to accept the rounding."
            )
    except OutOfTime:
        search.timed_out = True
        search.end_level(norm, math.nan, "time_limit")
