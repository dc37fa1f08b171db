"""Local workers. Each analyses one model at a time, and can be killed when it hangs.

A worker is a fresh interpreter that never imports the caller's main module. So it works from
notebooks and from scripts without a `__main__` guard, on every platform, and inside Dask's workers.
"""

import contextlib
import gc
import logging
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import IO, Any

import cobra

from .._base.version import __version__
from .._reading.files.sources import Source
from .one_model import analyse
from .rows import CORES, CRASHED, CYCLES, TIMED_OUT, Options, Row

_START = (
    "import gc, sys; gc.disable(); sys.path[:] = sys.argv[1:]; "
    f"import {__name__} as worker; worker.serve()"
)
#: While libsbml holds the interpreter's lock, a worker cannot notice that its parent is gone. So a
#: tiny second process waits for the end of a pipe from the parent, and then ends the worker.
_GUARD = (
    "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); sys.stdin.read(); "
    "os.kill(int(sys.argv[1]), getattr(signal, 'SIGKILL', signal.SIGTERM))"
)
#: libsbml and GLPK keep some memory for good, so a process retires after this many models.
_MODELS_PER_PROCESS = 500
#: Marks a row that holds only if no later one comes.
_EARLY = "early"
_LOST = (EOFError, OSError, ValueError, pickle.UnpicklingError)
Finished = Generator[tuple[Source, Row], None, None]


def _send(stream: IO[bytes], message: object) -> None:
    pickle.dump(message, stream)
    stream.flush()


def serve() -> None:
    """Analyse the jobs that come on stdin, in the worker's process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.disable(logging.CRITICAL)
    cobra.Configuration().solver = "glpk"  # the default may be a size-limited Gurobi
    gc.freeze()  # or each collection would visit all that the imports made
    gc.set_threshold(50_000)
    gc.enable()
    # Libraries print to stdout, so the replies get a descriptor of their own.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    jobs: queue.SimpleQueue[tuple[Source, Options]] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the parent is gone, so even a model in progress is of no use

    threading.Thread(target=listen, daemon=True).start()
    replies.write(b"\nready\n")
    replies.flush()
    while True:
        row = analyse(*jobs.get(), keep=lambda early: _send(replies, early | {_EARLY: True}))
        _send(replies, row | {"version": __version__})


def _cut_short(early: Row, cause: str, seconds: float) -> Row:
    """The row that was sent before the parts which never ended."""
    unfinished = early["unfinished"].split()
    row: Row = early | {"seconds": seconds}
    if CORES in unfinished:
        row |= {"cores_up_to": 0, "message": f"Cores were not counted, {cause}. {row['message']}"}
    if CYCLES in unfinished:
        row["message"] = f"Not all whole cycles are known, {cause}. {row['message']}"
    return row | {"message": row["message"].rstrip()}


def _timed_out(early: Row, limit: float) -> Row:
    if early:
        return _cut_short(early, "as the time limit was reached", limit)
    message = f"Stopped at the time limit of {limit:g} s. Run again with a longer one."
    return {"status": TIMED_OUT, "seconds": limit, "message": message}


def _crashed(early: Row, code: int, seconds: float) -> Row:
    cause = f"worker process died with exit code {code}, perhaps for lack of memory"
    if early:
        return _cut_short(early, f"as the {cause}", seconds)
    return {"status": CRASHED, "seconds": seconds, "message": f"The {cause}."}


class Worker:
    """A worker as its parent sees it. One thread calls `run`; any may call `close`."""

    def __init__(self) -> None:
        self._process: Any = None
        self._guard: Any = None
        self._models = 0
        self._closed = False

    def _start(self) -> None:
        threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
        for _ in range(3):
            self._stop()
            if self._closed:
                break
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | threads,
            )
            self._guard = subprocess.Popen(
                [sys.executable, "-I", "-S", "-c", _GUARD, str(self._process.pid)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            self._models = 0
            if b"ready\n" in self._process.stdout:
                return
        raise OSError(
            f'A worker does not start. Check that {sys.executable} -c "import cobra_autocat" works.'
        )

    def run(self, source: Source, options: Options) -> Row:
        if (
            self._process is None
            or self._process.poll() is not None
            or self._models >= _MODELS_PER_PROCESS
        ):
            self._start()
        process, expired = self._process, threading.Event()

        def expire() -> None:
            expired.set()
            process.kill()

        timer = threading.Timer(min(options.time_limit, threading.TIMEOUT_MAX), expire)
        timer.daemon = True
        started, self._models = time.perf_counter(), self._models + 1
        row: Row = {}
        timer.start()
        try:
            _send(process.stdin, (source, options))
            while (row := pickle.load(process.stdout)).pop(_EARLY, False):
                pass
            return row
        except _LOST:
            self._stop()
            if expired.is_set():
                return _timed_out(row, options.time_limit)
            return _crashed(row, process.returncode, round(time.perf_counter() - started, 3))
        finally:
            timer.cancel()
            timer.join()
            if expired.is_set():
                self._stop()

    def _stop(self) -> None:
        processes, self._guard, self._process = (self._guard, self._process), None, None
        for process in filter(None, processes):
            process.kill()
            process.wait()
            for stream in filter(None, (process.stdin, process.stdout)):
                with contextlib.suppress(OSError):
                    stream.close()

    def close(self) -> None:
        self._closed = True
        self._stop()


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
    """Spread models over local processes. Rows come back as they finish."""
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
