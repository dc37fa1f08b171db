"""The record behind a time course."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .._algorithms.networks.network import Floats
from .._hypergraph.setting import Setting
from .caveats import Caveat

FINISHED, BLEW_UP, OUT_OF_RANGE, TIME_LIMIT = "finished", "blow_up", "out_of_range", "time_limit"


@dataclass(frozen=True, eq=False, kw_only=True)
class Course:
    setting: Setting
    species: tuple[str, ...]
    times: Floats
    #: Times × species.
    concentrations: Floats
    #: Gives the fates. Confirming them can take longer than the course, so it waits to be asked.
    judge: Callable[[], Iterable[str]]
    growth_rate: float
    status: str
    #: Why it ends where it does, if that is not the time that was asked for.
    reason: str
    dilution: float
    constant_total: bool
    caveats: tuple[Caveat, ...]
    notes: list[str]

    @cached_property
    def fates(self) -> tuple[str, ...]:
        return tuple(map(str, self.judge()))

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the fates, since compiled laws cannot be pickled."""
        return {**vars(self), "fates": self.fates, "judge": None}

    @property
    def timed_out(self) -> bool:
        return self.status == TIME_LIMIT

    def with_fate(self, fate: str) -> list[int]:
        """The places of these species, the largest at the end first."""
        places = [v for v, own in enumerate(self.fates) if own == fate]
        return sorted(places, key=lambda v: -self.concentrations[-1, v])
