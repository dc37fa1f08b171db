"""The report as HTML. The template escapes all that it is given, but for the drawings."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import resources
from typing import Any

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


@dataclass
class Part:
    anchor: str
    heading: str
    #: What it is about, in a sentence.
    lead: str
    why_not: str = ""
    cautions: list[str] = field(default_factory=list)
    drawing: Drawing = field(default_factory=Drawing)
    sections: list[Section] = field(default_factory=list)


def _filled(part: Part, result: Any, report_of: Callable[[Any], Report]) -> Part:
    try:
        if result is not None:
            report = report_of(result)
            part.cautions = [caveat.sentence for caveat in report.caveats]
            part.sections = [section for section in report.sections if section.heading != RESTS_ON]
        if isinstance(result, Finding) and result.bound:
            part.drawing = drawing_of(result)
        elif isinstance(result, Finding):
            part.lead = ""  # it speaks of a subnetwork, and there is none
    except Exception as error:  # the other parts are worth having
        part.why_not = f"This could not be shown ({type(error).__name__}: {error})."
    return part


def _parts(found: Overview) -> list[Part]:
    sweep = Part(
        "sweep",
        "The sweep",
        "Of all subnetworks that live on food alone, this one has the largest bound on its growth "
        "rate. α* is the factor by which it multiplies its compounds in one step, and Λ is the "
        "rate at which it really grows.",
        found.why_not(SWEEP),
    )
    fastest = Part(
        "fastest",
        "The fastest subnetwork",
        "No other choice of first-order steps grows faster on food alone.",
        found.why_not(FASTEST),
    )
    fba = Part(
        "fba", "FBA", "How the cycles stand to the model's optimal fluxes.", found.why_not(FBA)
    )
    return [
        _filled(sweep, found.sweep, sweep_report),
        _filled(fastest, found.fastest, fastest_report),
        _filled(fba, found.comparison, comparison_report),
    ]


def _setting(found: Overview) -> Section:
    results = found.cores, found.running, found.sweep, found.fastest, found.comparison
    notes = [*found.setting.notes, *(note for each in results if each for note in each.notes)]
    own = (each.graph.setting for each in (found.sweep, found.running) if each)
    return setting_section(next(own, found.setting), list(dict.fromkeys(notes)))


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
    heading = "The cores" + " that can run" * (listed is found.running) + ", counted"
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
        parts=_parts(found),
        setting=_setting(found),
    )
