"""What the command prints and writes. Of a long list of cores, a stop leaves the smaller ones."""

import json
import os
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from .._algorithms.cores.catalogue import INTERRUPT, MEMORY, MOST_CORES
from .._base.csv_text import csv_bytes
from .._base.errors import InputError
from .._base.extras import import_extra
from .._base.facade import record_of
from .._base.own_files import checked_target, replace_file
from .._base.wording import printable
from .._results.cores import Cores, cores_result
from .._views.pictures import canvas

ANSWERED, FAILED, BAD_INPUT, AT_LIMIT = 0, 1, 2, 3
_PICTURE_ENDINGS = (".png", ".pdf", ".svg", ".eps", ".jpg", ".jpeg", ".tif", ".tiff")
_STOPS = {INTERRUPT: "interrupted", MEMORY: "out of memory"}
_CURES = {
    INTERRUPT: "give that as --max-size for those",
    MEMORY: "narrow the search, or allow more memory, for those",
}


def tell(message: object) -> None:
    print(f"cobra-autocat: {printable(message)}", file=sys.stderr)


def as_text(result: Any, as_json: bool) -> str:
    return json.dumps(result.to_dict(), indent=2) if as_json else str(result)


def _pictures(args: Namespace) -> dict[str, str]:
    """The file for each of the result's plotting methods that was asked for."""
    return {name: path for name, path in vars(args).items() if name.startswith("plot") and path}


def check_outputs(args: Namespace, header: bytes = b"", kind: str = "") -> None:
    """Refuse before a long analysis. A table replaces only one that starts with its header."""
    for path in _pictures(args).values():
        import_extra("matplotlib", "plot", "Drawing").use("agg")
        if Path(path).suffix.lower() not in _PICTURE_ENDINGS:
            raise InputError(
                f"Cannot tell the picture's format from {path}. End its name in .png, .pdf or .svg."
            )
        if not Path(path).parent.is_dir():
            raise InputError(
                f"There is no folder {Path(path).parent} for the picture. Create it first."
            )
    if header and args.output is not None:
        checked_target(args.output, header, kind, at_start=True)


def save_picture(ax: canvas.Axes, path: str) -> None:
    figure: Any = ax.figure
    figure.savefig(path, dpi=200)
    canvas.pyplot().close(figure)


def save_pictures(result: Any, args: Namespace) -> None:
    for method, path in _pictures(args).items():
        save_picture(getattr(result, method)(), path)


def give(result: Any, args: Namespace) -> int:
    """Print a result and save its pictures. Returns the exit code."""
    print(as_text(result, args.json), flush=True)
    save_pictures(result, args)
    return AT_LIMIT if record_of(result).timed_out else ANSWERED


def as_csv(table: pd.DataFrame) -> bytes:
    kinds = {name: {"i": int, "f": float}.get(t.kind, str) for name, t in table.dtypes.items()}
    return csv_bytes(kinds, table.itertuples(index=False))


def save_table(table: pd.DataFrame, path: str) -> None:
    texts = table.select_dtypes(exclude="number").columns
    filled = table.fillna(dict.fromkeys(texts, ""))
    replace_file(Path(path).expanduser().resolve(), as_csv(filled))


def _few(cores: Cores) -> Cores:
    """The smaller cores, as writing out all would take longer than finding them again."""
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
        Path(path).write_bytes(as_csv(few.to_frame()))
        if few is not cores:
            tell(f"{path} has the cores of up to {few.complete_up_to} species")
    return given


def give_cores(cores: Cores, path: str | None, as_json: bool) -> Cores:
    """Print them, and write their table to `path`. Returns those that were printed."""
    if record_of(cores).end == INTERRUPT:
        return _give_after_a_stop(cores, path, as_json)
    try:
        table, text = b"" if path is None else as_csv(cores.to_frame()), as_text(cores, as_json)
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
