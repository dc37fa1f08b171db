"""Spread models over a Dask cluster. Rows come back as they finish."""

import os
import pickle
import queue
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

from .._base.errors import InputError, UnsupportedError
from .._base.extras import import_extra
from .._base.version import __version__
from .._base.wording import printable
from .._reading.files.sources import Source
from .rows import CRASHED, UNREADABLE, UNSUPPORTED, Options, Row
from .worker import Finished, Pool

#: A model runs in a process of its own, so the death of a Dask worker is seldom its fault.
_ATTEMPTS = 3
#: Seconds between looks at the cluster while nothing finishes, and for fetching a finished row.
_LOOK, _FETCH = 1.0, 10.0
#: Used in Dask's workers. Its processes end by themselves when the Dask worker does.
_POOL = Pool()


def _run_here(source: Source, options: Options) -> Row:
    return _POOL.run(source, options)


def _envelope() -> Callable[[str, bytes], Row]:
    """A function that runs a job. It is local, so it travels as code and needs no release."""

    def open_if_same_release(wanted: str, job: bytes) -> Row:
        try:
            found = __import__("cobra_autocat").__version__
        except ImportError:
            found = None
        return pickle.loads(job)() if job and found == wanted else {"version": found}

    return open_if_same_release


def _check_release(row: Row, worker: str) -> None:
    if (found := row.get("version", __version__)) != __version__:
        has = "no cobra_autocat" if found is None else f"cobra_autocat {printable(found)}"
        raise InputError(
            f"{worker} has {has}, and this machine has {__version__}. Install the same version "
            "on all, restart the workers, and run again."
        )


def _packed(source: Source) -> Source | Row:
    """The source with its bytes, since the cluster may lack the files; or why it has none."""
    from .._reading.sbml.flattening import carried_along  # kept out of the package's import

    try:
        if os.path.exists(source.path) and not os.path.isfile(source.path):
            raise InputError("This is not a regular file.")
        return carried_along(source)
    except (InputError, FileNotFoundError) as error:
        status = UNSUPPORTED if isinstance(error, UnsupportedError) else UNREADABLE
        return {"status": status, "seconds": 0.0, "message": str(error)}


def _connect(distributed: Any, client: Any, stack: ExitStack) -> Any:
    if isinstance(client, str):
        try:
            return stack.enter_context(distributed.Client(client, timeout=15, set_as_default=False))
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {client} ({error}). Start one, or check the address."
            ) from error
    if not isinstance(client, distributed.Client):
        raise InputError(
            f"client is a {type(client).__name__}. "
            "Give a dask.distributed.Client or a scheduler's address."
        )
    return client


@contextmanager
def _faults_of_the_cluster() -> Iterator[None]:
    """Turn the cluster's own faults into errors, as they must not become rows."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"The cluster failed ({type(error).__name__}: {error}). Check that it runs, "
            "then run again to resume."
        ) from error


class _Cluster:
    def __init__(self, distributed: Any, client: Any, options: Options) -> None:
        self._distributed, self._client, self._options = distributed, client, options
        self._done: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._had_workers = True
        self.running: dict[Any, Source] = {}
        for address, row in client.run(_envelope(), __version__, b"").items():
            _check_release(row, f"The Dask worker {address}")

    def threads(self) -> int:
        """Count the threads. None is no error, since a cluster may start workers on demand."""
        count = sum(self._client.nthreads().values())
        if self._had_workers and not count:
            print(
                "The Dask cluster has no workers, so the screen is waiting. Start one with: "
                f"dask worker {self._client.scheduler.address}",
                file=sys.stderr,
                flush=True,
            )
        self._had_workers = count > 0
        return count

    def submit(self, source: Source, packed: Source) -> None:
        job = pickle.dumps(partial(_run_here, packed, self._options))
        future = self._client.submit(_envelope(), __version__, job, pure=False)
        self.running[future] = source
        future.add_done_callback(self._done.put)

    def next_row(self) -> tuple[Source, Row] | None:
        """The next finished row; None if nothing finishes for a moment."""
        try:
            future = self._done.get(timeout=_LOOK)
            row = future.result(timeout=_FETCH)
        except queue.Empty:
            return None
        except self._distributed.TimeoutError:  # the worker died with it, and Dask does it again
            future.add_done_callback(self._done.put)
            return None
        except self._distributed.KilledWorker:
            message = "Every Dask worker that took this model died. Run again to retry it."
            row = {"status": CRASHED, "message": message}
        _check_release(row, "A Dask worker")
        return self.running.pop(future), row

    def cancel(self) -> None:
        if self.running and self._client.status == "running":
            self._client.cancel(list(self.running))


def run_on_cluster(sources: Sequence[Source], options: Options, client: Any) -> Finished:
    distributed = import_extra("distributed", "dask", "Screening on a cluster")
    waiting, attempts = list(reversed(sources)), Counter[str]()
    with ExitStack() as stack:
        client = _connect(distributed, client, stack)
        stack.enter_context(_faults_of_the_cluster())
        cluster = _Cluster(distributed, client, options)
        stack.callback(cluster.cancel)
        while waiting or cluster.running:
            # Only a few files are in memory at once, however many there are.
            room = 2 * max(cluster.threads(), 1)
            while waiting and len(cluster.running) < room:
                if isinstance(packed := _packed(source := waiting.pop()), dict):
                    yield source, packed
                else:
                    cluster.submit(source, packed)
            if cluster.running and (finished := cluster.next_row()):
                source, row = finished
                attempts[source.name] += 1
                if row["status"] == CRASHED and attempts[source.name] < _ATTEMPTS:
                    waiting.insert(0, source)
                else:
                    yield finished
