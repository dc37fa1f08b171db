"""The plain sentences with which the report opens."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList, Fork
from ..._findings.caveats import caveats, setting_caveats
from ..._findings.net_reaction import net_reaction
from ..._findings.overview import CORES, FASTEST, RUNNING_CORES, SWEEP, Overview
from ..._hypergraph.setting import NO_FLUX, UNIT_RATES
from ..chemistry import Chemistry
from ..forks import fork_summaries, fork_title
from ..text.report import Report, Section
from ..text.summaries import titled


class Answer(NamedTuple):
    question: str
    sentences: list[str]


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


def _cycles(found: Overview) -> Iterator[str]:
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
        "compounds than it uses."
    )
    if len(cores.forks) == 1:
        name = _fork_name(cores, cores.forks[0])
        yield f"The fork, which is the step that gives back more than it takes, is {name}."
    else:
        yield f"There are {len(cores.forks):,} forks: the steps that give back more than they take."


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
        yield f"This narrower search got further: to {cores.complete_up_to} species."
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
    must, unsettled = cores.only_required(), (cores.required or []).count(None)
    is_whole = cores.complete and not (found.cores and found.cores.scope)
    if must.steps:
        forks = listing((_fork_name(must, fork) for fork in must.forks), 4)
        yield f"Every such steady state runs {_core_count(must, is_whole)}, at {forks}."
    elif not (is_whole or unsettled):
        yield "None of those that are listed. One that is not listed may be needed."
    elif cores.steps and not unsettled:
        yield "No single one: for each of them, some such steady state does without it."
    elif not unsettled:
        yield "None."
    if unsettled:
        yield f"For {counted(unsettled, 'core')} that is not settled."


def _rate_in_words(rate: float, unit: str) -> str:
    doubling = math.log(2) / rate
    if named := re.fullmatch(r"1/(\w+)( \(.*\))?", unit):
        time, remark = named.groups("")
        return f"{rate:.4g} per {time}{remark}, which is a doubling time of {doubling:.3g} {time}"
    return f"{rate:.4g}, in {unit}, which is a doubling time of {doubling:.3g}"


def _why_none_grows(found: Overview, only_running: bool) -> Iterator[str]:
    if _has_none(found):
        yield "None."
        return
    among = ", among the steps that can carry flux" if only_running else ""
    yield f"No first-order subnetwork grows on the food alone{among}."
    if (cores := found.running if only_running else found.cores) and cores.steps:
        each = "Each core that can run" if only_running else "Each core"
        yield f"{each} needs a second reactant that is no food, or has no rate to go by."


def _fastest(found: Overview) -> Iterator[str]:
    if (fastest := found.results[FASTEST]) is None:
        yield f"That is not known. {found.why_not(FASTEST)}"
        return
    if not fastest.bound:
        yield from _why_none_grows(found, NO_FLUX in fastest.graph.setting.drop_counts())
        return
    graph, rate = fastest.graph, fastest.growth_rate
    chemistry = Chemistry(graph.setting)
    equations = map(graph.equation, fastest.arcs.tolist())
    names = listing(dict.fromkeys(chemistry.reaction_name(e) or e.reaction for e in equations), 12)
    subject = f"Of what lives on food alone, the subnetwork of {names} grows fastest"
    if graph.setting.constants == UNIT_RATES:
        yield f"{subject}, if all steps are equally fast: at {rate:.4g} times their rate."
    else:
        yield f"{subject}: at {_rate_in_words(rate, graph.setting.unit)}."
    yield "That is in isolation: any other reaction that drains its compounds is left out."
    yield f"One turn: {chemistry.turn(net_reaction(fastest))}."


def _energy_doubts(cores: CoreList) -> Iterator[str]:
    if cores.forces is None:
        yield "No Gibbs energies were given, so a cycle may run uphill (--energies)."
    elif uphill := int((cores.forces.force < 0).sum()):
        yield f"At any allowed concentrations, {uphill:,} of the listed cores would run uphill."
    if cores.forces and (unknown := int(np.isnan(cores.forces.force).sum())):
        yield f"No step has an energy in {counted(unknown, 'core')}."
    if cores.forces and (lacking := _without_energy(cores)):
        yield f"A driving force may be lower than shown, as {listing(lacking, 4)} had no energy."


def _without_energy(cores: CoreList) -> list[str]:
    graph = cores.graph
    arcs = np.unique(graph.network.source_arcs[list(set().union(*cores.steps))])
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
        yield f"The first core at {listing(forks, 4)} has a caution: {tag}."


def _doubts(found: Overview) -> Iterator[str]:
    cores = found.listed
    yield from found.failed.values()
    if found.why_all_states and not _has_none(found):
        yield found.why_all_states
    general = cores.caveats if cores else setting_caveats(found.setting, grows=False)
    yield from dict.fromkeys([*found.setting.alarms, *(caveat.sentence for caveat in general)])
    said = {*general, *setting_caveats(found.setting, True), *setting_caveats(found.setting, False)}
    for name, part in (("fastest subnetwork", FASTEST), ("sweep's optimum", SWEEP)):
        result = found.results[part]
        for caveat in caveats(result) if result else ():
            if caveat not in said:
                said.add(caveat)
                yield f"The {name}: {caveat.sentence}"
    yield from _fork_doubts(found)
    if cores and not cores.complete:
        larger = f" of more than {cores.complete_up_to} species" if cores.complete_up_to else ""
        yield f"Cores{larger} may be missing."
    if cores and cores.steps:
        yield from _energy_doubts(cores)
        if found.setting.constants == UNIT_RATES:
            yield "No rate constants were given, so the rates only compare cycles (--rates)."


_QUESTIONS: dict[str, Callable[[Overview], Iterator[str]]] = {
    "Which cycles does this model have?": _cycles,
    "Which can the cell run?": _can_run,
    "Which must it run?": _must_run,
    "Which grows fastest?": _fastest,
    "What is in doubt?": _doubts,
}


def answers(found: Overview) -> list[Answer]:
    answered = []
    for question, answer in _QUESTIONS.items():
        try:
            sentences = list(dict.fromkeys(answer(found))) or ["Nothing that the checks can see."]
        except Exception as error:  # the other answers are worth having
            sentences = [f"That could not be worked out ({type(error).__name__}: {error})."]
        answered.append(Answer(question, sentences))
    return answered


def page_title(found: Overview) -> str:
    return titled("Autocatalytic cycles", found.setting)


def answers_report(found: Overview) -> Report:
    sections = [Section(each.question, [(s,) for s in each.sentences]) for each in answers(found)]
    return Report(page_title(found), sections)
