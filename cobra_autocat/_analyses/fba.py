"""`compare_to_fba`: the best autocatalytic subnetwork beside a flux distribution."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import cobra
import pandas as pd
from cobra.flux_analysis import pfba
from cobra.util.solver import linear_reaction_coefficients

from .._base.checks import checked_number
from .._base.errors import InputError
from .._base.facade import record_of
from .._base.wording import listing
from .._findings.comparison import Comparison
from .._model.identifiers import require_model
from .._modelling.choices import read_choices
from .._modelling.constants.flux_rates import FLUX_TOLERANCE, FluxRates, checked_fluxes
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.comparison import FbaComparison, fba_comparison
from .._views.tables import arc_table
from .fastest import find_fastest
from .inputs import as_graph
from .sweep import exact_sweep

_COLUMNS = ["reaction", "direction", "core", "flux", "minimum", "maximum", "state"]


def has_objective(model: cobra.Model) -> bool:
    return bool(model.solver.objective.expression.free_symbols)


def _solvable_copy(model: cobra.Model) -> tuple[cobra.Model, float, list[str]]:
    """A copy to solve, so that the user's solver keeps its state; its optimum; and any notes."""
    if not has_objective(model):
        raise InputError(
            "The model has no objective, so there is no FBA to compare with. "
            "Set one, as in model.objective = 'BIOMASS' (--objective)."
        )
    work, notes = model.copy(), []
    try:
        # pFBA and the ranges add a constraint, so the licence must have room for one more.
        with work:
            work.add_cons_vars(work.problem.Constraint(work.solver.objective.expression, lb=0))
            work.slim_optimize()
    except Exception as error:  # each solver has its own exception for a limited licence
        if "licen" not in str(error).lower() and "problem size limit" not in str(error).lower():
            raise
        notes.append("The model is too large for its solver's licence, so the FBA ran on GLPK.")
        work.solver = "glpk"
    optimum = work.slim_optimize()
    if math.isnan(optimum):
        raise InputError(
            f"The model's FBA problem is {work.solver.status}, so there are no fluxes to "
            "compare with. "
            "Check the medium, the knock-outs and any forced flux such as ATP maintenance."
        )
    return work, optimum, notes


def _ranges(work: cobra.Model, reactions: list[str]) -> pd.DataFrame:
    # The small slack keeps rounding in the optimum from making the problem infeasible.
    with work:
        optimum, objective = work.slim_optimize(), work.solver.objective
        slack = 1e-10 * max(abs(optimum), 1)
        bounds = (
            {"lb": optimum - slack} if objective.direction == "max" else {"ub": optimum + slack}
        )
        work.add_cons_vars(work.problem.Constraint(objective.expression, **bounds))
        return _free_ranges(work, reactions)


def _free_ranges(work: cobra.Model, reactions: list[str]) -> pd.DataFrame:
    """Each reaction's least and greatest flux; infinite where it is unbounded."""
    ranges = pd.DataFrame(index=reactions, columns=["minimum", "maximum"], dtype=float)
    with work:
        for name in reactions:
            work.objective = name
            for column, direction, unbounded in (
                ("minimum", "min", -math.inf),
                ("maximum", "max", math.inf),
            ):
                work.objective_direction = direction
                value = work.slim_optimize()
                ranges.loc[name, column] = unbounded if work.solver.status == "unbounded" else value
    return ranges.mask(ranges.abs() <= 100 * FLUX_TOLERANCE, 0.0)


def _table(work: cobra.Model, arcs: pd.DataFrame, fluxes: Mapping[str, float]) -> pd.DataFrame:
    reactions = list(dict.fromkeys(arcs["reaction"]))
    at_optimum, possible = _ranges(work, reactions), _free_ranges(work, reactions)
    rows = []
    for reaction, direction, core in zip(
        arcs["reaction"], arcs["direction"], arcs["core"], strict=True
    ):
        sign = 1 if direction == "forward" else -1
        flux = fluxes[reaction] if abs(fluxes[reaction]) > FLUX_TOLERANCE else 0.0
        if flux * sign > 0:
            state = "carrying"
        elif (possible.loc[reaction] * sign).max() <= 0:
            state = "blocked"
        else:
            state = "opposed" if flux else "idle"
        rows.append((reaction, direction, core, flux, *at_optimum.loc[reaction], state))
    return pd.DataFrame(rows, index=arcs.index, columns=_COLUMNS)


def _forced_objective(work: cobra.Model, core: pd.DataFrame, least: float) -> float:
    if core.empty:
        return math.nan
    with work:
        for name, direction in zip(core["reaction"], core["direction"], strict=True):
            reaction = work.reactions.get_by_id(name)
            lower, upper = reaction.bounds
            lower, upper = (
                (max(lower, least), upper)
                if direction == "forward"
                else (lower, min(upper, -least))
            )
            if lower > upper:
                return math.nan
            reaction.bounds = lower, upper
        return float(work.slim_optimize())


def compare_to_fba(
    model: cobra.Model,
    solution: cobra.Solution | Mapping[str, float] | pd.Series | None = None,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    concentrations: float | Mapping[Any, float] | pd.Series = 1.0,
    cell_volume: float = 0.002,
    forced_flux: float = 0.01,
) -> FbaComparison:
    """Ask whether FBA uses the best autocatalytic cycle, whether it could, and how rates compare.

    Parameters
    ----------
    model
        The model. Neither it nor its solver is changed.
    solution
        The fluxes to compare with; by default those of pFBA.
    food, rates, default_rate, higher_order, unbalanced
        As in `growth_bound_sweep`, which finds the subnetwork.
    concentrations, cell_volume
        As in `FluxRates`, which turns the fluxes into constants for `bound` and `max_growth_rate`.
    forced_flux
        The least flux through each core arc for `forced_objective`.
    """
    require_model(model)
    forced_flux = checked_number(forced_flux, "forced_flux", positive=True)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced)
    best = exact_sweep(as_graph(model, choices))
    work, optimum, notes = _solvable_copy(model)
    fluxes = checked_fluxes(pfba(work) if solution is None else solution)
    if missing := [reaction.id for reaction in model.reactions if reaction.id not in fluxes]:
        raise InputError(
            f"The solution has no flux for {listing(missing)}. Give a solution of this model."
        )
    # A pFBA solution's own objective value is its total flux.
    weights = linear_reaction_coefficients(work)
    achieved = (
        sum(w * fluxes[r.id] for r, w in weights.items())
        if weights and solution is not None
        else optimum
    )

    flux_rates = record_of(FluxRates(fluxes, concentrations, cell_volume))
    running = as_graph(model, replace(choices, rates=(flux_rates,), default_rate=None))
    under_flux = exact_sweep(running)
    table = _table(work, arc_table(best), fluxes)
    found = Comparison(
        subnetwork=best,
        table=table,
        fba_objective=float(achieved),
        forced_objective=_forced_objective(work, table[table["core"].astype(bool)], forced_flux),
        forced_flux=forced_flux,
        bound=under_flux.bound,
        max_growth_rate=find_fastest(running).growth_rate,
        optimum=optimum,
        flux_source="pFBA" if solution is None else "the given solution",
        flux_constants=flux_rates.description(),
        flux_core=tuple(under_flux.core.reactions),
        notes=tuple(notes),
    )
    return fba_comparison(found)
