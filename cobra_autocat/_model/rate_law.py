"""A rate law as plain data, and its evaluation in high precision.

A law is a list of steps, each an operator on the values of earlier steps. It pickles, it needs no
recursion, and no text from a file is ever run.
"""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import pairwise
from typing import Any, NamedTuple

import mpmath


class Step(NamedTuple):
    """One operation.

    `number` has the number as its `detail`, and `unknown` the reason that there is none.
    `concentration` and `amount` have a species' symbol; their inputs are the value that it has
    unless one is given, and the size of its compartment.
    """

    operator: str
    inputs: tuple[int, ...] = ()
    detail: Any = None


class Unknown(NamedTuple):
    """Stands for a value that the file does not give, and spreads to all that depends on it."""

    reason: str


RateLaw = tuple[Step, ...]
SPECIES_STEPS = ("concentration", "amount")

#: Binary exponents past this count as infinite, which bounds the time of any one step.
_LARGEST_EXPONENT = 300_000
_ANGLES = [name + kind for name in ("sin", "cos", "tan", "sec", "csc", "cot") for kind in ("", "h")]
#: mpmath's names for SBML's functions of one argument.
_ONE_ARGUMENT = {
    "abs": "fabs",
    "ceiling": "ceil",
    "floor": "floor",
    "ln": "ln",
    **{name: name for name in _ANGLES},
    **{f"arc{name}": f"a{name}" for name in _ANGLES},
}
_RELATIONS = {
    "eq": operator.eq, "neq": operator.ne, "lt": operator.lt,
    "leq": operator.le, "gt": operator.gt, "geq": operator.ge,
}  # fmt: skip


@dataclass(frozen=True)
class Arithmetic:
    """An mpmath context and SBML's operators in it. Division by zero follows IEEE 754."""

    context: Any
    operators: Mapping[str, Callable[..., Any]]


@cache
def arithmetic(digits: int) -> Arithmetic:
    mp = mpmath.mp.clone()
    mp.dps = digits

    def divide(top: Any, bottom: Any) -> Any:
        return top / bottom if bottom else top * mp.inf

    def exp(x: Any) -> Any:
        return mp.exp(x * mp.inf if abs(x) > _LARGEST_EXPONENT else x)

    @lru_cache(maxsize=1000)  # the same few amounts are raised to the same few powers
    def power(base: Any, exponent: Any) -> Any:
        if not base:
            return mp.inf if exponent < 0 else base**exponent
        if mp.isfinite(base) and abs(exponent) * (abs(mp.mag(base)) + 1) > _LARGEST_EXPONENT:
            return exp(exponent * mp.ln(base)) if base > 0 else mp.nan
        return base**exponent

    def root(degree: Any, x: Any) -> Any:
        odd = x < 0 and degree % 2 == 1
        return -power(-x, 1 / degree) if odd else power(x, divide(mp.one, degree))

    def quotient(top: Any, bottom: Any) -> Any:
        return mp.sign(top / bottom) * mp.floor(abs(top / bottom))

    def bounded(function: Callable[[Any], Any], largest: float) -> Callable[[Any], Any]:
        return lambda x: function(x * mp.inf if abs(x) > largest else x)

    def relation(holds: Callable[[Any, Any], bool]) -> Callable[..., Any]:
        return lambda *xs: mp.mpf(all(holds(a, b) for a, b in pairwise(xs)))

    operators: dict[str, Callable[..., Any]] = {
        "plus": lambda *xs: reduce(operator.add, xs) if xs else mp.zero,
        "times": lambda *xs: reduce(operator.mul, xs) if xs else mp.one,
        "minus": lambda x, y=None: -x if y is None else x - y,
        "divide": divide,
        "power": power,
        "exp": exp,
        "root": root,
        "log": lambda base, x: divide(mp.ln(x), mp.ln(base)),
        "factorial": bounded(mp.factorial, 10_000),
        "min": lambda *xs: mp.nan if any(map(mp.isnan, xs)) else min(xs),
        "max": lambda *xs: mp.nan if any(map(mp.isnan, xs)) else max(xs),
        "quotient": quotient,
        "rem": lambda top, bottom: top - bottom * quotient(top, bottom),
        "and": lambda *xs: mp.mpf(all(xs)),
        "or": lambda *xs: mp.mpf(any(xs)),
        "xor": lambda *xs: mp.mpf(sum(map(bool, xs)) % 2),
        "not": lambda x: mp.mpf(not x),
        "implies": lambda x, y: mp.mpf(not x or bool(y)),
        "pi": lambda: +mp.pi,
        **{name: relation(holds) for name, holds in _RELATIONS.items()},
        **{name: getattr(mp, function) for name, function in _ONE_ARGUMENT.items()},
    }
    for name in ("sinh", "cosh", "tanh", "sech", "csch", "coth"):
        operators[name] = bounded(operators[name], _LARGEST_EXPONENT)
    return Arithmetic(mp, operators)


