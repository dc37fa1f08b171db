"""What a row says of its reaction: name, bounds, objective, genes, subsystem and constants."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ..._base.errors import InputError
from ..._model.time_units import split_rate_unit
from ..building.draft import Draft, DraftReaction
from ..building.gene_rules import set_rule_from_text
from ..tables.columns import Row, Table
from ..tables.tables import Constants
from .drafting import add_equation
from .equations import WrittenEquation

FLUX_ROLES = ("lower", "upper", "objective")
_DATABASES = ("ec-code", "kegg.reaction", "metanetx.reaction")


def annotate(target: Any, table: Table, row: Row, databases: Iterable[str]) -> None:
    """Add links from these databases' columns, and from RAVEN's list of `database/identifier`."""
    found: dict[str, list[str]] = defaultdict(list)
    for database in databases:
        if text := table.stated(row, database):
            is_structure = database in ("inchi", "smiles")
            found[database] += [text] if is_structure else re.split(r"\s*[;,]\s*", text)
    for entry in table.stated(row, "miriam").split(";"):
        database, _, identifier = entry.strip().partition("/" if "/" in entry else ":")
        if identifier:
            found[database].append(identifier)
    for database, values in found.items():
        target.annotation[database] = values[0] if len(values) == 1 else values


def _gene_rule(text: str, sheet: str) -> str:
    """The rule in cobra's form. Early RAVEN writes `a:b;c` for (a and b) or c."""
    if sheet.upper() != "RXNS" or re.search(r"(?i)\s(and|or)\s", text):
        return text
    return " or ".join(f"({part.replace(':', ' and ')})" for part in text.split(";") if part)


class ReactionRows:
    """Adds the reactions of one table to a draft."""

    def __init__(self, draft: Draft, table: Table, defaults: tuple[float, float]) -> None:
        self._draft, self._table, self._defaults = draft, table, defaults
        self._constants = Constants(table)
        draft.constants_unit = self._constants.unit
        formats = filter(split_rate_unit, table.grid.suffixes)
        draft.remarks.add("Units in number formats, which were not read", *formats)
        if table.capital_k():
            draft.remarks.say("The column K was read as rate constants, not equilibrium constants.")

    def add(self, row: Row, name: str, equation: WrittenEquation) -> None:
        table, draft = self._table, self._draft
        drafted = add_equation(draft, name, equation, table.text(row, "name"))
        drafted.bounds = self._bounds(row, name, equation)
        drafted.reversible = drafted.bounds[0] < 0
        drafted.objective = table.number(row, "objective") or 0.0
        self._set_constants(row, drafted)
        reaction = drafted.reaction
        rule = _gene_rule(table.stated(row, "genes"), table.grid.sheet)
        set_rule_from_text(reaction, rule, draft.remarks)
        reaction.subsystem = table.stated(row, "subsystem")
        for subsystem in filter(None, map(str.strip, reaction.subsystem.split(";"))):
            draft.add_to_subsystem(subsystem, reaction)
        annotate(reaction, table, row, _DATABASES)

    def _bounds(self, row: Row, name: str, equation: WrittenEquation) -> tuple[float, float]:
        """The row's bounds. Stated ones go before a column of reversibility, and that the arrow."""
        table, remarks = self._table, self._draft.remarks
        written = forward, backward = equation.forward, equation.backward
        if (reversible := table.truth(row, "reversible")) is not None:
            forward, backward = reversible or forward, reversible or not forward
            if (forward, backward) != written and "equation" in table.columns:
                remarks.add("The column of reversibility overrules the arrow in", name)
        lowest, highest = self._defaults
        lower, upper = (table.number(row, role, infinite=True) for role in ("lower", "upper"))
        if self._draft.constraint_based and None in (lower, upper):
            remarks.add(
                f"Missing bounds, set by the direction to {lowest:g}, 0 or {highest:g}, in", name
            )
        lower = (lowest if backward else 0.0) if lower is None else lower
        upper = (highest if forward else 0.0) if upper is None else upper
        if lower > upper:
            raise InputError(
                f"No flux lies between the bounds {lower:g} and {upper:g}. Correct them."
            )
        has_direction = "equation" in table.columns or reversible is not None
        if has_direction and ((lower < 0 and not backward) or (upper > 0 and not forward)):
            remarks.add("The bounds allow a direction that is not written, and hold, in", name)
        return lower, upper

    def _set_constants(self, row: Row, drafted: DraftReaction) -> None:
        table, (lower, upper) = self._table, drafted.bounds
        forward, backward = self._constants.of(row)
        if backward and lower >= 0 and table.number(row, "lower", infinite=True) is None:
            raise InputError(
                "The reaction is irreversible, but has a backward constant. "
                "Make it reversible, or leave that cell blank."
            )
        if self._constants.serve_both and forward is not None and lower < 0 < upper:
            self._draft.remarks.add("One constant serves both directions of", drafted.reaction.id)
        drafted.constants = (forward, forward if self._constants.serve_both else backward)
