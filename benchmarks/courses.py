"""From a file to its time course, beside libRoadRunner."""

import gzip
import tempfile
import time
import warnings
from contextlib import suppress
from pathlib import Path
from statistics import median

import cobra_autocat as ca

from .figures import outside_data, report

_LENGTH = 100


def _ours(path: Path) -> float:
    started = time.perf_counter()
    ca.read_model(path).simulate_growth(_LENGTH, progress=False).to_frame()
    return time.perf_counter() - started


def _theirs(path: Path) -> float:
    import roadrunner

    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
    started = time.perf_counter()
    roadrunner.RoadRunner(str(path)).simulate(0, _LENGTH, 201)
    return time.perf_counter() - started


def beside_roadrunner() -> None:
    if not (folder := outside_data("biomodels", "Time courses")):
        return
    warnings.simplefilter("ignore")
    pairs = []
    with tempfile.TemporaryDirectory() as scratch:
        for packed in sorted(folder.glob("*.xml.gz")):
            path = Path(scratch) / packed.stem
            path.write_bytes(gzip.decompress(packed.read_bytes()))
            with suppress(ca.InputError, RuntimeError):  # one of the two refuses it
                pairs.append((_ours(path), _theirs(path)))
    own, peer = map(median, zip(*pairs, strict=True))
    measured = f"{1000 * own:.0f} ms / {1000 * peer:.0f} ms = {own / peer:.2f}"
    name = f"The median of {len(pairs)} BioModels, to t = {_LENGTH} / libRoadRunner"
    report(name, measured, "≤ 1", own <= peer)
    ratio = median(ours / theirs for ours, theirs in pairs)
    report("The median of each model's own ratio", f"{ratio:.2f}", "≤ 1", ratio <= 1)
    quicker = sum(ours <= theirs for ours, theirs in pairs)
    longest = " s / ".join(f"{max(times):.1f}" for times in zip(*pairs, strict=True))
    report("Of those, quicker than it; and the longest", f"{quicker}; {longest} s")
