"""What the comparison with FBA says about itself."""

import math

from ..._base.wording import listing
from ..._findings.catalogue import CoreList
from ..._findings.caveats import Caveat, caveats, setting_caveats
from ..._findings.comparison import PARTS, RUNNING_CORES_SHOWN, Comparison
from ..._hypergraph.setting import Setting
from ..tables import arc_labels
from .catalogue import extent, fork_section
from .report import Report, Section
from .summaries import number, setting_section, titled

_NOT_KNOWN = "Not known, as time ran out."


def _range(least: float, most: float) -> str:
    return "not known" if math.isnan(least) or math.isnan(most) else f"{least:.5g} to {most:.5g}"


def _use_sections(comparison: Comparison) -> list[Section]:
    table = comparison.table
    both = "3, 4. Does FBA use the sweep's optimum, and could it?"
    if "fluxes" in comparison.missing or (table.empty and "subnetwork" in comparison.missing):
        return [Section(both, [(_NOT_KNOWN,)])]
    if table.empty:
        return [Section(both, [(f"There is none. {comparison.subnetwork.reason}",)])]
    core = table[table["core"]]
    labels = arc_labels(comparison.subnetwork)
    carrying = int((core["state"] == "carrying").sum())
    verdict = "Yes" if carrying == len(core) else "No"
    rows = [
        (
            labels[str(arc)],
            "core" if row["core"] else "",
            row["state"],
            f"{row['flux']:.5g}",
            _range(row["minimum"], row["maximum"]),
        )
        for arc, row in table.iterrows()
    ]
    forced = f"With each core arc forced to {comparison.forced_flux:g} or more, "
    if comparison.forced_objective is None or comparison.optimum is None:
        cost = _NOT_KNOWN if comparison.missing else "Not known, as the solver failed."
    elif math.isnan(comparison.forced_objective):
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


def _by_fork(question: str, cores: CoreList, numbered: bool, is_partial: bool) -> Section:
    if is_partial and not cores.steps:
        return Section(question, [(_NOT_KNOWN,)])
    count = f"At least {len(cores.steps):,}; time ran out" if is_partial else extent(cores)
    heading = f"{question} {count}"
    if not cores.steps:
        return Section(heading, [("None.",)])
    return fork_section(cores, heading, RUNNING_CORES_SHOWN, numbered)


def running_sections(comparison: Comparison) -> list[Section]:
    running = comparison.required.graph.setting.running
    which = running.which if running else ""
    return [
        _by_fork(
            "1. Which cores does the cell run?",
            comparison.cores,
            numbered=True,
            is_partial="cores" in comparison.missing,
        ),
        _by_fork(
            f"2. Which must it run, in every steady state{which}?",
            comparison.required,
            numbered=False,
            is_partial="required_forks" in comparison.missing,
        ),
    ]


def _of_the_sweep(caveat: Caveat, setting: Setting) -> Caveat:
    """The caution, marked as the sweep's unless it is about the whole setting."""
    if any(caveat in setting_caveats(setting, grows) for grows in (False, True)):
        return caveat
    return Caveat(f"the sweep's optimum: {caveat.tag}", f"The sweep's optimum: {caveat.sentence}")


def _time_caveats(comparison: Comparison) -> list[Caveat]:
    parts = "; ".join(PARTS[part] for part in comparison.missing)
    sentence = f"Time ran out. Unfinished: {parts}. Raise time_limit (--time-limit)."
    return [Caveat("unfinished", sentence)] if parts else []


def _rate_rows(comparison: Comparison) -> list[tuple[str, str, str]]:
    if comparison.fba_objective is None:
        return [("FBA objective", "", _NOT_KNOWN)]
    objective = ("FBA objective", number(comparison.fba_objective), comparison.flux_source)
    if comparison.bound is None or comparison.max_growth_rate is None:
        return [objective, ("bound, Λ*", "", _NOT_KNOWN)]
    cycle = listing(comparison.flux_core, 15) or "no cycle that lives on food alone carries flux"
    return [
        objective,
        ("bound", f"{number(comparison.bound)} /h", f"core: {cycle}"),
        (
            "Λ*",
            f"{number(comparison.max_growth_rate)} /h",
            f"both from {comparison.flux_constants}",
        ),
        ("", "", "They bound the growth of the cycle's own pools, not of the cell."),
    ]


def comparison_report(comparison: Comparison) -> Report:
    subnetwork, setting = comparison.subnetwork, comparison.subnetwork.graph.setting
    return Report(
        titled("FBA and the autocatalytic cycles", setting),
        [
            *running_sections(comparison),
            *_use_sections(comparison),
            Section("5. How do the rates compare?", _rate_rows(comparison)),
            setting_section(setting, list(dict.fromkeys([*comparison.notes, *subnetwork.notes]))),
        ],
        _time_caveats(comparison)
        + [_of_the_sweep(caveat, setting) for caveat in caveats(subnetwork)],
    )
