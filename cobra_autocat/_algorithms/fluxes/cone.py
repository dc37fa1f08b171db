"""Steady states whatever their size, in which the trace of a vitamin counts like any other flux."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
from scipy import sparse

from ..networks.network import Floats
from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.program import Program


def _signs_only(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    return np.where(lower < 0, -np.inf, 0.0), np.where(upper > 0, np.inf, 0.0)


def cone_of(program: Program) -> Program:
    """The program with only the signs of its bounds, which holds all multiples of its solutions."""
    rows = _signs_only(program.row_lower, program.row_upper)
    columns = _signs_only(program.lower, program.upper)
    return Program(np.zeros(len(program.lower)), program.matrix, *rows, *columns)


def with_drains(cone: Program, rows: Sequence[int], most: float = math.inf) -> Program:
    """The program with one more column for each of these balances, which drains it."""
    drains = -sparse.eye_array(len(cone.row_lower), format="csc")[:, list(rows)]
    nothing = np.zeros(len(rows))
    return replace(
        cone,
        objective=np.append(cone.objective, nothing),
        matrix=sparse.hstack([cone.matrix, drains], format="csc"),
        lower=np.append(cone.lower, nothing),
        upper=np.append(cone.upper, nothing + most),
    )


def can_be_drained(cone: Program, rows: Sequence[int], deadline: Deadline) -> list[bool | None]:
    """For each balance: whether a solution feeds a drain of it alone. None if HiGHS gives up."""
    first, program = len(cone.lower), with_drains(cone, rows, most=0)
    held = HeldProgram(program, deadline)

    def full_drains(opened: list[int]) -> list[int] | None:
        """In a cone the largest total is 0, or else some drain is at its bound of 1."""
        columns = first + np.array(opened)
        weights, upper = program.objective.copy(), program.upper.copy()
        weights[columns] = upper[columns] = 1
        held.bound_columns(program.lower, upper)
        if not math.isfinite(held.maximise(weights)):
            return None
        return list(compress(opened, held.solution()[columns] > 0.5))

    # Most cannot be drained, and one LP shows that for all of them together.
    answers: list[bool | None] = [False] * len(rows)
    left = list(range(len(rows)))
    while left and (full := full_drains(left)) != []:
        for drain in full or list(left):
            alone = full_drains([drain])
            answers[drain] = None if alone is None else bool(alone)
            left.remove(drain)
    return answers
