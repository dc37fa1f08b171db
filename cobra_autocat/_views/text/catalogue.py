"""What the catalogue of cores says about itself."""

from collections import Counter

from ..._base.wording import listing
from ..._chemistry.balance import UNBALANCED
from ..._findings.catalogue import CoreList
from ..catalogue import core_rows
from ..chemistry import Chemistry
from .report import Report, Section
from .summaries import basis_section, titled

_SHOWN, _MOST_NAMES = 10, 20


def extent(cores: CoreList) -> str:
    count = f"{len(cores.steps):,} core{'s' * (len(cores.steps) != 1)}{cores.scope}"
    return count + (
        ", and none is missing"
        if cores.complete
        else f", complete up to {cores.complete_up_to} species"
    )


def first_cores(cores: CoreList, heading: str, most: int = _SHOWN) -> Section:
    chemistry, graph = Chemistry(cores.graph.basis), cores.graph
    figures = ["size", "alpha"] + ["flux"] * (cores.arc_flux is not None)
    rows = [("", *(name.replace("alpha", "α") for name in figures), "reactions; co-reactants")]
    for number, core in enumerate(core_rows(cores, most)):
        equations = [graph.equation(graph.arcs.index(arc)) for arc in core["arcs"]]
        names = {e.reaction: chemistry.reaction_name(e) or e.reaction for e in equations}
        text = listing(names.values(), _MOST_NAMES)
        if core["co_reactants"]:
            text += f"; with {listing(map(chemistry.label, core['co_reactants']))}"
        text += " (unbalanced)" * (core["balance"] == UNBALANCED)
        if tags := cores.caution_tags(int(cores.order[number])):
            text += f" (caution: {'; '.join(tags)})"
        rows.append((str(number), *(f"{core[name]:.5g}" for name in figures), text))
    return Section(heading, rows if cores.steps else [], len(cores.steps) + 1)


def catalogue_report(cores: CoreList) -> Report:
    basis, counts = cores.graph.basis, Counter(cores.sizes.tolist())
    by_size = ", ".join(f"{size}: {count:,}" for size, count in sorted(counts.items()))
    facts = [("By size", by_size)] * bool(counts) + [("Larger", cores.reason)] * bool(cores.reason)
    first = "By falling flux" if cores.arc_flux is not None else "Fewest co-reactants first"
    sections = [Section("", facts), first_cores(cores, first), basis_section(basis, cores.notes)]
    return Report(
        f"{titled('Autocatalytic cores', basis)}: {extent(cores)}",
        sections,
        cores.caveats,
    )
