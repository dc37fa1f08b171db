"""What results say about Gibbs energies. Without any they say nothing."""

from collections import Counter

import numpy as np

from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList
from ..._findings.finding import Finding
from ..._hypergraph.setting import Setting
from ..tables import arc_labels, energy_table
from .report import Section


def energy_setting(setting: Setting) -> list[tuple[str, str]]:
    if (energies := setting.energies) is None:
        return []
    count, own = len(energies.standard), len(energies.ranges)
    ranges = f"1 µM to 10 mM, or the own range of {own:,} species" if own else "1 µM to 10 mM"
    text = f"of {counted(count, 'reaction')} ({energies.source})"
    return [("Energies", f"{text}; {energies.temperature:g} K; {ranges}")]


def energy_section(result: Finding) -> Section:
    if (profile := result.profile) is None:
        return Section("", [])
    if not profile.judged:
        return Section("Driving force", [("Unknown: no step of the core has an energy.",)])
    label = arc_labels(result)
    rows = [
        (label[arc], f"{dg0:.2f}", f"{dg:.2f}", f"limits, by {share:.2g}" if share > 0 else "")
        for arc, dg0, dg, share in energy_table(result).dropna().itertuples()
    ]
    at_most = "at most " if profile.judged < len(profile.arcs) else ""
    heading = (
        f"Driving force: {at_most}{profile.force:.4g} kJ/mol, "
        f"with {profile.judged} of {len(profile.arcs)} steps judged"
    )
    return Section(heading, [("", "ΔG'°", "ΔG' at best", ""), *rows])


def uphill_facts(cores: CoreList) -> list[tuple[str, ...]]:
    if cores.forces is None or not cores.steps:
        return []
    force, shares = cores.forces
    uphill, unknown = np.flatnonzero(force < 0), int(np.isnan(force).sum())
    blamed = Counter(cores.graph.arcs[arc] for arc in np.sort(shares[uphill].indices).tolist())
    text = "none"
    if len(uphill):
        steps = listing((f"{arc} {count:,}" for arc, count in blamed.most_common()), 5)
        text = f"{len(uphill):,}, which no concentrations let run; limited by {steps}"
    return [("Uphill", f"{text}. No step has an energy in {unknown:,}." if unknown else text)]
