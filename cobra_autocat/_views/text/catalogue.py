"""What the catalogue of cores says about itself."""

from collections import Counter

from ..._algorithms.cores.catalogue import INTERRUPT, LIMIT, MEMORY
from ..._base.wording import counted, listing
from ..._findings.catalogue import CoreList
from ..forks import fork_summaries
from .energies import uphill_facts
from .report import Report, Section
from .summaries import setting_section, titled

_SHOWN, _MOST_AFTER_A_STOP = 10, 20_000
_MAY_NOT_RUN = (
    "Many of these may be unable to run: fraction_of_optimum (--fraction-of-optimum 0) tells which."
)


def extent(cores: CoreList) -> str:
    count = counted(len(cores.steps), "core") + cores.scope
    if cores.complete:
        return f"{count}, and none is missing"
    return f"{count}, complete up to {cores.complete_up_to} species"


def fork_section(
    cores: CoreList, heading: str, most: int = _SHOWN, numbered: bool = True
) -> Section:
    """Each fork with its first core. A core with two forks is spelled out once."""
    rows: list[tuple[str, str]] = []
    shown: dict[int, str] = {}
    for summary in fork_summaries(cores, most):
        first = summary.fork.first
        start = f"{summary.name}: {summary.count}" if summary.name else summary.count
        if numbered:
            start += f", first [{first}]" if summary.fork.cores > 1 else f", [{first}]"
        elif summary.fork.cores > 1:
            start += ", the first"
        if first in shown:
            rows.append((summary.arc, f"{start}, as for {shown[first]}"))
            continue
        shown[first] = summary.arc
        cautions = f" (caution: {'; '.join(summary.cautions)})" if summary.cautions else ""
        rows += [
            (summary.arc, f"{start}: {summary.figures}{cautions}"),
            ("", summary.reactions),
            ("", f"One turn: {summary.turn}"),
        ]
    if (hidden := len(cores.forks) - most) > 0:
        rows.append(("...", f"and {counted(hidden, 'more fork')}"))
    return Section(heading, rows)


def catalogue_facts(cores: CoreList) -> list[tuple[str, ...]]:
    counts = Counter(cores.sizes.tolist())
    by_size = ", ".join(f"{size}: {count:,}" for size, count in sorted(counts.items()))
    facts: list[tuple[str, ...]] = [("By size", by_size)] if counts else []
    if cores.required:
        must = cores.only_required()
        forks = listing(cores.graph.arcs[fork.arc] for fork in must.forks)
        running = cores.graph.setting.running
        state = f"steady state{running.which if running else ''}"
        count = f"{len(must.steps):,}, which every {state} runs, with the forks {forks}"
        none = f"none: for each, some {state} does without it"
        facts.append(("Required", count if must.steps else none))
    facts += uphill_facts(cores)
    if cores.reason:
        facts.append(("Larger", cores.reason))
    if counts and cores.graph.setting.constraint_based and not cores.known_to_run:
        facts.append((_MAY_NOT_RUN,))
    return facts


def _affordable(cores: CoreList) -> CoreList:
    """The cores whose forks are shown. After a stop, all could take too much memory or time."""
    if cores.end in (INTERRUPT, MEMORY):
        return cores.up_to(0)
    return cores.at_most(_MOST_AFTER_A_STOP) if cores.end == LIMIT else cores


def catalogue_report(cores: CoreList) -> Report:
    setting, shown = cores.graph.setting, _affordable(cores)
    order = "by falling flux" if cores.arc_flux is not None else "fewest co-reactants first"
    heading = f"Forks, the steps that give back more than they take ({len(shown.forks)}), {order}"
    if shown is not cores:
        heading += f", of the cores of up to {shown.complete_up_to} species"
    sections = [
        Section("", catalogue_facts(cores)),
        fork_section(shown, heading, numbered=shown is cores),
        setting_section(setting, cores.notes),
    ]
    title = f"{titled('Autocatalytic cores', setting)}: {extent(cores)}"
    return Report(title, sections, cores.caveats)
