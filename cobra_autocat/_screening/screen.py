"""`screen`: the analyses over many files, as one table."""

import os
import sys
import time
from collections import Counter
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import Any

import pandas as pd

from .._base.checks import checked_count, checked_force, checked_number
from .._base.csv_text import one_line
from .._base.errors import InputError
from .._base.progress import progress_bar
from .._base.version import __version__
from .._base.wording import counted, readable
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.energies.given import EnergyChoice, optional_energies
from .._modelling.food.items import FoodChoice
from .._modelling.roles import Members, role_names
from .._reading.files.sources import Source, close_archives
from .cluster import run_on_cluster
from .finding import Paths, checksum, find_sources, passed_over_note
from .rows import (
    ALL_FINISHED,
    COLUMNS,
    CORES,
    CRASHED,
    CYCLES,
    NO_CYCLES,
    NO_ENERGIES,
    STATUSES,
    TIMED_OUT,
    Options,
    Row,
)
from .table_file import TableFile
from .worker import run_locally

#: Python's csv module, and spreadsheets, refuse much longer cells.
_LONGEST_CELL = 30_000
#: So many kinds of cycle are named in the closing summary.
_MOST_KINDS = 20
_DTYPES: dict[type, Any] = {str: object, float: "float64", int: "Int64"}


def _identity(name: str) -> str:
    return os.path.realpath(one_line(name))


def _completed(row: Row, source: Source, stamp: str) -> Row:
    row = row | {
        "file": source.name,
        "checksum": checksum(source),
        "options": stamp,
        "version": __version__,
        "energies": row.get("energies", NO_ENERGIES),
        "unfinished": row.get("unfinished", ALL_FINISHED),
    }
    for name, kind in COLUMNS.items():
        text = one_line(row.get(name, ""))
        text = text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + " (cut short)"
        row[name] = text if kind is str else row.get(name)
    return row


def _better(row: Row, earlier: Row | None, options: Options) -> Row:
    """The new row, unless it failed and an earlier one has the answer for the same file."""
    if earlier is None or row["status"] not in (TIMED_OUT, CRASHED):
        return row
    digests = options.digest(), options.with_cores(None).digest()
    is_current = earlier["checksum"] == row["checksum"] and earlier["options"].endswith(digests)
    if not is_current or earlier["status"] in (TIMED_OUT, CRASHED):
        return row
    if earlier["unfinished"] not in (ALL_FINISHED, ""):
        return earlier  # its message says already what it lacks
    missing = [CYCLES] if not earlier["cycles"] else []
    if options.max_core_size is not None and earlier["n_cores"] is None:
        missing.append(CORES)
    message = f"{earlier['message']} A later run, to add to this row, failed: {row['message']}"
    return earlier | {"message": message.lstrip(), "unfinished": " ".join(missing) or ALL_FINISHED}


def _is_finished(row: Row | None, source: Source, stamp: str, options: Options) -> bool:
    if row is None or row["options"] != stamp or row["status"] == CRASHED:
        return False
    if row["status"] == TIMED_OUT and (row["seconds"] or 0) < options.time_limit:
        return False
    # A search stops a little before its limit, so only a limit that is well longer is worth a try.
    if row["unfinished"] != ALL_FINISHED and 1.5 * (row["seconds"] or 0) < options.time_limit:
        return False
    return bool(row["checksum"] == checksum(source))


def _tally(statuses: Counter[str]) -> str:
    return ", ".join(
        f"{statuses[status]} {status.replace('_', ' ')}" for status in STATUSES if statuses[status]
    )


