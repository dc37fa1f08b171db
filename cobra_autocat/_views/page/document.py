"""The report as HTML. The template escapes all that it is given, but for the drawings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from importlib import resources
from typing import Any, NamedTuple

from ..._algorithms.solving.deadline import Deadline
from ..._base.progress import Update
from ..._base.version import __version__
from ..._base.wording import readable
from ..._findings.course import Course
from ..._findings.finding import Finding
from ..._findings.inheritance import Inheritance
from ..._findings.overview import COURSE, FASTEST, FBA, INHERITANCE, SWEEP, Overview
from ..._hypergraph.setting import Setting
from ..chemistry import real_arrows
from ..markup import bare_text, html_text
from ..pictures.course_svg import course_svg
from ..pictures.svg import SVG_STYLE
from ..text.catalogue import catalogue_facts
from ..text.comparison import comparison_report
from ..text.course import course_report
from ..text.cycles import searched
from ..text.inheritance import inheritance_report
from ..text.report import Report, Section
from ..text.summaries import RESTS_ON, fastest_report, food_row, setting_section, sweep_report
from .answers import answers, page_title
from .cards import Drawing, Group, Terms, drawing_of
from .core_answers import core_answers, fork_count
from .cycle_cards import cycle_groups
from .fork_cards import fork_groups

#: Tells an earlier report from any other file.
MARK = b'<meta name="generator" content="cobra_autocat'


class _Chapter(NamedTuple):
    """How the page shows the result of one part."""

    anchor: str
    heading: str
    #: What it is about, in a sentence.
    lead: str
    report: Callable[[Any], Report]
    is_folded: bool = True


_CHAPTERS = {
    INHERITANCE: _Chapter(
        "inheritance",
        "What must be inherited",
        "These pools of compounds cannot be filled from the food alone.",
        inheritance_report,
        is_folded=False,
    ),
    COURSE: _Chapter(
        "course",
        "The time course",
        "The whole network over time, with its food held.",
        course_report,
        is_folded=False,
    ),
    SWEEP: _Chapter(
        "sweep",
        "The sweep",
        "Of all subnetworks that live on food alone, this one has the largest bound on its growth "
        "rate. α* is the factor by which it multiplies its compounds in one step, and Λ is the "
        "rate at which it really grows.",
        sweep_report,
    ),
    FASTEST: _Chapter(
        "fastest",
        "The fastest subnetwork",
        "No other choice of first-order steps grows faster on food alone.",
        fastest_report,
    ),
    FBA: _Chapter(
        "fba", "FBA", "How the cycles stand to the model's optimal fluxes.", comparison_report
    ),
}


@dataclass
class Part:
    anchor: str
    heading: str
    lead: str
    why_not: str
    cautions: list[str] = field(default_factory=list)
    drawing: Drawing = field(default_factory=Drawing)
    sections: list[Section] = field(default_factory=list)


@dataclass
class Cards:
    """The part of the page that has the cycles' cards, or the forks'."""

    facts: Section
    groups: list[Group] = field(default_factory=list)
    why_not: str = ""


def _own_food(found: Overview, setting: Setting) -> list[Sequence[str]]:
    """The row that tells a part's food, if that is not the food at the end of the page."""
    if {item.id for item in setting.food} == {item.id for item in found.setting.food}:
        return []
    return [food_row(setting)]


def _part(found: Overview, name: str, chapter: _Chapter) -> Part:
    part = Part(chapter.anchor, chapter.heading, chapter.lead, found.why_not(name))
    try:
        if (result := found.results[name]) is not None:
            report = chapter.report(result)
            part.cautions = [caveat.sentence for caveat in report.caveats]
            part.sections = [section for section in report.sections if section.heading != RESTS_ON]
        if isinstance(result, Course | Inheritance):
            part.sections.append(Section("", _own_food(found, result.setting)))
        if isinstance(result, Course):
            part.drawing = Drawing(course_svg(result))
        elif isinstance(result, Finding) and result.bound:
            part.drawing = drawing_of(result)
        elif isinstance(result, Finding):
            part.lead = ""  # it speaks of a subnetwork, and there is none
    except Exception as error:  # the other parts are worth having
        part.why_not = f"This could not be shown ({type(error).__name__}: {error})."
    return part


def _setting(found: Overview) -> Section:
    notes = [note for result in found.results.values() for note in getattr(result, "notes", ())]
    own = (each.graph.setting for each in (found.results[SWEEP], found.running) if each)
    distinct = list(dict.fromkeys([*found.setting.notes, *notes]))
    return setting_section(next(own, found.setting), distinct)


def _cycle_facts(found: Overview) -> Section:
    if (cycles := found.cycles) is None:
        return Section("", [])
    return Section("", [("Searched", searched(cycles)), *_own_food(found, cycles.graph.setting)])


def _core_facts(found: Overview) -> Section:
    listed = found.listed
    heading = "The cores that can run, counted" if listed is found.running else "The cores, counted"
    return Section(heading, catalogue_facts(listed) if listed else [])


def _cards(groups: Iterator[Group], facts: Section) -> Cards:
    cards = Cards(facts)
    try:
        cards.groups.extend(groups)
    except Exception as error:  # the other parts are worth having
        cards.why_not = f"Not all could be shown ({type(error).__name__}: {error})."
    return cards


def _render(**values: Any) -> str:
    import jinja2  # only a report needs it
    from markupsafe import Markup

    def shown(value: Any) -> Any:
        return Markup(html_text(readable(value))) if type(value) is str else value

    files = resources.files(__package__)
    template, style, script = (
        files.joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "css", "js")
    )
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, finalize=shown, undefined=jinja2.StrictUndefined
    )
    environment.filters["bare"] = lambda text: Markup(bare_text(readable(text)))
    return environment.from_string(template).render(
        style=style + SVG_STYLE, script=script, **values
    )


@real_arrows()
def page_html(found: Overview, deadline: Deadline, update: Update) -> str:
    terms = Terms()
    cycles = _cards(cycle_groups(found, terms, deadline, update), _cycle_facts(found))
    forks = _cards(fork_groups(found, terms, deadline, update), _core_facts(found))
    open_parts: list[Part] = []
    folded_parts: list[Part] = []
    for name, chapter in _CHAPTERS.items():
        if found.results[name] is not None or found.why_not(name):
            (folded_parts if chapter.is_folded else open_parts).append(_part(found, name, chapter))
    return _render(
        title=page_title(found),
        version=__version__,
        answers=answers(found),
        terms=terms.texts,
        cycles=cycles,
        open_parts=open_parts,
        core_answers=core_answers(found),
        fork_count=fork_count(found),
        forks=forks,
        folded_parts=folded_parts,
        setting=_setting(found),
    )
