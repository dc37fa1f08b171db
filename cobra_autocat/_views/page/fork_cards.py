"""Each fork as the report shows it: a line that opens to one of its cores."""

from collections.abc import Iterator

import numpy as np

from ..._algorithms.solving.deadline import Deadline
from ..._base.progress import Update
from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList, Fork
from ..._findings.caveats import caveats, setting_caveats
from ..._findings.overview import Overview
from ..._hypergraph.setting import UNIT_RATES
from ..chemistry import Chemistry
from ..forks import fork_summary, fork_title, required_in_words
from ..text.energies import energy_section
from ..text.report import Section
from .cards import Badge, Card, Group, Terms, drawing_of, equation_section


def _terms_of_all_cores(found: Overview, arc: str, terms: Terms) -> set[int]:
    """The terms of every listed core that has this fork, whether or not it can run."""
    lists = filter(None, (found.running, found.cores))
    return set().union(*(terms.of_arcs(c.graph, c.arcs_by_fork.get(arc, ())) for c in lists))


def _card(found: Overview, cores: CoreList, fork: Fork, terms: Terms) -> Card:
    number, summary = cores.first_core(fork), fork_summary(cores, fork)
    core = cores.described(number)
    setting = core.graph.setting
    general = setting_caveats(setting, grows=True)
    badges = [Badge(required_in_words(cores), "required")] if core.required else []
    badges += [Badge(tag, "doubt") for tag in summary.cautions]
    facts = [("This core", summary.figures)]
    if fed := listing(map(Chemistry(setting).label, core.co_reactants), 20):
        facts.append(("Co-reactants", f"{fed}, which other reactions must supply"))
    arcs = cores.graph.network.source_arcs[list(cores.steps[number])].tolist()
    return Card(
        kind="fork",
        name=summary.arc,
        title=fork_title(cores, fork),
        count=f"one of {summary.count}" if fork.cores > 1 else summary.count,
        badges=badges,
        turn=str(summary.turn),
        cautions=[caveat.sentence for caveat in caveats(core) if caveat not in general],
        facts=Section("", facts),
        # With unit rates, control says nothing about the cell.
        drawing=drawing_of(core, with_control=setting.constants != UNIT_RATES),
        sections=[equation_section(core), energy_section(core)],
        shown_terms=terms.of_arcs(cores.graph, arcs) | terms.of_texts(b.text for b in badges),
        other_terms=_terms_of_all_cores(found, summary.arc, terms),
    )


def _cannot_run(cores: CoreList, running: CoreList) -> bool:
    """Whether the search for cores that can run has covered these."""
    return bool(running.complete or running.complete_up_to >= np.max(cores.sizes))


def _heading(cores: CoreList, running: CoreList | None) -> str:
    if running is None:
        return "Fewest co-reactants first"
    if cores is running:
        return "Can run" if running.arc_flux is None else "Can run, the largest flux first"
    return "Their listed cores cannot run" if _cannot_run(cores, running) else "Not known to run"


def fork_groups(
    found: Overview, terms: Terms, deadline: Deadline, update: Update
) -> Iterator[Group]:
    for cores, shown, rest in found.fork_groups:
        forks, cards = [*shown, *rest], []
        for fork in shown:
            if deadline.has_passed:
                break
            update(0, f"drawing {cores.graph.arcs[fork.arc]}")
            cards.append(_card(found, cores, fork, terms))
            if found.running and cores is not found.running:
                # A filtered card leaves its heading behind.
                text = "cannot run" if _cannot_run(cores, found.running) else "not known to run"
                cards[-1].badges.insert(0, Badge(text))
                cards[-1].shown_terms |= terms.of_texts([text])
        heading = f"{_heading(cores, found.running)} ({counted(len(forks), 'fork')})"
        yield Group(heading, cards, [cores.graph.arcs[fork.arc] for fork in forks[len(cards) :]])
