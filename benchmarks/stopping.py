"""How long Ctrl-C can go unheard."""

import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import cobra
import numpy as np

import cobra_autocat as ca

from .awkward import community
from .figures import bundled, outside_data, report
from .networks import first_order_network, higher_order_network, random_network

_TICK, _WATCHED, _TARGET = 0.02, 20, 2


def longest_deafness(call: Callable[[], Any]) -> float:
    """The longest stretch in which no signal is handled. A long call is interrupted in the end."""
    heard = [time.perf_counter()]

    def hear(*_: object) -> None:
        heard.append(time.perf_counter())
        if heard[-1] > heard[0] + _WATCHED:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    earlier = signal.signal(signal.SIGALRM, hear)
    signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
    try:
        with suppress(KeyboardInterrupt):
            call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
    return float(np.diff([*heard, time.perf_counter()]).max())


def lattice(side: int) -> ca.Hypergraph:
    """Each species makes two of its neighbours on a torus. Such chains must be factorised."""
    random, source = np.random.default_rng(0), np.repeat(np.arange(side**2), 4)
    arc = np.repeat(np.arange(len(source)), 2)
    x, y = (place + random.integers(-1, 2, len(arc)) for place in np.divmod(source[arc], side))
    gains, kappa = random.uniform(0.9, 1, len(arc)), random.uniform(1, 2, len(source))
    return first_order_network(source, arc, x % side * side + y % side, gains, kappa)


def _calls(folder: Path) -> Iterator[tuple[str, Callable[[], Any]]]:
    for name, graph in (("random", random_network(250_000)), ("on a lattice", lattice(500))):
        yield f"the sweep of 1,000,000 arcs, {name}", partial(ca.growth_bound_sweep, graph)
        yield f"Λ* of 1,000,000 arcs, {name}", partial(ca.fastest_subnetwork, graph)
    yield "a higher-order sweep", partial(ca.growth_bound_sweep, higher_order_network(20_000))
    yield "a budget of arcs", partial(ca.fastest_subnetwork, random_network(2000), max_arcs=50)
    model = bundled("iJO1366")
    yield "model (P) of iJO1366", partial(model.growth_bound_sweep, "milp")
    yield "cores of iJO1366, in a table", lambda: model.autocatalytic_cores(max_size=11).to_frame()
    yield "the report of iJO1366", partial(model.write_report, folder / "page.html")
    yield "`compare_to_fba` of ten iJO1366", community(model, 10).compare_to_fba
    cobra.io.write_sbml_model(community(model, 4), folder / "four.xml")
    yield "reading the SBML of four iJO1366", partial(ca.read_model, folder / "four.xml")
    if data := outside_data("gems", "Ctrl-C: the largest models"):
        for path in sorted(data.glob("*")):
            yield f"reading {path.name}", partial(ca.read_model, path)
        human = ca.read_model(data / "Human-GEM.mat")
        yield (
            "cores that Human-GEM can run",
            partial(human.autocatalytic_cores, fraction_of_optimum=0),
        )


def _time_to_end(words: str, after: float) -> float:
    command = [sys.executable, "-m", "cobra_autocat", *words.split()]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        sent = time.perf_counter()
    return time.perf_counter() - sent


def interrupts() -> None:
    with TemporaryDirectory() as folder:
        for name, call in _calls(Path(folder)):
            seconds = longest_deafness(call)
            report(f"Ctrl-C: {name}", f"{seconds:.2f} s", f"≤ {_TARGET} s", seconds <= _TARGET)
    words = "cores iJO1366 --max-size 14"
    seconds = max(_time_to_end(words, after) for after in (0.5, 2, 3, 5, 8, 12))
    report(f"Ctrl-C: `{words}`, until it exits", f"{seconds:.2f} s", "≤ 2 s", seconds <= _TARGET)
