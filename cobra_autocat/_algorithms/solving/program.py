"""A linear or mixed-integer program as arrays."""

from dataclasses import dataclass

import numpy as np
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

    @property
    def is_integer(self) -> Mask:
        return np.zeros(len(self.lower), dtype=bool) if self.integer is None else self.integer


@dataclass(frozen=True, eq=False)
class Outcome:
    """The best point found, if any. `proven` is False when time ran out first."""

    x: Floats | None
    proven: bool
