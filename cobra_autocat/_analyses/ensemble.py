"""`growth_bound_ensemble`: the sweep over many samples of uncertain constants."""

from collections import defaultdict
from dataclasses import replace

import cobra
import numpy as np
import pandas as pd

from .._algorithms.growth.control import controls
from .._algorithms.growth.rates import growth_rates
from .._algorithms.levels.exact import all_levels
from .._algorithms.levels.levels import Candidates, Witness
from .._algorithms.networks.network import Floats, Indices
from .._algorithms.solving.deadline import Deadline
from .._base.checks import checked_count
from .._base.errors import SolverError
from .._base.progress import progress_bar
from .._findings.ensemble import Samples
from .._findings.evidence import is_exact
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import require_model
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice, RateTable
from .._modelling.food.items import FoodChoice
from .._results.ensemble import Ensemble
from .sampling import Classes, Intervals, read_prior
from .study import Study
from .sweep import exact_sweep
from .witnesses import UNSETTLED_ALPHA, nothing_found

#: Constants per batch of samples, which are solved together.
_BATCH = 40_000


class _Sweeper:
    """Sweeps many samples of κ. Levels and subnetworks do not depend on κ, and are found once."""

    def __init__(self, graph: Graph) -> None:
        self._graph, self._levels = graph, all_levels(graph.network)
        self._candidates = Candidates(graph.network, self._levels.arc_level)
        self._witnesses: dict[tuple[int, float], Witness] = {}
        self.grows = len(self._candidates) > 0

    def _growth_rates(self, arcs: Indices, samples: Floats) -> Floats:
        if not self._graph.first_order[arcs].all():
            return np.full(len(samples), np.nan)
        return growth_rates(self._graph.network.touched(arcs), samples[:, arcs])

    def _limiting(self, arcs: Indices, samples: Floats) -> list[str]:
        graph = self._graph
        if not graph.first_order[arcs].all():
            return [""] * len(samples)
        control = controls(graph.network.compact(arcs)[0], samples[:, arcs]).round(9)
        return ["" if np.isnan(row[0]) else graph.arcs[arcs[np.argmax(row)]] for row in control]

    def sweep(self, samples: Floats) -> pd.DataFrame:
        graph, network = self._graph, self._graph.network
        names = ["bound", "alpha", "norm", "bottleneck", "growth_rate", "tightness"]
        defaults = [0.0, 1.0, 0.0, "", 0.0, np.nan]
        table = pd.DataFrame(dict(zip(names, defaults, strict=True)), index=range(len(samples)))
        table = table.assign(maf_growth_rate=0.0, max_growth_rate=0.0, subnetwork="", limiting="")
        rows_by_choice = defaultdict(list)
        for row, kappa in enumerate(samples if self.grows else []):
            rows_by_choice[self._candidates.best(kappa, self._levels.remoteness)].append(row)
        for choice, rows in rows_by_choice.items():
            if choice not in self._witnesses:
                self._witnesses[choice] = self._levels.around(*choice)
            arcs, alpha = np.sort(self._witnesses[choice].arcs), self._witnesses[choice].alpha
            table.loc[rows, "alpha"] = alpha
            table.loc[rows, "norm"] = (network.S[:, arcs] @ samples[rows][:, arcs].T).max(axis=0)
            table.loc[rows, "bottleneck"] = graph.species[choice[0]]
            table.loc[rows, "growth_rate"] = self._growth_rates(arcs, samples[rows])
            table.loc[rows, "subnetwork"] = " ".join(graph.arcs[arc] for arc in arcs)
            table.loc[rows, "limiting"] = self._limiting(arcs, samples[rows])
        if self.grows:
            first_order = np.flatnonzero(graph.first_order)
            table["bound"] = (table["alpha"] - 1) * table["norm"]
            table["tightness"] = table["growth_rate"] / table["bound"]
            table["maf_growth_rate"] = self._growth_rates(self._levels.strongest().arcs, samples)
            table["max_growth_rate"] = growth_rates(
                network.take(first_order), samples[:, first_order], best_subset=True
            )
        if not is_exact(network, self._levels.arc_ceiling, samples[0], table["bound"].iloc[0]):
            raise SolverError(UNSETTLED_ALPHA)
        return table


def growth_bound_ensemble(
    model: cobra.Model | Hypergraph,
    barriers: Intervals | None = None,
    ranges: Intervals | None = None,
    n: int = 50,
    seed: int = 0,
    *,
    classes: Classes | None = None,
    temperature: float = 298.15,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    progress: bool | None = None,
) -> Ensemble:
    """Run the exact sweep on `n` samples of the rate constants.

    Each arc is sampled by itself. Reactions without an interval keep their constants.

    Parameters
    ----------
    barriers
        Intervals of activation energy in kcal/mol, by reaction, arc or class, or one for all.
        They are sampled uniformly and converted by Eyring's equation at `temperature` (K).
    ranges
        Instead: intervals of k, sampled log-uniformly.
    n, seed
        The number of samples, and the seed that fixes them.
    classes
        Class names with their reactions, or reactions with their class. The model's groups and
        subsystems are classes already. A reaction's own interval holds over its class's.
    model, food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum, progress
        As in `growth_bound_sweep`.
    """
    count, random = checked_count(n, "n"), np.random.default_rng(checked_count(seed, "seed", 0))
    if not isinstance(model, Hypergraph):
        require_model(model)
    prior = read_prior(model, barriers, ranges, classes, temperature)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    if not isinstance(model, Hypergraph):
        # With k = 1, κ is the product of the food's concentrations, by which each sample is scaled.
        ones = RateTable(
            dict.fromkeys(prior.log_intervals, 1.0),
            prior.description,
            "1/s" if ranges is None else "",
            sampled=True,
        )
        choices = replace(choices, rates=(ones, *choices.rates))
    graph = Study(model, choices, progress).graph(Deadline())
    low, high = prior.arc_intervals(graph).T
    sampled = np.isfinite(low)
    setting = graph.setting
    if isinstance(model, Hypergraph):
        setting = replace(
            setting, constants=f"{prior.description} for {sampled.sum()} of {len(sampled)} arcs"
        )

    samples = np.tile(graph.kappa, (count, 1))
    scale = 1.0 if isinstance(model, Hypergraph) else graph.kappa[sampled]
    samples[:, sampled] = scale * np.exp(
        random.uniform(low[sampled], high[sampled], (count, sampled.sum()))
    )
    with progress_bar("Sampling", count, progress) as update:
        sweeper, tables = _Sweeper(graph), []
        step = max(_BATCH // max(len(sampled), 1), 1)
        for start in range(0, count, step):
            tables.append(sweeper.sweep(samples[start : start + step]))
            update(min(start + step, count), "")
    if not sweeper.grows:
        setting = replace(setting, notes=(nothing_found(graph), *setting.notes))
    table = pd.concat(tables, ignore_index=True).rename_axis("sample")
    usual = int(np.argmax(table["subnetwork"] == table["subnetwork"].mode()[0]))
    found = Samples(
        samples=table,
        usual=exact_sweep(replace(graph, kappa=samples[usual], setting=setting)),
        kappa=pd.DataFrame(samples, columns=list(graph.arcs)).rename_axis("sample"),
        setting=setting,
    )
    return Ensemble(samples=found.samples, kappa=found.kappa, _record=found)
