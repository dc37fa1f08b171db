"""Results in the types that JSON has."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._findings.caveats import caveats
from .._findings.core import CoreFinding
from .._findings.finding import FastestFinding, Finding
from .._findings.net_reaction import net_reaction
from .._findings.sweep import SweepFinding
from .._hypergraph.setting import Setting
from . import tables


def plain(value: Any) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, pd.DataFrame):
        value = value.to_dict("records")
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def setting_dict(setting: Setting, notes: list[str]) -> dict[str, Any]:
    return {
        "model_id": setting.model_id,
        "food": {food.id: food.concentration for food in setting.food},
        "constants": setting.constants,
        "unit": setting.unit,
        "fraction_of_optimum": setting.running and setting.running.fraction,
        "energy_source": setting.energies and setting.energies.source,
        "dropped": setting.drop_counts(),
        "notes": notes,
    }


def _own_dict(found: Finding) -> dict[str, Any]:
    names = ("status", "reason", "alpha", "norm", "bound", "growth_rate", "tightness")
    values = {name: getattr(found, name) for name in names}
    values.update(
        net_growth_rate=found.net_growth_rate,
        reactions=found.reactions,
        arcs=found.arc_ids,
        species=found.species_ids,
        flows=found.reaction_flows,
        composition=tables.composition_series(found).to_dict(),
        control=tables.control_series(found).to_dict(),
        equations=tables.arc_table(found)["equation"].to_dict(),
        balance=found.balance,
        unbalanced=tables.unbalanced_table(found),
        can_run=found.can_run,
        driving_force=found.driving_force,
        energies=tables.energy_table(found).reset_index() if found.profile else [],
        net_reaction=net_reaction(found),
    )
    if isinstance(found, SweepFinding):
        values.update(
            upper_bound=found.upper_bound,
            bottleneck=found.bottleneck,
            core=_own_dict(found.core),
            frontier=tables.frontier_table(found),
            trace=tables.trace_table(found),
        )
    if isinstance(found, CoreFinding):
        values.update(co_reactants=found.co_reactants, flux=found.flux, required=found.required)
    if isinstance(found, FastestFinding):
        values.update(
            competitors=tables.competitor_table(found).reset_index(),
            max_arcs=found.max_arcs,
            upper_bound=found.upper_bound,
        )
    return values


def finding_dict(found: Finding) -> dict[str, Any]:
    warnings = {"caveats": [caveat.sentence for caveat in caveats(found)]}
    return plain(_own_dict(found) | warnings | setting_dict(found.graph.setting, found.notes))
