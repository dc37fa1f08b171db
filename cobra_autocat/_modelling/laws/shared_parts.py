"""What long laws have in common. An assignment rule is part of every law that uses it."""

from collections.abc import Container, Hashable, Mapping, Sequence
from decimal import getcontext

from ..._model.rate_law import SPECIES_STEPS, RateLaw, law_species
from .circuit import LONG_LAW, Circuit, Part


def _steps_behind(law: RateLaw, last: int, given: Container[int] = ()) -> list[int]:
    """The places that this one needs, in order. Those that are `given` need no others."""
    needed = {last}
    for place in range(last, -1, -1):
        if place in needed and place not in given:
            needed.update(law[place].inputs)
    return sorted(needed)


def _longest(law: RateLaw, places: Sequence[int]) -> int:
    """The longest step, by the length of its formula when written out."""
    lengths: list[float] = []
    for step in law:
        lengths.append(1.0 + sum(lengths[index] for index in step.inputs))
    return max(places, key=lengths.__getitem__)


class SharedParts:
    """Makes the circuits of one model's laws, so that a long common part is worked out once."""

    def __init__(self) -> None:
        #: Steps that compute the same, in whichever law, have the same number.
        self._numbers: dict[Hashable, int] = {}
        self._parts: dict[int, Part] = {}

    def circuit(self, law: RateLaw, symbols: Sequence[str], food: Mapping[str, float]) -> Circuit:
        if len(law) <= LONG_LAW:
            return Circuit(law, symbols, food, range(len(law)), {})
        known = len(self._numbers)
        numbers = self._number(law, set(symbols), food)
        parts = {place: self._parts[n] for place, n in enumerate(numbers) if n in self._parts}
        steps = _steps_behind(law, len(law) - 1, parts)
        met_before = [place for place in steps if numbers[place] < known and place not in parts]
        if len(met_before) > LONG_LAW:
            last = _longest(law, met_before)
            if len(_steps_behind(law, last, parts)) > LONG_LAW:
                own = _steps_behind(law, last)
                used = law_species(tuple(law[place] for place in own))
                circuit = Circuit(law, [s for s in symbols if s in used], food, own, {})
                parts[last] = self._parts[numbers[last]] = Part(circuit)
                steps = _steps_behind(law, len(law) - 1, parts)
        return Circuit(law, symbols, food, steps, parts)

    def _number(
        self, law: RateLaw, symbols: Container[str], food: Mapping[str, float]
    ) -> list[int]:
        numbers: list[int] = []
        known, digits = self._numbers, getcontext().prec
        key: Hashable
        for name, inputs, detail in law:
            if name in SPECIES_STEPS:
                detail = detail, detail in symbols, food.get(detail)
            if len(inputs) == 2:  # the usual case, and the digits come in through its inputs
                key = name, detail, numbers[inputs[0]], numbers[inputs[1]]
            else:
                key = name, detail, digits, tuple(map(numbers.__getitem__, inputs))
            numbers.append(known.setdefault(key, len(known)))
        return numbers
