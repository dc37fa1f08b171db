"""The plain sentences with which the report's part on forks and cores opens."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..._algorithms.networks.network import Indices
from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList, Fork
from ..._findings.overview import CORES, RUNNING_CORES, Overview
from ..._hypergraph.graph import Graph
from ..forks import fork_summaries, fork_title
from .sentences import Answer, Answering, answered


def _fork_name(cores: CoreList, fork: Fork) -> str:
    arc, name = cores.graph.arcs[fork.arc], fork_title(cores, fork)
    return f"{arc} ({name})" if name else arc


def _core_count(cores: CoreList, is_whole: bool) -> str:
    count = counted(len(cores.steps), "core")
    return count if is_whole else f"at least {count}"


def _reach(cores: CoreList) -> str:
    """The words after "core" that say how far the list goes."""
    if cores.complete:
        return ""
    return f" of up to {cores.sizes.max(initial=cores.complete_up_to)} species"


def _cores(found: Overview) -> Iterator[str]:
    if (cores := found.cores) is None or (not cores.steps and CORES in found.failed):
        yield f"That is not known. {found.why_not(CORES)}"
        return
    reach = _reach(cores)
    if not cores.steps:
        yield f"None. No cycle{reach}{cores.scope} makes more of its own compounds than it uses."
        return
    count = _core_count(cores, CORES not in found.failed)
    yield (
        f"It has {count}{reach}{cores.scope}. A core is a minimal cycle that makes more of its own "
        "compounds than it uses, if its other reactants come for free."
    )
    if len(cores.forks) == 1:
        name = _fork_name(cores, cores.forks[0])
        yield f"The fork, which is the step that gives back more than it takes, is {name}."
    else:
        yield f"These have {len(cores.forks):,} forks: steps that give back more than they take."


def _has_none(found: Overview) -> bool:
    return bool(found.cores and found.cores.complete and not found.cores.steps)


def _can_run(found: Overview) -> Iterator[str]:
    if _has_none(found):
        yield "None."
        return
    if (cores := found.running) is None or (not cores.steps and RUNNING_CORES in found.failed):
        yield f"That is not known. {found.why_not(RUNNING_CORES)}"
        return
    assert cores.graph.setting.running is not None
    state = f"steady state{cores.graph.setting.running.which}"
    if not cores.steps:
        yield f"On its medium, no core{_reach(cores)} can carry flux in a {state}."
        if found.setting.medium is None:
            yield "Naming a compound as food opens no uptake for it."
        return
    count = _core_count(cores, cores.complete)
    forks = counted(len(cores.forks), "fork")
    yield f"On its medium, {count}, with {forks}, can carry flux in a {state}."
    if (
        found.cores
        and not found.cores.complete
        and cores.complete_up_to > found.cores.complete_up_to
    ):
        size = cores.complete_up_to
        yield f"This narrower search got further, to {size} species, so it can find more."
    if cores.flux[cores.order[0]] > 0:
        name, (first,) = _fork_name(cores, cores.forks[0]), fork_summaries(cores, 1)
        yield f"Under pFBA, most flux goes round the cycle at {name}. One turn: {first.turn}."
    elif cores.arc_flux is not None:
        yield "pFBA runs none of them."


def _must_run(found: Overview) -> Iterator[str]:
    cores = found.running
    if _has_none(found):
        yield "None."
        return
    if cores is None or (not cores.steps and RUNNING_CORES in found.failed):
        yield "That is not known either."
        return
    assert cores.graph.setting.running is not None
    state = f"steady state{cores.graph.setting.running.which}"
    must, unsettled = cores.only_required(), (cores.required or []).count(None)
    is_whole = cores.complete and not (found.cores and found.cores.scope)
    if must.steps:
        forks = listing((_fork_name(must, fork) for fork in must.forks), 4)
        yield f"Every {state} runs {_core_count(must, is_whole)}, at {forks}."
    elif not (is_whole or unsettled):
        yield "None of those that are listed. One that is not listed may be needed."
    elif cores.steps and not unsettled:
        yield f"No single one: for each of them, some {state} does without it."
    elif not unsettled:
        yield "None."
    if unsettled:
        yield f"For {counted(unsettled, 'core')} that is not settled."


def _energy_doubts(cores: CoreList) -> Iterator[str]:
    if cores.forces is None:
        yield "No Gibbs energies were given, so a cycle may run uphill (--energies)."
    elif uphill := int((cores.forces.force < 0).sum()):
        yield f"At any allowed concentrations, {uphill:,} of the listed cores would run uphill."
    if cores.forces and (unknown := int(np.isnan(cores.forces.force).sum())):
        yield f"No step has an energy in {counted(unknown, 'core')}."
    arcs = np.unique(cores.graph.network.source_arcs[list(set().union(*cores.steps))])
    if cores.forces and (lacking := without_energy(cores.graph, arcs)):
        yield f"A driving force may be lower than shown, as {listing(lacking, 4)} had no energy."


def without_energy(graph: Graph, arcs: Indices) -> list[str]:
    """The reactions of those arcs that have no Gibbs energy."""
    lacking = arcs[~np.isfinite(graph.energy_steps(arcs).standard)]
    return list(dict.fromkeys(map(graph.reaction, lacking.tolist())))


def _fork_doubts(found: Overview) -> Iterator[str]:
    """The forks' cautions, which a reader of the answers alone would miss."""
    forks_by_tag = defaultdict(list)
    for cores, shown, _ in found.fork_groups:
        for fork in shown:
            for tag in cores.caution_tags(cores.first_core(fork)):
                forks_by_tag[tag].append(cores.graph.arcs[fork.arc])
    for tag, forks in forks_by_tag.items():
        yield f"The core that is shown at {listing(forks, 4)} has a caution: {tag}."


def _doubts(found: Overview) -> Iterator[str]:
    if found.why_all_states and not _has_none(found):
        yield found.why_all_states
    if (cores := found.listed) is None:
        return
    yield from (caveat.sentence for caveat in cores.caveats)
    yield from _fork_doubts(found)
    if not cores.complete:
        larger = f" of more than {cores.complete_up_to} species" if cores.complete_up_to else ""
        yield f"Cores{larger} may be missing."
    if cores.steps:
        yield from _energy_doubts(cores)


_QUESTIONS: dict[str, Answering] = {
    "Which cores does it have?": _cores,
    "Which can the cell run?": _can_run,
    "Which must it run?": _must_run,
    "What is in doubt about them?": _doubts,
}


def core_answers(found: Overview) -> list[Answer]:
    return answered(_QUESTIONS, found)


def fork_count(found: Overview) -> str:
    """How the forks of the two searches add up to the cards, and the cards' cores to the total."""
    counts = [len(shown) + len(rest) for _, shown, rest in found.fork_groups]
    sentences = []
    if len(counts) > 1:
        sentences.append(
            f"There are {sum(counts):,} forks in all: the {counts[0]:,} of the cores that can run, "
            f"and {counts[1]:,} more that only other cores have."
        )
    if any(sum(fork.cores for fork in c.forks) > len(c.steps) for c, _, _ in found.fork_groups):
        sentences.append("A core can have several forks, and is counted under each of them.")
    return " ".join(sentences)
