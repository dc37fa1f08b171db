"""All that the package needs of cobra's private names. The public ones copy on every access."""

from collections.abc import Collection, Mapping
from typing import Any

import cobra
from cobra.io import sbml


def stoichiometry(reaction: cobra.Reaction) -> Mapping[cobra.Metabolite, float]:
    return reaction._metabolites


def reactions_of(metabolite: cobra.Metabolite) -> Collection[cobra.Reaction]:
    return metabolite._reaction


def compartment_names(model: cobra.Model) -> Mapping[str, str]:
    return model._compartments


def sbml_origin(model: cobra.Model) -> Mapping[str, Any] | None:
    """What cobra noted of the SBML file that the model came from, if it came from one."""
    return getattr(model, "_sbml", None)


def model_of_document(document: Any) -> cobra.Model:
    """cobra's public reader would parse the text again, and hide the cause of a failure."""
    return sbml._sbml_to_model(document)
