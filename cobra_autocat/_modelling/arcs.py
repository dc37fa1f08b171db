"""The arcs that a model's reactions give, and those that are dropped."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

import cobra

from .._errors import InputError, listing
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
    direction_name,
)
from .arc_constants import NO_LAW, ArcConstants
from .food import ResolvedFood
from .identifiers import arc_id
from .kinetics import reaction_facts, species_facts
from .law_arcs import LawArc, LawReader, LawReading, Side

_BIOMASS_ID = re.compile(r"biomass|^(r_)?(bio\d+|growth)(_[a-z]\d?)?$", re.IGNORECASE)


def _is_biomass(reaction: cobra.Reaction) -> bool:
    return len(reaction._metabolites) > 1 and bool(
        _BIOMASS_ID.search(reaction.id)
        or "biomass" in str(reaction.name).lower()
        or "SBO:0000629" in str(reaction.annotation.get("sbo"))
        or (len(reaction._metabolites) > 12 and reaction.objective_coefficient)
    )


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
        self.names: list[str] = []
        self.sources: list[Side] = []
        self.targets: list[Side] = []
        self.kappa: list[float] = []
        self.first_order: list[bool] = []
        self.equations: list[Equation] = []
        self.drops: list[Drop] = []
        self._remarks: dict[str, list[str]] = defaultdict(list)
        self.ratio_laws: dict[str, str] = {}
        for reaction in model.reactions:
            self._add_reaction(reaction)

    def _sides(self, reaction: cobra.Reaction) -> tuple[dict[str, float], dict[str, float]]:
        reactants, products = {}, {}
        for metabolite, amount in reaction._metabolites.items():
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

    def _add_reaction(self, reaction: cobra.Reaction) -> None:
        facts = reaction_facts(reaction)
        allowed = [
            back
            for back, open_ in enumerate((reaction.upper_bound > 0, reaction.lower_bound < 0))
            if open_
        ]
        if not allowed:
            self.drops.append(Drop(reaction.id, "both", CLOSED))
            return
        whole = self._sides(reaction)
        inner = [{s: c for s, c in side.items() if s not in self._food} for side in whole]
        if (
            facts.unsupported
            or (facts.law and inner[0] == inner[1])
            or (not facts.law and _is_biomass(reaction))
        ):
            reason = facts.unsupported or (NO_CHANGE if facts.law else BIOMASS)
            self.drops += [
                Drop(reaction.id, direction_name(bool(back)), reason)
                for back in allowed[: 1 if facts.law else 2]
            ]
            return
        reading = None
        if facts.law:
            reading = self._laws.read(facts.law, inner[0], inner[1], facts.reversible)
            for remark in reading.remarks:
                self._remarks[remark].append(reaction.id)
            if reading.ratio_food:
                self.ratio_laws[reaction.id] = reading.ratio_food
        for backward in (False, True):
            # A law can run backward although its file calls the reaction irreversible.
            by_law_alone = (
                backward and reading and not facts.reversible and reaction.lower_bound == 0
            )
            if backward in allowed or by_law_alone:
                equation = Equation(
                    reaction.id,
                    backward,
                    whole[backward],
                    whole[not backward],
                    reaction.name,
                    reaction._gpr,
                )
                self._add_direction(
                    equation, inner[backward], inner[not backward], reading, backward in allowed
                )

    def _add_direction(
        self,
        equation: Equation,
        consumed: Side,
        produced: Side,
        reading: LawReading | None,
        declared: bool,
    ) -> None:
        backward = equation.backward
        direction = arc_id(equation.reaction, backward, self._reaction_ids)
        arcs = [arc for arc in reading.arcs if arc.backward == backward] if reading else []
        reasons = [reason for back, reason in reading.drops if back == backward] if reading else []
        # Given constants stand in for a law wherever that has a direction to speak of.
        if reading is None or (
            declared and not arcs and self._constants.is_given(direction, equation, bool(reasons))
        ):
            first_order = len(consumed) == 1 and max(consumed.values()) <= 1
            reasons = (
                []
                if first_order or (consumed and self._keep)
                else [HIGHER_ORDER if consumed else NO_SOURCE]
            )
            arcs = [] if reasons else [LawArc(backward, dict(consumed), math.nan, first_order)]
        for arc in arcs:
            name = direction if len(arcs) == 1 else f"{direction}_via_{min(arc.sources)}"
            kappa = self._constants.kappa((name, direction), equation, arc.sources, arc.kappa)
            if isinstance(kappa, str) or kappa == 0:
                reasons.append(kappa if isinstance(kappa, str) else ZERO_CONSTANT)
            else:
                self._add_arc(
                    name,
                    arc._replace(kappa=kappa),
                    equation,
                    consumed,
                    produced,
                    reading is not None,
                )
        self.drops += [Drop(equation.reaction, equation.direction, reason) for reason in reasons]

    def _add_arc(
        self,
        name: str,
        arc: LawArc,
        equation: Equation,
        consumed: Side,
        produced: Side,
        from_law: bool,
    ) -> None:
        targets = produced
        if from_law:
            # T is S plus the net change: modifiers join both sides, and idle catalysts leave them.
            shift = {
                s: arc.sources.get(s, 0) - consumed.get(s, 0) for s in {**arc.sources, **consumed}
            }
            targets = _shifted(produced, shift)
            equation = equation._replace(
                consumed=_shifted(equation.consumed, shift),
                produced=_shifted(equation.produced, shift),
                from_law=True,
            )
        self.names.append(name)
        self.sources.append(arc.sources)
        self.targets.append(targets)
        self.kappa.append(arc.kappa)
        self.first_order.append(arc.first_order)
        self.equations.append(equation)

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
