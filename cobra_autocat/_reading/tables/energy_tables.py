"""Tables of Gibbs energies and of concentration ranges, with their units."""

import math
import re
import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._base.wording import listing
from ..._hypergraph.energies import DEFAULT_RANGE
from .layout import METABOLITE_IDS, REACTION_IDS, Entry, Layout, Table, entries, laid_out

Range = tuple[float, float]

#: Databases write 10000000 for an unknown energy. No real one comes near this, in kJ/mol.
_LARGEST_ENERGY = 1e5
_ENERGY_HEADERS = {
    "id": REACTION_IDS,
    "dG0": (
        "dg0 drg0 dg drg dg0prime drg0prime dgprime drgprime dgprime0 drgprime0 dgo dgr dgr0 "
        "standarddg standarddgprime gibbs gibbsenergy energy energies value"
    ),
    "unit": "unit units",
}
_RANGE_HEADERS = {
    "id": METABOLITE_IDS,
    "concentration": "concentration concentrations conc c value",
    "min": "min minimum cmin low lower lb lowerbound concentrationmin minconcentration minconc",
    "max": "max maximum cmax high upper ub upperbound concentrationmax maxconcentration maxconc",
    "unit": "unit units",
}
#: Headers of other quantities, which would pass for a column of energies.
_NO_STANDARD_ENERGY = re.compile(r"keq|equilibrium|physiolog|formation|^d_?fg|g_?(prime)?\W*_?m\b")


class _Units(NamedTuple):
    default: str
    #: What each is in the default unit, by its spelling in `_spelling`.
    factors: Mapping[str, float]
    #: Finds one in running text.
    pattern: re.Pattern[str]
    advice: str


_ENERGY_UNITS = _Units(
    "kj",
    {"kj": 1, "kcal": 4.184, "j": 1e-3, "cal": 4.184e-3},
    re.compile(r"(?<![a-z])(kj|kcal|(?:j|cal)(?=[\W_]*(?:per[\W_]*)?mol))(?:mol)?(?![a-z])", re.I),
    "Use kJ/mol or kcal/mol",
)
_PREFIXES = {"": 1, "m": 1e-3, "u": 1e-6, "μ": 1e-6, "n": 1e-9, "p": 1e-12}
_CONCENTRATION_UNITS = _Units(
    "m",
    {start + end: n for start, n in _PREFIXES.items() for end in ("m", "mol/l", "molar")},
    re.compile(r"(?<![A-Za-zμ])((?i:[muμn]m|[muμn]?mol/l)|(?<=in )M)(?![A-Za-z])"),
    "Use M, mM, µM or nM",
)


def _spelling(unit: str) -> str:
    text = re.sub(r"[\s_·⋅*^.]", "", unicodedata.normalize("NFKC", unit).casefold())
    text = re.sub(r"(mole?|l)[-−]1$", r"/\1", text.replace("per", "/"))
    return re.sub(r"/?mole?$", "", text) if re.match(r"k?(j|cal)", text) else text


def _stated_above(layout: Layout, units: _Units) -> str:
    """The unit that a title or a comment names."""
    text = unicodedata.normalize("NFKC", layout.preamble)
    found = {_spelling(unit) for unit in units.pattern.findall(text)}
    if len(found) > 1:
        raise InputError(
            f"The lines above the table name several units ({listing(sorted(found))}). "
            "Put the right one in brackets after the header."
        )
    return found.pop() if found else units.default


def _converted(layout: Layout, entry: Entry, role: str, units: _Units) -> float | None:
    if (value := entry.values.get(role)) is None:
        return None
    named = {entry.where: entry.unit, f"Row {layout.header_line}": layout.units.get(role, "")}
    factors = set()
    for where, unit in named.items():
        if unit and _spelling(unit) not in units.factors:
            raise InputError(f"{where} has the unit {unit!r}, which is unknown. {units.advice}.")
        factors.update([units.factors[_spelling(unit)]] if unit else [])
    if len(factors) > 1:
        raise InputError(f"{entry.where} has another unit than its header. Keep one.")
    if not factors and any(layout.units.values()):  # as in "min, max (mM)"
        return _converted(layout, entry._replace(unit=max(layout.units.values())), role, units)
    return value * (factors.pop() if factors else units.factors[_stated_above(layout, units)])


def checked_energy(value: Any, what: str) -> float | None:
    """None for one that is unknown."""
    try:
        number = math.nan if value is None else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.inf
    if abs(number) >= _LARGEST_ENERGY or isinstance(value, bool):
        raise InputError(
            f"{what} is {value!r}, which is no Gibbs energy. Give a number in kJ/mol, or leave "
            "an unknown one out."
        )
    return None if math.isnan(number) else number


def checked_range(low: Any, high: Any, name: str) -> Range:
    """An end that is None is the default, as far as the other end allows."""
    if low is None and high is None:
        raise InputError(f"{name} has no concentration. Add one, or leave it out.")
    least, most = (
        end if end is None else checked_number(end, f"{name}: a concentration", positive=True)
        for end in (low, high)
    )
    least = least or min(DEFAULT_RANGE[0], most or math.inf)
    most = most or max(DEFAULT_RANGE[1], least)
    if least > most:
        raise InputError(
            f"{name}: the range from {least:g} to {most:g} M is upside down. Put the lower first."
        )
    return least, most


def read_energy_table(table: Table) -> dict[str, float | None]:
    """In kJ/mol by id; None where the cell is blank."""
    with laid_out(table, _ENERGY_HEADERS, _ENERGY_UNITS.pattern) as layout:
        if "dG0" not in layout.columns or _NO_STANDARD_ENERGY.search(layout.heading("dG0")):
            raise InputError(
                "No column has standard Gibbs energies of reaction. Give them under 'dG0'."
            )
        return {
            name: checked_energy(_converted(layout, entry, "dG0", _ENERGY_UNITS), entry.where)
            for name, entry in entries(layout, signed=True).items()
        }


def read_range_table(table: Table) -> dict[str, Range]:
    """In M by id. Beside a range, a value counts only where the range is blank."""
    with laid_out(table, _RANGE_HEADERS, _CONCENTRATION_UNITS.pattern) as layout:
        ranges = {}
        for name, entry in entries(layout, signed=True).items():
            value, low, high = (
                _converted(layout, entry, role, _CONCENTRATION_UNITS)
                for role in ("concentration", "min", "max")
            )
            ends = (value, value) if low is None and high is None else (low, high)
            ranges[name] = checked_range(*ends, entry.where)
        return ranges
