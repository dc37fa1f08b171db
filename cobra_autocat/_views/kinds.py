"""Whole cycles by kind, which is the same in every model and every namespace."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping

import pandas as pd

from .._algorithms.cores.completion import WholeCycle
from .._base.wording import as_typed, listing
from .._chemistry.known_compounds import known_compound
from .._findings.cycle_list import CycleList
from .._hypergraph.setting import Setting
from .chemistry import Chemistry


def _compound(species: str, setting: Setting) -> str:
    """Its well-known name, or else its id without tags. A mere number yields to its name."""
    if (compound := setting.compounds.get(species)) is None:
        return species
    index = setting.index
    if known := known_compound(index, species):
        return known
    # Older BiGG ids have _DASH_ where the present ones have two underscores.
    stem = index.untagged.stems[species].replace("_DASH_", "__")
    if isinstance(bigg := compound.annotation.get("bigg.metabolite"), str):
        return bigg
    return index.own_name(species) if Chemistry(setting).goes_by_name(species) else as_typed(stem)


def cycle_kind(found: CycleList, cycle: WholeCycle) -> str:
    """A cycle's name, or else the compounds that its entries take."""
    if name := found.name(cycle):
        return name
    taken = {species for arc in found.entries(cycle) for species in found.nutrients(cycle, arc)}
    compounds = sorted({_compound(species, found.graph.setting) for species in taken})
    # "On" keeps a cycle that feeds on serine from the serine cycle. A screen joins kinds by ";".
    return f"on {' + '.join(compounds) or 'no nutrient'}".replace(";", ",")


def kind_fluxes(found: CycleList, minor: bool = False) -> dict[str, float]:
    """The largest flux of each kind, the largest first; NaN without fluxes."""
    fluxes: dict[str, float] = {}
    for cycle in found.cycles:
        if minor or not found.is_minor(cycle):
            fluxes.setdefault(cycle_kind(found, cycle), found.flux(cycle))
    return fluxes


def _absent_flux(found: CycleList | None) -> float:
    """0 where a kind that was not found is known not to run, and else NaN."""
    if found is None or found.may_lack_kinds:
        return math.nan
    return 0.0 if found.complete or found.fluxes is not None else math.nan


def gaps(found: CycleList) -> Iterator[str]:
    """What a column of the table cannot show."""
    if found.fluxes is None and (kinds := kind_fluxes(found)):
        yield f"it has no fluxes, but has the cycles {listing(kinds)}"
    if found.may_lack_kinds:
        yield "not all cycles were sought, so a kind may be missing or have a larger flux"


def kind_table(lists: Mapping[Hashable, CycleList | None], minor: bool) -> pd.DataFrame:
    """Kinds × labels. None stands for a model that failed."""
    fluxes = [kind_fluxes(found, minor) if found else {} for found in lists.values()]
    counts = Counter(kind for own in fluxes for kind in own)
    kinds = sorted(counts, key=lambda kind: (-counts[kind], kind.startswith("on "), kind))
    absent = list(map(_absent_flux, lists.values()))
    rows = [
        [own.get(kind, other) for own, other in zip(fluxes, absent, strict=True)] for kind in kinds
    ]
    index = pd.Index(kinds, name="cycle", dtype=object)
    return pd.DataFrame(rows, index, list(lists), dtype=float)
