"""Numbers in model files, which some programs write as text."""

import math
import re
from contextlib import suppress
from typing import Any

from ..._base.errors import InputError

_NUMBER = re.compile(
    r"\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?)\s*", re.IGNORECASE | re.ASCII
)


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def file_number(value: Any, what: str, *, finite: bool = False) -> float:
    number = math.nan
    if is_number(value) if isinstance(value, str) else not isinstance(value, bool):
        with suppress(TypeError, ValueError, OverflowError):
            number = float(value)
    if math.isnan(number) or (finite and math.isinf(number)):
        wanted = "a finite number" if finite else "a number"
        raise InputError(
            f"{what} is {str(value)[:40]!r}, which is not {wanted}. Write it like 1.5 or 2e-3."
        )
    return number
