"""Each family of whole cycles as the report shows it: its first cycle, drawn with its branches."""

import math
from collections.abc import Iterator

from ..._algorithms.solving.deadline import Deadline
from ..._base.progress import Update
from ..._base.wording import counted, listing
from ..._findings.cycle_list import FAMILIES_SHOWN, MINOR, CycleList
from ..._findings.overview import Overview
from ..chemistry import Chemistry
from ..text.cycles import branch_in_words, cycle_title, own_rows
from ..text.energies import energy_section
from ..text.net_growth import growth_rows, verdict
from ..text.report import Section
from ..turns import turn_of
from .cards import Badge, Card, Group, Terms, drawing_of, equation_section

_BRANCHES_SHOWN = 8


def cycle_anchor(place: int) -> str:
    return f"cycle-{place}"


def _card(cycles: CycleList, family: list[int], is_open: bool, terms: Terms) -> Card:
    place, *variants = family
    cycle, graph = cycles.finding(place), cycles.graph
    chemistry, title = Chemistry(cycle.graph.setting), cycle_title(cycles, place)
    cautions = cycles.own_caveats(place)
    badges = [Badge("minor")] if cycle.minor else []
    badges += [Badge(tag, "doubt") for tag in (verdict(cycle), *(c.tag for c in cautions)) if tag]
    figures = [] if math.isnan(cycle.flux) else [f"flux {cycle.flux:.4g}"]
    if variants:
        figures.append(f"with {counted(len(variants), 'variant')}")
    facts = [*growth_rows(cycle), *own_rows(cycle)]
    if cycle.genes:
        facts.append(("Genes", listing(cycle.genes, 30)))
    branches = [(branch_in_words(branch, chemistry),) for branch in cycle.branches]
    drains = [(b.equation.reaction, b.equation.name) for b in cycle.branches[:_BRANCHES_SHOWN]]
    words = [title, *(badge.text for badge in badges), *cycle.genes, *sum(drains, ())]
    variant_arcs = (arc for other in variants for arc in cycles.cycles[other].arcs.tolist())
    return Card(
        kind="cycle",
        anchor=cycle_anchor(place),
        is_open=is_open,
        name=title[0].upper() + title[1:],
        count=", ".join(figures),
        badges=badges,
        turn=str(turn_of(cycle)),
        cautions=[caveat.sentence for caveat in cautions],
        facts=Section("", facts),
        drawing=drawing_of(cycle),
        branches=Section("Branches, which drain it", branches or [("none",)], most=_BRANCHES_SHOWN),
        sections=[equation_section(cycle), energy_section(cycle)],
        shown_terms=terms.of_texts(words)
        | terms.of_arcs(graph, cycles.cycles[place].arcs.tolist()),
        other_terms=terms.of_arcs(graph, variant_arcs),
    )


def cycle_groups(
    found: Overview, terms: Terms, deadline: Deadline, update: Update
) -> Iterator[Group]:
    """The large families, and then the minor ones."""
    if (cycles := found.cycles) is None:
        return
    large, minor = cycles.major_families, cycles.families[len(cycles.major_families) :]
    headings = "", f"Minor: under {MINOR:.0%} of the largest flux"
    for families, heading, anchor in zip((large, minor), headings, ("", "minor"), strict=True):
        group = Group(heading, [], [], anchor)
        for family in families:
            is_open = families is large and len(group.cards) < FAMILIES_SHOWN
            if family[0] in found.cycle_cards and (is_open or not deadline.has_passed):
                update(0, "drawing cycles")
                group.cards.append(_card(cycles, family, is_open, terms))
            else:
                group.rest.append(cycle_title(cycles, family[0]))
        if families:
            yield group
