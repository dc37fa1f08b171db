"""The same steady states in fewer variables, which makes each of many LPs cheaper, and saves most.

A balance with one possible producer fixes that reaction's sign, and a balance of two reactions
fixes their ratio. Both rules are applied until neither finds more. Nothing is approximated.
"""

from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices, Mask, max_per_group
from ..solving.program import Program
from .analysis import FluxProblem

#: A sum that is this small beside its terms has cancelled.
_CANCELLED = 1e-12


@dataclass(frozen=True, eq=False)
class Compressed:
    program: Program
    #: Each reaction's flux is its `ratio` times the variable `group`. A ratio of 0 is blocked.
    group: Indices
    ratio: Floats
    #: From the variables to the problem's own, in which a forward variable holds the net flux
    #: wherever `netted`.
    expansion: sparse.csr_array
    netted: Mask

    def original(self, x: Floats, problem: FluxProblem) -> Floats:
        values = self.expansion @ x
        forward, reverse = problem.forward[self.netted], problem.reverse[self.netted]
        net, lower = values[forward], problem.program.lower
        values[reverse] = np.maximum(lower[reverse], lower[forward] - net)
        values[forward] = net + values[reverse]
        return values


def _with_net_fluxes(problem: FluxProblem) -> tuple[Program, Indices, Mask]:
    """One variable for each flux. Where a row counts its halves apart, it is a new one."""
    program, forward, reverse = problem.program, problem.forward, problem.reverse
    matrix, objective, integer = program.matrix, program.objective, program.is_integer
    mismatch = abs(matrix[:, forward] + matrix[:, reverse]).sum(axis=0)
    netted = (mismatch == 0) & (objective[forward] == -objective[reverse])
    netted &= ~(integer[forward] | integer[reverse])
    lower, upper = program.lower.copy(), program.upper.copy()
    least, most = lower[forward] - upper[reverse], upper[forward] - lower[reverse]
    lower[forward[netted]], upper[forward[netted]] = least[netted], most[netted]
    lower[reverse[netted]] = upper[reverse[netted]] = 0
    count, identity = int((~netted).sum()), sparse.eye_array(len(lower), format="csr")
    halves = identity[reverse[~netted]] - identity[forward[~netted]]
    columns = forward.copy()
    columns[~netted] = len(lower) + np.arange(count)
    wider = Program(
        np.append(objective, np.zeros(count)),
        sparse.block_array([[matrix, None], [halves, sparse.eye_array(count)]], format="csc"),
        np.append(program.row_lower, np.zeros(count)),
        np.append(program.row_upper, np.zeros(count)),
        np.append(lower, least[~netted]),
        np.append(upper, most[~netted]),
        np.append(integer, np.zeros(count, dtype=bool)),
    )
    return wider, columns, netted


def _with_implied_signs(program: Program) -> Program:
    """Bound a term by 0 where its row sums to 0 or more and no other term can be positive."""
    rows = program.matrix.tocsr()
    sums = sparse.vstack([rows[program.row_lower >= 0], -rows[program.row_upper <= 0]]).tocoo()
    row, column, rises = sums.row, sums.col, sums.data > 0
    lower, upper = program.lower.copy(), program.upper.copy()
    while True:
        can_add = np.where(rises, upper[column] > 0, lower[column] < 0)
        can_take = np.where(rises, lower[column] < 0, upper[column] > 0)
        adders = np.bincount(row, can_add, sums.shape[0])
        if not (forced := can_take & (adders[row] == can_add)).any():
            return replace(program, lower=lower, upper=upper)
        lower[column[forced & rises]] = 0
        upper[column[forced & ~rises]] = 0


def _merging(program: Program) -> sparse.csr_array:
    """Old variables × new ones: a column for each set whose ratios are fixed, and none for 0."""
    free = (program.lower != 0) | (program.upper != 0)
    rows = (program.matrix @ sparse.diags_array(free.astype(float))).tocsr()
    rows.eliminate_zeros()
    pairs = (np.diff(rows.indptr) == 2) & (program.row_lower == 0) & (program.row_upper == 0)
    ends, weights = rows[pairs].indices.reshape(-1, 2), rows[pairs].data.reshape(-1, 2)
    continuous = ~program.is_integer[ends].any(axis=1)
    ends, weights = ends[continuous], weights[continuous]
    leader, ratio = list(range(len(free))), [1.0] * len(free)
    followers = [[variable] for variable in leader]
    for (kept, other), (a, b) in zip(ends.tolist(), weights.tolist(), strict=True):
        if leader[kept] == leader[other]:
            continue
        if len(followers[leader[kept]]) < len(followers[leader[other]]):
            kept, other, a, b = other, kept, b, a
        factor, moved = -a * ratio[kept] / (b * ratio[other]), followers[leader[other]]
        for variable in moved:
            leader[variable], ratio[variable] = leader[kept], ratio[variable] * factor
        followers[leader[kept]] += moved
    old = np.flatnonzero(free)
    leaders, new = np.unique(np.array(leader)[old], return_inverse=True)
    ratios = np.array(ratio)[old]
    # A set's variable is its largest flux, so that the solver's errors only shrink.
    largest = max_per_group(new, np.abs(ratios), len(leaders))
    return sparse.csr_array((ratios / largest[new], (old, new)), (len(free), len(leaders)))


def _merged(program: Program, merging: sparse.csr_array) -> Program:
    matrix = (program.matrix @ merging).tocsr()
    terms = abs(program.matrix) @ abs(merging)
    matrix = matrix.multiply(abs(matrix) > _CANCELLED * terms).tocsr()
    matrix.eliminate_zeros()
    rows = (np.diff(matrix.indptr) > 0) | (program.row_lower > 0) | (program.row_upper < 0)
    entries, size = merging.tocoo(), merging.shape[1]
    ends = [bound[entries.row] / entries.data for bound in (program.lower, program.upper)]
    lower = max_per_group(entries.col, np.minimum(*ends), size)
    upper = -max_per_group(entries.col, -np.maximum(*ends), size)
    return Program(
        program.objective @ merging,
        matrix[rows].tocsc(),
        program.row_lower[rows],
        program.row_upper[rows],
        np.minimum(lower, upper),  # the problem is feasible, so they cross by rounding only
        upper,
        None if program.integer is None else program.integer @ abs(merging) > 0,
    )


#: The steady states at each fraction, and the ranges of fluxes, all start from one problem.
_COMPRESSED: WeakKeyDictionary[FluxProblem, Compressed] = WeakKeyDictionary()


def compressed(problem: FluxProblem) -> Compressed:
    """The same steady states in fewer variables. The problem must be feasible."""
    if problem not in _COMPRESSED:
        _COMPRESSED[problem] = _compress(problem)
    return _COMPRESSED[problem]


def _compress(problem: FluxProblem) -> Compressed:
    size = len(problem.program.objective)
    program, columns, netted = _with_net_fluxes(problem)
    expansion = sparse.eye_array(len(program.objective), format="csr")
    while True:
        program = _with_implied_signs(program)
        merging = _merging(program)
        # One variable is kept even if all are 0, as a solver needs one.
        if merging.shape[1] in (0, merging.shape[0]):
            break
        program, expansion = _merged(program, merging), (expansion @ merging).tocsr()
    entries = expansion[columns].tocoo()
    group, ratio = np.zeros(len(columns), dtype=np.intp), np.zeros(len(columns))
    group[entries.row], ratio[entries.row] = entries.col, entries.data
    return Compressed(program, group, ratio, expansion[:size], netted)
