"""What whole cycles say about themselves."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..._base.wording import counted, listing, percent
from ..._findings.caveats import caveats
from ..._findings.cycle import Branch, CycleFinding, genes_of
from ..._findings.cycle_list import FAMILIES_SHOWN, MINOR, CycleList
from ..._hypergraph.setting import NO_SOURCE, Equation
from ..chemistry import Chemistry
from ..turns import turn_of
from .net_growth import growth_rows, verdict
from .report import Report, Section
from .summaries import setting_section, subnetwork_report, titled

_BRANCHES_SHOWN, _STEPS_SHOWN = 3, 30


def reaction_label(equation: Equation, chemistry: Chemistry) -> str:
    """The reaction's id, with its name where the id says nothing."""
    name = chemistry.reaction_name(equation)
    return f"{equation.reaction} ({name})" if name else equation.reaction


def cycle_title(found: CycleList, place: int) -> str:
    """What a cycle is called: by its name, or else by its entries, or else by its steps."""
    cycle, graph = found.cycles[place], found.graph
    if name := found.name(cycle):
        return f"{name} cycle"
    chemistry, entries, labels = Chemistry(graph.setting), found.entries(cycle), []
    for arc in entries or cycle.arcs.tolist():
        name = chemistry.reaction_name(graph.equation(arc))
        labels.append(f"{graph.arcs[arc]} ({name})" if name else graph.arcs[arc])
    return f"cycle {'entered by' if entries else 'of'} {listing(labels, 4)}"


def loss_in_words(cycle: CycleFinding) -> str:
    if cycle.is_essential:
        return "the optimum falls to 0"
    if cycle.is_replaceable:
        return "the optimum stays as it is"
    return f"the optimum falls by {percent(1 - cycle.without)}"


def branch_in_words(branch: Branch, chemistry: Chemistry) -> str:
    genes, species = genes_of([branch.equation]), chemistry.label(branch.species)
    text = f"{reaction_label(branch.equation, chemistry)} takes {species}"
    if not math.isnan(branch.flux):
        text += f": {branch.flux:.4g}, or {percent(branch.share)} of it"
    return f"{text}; {'genes' if len(genes) > 1 else 'gene'} {listing(genes, 4)}" if genes else text


def own_rows(cycle: CycleFinding) -> list[tuple[str, str]]:
    """A cycle's feeds, and what is lost without it."""
    label = Chemistry(cycle.graph.setting).label
    rows = [("Feeds", listing(map(label, cycle.feeds)) or "none: it lives on food")]
    if not math.isnan(cycle.without):
        loss = loss_in_words(cycle)
        if cycle.is_replaceable:
            loss += ", as other reactions can replace "
            loss += listing(cycle.entries) if len(cycle.entries) == 1 else "one of its entries"
        rows.append(("Without it", loss))
    return rows


def cycle_rows(cycle: CycleFinding, most_branches: int = _BRANCHES_SHOWN) -> list[tuple[str, str]]:
    """Those rows, and its largest branches."""
    chemistry, rows = Chemistry(cycle.graph.setting), own_rows(cycle)
    branches = [branch_in_words(branch, chemistry) for branch in cycle.branches[:most_branches]]
    if (hidden := len(cycle.branches) - len(branches)) > 0:
        branches.append(f"and {hidden} more")
    first, *others = branches or ["none"]
    return [*rows, ("Branches", first), *(("", text) for text in others)]


def family_heading(found: CycleList, family: Sequence[int]) -> str:
    title, flux = cycle_title(found, family[0]), found.flux(found.cycles[family[0]])
    heading = title[0].upper() + title[1:]
    if not math.isnan(flux):
        heading += f", flux {flux:.4g}"
    return f"{heading}, with {counted(len(family) - 1, 'variant')}" if family[1:] else heading


