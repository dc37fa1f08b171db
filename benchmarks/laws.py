"""Models with rate laws, beside libsbml's parse of their files."""

import gc
import time
import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import libsbml

import cobra_autocat as ca

from .figures import outside_data, report


class _Seconds(NamedTuple):
    parse: float
    read: float
    sweep: float


def _one_file(path: Path) -> _Seconds:
    """In CPU time. A file that is refused counts with the time until then."""
    started = time.process_time()
    libsbml.readSBMLFromFile(str(path))
    parsed, model = time.process_time(), None
    with suppress(ca.InputError):
        model = ca.read_model(path)
    read = time.process_time()
    if model is not None:
        with suppress(ca.InputError):
            model.growth_bound_sweep()
    return _Seconds(parsed - started, read - parsed, time.process_time() - read)


def _biomodels(paths: Iterable[Path]) -> None:
    parse, read, sweep = map(sum, zip(*map(_one_file, paths), strict=True))
    ratio = (read + sweep) / parse
    measured = f"({read:.1f} s + {sweep:.1f} s) / {parse:.1f} s = {ratio:.2f}"
    report("BioModels: (reading + sweep) / libsbml's parse", measured, "≤ 3.5", ratio <= 3.5)


def _long_laws(path: Path) -> None:
    gc.collect()  # or visiting what earlier sections left would be timed
    parse, _, sweep = _one_file(path)  # only once, since a second sweep reuses some arithmetic
    measured = f"{sweep:.2f} s / {parse:.3f} s = {sweep / parse:.0f}"
    report("Jahan 2016: sweep / libsbml's parse", measured, "sweep ≤ 1 s", sweep <= 1)
    model = ca.read_model(path)
    started = time.process_time()
    str(ca.autocatalytic_cores(model))
    seconds = time.process_time() - started
    report("Jahan 2016: all cores, printed", f"{seconds:.2f} s")


def rate_laws() -> None:
    if folder := outside_data("", "Rate laws"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ca.MisreadModelWarning)
            _biomodels(sorted(folder.glob("biomodels/**/BIOMD*")))
            _long_laws(folder / "producers" / "Jahan2016_chemostat_fixed.xml.gz")
