"""Gibbs energies and concentrations that a user gives, and their way onto the model."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeGuard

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
from ..._model.stored_energies import StoredEnergies, change_conditions, store_energies
from ..._reading.tables.energy_tables import (
    Range,
    checked_energy,
    checked_range,
    names_a_quantity,
    read_energy_table,
    read_range_table,
)
from ..survey import Survey
from .equilibrator import estimate_energies
from .resolving import annotated_energies

EnergyChoice: TypeAlias = Mapping[Any, Any] | pd.Series | pd.DataFrame | str | os.PathLike[str]
#: Below this, a temperature was meant in °C.
_COLDEST = 200


@dataclass(frozen=True)
class GivenEnergies:
    """A user's energies and ranges: checked, and not yet matched to a model."""

    #: Values by reaction, or the source to take them from. None keeps those that the model has.
    energies: Mapping[str, float | None] | str | None
    ranges: Mapping[str, Range]
    #: None keeps that of the energies that the model has.
    temperature: float | None
    label: str = "given"


def _items(given: object, what: str, wanted: str) -> dict[str, Any]:
    if not isinstance(given, Mapping | pd.Series):
        raise InputError(f"{what} is a {type(given).__name__}. Give {wanted}.")
    items = {str(getattr(key, "id", key)): value for key, value in given.items()}
    if len(items) < len(given):
        raise InputError(f"{what} has an id twice. Keep one of each.")
    return items


def _has_header(given: object) -> TypeGuard[pd.Series]:
    """Whether it is a table's column, which keeps its header as its name."""
    return isinstance(given, pd.Series) and names_a_quantity(str(given.name))


def _read_values(energies: EnergyChoice | None) -> Mapping[str, float | None] | str | None:
    if energies is None:
        return None
    if isinstance(energies, str) and energies.casefold() in (ESTIMATED, ANNOTATED):
        return energies.casefold()
    if isinstance(energies, str) and energies.isalpha() and not os.path.exists(energies):
        close = suggestion(energies, (ESTIMATED, ANNOTATED))
        raise InputError(f'There is no table {energies!r}.{close} Give a path, or "equilibrator".')
    if isinstance(energies, str | os.PathLike | pd.DataFrame):
        return read_energy_table(energies)
    if _has_header(energies):
        return read_energy_table(pd.DataFrame(energies).rename_axis("id"))
    wanted = 'a mapping from reactions to kJ/mol, a table, or "equilibrator"'
    items = _items(energies, "energies", wanted)
    return {name: checked_energy(value, f"The energy of {name}") for name, value in items.items()}


def _read_ranges(concentrations: EnergyChoice | None) -> dict[str, Range]:
    if concentrations is None:
        return {}
    if isinstance(concentrations, str | os.PathLike | pd.DataFrame):
        return read_range_table(concentrations)
    if _has_header(concentrations):
        return read_range_table(pd.DataFrame(concentrations).rename_axis("id"))
    ranges = {}
    wanted = "a mapping from compounds to M or to (low, high), or a table"
    for name, value in _items(concentrations, "concentrations", wanted).items():
        is_pair = isinstance(value, tuple | list | np.ndarray) and len(value) == 2
        low, high = value if is_pair else (value, value)
        ranges[name] = checked_range(low, high, name)
    return ranges


def _read_temperature(temperature: float) -> float:
    kelvin = checked_number(temperature, "temperature", positive=True)
    if kelvin < _COLDEST:
        raise InputError(f"temperature is {kelvin:g}. Give it in kelvin, such as 310.15 for 37 °C.")
    return kelvin


