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
from ..chemistry import Chemistry
from ..forks import ForkSummary, fork_summary, fork_title
from ..pictures.svg import subnetwork_svg
from ..text.energies import energy_section
from ..text.report import Section

#: The forks of one group that are shown, which keeps a page to a few MB.
_MOST_FORKS = 250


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


def drawing_of(found: Finding) -> Drawing:
    try:
        return Drawing(subnetwork_svg(found))
    except InputError as error:
        return Drawing(why_not=str(error))


def _words(core: CoreFinding) -> str:
    compounds, words = core.graph.setting.compounds, [*core.arc_ids]
    for equation in map(core.graph.equation, core.arcs.tolist()):
        species = [*equation.consumed, *equation.produced]
        words += [equation.name, *species, *(compounds[s].name for s in species if s in compounds)]
    return " ".join(dict.fromkeys(map(str, filter(None, words))))


def _steps(core: CoreFinding) -> Section:
    chemistry, equations = (
        Chemistry(core.graph.setting),
        map(core.graph.equation, core.arcs.tolist()),
    )
    rows = [
        (arc, chemistry.equation(equation), str(equation.name or "") * (equation.name != arc))
        for arc, equation in zip(core.arc_ids, equations, strict=True)
    ]
    return Section("Equations", rows)


def _card(cores: CoreList, fork: Fork, required: int) -> Card:
    core = cores.finding(int(cores.order[fork.first]))
    setting = core.graph.setting
    general = setting_caveats(setting, grows=True)
    fed = listing(map(Chemistry(setting).label, core.co_reactants), 20)
    supply = [(f"{fed}, which other reactions must supply",)] * bool(fed)
    return Card(
        fork_summary(cores, fork),
        fork_title(cores, fork),
        required,
        _words(core),
        drawing_of(core),
        [_steps(core), Section("Co-reactants", supply), energy_section(core)],
        [caveat.sentence for caveat in caveats(core) if caveat not in general],
    )


def _group(
    heading: str, cores: CoreList, forks: list[Fork], deadline: Deadline, update: Update
) -> Group:
    required = {f.arc: f.cores for f in cores.only_required().forks} if cores.required else {}
    cards = []
    for fork in forks[:_MOST_FORKS]:
        if deadline.has_passed:
            break
        update(0, f"Drawing {cores.graph.arcs[fork.arc]}")
        cards.append(_card(cores, fork, required.get(fork.arc, 0)))
    rest = [cores.graph.arcs[fork.arc] for fork in forks[len(cards) :]]
    return Group(f"{heading} ({counted(len(forks), 'fork')})", cards, rest)


def fork_groups(found: Overview, deadline: Deadline, update: Update) -> Iterator[Group]:
    cores, running = found.cores, found.running
    if running and running.steps:
        order = ", the largest flux first" * (running.arc_flux is not None)
        yield _group(f"Can run{order}", running, running.forks, deadline, update)
    if not (cores and cores.steps):
        return
    if running is None:
        yield _group("Fewest co-reactants first", cores, cores.forks, deadline, update)
        return
    shown = {running.graph.arcs[fork.arc] for fork in running.forks}
    others = [fork for fork in cores.forks if cores.graph.arcs[fork.arc] not in shown]
    is_settled = running.complete or running.complete_up_to >= np.max(cores.sizes)
    if others:
        heading = "Their listed cores cannot run" if is_settled else "Not known to run"
        yield _group(heading, cores, others, deadline, update)
