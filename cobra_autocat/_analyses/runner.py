"""Several analyses in a row, of which one that fails or runs out of time costs only itself."""

from collections.abc import Callable
from typing import TypeVar

from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.errors import InputError, SolverError
from .._base.progress import Update

Result = TypeVar("Result")


class NotApplicable(Exception):
    """An analysis raises this, with the reason, if the model is not of its kind."""


def cause_of(error: Exception) -> str:
    """The error's message, after its type if it is none that explains itself to a user."""
    is_explained = isinstance(error, InputError | SolverError | FileNotFoundError)
    return str(error) if is_explained else f"{type(error).__name__}: {error}"


class Runner:
    """Runs the parts of a page, a comparison or a screen's row, and records how each ended.

    `deadline` gives each part its own, or all the same. With `strict`, an error ends the whole
    run. Ctrl-C always does.
    """

    def __init__(
        self,
        deadline: Callable[[], Deadline],
        update: Update = lambda done, remark: None,
        *,
        strict: bool = False,
    ) -> None:
        self._deadline, self._update, self._strict = deadline, update, strict
        #: These hold the parts that did not come to an end, by name.
        self.timed_out: list[str] = []
        self.errors: dict[str, Exception] = {}
        self.skipped: dict[str, str] = {}

    def run(self, name: str, analysis: Callable[[Deadline], Result]) -> Result | None:
        """The analysis' result, or None. A result that is only partial says so by `timed_out`."""
        self._update(0, name)
        try:
            result = analysis(self._deadline())
        except OutOfTime:
            self.timed_out.append(name)
        except NotApplicable as reason:
            self.skipped[name] = str(reason)
        except Exception as error:
            if self._strict:
                raise
            self.errors[name] = error
        else:
            if getattr(result, "timed_out", False):
                self.timed_out.append(name)
            return result
        return None
