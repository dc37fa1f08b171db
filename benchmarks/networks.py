"""Large and awkward first-order networks."""

import multiprocessing
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from statistics import median
from typing import Any

import numpy as np
from scipy import sparse

import cobra_autocat as ca

from .figures import report, timed


def first_order_network(
    source: Any, arc: Any, product: Any, coefficient: Any, kappa: Any
) -> ca.Hypergraph:
    shape = (max(source.max(), product.max()) + 1, len(source))
    S = sparse.coo_array((np.ones(len(source)), (source, np.arange(len(source)))), shape=shape)
    return ca.Hypergraph(S, sparse.coo_array((coefficient, (product, arc)), shape=shape), kappa)


def random_network(species: int, decades: float = 1) -> ca.Hypergraph:
    """Four arcs a species, half of them with two products; κ is log-uniform."""
    random, arcs = np.random.default_rng(0), 4 * species
    arc = np.append(np.arange(arcs), np.flatnonzero(random.random(arcs) < 0.5))
    source, product = random.integers(species, size=arcs), random.integers(species, size=len(arc))
    return first_order_network(
        source, arc, product, np.ones(len(arc)), 10 ** random.uniform(0, decades, arcs)
    )


def _measure(analysis: str, species: int, decades: float) -> tuple[float, float]:
    graph = random_network(species, decades)
    seconds = median(timed(getattr(ca, analysis), graph)[0] for _ in range(3))
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def scale() -> None:
    seconds, _ = _measure("fastest_subnetwork", 3000, 1)
    report("Λ*, 3,000 species and 12,000 arcs", f"{seconds:.3f} s", "< 0.5 s", seconds < 0.5)
    for analysis, decades in (
        ("growth_bound_sweep", 1),
        ("fastest_subnetwork", 1),
        ("fastest_subnetwork", 12),
    ):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            tenth, _ = process.submit(_measure, analysis, 25_000, decades).result()
            seconds, memory = process.submit(_measure, analysis, 250_000, decades).result()
        name = f"`{analysis}`, 1,000,000 arcs"
        if decades > 1:
            name += f", κ over {decades} decades"
        report(
            name, f"{seconds:.1f} s, {memory:.2f} GB", "< 15 s, < 2 GB", seconds < 15 and memory < 2
        )
        report(
            "… against a tenth of the size",
            f"{seconds / tenth:.1f}×",
            "≤ 15×",
            seconds <= 15 * tenth,
        )


def _hard_shapes() -> Iterator[tuple[str, ca.Hypergraph, float]]:
    """Each with its largest α*. All arcs have one product."""
    random = np.random.default_rng(0)

    def network(source: Any, product: Any, coefficient: Any) -> ca.Hypergraph:
        return first_order_network(
            source, np.arange(len(source)), product, coefficient, np.ones(len(source))
        )

    steps = np.arange(10_000)
    yield (
        "one cycle of 10,000 species",
        network(steps, (steps + 1) % 10_000, 1.0 + (steps == 0)),
        2**1e-4,
    )

    steps, gains = np.arange(150_000), random.uniform(1, 3, 150_000)
    largest = gains.reshape(-1, 3).prod(axis=1).max() ** (1 / 3)
    yield (
        "50,000 small components",
        network(steps, steps // 3 * 3 + (steps + 1) % 3, gains),
        largest,
    )

    steps, links, gains = np.arange(20_000), np.arange(0, 19_998, 2), random.uniform(1, 3, 20_000)
    chain = network(
        np.append(steps, links), np.append(steps ^ 1, links + 2), np.append(gains, links * 0 + 1)
    )
    yield "a chain of 10,000 components", chain, gains.reshape(-1, 2).prod(axis=1).max() ** 0.5

    spokes, gains = np.arange(1, 10_001), random.uniform(1, 3, 10_000)
    hub = network(
        np.append(0 * spokes, spokes), np.append(spokes, 0 * spokes), np.append(gains**0, gains)
    )
    yield "one species consumed by 10,000 arcs", hub, gains.max() ** 0.5


def shapes() -> None:
    for name, graph, alpha in _hard_shapes():
        seconds, result = timed(ca.growth_bound_sweep, graph)
        error = abs(result.frontier["alpha"].max() - alpha)
        report(
            name,
            f"{seconds:.2f} s, α* off by {error:.0e}",
            "< 2 s, < 1e-9",
            seconds < 2 and error < 1e-9,
        )


def higher_order_network(species: int, seed: int = 0) -> ca.Hypergraph:
    """Two arcs a species, with one or two reactants and products. A quarter of those are double."""
    random, arcs = np.random.default_rng(seed), 2 * species

    def side() -> sparse.coo_array:
        arc = np.append(np.arange(arcs), np.flatnonzero(random.random(arcs) < 0.5))
        entries = (
            1.0 + (random.random(len(arc)) < 0.25),
            (random.integers(species, size=len(arc)), arc),
        )
        return sparse.coo_array(entries, shape=(species, arcs))

    return ca.Hypergraph(side(), side(), random.uniform(1, 10, arcs))


def higher_order() -> None:
    runs = [timed(ca.growth_bound_sweep, higher_order_network(3000, seed)) for seed in range(5)]
    seconds, proven = [took for took, _ in runs], all(found.verify() for _, found in runs)
    measured = f"median {median(seconds):.1f} s, longest {max(seconds):.1f} s"
    report(
        "Five random higher-order networks of 6,000 arcs",
        measured,
        "≤ 20 s",
        proven and max(seconds) <= 20,
    )
