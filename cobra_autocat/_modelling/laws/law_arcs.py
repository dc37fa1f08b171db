"""The arcs that one rate law gives."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..._chemistry.changes import Side
from ..._hypergraph.setting import (
    HIGHER_ORDER,
    NO_SOURCE,
    SECOND_SPECIES,
    ZERO_CONSTANT,
    ZERO_ORDER,
)
from ..._model.rate_law import RateLaw
from .answers import UnknownValue
from .dilute_limit import DiluteLimit
from .shared_parts import SharedParts

#: Limits are slow, so with more modifiers than this, none is taken for each one alone.
_FEW = 8


class LawArc(NamedTuple):
    backward: bool
    sources: dict[str, float]
    kappa: float
    first_order: bool


@dataclass
class LawReading:
    arcs: list[LawArc] = field(default_factory=list)
    #: (backward, reason) of each direction or slope that gave no arc.
    drops: list[tuple[bool, str]] = field(default_factory=list)
    #: What the reader should know about the law, as headings for lists of reactions.
    remarks: list[str] = field(default_factory=list)
    #: For a ratio law, a species that would make it first-order by being food.
    ratio_food: str = ""


def _remarks(limit: DiluteLimit) -> Iterator[str]:
    if not limit.defined_at_origin:
        yield "Rate undefined at the origin, so its slopes are limits along each species"
    if limit.runs_at_origin:
        yield "Rate not zero at the origin; only its slope counts"
    if limit.nearly_first_order:
        yield "An exponent just above 1 gives no slope, though finite differences would show one"


class _LawReader:
    """Reads a law. `internal` maps symbols to (metabolite id, compartment size)."""

    def __init__(
        self,
        internal: Mapping[str, tuple[str, float]],
        concentrations: Mapping[str, float],
        keep_higher_order: bool,
        shared: SharedParts,
    ) -> None:
        self._internal, self._concentrations = internal, concentrations
        self._symbol = {identifier: symbol for symbol, (identifier, _) in internal.items()}
        self._keep, self._shared = keep_higher_order, shared

    def read(self, law: RateLaw, reactants: Side, products: Side, reversible: bool) -> LawReading:
        """`reactants` and `products` hold the internal species only."""
        try:
            limit = DiluteLimit(law, self._internal, self._concentrations, self._shared)
            reading = LawReading(remarks=list(_remarks(limit)))
            for backward in (False, True):
                sides = (products, reactants) if backward else (reactants, products)
                self._read_direction(reading, limit, backward, *sides, reversible)
            if limit.is_ratio_law():
                mentioned = [self._internal[symbol][0] for symbol in limit.symbols]
                used_up = [s for s in mentioned if reactants.get(s, 0) > products.get(s, 0)]
                reading.ratio_food = (
                    used_up or [s for s in mentioned if s not in products] or mentioned
                )[0]
        except UnknownValue as error:
            return LawReading(drops=[(False, f"law depends on {error}")])
        return reading

    def _read_direction(
        self,
        reading: LawReading,
        limit: DiluteLimit,
        backward: bool,
        consumed: Side,
        produced: Side,
        reversible: bool,
    ) -> None:
        sign = -1 if backward else 1
        arcs, reasons = [], []
        for symbol, slope in limit.slopes.items():
            source = self._internal[symbol][0]
            if isinstance(slope, str):
                # It has no sign to go by, so it is told where the species is consumed.
                from_product = reversible and (source in (consumed if backward else produced))
                from_product &= source not in (produced if backward else consumed)
                reasons += [f"{slope}, in {source}"] if from_product == backward else []
            elif slope * sign > 0:
                if any(s != source and c > produced.get(s, 0) for s, c in consumed.items()):
                    reasons.append(SECOND_SPECIES)
                elif source in {*consumed, *produced} or not self._only_inhibits(
                    limit, symbol, sign
                ):
                    arcs.append(
                        LawArc(backward, {source: consumed.get(source, 1.0)}, abs(slope), True)
                    )
        if not arcs and set(reasons) <= {SECOND_SPECIES}:
            higher = self._higher_order_arc(limit, backward, consumed)
            if higher is not None and self._keep:
                arcs, reasons = [higher], []
            elif not reasons and (higher is not None or not backward):
                reasons = [HIGHER_ORDER if higher else self._why_idle(limit, consumed)]
        reading.arcs += arcs
        reading.drops += [(backward, reason) for reason in dict.fromkeys(reasons)]

    @staticmethod
    def _only_inhibits(limit: DiluteLimit, symbol: str, sign: int) -> bool:
        """Whether its slope only slows the other direction, which runs without it."""
        return (
            limit.runs_at_origin
            and sign * limit.whole_rate({}) < 0
            and not limit.can_run({symbol: 1.0}, sign)
        )

    def _why_idle(self, limit: DiluteLimit, consumed: Side) -> str:
        unaided = limit.whole_rate(self._amounts(s for s in consumed if s in self._symbol))
        if math.isfinite(unaided) and (unaided or not limit.symbols):
            return ZERO_ORDER if consumed else NO_SOURCE
        if unaided == 0 and all(limit.is_defined({symbol: 1.0}) for symbol in limit.symbols):
            return ZERO_CONSTANT
        return "rate undefined without other species"

    def _amounts(self, species: Iterable[str]) -> dict[str, float]:
        """By symbol, at unit concentration."""
        return {self._symbol[s]: self._internal[self._symbol[s]][1] for s in species}

    def _needed_modifiers(self, limit: DiluteLimit, sign: int, consumed: Side) -> list[str] | None:
        """So few that the rate tends to 0 without any one of them. None if none make it run."""

        def runs(extra: Iterable[str]) -> bool:
            amounts = self._amounts([*consumed, *extra])
            return sign * limit.rate(amounts) > 0 and limit.can_run(amounts, sign)

        if sign * limit.whole_rate(self._amounts(consumed)) > 0:
            return []
        mentioned = (self._internal[symbol][0] for symbol in limit.symbols)
        modifiers = [species for species in mentioned if species not in consumed]
        for extra in ([], *([modifier] for modifier in modifiers)):
            cheap = len(modifiers) <= _FEW or limit.is_defined(self._amounts([*consumed, *extra]))
            if cheap and runs(extra):
                return extra
        if not runs(modifiers):
            return None
        for modifier in reversed(modifiers):
            if runs(fewer := [other for other in modifiers if other != modifier]):
                modifiers = fewer
        return modifiers

    def _higher_order_arc(
        self, limit: DiluteLimit, backward: bool, consumed: Side
    ) -> LawArc | None:
        """The direction at unit concentrations, with the modifiers that it needs."""
        sign = -1 if backward else 1
        if not all(source in self._symbol for source in consumed):
            return None
        if (modifiers := self._needed_modifiers(limit, sign, consumed)) is None:
            return None
        sources = {**consumed, **dict.fromkeys(modifiers, 1.0)}
        sizes = self._amounts(sources)
        rate = sign * limit.rate(sizes)
        if sizes and 0 < rate < math.inf and min(sizes.values()) > 0:
            return LawArc(backward, sources, rate / sizes[min(sizes)], False)
        return None


class LawInput(NamedTuple):
    """All that reading one law takes. Its species go by symbol, and its sides by metabolite id."""

    law: RateLaw
    reversible: bool
    internal: Mapping[str, tuple[str, float]]
    concentrations: Mapping[str, float]
    reactants: Side
    products: Side

    def read(self, keep_higher_order: bool, shared: SharedParts | None = None) -> LawReading:
        shared = shared or SharedParts()
        reader = _LawReader(self.internal, self.concentrations, keep_higher_order, shared)
        return reader.read(self.law, self.reactants, self.products, self.reversible)

    def with_food(self, food: Side) -> "LawInput":
        fed = {symbol: food[name] for symbol, (name, _) in self.internal.items() if name in food}
        return self._replace(
            internal={
                symbol: found for symbol, found in self.internal.items() if symbol not in fed
            },
            concentrations={**self.concentrations, **fed},
            reactants={s: amount for s, amount in self.reactants.items() if s not in food},
            products={s: amount for s, amount in self.products.items() if s not in food},
        )
