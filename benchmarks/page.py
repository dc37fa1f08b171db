"""The report's page."""

import tempfile
from pathlib import Path

from .figures import bundled, report, timed


def writing() -> None:
    model = bundled("iJO1366")
    with tempfile.TemporaryDirectory() as folder:
        seconds, _ = timed(model.write_report, path := Path(folder) / "page.html")
        size, forks = path.stat().st_size / 1e6, path.read_text("utf-8").count("<details")
    measured = f"{seconds:.1f} s, {size:.2f} MB, {forks} forks"
    report("iJO1366: the report", measured, "≤ 30 s, ≤ 3 MB", seconds <= 30 and size <= 3)
