"""What a file says and cobra has no place for, kept on cobra's own objects.

It lives in plain attributes, which `Model.copy()`, `merge` and pickle carry along. Facts name a
species by its symbol in their file, and `edits` finds what has become of it since. Pickled models
hold these classes, so a new field needs a plain default that is right for those that lack it.
"""

import uuid
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import cobra

from .cobra_private import sbml_origin
from .extras import FACTS, Extras
from .marks import is_writable
from .rate_law import RateLaw

#: This note survives cobra's writers where the attributes do not, and so tells of their loss.
_MARKER_NOTE = "cobra_autocat_kinetics"
#: The key under which cobra's MAT writer keeps a reaction's note.
_FREE_TEXT = "NOTES"

BOUNDARY, BY_RULE = "boundary species", "set by a rule"


@dataclass(frozen=True)
class ModelFacts:
    unit: str = ""
    notes: tuple[str, ...] = ()
    #: Tells one reading of a file from any other, whose symbols may be the same.
    key: str = ""
    #: Whether it was a list or table of equations, whose ids may be mere letters or SMILES.
    written: bool = False
    #: What else than reactions changes its values over time, such as "events". Releases before
    #: 0.4.0 did not record that.
    beyond_reactions: tuple[str, ...] | None = None
    #: The symbols of the species that its initial assignments have read, once and for all.
    read_at_start: tuple[str, ...] = ()


@dataclass(frozen=True)
class SpeciesFacts:
    symbol: str
    concentration: float = 1.0
    compartment_size: float = 1.0
    #: Why the species is always food, if it is.
    fixed: str = ""
    #: The key of the reading that made it.
    origin: str = ""
    #: Whether it is a boundary species of a constraint-based file, and so may be medium.
    outside: bool = False
    #: Whether it only stood for the far side of exchange reactions, and was taken out of them.
    stand_in: bool = False
    #: Its concentration at time 0, if the file states one; NaN if that cannot be worked out.
    start: float | None = None


@dataclass(frozen=True)
class ReactionFacts:
    law: RateLaw | None = None
    #: By symbol, how much stands on both sides and so is missing from cobra's net stoichiometry.
    catalysts: Mapping[str, float] = field(default_factory=dict)
    reversible: bool = True
    #: Why the reaction cannot be honoured, if it cannot.
    unsupported: str = ""
    origin: ModelFacts | None = None
    #: The net stoichiometry as it was read. Release 0.1.0 kept none.
    net: tuple[tuple[str, float], ...] | None = None
    #: The conversion factors that its coefficients include.
    factors: tuple[tuple[str, float], ...] = ()
    #: Its modifiers and catalysts that no reaction changes, and which `merge` thus leaves behind.
    bystanders: tuple[str, ...] = ()
    #: The unit of its law, if that is not its origin's.
    unit: str = ""
    #: The catalysts of an equation that was set as text since.
    restated: Mapping[str, float] | None = None


def new_origin(
    unit: str = "",
    notes: Iterable[str] = (),
    written: bool = False,
    beyond_reactions: Iterable[str] = (),
    read_at_start: Iterable[str] = (),
) -> ModelFacts:
    key = uuid.uuid4().hex
    return ModelFacts(
        unit, tuple(notes), key, written, tuple(beyond_reactions), tuple(read_at_start)
    )


def attach(target: Any, facts: SpeciesFacts | ReactionFacts | ModelFacts) -> None:
    setattr(target, FACTS, facts)


def leave_marker(model: cobra.Model, word: str, reactions: Iterable[cobra.Reaction]) -> None:
    """Put a word in the notes of the model, and of the first of these reactions that can keep it.

    `merge` and the MAT writer drop the model's notes, and the SBML writer may.
    """
    model.notes = {**model.notes, word: "held in memory only"}
    for reaction in reactions:
        text = reaction.notes.get(_FREE_TEXT, "")
        if is_writable(reaction.notes) and isinstance(text, str):
            if word not in text:
                reaction.notes = {**reaction.notes, _FREE_TEXT: f"{text} {word}".lstrip()}
            return


def notes_text(model: cobra.Model, reactions: Extras) -> str:
    """The notes of the model and its reactions as one text, in which to look for markers."""
    return str([model.notes, *reactions.notes])


def attach_to_model(model: cobra.Model, facts: ModelFacts) -> None:
    """Attach the model's own facts, once its species and reactions have theirs."""
    attach(model, facts)
    on_reactions = any(r.law or r.catalysts for r in map(reaction_facts, model.reactions) if r)
    on_species = any(s.fixed and not s.stand_in for s in map(species_facts, model.metabolites) if s)
    if on_reactions or on_species:
        leave_marker(model, _MARKER_NOTE, model.reactions)


def species_facts(metabolite: cobra.Metabolite) -> SpeciesFacts | None:
    return getattr(metabolite, FACTS, None)


def reaction_facts(reaction: cobra.Reaction) -> ReactionFacts | None:
    return getattr(reaction, FACTS, None)


def model_facts(model: cobra.Model) -> ModelFacts:
    return getattr(model, FACTS, ModelFacts())


def origins(model: cobra.Model, reactions: Iterable[ReactionFacts]) -> list[ModelFacts]:
    """The facts of the model's own file, then of those that reactions were brought in from."""
    own = model_facts(model)
    found = {own.key: own}
    for facts in reactions:
        if facts.origin:
            found.setdefault(facts.origin.key, facts.origin)
    return list(found.values())


def law_unit(model: cobra.Model, reactions: Iterable[ReactionFacts]) -> str | None:
    """The unit in which the model's laws are reported: that of the first. None without laws."""
    return next((unit_of(facts, model) for facts in reactions if facts.law), None)


def unit_of(facts: ReactionFacts, model: cobra.Model) -> str:
    return facts.unit or (facts.origin or model_facts(model)).unit


def lost_kinetics(model: cobra.Model, notes: str) -> str:
    """A warning if a model without facts seems to have had rate laws."""
    if _MARKER_NOTE in notes:
        return (
            "This model's rate laws, boundary species, and species on both sides of its reactions, "
            "were lost when cobra saved it. Read the original file with cobra_autocat.read_model."
        )
    sbml = sbml_origin(model)
    if sbml is None or "fbc" in sbml.get("packages", {}) or hasattr(model, FACTS):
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
