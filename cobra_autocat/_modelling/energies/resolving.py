"""The energies that an analysis uses: the stored ones, and for the rest the annotated.

CNApy's annotations are `dG0` in kJ/mol, and `Cmin` and `Cmax` in M. SBML has no field for them,
so they often come back as text, or as a list of texts.
"""

from typing import Any

import cobra

from ..._base.errors import InputError
from ..._base.wording import listing
from ..._chemistry.unit_activity import hydroxide_and_sulfur, water_and_protons
from ..._hypergraph.energies import ANNOTATED, ROOM_TEMPERATURE, Energies
from ..._model.stored_energies import StoredEnergies, load_energies
from ..._reading.tables.energy_tables import Range, checked_energy, checked_range
from ..columns import ReactionColumns
from ..survey import Survey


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


def _yield_to_edited(stored: StoredEnergies, annotated: dict[str, float]) -> None:
    """Let an annotation that was changed after it was stored hold for the reaction as it is now."""
    edited = {name for name, value in annotated.items() if stored.as_set.get(name, value) != value}
    stored.standard |= {name: annotated[name] for name in edited}
    stored.lost = [name for name in stored.lost if name not in edited]
    stored.in_doubt = [name for name in stored.in_doubt if name not in edited]


def _notes(
    stored: StoredEnergies, unusable: list[str], crowded: list[str], pure: set[str]
) -> list[str]:
    lists = {
        "Their energy or range is left out, as they were removed or rewritten since it was set: "
        "{}. Set the energies again.": stored.lost,
        "So changed since their energies were set that the sign may be wrong: {}. "
        "Set them again.": stored.in_doubt,
        "Left out, as their dG0, Cmin or Cmax is no usable number or range: {}.": unusable,
        "Held above 1 M: {}. If that was meant in mM or µM, give it in M.": crowded,
        "Taken for sulfur or an ion of water, and so at activity 1: {}. If one is not, give it its "
        "formula or another name.": sorted(pure),
    }
    return [text.format(listing(names)) for text, names in lists.items() if names]


def resolve_energies(model: cobra.Model, survey: Survey) -> tuple[Energies | None, list[str]]:
    """The model's energies, or None if it has none; and notes."""
    unusable: list[str] = []
    index = survey.index
    annotated = annotated_energies(survey.columns, unusable)
    stored = load_energies(survey.marks, index.inventory)
    if not (annotated or stored or unusable):
        return None, []
    stored = stored or StoredEnergies({}, {}, ROOM_TEMPERATURE, ANNOTATED, "the dG0 annotations")
    if stored.kind == ANNOTATED:
        _yield_to_edited(stored, annotated)
    taken = {*stored.standard, *stored.lost}
    filling = {name: value for name, value in annotated.items() if name not in taken}
    standard = filling | {name: g for name, g in stored.standard.items() if g is not None}
    ranges = annotated_ranges(model, unusable) | stored.ranges
    reacting = {species for name in standard for species in index.inventory.changes[name]}
    pure = hydroxide_and_sulfur(index) & reacting
    uncounted = water_and_protons(index) | pure
    source = stored.source
    if filling and stored.kind != ANNOTATED:
        source += f"; {len(filling):,} from dG0 annotations"
    changes = {
        name: {s: n for s, n in index.inventory.changes[name].items() if s not in uncounted}
        for name in standard
    }
    ranges = {species: ends for species, ends in ranges.items() if species not in uncounted}
    energies = Energies(standard, changes, ranges, stored.temperature, stored.kind, source)
    crowded = [species for species, (low, _) in energies.ranges.items() if low > 1]
    return energies if standard else None, _notes(stored, unusable, crowded, pure)
