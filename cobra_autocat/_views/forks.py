"""A fork with its first core, in the words that text, pictures and pages share."""

import math
import textwrap
from dataclasses import dataclass

from .._base.wording import counted, listing
from .._findings.catalogue import CoreList, Fork
from .._findings.core import co_reactants
from .chemistry import Chemistry, Turn
from .turns import turn_of

_MOST_NAMES = 20


@dataclass(frozen=True)
class ForkSummary:
    fork: Fork
    #: The arc's id, and its reaction's name where the id says nothing.
    arc: str
    name: str
    #: These are of the first core.
    figures: str
    reactions: str
    turn: Turn
    cautions: list[str]

    @property
    def label(self) -> str:
        return f"{self.arc} ({self.name})" if self.name else self.arc

    @property
    def count(self) -> str:
        return counted(self.fork.cores, "core")


def required_in_words(cores: CoreList) -> str:
    """The word "required", with the steady states for which it holds."""
    running = cores.graph.setting.running
    return f"required{running.which}" if running else "required"


def _figures(cores: CoreList, core: int) -> str:
    figures = [f"{cores.sizes[core]} species", f"α {cores.alpha[core]:.5g}"]
    if not math.isnan(flux := cores.flux[core]):
        figures.append(f"flux {flux:.4g}" if flux else "idle in pFBA")
    if cores.forces and not math.isnan(force := cores.forces.force[core]):
        at_most = "" if cores.is_wholly_judged(core) else "≤ "
        figures.append(f"driving force {at_most}{force:.3g} kJ/mol")
    if cores.required and cores.required[core]:
        figures.append(required_in_words(cores))
    return ", ".join(figures)


def _reactions(cores: CoreList, core: int, chemistry: Chemistry) -> str:
    graph, steps = cores.graph, cores.ordered_steps(core)
    equations = map(graph.equation, graph.network.source_arcs[steps].tolist())
    names = {e.reaction: chemistry.reaction_name(e) or e.reaction for e in equations}
    fed = [chemistry.label(graph.species[v]) for v in co_reactants(graph.network, steps)]
    text = listing(names.values(), _MOST_NAMES)
    return f"{text}; with {listing(fed)}" if fed else text


def fork_summary(cores: CoreList, fork: Fork) -> ForkSummary:
    graph, chemistry = cores.graph, Chemistry(cores.graph.setting)
    core = cores.first_core(fork)
    return ForkSummary(
        fork,
        graph.arcs[fork.arc],
        chemistry.reaction_name(graph.equation(fork.arc)),
        _figures(cores, core),
        _reactions(cores, core, chemistry),
        turn_of(cores.described(core)),
        cores.caution_tags(core),
    )


def fork_summaries(cores: CoreList, most: int | None = None) -> list[ForkSummary]:
    return [fork_summary(cores, fork) for fork in cores.forks[:most]]


def fork_title(cores: CoreList, fork: Fork) -> str:
    """The name of the fork's reaction, unless that only repeats the id."""
    name = str(cores.graph.equation(fork.arc).name or "")
    return "" if name in cores.graph.arcs[fork.arc] else textwrap.shorten(name, 90, placeholder="…")
