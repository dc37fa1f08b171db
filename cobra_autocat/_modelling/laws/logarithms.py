"""Series with a multiple of ln h beside them, as lin-log and Gompertz laws have."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce

from . import series
from .series import ONE, ZERO, Series, Undecided, Value


@dataclass(slots=True, eq=False)
class Logarithmic:
    """weight · ln h + offset, where both are finite and the weight is not 0."""

    weight: Value
    offset: Value


Quantity = Value | Logarithmic


def _joined(weight: Value, offset: Value) -> Quantity:
    if not series.is_finite(weight):
        raise Undecided
    return Logarithmic(weight, offset) if weight and series.is_finite(offset) else offset


def _parts(x: Quantity) -> tuple[Value, Value]:
    return (x.weight, x.offset) if isinstance(x, Logarithmic) else (ZERO, x)


def _add(x: Quantity, y: Quantity) -> Quantity:
    return _joined(*map(series.add, _parts(x), _parts(y)))


def _multiply(x: Quantity, y: Quantity) -> Quantity:
    if isinstance(y, Logarithmic):
        x, y = y, x
    if isinstance(y, Logarithmic):
        raise Undecided
    if not isinstance(x, Logarithmic):
        return series.multiply(x, y)
    return _joined(series.multiply(x.weight, y), series.multiply(x.offset, y))


def subtract(x: Quantity, y: Quantity | None = None) -> Quantity:
    return _multiply(x, -ONE) if y is None else _add(x, _multiply(y, -ONE))


def _divide(x: Quantity, y: Quantity) -> Quantity:
    if isinstance(y, Logarithmic):
        raise Undecided
    if not isinstance(x, Logarithmic):
        return series.divide(x, y)
    return _joined(series.divide(x.weight, y), series.divide(x.offset, y))


def _ln(x: Quantity) -> Quantity:
    if isinstance(x, Logarithmic):
        raise Undecided
    if not isinstance(x, Series) or not x.order:
        return series.ln(x)
    offset = series.ln(Series(x.lead, 0, x.second, x.gap, x.rest))
    return Logarithmic(Decimal(x.order.numerator) / x.order.denominator, offset)


def sign(x: Quantity) -> Decimal:
    """A number with the sign that x has in the end."""
    if not isinstance(x, Logarithmic):
        return series.stand_in(x)
    if series.order_of(x.offset) < series.order_of(x.weight):
        return series.stand_in(x.offset)
    return -series.stand_in(x.weight)


def _abs(x: Quantity) -> Quantity:
    return subtract(x) if sign(x) < 0 else x


def _log(base: Quantity, x: Quantity) -> Quantity:
    return _divide(_ln(x), _ln(base))


_OPERATIONS: dict[str, Callable[..., Quantity]] = {
    "plus": lambda *xs: reduce(_add, xs) if xs else ZERO,
    "times": lambda *xs: reduce(_multiply, xs) if xs else ONE,
    "minus": subtract,
    "divide": _divide,
    "abs": _abs,
    "ln": _ln,
    "log": _log,
}


def operation(name: str, inputs: int) -> Callable[..., Quantity]:
    """The function for a logarithm, or for a step that depends on one."""
    plain = series.operation(name, inputs)

    def without_logarithms(*xs: Quantity) -> Quantity:
        if any(isinstance(x, Logarithmic) for x in xs):
            raise Undecided
        return plain(*xs)

    return _OPERATIONS.get(name, without_logarithms)
