"""The columns of a screen, and its options."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from .._modelling.constants.flux_rates import FluxRates
from .._modelling.constants.given import RateTable
from .._modelling.food.items import FoodItems

Row = dict[str, Any]

FORMAT = 1
FOUND, NONE_FOUND, UNSUPPORTED, UNREADABLE, TIMED_OUT, CRASHED = STATUSES = (
    "found", "none_found", "unsupported", "unreadable", "timed_out", "crashed",
)  # fmt: skip
COLUMNS: dict[str, type] = {
    "file": str,
    "model_id": str,
    "status": str,
    "bound": float,
    "alpha": float,
    "norm": float,
    "growth_rate": float,
    "max_growth_rate": float,
    "network_growth_rate": float,
    "fba_objective": float,
    "core": str,
    "constants": str,
    "unit": str,
    "n_species": int,
    "n_arcs": int,
    "n_dropped": int,
    "seconds": float,
    "message": str,
    "checksum": str,
    "options": str,
}


@dataclass(frozen=True)
class Options:
    food: FoodItems | None
    rates: RateTable | FluxRates | None
    default_rate: float | None
    higher_order: str
    time_limit: float

    def stamp(self) -> str:
        """The format, and a digest of all that a row's values depend on."""
        rates: object = None
        if self.rates is not None:
            rates = (
                self.rates._arguments()
                if isinstance(self.rates, FluxRates)
                else [self.rates.values, self.rates.unit]
            )
        food = None if self.food is None else sorted(self.food, key=repr)
        text = json.dumps([food, rates, self.default_rate, self.higher_order], sort_keys=True)
        return f"v{FORMAT}:{hashlib.sha256(text.encode()).hexdigest()[:12]}"
