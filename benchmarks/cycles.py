"""The analyses that a biochemist reads first, beside one pFBA by cobra."""

import pickle
from collections.abc import Callable
from pathlib import Path
from statistics import median

import cobra
from cobra.flux_analysis import pfba

import cobra_autocat as ca

from .figures import bundled, outside_data, report, timed

Analysis = Callable[[cobra.Model], object]


def _seconds(analysis: Analysis, path: Path) -> float:
    model = ca.read_model(path)
    try:
        return timed(lambda: str(analysis(model)))[0]
    except ca.InputError as error:
        report(path.name, str(error).partition(",")[0])
        return 0


def _beside_pfba(name: str, analysis: Analysis, most: float) -> None:
    stored, ours, theirs = pickle.dumps(bundled("iJO1366")), [], []
    for _ in range(5):
        ours.append(timed(lambda model: str(analysis(model)), pickle.loads(stored))[0])
        theirs.append(timed(pfba, pickle.loads(stored))[0])
    own, peer = median(ours), median(theirs)
    measured = f"{own:.2f} s / {peer:.2f} s = {own / peer:.2f}"
    report(f"iJO1366: {name}, printed / pFBA", measured, f"≤ {most}", own <= most * peer)
    if not (folder := outside_data("", f"Published models: {name}")):
        return
    for pattern, limit in (("collection/*/*", 15), ("gems/Human-GEM.mat", 60)):
        times = {path: _seconds(analysis, path) for path in sorted(folder.glob(pattern))}
        slowest = max(times, key=times.__getitem__)
        measured = f"{times[slowest]:.1f} s for {slowest.name}, the longest of {len(times)}"
        report(f"{pattern}: {name}", measured, f"≤ {limit} s", times[slowest] <= limit)


def whole_cycles() -> None:
    _beside_pfba("whole cycles", ca.autocatalytic_cycles, 1.5)


def inheritance() -> None:
    _beside_pfba("inherited compounds", ca.inherited_compounds, 3)
