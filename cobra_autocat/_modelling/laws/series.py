"""Arithmetic on the first two terms of a quantity in h, as h → 0⁺.

Orders are exact. Coefficients are decimals, so that the numbers of a file are exact too, and a sum
that would leave too few of their digits is refused. What does not depend on h is a plain decimal,
and divides by zero as in `rate_law.arithmetic`. Everything here runs in a
context from `context_for`.
"""

import decimal
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache, reduce
from itertools import pairwise, starmap
from typing import Any

_DIGITS, _MORE_DIGITS = 95, 190
#: Numbers beyond this many decades get more digits.
_USUAL_DECADES = 30
#: A sum may lose the first number of digits. If the second number are left, they are rounding.
_HARMLESS_LOSS, _ROUNDING = 12, 15
#: A summand that keeps fewer digits than this could later be mistaken for rounding.
_KEPT_DIGITS = 40
_HIGHEST_ORDER, _FINEST_ORDER = 10_000, 10**20

ZERO, ONE, INFINITY, NAN = map(Decimal, ("0", "1", "inf", "nan"))
#: An int or a Fraction, or infinity for a term that is absent.
Order = Any


class Undecided(ArithmeticError):
    """Two terms do not tell the answer."""


@dataclass(slots=True, eq=False)
class Series:
    """lead · h^order · (1 + second · h^gap + O(h^rest)), with 0 < gap ≤ rest.

    If `second` is 0, `gap` is `rest`. If `lead` is 0, all that is known is O(h^order).
    """

    lead: Decimal
    order: Order
    second: Decimal = ZERO
    gap: Order = math.inf
    rest: Order = math.inf


Value = Decimal | Series


def context_for(numbers: Iterable[float]) -> decimal.Context:
    large = 10.0**_USUAL_DECADES
    usual = all(1 / large < abs(number) < large for number in numbers if number)
    return _context(_DIGITS if usual else _MORE_DIGITS)


@cache
def _context(digits: int) -> decimal.Context:
    traps = [decimal.Overflow, decimal.Underflow]
    return decimal.Context(digits, decimal.ROUND_HALF_EVEN, -999, 999, clamp=0, traps=traps)


def is_finite(value: object) -> bool:
    return not isinstance(value, Decimal) or value.is_finite()


def order_of(value: Value) -> Order:
    if isinstance(value, Series):
        return value.order
    return 0 if value else math.inf


def _sum(x: Decimal, y: Decimal) -> Decimal:
    total = x + y
    if not (x and y):
        return total
    size = x.adjusted()
    apart, lost = abs(size - y.adjusted()), size - total.adjusted()
    if apart < _DIGITS - _KEPT_DIGITS and lost <= _HARMLESS_LOSS and total:
        return total
    if not total.is_finite():
        return total
    digits = decimal.getcontext().prec
    if not total or lost >= digits - _ROUNDING:
        return ZERO
    if lost > _HARMLESS_LOSS or apart >= digits - _KEPT_DIGITS:
        raise Undecided
    return total


def _series(
    lead: Decimal, order: Order, u: Decimal, u_gap: Order, v: Decimal, v_gap: Order, rest: Order
) -> Series:
    """A series with the earlier of two candidates for the second term."""
    if u_gap == v_gap:
        u = _sum(u, v)
    elif u_gap < v_gap:
        rest = min(rest, v_gap)
    else:
        u, u_gap, rest = v, v_gap, min(rest, u_gap)
    if u and u_gap < rest:
        return Series(lead, order, u, u_gap, rest)
    return Series(lead, order, ZERO, rest, rest)


def stand_in(x: Value) -> Decimal:
    """A number with the same sign, which is all that matters beside 0 or infinity."""
    if not isinstance(x, Series):
        return x
    if not x.lead:
        raise Undecided
    return x.lead


