"""A time course, with the fate of each species."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._findings.course import Course
from .._views.course import concentration_table, course_dict
from .._views.pictures.canvas import Axes
from .._views.pictures.course import draw_course
from .._views.text.course import course_report
from .._views.text.report import Report
from .reported import Reported


@dataclass(frozen=True, eq=False, repr=False)
class TimeCourse(Reported):
    """What `simulate_growth` returns."""

    _record: Course

    def __record__(self) -> Course:
        return self._record

    @property
    def concentrations(self) -> pd.DataFrame:
        """A row for each time, and a column for each internal species."""
        return concentration_table(self._record)

    @property
    def fates(self) -> pd.Series:
        """By species: "dies out", "settles", "grows", or else "undecided"."""
        species = pd.Index(self._record.species, name="species")
        return pd.Series(self._record.fates, species, name="fate")

    @property
    def growth_rate(self) -> float:
        """d ln total / dt at the end, before any outflow of `constant_total`.

        The total is the sum of `concentrations`, waste included.
        """
        return self._record.growth_rate

    @property
    def status(self) -> str:
        """How it ended: "finished", "blow_up", "out_of_range" (of floats) or "time_limit"."""
        return self._record.status

    @property
    def reason(self) -> str:
        """Why it ended early, and when; otherwise empty."""
        return self._record.reason

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored."""
        return list(self._record.notes)

    def to_frame(self) -> pd.DataFrame:
        """The same as `concentrations`."""
        return self.concentrations

    def to_dict(self) -> dict[str, Any]:
        """The course and its fates in plain types that `json.dumps` takes."""
        return course_dict(self._record)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the concentrations over time; of a large network, those that change most."""
        return draw_course(self._record, ax)

    def _report(self) -> Report:
        return course_report(self._record)
