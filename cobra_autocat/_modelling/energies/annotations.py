"""CNApy's annotations: `dG0` in kJ/mol, and `Cmin` and `Cmax` in M.

SBML has no field for them, so they often come back as text, or as a list of texts.
"""

from typing import Any

import cobra

from ..._base.errors import InputError
from ..._reading.tables.energy_tables import Range, checked_energy, checked_range
from ..columns import ReactionColumns


def _single(value: Any) -> Any:
    is_repeated = isinstance(value, list | tuple) and len(set(map(str, value))) == 1
    return value[0] if is_repeated else value


def annotated_energies(columns: ReactionColumns, unusable: list[str]) -> dict[str, float]:
    found = {}
    for reaction, annotated in columns.energies.items():
        try:
            if (value := checked_energy(_single(annotated), "")) is not None:
                found[reaction] = value
        except InputError:
            unusable.append(reaction)
    return found


def annotated_ranges(model: cobra.Model, unusable: list[str]) -> dict[str, Range]:
    found = {}
    for metabolite in model.metabolites:
        low, high = (_single(metabolite.annotation.get(key)) for key in ("Cmin", "Cmax"))
        if low is not None or high is not None:
            try:
                found[metabolite.id] = checked_range(low, high, "")
            except InputError:
                unusable.append(metabolite.id)
    return found
