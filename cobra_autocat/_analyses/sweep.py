"""`growth_bound_sweep`: the subnetwork with the largest (α* − 1)·norm."""

from typing import Any

import cobra

from .._algorithms.levels.exact import frontier_levels
from .._algorithms.levels.levels import Candidates
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError, SolverError
from .._base.progress import Update, progress_bar
from .._base.wording import listing
from .._findings.evidence import ExactEvidence, is_exact
from .._findings.finding import TIME_LIMIT
from .._findings.sweep import SweepFinding
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.sweep import SweepResult, sweep_result
from .milp_sweep import OUT_OF_TIME, MilpOptions, milp_sweep
from .study import Study, deadline_after
from .witnesses import core_finding, nothing_found, order_notes, witness_figures


def exact_sweep(
    graph: Graph, deadline: Deadline | None = None, update: Update = lambda done, remark: None
) -> SweepFinding:
    network, kappa = graph.network, graph.kappa
    levels = frontier_levels(
        network,
        kappa,
        deadline or Deadline(),
        lambda level, best: update(0, f"α* {level:.5g}, best bound {best:.5g}"),
    )
    candidates = Candidates(network, levels.arc_level)
    witness = core = bottleneck = None
    if len(candidates):
        species, level = candidates.best(kappa, levels.remoteness)
        witness, bottleneck = levels.around(species, level), graph.species[species]
        core = levels.core_of(witness)
    values = witness_figures(graph, witness)
    upper_bound = max(Candidates(network, levels.arc_ceiling).best_bound(kappa), values["bound"])
    if not is_exact(network, levels.arc_ceiling, kappa, values["bound"]):
        if not levels.timed_out:
            raise SolverError(
                f"The best bound lies between {values['bound']:.7g} and {upper_bound:.7g}, and the "
                "LPs cannot narrow that. Look for extreme stoichiometric coefficients, or use "
                'higher_order="drop".'
            )
        values.update(status=TIME_LIMIT, reason=OUT_OF_TIME)
    elif witness is None:
        values["reason"] = nothing_found(graph)
    notes = order_notes(graph, witness)
    if levels.timed_out:
        notes += ("The time limit ended the search, so the frontier may lack points.",)
    return SweepFinding(
        **values,
        core=core_finding(graph, ExactEvidence(network, core, "given", levels.certificate)),
        bottleneck=bottleneck,
        upper_bound=upper_bound,
        frontier=tuple(candidates.frontier(kappa)),
        title="Best growth bound",
        evidence=ExactEvidence(network, witness, "bound", levels.certificate),
        own_notes=notes,
    )


def growth_bound_sweep(
    model: cobra.Model | Hypergraph,
    method: str = "exact",
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    time_limit: float | None = None,
    progress: bool | None = None,
    solver: str = "highs",
    flow_bound: float | None = None,
    decimals: int | None = None,
    screening: bool = True,
    closed: bool = False,
    accelerate: bool = True,
) -> SweepResult:
    """Find the autocatalytic subnetwork with the largest growth bound, (α* − 1)·norm.

    The subnetwork lives on food alone. α* is the factor by which it can amplify its species, and
    the norm is the largest rate constant at which it consumes one of them.

    Parameters
    ----------
    model
        A model, which is not changed, or a Hypergraph.
    method
        "exact", or "milp" for the paper's model (P), in which flows are bounded.
    food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        See `to_hypergraph`. A model's higher-order arcs are dropped by default; a Hypergraph's
        are kept.
    time_limit
        Seconds for the whole call. When they run out, the result has the best subnetwork so far,
        a valid `upper_bound` and the status "time_limit". The first-order exact sweep always ends.
    progress
        Whether to show progress. By default long runs do, in a terminal or a notebook.

    Other Parameters
    ----------------
    solver
        "highs" or "gurobi". This and the following apply to `method="milp"`.
    flow_bound
        Δ: flows lie between 1/Δ and Δ. By default the sum of all coefficients.
    decimals
        The decimals to which `accelerate=False` rounds κ. By default the largest norm keeps five
        digits.
    screening
        Skip the norms that cannot win. False gives the whole frontier.
    closed
        Require that every consumed species is amplified, as the exact sweep does.
    accelerate
        False follows the paper's Algorithm 3 step for step.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> result = growth_bound_sweep(load_example("oregonator"))
    >>> round(result.bound, 6), sorted(result.core.reactions)
    (2.740357, ['R1', 'R3', 'R5'])
    """
    deadline = deadline_after(time_limit)
    if method not in ("exact", "milp"):
        raise InputError(f'method is {method!r}. Choose "exact" or "milp".')
    options = MilpOptions(solver, flow_bound, decimals, screening, closed, accelerate)
    defaults: dict[str, Any] = vars(MilpOptions(closed=closed))
    if method == "exact" and (
        given := [k for k, value in vars(options).items() if value != defaults[k]]
    ):
        raise InputError(
            f'Only method="milp" takes {listing(given)}. Choose it, or leave that out.'
        )
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    graph = Study(model, choices, progress).graph(deadline)
    # The first-order sweep has no steps to tell of.
    silent = method == "exact" and graph.network.single_source
    with progress_bar("Sweeping", None, False if silent else progress) as update:
        if method == "milp":
            return sweep_result(milp_sweep(graph, options, deadline, update))
        return sweep_result(exact_sweep(graph, deadline, update))
