"""What the comparison with FBA says about itself."""

import math

from ..._base.wording import listing
from ..._findings.catalogue import CoreList
from ..._findings.caveats import Caveat, basis_caveats, caveats
from ..._findings.comparison import RUNNING_CORES_SHOWN, Comparison
from ..._hypergraph.basis import Basis
from ..tables import arc_labels
from .catalogue import extent, fork_section
from .report import Report, Section
from .summaries import basis_section, number, titled


def _use_sections(comparison: Comparison) -> list[Section]:
    table = comparison.table
    if table.empty:
        none = f"There is none. {comparison.subnetwork.reason}"
        return [Section("3, 4. Does FBA use the sweep's optimum, and could it?", [(none,)])]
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
        answer = "It does, but with little flux" if carrying == len(core) else "No"
        cost = f"{answer}. {forced}the model is infeasible."
    else:
        loss = abs(comparison.optimum - comparison.forced_objective)
        cost = f"Yes. {forced}the optimum is {number(comparison.forced_objective)}"
        cost += f", a cost of {loss:.3g}." if loss else ", at no cost."
    return [
        Section(
            f"3. Does FBA use the sweep's optimum? {verdict}: "
            f"{carrying} of {len(core)} core arcs carry flux.",
            [("arc", "", "state", "reaction's flux", "range at the optimum"), *rows],
        ),
        Section("4. Could it?", [(cost,)]),
    ]


def _by_fork(question: str, cores: CoreList, numbered: bool) -> Section:
    heading = f"{question} {extent(cores)}"
    if not cores.steps:
        return Section(heading, [("None.",)])
    return fork_section(cores, heading, RUNNING_CORES_SHOWN, numbered)


def running_sections(comparison: Comparison) -> list[Section]:
    running = comparison.required.graph.basis.running
    which = running.which if running else ""
    return [
        _by_fork("1. Which cores does the cell run?", comparison.cores, numbered=True),
        _by_fork(
            f"2. Which must it run, in every steady state{which}?",
            comparison.required,
            numbered=False,
        ),
    ]


def _of_the_sweep(caveat: Caveat, basis: Basis) -> Caveat:
    """The report opens with other cores, which such a caution is not about."""
    if any(caveat in basis_caveats(basis, grows) for grows in (False, True)):
        return caveat
    return Caveat(f"the sweep's optimum: {caveat.tag}", f"The sweep's optimum: {caveat.sentence}")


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
        f"{titled('FBA and the autocatalytic cycles', basis)}",
        [
            *running_sections(comparison),
            *_use_sections(comparison),
            Section("5. How do the rates compare?", rates),
            basis_section(basis, list(dict.fromkeys([*comparison.notes, *subnetwork.notes]))),
        ],
        [_of_the_sweep(caveat, basis) for caveat in caveats(subnetwork)],
    )