def optional_energies(
    energies: EnergyChoice | None, concentrations: EnergyChoice | None, temperature: float | None
) -> GivenEnergies | None:
    """The checked arguments, or None if nothing is given."""
    if energies is None and concentrations is None and temperature is None:
        return None
    kelvin = None if energies is None else ROOM_TEMPERATURE
    if temperature is not None:
        kelvin = _read_temperature(temperature)
    given = GivenEnergies(_read_values(energies), _read_ranges(concentrations), kelvin)
    if isinstance(energies, str | os.PathLike):
        return replace(given, label=f"table {os.path.basename(energies)}")
    return given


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
    """The ranges by metabolite id. A metabolite's own holds over that of its compound."""
    own: dict[str, Range] = {}
    shared: dict[str, Range] = {}
    for name, ends in ranges.items():
        species = own_id(name, index.inventory.compounds, "M_")
        matches = [species] if species else index.matching(name) or index.matching(solver_id(name))
        if not matches:
            unknown.append(name)
        for match in matches:
            if (own if species else shared).setdefault(match, ends) != ends:
                raise InputError(f"{name} is {match}, which has another range too. Keep one.")
    return shared | own


def _without_ranges(
    model: cobra.Model, survey: Survey, given: GivenEnergies, unknown: list[str], show: bool | None
) -> StoredEnergies:
    kelvin = given.temperature or ROOM_TEMPERATURE
    if isinstance(given.energies, Mapping):
        values = _by_reaction(given.energies, model, unknown)
        return StoredEnergies(values, {}, kelvin, GIVEN, given.label)
    if given.energies == ESTIMATED:
        estimate = estimate_energies(survey, kelvin, show)
        reasons = listing(f"{count:,} {why}" for why, count in estimate.left_out.items())
        source = f"{estimate.conditions}; none for {reasons}" if reasons else estimate.conditions
        return StoredEnergies({**estimate.energies}, {}, kelvin, ESTIMATED, source)
    annotated = annotated_energies(survey.columns, [])
    return StoredEnergies({**annotated}, {}, kelvin, ANNOTATED, "the dG0 annotations")


def _unused(what: str, names: list[str]) -> list[str]:
    return [f"{what} that this model has no use for: {listing(names)}."] if names else []


def apply_energies(
    model: cobra.Model,
    given: GivenEnergies,
    survey: Survey,
    *,
    lenient: bool = False,
    progress: bool | None = None,
) -> list[str]:
    """Store them on the model. With `lenient`, what it lacks is returned as notes, not refused."""
    compounds: list[str] = []
    reactions: list[str] = []
    ranges = _by_metabolite(given.ranges, survey.index, compounds)
    if compounds and not lenient:
        raise InputError(
            f"Concentrations were given for {listing(compounds)}, which the model does not have."
            f"{suggestion(compounds[0], survey.index.spellings())} Give metabolite ids or "
            "compounds such as 'ATP'."
        )
    notes = _unused("Concentrations", compounds)
    new_ranges = ranges if given.ranges else None
    if given.energies is None and change_conditions(model, new_ranges, given.temperature):
        return notes
    stored = _without_ranges(model, survey, given, reactions, progress)
    if reactions and not lenient:
        raise InputError(
            f"Energies were given for {listing(reactions)}, which the model does not have."
            f"{suggestion(reactions[0], survey.changes)} Use the model's reaction ids."
        )
    if not (stored.standard or lenient or stored.kind == GIVEN):
        if stored.kind == ESTIMATED:
            raise InputError(
                f"No reaction has an energy ({stored.source}). Annotate the metabolites with "
                "database identifiers, or give a table of energies."
            )
        raise InputError(
            "No reaction has an energy, as none is stored and none has a dG0 annotation. "
            'Give a table of them or "equilibrator" (--energies).'
        )
    store_energies(model, replace(stored, ranges=ranges), survey.index.inventory)
    return _unused("Energies", reactions) + notes


def set_gibbs_energies(
    model: cobra.Model,
    energies: EnergyChoice | None,
    concentrations: EnergyChoice | None = None,
    temperature: float | None = None,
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
        None removes all that is stored, or changes only `concentrations` or `temperature` if given.
    concentrations
        In M, by metabolite or compound: a value or (low, high), as a mapping or a table. The
        default is 1 µM to 10 mM. Water and H⁺ do not count.
    temperature
        In K; 298.15 for new energies. It sets RT, and stored energies are not converted to it.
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
    if given := optional_energies(energies, concentrations, temperature):
        apply_energies(model, given, Survey(model), progress=progress)
    else:
        marks.store(model, energies=None)
