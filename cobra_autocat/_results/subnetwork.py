"""A subnetwork with its amplification, its bound and its realised growth."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._base.errors import require
from .._base.facade import record_of
from .._export.cobra_model import as_model
from .._export.sbml import write_sbml
from .._findings.finding import FastestFinding, Finding
from .._findings.net_reaction import net_reaction
from .._views import tables
from .._views.pictures import charts
from .._views.pictures.canvas import Axes
from .._views.pictures.drawing import draw_subnetwork
from .._views.pictures.escher import write_escher
from .._views.plain import finding_dict
from .._views.tables import competitor_table
from .._views.text.report import Report
from .._views.text.summaries import fastest_report, subnetwork_report
from .reported import Reported


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Subnetwork(Reported):
    """Some arcs of a network, and how fast they could grow together.

    An arc is one direction of a reaction. The core is the part that sets `alpha`.

    Attributes
    ----------
    status
        "optimal", "no_autocatalysis" or "time_limit".
    alpha
        The amplification factor α*: at the best flows, each species is made this many times as
        fast as it is consumed. It is 1 where nothing amplifies.
    norm
        The largest rate at which the arcs consume one species.
    bound
        (α* − 1)·norm, a ceiling on the growth rate; 0 without autocatalysis.
    reason
        Why there is no autocatalysis, or no proven optimum; otherwise empty.
    """

    status: str
    alpha: float
    norm: float
    bound: float
    reason: str = ""
    _record: Finding

    def __record__(self) -> Finding:
        """The finding with the figures that this object states, which `verify` must check."""
        return replace(
            self._record, status=self.status, alpha=self.alpha, norm=self.norm, bound=self.bound
        )

    @property
    def arcs(self) -> list[str]:
        """The arcs' ids, the core's first."""
        return self._record.arc_ids

    @property
    def reactions(self) -> list[str]:
        """The model's own ids of the arcs' reactions."""
        return self._record.reactions

    @property
    def species(self) -> list[str]:
        """The species that are amplified. Food and waste are not among them."""
        return self._record.species_ids

    @cached_property
    def growth_rate(self) -> float:
        """Λ, the rate at which these arcs alone grow; NaN if one is not first-order."""
        return self._record.growth_rate

    @property
    def net_growth_rate(self) -> float:
        """The rate of its species in the whole first-order network, with all that drains them.

        Below 0 they die out. Co-reactants and feeds are held, as they are for `growth_rate`. It is
        NaN if an arc is not first-order, and has no physical meaning with unit rates.
        """
        return self._record.net_growth_rate

    @property
    def tightness(self) -> float:
        """`growth_rate` / `bound`: how much of the bound is realised."""
        return self._record.tightness

    @property
    def composition(self) -> pd.Series:
        """The share of each of `species` in balanced growth; NaN if an arc is not first-order."""
        return tables.composition_series(self._record)

    @property
    def control(self) -> pd.Series:
        """∂ ln Λ / ∂ ln κ by arc: the percent of growth gained by making it one percent faster.

        It sums to 1, and is negative for a drain. It is NaN where Λ is not positive, or where two
        separate cycles tie for it.
        """
        return tables.control_series(self._record)

    @property
    def flows(self) -> dict[str, float]:
        """Relative flows by reaction id, negative where backward: Escher's `reaction_data`.

        They are the flows that reach α*, in which arcs outside the core vanish. For the fastest
        subnetwork they are the fluxes of balanced growth.
        """
        return self._record.reaction_flows

    @property
    def balance(self) -> str:
        """Whether its reactions conserve atoms: "balanced", "unbalanced" or "unknown".

        Where formulas do not tell, the carbon counts of the whole model are inferred, once.
        """
        return self._record.balance

    @property
    def unbalanced(self) -> pd.DataFrame:
        """Those that make or lose atoms: `reaction`, `imbalance` as it is written, `evidence`.

        The evidence is "formulas", or "inferred", which is a suspicion and may blame a neighbour.
        """
        return tables.unbalanced_table(self._record)

    @property
    def net_reaction(self) -> dict[str, float]:
        """What one turn of the core eats (negative) and makes, food included.

        All of the core's species but one stay level. If no flows allow that, as with two loops
        that each amplify, it is the net change under `flows`.
        """
        return dict(net_reaction(self._record))

    @property
    def can_run(self) -> bool | None:
        """Whether one of the steady states of `fraction_of_optimum` runs all arcs of its core.

        None without that option, without arcs, or if the solver could not settle it.
        """
        return self._record.can_run

    @cached_property
    def driving_force(self) -> float:
        """The max-min driving force of its core in kJ/mol. Below 0, no concentrations let it run.

        Steps without an energy are left out, so it is a ceiling. It is NaN if none has one; see
        `set_gibbs_energies`.
        """
        return self._record.driving_force

    @property
    def energies(self) -> pd.DataFrame:
        """By arc of the core, in kJ/mol: `dg0` in its direction, and `dg` at the optimum.

        `limiting` is each step's share in setting the driving force, and sums to 1. Where that is
        0, other values of `dg` do as well.
        """
        return tables.energy_table(self._record)

    @property
    def food(self) -> pd.DataFrame:
        """The species held constant: `id`, `concentration`, and the `reason` that each is food."""
        return self._record.graph.setting.food_table()

    @property
    def dropped(self) -> pd.DataFrame:
        """What was left out of the network: `reaction`, `direction` and `reason`."""
        return self._record.graph.setting.drop_table()

    @property
    def notes(self) -> list[str]:
        """What was assumed, ignored or left unproven."""
        return self._record.notes

    def to_frame(self) -> pd.DataFrame:
        """One row for each arc: reaction, direction, equation, name, kappa, flow, core, control."""
        return tables.arc_table(self._record).assign(control=self._record.control)

    def to_dict(self) -> dict[str, Any]:
        """The result in plain types that `json.dumps` takes. NaN becomes None."""
        return finding_dict(self._record)

    def to_model(self) -> cobra.Model:
        """The subnetwork as a new model, with its food marked and its constants set."""
        return as_model(self._record.graph, self._record.arcs)

    def to_sbml(self, path: str | os.PathLike[str]) -> None:
        """Write kinetic SBML that a simulator opens, and that grows at Λ from its first moment.

        The laws are mass action. Food and co-reactants are boundary species, and the others start
        from a small seed in balanced composition. A higher-order subnetwork has no Λ: its laws
        have their true order, and it starts from the file's concentrations, or else from 1.
        """
        write_sbml(self._record, path)

    def to_escher(self, path: str | os.PathLike[str]) -> None:
        """Write a map for Escher, which can lay `flows` or any fluxes of the model over it.

        Ids, coefficients and directions are the model's own. It replaces no file but an earlier
        map that this method wrote. Of more than 200 reactions, it has the core alone.
        """
        write_escher(self._record, path)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw species and reactions, with the core as a cycle."""
        return draw_subnetwork(self._record, ax)

    def plot_energies(self, ax: Axes | None = None) -> Axes:
        """Draw ΔG summed along the core, at standard and at optimal concentrations."""
        return charts.energies(self._record, ax)

    def verify(self) -> bool:
        """Recheck the result from its certificate. Returns True, or raises VerificationError.

        For `method="milp"` and for `max_arcs` this checks the solution; that none is better rests
        on the search. If it `can_run`, that steady state is checked against the model's balances,
        constraints and bounds. A driving force is checked by its concentrations and by its duals.
        """
        stated = record_of(self)
        stated.verify()
        for name in vars(self).keys() & {"growth_rate", "driving_force"}:
            cached, own = getattr(self, name), getattr(stated, name)
            same = np.isclose(cached, own, rtol=1e-9, atol=0, equal_nan=True)
            require(same, f"{'Λ' if name == 'growth_rate' else name} is not that of the arcs")
        return True

    def _report(self) -> Report:
        return subnetwork_report(self._record)


def public_fields(found: Finding) -> dict[str, Any]:
    names = ("status", "alpha", "norm", "bound", "reason")
    return {name: getattr(found, name) for name in names} | {"_record": found}


def subnetwork(found: Finding) -> Subnetwork:
    return Subnetwork(**public_fields(found))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FastestSubnetwork(Subnetwork):
    """What `fastest_subnetwork` returns, with all that a `Subnetwork` has.

    It is the one connected set of arcs that grows fastest, within `max_arcs` if that was given.
    """

    _record: FastestFinding

    @property
    def growth_rate(self) -> float:
        """The largest growth rate of any set of first-order arcs (Λ*), or of any that fits."""
        return self._record.rate

    @property
    def upper_bound(self) -> float:
        """No set that fits grows faster. If the status is "optimal", it is within 10⁻⁶ of Λ."""
        return self._record.upper_bound

    @property
    def competitors(self) -> pd.DataFrame:
        """The other arcs that drain its species. With these off, it grows at its rate in situ."""
        return competitor_table(self._record)

    def _report(self) -> Report:
        return fastest_report(self._record)
