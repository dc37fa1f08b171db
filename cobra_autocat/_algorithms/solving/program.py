"""A linear or mixed-integer program as arrays."""

from __future__ import annotations

from dataclasses import dataclass

from scipy import sparse

from ..networks.network import Floats, Mask


@dataclass(frozen=True, eq=False)
class Program:
    """Maximise objective·x with row_lower ≤ matrix·x ≤ row_upper and lower ≤ x ≤ upper."""

    objective: Floats
    matrix: sparse.csc_array
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Mask | None = None
    #: A hint that cuts and heuristics cost more than they save on this program.
    branch_only: bool = False


@dataclass(frozen=True, eq=False)
class Outcome:
    """The best point found, if any. `proven` is False when time ran out first."""

    x: Floats | None
    proven: bool
