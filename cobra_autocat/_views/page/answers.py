"""The plain sentences with which the report opens."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList, Fork
from ..._findings.caveats import basis_caveats, caveats
from ..._findings.net_reaction import net_reaction
from ..._findings.overview import CORES, FASTEST, RUNNING, Overview
from ..._hypergraph.basis import UNIT_RATES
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


def _cycles(found: Overview) -> Iterator[str]:
    if (cores := found.cores) is None or (not cores.steps and CORES in found.failed):
        yield f"That is not known. {found.why_not(CORES)}"
        return
    reach = (
        "" if cores.complete else f" of up to {max([cores.complete_up_to, *cores.sizes])} species"
    )
    if not cores.steps:
        yield f"None. No cycle{reach}{cores.scope} makes more of its own compounds than it uses."
        return
    count = "at least " * (CORES in found.failed) + counted(len(cores.steps), "core")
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
    if (cores := found.running) is None or (not cores.steps and RUNNING in found.failed):
        yield f"That is not known. {found.why_not(RUNNING)}"
        return
    assert cores.graph.basis.running is not None
    state = f"steady state{cores.graph.basis.running.which}"
    reach = "" if cores.complete else f", counting up to {cores.complete_up_to} species"
    if not cores.steps:
        yield f"None carries flux in a {state}{reach}."
        return
    count = "at least " * (not cores.complete) + counted(len(cores.steps), "core")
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
    if cores is None or (not cores.steps and RUNNING in found.failed):
        yield "That is not known either."
        return
    must, unsettled = cores.only_required(), (cores.required or []).count(None)
    if must.steps:
        forks = listing((_fork_name(must, fork) for fork in must.forks), 4)
        yield f"Every such steady state runs {counted(len(must.steps), 'core')}, at {forks}."
    elif cores.steps and not unsettled:
        yield "No single one: for each of them, some such steady state does without it."
    elif not unsettled:
        yield "None."
    if unsettled:
        yield f"For {counted(unsettled, 'core')} that is not settled."


def _fastest(found: Overview) -> Iterator[str]:
    if (fastest := found.fastest) is None:
        yield f"That is not known. {found.why_not(FASTEST)}"
        return
    if not fastest.bound:
        yield "No first-order subnetwork grows on the food alone."
        if found.cores and found.cores.steps:
            yield "Each core needs a second reactant that is no food, or has no rate to go by."
        return
    graph, rate = fastest.graph, fastest.growth_rate
    chemistry = Chemistry(graph.basis)
    equations = map(graph.equation, fastest.arcs.tolist())
    names = listing(dict.fromkeys(chemistry.reaction_name(e) or e.reaction for e in equations), 12)
    subject = f"Of what lives on food alone, the subnetwork of {names} grows fastest"
    if graph.basis.constants == UNIT_RATES:
        yield f"{subject}, if all steps are equally fast: at {rate:.4g} times their rate."
    else:
        yield (
            f"{subject}: at {rate:.4g} ({graph.basis.unit}), which is a doubling time of "
            f"{math.log(2) / rate:.3g}."
        )
    yield f"One turn: {chemistry.turn(net_reaction(fastest))}."


def _energy_doubts(cores: CoreList) -> Iterator[str]:
    if cores.forces is None:
        yield "No Gibbs energies were given, so a cycle may run uphill (--energies)."
    elif uphill := int((cores.forces.force < 0).sum()):
        yield f"At any allowed concentrations, {uphill:,} of the listed cores would run uphill."
    if cores.forces and (unknown := int(np.isnan(cores.forces.force).sum())):
        yield f"No step has an energy in {counted(unknown, 'core')}."


def _doubts(found: Overview) -> Iterator[str]:
    cores = found.running if found.running and found.running.steps else found.cores
    yield from found.failed.values()
    yield from found.basis.alarms
    general = cores.caveats if cores else basis_caveats(found.basis, grows=False)
    yield from (caveat.sentence for caveat in general)
    said = {*general, *basis_caveats(found.basis, True), *basis_caveats(found.basis, False)}
    for name, result in (("fastest subnetwork", found.fastest), ("sweep's optimum", found.sweep)):
        for caveat in caveats(result) if result else ():
            if caveat not in said:
                said.add(caveat)
                yield f"The {name}: {caveat.sentence}"
    if cores and not cores.complete:
        yield f"Cores of more than {cores.complete_up_to} species may be missing."
    if cores and cores.steps:
        yield from _energy_doubts(cores)
        if found.basis.constants == UNIT_RATES:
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
    return titled("Autocatalytic cycles", found.basis)


def answers_report(found: Overview) -> Report:
    sections = [Section(each.question, [(s,) for s in each.sentences]) for each in answers(found)]
    return Report(page_title(found), sections)
