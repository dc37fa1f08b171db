"""From a cobra.Model to a Hypergraph."""

import math
import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

import cobra
import numpy as np
from scipy import sparse

from .._errors import InputError, UnsupportedError, checked_number, listing
from .._hypergraph.basis import (
    BIOMASS,
    CLOSED,
    HIGHER_ORDER,
    NO_CHANGE,
    NO_SOURCE,
    ORDINARY_DROPS,
    ZERO_CONSTANT,
    Basis,
    Compound,
    Drop,
    Equation,
    direction_name,
)
from .._hypergraph.hypergraph import Hypergraph
from .arc_constants import NO_LAW, ArcConstants
from .constants import RateChoice, RateTable, given_constants, stored_constants
from .food import FoodChoice, ResolvedFood, resolve_food
from .identifiers import arc_id, require_model
from .kinetics import has_laws, lost_kinetics, model_facts, reaction_facts, species_facts
from .law_arcs import LawArc, LawReader, LawReading, Side

_BIOMASS_ID = re.compile(r"biomass|^(r_)?(bio\d+|growth)(_[a-z]\d?)?$", re.IGNORECASE)


def _is_biomass(reaction: cobra.Reaction) -> bool:
    return len(reaction._metabolites) > 1 and bool(
        _BIOMASS_ID.search(reaction.id)
        or "biomass" in str(reaction.name).lower()
        or "SBO:0000629" in str(reaction.annotation.get("sbo"))
        or (len(reaction._metabolites) > 12 and reaction.objective_coefficient)
    )


def _matrix(columns: Sequence[Side], rows: Mapping[str, int]) -> sparse.csc_array:
    pointers = np.cumsum([0, *map(len, columns)])
    indices = np.array([rows[species] for side in columns for species in side], dtype=np.int32)
    values = np.array([amount for side in columns for amount in side.values()], dtype=float)
    return sparse.csc_array((values, indices, pointers), shape=(len(rows), len(columns)))


class _Converter:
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
        yield from (f"{remark}: {listing(reactions)}." for remark, reactions in self._remarks.items())


def _shifted(side: Side, shift: Side) -> dict[str, float]:
    moved = {species: side.get(species, 0) + shift.get(species, 0) for species in {**side, **shift}}
    return {species: amount for species, amount in moved.items() if amount > 0}


def _ratio_warning(ratio_laws: Mapping[str, str]) -> str:
    if not ratio_laws:
        return ""
    food = Counter(ratio_laws.values()).most_common(1)[0][0]
    return (
        f"Ratio law, like S·I/N, in {listing(ratio_laws)}: the rate is first-order in several "
        f"internal species jointly, which the dilute limit misses. Consider making {food} food."
    )


def keeps_higher_order(higher_order: object) -> bool:
    if higher_order not in ("drop", "keep"):
        raise InputError(f'higher_order is {higher_order!r}. Choose "drop" or "keep".')
    return higher_order == "keep"


def convert(
    model: cobra.Model,
    food: FoodChoice | None,
    rates: Sequence[RateChoice | RateTable],
    default_rate: float | None,
    higher_order: str,
    *,
    lenient: bool = False,
) -> Hypergraph:
    """`to_hypergraph` with several sources of constants, of which the first that knows an arc holds.

    With `lenient`, food and reactions that the model lacks are noted and not refused.
    """
    require_model(model)
    keep = keeps_higher_order(higher_order)
    if not model.reactions:
        raise UnsupportedError("The model has no reactions, so there is no network to analyse.")
    if default_rate is not None:
        default_rate = checked_number(default_rate, "default_rate")
    kinetic, facts = has_laws(model), model_facts(model)
    resolved = resolve_food(model, food, has_laws=kinetic, lenient=lenient)
    sources = [given_constants(model, choice, lenient) for choice in rates] + stored_constants(
        model
    )
    constants = ArcConstants(sources, default_rate, resolved.rows, facts.unit if kinetic else None)
    found = _Converter(model, resolved, constants, keep)
    constants.refuse_missing()

    alarms = [text for text in (lost_kinetics(model), _ratio_warning(found.ratio_laws)) if text]
    for alarm in alarms:
        warnings.warn(alarm, stacklevel=3)
    basis = Basis(
        model_id=str(model.id or ""),
        food=tuple(resolved.rows.values()),
        food_source=resolved.source,
        dropped=tuple(found.drops),
        constants=constants.description(),
        unit=constants.unit(),
        notes=(*alarms, *resolved.notes, *constants.notes(), *found.notes(), *facts.notes),
        compounds={
            m.id: Compound(m.name, m.compartment, m.formula, m.charge, m.annotation)
            for m in model.metabolites
        },
    )
    rows = {species: row for row, species in enumerate(found.species)}
    S, T = _matrix(found.sources, rows), _matrix(found.targets, rows)
    return Hypergraph(S, T, found.kappa, found.species, found.names)._with(
        _first_order=np.array(found.first_order, dtype=bool),
        _equations=found.equations,
        _basis=basis,
    )


def to_hypergraph(
    model: cobra.Model,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str = "drop",
) -> Hypergraph:
    """Turn a model into the network of its internal species.

    A reaction gives one arc for each direction that its bounds allow.

    Parameters
    ----------
    model
        The model; it is not changed.
    food
        As in `mark_food`. By default the model's marks count; with neither marks nor rate laws,
        the presets "cofactors" and "medium".
    rates
        As in `set_rate_constants`. They hold over the model's own constants and laws.
    default_rate
        The constant of arcs that have no other. A model with none at all gets unit rates.
    higher_order
        "drop" or "keep" the arcs that are not first-order in one internal species.
    """
    return convert(model, food, [] if rates is None else [rates], default_rate, higher_order)
