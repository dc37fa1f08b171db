"""The error for a file that its parser rejects."""

from ..._base.errors import InputError


def unreadable(kind: str, error: Exception) -> InputError:
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    return InputError(
        f"cobra_autocat cannot read this {kind} model ({cause}). Mend the file, or export it again."
    )
