"""The slopes of a rate law where all internal species vanish: its first-order constants.

Each question goes to the law's leading terms first, and to high precision if they leave it open.
"""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import localcontext
from functools import cached_property
from typing import Any, TypeVar

from ..._model.rate_law import RateLaw, law_species
from .answers import Answers, Rate
from .high_precision import HighPrecision
from .leading_terms import LeadingTerms
from .series import context_for
from .shared_parts import SharedParts

#: The decades by which amounts are scaled, to see whether a rate ever has some sign.
_SCALES = (0, 50, *(n for size in range(1, 13) for n in (size, -size)))

_Answer = TypeVar("_Answer")
_Amounts = frozenset[tuple[str, float]]


class DiluteLimit:
    """One reaction's law, given which species are internal and the concentrations of food."""

    def __init__(
        self,
        law: RateLaw,
        internal: Mapping[str, Any],
        food: Mapping[str, float],
        shared: SharedParts,
    ) -> None:
        self.symbols = sorted(symbol for symbol in law_species(law) if symbol in internal)
        self._arguments = (law, self.symbols, food)
        self._context = context_for(step.detail for step in law if step.operator == "number")
        self._leading: Answers | None = None
        with suppress(ArithmeticError), localcontext(self._context):
            self._leading = LeadingTerms(shared.circuit(*self._arguments))
        self._rates: dict[_Amounts, Rate] = {}
        self._limits: dict[_Amounts, float] = {}
        self.defined_at_origin, self._at_origin = self._plain_rate({})
        #: Whether the rate has a constant term beside its dependence on internal species.
        self.runs_at_origin = bool(self.symbols and self.defined_at_origin and self._at_origin)
        #: Whether the rate has an exponent just above 1.
        self.nearly_first_order = False
        #: Per internal species: the slope, or why there is none.
        self.slopes = {symbol: self._slope(symbol) for symbol in self.symbols}

    @cached_property
    def _precise(self) -> Answers:
        return HighPrecision(*self._arguments)

    def _ask(self, question: Callable[[Answers], _Answer]) -> _Answer:
        if self._leading:
            try:
                with localcontext(self._context):
                    return question(self._leading)
            except ArithmeticError:  # undecided, or out of the decimals' range
                pass
        return question(self._precise)

    def _slope(self, symbol: str | None) -> float | str:
        slope = self._ask(lambda law: law.slope(symbol))
        self.nearly_first_order |= slope.nearly_first_order
        return slope.value

    def _plain_rate(self, amounts: Mapping[str, float]) -> Rate:
        key = frozenset(amounts.items())
        if key not in self._rates:
            self._rates[key] = self._ask(lambda law: law.rate(amounts))
        return self._rates[key]

    def is_defined(self, amounts: Mapping[str, float]) -> bool:
        return self._plain_rate(amounts).defined

    def whole_rate(self, amounts: Mapping[str, float]) -> float:
        """The rate at these amounts, as the other species vanish."""
        if (rate := self._plain_rate(amounts)).defined:
            return rate.whole
        key = frozenset(amounts.items())
        if key not in self._limits:
            absent = [symbol for symbol in self.symbols if symbol not in amounts]
            self._limits[key] = self._limit(amounts, absent) if absent else rate.whole
        return self._limits[key]

    def _limit(self, amounts: Mapping[str, float], absent: list[str]) -> float:
        """The rate as the absent vanish in turn. Of both orders, the nearer to 0 holds."""
        first = self._ask(lambda law: law.limit(amounts, absent))
        if first == 0 or len(absent) == 1:
            return first
        second = self._ask(lambda law: law.limit(amounts, absent[::-1]))
        limits = [limit for limit in (first, second) if not math.isnan(limit)]
        return min(limits, key=abs, default=math.nan)

    def rate(self, amounts: Mapping[str, float]) -> float:
        """The rate at these amounts, less its value at the origin."""
        if not (self.defined_at_origin and self._at_origin):
            return self.whole_rate(amounts)
        if self.is_defined(amounts):
            return self._ask(lambda law: law.rise(amounts))
        return self.whole_rate(amounts) - self._at_origin

    def can_run(self, amounts: Mapping[str, float], sign: int) -> bool:
        """Whether these species give the rate this sign, at these amounts or on another scale."""
        scaled = ({s: n * 10.0**decades for s, n in amounts.items()} for decades in _SCALES)
        return any(sign * self.whole_rate(each) > 0 for each in scaled)

    def is_ratio_law(self) -> bool:
        """Whether the rate is first-order in several species jointly, like S·I/(S + I)."""
        slopes = [slope for slope in self.slopes.values() if isinstance(slope, float)]
        if len(self.symbols) < 2 or len(slopes) < len(self.symbols):
            return False
        joint = self._slope(None)
        scale = 1e-9 * sum(map(abs, slopes))
        return isinstance(joint, float) and abs(joint - math.fsum(slopes)) > scale
