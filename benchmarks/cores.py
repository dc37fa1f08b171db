"""The catalogue of cores. Each time is that of the whole call, with the conversion of the model."""

import tracemalloc
from statistics import median
from typing import Any

import cobra
from cobra.flux_analysis import pfba

from .figures import bundled, report, timed


def _line(
    name: str, limit: float, repeats: int, *arguments: Any, model: cobra.Model, **options: Any
) -> None:
    runs = [timed(model.autocatalytic_cores, *arguments, **options) for _ in range(repeats)]
    seconds, count = median(seconds for seconds, _ in runs), len(runs[0][1])
    measured = f"{count:,} in {seconds:.3f} s, {1e6 * seconds / count:.0f} µs each"
    report(name, measured, f"≤ {limit} s", seconds <= limit)


def catalogue() -> None:
    _line("textbook: all cores", 0.05, 9, model=bundled("textbook"))
    model = bundled("iJO1366")
    _line("iJO1366: cores up to 8 species", 1.5, 5, 8, model=model)
    _line("iJO1366: cores up to 10 species", 10, 3, 10, model=model)
    _line("iJO1366: running cores up to 14", 0.3, 9, 14, model=model, solution=pfba(model))
    _line("iJO1366: cores through ICL up to 12", 10, 1, 12, model=model, through="ICL")
    tracemalloc.start()
    str(model.autocatalytic_cores(10))
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    report("iJO1366: memory to list and print up to 10", f"{peak:.0f} MB", "≤ 500 MB", peak <= 500)