def _add_series(x: Series, y: Series) -> Value:
    if y.order < x.order or (y.order == x.order and not y.lead):
        x, y = y, x
    if not x.lead:
        return x
    if gap := y.order - x.order:
        if gap >= x.rest:
            return x
        if gap > x.gap:
            return Series(x.lead, x.order, x.second, x.gap, gap)
        rest = min(x.rest, gap + y.gap if y.lead else gap)
        return _series(x.lead, x.order, x.second, x.gap, y.lead / x.lead, gap, rest)
    lead = _sum(x.lead, y.lead)
    u, v = x.second * x.lead, y.second * y.lead
    total = _series(lead, x.order, u, x.gap, v, y.gap, min(x.rest, y.rest))
    if lead:
        total.second /= lead
        return total
    if total.gap == math.inf:
        return ZERO
    rest = total.rest - total.gap if total.second else math.inf
    return Series(total.second, x.order + total.gap, ZERO, rest, rest)


def add(x: Value, y: Value) -> Value:
    if not isinstance(x, Series):
        if not isinstance(y, Series):
            return _sum(x, y)
        x, y = y, x
    if isinstance(y, Series):
        return _add_series(x, y)
    if not y:
        return x
    return _add_series(x, Series(y, 0)) if y.is_finite() else y


def multiply(x: Value, y: Value) -> Value:
    if not isinstance(x, Series):
        if not isinstance(y, Series):
            return x * y
        x, y = y, x
    if isinstance(y, Series):
        if abs(order := x.order + y.order) > _HIGHEST_ORDER:
            raise Undecided
        if y.gap >= x.rest:
            return Series(x.lead * y.lead, order, x.second, x.gap, x.rest)
        if x.gap >= y.rest:
            return Series(x.lead * y.lead, order, y.second, y.gap, y.rest)
        rest = min(x.rest, y.rest, x.gap + y.gap)
        return _series(x.lead * y.lead, order, x.second, x.gap, y.second, y.gap, rest)
    if not y.is_finite():
        return stand_in(x) * y
    return Series(x.lead * y, x.order, x.second, x.gap, x.rest) if y else ZERO


def _negative(x: Value) -> Value:
    return Series(-x.lead, x.order, x.second, x.gap, x.rest) if isinstance(x, Series) else -x


def subtract(x: Value, y: Value | None = None) -> Value:
    return _negative(x) if y is None else add(x, _negative(y))


def divide(x: Value, y: Value) -> Value:
    if isinstance(y, Series):
        return multiply(
            x, Series(ONE / stand_in(y), -y.order, -y.second, y.gap, min(y.rest, 2 * y.gap))
        )
    if not y:
        return stand_in(x) * INFINITY
    if not isinstance(x, Series):
        return x / y
    return Series(x.lead / y, x.order, x.second, x.gap, x.rest) if y.is_finite() else ONE / y


@lru_cache(maxsize=4096)
def _remembered(function: Callable[..., Decimal], x: Decimal, digits: int) -> Decimal:
    return function(x, _context(digits))


def _constant_ln(x: Decimal) -> Decimal:
    return _remembered(Decimal.ln, x, decimal.getcontext().prec) if _sum(x, -ONE) else ZERO


def _constant_exp(x: Decimal) -> Decimal:
    # Beside 1, a tiny exponent would be lost as a tiny summand is.
    _sum(ONE, min(abs(x), ONE))
    return _remembered(Decimal.exp, x, decimal.getcontext().prec)


def _constant_power(base: Decimal, exponent: Decimal) -> Decimal:
    if not base:
        return INFINITY if exponent < 0 else ZERO
    if exponent == exponent.to_integral_value():
        return base**exponent
    if base.is_infinite() and base < 0:
        raise Undecided
    return _constant_exp(exponent * _constant_ln(base))