def _cycle_tally(cells: list[str]) -> str:
    """How many models have each kind of cycle, how many have none, and of how many it is open."""
    kinds = Counter(k for cell in cells if cell not in ("", NO_CYCLES) for k in cell.split("; "))
    parts = [f"{kind} in {count}" for kind, count in kinds.most_common(_MOST_KINDS)]
    if others := len(kinds) - len(parts):
        parts.append(counted(others, "rarer kind"))
    rest = {"none": cells.count(NO_CYCLES), "not known": cells.count("")}
    parts += [f"{state} in {count}" for state, count in rest.items() if count]
    return readable(f"Whole cycles: {'; '.join(parts)}.")


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def screen(
    paths: Paths,
    output: str | os.PathLike[str] | None = None,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str = "drop",
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    pseudo: Members | None = None,
    real: Members | None = None,
    energies: EnergyChoice | None = None,
    concentrations: EnergyChoice | None = None,
    temperature: float | None = None,
    max_core_size: int | None = None,
    min_driving_force: float | None = None,
    processes: int | None = None,
    time_limit: float = 300.0,
    client: Any = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Analyse every model under `paths`, and return one row for each, sorted by file.

    No file stops the run: its `status` and `message` say what happened to it.

    Parameters
    ----------
    paths
        Files, folders (searched recursively), globs, and zip or COMBINE archives.
    output
        A CSV file that gets each row as it finishes. The same call resumes from it.
    food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        As in `to_hypergraph`. Food and reactions that a model lacks are noted in its row.
    pseudo, real
        As in `mark_reactions`, for every model.
    energies, concentrations, temperature
        As in `set_gibbs_energies`, for every model. Without them a model's own energies count.
    max_core_size
        If given, `n_cores` counts each model's autocatalytic cores of up to this many species. If
        the time runs out first, `cores_up_to` and the message say how far the count got.
    min_driving_force
        That count leaves out the cores whose driving force is known to be lower.
    processes
        The number of local workers; by default one for each core.
    time_limit
        Seconds for each model.
    client
        A Dask client or a scheduler's address, to work on a cluster. It needs no shared files.
    progress
        Whether to show a bar and a summary on stderr. By default the bar needs a terminal or a
        notebook.
    """
    started = time.perf_counter()
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    if pseudo is not None or real is not None:
        choices = replace(choices, roles=role_names(pseudo, real))
    options = Options(
        choices,
        checked_number(time_limit, "time_limit", positive=True),
        None if max_core_size is None else checked_count(max_core_size, "max_core_size"),
        optional_energies(energies, concentrations, temperature),
        checked_force(min_driving_force),
    )
    if options.least_force is not None and max_core_size is None:
        raise InputError(
            "min_driving_force narrows the count of cores. Add max_core_size (--cores), or drop it."
        )
    workers = _usable_cores() if processes is None else checked_count(processes, "processes")
    stamp = options.stamp()
    with ExitStack() as stack:
        stack.callback(close_archives)
        sources, passed_over = find_sources(paths, output)
        table = None if output is None else stack.enter_context(closing(TableFile(output, options)))
        rows = {_identity(row["file"]): row for row in table.rows} if table else {}
        waiting = [
            s for s in sources if not _is_finished(rows.get(_identity(s.name)), s, stamp, options)
        ]
        resumed, statuses = len(sources) - len(waiting), Counter[str]()
        finished = (
            run_locally(waiting, options, workers)
            if client is None
            else run_on_cluster(waiting, options, client)
        )
        with closing(finished), progress_bar("Screening", len(sources), progress) as update:
            for source, values in finished:
                key = _identity(source.name)
                row = rows[key] = _better(_completed(values, source, stamp), rows.get(key), options)
                if table:
                    table.append(row)
                statuses[row["status"]] += 1
                update(resumed + statuses.total(), _tally(statuses))
        if table:
            table.replace(sorted(rows.values(), key=lambda row: row["file"]))

    frame = pd.DataFrame(
        [rows[_identity(source.name)] for source in sources], columns=list(COLUMNS)
    )
    if progress is not False:
        earlier = f" ({resumed} from an earlier run)" if resumed else ""
        seconds = time.perf_counter() - started
        print(
            f"Screened {len(sources)} models{earlier} in {seconds:.1f} s: "
            f"{_tally(Counter(frame['status']))}. {passed_over_note(passed_over)}".rstrip(),
            _cycle_tally(frame["cycles"].tolist()),
            sep="\n",
            file=sys.stderr,
        )
    frame = frame.astype({name: _DTYPES[kind] for name, kind in COLUMNS.items()})
    frame.attrs["passed_over"] = passed_over
    return frame
