"""How every result prints."""

from .._base.progress import progress_bar
from .._views.text.report import Report


class Reported:
    """A result that prints as its report."""

    def _report(self) -> Report:
        raise NotImplementedError

    def _awaited_report(self) -> Report:
        """The report, with a progress bar: it may first need a whole model's carbon counts."""
        with progress_bar("Preparing the summary", None, None):
            return self._report()

    def __repr__(self) -> str:
        return self._awaited_report().text()

    def _repr_html_(self) -> str:
        return self._awaited_report().html()