def is_operator(name: str) -> bool:
    return name == "piecewise" or name in arithmetic(30).operators


@lru_cache(maxsize=4096)
def _number(value: float, digits: int) -> Any:
    # Through its shortest decimal, so that 0.3 − 3·0.1 is the 0 that its author meant.
    return arithmetic(digits).context.mpf(repr(value) if math.isfinite(value) else value)


class Evaluator:
    """A law as a function of the amounts of some species.

    It is worked out once with all of them at 0. After that only the steps that change are redone.
    """

    def __init__(
        self,
        law: RateLaw,
        variables: Sequence[str],
        concentrations: Mapping[str, float],
        digits: int,
    ) -> None:
        self.mp, self._digits = arithmetic(digits).context, digits
        self._operators = arithmetic(digits).operators
        self._law, self._concentrations = law, concentrations
        self._bits = {symbol: 1 << place for place, symbol in enumerate(variables)}
        self._at_zero: list[Any] = []
        #: Per step, the variables that it depends on, as bits.
        self._depends: list[int] = []
        zeros = dict.fromkeys(variables, self.mp.zero)
        for step in law:
            bits = self._bits.get(step.detail, 0) if step.operator in SPECIES_STEPS else 0
            for index in step.inputs:
                bits |= self._depends[index]
            self._depends.append(bits)
            self._at_zero.append(self._compute(step, self._at_zero, zeros))

    def __call__(self, amounts: Mapping[str, Any]) -> Any:
        """The law's value, or an Unknown. Variables that are not in `amounts` are 0."""
        values, changed = self._at_zero.copy(), sum(self._bits.get(s, 0) for s in amounts)
        for index, bits in enumerate(self._depends):
            if bits & changed:
                values[index] = self._compute(self._law[index], values, amounts)
        return values[-1]

    def _compute(self, step: Step, values: list[Any], amounts: Mapping[str, Any]) -> Any:
        name, places, detail = step
        if name == "number":
            return _number(detail, self._digits)
        if name == "unknown":
            return Unknown(detail)
        inputs, mp = [values[place] for place in places], self.mp
        if name == "piecewise":
            return self._choose(inputs)
        if name in SPECIES_STEPS:
            default, size = inputs
            if detail in self._bits:
                value, is_amount = amounts.get(detail, mp.zero), True
            elif detail in self._concentrations:
                value, is_amount = _number(self._concentrations[detail], self._digits), False
            else:
                return default
            if is_amount == (name == "amount"):
                return value
            name, inputs = "divide" if is_amount else "times", [value, size]
        for value in inputs:
            if type(value) is Unknown:
                return value
        try:
            value = self._operators[name](*inputs)
        except (ArithmeticError, ValueError):
            return mp.nan
        except TypeError:
            return Unknown(f"'{name}' with {len(inputs)} arguments")
        if type(value) is not mp.mpf:
            return mp.nan
        return value * mp.inf if value.exp > _LARGEST_EXPONENT else value

    def _choose(self, inputs: list[Any]) -> Any:
        for value, condition in zip(inputs[::2], inputs[1::2], strict=False):
            if type(condition) is Unknown:
                return condition
            if condition:
                return value
        return inputs[-1] if len(inputs) % 2 else self.mp.nan


def constant_value(law: RateLaw) -> float | Unknown:
    """The value of a law with every species at its initial value."""
    if law[-1].operator == "number":
        return float(law[-1].detail) + 0.0  # without the sign of a zero
    value = Evaluator(law, (), {}, 30)({})
    return value if type(value) is Unknown else float(value)


def law_species(law: RateLaw) -> set[str]:
    return {step.detail for step in law if step.operator in SPECIES_STEPS}


def stated_concentration(law: RateLaw, symbol: str) -> float | None:
    """The concentration that the law's file gives a species, if the law has one."""
    for step in law:
        if step.operator in SPECIES_STEPS and step.detail == symbol:
            own = Step("divide", step.inputs) if step.operator == "amount" else step
            value = constant_value((*law, own))
            return value if isinstance(value, float) else None
    return None


def linear_law(slopes: Mapping[str, float]) -> RateLaw:
    """The law Σ slope · amount."""
    steps = [Step("number", detail=1.0)]
    for symbol, slope in slopes.items():
        steps += [Step("amount", (0, 0), symbol), Step("number", (), slope)]
        steps.append(Step("times", (len(steps) - 2, len(steps) - 1)))
    products = tuple(place for place, step in enumerate(steps) if step.operator == "times")
    return (*steps, Step("plus", products))
