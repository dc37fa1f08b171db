"""The errors for a file that its parser rejects."""

from ..._base.errors import InputError, UnsupportedError
from ..files import limits


def too_deep(kind: str) -> UnsupportedError:
    return limits.past_limit(f"The {kind} is nested", limits.MOST_DATA_NESTING, " levels")


def unreadable(kind: str, error: Exception) -> InputError:
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    return InputError(
        f"cobra_autocat cannot read this {kind} model ({cause}). Mend the file, or export it again."
    )
