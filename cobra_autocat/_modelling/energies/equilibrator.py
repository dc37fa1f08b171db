"""Estimate ΔrG'° by component contribution (Noor et al., PLoS Comput. Biol. 9:e1003098, 2013)."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..._base.progress import progress_bar
from ..._chemistry.changes import Side
from ..._chemistry.compounds import CompoundIndex
from ..survey import Survey
from .bundled import Equilibrator, started
from .matching import matched_structures
from .structures import Structure

SPANNING, UNBALANCED = "spans compartments", "unbalanced"
UNMATCHED, UNCERTAIN = "unmatched compound", "uncertain"

#: One standard deviation, in kJ/mol.
_MOST_UNCERTAINTY = 20.0
#: Of the atoms that a reaction turns over, the share that rounded coefficients may leave over.
_ROUNDING = 1e-6


class Estimate(NamedTuple):
    #: ΔrG'° in kJ/mol by reaction id, for the reaction as written.
    energies: dict[str, float]
    #: How many reactions have none, by reason. Exchanges and pseudo-reactions are not counted.
    left_out: dict[str, int]
    conditions: str


def _places(index: CompoundIndex) -> dict[str, tuple[str | None, str]]:
    """Where each species is. A compartment that has a compound twice is split by the ids' tags."""
    stems, compounds = index.untagged.stems, index.inventory.compounds.values()
    copies = Counter((m.compartment, stems[m.id]) for m in compounds)
    mixed = {compartment for (compartment, _), count in copies.items() if count > 1}
    return {
        m.id: (m.compartment, m.id.replace(stems[m.id], "", 1) if m.compartment in mixed else "")
        for m in compounds
    }


def _is_balanced(change: Side, matched: Mapping[str, Structure]) -> bool:
    """Whether atoms and electrons add up. The latter expose a mismatched redox carrier."""
    terms = defaultdict(list)
    for species, amount in change.items():
        for symbol, count in matched[species].composition.items():
            terms[symbol].append(amount * count)
    return all(abs(sum(row)) <= _ROUNDING * sum(map(abs, row)) for row in terms.values())


def _obstacle(change: Side, places: Mapping[str, object], matched: Mapping[str, Structure]) -> str:
    if len({places[species] for species in change}) > 1:
        return SPANNING
    # If two species are one compound, what tells them apart is unknown, and so is its energy.
    if len({matched[species].number for species in change if species in matched}) < len(change):
        return UNMATCHED
    return "" if _is_balanced(change, matched) else UNBALANCED


def _certain_energies(
    changes: Mapping[str, Side],
    matched: Mapping[str, Structure],
    source: Equilibrator,
    temperature: float,
) -> dict[str, float]:
    numbers = sorted({matched[species].number for change in changes.values() for species in change})
    column = {number: i for i, number in enumerate(numbers)}
    matrix = sparse.lil_array((len(changes), len(numbers)))
    for row, change in enumerate(changes.values()):
        for species, amount in change.items():
            matrix[row, column[matched[species].number]] = amount
    energies, *errors = (matrix.tocsr() @ part for part in source.formation(numbers, temperature))
    deviations = sum(np.linalg.norm(error, axis=1) for error in errors)
    certain = np.isfinite(energies) & (deviations <= _MOST_UNCERTAINTY)
    return {name: float(energies[i]) for i, name in enumerate(changes) if certain[i]}


def estimate_energies(survey: Survey, temperature: float, progress: bool | None) -> Estimate:
    """ΔrG'° of each reaction that eQuilibrator can judge, at a temperature in K."""
    changes = {r: net for r, net in survey.changes.items() if net and survey.audit.judges(r)}
    with progress_bar("Gibbs energies", None, progress) as update:
        update(0, "starting eQuilibrator")
        source = started()
        update(0, "matching compounds")
        matched, places = matched_structures(survey.index, source.structures), _places(survey.index)
        obstacles = {name: _obstacle(change, places, matched) for name, change in changes.items()}
        eligible = {name: change for name, change in changes.items() if not obstacles[name]}
        update(0, f"estimating {len(eligible):,} reactions")
        energies = _certain_energies(eligible, matched, source, temperature)
    counts = Counter(why or UNCERTAIN for name, why in obstacles.items() if name not in energies)
    reasons = (SPANNING, UNBALANCED, UNMATCHED, UNCERTAIN)
    left_out = {why: counts[why] for why in reasons if counts[why]}
    return Estimate(energies, left_out, source.conditions)
