"""Gibbs energies from eQuilibrator. The time is that of the whole estimate, with the survey."""

from cobra_autocat._modelling.energies.bundled import started
from cobra_autocat._modelling.energies.equilibrator import estimate_energies
from cobra_autocat._modelling.survey import Survey

from .figures import bundled, report, timed


def estimating() -> None:
    try:
        seconds, _ = timed(started)
    except ImportError:
        report("iJO1366: estimating Gibbs energies", "skipped: needs the thermo extra")
        return
    report("eQuilibrator's start, once a process", f"{seconds:.1f} s")
    model = bundled("iJO1366")
    seconds, found = timed(lambda: estimate_energies(Survey(model), 298.15, False))
    measured = f"{len(found.energies):,} in {seconds:.1f} s"
    report("iJO1366: estimating Gibbs energies", measured, "≤ 10 s", seconds <= 10)
