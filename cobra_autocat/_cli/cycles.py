"""The subcommand `cycles`: those of one model, or a table of several."""

import json
import os
from argparse import Namespace
from collections import Counter
from collections.abc import Hashable
from functools import partial
from pathlib import Path

import pandas as pd

from .._algorithms.solving.deadline import Deadline
from .._analyses.cycles import autocatalytic_cycles
from .._analyses.runner import Runner, cause_of
from .._base.facade import record_of
from .._base.progress import progress_bar
from .._base.wording import readable
from .._findings.cycle_list import CycleList
from .._reading.files.sources import Source
from .._reading.written.drafting import id_from_name
from .._results.cycles import Cycles
from .._screening.finding import find_sources
from .._views.kinds import gaps, kind_table
from .._views.pictures.heat_map import draw_heat_map
from .._views.plain import plain
from .output import (
    ANSWERED,
    AT_LIMIT,
    BAD_INPUT,
    check_outputs,
    give,
    save_picture,
    save_table,
    tell,
)
from .preparing import given, network_options, prepared_model


def _cycles_of(name: str, args: Namespace, progress: bool | None) -> Cycles:
    model = prepared_model(Namespace(**vars(args) | {"model": name}), solves_fba=True)
    options = given(args, "through max_size time_limit") | network_options(args, model)
    return autocatalytic_cycles(model, progress=progress, **options)


def _labelled(names: list[str]) -> dict[str, str]:
    """Each model by its label: the file's name without endings, or its path if two share that."""
    paths: list[str] = []
    for name in names:
        paths += [s.path for s in find_sources(name).sources] if os.path.isdir(name) else [name]
    stems = {path: id_from_name(Source(path)) for path in paths}
    counts = Counter(stems.values())
    return {stem if counts[stem] == 1 else path: path for path, stem in stems.items()}


def _as_text(table: pd.DataFrame) -> str:
    if table.empty:
        return "No whole cycle was found that is not minor."
    shown = table.rename(index=readable, columns=readable)
    text = shown.to_string(float_format=lambda flux: f"{flux:.4g}", na_rep="?", line_width=100)
    return f"{text}\n\nEach cell is the largest flux, in its model's unit; ? is not known."


def _compare(args: Namespace) -> int:
    check_outputs(args, b"cycle,", "comparison of cycles")
    paths, lists = _labelled(args.model), dict[Hashable, CycleList | None]()

    def analyse(path: str, deadline: Deadline) -> CycleList:
        return record_of(_cycles_of(path, args, progress=False))

    with progress_bar("Finding whole cycles", None, None) as update:
        runner = Runner(Deadline, update)
        for label, path in paths.items():
            lists[label] = runner.run(label, partial(analyse, path))
    for label, error in runner.errors.items():
        tell(f"{label} failed: {cause_of(error)}")
    if len(runner.errors) == len(paths):
        return BAD_INPUT
    table = kind_table(lists, minor=False)
    cautions = {label: found.caveats for label, found in lists.items() if found and found.caveats}
    unshown = {label: said for label, own in lists.items() if own and (said := [*gaps(own)])}
    if args.json:
        failed = {label: cause_of(error) for label, error in runner.errors.items()}
        sentences = {label: [c.sentence for c in own] for label, own in cautions.items()}
        found = {"cycles": table.to_dict("index"), "failed": failed, "caveats": sentences}
        print(json.dumps(plain(found | {"notes": unshown}), indent=2))
    else:
        print(_as_text(table))
        for name, own in cautions.items():
            print(readable(f"Caution, {name}: {'; '.join(caveat.tag for caveat in own)}"))
        for name, notes in unshown.items():
            print(readable(f"Note, {name}: {'; '.join(notes)}"))
    if args.output is not None:
        save_table(table.reset_index(allow_duplicates=True), args.output)
    if args.plot:
        save_picture(draw_heat_map(table), args.plot)
    return AT_LIMIT if runner.timed_out else ANSWERED


def run_cycles(args: Namespace) -> int:
    if len(args.model) > 1 or Path(args.model[0]).is_dir():
        return _compare(args)
    check_outputs(args, b"name,family,", "table of cycles")
    cycles = _cycles_of(args.model[0], args, progress=None)
    if args.output is not None:
        save_table(cycles.to_frame(), args.output)
    return give(cycles, args)
