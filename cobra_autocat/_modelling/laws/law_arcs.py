"""The arcs that one rate law gives."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..._chemistry.inventory import Side
from ..._hypergraph.basis import HIGHER_ORDER, NO_SOURCE, SECOND_SPECIES, ZERO_CONSTANT, ZERO_ORDER
from ..._model.rate_law import RateLaw
from .dilute_limit import DiluteLimit, UnknownValue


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
    ) -> None:
        self._internal, self._concentrations = internal, concentrations
        self._symbol = {identifier: symbol for symbol, (identifier, _) in internal.items()}
        self._keep = keep_higher_order

    def read(self, law: RateLaw, reactants: Side, products: Side, reversible: bool) -> LawReading:
        """`reactants` and `products` hold the internal species only."""
        try:
            limit = DiluteLimit(law, self._internal, self._concentrations)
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
                else:
                    arcs.append(
                        LawArc(backward, {source: consumed.get(source, 1.0)}, abs(slope), True)
                    )
        if not arcs and set(reasons) <= {SECOND_SPECIES}:
            higher = next(self._higher_order_arcs(limit, backward, consumed), None)
            if higher is not None and self._keep:
                arcs, reasons = [higher], []
            elif not reasons and (higher is not None or not backward):
                reasons = [HIGHER_ORDER if higher else self._why_idle(limit, consumed)]
        reading.arcs += arcs
        reading.drops += [(backward, reason) for reason in dict.fromkeys(reasons)]

    @staticmethod
    def _why_idle(limit: DiluteLimit, consumed: Side) -> str:
        if limit.symbols and not any(math.isnan(limit.rate({s: 1.0})) for s in limit.symbols):
            return ZERO_CONSTANT
        if limit.symbols or not limit.defined_at_origin:
            return "rate undefined without other species"
        return ZERO_ORDER if consumed else NO_SOURCE

    def _higher_order_arcs(
        self, limit: DiluteLimit, backward: bool, consumed: Side
    ) -> Iterator[LawArc]:
        """The direction at unit concentrations, with as few modifiers as make it run."""
        if not all(source in self._symbol for source in consumed):
            return
        modifiers = [
            s for s in (self._internal[symbol][0] for symbol in limit.symbols) if s not in consumed
        ]
        for extra in ([], *([modifier] for modifier in modifiers), modifiers):
            sources = {**consumed, **dict.fromkeys(extra, 1.0)}
            sizes = {self._symbol[s]: self._internal[self._symbol[s]][1] for s in sources}
            rate = limit.rate(sizes) * (-1 if backward else 1)
            if sizes and 0 < rate < math.inf and min(sizes.values()) > 0:
                yield LawArc(backward, sources, rate / sizes[min(sizes)], False)


class LawInput(NamedTuple):
    """All that reading one law takes. Its species go by symbol, and its sides by metabolite id."""

    law: RateLaw
    reversible: bool
    internal: Mapping[str, tuple[str, float]]
    concentrations: Mapping[str, float]
    reactants: Side
    products: Side

    def read(self, keep_higher_order: bool) -> LawReading:
        reader = _LawReader(self.internal, self.concentrations, keep_higher_order)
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
