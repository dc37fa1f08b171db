"""Checks of arguments, made once where they enter the package."""

import math
from numbers import Real
from typing import Any

from .errors import InputError


def checked_number(value: Any, what: str, *, positive: bool = False) -> float:
    """Return `value` as a plain finite float that is at least (or above) zero."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number) or number < 0 or (positive and number == 0):
        wanted = "above 0" if positive else "of 0 or more"
        shown = repr(value) if isinstance(value, str) else value
        raise InputError(f"{what} is {shown}. Give a finite number {wanted}.")
    return number


def checked_count(value: Any, what: str, least: int = 1) -> int:
    """Return `value` as a whole number of at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < least:
        raise InputError(f"{what} is {value!r}. Give a whole number of {least} or more.")
    return int(value)


def checked_force(value: Any) -> float | None:
    """Return a least driving force as a finite float of either sign, or None."""
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"min_driving_force is {value!r}. Give a number in kJ/mol, such as 0.")
    return float(value)
