"""The positive value, nearest to a given one by ratio, at which a function changes its sign."""

import math
from collections.abc import Callable
from functools import cache

from scipy import optimize

#: The search reaches this many decades either way.
DECADES = 12
_STEPS_PER_DECADE = 4

Function = Callable[[float], float]


def _other_sign_within(distance: Function, place: float, step: float) -> float | None:
    """A place up to a step on where `distance` is not positive: the step's end, or a dip."""
    before, here, after = (distance(place + offset) for offset in (-step, 0, step))
    if after == 0 and distance(place + 0.999 * step) < 0:
        return place + 0.999 * step  # the step ends on a second crossing
    if after <= 0:
        return place + step
    # The function may cross and come back between two steps, as with substrate inhibition.
    if here < min(before, after) * (1 - 1e-6):
        span = sorted((place - step if place else place, place + step))
        dip = optimize.minimize_scalar(distance, bounds=span, method="bounded")
        return dip.x if dip.fun <= 0 else None
    return None


def nearest_crossing(function: Function, present: float) -> float:
    """The crossing, or NaN if none is found within DECADES."""
    sign = math.copysign(1, at_present := function(present))
    if not at_present:
        return present

    @cache
    def distance(decades: float) -> float:
        return sign * function(present * 10**decades)

    for count in range(DECADES * _STEPS_PER_DECADE):
        roots = []
        for step in (-1 / _STEPS_PER_DECADE, 1 / _STEPS_PER_DECADE):
            if (beyond := _other_sign_within(distance, count * step, step)) is not None:
                inner = math.ceil(beyond / step - 1) * step
                roots.append(optimize.brentq(distance, inner, beyond, xtol=1e-14))
        if roots:
            return present * 10 ** min(roots, key=abs)
    return math.nan
