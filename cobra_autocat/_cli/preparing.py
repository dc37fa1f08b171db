"""From a subcommand's arguments to a model and to the options of its analysis."""

import os
from argparse import Namespace
from pathlib import Path
from typing import Any

import cobra

from .._analyses.examples import example_paths
from .._base.errors import InputError
from .._base.wording import suggestion
from .._model.identifiers import own_id
from .._modelling.energies.given import apply_energies, optional_energies
from .._modelling.roles import mark_reactions
from .._modelling.survey import Survey
from .._reading.model_file import read_model
from .options import COBRA_MODELS, parse_food


def _model(name: str, choice: str | None) -> cobra.Model:
    folder = Path(cobra.__file__).parent / "data"
    bundled = {**{model: folder / f"{model}.xml.gz" for model in COBRA_MODELS}, **example_paths()}
    if name in bundled and not os.path.isfile(name):
        return read_model(bundled[name], choice)
    try:
        return read_model(name, choice)
    except FileNotFoundError as error:
        raise InputError(f"{error}{suggestion(name, bundled)}") from error


def _set_objective(model: cobra.Model, objective: str) -> None:
    reaction = own_id(objective, model.reactions, "R_")
    if reaction is None:
        close = suggestion(objective, model.reactions.list_attr("id"))
        raise InputError(f"The model has no reaction {objective!r}.{close}")
    model.objective, model.objective_direction = reaction, "max"


def prepared_model(args: Namespace, solves_fba: bool = False) -> cobra.Model:
    """Read the model, and give it the objective, the marks and the energies that were asked for."""
    if args.objective is not None and not solves_fba and args.fraction_of_optimum is None:
        raise InputError(
            "--objective applies only with --fba or --fraction-of-optimum. Add one, or drop it."
        )
    energies = optional_energies(args.energies, args.concentrations, args.temperature)
    model = _model(args.model, args.name)
    if args.objective is not None:
        _set_objective(model, args.objective)
    if args.pseudo or args.real:
        mark_reactions(model, args.pseudo, args.real)
    if energies:
        apply_energies(model, energies, Survey(model))
    return model


def given(args: Namespace, names: str) -> dict[str, Any]:
    """Those of the named arguments that the subcommand has, to be passed on as they are."""
    return {name: getattr(args, name) for name in names.split() if name in args}


def network_options(args: Namespace, model: cobra.Model | None = None) -> dict[str, Any]:
    food = parse_food(args.food, model.metabolites if model else ())
    names = "rates default_rate higher_order unbalanced fraction_of_optimum"
    return {"food": food, **given(args, names)}
