"""Steady states whatever their size, in which the trace of a vitamin counts like any other flux."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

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


def can_be_drained(cone: Program, rows: Sequence[int], deadline: Deadline) -> Iterator[bool | None]:
    """For each balance in turn: whether a solution feeds a drain of it. None if HiGHS gives up."""
    count = len(cone.lower)
    drains = -sparse.eye_array(len(cone.row_lower), format="csc")[:, rows]
    nothing = np.zeros(len(rows))
    program = replace(
        cone,
        objective=np.append(cone.objective, nothing),
        matrix=sparse.hstack([cone.matrix, drains], format="csc"),
        lower=np.append(cone.lower, nothing),
        upper=np.append(cone.upper, nothing),
    )
    held = HeldProgram(program, deadline)
    for column in range(count, count + len(rows)):
        weights, upper = program.objective.copy(), program.upper.copy()
        weights[column] = upper[column] = 1
        held.bound_columns(program.lower, upper)
        # In a cone the largest drain is 0, or else its bound.
        largest = held.maximise(weights)
        yield largest > 0.5 if math.isfinite(largest) else None
