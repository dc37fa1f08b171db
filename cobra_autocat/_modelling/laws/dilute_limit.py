"""The slopes of a rate law where all internal species vanish: its first-order constants.

Slopes are taken at amounts so small, and with so many digits, that neither cancellation nor an
exponent such as 1.02 can pass for a constant. What decides is how a slope changes with the amount.
"""

import math
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

from ..._model.rate_law import Evaluator, RateLaw, Unknown, law_species

INFINITE = "infinite slope at the origin"
UNDEFINED = "undefined slope at the origin"

#: Slopes are probed at amounts of 10^-decades. The digits leave room for a cube of the smallest.
_DIGITS, _COARSE, _FINE = 400, 50, 100
_EXTRAPOLATION_DIGITS, _EXTRAPOLATION_DECADES = 3400, (250, 500, 750, 1000)
#: The decades by which amounts are scaled, to see whether a rate ever has some sign.
_SCALES = (0, _COARSE, *(n for size in range(1, 13) for n in (size, -size)))
#: A rise within the last of these digits is cancellation, not a slope.
_NOISY_DIGITS = 80
#: Two probes that agree to this share have settled, further than a double shows.
_SETTLED = 1e-18
#: A slope that changes by this factor between the probes has an exponent 0.4 or more from 1.
_RUNAWAY = 1e20
#: In the extrapolation: steps that are equal to this share go on for ever, as a logarithm's do; a
#: limit below this share of the last slope is 0; and two limits must agree to the third.
_EQUAL_STEPS, _VANISHING, _CONFIRMED = 1e-30, 1e-3, 1e-7


class UnknownValue(Exception):
    """The law depends on something that has no value. The message says what."""


@cache
def _power_of_ten(mp: Any, exponent: int) -> Any:
    return mp.mpf(10) ** exponent


class _Probe:
    """A law at one precision."""

    def __init__(
        self, law: RateLaw, symbols: list[str], food: Mapping[str, float], digits: int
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


class DiluteLimit:
    """One reaction's law, given which species are internal and the concentrations of food."""

    def __init__(
        self, law: RateLaw, internal: Mapping[str, Any], food: Mapping[str, float]
    ) -> None:
        self.symbols = sorted(symbol for symbol in law_species(law) if symbol in internal)
        self._arguments = (law, self.symbols, food)
        self._probe = _Probe(*self._arguments, _DIGITS)
        self._rates: dict[frozenset[tuple[str, float]], Any] = {}
        self.defined_at_origin = self._probe.defined_at_origin
        #: Whether the rate has a constant term beside its dependence on internal species.
        self.runs_at_origin = bool(
            self.symbols and self.defined_at_origin and self._probe.at_origin
        )
        #: Whether an exponent is so near 1 that the slope had to be extrapolated.
        self.nearly_first_order = False
        #: Per internal species: the slope, or why there is none.
        self.slopes = {symbol: self._limit(symbol) for symbol in self.symbols}

    @cached_property
    def _fine_probe(self) -> _Probe:
        return _Probe(*self._arguments, _EXTRAPOLATION_DIGITS)

    def _plain_rate(self, amounts: Mapping[str, float]) -> Any:
        key = frozenset(amounts.items())
        if key not in self._rates:
            mpf = self._probe.mp.mpf
            self._rates[key] = self._probe.rate({symbol: mpf(n) for symbol, n in amounts.items()})
        return self._rates[key]

    def is_defined(self, amounts: Mapping[str, float]) -> bool:
        return bool(self._probe.mp.isfinite(self._plain_rate(amounts)))

    def whole_rate(self, amounts: Mapping[str, float]) -> float:
        """The rate at these amounts, as the other species vanish.

        They vanish one after another, in both orders, and the limit that is nearer to 0 holds.
        """
        mp = self._probe.mp
        present = {symbol: mp.mpf(amount) for symbol, amount in amounts.items()}
        absent = [symbol for symbol in self.symbols if symbol not in present]
        if mp.isfinite(rate := self._plain_rate(amounts)) or not absent:
            return float(rate)

        def tends_to(order: list[str]) -> float:
            coarse, fine = (
                self._probe.rate(present | {s: h**n for n, s in enumerate(order, 1)})
                for h in (_power_of_ten(mp, -_COARSE), _power_of_ten(mp, -_FINE))
            )
            if abs(fine - coarse) <= _CONFIRMED * abs(fine) or not mp.isfinite(fine):
                return float(fine)
            return 0.0 if abs(fine) < abs(coarse) else math.copysign(math.inf, mp.sign(fine))

        if (first := tends_to(absent)) == 0 or len(absent) == 1:
            return first
        limits = [limit for limit in (first, tends_to(absent[::-1])) if not math.isnan(limit)]
        return min(limits, key=abs, default=math.nan)

    def rate(self, amounts: Mapping[str, float]) -> float:
        """The rate at these amounts, less its value at the origin."""
        probe = self._probe
        rate = self._plain_rate(amounts) if self.is_defined(amounts) else self.whole_rate(amounts)
        return float(rate - probe.at_origin if self.defined_at_origin else rate)

    def can_run(self, amounts: Mapping[str, float], sign: int) -> bool:
        """Whether these species give the rate this sign, at these amounts or on another scale."""
        scaled = ({s: n * 10.0**decades for s, n in amounts.items()} for decades in _SCALES)
        return any(sign * self.whole_rate(each) > 0 for each in scaled)

    def is_ratio_law(self) -> bool:
        """Whether the rate is first-order in several species jointly, like S·I/(S + I)."""
        slopes = [slope for slope in self.slopes.values() if isinstance(slope, float)]
        if len(self.symbols) < 2 or len(slopes) < len(self.symbols):
            return False
        joint = self._limit(None)
        scale = 1e-9 * sum(map(abs, slopes))
        return isinstance(joint, float) and abs(joint - math.fsum(slopes)) > scale

    def _limit(self, symbol: str | None) -> float | str:
        mp = self._probe.mp
        coarse, fine = self._probe.slope(symbol, _COARSE), self._probe.slope(symbol, _FINE)
        if mp.isnan(fine) or mp.isnan(coarse):
            return UNDEFINED
        if mp.isinf(fine) or (coarse and abs(fine) > _RUNAWAY * abs(coarse)):
            return INFINITE
        if abs(fine - coarse) <= _SETTLED * abs(fine):
            return _as_constant(fine)
        if abs(fine) <= abs(coarse) / _RUNAWAY:
            return 0.0
        limit = self._extrapolate(symbol)
        self.nearly_first_order |= isinstance(limit, float)
        return limit

    def _extrapolate(self, symbol: str | None) -> float | str:
        """Aitken's extrapolation, which is exact for a constant plus one power of the amount."""
        probe = self._fine_probe
        slopes = [probe.slope(symbol, decades) for decades in _EXTRAPOLATION_DECADES]
        if not all(map(probe.mp.isfinite, slopes)):
            return UNDEFINED
        first, second, third = (slopes[i + 1] - slopes[i] for i in range(3))
        if abs(third) <= _SETTLED * abs(slopes[3]):
            return _as_constant(slopes[3])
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
        return _as_constant(limit) if abs(limit - earlier) <= _CONFIRMED * abs(limit) else UNDEFINED


def _as_constant(slope: Any) -> float | str:
    return float(slope) if math.isfinite(float(slope)) else INFINITE
