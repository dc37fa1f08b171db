"""A law near the origin, from its values in high precision. This is slow, and takes any law.

Slopes are taken at amounts so small, and with so many digits, that neither cancellation nor an
exponent such as 1.02 can pass for a constant. What decides is how a slope changes with the amount.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from typing import Any

from ..._model.rate_law import Evaluator, RateLaw, Unknown
from .answers import INFINITE, UNDEFINED, Rate, Slope, UnknownValue, as_constant

#: Slopes are probed at amounts of 10^-decades. The digits leave room for a cube of the smallest.
_DIGITS, _COARSE, _FINE = 400, 50, 100
_EXTRAPOLATION_DIGITS, _EXTRAPOLATION_DECADES = 3400, (250, 500, 750, 1000)
#: A rise within the last of these digits is cancellation, not a slope.
_NOISY_DIGITS = 80
#: Two probes that agree to this share have settled, further than a double shows.
_SETTLED = 1e-18
#: A slope that changes by this factor between the probes has an exponent 0.4 or more from 1.
_RUNAWAY = 1e20
#: In the extrapolation: steps that are equal to this share go on for ever, as a logarithm's do; a
#: limit below this share of the last slope is 0; and two limits must agree to the third.
_EQUAL_STEPS, _VANISHING, _CONFIRMED = 1e-30, 1e-3, 1e-7


@cache
def _power_of_ten(mp: Any, exponent: int) -> Any:
    return mp.mpf(10) ** exponent


class _Probe:
    """A law at one precision."""

    def __init__(
        self, law: RateLaw, symbols: Sequence[str], food: Mapping[str, float], digits: int
    ) -> None:
        self._symbols, self._evaluate = symbols, Evaluator(law, symbols, food, digits)
        self.mp = self._evaluate.mp
        self._noise = _power_of_ten(self.mp, _NOISY_DIGITS - digits)
        self.at_origin = self.rate({})
        self.defined_at_origin = bool(self.mp.isfinite(self.at_origin))

    def rate(self, amounts: Mapping[str, Any]) -> Any:
        value = self._evaluate(amounts)
        if type(value) is Unknown:
            raise UnknownValue(value.reason)
        return value

    def slope(self, symbol: str | None, decades: int) -> Any:
        """The difference quotient at 10^-decades, along one species or (None) along all."""
        h = _power_of_ten(self.mp, -decades)
        moving = self._symbols if symbol is None else [symbol]

        def along(amount: Any, others: Mapping[str, Any]) -> Any:
            return self.rate({**others, **dict.fromkeys(moving, amount)})

        near = along(h, {})
        if not self.mp.isfinite(near):
            # The other species then only approach zero, much faster than this one.
            others = dict.fromkeys(self._symbols, h * h)
            rise = along(2 * h, others) - along(h, others)
        else:
            rise = near - self.at_origin if self.defined_at_origin else along(2 * h, {}) - near
        return self.mp.zero if abs(rise) < self._noise else rise / h


class HighPrecision:
    """Gives the `Answers` by evaluating the law with many digits."""

    def __init__(self, law: RateLaw, symbols: Sequence[str], food: Mapping[str, float]) -> None:
        self._arguments = (law, symbols, food)
        self._probe = _Probe(*self._arguments, _DIGITS)

    @cached_property
    def _fine_probe(self) -> _Probe:
        return _Probe(*self._arguments, _EXTRAPOLATION_DIGITS)

    def _numbers(self, amounts: Mapping[str, float]) -> dict[str, Any]:
        return {symbol: self._probe.mp.mpf(amount) for symbol, amount in amounts.items()}

    def rate(self, amounts: Mapping[str, float]) -> Rate:
        rate = self._probe.rate(self._numbers(amounts))
        return Rate(bool(self._probe.mp.isfinite(rate)), float(rate))

    def rise(self, amounts: Mapping[str, float]) -> float:
        return float(self._probe.rate(self._numbers(amounts)) - self._probe.at_origin)

    def limit(self, amounts: Mapping[str, float], vanishing: Sequence[str]) -> float:
        mp, present = self._probe.mp, self._numbers(amounts)
        coarse, fine = (
            self._probe.rate(present | {s: h**n for n, s in enumerate(vanishing, 1)})
            for h in (_power_of_ten(mp, -_COARSE), _power_of_ten(mp, -_FINE))
        )
        if abs(fine - coarse) <= _CONFIRMED * abs(fine) or not mp.isfinite(fine):
            return float(fine)
        return 0.0 if abs(fine) < abs(coarse) else math.copysign(math.inf, mp.sign(fine))

    def slope(self, symbol: str | None) -> Slope:
        mp = self._probe.mp
        coarse, fine = self._probe.slope(symbol, _COARSE), self._probe.slope(symbol, _FINE)
        if mp.isnan(fine) or mp.isnan(coarse):
            return Slope(UNDEFINED)
        if mp.isinf(fine) or (coarse and abs(fine) > _RUNAWAY * abs(coarse)):
            return Slope(INFINITE)
        if abs(fine - coarse) <= _SETTLED * abs(fine):
            return Slope(as_constant(fine))
        if abs(fine) <= abs(coarse) / _RUNAWAY:
            return Slope(0.0)
        limit = self._extrapolate(symbol)
        return Slope(limit, nearly_first_order=isinstance(limit, float))

    def _extrapolate(self, symbol: str | None) -> float | str:
        """Aitken's extrapolation, which is exact for a constant plus one power of the amount."""
        probe = self._fine_probe
        slopes = [probe.slope(symbol, decades) for decades in _EXTRAPOLATION_DECADES]
        if not all(map(probe.mp.isfinite, slopes)):
            return UNDEFINED
        first, second, third = (slopes[i + 1] - slopes[i] for i in range(3))
        if abs(third) <= _SETTLED * abs(slopes[3]):
            return as_constant(slopes[3])
        if abs(third) >= abs(second) * (1 - _EQUAL_STEPS) or abs(
            third - second
        ) <= _EQUAL_STEPS * abs(third):
            return INFINITE
        limit = slopes[3] - third**2 / (third - second)
        if abs(limit) <= _VANISHING * abs(slopes[3]) or abs(slopes[3]) <= _VANISHING * abs(
            slopes[2]
        ):
            return 0.0
        earlier = slopes[2] - second**2 / (second - first) if second != first else probe.mp.inf
        return as_constant(limit) if abs(limit - earlier) <= _CONFIRMED * abs(limit) else UNDEFINED
