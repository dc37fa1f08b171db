"""A law near the origin, from its leading terms. This is quick, and may be `Undecided`.

The methods are those of `Answers`, and run in a context from `series.context_for`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, getcontext
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import compress, repeat
from operator import and_

from ..._model.rate_law import SPECIES_STEPS, RateLaw, Step
from . import logarithms, series
from .answers import INFINITE, UNDEFINED, Rate, Slope, as_constant
from .logarithms import Logarithmic, Quantity, subtract
from .series import ONE, ZERO, Series, Undecided, Value, is_finite, order_of

#: An order below this is just above 1, as in `high_precision`.
_CLEARLY_HIGHER = Fraction(7, 5)
#: Laws with more steps than the first number share the last results of each operator.
_LONG_LAW, _REMEMBERED = 100, 2**13
_REPEATED = (series.add, series.subtract, series.multiply, series.divide, series.power)
_H, _TWO_H, _H_SQUARED = Series(ONE, 1), Series(Decimal(2), 1), Series(ONE, 2)


_Function = Callable[..., Quantity]
#: Its place, its function, and the places of its inputs.
#: A named record would take as long to make as the operation takes.
_Operation = tuple[int, _Function, tuple[int, ...]]


@lru_cache(maxsize=4096)
def _number(value: float) -> Decimal:
    return Decimal(repr(float(value)))


@lru_cache(maxsize=256)
def _small(order: int) -> Series:
    return Series(ONE, order)


@lru_cache(maxsize=8)
def _remembering(function: _Function, digits: int) -> _Function:
    """Long laws repeat each other, since an assignment rule is part of each law that uses it."""
    return lru_cache(maxsize=_REMEMBERED)(function)


@lru_cache(maxsize=256)
def _amount(value: float) -> Decimal:
    return Decimal(float(value))


def _same(value: Value) -> Value:
    return value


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
    """Quantities are kept in a list: those of the law's steps, and then the species' amounts."""

    def __init__(self, law: RateLaw, symbols: Sequence[str], food: Mapping[str, float]) -> None:
        self._symbols, self._result = symbols, len(law) - 1
        self._places = {symbol: len(law) + i for i, symbol in enumerate(symbols)}
        self._operations: list[_Operation] = []
        #: For each of those, the species that it depends on, as bits.
        self._needs: list[int] = []
        self._affected: dict[int, list[_Operation]] = {}
        self._last: dict[str, list[Quantity]] = {}
        self._at_origin: list[Quantity] = [ZERO] * (len(law) + len(symbols))
        self._depends = [0] * len(law) + [1 << i for i in range(len(symbols))]
        self._compile(law, food)
        self._origin = self._at_origin[self._result]

    def _compile(self, law: RateLaw, food: Mapping[str, float]) -> None:
        """Work out the origin, and list the operations that depend on a species."""
        values, depends = self._at_origin, self._depends
        unknown, logarithmic = set[int](), set[int]()
        for place, step in enumerate(law):
            name, inputs, detail = step
            if name == "number":
                values[place] = _number(detail)
                continue
            if name == "unknown":
                unknown.add(place)
                continue
            if name in ("ln", "log") or (logarithmic and not logarithmic.isdisjoint(inputs)):
                logarithmic.add(place)
                function = logarithms.operation(name, len(inputs))
            elif name in SPECIES_STEPS:
                function, inputs = self._species(step, food)
            else:
                function = series.operation(name, len(inputs))
            if unknown and not unknown.isdisjoint(inputs):
                raise Undecided
            if len(law) > _LONG_LAW and function in _REPEATED:
                function = _remembering(function, getcontext().prec)
            bits = 0
            for index in inputs:
                bits |= depends[index]
            values[place] = function(*[values[index] for index in inputs])
            if bits:
                depends[place] = bits
                self._operations.append((place, function, inputs))
                self._needs.append(bits)
            else:
                logarithmic.discard(place)
        if self._result in unknown:
            raise Undecided

    def _species(self, step: Step, food: Mapping[str, float]) -> tuple[_Function, tuple[int, ...]]:
        """An internal species comes as an amount, and food as a concentration."""
        name, (stated, size), symbol = step
        if own := self._places.get(symbol):
            return (_same, (own,)) if name == "amount" else (series.divide, (own, size))
        if symbol not in food:
            return _same, (stated,)
        own = len(self._at_origin)
        self._at_origin.append(_number(food[symbol]))
        self._depends.append(0)
        return (series.multiply, (own, size)) if name == "amount" else (_same, (own,))

    def _moved(self, start: list[Quantity], amounts: Mapping[str, Quantity]) -> list[Quantity]:
        """Only the steps that these species affect are redone."""
        values, bits = start.copy(), 0
        for symbol, amount in amounts.items():
            place = self._places[symbol]
            values[place] = amount
            bits |= self._depends[place]
        if bits not in self._affected:
            self._affected[bits] = list(
                compress(self._operations, map(and_, self._needs, repeat(bits)))
            )
        for place, function, inputs in self._affected[bits]:
            if len(inputs) == 2:
                left, right = inputs
                x, y = values[left], values[right]
                if x is not start[left] or y is not start[right]:
                    values[place] = function(x, y)
            else:
                values[place] = function(*[values[index] for index in inputs])
        return values

    def _value(self, amounts: Mapping[str, Value], kind: str) -> Quantity:
        """From the last evaluation of its kind, which mostly differs in a species or two."""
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
        return self._moved(self._at_origin, dict.fromkeys(self._symbols, _H_SQUARED))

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
        moving = self._symbols if symbol is None else [symbol]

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
