"""A model's whole cycles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

import pandas as pd

from .._findings.cycle import CycleFinding
from .._findings.cycle_list import CycleList
from .._views.cycles import branch_table, cycle_dict, cycle_table, cycles_dict
from .._views.pictures.canvas import Axes, message
from .._views.text.cycles import cycle_report, cycles_report
from .._views.text.report import Report
from .reported import Reported
from .subnetwork import Subnetwork, public_fields


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cycle(Subnetwork):
    """A whole cycle: it gains its own compounds, and pays for all that it uses but food and feeds.

    It has all that a `Subnetwork` has, with its feeds held as food. Its `flows` are some under
    which it gains. `verify()` checks, by the model's own coefficients, that it does, that it loses
    nothing, and that its feeds are made without it.
    """

    _record: CycleFinding

    @property
    def name(self) -> str | None:
        """One of "PTS", "Calvin", "glyoxylate", "reverse TCA", "RuMP", "serine" and "GS-GOGAT".

        It is told by the compounds of its key steps, and is None for any other cycle.
        """
        return self._record.name

    @property
    def flux(self) -> float:
        """The least flux among its arcs; NaN without a flux distribution."""
        return self._record.flux

    @property
    def minor(self) -> bool:
        """Whether its flux is under 1% of the largest among the network's arcs."""
        return self._record.minor

    @property
    def feeds(self) -> list[str]:
        """The species that it takes, and that the network makes from food without it."""
        return list(self._record.feeds)

    @property
    def entries(self) -> list[str]:
        """The arcs that take a feed, CO2, bicarbonate, or food that is no cofactor."""
        return list(self._record.entries)

    @property
    def without(self) -> float:
        """The largest share of the FBA optimum that is left when one of its entries is closed.

        It is NaN without a positive maximum or without entries, and if time ran out first.
        """
        return self._record.without

    @property
    def genes(self) -> list[str]:
        """The genes of its reactions, sorted."""
        return self._record.genes

    @property
    def branches(self) -> pd.DataFrame:
        """What else consumes its species, biomass too, by falling flux.

        The columns are `reaction`, `species`, the `flux` at which that is taken, its `share` of all
        that is taken, and `genes`. For a cycle without flux, they are the arcs alone.
        """
        return branch_table(self._record.branches)

    def to_dict(self) -> dict[str, Any]:
        """The cycle in plain types that `json.dumps` takes. NaN becomes None."""
        return cycle_dict(self._record)

    def __eq__(self, other: object) -> bool:
        """Cycles are equal if they have the same arcs."""
        return isinstance(other, Cycle) and set(self.arcs) == set(other.arcs)

    def __hash__(self) -> int:
        return hash(frozenset(self.arcs))

    def _report(self) -> Report:
        return cycle_report(self._record)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cycles(Reported, Sequence[Cycle]):
    """A sequence of whole cycles: by falling flux, then fewer feeds first, then smaller.

    Cycles with the same entries are one *family*, and are printed as one.

    Attributes
    ----------
    network
        Which directions were searched, in words.
    complete
        Whether every core of those, of any size, was tried.
    complete_up_to
        The number of species up to which every core was.
    """

    network: str
    complete: bool
    complete_up_to: int
    _record: CycleList

    def __record__(self) -> CycleList:
        return self._record

    def __len__(self) -> int:
        return len(self._record.cycles)

    @overload
    def __getitem__(self, index: int) -> Cycle: ...

    @overload
    def __getitem__(self, index: slice) -> list[Cycle]: ...

    def __getitem__(self, index: int | slice) -> Cycle | list[Cycle]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"There is no cycle {index}: the list has {len(self):,}.")
        return Cycle(**public_fields(self._record.finding(index % len(self))))

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored, and why cycles may be missing."""
        return [*filter(None, [self._record.reason]), *self._record.notes]

    def to_frame(self) -> pd.DataFrame:
        """One row for each cycle, with its ids separated by spaces.

        The columns are name, family (a number), flux, minor, without, growth_rate, net_growth_rate,
        size, entries, feeds, reactions, arcs, species and genes. The rates are NaN without
        constants.
        """
        self._record.knock_out_later(self._record.cycles)
        return cycle_table(self._record)

    def to_dict(self) -> dict[str, Any]:
        """The cycles, with their branches, in plain types that `json.dumps` takes."""
        self._record.knock_out_later(self._record.cycles)
        return cycles_dict(self._record)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the first cycle, with its feeds and its largest branches."""
        return self[0].plot(ax) if self else message(ax, "No whole cycle")

    def _report(self) -> Report:
        return cycles_report(self._record)


def cycles_result(found: CycleList) -> Cycles:
    names = ("network", "complete", "complete_up_to")
    return Cycles(**{name: getattr(found, name) for name in names}, _record=found)
