"""Tables of Gibbs energies and of concentration ranges, with their units."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._base.wording import listing
from ..._hypergraph.energies import DEFAULT_RANGE
from .layout import METABOLITE_IDS, REACTION_IDS, Entry, Layout, Table, entries, laid_out
from .numbers import readings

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
    "min": (
        "min minimum minimal cmin low lower lb lowerbound concentrationmin minconcentration minconc"
    ),
    "max": (
        "max maximum maximal cmax high upper ub upperbound "
        "concentrationmax maxconcentration maxconc"
    ),
    "unit": "unit units",
}
#: Headers of other quantities, which would pass for a column of energies.
_NO_STANDARD_ENERGY = re.compile(
    r"keq|equilibrium|physiolog|formation|^d_?fg|g_?(prime)?\W*_?m\b|[_/]rt$"
    r"|^(k(cat|[fmr])?|rates?|flux(es)?|conc(entrations?)?)(?![a-z])"
)
_NO_CONCENTRATION = re.compile(r"(?<![a-z])(log|ln|flux(es)?|dr?g0?)(?![a-z])")


class _Units(NamedTuple):
    default: str
    #: What each is in the default unit, by its spelling in `_spelling`.
    factors: Mapping[str, float]
    #: Finds one in running text, and the usual ones that we cannot convert.
    pattern: re.Pattern[str]
    advice: str


_ENERGY_UNITS = _Units(
    "kj",
    {"kj": 1, "kcal": 4.184, "j": 1e-3, "cal": 4.184e-3},
    re.compile(
        r"(?<![a-z])(?:(?:kj|kcal|(?:j|cal)(?=[\W_]*(?:per[\W_]*)?mol))(?:mol)?"
        r"|kilo(?:joule|calorie)s?|(?-i:eV)|hartrees?)(?![a-z])",
        re.IGNORECASE,
    ),
    "Use kJ/mol or kcal/mol",
)
_PREFIXES = {"": 1, "m": 1e-3, "u": 1e-6, "μ": 1e-6, "n": 1e-9, "p": 1e-12}
_IN_FULL = {
    "kilo": "k", "milli": "m", "micro": "u", "nano": "n", "pico": "p",
    "joules?": "j", "calories?": "cal", "per": "/",
}  # fmt: skip
_CONCENTRATION_UNITS = _Units(
    "m",
    {start + end: n for start, n in _PREFIXES.items() for end in ("m", "mol/l", "molar")},
    re.compile(
        r"(?<![A-Za-zμ])(?:(?i:[muμn]m|(?:milli|micro|nano|pico)molar"
        r"|[muμnp]?(?:mol|g)(?:/|[ _]per[ _]|_)(?:m?l|gc?dw|g))|pM|(?<=\bin )M|(?<=[ _])M$)"
        r"(?![A-Za-z])"
    ),
    "Use M, mM, µM or nM",
)


def _spelling(unit: str) -> str:
    text = re.sub(r"[\s_·⋅*^.]", "", unicodedata.normalize("NFKC", unit).casefold())
    for word, symbol in _IN_FULL.items():
        text = re.sub(word, symbol, text)
    text = re.sub(r"(mole?|l)[-−]1$", r"/\1", text).replace("moll", "mol/l")
    return re.sub(r"/?mole?$", "", text) if re.match(r"k?(j|cal)", text) else text


def _factor(unit: str, where: str, units: _Units) -> float:
    if _spelling(unit) not in units.factors:
        raise InputError(f"{where} has the unit {unit!r}, which is unknown. {units.advice}.")
    return units.factors[_spelling(unit)]


def _unstated_factor(layout: Layout, units: _Units) -> float:
    """For a column without a unit: that of a title or a comment above, or else the default."""
    title = unicodedata.normalize("NFKC", layout.preamble)
    # "Grown on 20 mM glucose" does not say what the values are in.
    found = (
        m for m in units.pattern.finditer(title) if not re.search(r"\d ?$", title[: m.start()])
    )
    stated = {_factor(m[0], "The title", units): m[0] for m in found}
    if len(stated) > 1:
        raise InputError(
            f"The lines above the table name several units ({listing(stated.values())}). "
            "Put the right one in brackets after the header."
        )
    if stated:
        return next(iter(stated))
    around = [title, *map(str, layout.header), *(text for _, text in layout.grid.comments)]
    for unit in units.pattern.findall(unicodedata.normalize("NFKC", " | ".join(around))):
        if _spelling(unit) != units.default:
            raise InputError(
                f"The values have no unit, and the table mentions {unit}. "
                "Put theirs in brackets after the header."
            )
    return 1


def _with_unit_column(layout: Layout, units: _Units) -> Layout:
    """A column of units is one under any header."""
    if "unit" in layout.columns or any(layout.units.values()):
        return layout
    for place, cells in layout.spare_columns().items():
        texts = {unicodedata.normalize("NFKC", str(cell)) for cell in cells}
        # A lone "m" may be a compartment.
        plain = {text for text in texts if units.pattern.match(text)}
        if plain and all(_spelling(text) in units.factors for text in texts - plain):
            return replace(layout, columns={**layout.columns, "unit": place})
    return layout


def _refuse_half_a_range(layout: Layout) -> None:
    """The other end may stand under a header that we do not know."""
    if len(missing := {"min", "max"} - layout.columns.keys()) != 1:
        return
    for place, cells in layout.spare_columns().items():
        if cells and all(map(readings, cells)):
            raise InputError(
                f"Row {layout.header_line} has no '{missing.pop()}', and numbers under "
                f"{layout.header[place]!r}. Rename that column, or remove it."
            )


@dataclass
class _Converter:
    layout: Layout
    units: _Units

    @cached_property
    def _unstated(self) -> float:
        return _unstated_factor(self.layout, self.units)

    def value(self, entry: Entry, role: str) -> float | None:
        if (value := entry.values.get(role)) is None:
            return None
        headed, header = self.layout.units, f"Row {self.layout.header_line}"
        named = [(entry.where, entry.unit), (header, headed.get(role, ""))]
        conflict = f"{entry.where} has another unit than its header. Keep one."
        if not (entry.unit or headed.get(role)):  # as in "min, max (mM)"
            named = [(header, unit) for unit in headed.values()]
            conflict = f"{header} has several units, and none for '{role}'. Add it."
        factors = {_factor(unit, where, self.units) for where, unit in named if unit}
        if len(factors) > 1:
            raise InputError(conflict)
        return value * (factors.pop() if factors else self._unstated)


def names_a_unit(header: str) -> bool:
    text = unicodedata.normalize("NFKC", header)
    return any(units.pattern.search(text) for units in (_ENERGY_UNITS, _CONCENTRATION_UNITS))


def checked_energy(value: Any, what: str) -> float | None:
    """None for one that is unknown."""
    try:
        number = math.nan if value is None or value is pd.NA else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.inf
    if abs(number) >= _LARGEST_ENERGY or isinstance(value, bool | np.bool_):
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
        layout = _with_unit_column(layout, _ENERGY_UNITS)
        converter = _Converter(layout, _ENERGY_UNITS)
        return {
            name: checked_energy(converter.value(entry, "dG0"), entry.where)
            for name, entry in entries(layout, signed=True).items()
        }


def read_range_table(table: Table) -> dict[str, Range]:
    """In M by id. Beside a range, a value counts only where the range is blank."""
    with laid_out(table, _RANGE_HEADERS, _CONCENTRATION_UNITS.pattern) as layout:
        if "concentration" in layout.columns and _NO_CONCENTRATION.search(
            layout.heading("concentration")
        ):
            raise InputError("No column has concentrations. Give them under 'concentration'.")
        _refuse_half_a_range(layout)
        layout = _with_unit_column(layout, _CONCENTRATION_UNITS)
        converter, ranges = _Converter(layout, _CONCENTRATION_UNITS), {}
        for name, entry in entries(layout, signed=True).items():
            value, low, high = (
                converter.value(entry, role) for role in ("concentration", "min", "max")
            )
            ends = (value, value) if low is None and high is None else (low, high)
            ranges[name] = checked_range(*ends, entry.where)
        return ranges
