"""Gibbs energies and concentrations that a user gives, and their way onto the model."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import cobra
import numpy as np
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._base.wording import listing, suggestion
from ..._chemistry.compounds import CompoundIndex
from ..._hypergraph.energies import ANNOTATED, ESTIMATED, GIVEN, ROOM_TEMPERATURE
from ..._model import marks
from ..._model.identifiers import own_id, require_model, solver_id
from ..._model.stored_energies import StoredEnergies, load_energies, store_energies
from ..._reading.tables.energy_tables import (
    Range,
    checked_energy,
    checked_range,
    read_energy_table,
    read_range_table,
)
from ..survey import Survey
from .annotations import annotated_energies
from .equilibrator import estimate_energies

EnergyChoice: TypeAlias = Mapping[Any, Any] | pd.Series | pd.DataFrame | str | os.PathLike[str]
#: Below this, a temperature was meant in °C.
_COLDEST = 200


@dataclass(frozen=True)
class GivenEnergies:
    """Checked, and not yet matched to a model."""

    #: Values by reaction, or the source to take them from. None keeps those that the model has.
    energies: Mapping[str, float | None] | str | None
    ranges: Mapping[str, Range]
    temperature: float = ROOM_TEMPERATURE
    label: str = "given"


def _items(given: object, what: str, wanted: str) -> dict[str, Any]:
    if not isinstance(given, Mapping | pd.Series):
        raise InputError(f"{what} is a {type(given).__name__}. Give {wanted}.")
    items = {str(getattr(key, "id", key)): value for key, value in given.items()}
    if len(items) < len(given):
        raise InputError(f"{what} has an id twice. Keep one of each.")
    return items


def _read_values(energies: EnergyChoice | None) -> Mapping[str, float | None] | str | None:
    if energies is None:
        return None
    if isinstance(energies, str) and energies.casefold() in (ESTIMATED, ANNOTATED):
        return energies.casefold()
    is_word = isinstance(energies, str) and energies.isalpha() and not os.path.exists(energies)
    if is_word:
        close = suggestion(str(energies), (ESTIMATED, ANNOTATED))
        raise InputError(f'There is no table {energies!r}.{close} Give a path, or "equilibrator".')
    if isinstance(energies, str | os.PathLike | pd.DataFrame):
        return read_energy_table(energies)
    wanted = 'a mapping from reactions to kJ/mol, a table, or "equilibrator"'
    items = _items(energies, "energies", wanted)
    return {name: checked_energy(value, f"The energy of {name}") for name, value in items.items()}


def _read_ranges(concentrations: EnergyChoice | None) -> dict[str, Range]:
    if concentrations is None:
        return {}
    if isinstance(concentrations, str | os.PathLike | pd.DataFrame):
        return read_range_table(concentrations)
    ranges = {}
    wanted = "a mapping from compounds to M or to (low, high), or a table"
    for name, value in _items(concentrations, "concentrations", wanted).items():
        is_pair = isinstance(value, tuple | list | np.ndarray) and len(value) == 2
        low, high = value if is_pair else (value, value)
        ranges[name] = checked_range(low, high, name)
    return ranges


def read_energies(
    energies: EnergyChoice | None, concentrations: EnergyChoice | None, temperature: float
) -> GivenEnergies:
    kelvin = checked_number(temperature, "temperature", positive=True)
    if kelvin < _COLDEST:
        raise InputError(f"temperature is {kelvin:g}. Give it in kelvin, such as 310.15 for 37 °C.")
    given = GivenEnergies(_read_values(energies), _read_ranges(concentrations), kelvin)
    if isinstance(energies, str | os.PathLike):
        return replace(given, label=f"table {os.path.basename(energies)}")
    return given


def optional_energies(
    energies: EnergyChoice | None, concentrations: EnergyChoice | None, temperature: float | None
) -> GivenEnergies | None:
    """For the command and the screen, where a model may have energies of its own."""
    if energies is None and concentrations is None and temperature is None:
        return None
    kelvin = ROOM_TEMPERATURE if temperature is None else temperature
    return read_energies(energies, concentrations, kelvin)


def _by_reaction(
    values: Mapping[str, float | None], model: cobra.Model, unknown: list[str]
) -> dict[str, float | None]:
    found: dict[str, float | None] = {}
    for name, value in values.items():
        if (reaction := own_id(name, model.reactions, "R_")) is None:
            unknown.append(name)
        elif found.setdefault(reaction, value) != value:
            raise InputError(f"{name} is {reaction}, which has another energy too. Keep one.")
    return found


def _by_metabolite(
    ranges: Mapping[str, Range], index: CompoundIndex, unknown: list[str]
) -> dict[str, Range]:
    """A metabolite's own range holds over that of its compound."""
    own: dict[str, Range] = {}
    shared: dict[str, Range] = {}
    for name, ends in ranges.items():
        species = own_id(name, index.inventory.compounds, "M_")
        matches = [species] if species else index.matching(name) or index.matching(solver_id(name))
        unknown += [name] * (not matches)
        for match in matches:
            if (own if species else shared).setdefault(match, ends) != ends:
                raise InputError(f"{name} is {match}, which has another range too. Keep one.")
    return shared | own


