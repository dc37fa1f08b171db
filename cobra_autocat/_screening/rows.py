"""The columns of a screen, and its options."""

import hashlib
import json
from dataclasses import dataclass, replace
from typing import Any

from .._hypergraph.energies import ANNOTATED, ESTIMATED, GIVEN
from .._modelling.choices import Choices
from .._modelling.constants.flux_rates import Fluxes
from .._modelling.energies.given import GivenEnergies

Row = dict[str, Any]

FORMAT = 4
#: The one release that wrote format 1.
RELEASE_OF_FORMAT_1 = "0.1.0"
FOUND, NONE_FOUND, UNSUPPORTED, UNREADABLE, TIMED_OUT, CRASHED = STATUSES = (
    "found", "none_found", "unsupported", "unreadable", "timed_out", "crashed",
)  # fmt: skip
COLUMNS_OF_FORMAT_1: dict[str, type] = {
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
COLUMNS_OF_FORMAT_2 = COLUMNS_OF_FORMAT_1 | {"balance": str, "n_cores": int, "version": str}
COLUMNS_OF_FORMAT_3 = COLUMNS_OF_FORMAT_2 | {
    "cores_up_to": int,
    "driving_force": float,
    "energies": str,
}
COLUMNS = COLUMNS_OF_FORMAT_3 | {"cycles": str, "unfinished": str}
ALL_FORMATS = (COLUMNS_OF_FORMAT_1, COLUMNS_OF_FORMAT_2, COLUMNS_OF_FORMAT_3, COLUMNS)
NO_ENERGIES = "none"
ENERGY_KINDS = (NO_ENERGIES, GIVEN, ESTIMATED, ANNOTATED)

#: What `unfinished` names: the parts of a row that another run may take further, or "none".
CYCLES, CORES, ALL_FINISHED = "cycles", "cores", "none"
#: The cell `cycles` of a model that is known to have none. An empty one is not known.
NO_CYCLES = "none"


@dataclass(frozen=True)
class Options:
    choices: Choices
    time_limit: float
    max_core_size: int | None = None
    energies: GivenEnergies | None = None
    least_force: float | None = None

    @property
    def later_parts(self) -> list[str]:
        """The parts that follow the sweep, and cannot cost a row its figures."""
        return [CYCLES] if self.max_core_size is None else [CYCLES, CORES]

    def with_cores(self, size: int | None) -> "Options":
        return replace(self, max_core_size=size, least_force=self.least_force if size else None)

    def stamp(self) -> str:
        """The cell `options` of a row: its format, and its digest."""
        return f"v{FORMAT}:{self.digest()}"

    def digest(self) -> str:
        """A digest of all that a row's values depend on, which is the same in every format."""
        choices = self.choices
        rates: object = None
        for source in choices.rates:
            rates = (
                source.arguments() if isinstance(source, Fluxes) else [source.values, source.unit]
            )
        food = None if choices.food is None else sorted(choices.food, key=repr)
        order = "keep" if choices.keep_higher_order else "drop"
        # Later options count only when they are used, so that format 1 has the same digests.
        later: list[object] = ["unbalanced"] if choices.drop_unbalanced else []
        if self.max_core_size:
            later.append(f"cores {self.max_core_size}")
        if choices.fraction is not None:
            later.append(f"fraction {choices.fraction!r}")
        if choices.roles:
            later.append([sorted(names) for names in choices.roles])
        if given := self.energies:
            later.append([given.energies, given.ranges, given.temperature])
        if self.least_force is not None:
            later.append(f"force {self.least_force!r}")
        text = json.dumps([food, rates, choices.default_rate, order, *later], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:12]
