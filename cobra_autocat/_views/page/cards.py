"""Each fork as the report shows it: a line that opens to its first core."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..._algorithms.solving.deadline import Deadline
from ..._base.errors import InputError
from ..._base.progress import Update
from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList, Fork
from ..._findings.caveats import caveats, setting_caveats
from ..._findings.core import CoreFinding
from ..._findings.finding import Finding
from ..._findings.overview import Overview
from ..._hypergraph.setting import UNIT_RATES
from ..chemistry import Chemistry
from ..forks import ForkSummary, fork_summary, fork_title
from ..pictures.svg import subnetwork_svg
from ..text.energies import energy_section
from ..text.report import Section


@dataclass
class Drawing:
    svg: str = ""
    why_not: str = ""


@dataclass
class Card:
    summary: ForkSummary
    title: str
    #: How many of the fork's cores are required.
    required: int
    #: All that the filter looks in.
    words: str
    drawing: Drawing
    sections: list[Section]
    cautions: list[str] = field(default_factory=list)


@dataclass
class Group:
    heading: str
    cards: list[Card]
    #: The forks that have no card.
    rest: list[str]


def drawing_of(found: Finding, with_control: bool = True) -> Drawing:
    try:
        return Drawing(subnetwork_svg(found, with_control=with_control))
    except InputError as error:
        return Drawing(why_not=str(error))


def _words(core: CoreFinding) -> str:
    compounds, words = core.graph.setting.compounds, [*core.arc_ids]
    for equation in map(core.graph.equation, core.arcs.tolist()):
        species = [*equation.consumed, *equation.produced]
        words += [equation.name, *species, *(compounds[s].name for s in species if s in compounds)]
    return " ".join(dict.fromkeys(map(str, filter(None, words))))


def _steps(core: CoreFinding) -> Section:
    chemistry, rows = Chemistry(core.graph.setting), []
    for arc, equation in zip(core.arc_ids, map(core.graph.equation, core.arcs), strict=True):
        name = "" if equation.name == arc else str(equation.name or "")
        rows.append((arc, chemistry.equation(equation), name))
    return Section("Equations", rows)


def _card(cores: CoreList, fork: Fork, required: int) -> Card:
    core = cores.described(cores.first_core(fork))
    setting = core.graph.setting
    general = setting_caveats(setting, grows=True)
    fed = listing(map(Chemistry(setting).label, core.co_reactants), 20)
    supply = [(f"{fed}, which other reactions must supply",)] if fed else []
    return Card(
        fork_summary(cores, fork),
        fork_title(cores, fork),
        required,
        _words(core),
        # With unit rates, control says nothing about the cell.
        drawing_of(core, with_control=setting.constants != UNIT_RATES),
        [_steps(core), Section("Co-reactants", supply), energy_section(core)],
        [caveat.sentence for caveat in caveats(core) if caveat not in general],
    )


def _heading(cores: CoreList, running: CoreList | None) -> str:
    if running is None:
        return "Fewest co-reactants first"
    if cores is running:
        return "Can run" if running.arc_flux is None else "Can run, the largest flux first"
    is_settled = running.complete or running.complete_up_to >= np.max(cores.sizes)
    return "Their listed cores cannot run" if is_settled else "Not known to run"


def fork_groups(found: Overview, deadline: Deadline, update: Update) -> Iterator[Group]:
    for cores, shown, rest in found.fork_groups:
        required = {f.arc: f.cores for f in cores.only_required().forks} if cores.required else {}
        forks, cards = [*shown, *rest], []
        for fork in shown:
            if deadline.has_passed:
                break
            update(0, f"drawing {cores.graph.arcs[fork.arc]}")
            cards.append(_card(cores, fork, required.get(fork.arc, 0)))
        heading = f"{_heading(cores, found.running)} ({counted(len(forks), 'fork')})"
        yield Group(heading, cards, [cores.graph.arcs[fork.arc] for fork in forks[len(cards) :]])
