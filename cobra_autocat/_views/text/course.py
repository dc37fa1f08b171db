"""What a time course says about itself."""

from ..._algorithms.courses.fates import DIES_OUT, GROWS, SETTLES, UNDECIDED
from ..._base.wording import listing
from ..._findings.course import BLEW_UP, Course
from ..chemistry import Chemistry
from .report import Report, Section
from .summaries import number, setting_section, titled

#: What is said of one species, and of several.
_VERBS = {
    DIES_OUT: ("dies out", "die out"),
    GROWS: ("grows", "grow"),
    SETTLES: ("settles", "settle"),
    UNDECIDED: ("shows no clear fate", "show no clear fate"),
}
_ROWS = 40


def outcome(found: Course) -> str:
    """The fates in one clause, with what dies out first."""
    if found.status == BLEW_UP:
        return f"it blows up at t = {found.times[-1]:.4g}"
    if set(found.fates) == {DIES_OUT}:
        return "the system dies out"
    label, clauses = Chemistry(found.setting).label, []
    for fate, (singular, plural) in _VERBS.items():
        if names := [label(found.species[v]) for v in found.with_fate(fate)]:
            clauses.append(f"{listing(names, 4)} {plural if names[1:] else singular}")
    return "; ".join(clauses)


def _figures(found: Course) -> list[tuple[str, str, str]]:
    meaning = "d ln total / dt at the end"
    if found.constant_total:
        meaning += ", before the outflow that keeps the total at 1"
    rows = [
        ("time", number(found.times[-1]), "the end of the course"),
        ("growth rate", number(found.growth_rate), meaning),
    ]
    if found.dilution:
        rows.append(("dilution", number(found.dilution), "washes out every internal species"))
    return rows


def course_report(found: Course) -> Report:
    label, (first, last) = Chemistry(found.setting).label, found.concentrations[[0, -1]]
    places = [v for fate in (GROWS, SETTLES, UNDECIDED, DIES_OUT) for v in found.with_fate(fate)]
    rows = [
        (label(found.species[v]), f"{first[v]:.6g}", f"{last[v]:.6g}", found.fates[v])
        for v in places[:_ROWS]
    ]
    remarks = [(found.reason,)] if found.reason else []
    if UNDECIDED in found.fates and not found.reason:
        remarks.append(("What is undecided needs a longer time to show its fate, or oscillates.",))
    sections = [
        Section("", remarks),
        Section("", _figures(found)),
        Section("", [("", "first", "last", "fate"), *rows], len(places) + 1),
        setting_section(found.setting, found.notes),
    ]
    title = f"{titled('Time course', found.setting)}: {outcome(found)}"
    return Report(title, sections, found.caveats)
