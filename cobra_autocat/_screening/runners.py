"""Spread models over local processes. Rows come back as they finish."""

import queue
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from .._reading.files.sources import Source
from .rows import Options, Row
from .worker import Worker

Finished = Generator[tuple[Source, Row], None, None]


class Pool:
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
    pool, threads, waiting = Pool(), ThreadPoolExecutor(processes), list(reversed(sources))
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
