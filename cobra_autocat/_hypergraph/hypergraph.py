"""The immutable reaction hypergraph."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

import pandas as pd
from scipy import sparse

from .._algorithms.networks.network import Floats
from .graph import Graph
from .matrices import checked_graph


class Hypergraph:
    """A reaction network on its internal species, with one effective constant per arc.

    Internal species are all but the food. An arc is one direction of a reaction, and its sources
    are the internal species that it consumes. It is first-order if it has one source, with a
    coefficient of at most 1. Arcs with no source or a zero constant move to `dropped`.

    Parameters
    ----------
    S, T
        What each arc consumes and produces: species × arcs, dense or sparse.
    kappa
        The arcs' constants.
    species, arcs
        Names; by default s0, s1, ... and a0, a1, ...

    Examples
    --------
    >>> Hypergraph(S=[[1, 0], [0, 1]], T=[[3, 0], [0, 2]], kappa=[0.3, 1.0]).growth_rate()
    1.0
    """

    _record: Graph

    def __init__(
        self,
        S: Any,
        T: Any,
        kappa: Any,
        species: Iterable[str] | None = None,
        arcs: Iterable[str] | None = None,
    ) -> None:
        object.__setattr__(self, "_record", checked_graph(S, T, kappa, species, arcs))

    def __record__(self) -> Graph:
        return self._record

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A Hypergraph is immutable. Build a new one instead.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("A Hypergraph is immutable. Build a new one instead.")

    @property
    def S(self) -> sparse.csc_array:
        """What each arc consumes (a copy)."""
        return self._record.network.S.copy()

    @property
    def T(self) -> sparse.csc_array:
        """What each arc produces (a copy)."""
        return self._record.network.T.copy()

    @property
    def Q(self) -> sparse.csc_array:
        """The net change, T − S."""
        return self._record.network.T - self._record.network.S

    @property
    def kappa(self) -> Floats:
        """The effective constants, read-only."""
        view = self._record.kappa.view()
        view.flags.writeable = False
        return view

    @property
    def species(self) -> tuple[str, ...]:
        """The internal species: the matrices' rows."""
        return self._record.species

    @property
    def arcs(self) -> tuple[str, ...]:
        """The arcs: the matrices' columns."""
        return self._record.arcs

    @property
    def food(self) -> pd.DataFrame:
        """The species held constant: `id`, `concentration`, and the `reason` that each is food."""
        return self._record.setting.food_table()

    @property
    def dropped(self) -> pd.DataFrame:
        """What gave no arc: `reaction`, `direction` and `reason`."""
        return self._record.setting.drop_table()

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored on the way from the model."""
        return list(self._record.setting.notes)

    def growth_rate(self) -> float:
        """Λ of the whole network; NaN if an arc is not first-order."""
        return self._record.growth_rate()

    def __repr__(self) -> str:
        graph, setting = self._record, self._record.setting
        return (
            f"<Hypergraph {setting.model_id or 'of matrices'}: {graph.network.n_species} species, "
            f"{graph.network.n_arcs} arcs ({(~graph.first_order).sum()} higher-order), "
            f"{len(setting.food)} food, {len(setting.dropped)} dropped>"
        )
