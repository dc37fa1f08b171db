"""A progress bar on stderr, which appears only once a run has become long."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from .report import printable

#: Takes the amount done, and a remark.
Update = Callable[[float, str], None]

_PATIENCE = 1.5


def _new_bar(title: str, total: float | None, forced: bool) -> Any:
    from rich import console, progress  # imported here, as most runs end before a bar is due

    output = console.Console(stderr=True)
    if not (forced or output.is_terminal or output.is_jupyter):
        return None
    columns = [progress.TextColumn("{task.description}", markup=False), progress.BarColumn()]
    if total is not None:
        columns.append(progress.MofNCompleteColumn())
    columns += [
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.fields[remark]}", markup=False),
    ]
    bar = progress.Progress(
        *columns,
        console=output,
        transient=output.is_terminal,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    bar.add_task(title, total=total, remark="")
    return bar


@contextmanager
def progress_bar(title: str, total: float | None, show: bool | None) -> Iterator[Update]:
    """`show` is True, False, or None for long runs in a terminal or a notebook."""
    bars: list[Any] = []
    latest: dict[str, Any] = {}

    def start() -> None:
        if sys.stderr is not None and (bar := _new_bar(title, total, bool(show))) is not None:
            bar.update(bar.task_ids[0], **latest)
            bar.start()
            bars.append(bar)

    def update(done: float, remark: str) -> None:
        latest.update(completed=done, remark=printable(remark))
        for bar in bars:
            bar.update(bar.task_ids[0], **latest)

    timer = threading.Timer(_PATIENCE, start)
    if show:
        start()
    elif show is None:
        timer.start()
    try:
        yield update
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
        for bar in bars:
            bar.stop()
