"""Bounds from single rows, against LPs."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from cobra_autocat._algorithms.fluxes.propagation import implied_bounds
from cobra_autocat._algorithms.solving.program import Program

from ..building import seeds


def test_a_demand_is_passed_up_a_chain():
    chain, zeros = sparse.csc_array([[1.0, -2, 0], [0, 1, -3]]), np.zeros(2)
    program = Program(np.zeros(3), chain, zeros, zeros, np.array([0, 0, 1.0]), np.full(3, np.inf))
    assert implied_bounds(program)[0] == pytest.approx([6, 3, 1])


@pytest.mark.parametrize("seed", seeds(10, 200))
def test_no_solution_is_cut_off(seed):
    random = np.random.default_rng(seed)
    matrix = random.integers(-3, 4, (5, 7)) * (random.random((5, 7)) < 0.35) * 1.0
    inside = random.normal(size=7)
    lower, upper = (inside + way * random.choice([0.1, 2, np.inf], 7) for way in (-1, 1))
    sums = matrix @ inside
    ends = implied_bounds(Program(0 * inside, sparse.csc_array(matrix), sums, sums, lower, upper))
    for sign, bounds in zip((1, -1), ends, strict=True):
        for unit, bound in zip(np.eye(7), bounds, strict=True):
            best = linprog(sign * unit, A_eq=matrix, b_eq=sums, bounds=np.c_[lower, upper])
            assert sign * bound <= (best.fun + 1e-7 if best.success else -np.inf)
