"""What every use of HiGHS needs: loading a program, and running it without side effects."""

import math
import threading
from typing import Any

import numpy as np

from ..._base.errors import SolverError
from .deadline import Deadline
from .program import Program
from .stopping import stoppably

#: Far below the solvers' defaults, since big-M terms multiply it.
INTEGRALITY = 1e-8
#: Near the tightest that HiGHS allows, as α is wanted to nine digits.
FEASIBILITY, SMALLEST_COEFFICIENT = 1e-9, 1e-12
DUAL_SIMPLEX, PRIMAL_SIMPLEX = 1, 4
NO_PIVOT_LIMIT = 2**31 - 1
#: The seconds for which Ctrl-C may go unseen, and the size of an LP that may well take longer.
_MOMENT, _MANY_ENTRIES = 1.0, 30_000


def new_highs(**options: bool | float | str) -> Any:
    import highspy  # imported on first use: most analyses need no solver

    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def precise_highs(**options: bool | float | str) -> Any:
    """A solver on one thread, with the tightest tolerances."""
    return new_highs(
        threads=1,
        primal_feasibility_tolerance=FEASIBILITY,
        dual_feasibility_tolerance=FEASIBILITY,
        small_matrix_value=SMALLEST_COEFFICIENT,
        **options,
    )


def _run_here(highs: Any, seconds: float, mixed: bool = False) -> str:
    """Run, and leave no trace in HiGHS's scheduler.

    All Highs objects of a thread share it, and one that asks for another number of threads than it
    was started with is refused. That would break the user's own solver, or theirs would break ours.
    """
    # HiGHS measures an LP's limit against all runs of one object, but times each MIP afresh.
    spent = 0.0 if mixed else highs.getRunTime()
    highs.setOptionValue("time_limit", spent + seconds)
    highs.resetGlobalScheduler(True)
    try:
        highs.run()
    finally:
        highs.resetGlobalScheduler(True)
    return str(highs.getModelStatus().name)


def _run_aside(highs: Any, seconds: float, mixed: bool) -> str:
    """Run in a thread. Presolve has no callback, so it outlasts an interrupt until it ends."""
    cancelled = threading.Event()
    events = [highs.cbMipInterrupt] if mixed else [highs.cbSimplexInterrupt, highs.cbIpmInterrupt]

    def with_callbacks() -> str:
        for each in events:
            each.subscribe(lambda event: event.interrupt(cancelled.is_set()))
        try:
            return _run_here(highs, seconds, mixed)
        finally:
            for each in events:
                each.clear()

    return stoppably(with_callbacks, cancelled.set)


def run(highs: Any, deadline: Deadline, *, mixed: bool = False, long: bool = False) -> str:
    """Run, and name the status. After a KeyboardInterrupt, `highs` must not be used again.

    A thread and callbacks would slow the many small LPs, so those first get a moment without.
    """
    seconds = deadline.remaining() if deadline.is_set else math.inf
    if not (mixed or long or highs.getNumNz() > _MANY_ENTRIES):
        status = _run_here(highs, min(seconds, _MOMENT))
        if status != "kTimeLimit" or seconds <= _MOMENT:
            return status
        seconds -= _MOMENT
    return _run_aside(highs, seconds, mixed)


def load(highs: Any, program: Program) -> None:
    matrix = program.matrix
    rows, columns = matrix.shape
    by_columns, maximise = 1, -1
    status = highs.passModel(
        columns, rows, matrix.nnz, by_columns, maximise, 0.0,
        program.objective, program.lower, program.upper, program.row_lower, program.row_upper,
        matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32), matrix.data,
        program.is_integer.astype(np.int32),
    )  # fmt: skip
    if status.name == "kError":
        raise SolverError("HiGHS refused the problem: a coefficient is too large for it.")
