"""Notices when cobra has lost a file's extra constraints, which live in the solver alone.

Its writers drop them all, its undo of `remove_reactions` drops that reaction's terms, and `merge`
resets the balances of the metabolites that it brings in. They are not put back, because the user
may have changed them since they were read.
"""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import cobra

from .._base.errors import UNREAD_CONSTRAINTS, UNREAD_NOTE
from .._base.wording import listing
from .cobra_private import reactions_of
from .extras import CONSTRAINED, Extras
from .facts import leave_marker, species_facts

#: This note survives cobra's writers where the attributes do not.
_MARKER = "cobra_autocat_constraints_"
_MARKER_KEY = re.compile(_MARKER + "([0-9a-f]{8})")


@dataclass(frozen=True)
class Constrained:
    """Marks a model, a reaction in extra constraints, or a metabolite with an unusual balance."""

    #: Tells one file's constraints from another's.
    key: str
    #: The names of the constraints in which a reaction has a term.
    rows: tuple[str, ...] = ()


def _mark(item: Any) -> Constrained | None:
    return getattr(item, CONSTRAINED, None)


def remember_constraints(
    model: cobra.Model,
    rows: Mapping[cobra.Reaction, Sequence[str]],
    unusual_balances: Sequence[cobra.Metabolite],
    *,
    in_notes: bool,
) -> None:
    marked = {**rows, **dict.fromkeys(unusual_balances, ())}
    if not marked:
        return
    content = ascii([model.id, *((item.id, names) for item, names in marked.items())])
    key = hashlib.sha256(content.encode()).hexdigest()[:8]
    for item, names in (*marked.items(), (model, ())):
        setattr(item, CONSTRAINED, Constrained(key, tuple(names)))
    if in_notes:
        involved = {*rows, *(r for m in unusual_balances for r in reactions_of(m))}
        involved_first = sorted(model.reactions, key=lambda r: r not in involved)
        leave_marker(model, _MARKER + key, involved_first)


def _lost_in_saving(items: Iterable[Any], notes: str) -> bool:
    kept = {mark.key for mark in map(_mark, items) if mark}
    return not kept.issuperset(_MARKER_KEY.findall(notes))


def _lost_terms(model: cobra.Model, constrained: Iterable[cobra.Reaction]) -> Iterator[str]:
    own = _mark(model)
    members = defaultdict(list)
    for reaction in constrained:
        if mark := _mark(reaction):
            for name in mark.rows:
                if name in model.constraints:
                    members[name].append(reaction)
                elif not (own and own.key == mark.key):  # else the user has removed it
                    yield f"{reaction.id} in {name}"
    for name, reactions in members.items():
        # optlang searches this for each term of the row, which is slow in a list.
        variables = {reaction.forward_variable: reaction.id for reaction in reactions}
        weights = model.constraints[name].get_linear_coefficients(variables)
        yield from (f"{variables[v]} in {name}" for v in variables if not weights[v])


def _is_steady(model: cobra.Model, metabolite: cobra.Metabolite) -> bool:
    """Whether its row is cobra's own: fluxes alone, which sum to 0."""
    row = model.constraints.get(metabolite.id)
    if row is None or (row.lb, row.ub) != (0, 0):
        return False
    fluxes = {name for r in reactions_of(metabolite) for name in (r.id, r.reverse_id)}
    return bool(fluxes) and all(variable.name in fluxes for variable in row.variables)


def _lost_balances(model: cobra.Model, constrained: Iterable[cobra.Metabolite]) -> Iterator[str]:
    for metabolite in constrained:
        facts = species_facts(metabolite)
        # That of a boundary species matters to FBA alone, which most kinetic models never see.
        if _is_steady(model, metabolite) and (
            not (facts and facts.fixed) or model.objective.expression.free_symbols
        ):
            yield f"the balance of {metabolite.id}"


def has_unread_constraints(notes: str) -> bool:
    """Whether the reader marked the model for constraints in a form that it does not know."""
    return UNREAD_NOTE in notes


def lost_constraints(model: cobra.Model, reactions: Extras, species: Extras, notes: str) -> str:
    """A warning if the FBA problem lacks something that its file had."""
    if has_unread_constraints(notes):
        return UNREAD_CONSTRAINTS
    if _lost_in_saving((model, *reactions.constrained, *species.constrained), notes):
        return (
            "This model's extra constraints, or its balances other than 0, were lost when cobra "
            "saved it, so FBA is not that of the original file. Read that with "
            "cobra_autocat.read_model."
        )
    model.solver.update()
    lost = [*_lost_terms(model, reactions.constrained), *_lost_balances(model, species.constrained)]
    if lost:
        return (
            f"FBA has lost parts of the file's constraints: {listing(lost)}. cobra drops them when "
            "it merges models or undoes a removal. Set them in model.constraints, or read the file "
            "again and use knock_out() or a copy."
        )
    return ""
