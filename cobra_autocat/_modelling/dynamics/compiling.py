"""Rate laws as one Python function of all concentrations.

Its source has only numbered variables, numbers and the operators named here. No text from a file
is part of it.
"""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse, special

from ..._algorithms.courses.system import Rates
from ..._algorithms.networks.network import in_a_row, incidence
from ..._model.rate_law import SPECIES_STEPS, RateLaw, Unknown


def _relation(holds: Any) -> Callable[..., Any]:
    return lambda *xs: 1.0 * reduce(np.logical_and, (holds(*p) for p in pairwise(map(np.real, xs))))


def _logic(combine: Any, neutral: bool) -> Callable[..., Any]:
    return lambda *xs: 1.0 * reduce(combine, map(np.real, xs), neutral)


def _piecewise(*inputs: Any) -> Any:
    value = inputs[-1] if len(inputs) % 2 else math.nan
    for piece, condition in reversed(list(zip(inputs[::2], inputs[1::2], strict=False))):
        value = np.where(np.real(condition), piece, value)[()]
    return value


def _extreme(is_before: Any) -> Callable[..., Any]:
    return lambda *xs: reduce(lambda x, y: _piecewise(x, is_before(np.real(x), np.real(y)), y), xs)


def _root(degree: Any, x: Any) -> Any:
    sign = np.where((np.real(x) < 0) & (np.real(degree) % 2 == 1), -1.0, 1.0)
    return sign * np.power(sign * x, np.divide(1, degree))


def _quotient(top: Any, bottom: Any) -> Any:
    return np.trunc(np.real(np.divide(top, bottom)))


def _angles() -> dict[str, Callable[..., Any]]:
    found = {}
    for name, reciprocal in (("sin", "csc"), ("cos", "sec"), ("tan", "cot")):
        for kind in ("", "h"):
            own, inverse = getattr(np, name + kind), getattr(np, f"arc{name}{kind}")
            found[name + kind], found[f"arc{name}{kind}"] = own, inverse
            found[reciprocal + kind] = lambda x, own=own: 1 / own(x)
            found[f"arc{reciprocal}{kind}"] = lambda x, inverse=inverse: inverse(np.divide(1, x))
    return found


