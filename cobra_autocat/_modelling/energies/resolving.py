"""The energies that an analysis uses: the stored ones, and for the rest the annotated."""

import cobra

from ..._base.wording import listing
from ..._chemistry.compounds import CompoundIndex
from ..._hypergraph.energies import ANNOTATED, ROOM_TEMPERATURE, Energies
from ..._model.stored_energies import StoredEnergies, load_energies
from .annotations import annotated_energies, annotated_ranges

#: Transformed energies have the pH built in, and water is the solvent.
_UNCOUNTED = ("h", "h2o")


def _notes(stored: StoredEnergies, unusable: list[str]) -> list[str]:
    lists = {
        "Their energy or range is left out, as they were removed or rewritten since it was set: "
        "{}. Set the energies again.": stored.lost,
        "So changed since their energies were set that the sign may be wrong: {}. "
        "Set them again.": stored.in_doubt,
        "Left out, as their dG0, Cmin or Cmax is no usable number or range: {}.": unusable,
    }
    return [text.format(listing(names)) for text, names in lists.items() if names]


def resolve_energies(model: cobra.Model, index: CompoundIndex) -> tuple[Energies | None, list[str]]:
    """None for a model without any; and notes."""
    unusable: list[str] = []
    annotated, stored = annotated_energies(model, unusable), load_energies(model, index.inventory)
    if not (annotated or stored or unusable):
        return None, []
    stored = stored or StoredEnergies({}, {}, ROOM_TEMPERATURE, ANNOTATED, "the dG0 annotations")
    taken = {*stored.standard, *stored.lost}
    filling = {name: value for name, value in annotated.items() if name not in taken}
    standard = filling | {name: g for name, g in stored.standard.items() if g is not None}
    ranges = annotated_ranges(model, unusable) | stored.ranges
    uncounted = {species for species, (key, _) in index.cofactors.items() if key in _UNCOUNTED}
    mixed = bool(filling) and stored.kind != ANNOTATED
    energies = Energies(
        standard,
        {
            name: {s: n for s, n in index.inventory.changes[name].items() if s not in uncounted}
            for name in standard
        },
        {species: ends for species, ends in ranges.items() if species not in uncounted},
        stored.temperature,
        stored.kind,
        stored.source + f"; {len(filling):,} from dG0 annotations" * mixed,
    )
    return energies if standard else None, _notes(stored, unusable)
