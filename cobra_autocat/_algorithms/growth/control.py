"""Control: the share ∂ ln Λ / ∂ ln κ that each arc has in the growth rate.

It is κ_a·(u·Q_a)·x_source / (Λ·u·x), with u and x the left and right Perron vectors. Only the
fastest strong component has both, so no other arc has any control. For a step in fast equilibrium
u·Q_a is a difference of nearly equal prices, which doubles lose. Then the vectors get 80 digits.
"""

import numpy as np

from ..networks.network import EPSILON, Floats, Network, capped_exp, log_sums, log_values
from .precise import precise_control
from .rates import ComponentRates, in_copies

#: Components whose rates agree to this are tied, and Λ then has no derivative.
_TIE = 1e-9
#: Errors in the equations, as a share of Λ, up to which doubles are used. Nearly tied modes magnify
#: them, so one small network, whose 80 digits cost little, gets the strictest.
_STRICT, _FOR_LARGE, _FOR_SAMPLES = 1e-12, 1e-7, 1e-6
_SMALL = 100


def _errors(
    network: Network, kappa: Floats, rate: Floats, log_price: Floats, log_share: Floats
) -> Floats:
    """By species: how far the vectors may be from solving its two equations."""
    size, (tails, heads) = network.n_species, network.edges
    terms = kappa[network.product_arcs] * network.T.data
    loss = rate + network.S @ kappa
    errors = EPSILON * loss * (8 + np.abs(log_price) + np.abs(log_share))
    for own, other, logs in ((tails, heads, log_price), (heads, tails, log_share)):
        ratios = capped_exp(logs[other] - logs[own])
        errors = errors + np.abs(np.bincount(own, terms * ratios, size) - loss)
    return errors


def _separate_controls(joint: Network, kappa: Floats, size: int, tolerance: float) -> Floats:
    """Each arc's control, in networks of `size` species that stand side by side in one."""
    found = ComponentRates(joint, kappa, best_subset=False)
    group, source = np.arange(joint.n_species) // size, joint.S.indices
    winners = found.winners(group)
    rate, leading = found.rate[winners][group], found.label == winners[group]
    rivals = ~leading & (found.rate[found.label] >= rate * (1 - _TIE))
    leading &= (rate > 0) & ~np.isin(group, group[rivals])
    control = np.where(np.isin(group[source], group[leading]), 0.0, np.nan)
    arcs = np.flatnonzero(leading[source])
    if not len(arcs):
        return control

    part, species = joint.compact(arcs)
    kappa, rate, group, source = kappa[arcs], rate[species], group[species], part.S.indices
    log_price, log_share = found.log_price[species], found.log_shares()[species]
    log_weight = log_price + log_share
    weight = np.exp(log_weight - log_sums(group, log_weight, group.max() + 1)[group])
    worth = capped_exp(log_values(part.T, log_price) - log_price[source])
    control[arcs] = kappa * (worth - part.S.data) * (weight / rate)[source]
    errors = _errors(part, kappa, rate, log_price, log_share)
    for doubtful in np.unique(group[~(errors <= tolerance * rate)]):
        own = np.flatnonzero(group[source] == doubtful)
        alone, members = part.compact(own)
        exact = precise_control(alone, kappa[own], log_price[members], log_share[members])
        if exact is None:
            control[joint.S.indices // size == doubtful] = np.nan
        else:
            control[arcs[own]] = exact
    return control + 0.0


def controls(network: Network, samples: Floats) -> Floats:
    """Each arc's control by row of constants; NaN if Λ is not positive, simple, or within reach."""
    size = network.n_species
    tolerance = _FOR_SAMPLES if len(samples) > 1 else _STRICT if size <= _SMALL else _FOR_LARGE
    found = [_separate_controls(*batch, size, tolerance) for batch in in_copies(network, samples)]
    return np.concatenate(found).reshape(samples.shape)
