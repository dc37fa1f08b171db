"""What the command prints and writes. Of a long list of cores, a stop leaves the smaller ones."""

import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._algorithms.cores.catalogue import INTERRUPT, MEMORY, MOST_CORES
from .._base.csv_text import csv_bytes
from .._base.facade import record_of
from .._base.wording import printable
from .._results.cores import Cores, cores_result

_STOPS = {INTERRUPT: "interrupted", MEMORY: "out of memory"}
_CURES = {
    INTERRUPT: "give that as --max-size for those",
    MEMORY: "narrow the search, or allow more memory, for those",
}


def tell(message: object) -> None:
    print(f"cobra-autocat: {printable(message)}", file=sys.stderr)


def as_text(result: Any, as_json: bool) -> str:
    return json.dumps(result.to_dict(), indent=2) if as_json else str(result)


def _as_csv(cores: Cores) -> bytes:
    table = cores.to_frame()
    kinds = {name: {"i": int, "f": float}.get(t.kind, str) for name, t in table.dtypes.items()}
    return csv_bytes(kinds, table.itertuples(index=False))


def _few(cores: Cores) -> Cores:
    """After Ctrl-C too, writing out all cores would take longer than finding them again."""
    found = record_of(cores)
    if (few := found.at_most(MOST_CORES)) is found:
        return cores
    reason = (
        f"Larger cores are left out, as the command was {_STOPS[found.end]}. "
        f"It had reached {found.complete_up_to} species: {_CURES[found.end]}."
    )
    return cores_result(replace(few, reason=reason))


def _give_after_a_stop(cores: Cores, path: str | None, as_json: bool) -> Cores:
    few = _few(cores)
    print(as_text(given := few if as_json else cores, as_json), flush=True)
    if path is not None and os.path.exists(path):
        tell(f"{_STOPS[record_of(cores).end]}, so {path} is left as it was")
    elif path is not None:
        Path(path).write_bytes(_as_csv(few))
        if few is not cores:
            tell(f"{path} has the cores of up to {few.complete_up_to} species")
    return given


def give_cores(cores: Cores, path: str | None, as_json: bool) -> Cores:
    """Print them, and write their table to `path`. Returns those that were printed."""
    if record_of(cores).end == INTERRUPT:
        return _give_after_a_stop(cores, path, as_json)
    try:
        table, text = b"" if path is None else _as_csv(cores), as_text(cores, as_json)
    except (KeyboardInterrupt, MemoryError) as stop:
        end = MEMORY if isinstance(stop, MemoryError) else INTERRUPT
    else:
        if path is not None:
            Path(path).write_bytes(table)
        print(text, flush=True)
        return cores
    # Only here has the exception let go of all that was half made.
    cores = cores_result(replace(record_of(cores), end=end))
    tell(f"{_STOPS[end]} while writing out the cores of up to {cores.complete_up_to} species")
    return _give_after_a_stop(cores, path, as_json)
