"""A subnetwork with its amplification, its bound and its realised growth."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import cobra
import numpy as np
import pandas as pd

from .._algorithms.growth.rates import composition, growth_rate
from .._algorithms.networks.network import AMPLIFYING, Indices, mask_of
from .._base.errors import UnprovenRateWarning, require, warn
from .._hypergraph.hypergraph import Hypergraph
from .._output import drawing, export
from .._output.chemistry import Chemistry
from .._output.report import Report, Reported
from .._output.summaries import subnetwork_report
from .evidence import Evidence
from .plain import basis_as_dict, plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OPTIMAL, NO_AUTOCATALYSIS, TIME_LIMIT = "optimal", "no_autocatalysis", "time_limit"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Subnetwork(Reported):
    """Some arcs of a network, and how fast they could grow together.

    Attributes
    ----------
    status
        "optimal", "no_autocatalysis" or "time_limit".
    alpha
        The amplification factor α*; 1 where nothing amplifies.
    norm
        The largest rate at which the arcs consume one species.
    bound
        (α* − 1)·norm, or 0 without autocatalysis.
    reason
        Why there is no autocatalysis, or no proven optimum; otherwise empty.
    """

    status: str
    alpha: float
    norm: float
    bound: float
    reason: str = ""
    _title: str
    _graph: Hypergraph
    _arcs: Indices
    _evidence: Evidence
    #: The amplified species, if they are not all that the arcs consume.
    _amplified: Indices | None = None
    _notes: tuple[str, ...] = field(default=())

    _FIGURES: ClassVar[tuple[str, ...]] = ("alpha", "norm", "bound", "growth_rate", "tightness")

    @property
    def arcs(self) -> list[str]:
        """The arcs' ids, the core's first."""
        names = self._graph.arcs
        return [names[arc] for arc in self._arcs.tolist()]

    @property
    def reactions(self) -> list[str]:
        """The model's own ids of the arcs' reactions."""
        return list(dict.fromkeys(map(self._graph._reaction, self._arcs.tolist())))

    @property
    def species(self) -> list[str]:
        """The species that are amplified. Food and waste are not among them."""
        names = self._graph.species
        return [names[v] for v in self._species.tolist()]

    @cached_property
    def growth_rate(self) -> float:
        """Λ, the rate at which these arcs alone grow; NaN if one is not first-order."""
        if not self._graph._first_order[self._arcs].all():
            return math.nan
        rate = growth_rate(self._graph._network.touched(self._arcs), self._graph._kappa[self._arcs])
        if rate.doubt:
            warn(UnprovenRateWarning(rate.doubt))
        return rate.value

    @property
    def tightness(self) -> float:
        """Λ / bound."""
        return self.growth_rate / self.bound if self.bound else math.nan

    @property
    def composition(self) -> pd.Series:
        """The share of each of `species` in balanced growth; NaN if an arc is not first-order."""
        shares = np.full(len(self._species), np.nan)
        if len(shares) and self._graph._first_order[self._arcs].all():
            shares = composition(
                self._graph._network.compact(self._arcs)[0], self._graph._kappa[self._arcs]
            )
        return pd.Series(shares, index=self.species, name="composition")

    @property
    def flows(self) -> dict[str, float]:
        """Relative flows by reaction id, negative where backward: Escher's `reaction_data`.

        They are the flows that reach α*, in which arcs outside the core vanish. For the fastest
        subnetwork they are the fluxes of balanced growth.
        """
        flows = dict.fromkeys(self.reactions, 0.0)
        for arc, flow in zip(self._arcs.tolist(), self._evidence.flows(self).tolist(), strict=True):
            equation = self._graph._equation(arc)
            flows[equation.reaction] += -flow if equation.backward else flow
        return flows

    @property
    def food(self) -> pd.DataFrame:
        """The hypergraph's table of food."""
        return self._graph.food

    @property
    def dropped(self) -> pd.DataFrame:
        """The hypergraph's table of what gave no arc."""
        return self._graph.dropped

    @property
    def notes(self) -> list[str]:
        """What was assumed, ignored or left unproven."""
        return [*self._notes, *self._graph.notes]

    def to_frame(self) -> pd.DataFrame:
        """One row for each arc: reaction, direction, equation, name, kappa, flow and core."""
        chemistry = Chemistry(self._graph)
        equations = [self._graph._equation(arc) for arc in self._arcs.tolist()]
        columns = {
            "reaction": [equation.reaction for equation in equations],
            "direction": [equation.direction for equation in equations],
            "equation": [chemistry.equation(equation) for equation in equations],
            "name": [equation.name for equation in equations],
            "kappa": self._graph._kappa[self._arcs],
            "flow": self._evidence.flows(self),
            "core": np.isin(self._arcs, self._core_arcs),
        }
        return pd.DataFrame(columns, index=pd.Index(self.arcs, name="arc"))

    def to_dict(self) -> dict[str, Any]:
        """The result in plain types that `json.dumps` takes. NaN becomes None."""
        return {**self._own_dict(), **basis_as_dict(self._graph._basis, self.notes)}

    def to_model(self) -> cobra.Model:
        """The subnetwork as a new model, with its food marked and its constants set."""
        return export.as_model(self._graph, self._arcs)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw species and reactions, with the core as a cycle."""
        return drawing.draw_subnetwork(self, ax)

    def verify(self) -> bool:
        """Recheck the result from its certificate. Returns True, or raises VerificationError."""
        loads = self._graph._network.loads(self._graph._kappa, self._arcs)
        require(
            math.isclose(self.norm, loads.max(initial=0), rel_tol=1e-9),
            "the norm is not that of the arcs",
        )
        amplifies = self.alpha > AMPLIFYING
        bound = (self.alpha - 1) * self.norm if amplifies else 0
        require(math.isclose(self.bound, bound, rel_tol=1e-9), "the bound is not (α* − 1)·norm")
        require(
            self.status in (TIME_LIMIT, OPTIMAL if amplifies else NO_AUTOCATALYSIS),
            "the status is wrong",
        )
        if (cached := self.__dict__.pop("growth_rate", None)) is not None:
            same = np.isclose(cached, self.growth_rate, rtol=1e-9, atol=0, equal_nan=True)
            self.__dict__["growth_rate"] = cached
            require(same, "Λ is not that of the arcs")
        self._evidence.check(self)
        return True

    @property
    def _species(self) -> Indices:
        if self._amplified is not None:
            return self._amplified
        network = self._graph._network
        return np.flatnonzero(network.consumed(mask_of(self._arcs, network.n_arcs)))

    @property
    def _core_arcs(self) -> Indices:
        witness = getattr(self._evidence, "witness", None)
        return self._arcs if witness is None else witness.limiting.arcs

    def _own_dict(self) -> dict[str, Any]:
        names = ("status", "reason", *self._FIGURES, "reactions", "arcs", "species", "flows")
        values = {name: getattr(self, name) for name in names}
        values["composition"] = self.composition.to_dict()
        values["equations"] = self.to_frame()["equation"].to_dict()
        return plain(values)

    def _report(self) -> Report:
        return subnetwork_report(self)


def figures(graph: Hypergraph, arcs: Indices, alpha: float) -> dict[str, Any]:
    """The fields that follow from a subnetwork's arcs and α*."""
    norm = float(graph._network.loads(graph._kappa, arcs).max(initial=0))
    amplifies = alpha > AMPLIFYING
    return {
        "status": OPTIMAL if amplifies else NO_AUTOCATALYSIS,
        "alpha": float(alpha),
        "norm": norm,
        "bound": (alpha - 1) * norm if amplifies else 0.0,
        "_graph": graph,
        "_arcs": arcs,
    }
