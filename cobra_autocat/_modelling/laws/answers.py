"""What is asked of a rate law near the origin. There are two ways to answer."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol, SupportsFloat

INFINITE = "infinite slope at the origin"
UNDEFINED = "undefined slope at the origin"


class UnknownValue(Exception):
    """The law depends on something that has no value. The message says what."""


class Rate(NamedTuple):
    defined: bool
    whole: float


class Slope(NamedTuple):
    #: The slope, or why there is none.
    value: float | str
    #: Whether the rate has an exponent just above 1.
    nearly_first_order: bool = False


class Answers(Protocol):
    """A law's values near the origin. Amounts go by symbol, and other internal species are 0."""

    def rate(self, amounts: Mapping[str, float]) -> Rate: ...

    def rise(self, amounts: Mapping[str, float]) -> float:
        """The rate less that at the origin, where both are defined."""

    def limit(self, amounts: Mapping[str, float], vanishing: Sequence[str]) -> float:
        """The rate as the other species vanish like h, h², h³ and so on."""

    def slope(self, symbol: str | None) -> Slope:
        """The slope at the origin, along one species or (None) along all.

        If the rate is undefined along one alone, the others vanish like its square.
        """


def as_constant(slope: SupportsFloat) -> float | str:
    return float(slope) if math.isfinite(float(slope)) else INFINITE