def _without_ranges(
    model: cobra.Model, survey: Survey, given: GivenEnergies, unknown: list[str], show: bool | None
) -> StoredEnergies:
    kelvin = given.temperature
    if isinstance(given.energies, Mapping):
        values = _by_reaction(given.energies, model, unknown)
        return StoredEnergies(values, {}, kelvin, GIVEN, given.label)
    if given.energies == ESTIMATED:
        estimate = estimate_energies(survey, kelvin, show)
        reasons = listing(f"{count:,} {why}" for why, count in estimate.left_out.items() if count)
        source = estimate.conditions + f"; none for {reasons}" * bool(reasons)
        return StoredEnergies({**estimate.energies}, {}, kelvin, ESTIMATED, source)
    if given.energies is None and (earlier := load_energies(model, survey.index.inventory)):
        same = math.isclose(kelvin, ROOM_TEMPERATURE)
        return earlier if same else replace(earlier, temperature=kelvin)
    annotated = annotated_energies(model, [])
    return StoredEnergies({**annotated}, {}, kelvin, ANNOTATED, "the dG0 annotations")


def apply_energies(
    model: cobra.Model,
    given: GivenEnergies,
    survey: Survey,
    *,
    lenient: bool = False,
    progress: bool | None = None,
) -> list[str]:
    """With `lenient`, what the model lacks is returned as notes, and not refused."""
    compounds: list[str] = []
    reactions: list[str] = []
    ranges = _by_metabolite(given.ranges, survey.index, compounds)
    if compounds and not lenient:
        raise InputError(
            f"Concentrations were given for {listing(compounds)}, which the model does not have."
            f"{suggestion(compounds[0], survey.index.spellings())} Give metabolite ids or "
            "compounds such as 'ATP'."
        )
    stored = _without_ranges(model, survey, given, reactions, progress)
    if reactions and not lenient:
        raise InputError(
            f"Energies were given for {listing(reactions)}, which the model does not have."
            f"{suggestion(reactions[0], survey.changes)} Use the model's reaction ids."
        )
    if not (stored.standard or lenient or stored.kind == GIVEN):
        raise InputError(
            f"No reaction has an energy ({stored.source}). Give a table of them (--energies), or "
            '"equilibrator" for compounds with database identifiers.'
        )
    if given.energies is not None or given.ranges:
        stored.ranges = ranges
    store_energies(model, stored, survey.index.inventory)
    lacks = {"Energies": reactions, "Concentrations": compounds}
    return [
        f"{what} that this model has no use for: {listing(n)}." for what, n in lacks.items() if n
    ]


def set_gibbs_energies(
    model: cobra.Model,
    energies: EnergyChoice | None,
    concentrations: EnergyChoice | None = None,
    temperature: float = ROOM_TEMPERATURE,
    *,
    progress: bool | None = None,
) -> None:
    """Store Gibbs energies, in place of earlier ones. Results then have a `driving_force`.

    Parameters
    ----------
    model
        The model. `with model:` undoes the change; copying and saving keep it.
    energies
        ΔrG'° in kJ/mol by reaction as it is written: a mapping, a DataFrame or the path of a
        table. "equilibrator" estimates them, and needs the extra `thermo`. A reaction that is not
        named keeps its `dG0` annotation, and "annotations" stores those, so that they follow edits.
        None removes all that is stored; with `concentrations` it changes only those.
    concentrations
        In M, by metabolite or compound: a value or (low, high), as a mapping or a table. The
        default is 1 µM to 10 mM. Water and H⁺ do not count.
    temperature
        In K.
    progress
        Whether eQuilibrator shows a bar. By default it does in a terminal or a notebook.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> model = load_example("core_type_1")
    >>> set_gibbs_energies(model, {"R1": -10, "R2": 2}, {"A": 1, "B": (1e-3, 100)})
    >>> model.growth_bound_sweep().driving_force
    4.0
    """
    require_model(model)
    if energies is None and concentrations is None:
        marks.store(model, energies=None)
        return
    given = read_energies(energies, concentrations, temperature)
    apply_energies(model, given, Survey(model), progress=progress)
