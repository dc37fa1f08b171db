"""Constants from a flux distribution."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import cobra
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._base.wording import listing

#: Smaller fluxes are a solver's noise.
FLUX_TOLERANCE = 1e-9


def checked_fluxes(solution: Any) -> dict[str, float]:
    """The fluxes of a cobra Solution, or of a mapping from reactions or their ids."""
    if isinstance(solution, cobra.Solution) and solution.status != "optimal":
        raise InputError(
            f"The solution's status is {solution.status!r}, so its fluxes mean nothing. "
            "Check the medium and the bounds, and solve again."
        )
    fluxes = getattr(solution, "fluxes", solution)
    if not isinstance(fluxes, Mapping | pd.Series):
        raise InputError(
            f"The solution is a {type(solution).__name__}. Give a cobra Solution, such as "
            "cobra.flux_analysis.pfba(model), or a mapping from reaction ids to fluxes."
        )
    fluxes = {str(getattr(key, "id", key)): flux for key, flux in fluxes.items()}
    for name, flux in fluxes.items():
        checked_number(abs(flux) if hasattr(flux, "__abs__") else math.nan, f"The flux of {name}")
    return {name: float(flux) for name, flux in fluxes.items()}


def require_fluxes(reactions: Iterable[str], fluxes: Mapping[str, float]) -> None:
    if missing := [reaction for reaction in reactions if reaction not in fluxes]:
        raise InputError(
            f"The solution has no flux for {listing(missing)}. Give a solution of this model."
        )


@dataclass(frozen=True)
class Fluxes:
    """The record behind FluxRates."""

    fluxes: dict[str, float]
    concentrations: float | dict[str, float]
    cell_volume: float

    def description(self) -> str:
        level = self.concentrations
        at = "given concentrations" if isinstance(level, dict) else f"{level:g} mM"
        return f"fluxes at {at} in {self.cell_volume:g} L/gDW"

    def arguments(self) -> list[Any]:
        return [self.fluxes, self.concentrations, self.cell_volume]

    def flux(self, reaction: str, backward: bool) -> float | None:
        """The flux in one direction; None for a reaction that the solution lacks."""
        if reaction not in self.fluxes:
            return None
        flux = -self.fluxes[reaction] if backward else self.fluxes[reaction]
        return flux if flux > FLUX_TOLERANCE else 0.0

    def concentration(self, metabolite: str) -> float | None:
        if isinstance(level := self.concentrations, dict):
            return level.get(metabolite, level.get("M_" + metabolite))
        return level


class FluxRates:
    """Constants at which given concentrations carry a solution's fluxes: κ = flux / (c · volume).

    Only the direction that carries flux gets an arc. The constants are in 1/h.

    Parameters
    ----------
    solution
        A cobra Solution, or fluxes by reaction id, in mmol/gDW/h.
    concentrations
        In mM: one for all metabolites, or one for each by id.
    cell_volume
        In L/gDW.
    """

    def __init__(
        self,
        solution: cobra.Solution | Mapping[str, float] | pd.Series,
        concentrations: float | Mapping[Any, float] | pd.Series = 1.0,
        cell_volume: float = 0.002,
    ) -> None:
        fluxes = checked_fluxes(solution)
        volume = checked_number(cell_volume, "cell_volume", positive=True)
        levels: float | dict[str, float]
        if isinstance(concentrations, Mapping | pd.Series):
            named = {str(getattr(key, "id", key)): value for key, value in concentrations.items()}
            levels = {
                name: checked_number(value, f"The concentration of {name}", positive=True)
                for name, value in named.items()
            }
        else:
            levels = checked_number(concentrations, "concentrations", positive=True)

        self._record = Fluxes(fluxes, levels, volume)

    def __record__(self) -> Fluxes:
        return self._record

    def __repr__(self) -> str:
        return f"<FluxRates: {self._record.description()}>"
