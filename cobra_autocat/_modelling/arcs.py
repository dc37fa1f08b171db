"""The arcs that a model's reactions give, and those that are dropped."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, chain
from typing import NamedTuple

import cobra
import numpy as np
from scipy import sparse

from .._algorithms.networks.network import Indices, Network
from .._base.errors import InputError
from .._base.wording import listing
from .._chemistry.changes import Side
from .._hypergraph.setting import (
    CLOSED,
    HIGHER_ORDER,
    NO_CHANGE,
    NO_SOURCE,
    NOT_BALANCED,
    ORDINARY_DROPS,
    UNCHANGED,
    ZERO_CONSTANT,
    ByConstant,
    Drop,
    Equation,
    GeneRule,
    Refeeding,
    direction_name,
)
from .._model.edits import Followed, Follower
from .._model.facts import species_facts, unit_of
from .._model.identifiers import arc_id
from .._model.stand_ins import is_unused_stand_in
from .choices import Choices
from .constants.arc_constants import NO_LAW, ArcConstants
from .food.resolving import ResolvedFood
from .laws.law_arcs import LawArc, LawInput, LawReading
from .laws.shared_parts import SharedParts
from .plain_arcs import ArcColumns, PlainArcs
from .refeeding import ByFlux, ByLaw
from .survey import Survey, flux_signs


def _is_first_order(consumed: Side) -> bool:
    """Whether it has one internal source, with a coefficient of at most 1."""
    return len(consumed) == 1 and sum(consumed.values()) <= 1


def _matrix(columns: Sequence[Side], rows: Mapping[str, int]) -> sparse.csc_array:
    pointers = np.fromiter(accumulate(map(len, columns), initial=0), np.int32)
    indices = np.fromiter(map(rows.__getitem__, chain.from_iterable(columns)), np.int32)
    values = np.array([amount for side in columns for amount in side.values()], dtype=float)
    return sparse.csc_array((values, indices, pointers), shape=(len(rows), len(columns)))


class _Arc(NamedTuple):
    name: str
    sources: Side
    targets: Side
    kappa: float
    first_order: bool
    equation: Equation


class Direction(NamedTuple):
    """One way of a reaction: its arc id, its chemistry, and its two sides without food."""

    name: str
    equation: Equation
    consumed: Side
    produced: Side
    #: The conversion factors in its coefficients, which are no part of its order.
    factors: Side

    def orders(self, side: Side) -> Side:
        return {s: n / self.factors.get(s, 1) for s, n in side.items()} if self.factors else side


_Sides = tuple[dict[str, float], dict[str, float]]


def _sides(
    reaction: str, net: Side, catalysts: Side, food: Container[str]
) -> tuple[_Sides, _Sides]:
    """Reactants and products: whole, and without food."""
    whole: _Sides = ({}, {})
    inner: _Sides = ({}, {})
    for species, amount in net.items():
        if not -math.inf < amount < math.inf:
            raise InputError(f"The coefficient of {species} in {reaction} is {amount}. Correct it.")
        if amount:
            side = 1 if amount > 0 else 0
            whole[side][species] = size = abs(float(amount))
            if species not in food:
                inner[side][species] = size
    for species, amount in catalysts.items():
        for amounts in whole if species in food else whole + inner:
            amounts[species] = amounts.get(species, 0) + amount
    return whole, inner


class ModelArcs:
    """Collects the arcs and the drops of a model, reaction by reaction."""

    #: Whether the reactions that have nothing special may be taken all at once, by `PlainArcs`.
    _allows_plain_arcs = True

    def __init__(
        self,
        model: cobra.Model,
        survey: Survey,
        food: ResolvedFood,
        constants: ArcConstants,
        choices: Choices,
    ) -> None:
        self._model, self._food, self._constants = model, food.rows, constants
        self._survey = survey
        self._keep = bool(choices.keep_higher_order)
        self._drop_unbalanced = choices.drop_unbalanced
        self._given = food.given
        by_id = model.metabolites.get_by_id
        unused = {s for s in survey.species_facts if is_unused_stand_in(by_id(s))}
        compounds = survey.index.inventory.compounds
        self.species = [s for s in compounds if s not in food.rows and s not in unused]
        self._arcs: list[_Arc] = []
        self.drops: list[Drop] = []
        self._remarks: dict[str, list[str]] = defaultdict(list)
        self._general_reasons: dict[str, str] = {}
        self.law_inflows: list[tuple[str, bool]] = []
        self.ratio_laws: dict[str, str] = {}
        self._shared = SharedParts()
        changes = survey.changes
        may_be_plain = self._allows_plain_arcs and not self._drop_unbalanced
        kappa = (constants.uniform or 0.0) if may_be_plain else 0.0
        special = changes.mask(chain(survey.reaction_facts, survey.pseudo))
        plain = changes.finite & ~special & (kappa != 0)
        for name in changes.named(~plain):
            self._add_reaction(name, model.reactions.get_by_id(name))
        self.arcs = self._columns()
        if plain.any():
            internal = ~changes.among(food.rows.keys() | unused)
            self._add_plain(PlainArcs(survey, plain, internal, self._keep), kappa)

    def _columns(self) -> ArcColumns:
        rows = dict(zip(self.species, range(len(self.species)), strict=True))
        names, consumed, produced, kappa, first_order, equations = (
            list(zip(*self._arcs, strict=True)) or [()] * 6
        )
        return ArcColumns(
            names,
            Network(_matrix(consumed, rows), _matrix(produced, rows)),
            np.array(kappa),
            np.array(first_order, dtype=bool),
            equations,
            self._positions(equations),
        )

    def _positions(self, items: Sequence[Equation | Drop]) -> Indices:
        position = self._survey.changes.position
        return np.array([position[item.reaction] for item in items], dtype=np.intp)

    def _add_plain(self, plain: PlainArcs, kappa: float) -> None:
        self.arcs = self.arcs.merged(plain.arcs(kappa))
        drops, reactions = plain.drops()
        order = np.argsort(np.append(reactions, self._positions(self.drops)), kind="stable")
        self.drops = list(map((drops + self.drops).__getitem__, order.tolist()))

    @cached_property
    def _follower(self) -> Follower:
        return Follower(self._model)

    def _directions(
        self, reaction: cobra.Reaction, followed: Followed | None, ways: Sequence[bool]
    ) -> list[Direction]:
        name = reaction.id
        if followed is None:
            net, catalysts, factors = self._survey.changes[name], {}, {}
        else:
            net, catalysts = self._survey.chemistry_of(followed.net), followed.catalysts
            factors = followed.factors
        (left, right), (inner_left, inner_right) = _sides(name, net, catalysts, self._food)
        position, directions = self._survey.changes.position, []
        title, genes = self._survey.columns.names[position[name]], GeneRule(reaction.gpr)
        for back in ways:
            whole = (right, left) if back else (left, right)
            inner = (inner_right, inner_left) if back else (inner_left, inner_right)
            equation = Equation(name, back, *whole, title, genes)
            directions.append(Direction(arc_id(name, back, position), equation, *inner, factors))
        return directions

    def _drop(self, direction: Direction, reason: str) -> None:
        self.drops.append(Drop(direction.equation.reaction, direction.equation.direction, reason))

    def _why_no_chemistry(self, name: str) -> str:
        """Why the reaction is dropped as a lump. A typed one with its own constant is a step."""
        survey = self._survey
        is_guess = name in survey.pseudo and name not in survey.roles.pseudo.reactions
        if is_guess and survey.index.inventory.written and self._constants.names(name):
            return ""
        return survey.pseudo.get(name, "")

    def _add_reaction(self, name: str, reaction: cobra.Reaction) -> None:
        facts = self._survey.reaction_facts.get(name)
        ways = [sign < 0 for sign in flux_signs(reaction)]
        if not ways:
            self.drops.append(Drop(reaction.id, "both", CLOSED))
            return
        followed = None
        if facts:
            followed = self._follower.follow(reaction, facts)
            for remark in dict.fromkeys(followed.remarks):
                self._remarks[remark].append(reaction.id)
        reason = (facts.unsupported if facts else "") or self._why_no_chemistry(name)
        if not reason and self._drop_unbalanced and self._survey.audit.is_unbalanced(reaction.id):
            reason = NOT_BALANCED
        if reason:
            self.drops += [Drop(reaction.id, direction_name(backward), reason) for backward in ways]
        elif followed and followed.facts.law:
            self._add_by_law(reaction, followed, ways)
        else:
            for direction in self._directions(reaction, followed, ways):
                self._add_by_stoichiometry(direction)

    def _add_by_stoichiometry(self, direction: Direction) -> None:
        name, equation, consumed, produced, _ = direction
        orders = direction.orders(consumed)
        first_order = _is_first_order(orders)
        if not (first_order or (consumed and self._keep)):
            self._drop(direction, HIGHER_ORDER if consumed else NO_SOURCE)
            return
        kappa = self._constants.kappa((name, name), equation, direction.orders(equation.consumed))
        if self._is_usable(direction, kappa):
            if len(consumed) > 1:
                refeeding = self._refeeding((name, name), equation, orders) or ByConstant(orders)
                equation = equation._replace(refeeding=refeeding)
            self._arcs.append(_Arc(name, consumed, produced, float(kappa), first_order, equation))

    def _is_usable(self, direction: Direction, kappa: float | str) -> bool:
        if isinstance(kappa, str) or kappa == 0:
            self._drop(direction, kappa if isinstance(kappa, str) else ZERO_CONSTANT)
            return False
        return True

    def _law_input(self, followed: Followed, along: Direction) -> LawInput:
        internal, given = {}, {}
        for symbol, metabolite in followed.species.items():
            facts = species_facts(metabolite)
            if metabolite.id not in self._food:
                internal[symbol] = metabolite.id, facts.compartment_size if facts else 1.0
            elif metabolite.id in self._given:
                given[symbol] = self._given[metabolite.id]
        law, reversible = followed.facts.law or (), followed.facts.reversible
        return LawInput(law, reversible, internal, given, along.consumed, along.produced)

    def _refeeding(
        self, names: tuple[str, str], equation: Equation, orders: Side
    ) -> Refeeding | None:
        """How the arc's given constant changes with co-reactants; None if none is given."""
        source, value = self._constants.given(names, equation)
        if source and source.fluxes:
            return ByFlux(source.fluxes, value, orders)
        return ByConstant(orders) if source else None

    def _add_by_law(
        self, reaction: cobra.Reaction, followed: Followed, ways: Sequence[bool]
    ) -> None:
        """Add the law's arcs. It is read in its file's sense, however the reaction stands now."""
        flipped = followed.flipped
        along, against = self._directions(reaction, followed, (flipped, not flipped))
        if along.consumed == along.produced:
            self._drop(along, NO_CHANGE)
            return
        law = self._law_input(followed, along)
        if followed.distrust:
            reading = LawReading(drops=[(False, followed.distrust)])
        else:
            reading = law.read(self._keep, self._shared)
        self._general_reasons |= reading.general_reasons
        for remark in reading.remarks:
            self._remarks[remark].append(reaction.id)
        if reading.flows_in_backward:
            self.law_inflows.append((reaction.id, not flipped))
        if reading.ratio_food:
            self.ratio_laws[reaction.id] = reading.ratio_food
        unit = unit_of(followed.facts, self._model)
        # A law can run backward although its file calls the reaction irreversible.
        back_bound = reaction.upper_bound if flipped else reaction.lower_bound
        undeclared = not followed.facts.reversible and back_bound == 0
        for negative, direction, opposite in ((False, along, against), (True, against, along)):
            equation = direction.equation
            declared = equation.backward in ways
            if not (declared or (negative and undeclared)):
                continue
            arcs = [arc for arc in reading.arcs if arc.backward == negative]
            reasons = [reason for backward, reason in reading.drops if backward == negative]
            names = direction.name, opposite.name
            law_allows = bool(reasons) or not negative
            if declared and not arcs and self._constants.is_given(names, equation, law_allows):
                self._add_against_law(direction, reasons)
                continue
            for reason in reasons:
                self._drop(direction, reason)
            self._add_law_arcs(direction, arcs, law, unit)

    def _add_against_law(self, direction: Direction, reasons: list[str]) -> None:
        if HIGHER_ORDER in reasons and _is_first_order(direction.orders(direction.consumed)):
            remark = "Made first-order by a given constant, against its law"
            self._remarks[remark].append(direction.name)
        self._add_by_stoichiometry(direction)

    def _add_law_arcs(
        self, direction: Direction, arcs: list[LawArc], law: LawInput, unit: str
    ) -> None:
        name, equation, consumed, produced, _ = direction
        food = {s: amount for s, amount in equation.consumed.items() if s in self._food}
        for backward, sources, slope, first_order in arcs:
            own_name = name if len(arcs) == 1 else f"{name}_via_{min(sources)}"
            orders = direction.orders(food | sources)
            kappa = self._constants.kappa((own_name, name), equation, orders, (slope, unit))
            if not self._is_usable(direction, kappa):
                continue
            # T is S plus the net change: modifiers join both sides, idle catalysts leave them.
            shift = {s: sources.get(s, 0) - consumed.get(s, 0) for s in [*sources, *consumed]}
            given = self._refeeding((own_name, name), equation, direction.orders(sources))
            written = equation._replace(
                consumed=_shifted(equation.consumed, shift),
                produced=_shifted(equation.produced, shift),
                from_law=True,
                refeeding=given or ByLaw(law, backward, self._constants.unit_factor(unit)),
            )
            targets = _shifted(produced, shift)
            self._arcs.append(_Arc(own_name, sources, targets, float(kappa), first_order, written))

    def notes(self) -> Iterator[str]:
        by_reason = defaultdict(list)
        for drop in self.drops:
            if drop.reason not in ORDINARY_DROPS:
                by_reason[self._general_reasons.get(drop.reason, drop.reason)].append(drop.reaction)
        for reason, reactions in by_reason.items():
            cure = " Give constants for them, or a default rate." if reason == NO_LAW else ""
            yield f"Dropped, {reason}: {listing(dict.fromkeys(reactions))}.{cure}"
        for remark, reactions in self._remarks.items():
            yield f"{remark}: {listing(reactions)}."
        if self._survey.index.inventory.written and (idle := self._catalysts_as_food()):
            yield f"Catalysts that no reaction makes or uses up, taken as food: {listing(idle)}."

    def _catalysts_as_food(self) -> list[str]:
        return [food.id for food in self._food.values() if food.reason == UNCHANGED]


def _shifted(side: Side, shift: Side) -> dict[str, float]:
    moved = {species: side.get(species, 0) + shift.get(species, 0) for species in {**side, **shift}}
    return {species: amount for species, amount in moved.items() if amount > 0}