def power(x: Value, exponent: Value) -> Value:
    if isinstance(exponent, Series) or not abs(exponent) < _HIGHEST_ORDER:
        raise Undecided
    if not exponent:
        return ONE if stand_in(x).is_finite() else NAN
    lead = _constant_power(stand_in(x), exponent)
    if not isinstance(x, Series) or lead.is_nan():
        return lead
    top, bottom = exponent.as_integer_ratio()
    order = x.order * (top if bottom == 1 else Fraction(top, bottom))
    # A long denominator is that of a rounded number, such as 1/3.
    if abs(order) > _HIGHEST_ORDER or order.denominator > _FINEST_ORDER:
        raise Undecided
    return Series(lead, order, x.second * exponent, x.gap, min(x.rest, 2 * x.gap))


def _root(degree: Value, x: Value) -> Value:
    if stand_in(x) < 0:
        raise Undecided
    return power(x, divide(ONE, degree))


def _exp(x: Value) -> Value:
    if not isinstance(x, Series):
        return _constant_exp(x)
    lead = stand_in(x)
    if x.order < 0:
        raise Undecided
    if x.order > 0:
        return Series(ONE, 0, lead, x.order, x.order + min(x.gap, x.order))
    return Series(_constant_exp(lead), 0, lead * x.second, x.gap, min(x.rest, 2 * x.gap))


def ln(x: Value) -> Value:
    if not isinstance(x, Series):
        return _constant_ln(x)
    if x.order or x.lead <= 0:
        raise Undecided
    if x.gap == math.inf:
        return _constant_ln(x.lead)
    rest = min(x.rest - x.gap, x.gap) if x.second else math.inf
    return add(_constant_ln(x.lead), Series(x.second, x.gap, ZERO, rest, rest))


def _excess(x: Value, y: Value) -> Decimal:
    """A number with the sign of x − y."""
    if (excess := stand_in(subtract(x, y))).is_nan():
        raise Undecided
    return excess


def _relation(holds: Callable[[Decimal, Decimal], bool]) -> Callable[..., Value]:
    def compare(x: Value, y: Value) -> bool:
        if is_finite(x) and is_finite(y):
            return holds(_excess(x, y), ZERO)
        return holds(stand_in(x), stand_in(y))

    return lambda *xs: Decimal(all(starmap(compare, pairwise(xs))))


def _piecewise(*inputs: Value) -> Value:
    for value, condition in zip(inputs[::2], inputs[1::2], strict=False):
        if stand_in(condition):
            return value
    return inputs[-1] if len(inputs) % 2 else NAN


#: By name and number of inputs.
_FIXED: Mapping[tuple[str, int], Callable[..., Value]] = {
    ("plus", 2): add,
    ("times", 2): multiply,
    ("minus", 1): subtract,
    ("minus", 2): subtract,
    ("divide", 2): divide,
    ("power", 2): power,
    ("root", 2): _root,
    ("exp", 1): _exp,
    ("ln", 1): ln,
    ("log", 2): lambda base, x: divide(ln(x), ln(base)),
    ("abs", 1): lambda x: subtract(x) if stand_in(x) < 0 else x,
    ("min", 2): lambda x, y: y if _excess(x, y) > 0 else x,
    ("max", 2): lambda x, y: y if _excess(x, y) < 0 else x,
    ("not", 1): lambda x: Decimal(not stand_in(x)),
}
_ANY_NUMBER: Mapping[str, Callable[..., Value]] = {
    "plus": lambda *xs: reduce(add, xs) if xs else ZERO,
    "times": lambda *xs: reduce(multiply, xs) if xs else ONE,
    "and": lambda *xs: Decimal(all(map(stand_in, xs))),
    "or": lambda *xs: Decimal(any(map(stand_in, xs))),
    "piecewise": _piecewise,
    "eq": _relation(operator.eq),
    "neq": _relation(operator.ne),
    "lt": _relation(operator.lt),
    "leq": _relation(operator.le),
    "gt": _relation(operator.gt),
    "geq": _relation(operator.ge),
}


def operation(name: str, inputs: int) -> Callable[..., Value]:
    if (found := _FIXED.get((name, inputs)) or _ANY_NUMBER.get(name)) is None:
        raise Undecided
    return found
