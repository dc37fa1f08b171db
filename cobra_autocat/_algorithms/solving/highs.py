"""What every use of HiGHS needs: loading a program, and running it without side effects."""

from __future__ import annotations

import threading
from typing import Any

import numpy as np

from ..._base.errors import SolverError
from .deadline import Deadline
from .program import Program

#: Far below the solvers' defaults, since big-M terms multiply it.
INTEGRALITY = 1e-8
#: Near the tightest that HiGHS allows, as α is wanted to nine digits.
FEASIBILITY, SMALLEST_COEFFICIENT = 1e-9, 1e-12
DUAL_SIMPLEX, PRIMAL_SIMPLEX = 1, 4


def new_highs(**options: bool | float | str) -> Any:
    import highspy  # imported on first use: most analyses need no solver

    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def run(highs: Any) -> None:
    """Run, and leave no trace in HiGHS's scheduler.

    All Highs objects of a thread share it, and one that asks for another number of threads than it
    was started with is refused. That would break the user's own solver, or theirs would break ours.
    """
    highs.resetGlobalScheduler(True)
    try:
        highs.run()
    finally:
        highs.resetGlobalScheduler(True)


def run_interruptibly(highs: Any) -> None:
    """Python sees Ctrl-C only between bytecodes, so HiGHS gets a thread of its own."""
    cancelled, finished = threading.Event(), threading.Event()
    highs.cbMipInterrupt.clear()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))

    def in_thread() -> None:
        try:
            run(highs)
        finally:
            finished.set()

    threading.Thread(target=in_thread, daemon=True).start()
    try:
        while not finished.wait(0.1):
            pass
    except BaseException:
        cancelled.set()
        finished.wait()
        raise


def load(highs: Any, program: Program, deadline: Deadline) -> None:
    matrix = program.matrix
    rows, columns = matrix.shape
    integer = np.zeros(columns) if program.integer is None else program.integer
    by_columns, maximise = 1, -1
    status = highs.passModel(
        columns, rows, matrix.nnz, by_columns, maximise, 0.0,
        program.objective, program.lower, program.upper, program.row_lower, program.row_upper,
        matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32), matrix.data,
        integer.astype(np.int32),
    )  # fmt: skip
    if status.name == "kError":
        raise SolverError("HiGHS refused the problem: a coefficient is too large for it.")
    if deadline.is_set:  # HiGHS measures its limit against the time of all runs of one object
        highs.setOptionValue("time_limit", highs.getRunTime() + deadline.remaining())