def _family_section(found: CycleList, family: Sequence[int]) -> Section:
    cycle = found.finding(family[0])
    chemistry = Chemistry(cycle.graph.setting)
    heading = f"[{family[0]}] {family_heading(found, family)}"
    if dies_out := verdict(cycle):
        heading += f": {dies_out}"
    if tags := [caveat.tag for caveat in found.own_caveats(family[0])]:
        heading += f" (caution: {'; '.join(tags)})"
    steps = [
        chemistry.reaction_name(cycle.graph.equation(a)) or cycle.arc_ids[a] for a in cycle.arcs
    ]
    start = min(map(cycle.arc_ids.index, cycle.entries), default=0)
    steps = steps[start:] + steps[:start]
    turn = str(turn_of(cycle))
    rows = [("Steps", listing(steps, _STEPS_SHOWN)), ("One turn", turn)]
    return Section(heading, rows + growth_rows(cycle) + cycle_rows(cycle))


def searched(found: CycleList) -> str:
    """The directions and the cores that were searched."""
    size = 0 if found.complete else found.complete_up_to
    reach = f", among them all of up to {size} species" if size else ""
    return f"{found.network}; {counted(found.cores, 'core')}{reach}"


def _in_brief(found: CycleList, families: list[list[int]]) -> str:
    titles = [cycle_title(found, family[0]) for family in families[:3]]
    if more := len(families) - len(titles):
        titles.append(f"and {more:,} more")
    return "; ".join(titles)


def rest_rows(found: CycleList) -> list[tuple[str, str]]:
    """One line for the families that are not described, and one for the minor ones."""
    major, rows = found.major_families, []
    if others := major[FAMILIES_SHOWN:]:
        rows.append(("Others", _in_brief(found, others)))
    if minor := found.families[len(major) :]:
        rows.append(("Minor", f"under {MINOR:.0%} of the largest flux: {_in_brief(found, minor)}"))
    return rows


def _headline(found: CycleList) -> str:
    if not found.cycles:
        reach = "" if found.complete else f" from cores of up to {found.complete_up_to} species"
        return (
            "none was found in time" if found.timed_out else f"no whole cycle{found.scope}{reach}"
        )
    if not found.major_families:
        return f"only minor ones{found.scope}"
    titles = (cycle_title(found, family[0]) for family in found.major_families)
    if len(found.major_families) > 3:
        return f"{len(found.major_families):,} families{found.scope}"
    return "; ".join(titles)


def cycles_report(found: CycleList) -> Report:
    setting = found.graph.setting
    sections = [_family_section(found, family) for family in found.major_families[:FAMILIES_SHOWN]]
    rows = [*rest_rows(found), ("Searched", searched(found))]
    if found.cores and not (found.cycles or found.scope or found.timed_out):
        rows.append(("", "No core gains anything, once it has to pay for what it uses."))
    if lacking := listing(map(Chemistry(setting).label, found.lacking), 4):
        rows.append(
            ("", f"The network cannot make {lacking}. If one is plentiful, add it to the food.")
        )
    if not (found.complete or found.timed_out):
        rows.append(("", "Larger cores may give more cycles: raise max_size (--max-size)."))
    # The inflows give no arcs, but they make the feeds, and so are not dropped here.
    dropped = tuple(drop for drop in setting.dropped if drop.reason != NO_SOURCE)
    sections += [Section("", rows), setting_section(replace(setting, dropped=dropped), found.notes)]
    return Report(f"{titled('Whole cycles', setting)}: {_headline(found)}", sections, found.caveats)


def cycle_report(cycle: CycleFinding) -> Report:
    """The report of a subnetwork, under the cycle's name and with its own figures first."""
    rows = [("Entries", listing(cycle.entries) or "none"), *cycle_rows(cycle, 10)]
    if not math.isnan(cycle.flux):
        rows.insert(0, ("Flux", f"{cycle.flux:.5g}" + (", which is minor" if cycle.minor else "")))
    title = titled(f"{cycle.name} cycle" if cycle.name else "Whole cycle", cycle.graph.setting)
    if dies_out := verdict(cycle):
        title += f": {dies_out}"
    return Report(
        title, [Section("", rows), *subnetwork_report(cycle, "Steps").sections], caveats(cycle)
    )