#: SBML's operators on numpy's numbers and arrays. They take complex ones too, and branch on the
#: real part, so that a complex step gives the derivative.
_ON_ARRAYS: dict[str, Callable[..., Any]] = {
    "plus": lambda *xs: sum(xs, 0.0),
    "times": lambda *xs: math.prod(xs, start=1.0),
    "minus": lambda x, y=None: -x if y is None else x - y,
    "divide": lambda top, bottom: np.divide(top, bottom),
    "power": lambda base, exponent: np.power(base, exponent),
    "exp": np.exp,
    "ln": np.log,
    "log": lambda base, x: np.log(x) / np.log(base),
    "root": _root,
    "abs": lambda x: x * np.sign(np.real(x)),
    "floor": lambda x: np.floor(np.real(x)),
    "ceiling": lambda x: np.ceil(np.real(x)),
    "factorial": lambda x: special.gamma(x + 1),
    "min": _extreme(np.less),
    "max": _extreme(np.greater),
    "quotient": _quotient,
    "rem": lambda top, bottom: top - bottom * _quotient(top, bottom),
    "and": _logic(np.logical_and, True),
    "or": _logic(np.logical_or, False),
    "xor": _logic(np.logical_xor, False),
    "not": lambda x: 1.0 * np.logical_not(np.real(x)),
    "implies": lambda x, y: 1.0 * np.logical_or(np.logical_not(np.real(x)), np.real(y)),
    "eq": _relation(np.equal),
    "neq": _relation(np.not_equal),
    "lt": _relation(np.less),
    "leq": _relation(np.less_equal),
    "gt": _relation(np.greater),
    "geq": _relation(np.greater_equal),
    "piecewise": _piecewise,
    "pi": lambda: math.pi,
    **_angles(),
}
#: Far quicker on single floats. Where one of these raises, the caller turns to those above.
_ON_FLOATS = _ON_ARRAYS | {
    "power": math.pow,
    "root": lambda degree, x: math.pow(x, 1 / degree),
    "ln": math.log,
    "log": lambda base, x: math.log(x) / math.log(base),
    "abs": abs,
    **{name: getattr(math, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_ON_COMPLEX = _ON_ARRAYS | {"power": pow, "exp": cmath.exp, "ln": cmath.log}
_INFIX = {"plus": " + ", "times": " * ", "minus": " - ", "divide": " / "}
#: The operators that jump.
_SWITCHES = {"floor", "ceiling", "quotient", "rem", "eq", "neq", "lt", "leq", "gt", "geq"}
#: Python's compiler cannot take a sum of thousands of terms.
_MOST_INFIX = 50


class _Variable(NamedTuple):
    name: str
    #: The places of the species that it depends on.
    species: frozenset[int]


_Value = float | _Variable | Unknown


def _text(value: _Value) -> str:
    return value.name if isinstance(value, _Variable) else f"({value!r})"


class RateCompiler:
    """Collects laws over `count` concentrations. What several share is worked out once."""

    def __init__(self, count: int) -> None:
        self._species = [_Variable(f"x{place}", frozenset([place])) for place in range(count)]
        self._variables: dict[str, _Variable] = {}
        self._rates: list[float | _Variable] = []
        self.has_switches = False

    def _apply(self, operator: str, inputs: Sequence[_Value]) -> _Value:
        variables = []
        for value in inputs:
            if isinstance(value, _Variable):
                variables.append(value)
            elif isinstance(value, Unknown):
                return value
        is_infix = operator in _INFIX and len(inputs) == 2
        is_infix |= operator in ("plus", "times") and 0 < len(inputs) <= _MOST_INFIX
        if not (variables and is_infix):
            numbers = (np.float64(x if isinstance(x, float) else 1) for x in inputs)
            try:
                number = float(_ON_ARRAYS[operator](*numbers))
            except TypeError:
                return Unknown(f"'{operator}' with {len(inputs)} arguments")
            if not variables:
                return number
        self.has_switches |= operator in _SWITCHES
        if operator == "times":
            inputs = [value for value in inputs if value != 1]
        if operator in ("times", "plus") and len(inputs) == 1:
            return inputs[0]
        if operator in ("divide", "power") and inputs[1] == 1:
            return inputs[0]
        texts = list(map(_text, inputs))
        source = _INFIX[operator].join(texts) if is_infix else f"{operator}_({', '.join(texts)})"
        if source not in self._variables:
            species = frozenset().union(*[variable.species for variable in variables])
            self._variables[source] = _Variable(f"v{len(self._variables)}", species)
        return self._variables[source]

    def add(
        self, law: RateLaw, places: Mapping[str, int], held: Mapping[str, float]
    ) -> Unknown | None:
        """Add a law, or return what it lacks.

        By symbol, `places` has the species that change and `held` the given concentrations.
        """
        values: list[_Value] = []
        for operator, inputs, detail in law:
            value: _Value
            if operator == "number":
                value = float(detail)
            elif operator == "unknown":
                value = Unknown(detail)
            elif operator not in SPECIES_STEPS:
                value = self._apply(operator, [values[place] for place in inputs])
            elif detail in places or detail in held:
                value = self._species[places[detail]] if detail in places else float(held[detail])
                if operator == "amount":
                    value = self._apply("times", [value, values[inputs[1]]])
            else:
                value = values[inputs[0]]
            values.append(value)
        if isinstance(rate := values[-1], Unknown):
            return rate
        self._rates.append(rate)
        return None

    def reads(self) -> sparse.csr_array:
        """Rates × species: which concentrations each depends on."""
        own = [sorted(rate.species) if isinstance(rate, _Variable) else [] for rate in self._rates]
        return incidence(*in_a_row(own), len(self._species))

    def functions(self) -> tuple[Rates, Rates, Rates]:
        """The rates as functions of floats, of complex numbers, and of numpy's arrays."""
        rates = "".join(f"{_text(rate)}, " for rate in self._rates)
        lines = [
            f"[{', '.join(map(_text, self._species))}] = x",
            *(f"{variable.name} = {source}" for source, variable in self._variables.items()),
            f"return ({rates})",
        ]
        code = compile("\n ".join(["def rates(x):", *lines]), "<rate laws>", "exec")

        def function(operators: Mapping[str, Any]) -> Rates:
            names = {f"{name}_": operator for name, operator in operators.items()}
            names |= {"inf": math.inf, "nan": math.nan, "__builtins__": {}}
            exec(code, names)
            return names["rates"]

        return function(_ON_FLOATS), function(_ON_COMPLEX), function(_ON_ARRAYS)
