"""A progress bar on stderr, which appears only once a run has become long."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from .wording import printable

#: Takes the amount done, and a remark.
Update = Callable[[float, str], None]

_PATIENCE, _INTERVAL = 1.5, 0.5


def _show(
    title: str, total: float | None, latest: list[Any], finished: threading.Event, forced: bool
) -> None:
    """Redraw one line until the run ends. rich's own live display needs widgets in a notebook."""
    if not forced and finished.wait(_PATIENCE):
        return
    from rich import console, progress  # imported here, as most runs end before a bar is due

    probe = console.Console(stderr=True)
    if not (forced or probe.is_terminal or probe.is_jupyter):
        return
    output = console.Console(stderr=True, force_jupyter=False)
    columns: list[progress.ProgressColumn] = [progress.TextColumn(title, markup=False)]
    if total is not None:
        columns += [progress.BarColumn(20), progress.MofNCompleteColumn()]
    columns += [
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
    ]
    bar = progress.Progress(*columns, console=output)
    task = bar.add_task("", total=total)
    ended = False
    while not ended:
        ended = finished.wait(_INTERVAL)
        bar.update(task, completed=latest[0], description=printable(latest[1]))
        with output.capture() as line:
            output.print(bar, no_wrap=True, width=output.width - 1)
        erase = "\x1b[K" if output.is_terminal else ""
        end = "\n" if ended else ""
        print(f"\r{line.get().rstrip()}{erase}", end=end, file=sys.stderr, flush=True)


@contextmanager
def progress_bar(title: str, total: float | None, show: bool | None) -> Iterator[Update]:
    """Give a function that updates a bar. With `show` None, only long interactive runs get one."""
    latest, finished = [0, ""], threading.Event()

    def update(done: float, remark: str) -> None:
        latest[:] = done, remark

    if show is False:
        yield update
        return
    thread = threading.Thread(
        target=_show, args=(title, total, latest, finished, bool(show)), daemon=True
    )
    with suppress(RuntimeError):  # with no memory for a thread, the run needs no bar
        thread.start()
    try:
        yield update
    finally:
        finished.set()
        if thread.is_alive():
            thread.join()
