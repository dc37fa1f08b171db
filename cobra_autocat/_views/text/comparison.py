"""What the comparison with FBA says about itself."""

import math

from ..._base.wording import listing
from ..._findings.catalogue import CoreList
from ..._findings.caveats import caveats
from ..._findings.comparison import RUNNING_CORES_SHOWN, Comparison
from ..tables import arc_labels
from .catalogue import extent, first_cores
from .report import Report, Section
from .summaries import basis_section, number, titled


def _use_sections(comparison: Comparison) -> list[Section]:
    table = comparison.table
    if table.empty:
        none = f"There is none. {comparison.subnetwork.reason}"
        return [Section("1, 2. Does FBA use the cycle, and could it?", [(none,)])]
    core, label = table[table["core"]], arc_labels(comparison.subnetwork).__getitem__
    carrying = int((core["state"] == "carrying").sum())
    verdict = "Yes" if carrying == len(core) else "No"
    rows = [
        (
            label(str(arc)),
            "core" * row["core"],
            row["state"],
            f"{row['flux']:.5g}",
            f"{row['minimum']:.5g} to {row['maximum']:.5g}",
        )
        for arc, row in table.iterrows()
    ]
    forced = f"With each core arc forced to {comparison.forced_flux:g} or more, "
    if math.isnan(comparison.forced_objective):
        cost = f"No. {forced}the model is infeasible."
    else:
        loss = abs(comparison.optimum - comparison.forced_objective)
        cost = f"Yes. {forced}the optimum is {number(comparison.forced_objective)}"
        cost += f", a cost of {loss:.3g}." if loss else ", at no cost."
    return [
        Section(
            f"1. Does FBA use the cycle? {verdict}: "
            f"{carrying} of {len(core)} core arcs carry flux.",
            [("arc", "", "state", "reaction's flux", "range at the optimum"), *rows],
        ),
        Section("2. Could it?", [(cost,)]),
    ]


def _running_cores(cores: CoreList) -> Section:
    heading = f"4. Which cores does the solution run? {extent(cores)}"
    return (
        first_cores(cores, heading, RUNNING_CORES_SHOWN)
        if cores.steps
        else Section(heading, [("None.",)])
    )


def comparison_report(comparison: Comparison) -> Report:
    subnetwork, basis = comparison.subnetwork, comparison.subnetwork.graph.basis
    cycle = listing(comparison.flux_core, 15) or "no cycle that lives on food alone carries flux"
    rates = [
        ("FBA objective", number(comparison.fba_objective), comparison.flux_source),
        ("bound", f"{number(comparison.bound)} /h", f"core: {cycle}"),
        (
            "Λ*",
            f"{number(comparison.max_growth_rate)} /h",
            f"both from {comparison.flux_constants}",
        ),
        ("", "", "They bound the growth of the cycle's own pools, not of the cell."),
    ]
    return Report(
        f"{titled('FBA and the best autocatalytic subnetwork', basis)}",
        [
            *_use_sections(comparison),
            Section("3. How do the rates compare?", rates),
            _running_cores(comparison.cores),
            basis_section(basis, [*comparison.notes, *subnetwork.notes]),
        ],
        caveats(subnetwork),
    )
