"""Slow answers straight from the paper's definitions. They share no code with the package."""

import decimal
from itertools import combinations, product

import mpmath
import numpy as np
from scipy.optimize import linprog


def subsets(count):
    return (list(c) for size in range(1, count + 1) for c in combinations(range(count), size))


def is_self_sufficient(S, T):
    """With all that is consumed as the amplifying set."""
    members = S.any(axis=1)
    return T[members].any(axis=1).all() and T[members].any(axis=0).all()


def _exceeds(S, T, alpha):
    """Whether a positive flow makes more than α times what it consumes, of every species.

    By Ville's theorem that is so unless some prices leave no arc a gain.
    """
    ones = np.ones((1, len(S)))
    tight = {"primal_feasibility_tolerance": 1e-10}
    margins = (T - alpha * S).T
    found = linprog(ones[0] * 0, margins, np.zeros(len(margins)), ones, [1], options=tight)
    return found.status == 2


def amplification(S, T, at_least=1 + 1e-4):
    """α* of all these arcs by bisection, or None if it is not above `at_least`."""
    if not is_self_sufficient(S, T):
        return None
    S, T = S[S.any(axis=1)], T[S.any(axis=1)]
    if not _exceeds(S, T, at_least):
        return None
    low, high = at_least, T.sum(axis=0).max() / S[S > 0].min() + 1
    while high - low > 1e-8:
        middle = (low + high) / 2
        low, high = (middle, high) if _exceeds(S, T, middle) else (low, middle)
    return low


def best_bound(S, T, kappa):
    best = 0.0
    for arcs in sorted(subsets(len(kappa)), key=len, reverse=True):
        norm = (S[:, arcs] @ kappa[arcs]).max()
        alpha = amplification(S[:, arcs], T[:, arcs], 1 + best / norm + 1e-5)
        best = best if alpha is None else (alpha - 1) * norm
    return best


def rate_matrix(S, T, kappa):
    return (T - S) @ np.diag(kappa) @ (S > 0).T


def growth_rate(S, T, kappa):
    """The largest real part of an eigenvalue of M, in 60 digits."""
    with mpmath.workdps(60):
        exact = np.vectorize(mpmath.mpf, otypes=[object])
        matrix = mpmath.matrix(rate_matrix(exact(S), exact(T), exact(kappa)).tolist())
        values = mpmath.eig(matrix, left=False, right=False) if len(S) > 1 else [matrix[0, 0]]
        return float(max(mpmath.re(value) for value in values))


def control(S, T, kappa, rate):
    """Finite differences of ln Λ in 120 digits. Λ is the root of det(M − λ) near `rate`."""

    def determinant(matrix, shift):
        rows = matrix - shift * np.eye(len(S), dtype=int)
        for pivot in range(len(S) - 1):
            below = pivot + 1 + np.flatnonzero(rows[pivot + 1 :, pivot])
            rows[below] -= np.outer(rows[below, pivot] / rows[pivot, pivot], rows[pivot])
        return rows.diagonal().prod()

    def newton(matrix, guess):
        low, high = (determinant(matrix, guess * (1 + n * step)) for n in (1, 2))
        return guess * (1 + step * (1 - low / (high - low)))

    with decimal.localcontext(decimal.Context(prec=120)):
        exact, step = np.vectorize(decimal.Decimal, otypes=[object]), decimal.Decimal("1e-35")
        S, T, kappa, rate = exact(S), exact(T), exact(kappa), decimal.Decimal(rate)
        matrix = rate_matrix(S, T, kappa)
        for _ in range(5):
            rate = newton(matrix, rate)
        changes = (np.outer((T - S)[:, a] * kappa[a], S[:, a] > 0) for a in range(len(kappa)))
        return [float((newton(matrix + step * c, rate) / rate - 1) / step) for c in changes]


def fastest_rate_within(S, T, kappa, budget):
    """Doubles pick out the few best sets, which are then solved in 60 digits."""
    sets = [list(arcs) for n in range(budget) for arcs in combinations(range(len(kappa)), n + 1)]
    sets = [arcs for arcs in sets if is_self_sufficient(S[:, arcs], T[:, arcs])]
    parts = [(S[:, arcs], T[:, arcs], kappa[arcs]) for arcs in sets]
    rough = [np.linalg.eigvals(rate_matrix(*part)).real.max() for part in parts]
    doubt = [1e-7 * part[2].max() for part in parts]
    least = max([0, *np.subtract(rough, doubt)])
    close = (part for part, *rate in zip(parts, rough, doubt, strict=True) if sum(rate) >= least)
    return max([0.0, *(growth_rate(*part) for part in close)])


def fastest_rate(S, T, kappa):
    candidates = (a for a in subsets(len(kappa)) if is_self_sufficient(S[:, a], T[:, a]))
    return max([0.0, *(growth_rate(S[:, a], T[:, a], kappa[a]) for a in candidates)])


def first_order_network(seed, species=4, arcs=7, decades=1):
    random = np.random.default_rng(seed)
    S, T = np.zeros((2, species, arcs))
    for arc in range(arcs):
        S[random.integers(species), arc] = random.choice([1, 1, 1, 0.5])
        for _ in range(random.choice([0, 1, 1, 1, 1, 2, 2])):
            T[random.integers(species), arc] += random.choice([1, 1, 1, 2, 0.5])
    return S, T, 10 ** random.uniform(-decades / 2, decades / 2, arcs)


def conserving(S, T, seed):
    """The products rescaled so that random masses balance in every arc."""
    mass = np.random.default_rng(seed).integers(1, 20, len(S))
    return T * (mass @ S) / np.maximum(mass @ T, 1e-9)


def _core_alpha(S, T, species, arcs):
    """The spectral radius of the gains, if they are irreducible and it is above 1."""
    gains = T[np.ix_(species, arcs)] / S[species, arcs]
    reach = np.linalg.matrix_power((gains > 0) + np.eye(len(species)), len(species))
    alpha = np.abs(np.linalg.eigvals(gains)).max() if reach.all() else 0
    return alpha if alpha > 1 + 1e-7 else None


def cores(S, T):
    """α by set of (species, arc), for every minimal autonomous and productive submatrix."""
    found = {}
    for species in subsets(len(S)):
        alone = (S[species] > 0).sum(axis=0) == 1
        useful = alone & T[species].any(axis=0)
        for arcs in product(*(np.flatnonzero(useful & (S[v] > 0)).tolist() for v in species)):
            pairs = frozenset(zip(species, arcs, strict=True))
            if not any(core < pairs for core in found) and (
                alpha := _core_alpha(S, T, species, list(arcs))
            ):
                found[pairs] = alpha
    return found


def branching_network(seed, species=7, arcs=12, coefficients=(1, 1, 1, 2), both_sides=False):
    random = np.random.default_rng(seed)
    S, T = np.zeros((2, species, arcs))
    for arc in range(arcs):
        sources, products = random.choice([1, 1, 1, 2]), random.choice([1, 1, 2, 2, 3])
        chosen = random.permutation(species)
        S[chosen[:sources], arc] = random.choice(coefficients, sources)
        made = random.permutation(species) if both_sides else chosen[sources:]
        T[made[:products], arc] = random.choice(coefficients, products)
    return S, T
