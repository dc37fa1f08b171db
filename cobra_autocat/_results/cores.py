"""The catalogue of a model's autocatalytic cores."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

import pandas as pd

from .._base.facade import record_of
from .._findings.catalogue import CoreList
from .._findings.core import CoreFinding
from .._views.catalogue import catalogue_dict, core_table, fork_table, participation_series
from .._views.pictures.canvas import Axes
from .._views.pictures.catalogue import draw_catalogue
from .._views.text.catalogue import catalogue_report
from .._views.text.report import Report
from .reported import Reported
from .subnetwork import Subnetwork, public_fields


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CatalogueCore(Subnetwork):
    """An item of `Cores`: a minimal autocatalytic cycle, with all that a `Subnetwork` has.

    Its figures are those with its co-reactants as food.
    """

    _record: CoreFinding

    @property
    def co_reactants(self) -> list[str]:
        """The internal species that it consumes and does not amplify, which others must supply."""
        return list(self._record.co_reactants)

    @property
    def flux(self) -> float:
        """The least flux among its arcs: in the solution, or else in pFBA's. NaN without either."""
        return self._record.flux

    @property
    def required(self) -> bool | None:
        """Whether every steady state of `fraction_of_optimum` runs it; None without that option."""
        return self._record.required

    def __eq__(self, other: object) -> bool:
        """Cores are equal if they have the same species, each with the same arc."""
        return isinstance(other, CatalogueCore) and self._record.identity == other._record.identity

    def __hash__(self) -> int:
        return hash(self._record.identity)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cores(Reported, Sequence[CatalogueCore]):
    """A sequence of cores, each a `Subnetwork` with `co_reactants`, made when it is asked for.

    With a solution, or with `fraction_of_optimum` and an objective, they come by falling flux.
    Otherwise, and among equals: fewer co-reactants first, then smaller, then larger α, then by
    name.

    Attributes
    ----------
    complete
        Whether it is proven that no core is missing, of any size.
    complete_up_to
        The number of species up to which none is.
    """

    complete: bool
    complete_up_to: int
    _record: CoreList

    def __record__(self) -> CoreList:
        return self._record

    def __len__(self) -> int:
        return len(self._record.steps)

    @overload
    def __getitem__(self, index: int) -> CatalogueCore: ...

    @overload
    def __getitem__(self, index: slice) -> list[CatalogueCore]: ...

    def __getitem__(self, index: int | slice) -> CatalogueCore | list[CatalogueCore]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"There is no core {index}: the list has {len(self):,}.")
        core = self._record.order[range(len(self))[index]]
        return CatalogueCore(**public_fields(self._record.finding(int(core))))

    def _place(self, core: object) -> int | None:
        found = record_of(core) if isinstance(core, CatalogueCore) else None
        return self._record.place_of(found) if isinstance(found, CoreFinding) else None

    def __contains__(self, core: object) -> bool:
        return self._place(core) is not None

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The position of a core, which may come from another list of the same model."""
        place = self._place(value)
        if place is None or place not in range(len(self))[start:stop]:
            raise ValueError("The core is not in this list.")
        return place

    def count(self, value: Any) -> int:
        """1 if the core is in the list, and else 0."""
        return int(value in self)

    @property
    def forks(self) -> pd.DataFrame:
        """The arcs that give back more of a core's species than they take. Every core has one.

        By arc: `cores`, how many have it as a fork; `first`, the position of the first of those;
        and its `equation`.
        """
        return fork_table(self._record)

    @property
    def participation(self) -> pd.Series:
        """In how many cores each reaction is, most first. `to_dict()` of it suits Escher."""
        return participation_series(self._record)

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored, and why larger cores may be missing."""
        return [*filter(None, [self._record.reason]), *self._record.notes]

    def to_frame(self) -> pd.DataFrame:
        """One row for each core, with its ids separated by spaces.

        The columns are size, alpha, growth_rate, reactions, species, co_reactants, balance,
        net_growth_rate and, where they are known, flux, required, driving_force and the arcs that
        are limiting it. In a large list, only the cores without co-reactants have a net rate.
        """
        return core_table(self._record)

    def to_dict(self) -> dict[str, Any]:
        """The catalogue in plain types that `json.dumps` takes. NaN becomes None."""
        return catalogue_dict(self._record)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw each fork with its number of cores and one turn of its first, beside the sizes."""
        return draw_catalogue(self._record, ax)

    def _report(self) -> Report:
        return catalogue_report(self._record)


def cores_result(found: CoreList) -> Cores:
    return Cores(complete=found.complete, complete_up_to=found.complete_up_to, _record=found)
