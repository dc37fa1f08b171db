"""Models pickled with release 0.1.0 name this module."""

from .._model.facts import ModelFacts, ReactionFacts, SpeciesFacts

__all__ = ["ModelFacts", "ReactionFacts", "SpeciesFacts"]
