"""The arcs that one rate law gives."""

import math
from collections.abc import Container, Iterable, Iterator, Mapping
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
#: An amount far below any half-saturation.
_SCARCE = 1e-24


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
    #: For each of those reasons that names a species, the reason without it.
    general_reasons: dict[str, str] = field(default_factory=dict)
    #: What the reader should know about the law, as headings for lists of reactions.
    remarks: list[str] = field(default_factory=list)
    #: For a ratio law, a species that would make it first-order by being food.
    ratio_food: str = ""
    #: Whether it runs backward with no internal species, and so is an inflow that way.
    flows_in_backward: bool = False


def _remarks(limit: DiluteLimit) -> Iterator[str]:
    if not limit.defined_at_origin:
        yield "Rate undefined at the origin, so its slopes are limits along each species"
    if limit.runs_at_origin:
        yield "Rate not zero at the origin; only its slope counts"
    if limit.nearly_first_order:
        yield "An exponent just above 1 gives no slope, though finite differences would show one"


class _LawReader:
    """Finds the arcs of one law, and why its other slopes and directions give none."""

    def __init__(self, law: "LawInput", keep_higher_order: bool, shared: SharedParts) -> None:
        self._law, self._internal, self._keep = law, law.internal, keep_higher_order
        self._symbol = {identifier: symbol for symbol, (identifier, _) in law.internal.items()}
        self._limit = DiluteLimit(law.law, law.internal, law.concentrations, shared)

    def read(self) -> LawReading:
        reactants, products = self._law.reactants, self._law.products
        reading = LawReading(remarks=list(_remarks(self._limit)))
        self._read_direction(reading, False, reactants, products)
        self._read_direction(reading, True, products, reactants)
        if self._limit.runs_at_origin and not products:
            reading.flows_in_backward = self._limit.whole_rate({}) < 0
        if self._limit.is_ratio_law():
            mentioned = [self._internal[symbol][0] for symbol in self._limit.symbols]
            used_up = [s for s in mentioned if reactants.get(s, 0) > products.get(s, 0)]
            not_made = [s for s in mentioned if s not in products]
            reading.ratio_food = (used_up or not_made or mentioned)[0]
        return reading

    def _read_direction(
        self, reading: LawReading, backward: bool, consumed: Side, produced: Side
    ) -> None:
        law, sign = self._law, -1 if backward else 1
        arcs, reasons = [], []
        for symbol, slope in self._limit.slopes.items():
            source = self._internal[symbol][0]
            if isinstance(slope, str):
                # It has no sign to go by, so it is told where the species is consumed.
                only_made = source in law.products and source not in law.reactants
                if backward == (law.reversible and only_made):
                    reasons.append(f"{slope}, in {source}")
                    reading.general_reasons[reasons[-1]] = slope
            elif slope * sign > 0:
                if any(s != source and c > produced.get(s, 0) for s, c in consumed.items()):
                    reasons.append(SECOND_SPECIES)
                elif source in {*consumed, *produced} or not self._only_inhibits(symbol, sign):
                    sources = {source: consumed.get(source, 1.0)}
                    arcs.append(LawArc(backward, sources, abs(slope), True))
        if not arcs and set(reasons) <= {SECOND_SPECIES}:
            higher = self._higher_order_arc(backward, consumed)
            if higher is not None and self._keep:
                arcs, reasons = [higher], []
            elif not reasons and (higher is not None or not backward):
                reasons = [HIGHER_ORDER if higher else self._why_idle(consumed)]
        reading.arcs += arcs
        reading.drops += [(backward, reason) for reason in dict.fromkeys(reasons)]

    def _only_inhibits(self, symbol: str, sign: int) -> bool:
        """Whether its slope only slows the other direction, which runs without it."""
        other_runs = self._limit.runs_at_origin and sign * self._limit.whole_rate({}) < 0
        return other_runs and not self._limit.can_run({symbol: 1.0}, sign)

    def _why_idle(self, consumed: Side) -> str:
        limit = self._limit
        unaided = limit.whole_rate(self._amounts(s for s in consumed if s in self._symbol))
        if math.isfinite(unaided) and (unaided or not limit.symbols):
            return ZERO_ORDER if consumed else NO_SOURCE
        if unaided == 0 and all(limit.is_defined({symbol: 1.0}) for symbol in limit.symbols):
            return ZERO_CONSTANT
        return "rate undefined without other species"

    def _amounts(self, species: Iterable[str]) -> dict[str, float]:
        """Their amounts at unit concentration, by symbol."""
        return {self._symbol[s]: self._internal[self._symbol[s]][1] for s in species}

    def _needed_modifiers(self, sign: int, consumed: Side) -> list[str] | None:
        """Modifiers without any one of which the rate tends to 0. None if none make it run."""
        limit = self._limit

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

    def _higher_order_arc(self, backward: bool, consumed: Side) -> LawArc | None:
        """The direction at unit concentrations, with the modifiers that it needs."""
        sign = -1 if backward else 1
        if not all(source in self._symbol for source in consumed):
            return None
        if (modifiers := self._needed_modifiers(sign, consumed)) is None:
            return None
        sources = {**consumed, **dict.fromkeys(modifiers, 1.0)}
        sizes = self._amounts(sources)
        rate = sign * self._limit.rate(sizes)
        if sizes and 0 < rate < math.inf and min(sizes.values()) > 0:
            return LawArc(backward, sources, rate / sizes[min(sizes)], False)
        return None


class LawInput(NamedTuple):
    """All that reading one law takes. Its species go by symbol, and its sides by metabolite id."""

    law: RateLaw
    reversible: bool
    #: The metabolite id and the compartment's size of each symbol.
    internal: Mapping[str, tuple[str, float]]
    concentrations: Mapping[str, float]
    reactants: Side
    products: Side

    def read(self, keep_higher_order: bool, shared: SharedParts | None = None) -> LawReading:
        try:
            return _LawReader(self, keep_higher_order, shared or SharedParts()).read()
        except UnknownValue as error:
            return LawReading(drops=[(False, f"law depends on {error}")])

    def orders(self, sources: Container[str]) -> dict[str, float]:
        """The law's order in each source as that one gets scarce; NaN where it has none."""
        limit = DiluteLimit(self.law, self.internal, self.concentrations, SharedParts())
        symbols = {name: symbol for symbol, (name, _) in self.internal.items() if name in sources}
        at_one = {symbol: self.internal[symbol][1] for symbol in symbols.values()}
        orders = {}
        for name, symbol in symbols.items():
            more, less = (abs(limit.rate(at_one | {symbol: x})) for x in (10 * _SCARCE, _SCARCE))
            has_order = 0 < less < more < math.inf
            orders[name] = round(math.log10(more / less), 6) if has_order else math.nan
        return orders

    def with_food(self, food: Side) -> "LawInput":
        fed = {symbol: food[name] for symbol, (name, _) in self.internal.items() if name in food}
        return self._replace(
            internal={s: found for s, found in self.internal.items() if s not in fed},
            concentrations={**self.concentrations, **fed},
            reactants={s: amount for s, amount in self.reactants.items() if s not in food},
            products={s: amount for s, amount in self.products.items() if s not in food},
        )
