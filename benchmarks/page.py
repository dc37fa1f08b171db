"""The report's page."""

import re
import tempfile
from pathlib import Path
from statistics import median

from cobra.flux_analysis import flux_variability_analysis

from .figures import bundled, report, timed


def writing() -> None:
    model, ours, theirs = bundled("iJO1366"), [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.html"
        for _ in range(3):
            ours.append(timed(model.write_report, path)[0])
            theirs.append(timed(flux_variability_analysis, model.copy(), processes=1)[0])
        if failure := re.search(r" (failed\.|ran out of time)[^<]*", path.read_text("utf-8")):
            raise RuntimeError(f"The page lacks a part, so its time says nothing: {failure[0]}")
        size = path.stat().st_size / 1e6
    seconds, fva = median(ours), median(theirs)
    measured = f"{seconds:.1f} s / {fva:.1f} s = {seconds / fva:.2f}"
    report("iJO1366: the report / FVA", measured, "≤ 0.4", seconds <= 0.4 * fva)
    report("iJO1366: the size of the page", f"{size:.2f} MB", "≤ 3 MB", size <= 3)
