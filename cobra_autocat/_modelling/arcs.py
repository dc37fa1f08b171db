"""The arcs that a model's reactions give, and those that are dropped."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cobra

from .._base.errors import InputError
from .._base.wording import listing
from .._hypergraph.basis import (
    BIOMASS,
    CLOSED,
    HIGHER_ORDER,
    NO_CHANGE,
    NO_SOURCE,
    ORDINARY_DROPS,
    ZERO_CONSTANT,
    Drop,
    Equation,
)
from .._model.cobra_private import stoichiometry
from .._model.facts import reaction_facts, species_facts
from .._model.identifiers import arc_id
from .._model.rate_law import RateLaw
from .constants.arc_constants import NO_LAW, ArcConstants
from .food.resolving import ResolvedFood
from .laws.law_arcs import LawReader, LawReading, Side

_GROWTH_ID = re.compile(r"(r_)?(bio\d+|growth)(_[a-z]\d?)?")


def _is_biomass(reaction: cobra.Reaction) -> bool:
    size, name = len(stoichiometry(reaction)), reaction.id.lower()
    return size > 1 and bool(
        "biomass" in name
        or "biomass" in str(reaction.name).lower()
        or _GROWTH_ID.fullmatch(name)
        or "SBO:0000629" in (reaction.annotation.get("sbo") or "")
        or (size > 12 and reaction.objective_coefficient)
    )


def _is_first_order(consumed: Side) -> bool:
    """By stoichiometry alone: one internal source, with a coefficient of at most 1."""
    return len(consumed) == 1 and max(consumed.values()) <= 1


class _GeneRule:
    """Becomes text only when asked, which is slow, or when pickled, which cobra's GPR cannot be."""

    def __init__(self, rule: cobra.core.GPR) -> None:
        self._rule = rule

    def __str__(self) -> str:
        return str(self._rule)

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class Arc(NamedTuple):
    name: str
    sources: Side
    targets: Side
    kappa: float
    first_order: bool
    equation: Equation


class _Direction(NamedTuple):
    """One way of a reaction: its arc id, its chemistry, and its two sides without food."""

    name: str
    equation: Equation
    consumed: Side
    produced: Side


