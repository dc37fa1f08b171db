"""A whole database: time, and memory as the number of files grows."""

import contextlib
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from .figures import outside_data, report


def _screen(folder: Path, output: Path) -> tuple[float, float]:
    """The command's seconds, and the peak GB of all its processes together."""
    command = [sys.executable, "-m", "cobra_autocat", "screen", str(folder), "-o", str(output)]
    started, peak = time.perf_counter(), 0
    process = psutil.Popen([*command, "--processes", "2"], stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children())))
        time.sleep(0.2)
    if process.returncode:
        raise RuntimeError(f"The screen failed with exit code {process.returncode}.")
    return time.perf_counter() - started, peak / 1e9


def database() -> None:
    if not (corpus := outside_data("biomodels", "Screening BioModels")):
        return
    count = len(list(corpus.iterdir()))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seconds, memory = _screen(corpus, folder / "once.csv")
        report(
            f"screen of {count} BioModels, 2 processes", f"{seconds:.0f} s", "< 60 s", seconds < 60
        )
        seconds, _ = _screen(corpus.parent / "collection", folder / "collection.csv")
        report("screen of the collection, 2 processes", f"{seconds:.0f} s")
        for copy in range(10):
            (folder / "many" / str(copy)).mkdir(parents=True)
            for file in corpus.iterdir():
                shutil.copyfile(file, folder / "many" / str(copy) / file.name)
        _, more = _screen(folder / "many", folder / "many.csv")
    measured = f"{memory:.2f} GB, then {more:.2f} GB"
    report(
        "… peak memory, then with ten times the files",
        measured,
        "flat: < 1.25×",
        more < 1.25 * memory,
    )
