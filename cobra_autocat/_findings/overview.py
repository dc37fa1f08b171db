"""The record behind the report's page: every analysis of one model, as far as each got."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._hypergraph.setting import Setting
from .catalogue import CoreList, Fork
from .cycle_list import CycleList

#: The parts, as a sentence names them.
CYCLES = "The search for whole cycles"
CYCLE_CARDS = "The description of the cycles"
INHERITANCE = "The search for what must be inherited"
COURSE = "The time course"
CORES = "The list of cores"
RUNNING_CORES = "The search for cores that can run"
FORKS = "The description of the forks"
SWEEP = "The sweep"
FASTEST = "The search for the fastest subnetwork"
FBA = "The comparison with FBA"


class ForkGroup(NamedTuple):
    """Forks of one list, of which the first few have had their first core worked out."""

    cores: CoreList
    shown: list[Fork]
    rest: list[Fork]


@dataclass(eq=False, kw_only=True)
class Overview:
    setting: Setting
    #: By part: its result, why it does not apply to this model, and why it did not come to an end.
    results: dict[str, Any] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)
    failed: dict[str, str] = field(default_factory=dict)
    timed_out: bool = False
    #: Why the steady states are not those near an optimum, if the user did not ask for that.
    why_all_states: str = ""
    #: What the objective stands for, in a sentence.
    optimum_name: str = "the optimum"

    @property
    def cycles(self) -> CycleList | None:
        return self.results.get(CYCLES)

    @property
    def cycle_cards(self) -> list[int]:
        """The places of the cycles of which all is worked out that a card shows."""
        return self.results.get(CYCLE_CARDS) or []

    @property
    def cores(self) -> CoreList | None:
        return self.results.get(CORES)

    @property
    def running(self) -> CoreList | None:
        """The cores that a steady state runs."""
        return self.results.get(RUNNING_CORES)

    @property
    def listed(self) -> CoreList | None:
        """The cores that can run, or all if none is known to."""
        return self.running if self.running and self.running.steps else self.cores

    @property
    def fork_groups(self) -> list[ForkGroup]:
        return self.results.get(FORKS) or []

    def why_not(self, part: str) -> str:
        return self.failed.get(part) or self.skipped.get(part, "")
