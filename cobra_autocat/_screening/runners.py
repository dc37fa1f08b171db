"""Spread models over local processes or over a Dask cluster. Rows come back as they finish."""

import os
import queue
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import Any

from .._base.errors import InputError, UnsupportedError
from .._base.extras import import_extra
from .._reading.files.sources import Source
from .._reading.sbml.document import carried_along
from .rows import CRASHED, UNREADABLE, UNSUPPORTED, Options, Row
from .worker import Worker

Finished = Generator[tuple[Source, Row], None, None]


class _Pool:
    """Workers that are started on demand and used again."""

    def __init__(self) -> None:
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        self._all: list[Worker] = []

    def run(self, source: Source, options: Options) -> Row:
        try:
            worker = self._idle.get_nowait()
        except queue.Empty:
            worker = Worker()
            self._all.append(worker)
        try:
            return worker.run(source, options)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._all:
            worker.close()


def run_locally(sources: Sequence[Source], options: Options, processes: int) -> Finished:
    pool, threads, waiting = _Pool(), ThreadPoolExecutor(processes), list(reversed(sources))
    running: dict[Future[Row], Source] = {}
    try:
        while waiting or running:
            while waiting and len(running) < 2 * processes:
                source = waiting.pop()
                running[threads.submit(pool.run, source, options)] = source
            # Without a timeout, Ctrl-C would not end the wait on Windows.
            for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        pool.close()
        threads.shutdown()


#: Used in Dask's workers. Its processes end by themselves when the Dask worker does.
_CLUSTER_POOL = _Pool()


def _run_on_cluster(source: Source, options: Options) -> Row:
    return _CLUSTER_POOL.run(source, options)


def _packed(source: Source) -> Source | Row:
    """The source with its bytes, since the cluster may lack the files; or why it has none."""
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


def run_on_cluster(sources: Sequence[Source], options: Options, client: Any) -> Finished:
    distributed = import_extra("distributed", "dask", "Screening on a cluster")
    waiting = list(reversed(sources))
    running: dict[Any, Source] = {}
    with ExitStack() as stack:
        client = _connect(distributed, client, stack)
        stack.callback(
            lambda: running and client.status == "running" and client.cancel(list(running))
        )
        finished = distributed.as_completed(loop=client.loop)
        while waiting or running:
            # Only a few files are in memory at once, however many there are.
            room = 2 * max(sum(client.nthreads().values()), 1)
            while waiting and len(running) < room:
                source = waiting.pop()
                if isinstance(packed := _packed(source), dict):
                    yield source, packed
                    continue
                future = client.submit(_run_on_cluster, packed, options, pure=False)
                running[future] = source
                finished.add(future)
            for future in finished.next_batch() if running else ():
                try:
                    row = future.result()
                except distributed.KilledWorker:
                    row = {
                        "status": CRASHED,
                        "message": "Every Dask worker that took this model died.",
                    }
                except Exception as error:  # a fault of the cluster, which must not become a row
                    raise InputError(
                        f"The cluster failed ({type(error).__name__}: {error}). "
                        "Check that it runs and "
                        "that its workers have cobra_autocat, then run again to resume."
                    ) from error
                yield running.pop(future), row
