"""The record behind the report's page: every analysis of one model, as far as each got."""

from dataclasses import dataclass, field

from .._hypergraph.setting import Setting
from .catalogue import CoreList
from .comparison import Comparison
from .fastest import FastestFinding
from .sweep import SweepFinding

#: The parts, as a sentence names them.
CORES, RUNNING, SWEEP, FASTEST, FBA = (
    "The list of cores",
    "The search for cores that can run",
    "The sweep",
    "The search for the fastest subnetwork",
    "The comparison with FBA",
)


@dataclass(eq=False, kw_only=True)
class Overview:
    setting: Setting
    cores: CoreList | None = None
    #: Those that a steady state runs.
    running: CoreList | None = None
    sweep: SweepFinding | None = None
    fastest: FastestFinding | None = None
    comparison: Comparison | None = None
    #: By part: why it does not apply to this model, and why it did not come to an end.
    skipped: dict[str, str] = field(default_factory=dict)
    failed: dict[str, str] = field(default_factory=dict)
    timed_out: bool = False
    #: Why the steady states are not those near an optimum, if the user did not ask for that.
    why_all_states: str = ""

    @property
    def listed(self) -> CoreList | None:
        """The cores that can run, or all if none is known to."""
        return self.running if self.running and self.running.steps else self.cores

    def why_not(self, part: str) -> str:
        return self.failed.get(part) or self.skipped.get(part, "")
