"""Timing, and the table that all benchmarks print."""

import gc
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cobra

import cobra_autocat as ca


def timed(call: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    gc.collect()  # or freeing what an earlier run left would be timed
    started = time.perf_counter()
    result = call(*arguments, **options)
    return time.perf_counter() - started, result


def report(name: str, measured: str, target: str = "", met: bool | None = None) -> None:
    verdict = "" if met is None else "met" if met else "MISSED"
    print(f"| {name} | {measured} | {target} | {verdict} |", flush=True)


def outside_data(name: str, needed_for: str) -> Path | None:
    folder = os.environ.get("COBRA_AUTOCAT_DATA")
    if not folder:
        report(needed_for, "skipped: COBRA_AUTOCAT_DATA is not set")
        return None
    return Path(folder) / name


def bundled(name: str) -> cobra.Model:
    return ca.read_model(Path(cobra.__file__).parent / "data" / f"{name}.xml.gz")