class ModelArcs:
    """Collects the arcs and the drops of a model, reaction by reaction."""

    def __init__(
        self, model: cobra.Model, food: ResolvedFood, constants: ArcConstants, keep: bool
    ) -> None:
        self._model, self._food, self._constants, self._keep = model, food.rows, constants, keep
        self._reaction_ids = set(model.reactions.list_attr("id"))
        self.species = [m.id for m in model.metabolites if m.id not in food.rows]
        facts = {m.id: found for m in model.metabolites if (found := species_facts(m))}
        self._by_symbol = {found.symbol: identifier for identifier, found in facts.items()}
        self._laws = LawReader(
            {f.symbol: (i, f.compartment_size) for i, f in facts.items() if i not in food.rows},
            set(self._by_symbol),
            {facts[i].symbol: value for i, value in food.given.items() if i in facts},
            keep,
        )
        self.arcs: list[Arc] = []
        self.drops: list[Drop] = []
        self._remarks: dict[str, list[str]] = defaultdict(list)
        self.ratio_laws: dict[str, str] = {}
        for reaction in model.reactions:
            self._add_reaction(reaction)

    def _sides(self, reaction: cobra.Reaction) -> tuple[dict[str, float], dict[str, float]]:
        reactants, products = {}, {}
        for metabolite, amount in stoichiometry(reaction).items():
            if not math.isfinite(amount):
                raise InputError(
                    f"The coefficient of {metabolite.id} in {reaction.id} is {amount}. Correct it."
                )
            if amount < 0:
                reactants[metabolite.id] = -float(amount)
            elif amount > 0:
                products[metabolite.id] = float(amount)
        for symbol, amount in reaction_facts(reaction).catalysts.items():
            if (identifier := self._by_symbol.get(symbol, symbol)) in self._model.metabolites:
                for side in (reactants, products):
                    side[identifier] = side.get(identifier, 0) + amount
        return reactants, products

    def _directions(self, reaction: cobra.Reaction, ways: Sequence[bool]) -> list[_Direction]:
        whole, food, genes = self._sides(reaction), self._food, _GeneRule(reaction.gpr)
        inner = [{s: c for s, c in side.items() if s not in food} for side in whole]
        return [
            _Direction(
                arc_id(reaction.id, back, self._reaction_ids),
                Equation(reaction.id, back, whole[back], whole[not back], reaction.name, genes),
                inner[back],
                inner[not back],
            )
            for back in ways
        ]

    def _drop(self, direction: _Direction, reason: str) -> None:
        self.drops.append(Drop(direction.equation.reaction, direction.equation.direction, reason))

    def _add_reaction(self, reaction: cobra.Reaction) -> None:
        facts, (lower, upper) = reaction_facts(reaction), reaction.bounds
        ways = [False] * (upper > 0) + [True] * (lower < 0)
        if not ways:
            self.drops.append(Drop(reaction.id, "both", CLOSED))
        elif facts.law and not facts.unsupported:
            self._add_by_law(reaction, facts.law, facts.reversible, ways)
        elif facts.unsupported or _is_biomass(reaction):
            for direction in self._directions(reaction, ways):
                self._drop(direction, facts.unsupported or BIOMASS)
        else:
            for direction in self._directions(reaction, ways):
                self._add_by_stoichiometry(direction)

    def _add_by_stoichiometry(self, direction: _Direction) -> None:
        name, equation, consumed, produced = direction
        first_order = _is_first_order(consumed)
        if first_order or (consumed and self._keep):
            kappa = self._constants.kappa((name, name), equation, consumed, math.nan)
            if self._is_usable(direction, kappa):
                self.arcs.append(Arc(name, consumed, produced, float(kappa), first_order, equation))
        else:
            self._drop(direction, HIGHER_ORDER if consumed else NO_SOURCE)

    def _is_usable(self, direction: _Direction, kappa: float | str) -> bool:
        if isinstance(kappa, str) or kappa == 0:
            self._drop(direction, kappa if isinstance(kappa, str) else ZERO_CONSTANT)
            return False
        return True

    def _add_by_law(
        self, reaction: cobra.Reaction, law: RateLaw, reversible: bool, ways: list[bool]
    ) -> None:
        directions = self._directions(reaction, (False, True))
        forward = directions[0]
        if forward.consumed == forward.produced:
            self._drop(forward, NO_CHANGE)
            return
        reading = self._laws.read(law, forward.consumed, forward.produced, reversible)
        for remark in reading.remarks:
            self._remarks[remark].append(reaction.id)
        if reading.ratio_food:
            self.ratio_laws[reaction.id] = reading.ratio_food
        for direction in directions:
            backward = direction.equation.backward
            # A law can run backward although its file calls the reaction irreversible.
            if backward in ways or (backward and not reversible and reaction.lower_bound == 0):
                self._add_law_direction(direction, reading, backward in ways)

    def _add_law_direction(
        self, direction: _Direction, reading: LawReading, declared: bool
    ) -> None:
        name, equation, consumed, produced = direction
        arcs = [arc for arc in reading.arcs if arc.backward == equation.backward]
        reasons = [reason for backward, reason in reading.drops if backward == equation.backward]
        if declared and not arcs and self._constants.is_given(name, equation, bool(reasons)):
            if HIGHER_ORDER in reasons and _is_first_order(consumed):
                self._remarks["Made first-order by a given constant, against its law"].append(name)
            self._add_by_stoichiometry(direction)
            return
        for reason in reasons:
            self._drop(direction, reason)
        for arc in arcs:
            own_name = name if len(arcs) == 1 else f"{name}_via_{min(arc.sources)}"
            kappa = self._constants.kappa((own_name, name), equation, arc.sources, arc.kappa)
            if self._is_usable(direction, kappa):
                # T is S plus the net change: modifiers join both sides, idle catalysts leave them.
                shift = {
                    s: arc.sources.get(s, 0) - consumed.get(s, 0)
                    for s in {**arc.sources, **consumed}
                }
                written = equation._replace(
                    consumed=_shifted(equation.consumed, shift),
                    produced=_shifted(equation.produced, shift),
                    from_law=True,
                )
                targets = _shifted(produced, shift)
                self.arcs.append(
                    Arc(own_name, arc.sources, targets, float(kappa), arc.first_order, written)
                )

    def notes(self) -> Iterator[str]:
        by_reason = defaultdict(list)
        for drop in self.drops:
            if drop.reason not in ORDINARY_DROPS:
                by_reason[drop.reason.partition(", in ")[0]].append(drop.reaction)
        for reason, reactions in by_reason.items():
            cure = " Give constants for them, or a default rate." if reason == NO_LAW else ""
            yield f"Dropped, {reason}: {listing(dict.fromkeys(reactions))}.{cure}"
        yield from (
            f"{remark}: {listing(reactions)}." for remark, reactions in self._remarks.items()
        )


def _shifted(side: Side, shift: Side) -> dict[str, float]:
    moved = {species: side.get(species, 0) + shift.get(species, 0) for species in {**side, **shift}}
    return {species: amount for species, amount in moved.items() if amount > 0}
