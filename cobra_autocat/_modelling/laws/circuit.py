"""A law's steps as operations on leading terms, of which only those that change are redone."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal, getcontext
from functools import lru_cache
from itertools import compress, repeat
from operator import and_, is_not

from ..._model.rate_law import SPECIES_STEPS, RateLaw, Step
from . import logarithms, series
from .logarithms import Quantity
from .series import ZERO, Undecided, Value

#: Laws with more steps than this share their work.
LONG_LAW = 100
_REMEMBERED, _RECENT = 2**13, 4
_REPEATED = (series.add, series.subtract, series.multiply, series.divide, series.power)

_Function = Callable[..., Quantity]
#: Its place, its function, and the places of its inputs.
#: A named record would take as long to make as the operation takes.
_Operation = tuple[int, _Function, tuple[int, ...]]


@lru_cache(maxsize=4096)
def _number(value: float) -> Decimal:
    return Decimal(repr(float(value)))


@lru_cache(maxsize=8)
def _remembering(function: _Function, digits: int) -> _Function:
    return lru_cache(maxsize=_REMEMBERED)(function)


def _same(value: Value) -> Value:
    return value


class Circuit:
    """A law as operations on a list of quantities: those of its steps, then the species' amounts.

    Only the `steps` at these places are worked out, and the last is the result. Those among them
    that are `parts` need none of their inputs.
    """

    def __init__(
        self,
        law: RateLaw,
        symbols: Sequence[str],
        food: Mapping[str, float],
        steps: Sequence[int],
        parts: Mapping[int, "Part"],
    ) -> None:
        self.result = steps[-1]
        self.places = {symbol: len(law) + i for i, symbol in enumerate(symbols)}
        self.at_origin: list[Quantity] = [ZERO] * (len(law) + len(symbols))
        self._operations: list[_Operation] = []
        #: For each of those, the species that it depends on, as bits.
        self._needs: list[int] = []
        self._affected: dict[int, list[_Operation]] = {}
        self._depends = [0] * len(law) + [1 << i for i in range(len(symbols))]
        self.is_logarithmic = self.result in self._compile(law, food, steps, parts)

    def _compile(
        self,
        law: RateLaw,
        food: Mapping[str, float],
        steps: Sequence[int],
        parts: Mapping[int, "Part"],
    ) -> set[int]:
        """Work out the origin, and list the operations. Returns those that follow a logarithm."""
        values, depends = self.at_origin, self._depends
        unknown, logarithmic = set[int](), set[int]()
        for place in steps:
            name, inputs, detail = step = law[place]
            if name == "number":
                values[place] = _number(detail)
                continue
            if name == "unknown":
                unknown.add(place)
                continue
            function: _Function
            if place in parts:
                part = parts[place]
                function, inputs = part.value, tuple(self.places[s] for s in part.symbols)
                if part.is_logarithmic:
                    logarithmic.add(place)
            elif name in ("ln", "log") or (logarithmic and not logarithmic.isdisjoint(inputs)):
                logarithmic.add(place)
                function = logarithms.operation(name, len(inputs))
            elif name in SPECIES_STEPS:
                function, inputs = self._species(step, food)
            else:
                function = series.operation(name, len(inputs))
            if unknown and not unknown.isdisjoint(inputs):
                raise Undecided
            if len(law) > LONG_LAW and function in _REPEATED:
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
        if self.result in unknown:
            raise Undecided
        return logarithmic

    def _species(self, step: Step, food: Mapping[str, float]) -> tuple[_Function, tuple[int, ...]]:
        """The operation that reads a species: an amount if internal, a concentration if food."""
        name, (stated, size), symbol = step
        if own := self.places.get(symbol):
            return (_same, (own,)) if name == "amount" else (series.divide, (own, size))
        if symbol not in food:
            return _same, (stated,)
        own = len(self.at_origin)
        self.at_origin.append(_number(food[symbol]))
        self._depends.append(0)
        return (series.multiply, (own, size)) if name == "amount" else (_same, (own,))

    def moved(self, start: list[Quantity], amounts: Mapping[str, Quantity]) -> list[Quantity]:
        """All quantities, after these species have changed."""
        values, bits = start.copy(), 0
        for symbol, amount in amounts.items():
            place = self.places[symbol]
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
                values[place] = function(*map(values.__getitem__, inputs))
        return values


class Part:
    """Steps that several laws have in common, as a function of its species' amounts."""

    def __init__(self, circuit: Circuit) -> None:
        self.symbols, self.is_logarithmic = list(circuit.places), circuit.is_logarithmic
        self._circuit = circuit
        origin: Sequence[Quantity] = [ZERO] * len(self.symbols)
        self._recent = deque([(origin, circuit.at_origin)], _RECENT)
        self.value = lru_cache(maxsize=_REMEMBERED)(self._value)

    def _value(self, *amounts: Quantity) -> Quantity:
        """The part's value, worked out from the most similar of the last few evaluations."""
        before, start = min(self._recent, key=lambda each: sum(map(is_not, each[0], amounts)))
        changed = compress(zip(self.symbols, amounts, strict=True), map(is_not, before, amounts))
        values = self._circuit.moved(start, dict(changed))
        self._recent.appendleft((amounts, values))
        return values[self._circuit.result]
