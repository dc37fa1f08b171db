"""A law near the origin, from its leading terms. This is quick, and may be `Undecided`.

The methods are those of `Answers`, and run in a context from `series.context_for`.
"""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache

from . import logarithms
from .answers import INFINITE, UNDEFINED, Rate, Slope, as_constant
from .circuit import Circuit
from .logarithms import Logarithmic, Quantity, subtract
from .series import ONE, ZERO, Series, Undecided, Value, is_finite, order_of

#: An order below this is just above 1, as in `high_precision`.
_CLEARLY_HIGHER = Fraction(7, 5)
_H, _TWO_H, _H_SQUARED = Series(ONE, 1), Series(Decimal(2), 1), Series(ONE, 2)


@lru_cache(maxsize=256)
def _small(order: int) -> Series:
    return Series(ONE, order)


@lru_cache(maxsize=256)
def _amount(value: float) -> Decimal:
    return Decimal(float(value))


def _limit_of(value: Quantity) -> float:
    if isinstance(value, Logarithmic):
        if order_of(value.weight) > 0:
            return _limit_of(value.offset)
        return math.copysign(math.inf, logarithms.sign(value))
    if not isinstance(value, Series):
        return float(value)
    if value.order > 0:
        return 0.0
    if not value.lead:
        raise Undecided
    return math.copysign(math.inf, value.lead) if value.order else float(value.lead)


def _slope_of(rise: Quantity) -> Slope:
    if isinstance(rise, Logarithmic):
        if (order := order_of(rise.weight)) >= 2:
            return _slope_of(rise.offset)
        if order <= 1 and logarithms.sign(rise):
            return Slope(INFINITE)
        raise Undecided
    if not isinstance(rise, Series):
        if rise.is_nan():
            return Slope(UNDEFINED)
        return Slope(INFINITE if rise else 0.0)
    if rise.order >= 2 or (rise.order > 1 and rise.order >= _CLEARLY_HIGHER):
        return Slope(0.0)
    close = rise.order == 1 and rise.gap < 1 and 1 + rise.gap < _CLEARLY_HIGHER
    if not rise.lead or (close and not rise.second):
        raise Undecided
    if rise.order == 1:
        return Slope(as_constant(rise.lead), nearly_first_order=close)
    return Slope(INFINITE) if rise.order < 1 else Slope(0.0, nearly_first_order=True)


class LeadingTerms:
    def __init__(self, circuit: Circuit) -> None:
        self._places, self._result = circuit.places, circuit.result
        self._at_origin, self._moved = circuit.at_origin, circuit.moved
        self._origin = self._at_origin[self._result]
        self._last: dict[str, list[Quantity]] = {}

    def _value(self, amounts: Mapping[str, Value], kind: str) -> Quantity:
        """The law's value, from the last of its kind, which mostly differs in a species or two."""
        last = self._last.get(kind, self._at_origin)
        changed = {
            symbol: amount
            for symbol, place in self._places.items()
            if (amount := amounts.get(symbol, ZERO)) is not last[place]
        }
        self._last[kind] = values = self._moved(last, changed)
        return values[self._result]

    def _plain(self, amounts: Mapping[str, float]) -> Decimal:
        value = self._value(_decimals(amounts), "plain") if amounts else self._origin
        assert isinstance(value, Decimal)
        return value

    @cached_property
    def _near_origin(self) -> list[Quantity]:
        return self._moved(self._at_origin, dict.fromkeys(self._places, _H_SQUARED))

    def rate(self, amounts: Mapping[str, float]) -> Rate:
        value = self._plain(amounts)
        return Rate(value.is_finite(), float(value))

    def rise(self, amounts: Mapping[str, float]) -> float:
        rise = subtract(self._plain(amounts), self._origin)
        assert isinstance(rise, Decimal)
        return float(rise)

    def limit(self, amounts: Mapping[str, float], vanishing: Sequence[str]) -> float:
        small = {symbol: _small(order) for order, symbol in enumerate(vanishing, 1)}
        kind = "rising" if vanishing[0] <= vanishing[-1] else "falling"
        return _limit_of(self._value(_decimals(amounts) | small, kind))

    def slope(self, symbol: str | None) -> Slope:
        moving = list(self._places) if symbol is None else [symbol]

        def along(amount: Series, start: list[Quantity]) -> Quantity:
            return self._moved(start, dict.fromkeys(moving, amount))[self._result]

        start, origin = self._at_origin, self._origin
        if not is_finite(near := along(_H, start)):
            start = self._near_origin
            near = along(_H, start)
        elif is_finite(origin):
            return _slope_of(subtract(near, origin))
        return _slope_of(subtract(along(_TWO_H, start), near))


def _decimals(amounts: Mapping[str, float]) -> dict[str, Value]:
    return {symbol: _amount(amount) for symbol, amount in amounts.items()}
