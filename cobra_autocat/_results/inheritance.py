"""What a cell must inherit."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._findings.inheritance import Inheritance
from .._views.inheritance import inheritance_dict, pool_table
from .._views.text.inheritance import inheritance_report
from .._views.text.report import Report
from .reported import Reported


@dataclass(frozen=True, eq=False, repr=False)
class InheritedCompounds(Reported):
    """What `inherited_compounds` returns."""

    _record: Inheritance

    def __record__(self) -> Inheritance:
        return self._record

    @property
    def scope(self) -> list[str]:
        """The compounds that the food alone leads to over all open directions, and the food."""
        return list(self._record.scope)

    @property
    def targets(self) -> list[str]:
        """The compounds that food and seeds reach together."""
        return list(self._record.targets)

    @property
    def complete(self) -> bool:
        """False if time ran out, so that pools, or what is said of them, are missing."""
        return not self._record.timed_out

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored."""
        return list(self._record.notes)

    def to_frame(self) -> pd.DataFrame:
        """A row for each pool, indexed by its seed, which is its best-known member.

        `members` lists its species. `kind` is "autocatalytic" if a steady state can make a surplus
        of the seed, and else "carrier". `essential` says that the optimum is 0 if no reaction
        may consume the pool; it is None without an optimum.
        """
        return pool_table(self._record)

    def to_dict(self) -> dict[str, Any]:
        """The pools and what they rest on, in plain types that `json.dumps` takes."""
        return inheritance_dict(self._record)

    def verify(self) -> bool:
        """Check that no pool can fill itself, and that all seeds are needed and enough.

        Returns True, or raises VerificationError.
        """
        self._record.verify()
        return True

    def _report(self) -> Report:
        return inheritance_report(self._record)
