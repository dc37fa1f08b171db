"""The report as HTML. The template escapes all that it is given, but for the drawings."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import resources
from typing import Any, NamedTuple

from ..._algorithms.solving.deadline import Deadline
from ..._base.progress import Update
from ..._base.version import __version__
from ..._base.wording import readable
from ..._findings.finding import Finding
from ..._findings.overview import FASTEST, FBA, SWEEP, Overview
from ..pictures.svg import SVG_STYLE
from ..text.catalogue import catalogue_facts
from ..text.comparison import comparison_report
from ..text.report import Report, Section
from ..text.summaries import RESTS_ON, fastest_report, setting_section, sweep_report
from .answers import answers, page_title
from .cards import Drawing, Group, drawing_of, fork_groups

#: Tells an earlier report from any other file.
MARK = b'<meta name="generator" content="cobra_autocat'


class _Chapter(NamedTuple):
    """How the page shows the result of one part."""

    anchor: str
    heading: str
    #: What it is about, in a sentence.
    lead: str
    report: Callable[[Any], Report]


_CHAPTERS = {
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


def _part(found: Overview, name: str, chapter: _Chapter) -> Part:
    part = Part(chapter.anchor, chapter.heading, chapter.lead, found.why_not(name))
    try:
        if (result := found.results[name]) is not None:
            report = chapter.report(result)
            part.cautions = [caveat.sentence for caveat in report.caveats]
            part.sections = [section for section in report.sections if section.heading != RESTS_ON]
        if isinstance(result, Finding) and result.bound:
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


def _shown(value: Any) -> Any:
    is_text = isinstance(value, str) and not hasattr(value, "__html__")
    return readable(value).replace(" -> ", " → ") if is_text else value


def page_html(found: Overview, deadline: Deadline, update: Update) -> str:
    import jinja2  # only a report needs it

    files = resources.files(__package__)
    template, style, script = (
        files.joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "css", "js")
    )
    groups: list[Group] = []
    why_not = ""
    try:
        groups.extend(fork_groups(found, deadline, update))
    except Exception as error:  # the other parts are worth having
        why_not = f"Not all forks could be shown ({type(error).__name__}: {error})."
    listed = found.listed
    heading = "The cores that can run, counted" if listed is found.running else "The cores, counted"
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, finalize=_shown, undefined=jinja2.StrictUndefined
    )
    return environment.from_string(template).render(
        title=page_title(found),
        version=__version__,
        style=style + SVG_STYLE,
        script=script,
        answers=answers(found),
        facts=Section(heading, catalogue_facts(listed) if listed else []),
        groups=groups,
        why_no_forks=why_not,
        parts=[_part(found, name, chapter) for name, chapter in _CHAPTERS.items()],
        setting=_setting(found),
    )
