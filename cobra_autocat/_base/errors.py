"""The package's exceptions and warnings."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

NO_REACTIONS = "The model has no reactions, so there is no network to analyse."
#: The note of a model whose file has constraints or variables that no reader understands.
UNREAD_NOTE = "cobra_autocat_unread"
UNREAD_CONSTRAINTS = (
    "This model's file has extra constraints or variables, as pytfa writes them, which are not "
    "read. So FBA may allow more than the file does. Load it with the tool that wrote it, or "
    f"accept the loss by deleting {UNREAD_NOTE} from the model's notes."
)


class InputError(ValueError):
    """A file, model or argument cannot be used. The message gives the cause and the cure."""


class UnsupportedError(InputError):
    """The input is well formed, but holds nothing to analyse or is past a stated limit."""


class VerificationError(RuntimeError):
    """A result does not follow from its certificate."""


class SolverError(RuntimeError):
    """A numerical method failed, so there is no answer to give."""


class AutocatWarning(UserWarning):
    """The base of all of the package's warnings."""


class MisreadModelWarning(AutocatWarning):
    """The model seems to say more than could be read from it, so the answer may miss growth."""


class UnreadColumnWarning(MisreadModelWarning):
    """A table of values has a part that was not understood, and might have changed one."""


class UnprovenRateWarning(AutocatWarning):
    """A growth rate is proven to fewer than six digits. The message has its bracket."""


_NOT_THE_USERS = ("cobra_autocat", "functools", "contextlib")


def warn(warning: AutocatWarning) -> None:
    """Warn at the user's own line, however deep in the package the cause is met."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").split(".")[0] in _NOT_THE_USERS:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place, such as a file's name or "Line 3", in front of an error's message."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}: {error}" if place else str(error)) from error.__cause__


def require(holds: object, failure: str) -> None:
    if not holds:
        raise VerificationError(f"The result does not verify: {failure}.")
