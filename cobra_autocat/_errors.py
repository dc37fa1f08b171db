"""The package's exceptions, and the helpers that word them."""

import difflib
import importlib
import inspect
import math
import warnings
from collections.abc import Iterable
from types import ModuleType
from typing import Any

NO_REACTIONS = "The model has no reactions, so there is no network to analyse."


class InputError(ValueError):
    """A file, model or argument cannot be used. The message gives the cause and the cure."""


class UnsupportedError(InputError):
    """The input is well formed, but holds nothing to analyse or is past a stated limit."""


class VerificationError(RuntimeError):
    """A result does not follow from its certificate."""


class SolverError(RuntimeError):
    """A numerical method failed, so there is no answer to give."""


def listing(names: Iterable[object], most: int = 8) -> str:
    """Join names for a message, counting those that do not fit."""
    texts = [str(name) for name in names]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return ' Did you mean ...?' with the closest known names, or nothing."""
    by_folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), by_folded, n=4, cutoff=0.6)
    return f" Did you mean {listing(repr(by_folded[name]) for name in close)}?" if close else ""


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


def warn(message: str) -> None:
    """Warn at the user's own line, however deep in the package the cause is met."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").split(".")[0] in (
        __package__,
        "functools",
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def import_extra(module: str, extra: str, purpose: str, otherwise: str = "") -> ModuleType:
    """Import an optional package, or say which extra brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{purpose} needs {package}, which is not installed. Install the '{extra}' extra "
            f'(in the cobra_autocat folder: pip install ".[{extra}]"){otherwise}.'
        ) from error
