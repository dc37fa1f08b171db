"""What an SBML file says and cobra has no place for, kept on cobra's own objects.

It lives in plain attributes, which `Model.copy()` and pickle carry along. Laws refer to species by
their SBML symbols, so metabolites can be renamed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import cobra

from .cobra_private import sbml_origin
from .rate_law import RateLaw

_ATTRIBUTE = "_autocat"
#: This note survives cobra's writers where the attributes do not, and so tells of their loss.
_WITNESS_NOTE = "cobra_autocat_kinetics"


@dataclass(frozen=True)
class SpeciesFacts:
    symbol: str
    concentration: float = 1.0
    compartment_size: float = 1.0
    #: Why the species is always food, if it is.
    fixed: str = ""


@dataclass(frozen=True)
class ReactionFacts:
    law: RateLaw | None = None
    #: By symbol, how much stands on both sides and so is missing from cobra's net stoichiometry.
    catalysts: Mapping[str, float] = field(default_factory=dict)
    reversible: bool = True
    #: Why the reaction cannot be honoured, if it cannot.
    unsupported: str = ""


@dataclass(frozen=True)
class ModelFacts:
    unit: str = ""
    notes: tuple[str, ...] = ()


_NO_REACTION_FACTS = ReactionFacts()


def attach(target: Any, facts: SpeciesFacts | ReactionFacts | ModelFacts) -> None:
    setattr(target, _ATTRIBUTE, facts)


def attach_to_model(model: cobra.Model, facts: ModelFacts) -> None:
    """Call this once the reactions have their facts."""
    attach(model, facts)
    if any(r.law or r.catalysts for r in map(reaction_facts, model.reactions)):
        # Other notes could make cobra's SBML writer lose the model's, but not the reaction's.
        for carrier in (model, model.reactions[0]):
            carrier.notes = {**carrier.notes, _WITNESS_NOTE: "held in memory only"}


def species_facts(metabolite: cobra.Metabolite) -> SpeciesFacts | None:
    return getattr(metabolite, _ATTRIBUTE, None)


def reaction_facts(reaction: cobra.Reaction) -> ReactionFacts:
    return getattr(reaction, _ATTRIBUTE, _NO_REACTION_FACTS)


def model_facts(model: cobra.Model) -> ModelFacts:
    return getattr(model, _ATTRIBUTE, ModelFacts())


def has_laws(model: cobra.Model) -> bool:
    return any(reaction_facts(reaction).law for reaction in model.reactions)


def lost_kinetics(model: cobra.Model) -> str:
    """A warning if the model seems to have had rate laws that it has no more."""
    if has_laws(model) or any(reaction_facts(reaction).catalysts for reaction in model.reactions):
        return ""
    if _WITNESS_NOTE in model.notes or _WITNESS_NOTE in model.reactions[0].notes:
        return (
            "This model's rate laws, and species on both sides of its reactions, were lost when "
            "cobra saved it. Read the original SBML file with cobra_autocat.read_model."
        )
    sbml = sbml_origin(model)
    if sbml is None or "fbc" in sbml.get("packages", {}) or hasattr(model, _ATTRIBUTE):
        return ""
    # Without fbc, cobra gives every reaction default bounds unless the file is an old COBRA one.
    default = cobra.Configuration().bounds
    open_bounds = [r.bounds == default for r in model.reactions if r.bounds != (0, 0)]
    if sum(open_bounds) < 0.9 * len(open_bounds) and len(open_bounds) - sum(open_bounds) > 2:
        return ""
    return (
        "This looks like a kinetic SBML file read by cobra, which discards rate laws, directions "
        "and species on both sides of a reaction. Read it with cobra_autocat.read_model."
    )
