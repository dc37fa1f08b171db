"""The plain sentences with which the report opens. They use no word of ours without its meaning."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..._base.wording import counted, listing, percent
from ..._findings.caveats import caveats, setting_caveats
from ..._findings.cycle import Branch, CycleFinding
from ..._findings.cycle_list import MINOR, CycleList
from ..._findings.finding import Finding
from ..._findings.net_growth import net_growth
from ..._findings.overview import COURSE, CYCLE_CARDS, CYCLES, FASTEST, INHERITANCE, Overview
from ..._hypergraph.setting import NO_FLUX, UNIT_RATES
from ..chemistry import Chemistry
from ..inheritance import compound_name
from ..text.course import outcome
from ..text.cycles import cycle_title
from ..text.inheritance import inheritance_clauses, inheritance_sentence, stand_in_sentences
from ..text.net_growth import margin_sentences
from ..text.report import Report, Section
from ..text.summaries import titled
from .core_answers import without_energy
from .cycle_cards import cycle_anchor
from .sentences import Answer, Answering, Piece, Sentence, answered, joined, sentence

Said = Iterator[str | Sentence]
#: The answers name this many cycles, or fewer once their titles have this many characters.
_CYCLES_NAMED, _LENGTH_OF_TITLES = 4, 100
_MEANING = "makes more of its own compounds than it uses"


def _subject(found: Overview) -> str:
    return "the cell" if found.setting.constraint_based else "the network"


def _named(found: Overview) -> list[int]:
    """The places of the cycles that the answers name: the first of each large family."""
    if (cycles := found.cycles) is None:
        return []
    named, length = list[int](), 0
    for first, *_ in cycles.major_families:
        if first in found.cycle_cards and len(named) < _CYCLES_NAMED and length < _LENGTH_OF_TITLES:
            named.append(first)
            length += len(cycle_title(cycles, first))
    return named


def _link(cycles: CycleList, place: int) -> Piece:
    return Piece(cycle_title(cycles, place), cycle_anchor(place))


def _at_the_optimum(found: Overview) -> str:
    return "at the fastest growth" if found.optimum_name == "growth" else "at the optimum"


def _no_cycle(found: Overview, cycles: CycleList) -> Said:
    where = f", {_at_the_optimum(found)}" if cycles.fluxes else ""
    yield f"None{where}. An autocatalytic cycle is one that {_MEANING}."
    if lacking := listing((compound_name(s, found.setting) for s in cycles.lacking), 4):
        yield f"Its loops need {lacking}, which {_subject(found)} cannot make from its food."


def _cycles(found: Overview) -> Said:
    cycles, named = found.cycles, _named(found)
    is_cut_short = cycles and not found.cycle_cards and (cycles.cycles or cycles.timed_out)
    if cycles is None or is_cut_short:
        yield f"That is not known. {found.why_not(CYCLES) or found.why_not(CYCLE_CARDS)}"
        return
    if not cycles.cycles:
        yield from _no_cycle(found, cycles)
        return
    items: list[list[str | Piece]] = []
    for place in named:
        flux = float(f"{cycles.flux(cycles.cycles[place]):.3g}")  # 7220, and not 7.22e+03
        items.append(["the ", _link(cycles, place), f" (flux {flux:g})" if flux > 0 else ""])
    if others := len(cycles.major_families) - len(named):
        items.append([Piece(counted(others, "other"), "cycles")])
    if cycles.fluxes is None:
        yield sentence(f"{_subject(found).capitalize()} has ", *joined(items, "; "), ".")
    elif items:
        start = f"{_at_the_optimum(found).capitalize()}, {_subject(found)} runs "
        yield sentence(start, *joined(items, "; "), ".")
    else:
        yield f"None with much flux, {_at_the_optimum(found)}."
    yield f"An autocatalytic cycle {_MEANING}."
    if not all(cycles.finding(place).name for place in named):
        yield "One with no known name is called by the steps through which matter enters it."
    if minor := len(cycles.families) - len(cycles.major_families):
        verb = "carries" if minor == 1 else "carry"
        link = Piece(counted(minor, "minor one"), "minor")
        yield sentence(link, f" {verb} under {MINOR:.0%} of the largest flux.")
    if cycles.fluxes is None and found.setting.constraint_based:
        yield f"Which of them run is not known: the search took {cycles.network}."


def _drain(found: Overview, branch: Branch, anchor: str) -> list[str | Piece]:
    equation, compound = branch.equation, compound_name(branch.species, found.setting)
    name = str(equation.name or "")
    title = equation.reaction if name in equation.reaction else f"{name} ({equation.reaction})"
    share = "" if math.isnan(branch.share) else f"{percent(branch.share)} of "
    return [Piece(title, anchor), f", which takes {share}its {compound}"]


def _left_without(found: Overview, cycle: CycleFinding) -> str:
    if cycle.is_essential:
        return f"Without the cycle, {found.optimum_name} falls to 0."
    if cycle.is_replaceable:
        return f"Without the cycle, {found.optimum_name} stays as it is."
    return f"Without the cycle, {percent(cycle.without)} of {found.optimum_name} is left."


def _drains(found: Overview) -> Said:
    if (cycles := found.cycles) is None or not (named := _named(found)):
        is_known = cycles and not cycles.timed_out and not cycles.major_families
        which = "large cycle" if cycles and cycles.cycles else "cycle"
        yield f"There is no {which} to drain." if is_known else "That is not known either."
        return
    for place in named:
        cycle, link = cycles.finding(place), _link(cycles, place)
        if not cycle.branches:
            yield sentence("No other reaction drains the ", link, ".")
        else:
            first, anchor = cycle.branches[0], f"{cycle_anchor(place)}-branches"
            verb = " is drained most by " if first.flux > 0 else " is drained by "
            others = len({branch.equation.reaction for branch in cycle.branches}) - 1
            more = f", and by {counted(others, 'other')}" if others and not first.flux > 0 else ""
            yield sentence("The ", link, verb, *_drain(found, first, anchor), f"{more}.")
        if not math.isnan(cycle.without):
            yield _left_without(found, cycle)


def _inherited(found: Overview) -> Said:
    if (inherited := found.results[INHERITANCE]) is None:
        yield f"That is not known. {found.why_not(INHERITANCE)}"
    elif not inherited.pools:
        yield inheritance_sentence(inherited, _subject(found))
    else:
        parts: list[str | Piece] = []
        for before, names, after in inheritance_clauses(inherited):
            parts += ["; and " if parts else "", before, Piece(names, "inheritance"), after]
        start = f"To make {inherited.aim} from its food, {_subject(found)} must be given "
        yield sentence(start, *parts, ".")
        yield from stand_in_sentences(inherited)


def _rate_in_words(rate: float, unit: str) -> str:
    change = f"a {'doubling time' if rate > 0 else 'half-life'} of {math.log(2) / abs(rate):.3g}"
    if named := re.fullmatch(r"1/(\w+)( \(.*\))?", unit):
        time, remark = named.groups("")
        return f"{rate:.4g} per {time}{remark}, which is {change} {time}"
    return f"{rate:.4g}, in {unit}, which is {change}"


def _steps_link(fastest: Finding) -> Piece:
    chemistry = Chemistry(fastest.graph.setting)
    equations = map(fastest.graph.equation, fastest.arcs.tolist())
    names = listing(dict.fromkeys(chemistry.reaction_name(e) or e.reaction for e in equations), 12)
    return Piece(f"subnetwork of {names}", "fastest")


def _with_drains(fastest: Finding) -> Said:
    link, unit = _steps_link(fastest), fastest.graph.setting.unit
    alone, net = _rate_in_words(fastest.growth_rate, unit), net_growth(fastest)
    if net is None:
        yield sentence("Yes. The fastest is the ", link, f", which grows at {alone}.")
        yield "No reaction drains it while its compounds are scarce."
        return
    start = "Yes. The fastest, the " if net.rate > 0 else "No. The fastest, the "
    if net.best_elsewhere > 0:
        start = "Yes, but what would be the fastest alone, the "
    if net.rate == 0:
        yield sentence(start, link, ", stays level once its drains count.")
    else:
        verb = "dies out" if net.dies_out else "grows"
        rate = _rate_in_words(net.rate, unit)
        end = f", {verb} once the reactions that drain it count: its net rate is {rate}."
        yield sentence(start, link, end)
    yield f"Alone it would grow at {fastest.growth_rate:.4g}."
    yield from margin_sentences(net)


def _growth(found: Overview) -> Said:
    if (fastest := found.results[FASTEST]) is None:
        yield f"That is not known. {found.why_not(FASTEST)}"
    elif not fastest.bound:
        is_narrowed = NO_FLUX in fastest.graph.setting.drop_counts()
        among = " that can carry flux and" if is_narrowed else " that"
        yield f"Nothing grows from a trace by steps{among} take only one reactant besides food."
    elif fastest.graph.setting.constants != UNIT_RATES:
        yield from _with_drains(fastest)
    else:
        yield "That depends on rate constants, and none were given (--rates)."
        link = Piece("fastest subnetwork", "fastest")
        rate = f" would grow at {fastest.growth_rate:.4g} times their rate, without its drains."
        yield sentence("If all steps were equally fast, the ", link, rate)
    if course := found.results[COURSE]:
        yield sentence("In the ", Piece("time course", "course"), f", {outcome(course)}.")


def _cycle_doubts(found: Overview, cycles: CycleList) -> Said:
    large = {first for first, *_ in cycles.major_families}
    shown = [place for place in found.cycle_cards if place in large]
    links_by_tag: dict[str, list[list[str | Piece]]] = defaultdict(list)
    for place in shown:
        for caveat in cycles.own_caveats(place):
            links_by_tag[caveat.tag].append(["the ", _link(cycles, place)])
    for tag, links in links_by_tag.items():
        if links[3:]:
            links[3:] = [[counted(len(links) - 3, "other")]]
        yield sentence("A caution on ", *joined(links, "; "), f": {tag}.")
    if not (cycles.complete or cycles.timed_out):
        size = cycles.complete_up_to
        yield f"A cycle may be missing if its smallest loop has over {size} compounds."
    if shown and cycles.graph.setting.energies is None:
        yield "No Gibbs energies were given, so a cycle may run uphill in energy (--energies)."
    elif shown:
        arcs = np.unique(np.concatenate([cycles.cycles[place].arcs for place in shown]))
        if lacking := without_energy(cycles.graph, arcs):
            yield f"A cycle may yet run uphill, as {listing(lacking, 4)} had no Gibbs energy."


def _doubts(found: Overview) -> Said:
    yield from found.failed.values()
    yield from found.setting.alarms
    cycles, inherited = found.cycles, found.results[INHERITANCE]
    general = setting_caveats(found.setting, grows=False)
    if cycles:
        general = [*cycles.cautions, *setting_caveats(cycles.graph.setting, bool(cycles.cycles))]
    yield from (caveat.sentence for caveat in general)
    if cycles:
        yield from _cycle_doubts(found, cycles)
    said = {*general, *setting_caveats(found.setting, True), *setting_caveats(found.setting, False)}
    fastest, course = found.results[FASTEST], found.results[COURSE]
    others = {
        Piece("inherited compounds", "inheritance"): inherited.caveats if inherited else (),
        Piece("fastest subnetwork", "fastest"): caveats(fastest) if fastest else (),
        Piece("time course", "course"): course.caveats if course else (),
    }
    for link, own in others.items():
        if tags := [caveat.tag for caveat in own if caveat not in said]:
            yield sentence("A caution on the ", link, f": {'; '.join(tags)}.")


_QUESTIONS: dict[str, Answering] = {
    "Which autocatalytic cycles run?": _cycles,
    "What drains them?": _drains,
    "What must be inherited?": _inherited,
    "Does anything grow by itself?": _growth,
    "What is in doubt?": _doubts,
}


def answers(found: Overview) -> list[Answer]:
    return answered(_QUESTIONS, found)


def page_title(found: Overview) -> str:
    return titled("Autocatalytic cycles", found.setting)


def answers_report(found: Overview) -> Report:
    sections = [Section(a.question, [(s.text,) for s in a.sentences]) for a in answers(found)]
    return Report(page_title(found), sections)
