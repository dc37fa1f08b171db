"""Reactions that carry facts, and that tell them when their equation is set as text."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import cobra
from cobra.util import get_context

from .cobra_private import stoichiometry
from .facts import ReactionFacts, attach, reaction_facts, species_facts

_ARROW = re.compile(r"<[-=]+>?|[-=]+>")


def _terms(side: str) -> Counter[str]:
    amounts: Any = Counter()
    for *number, name in filter(None, map(str.split, side.split("+"))):
        amounts[name] += float(number[0].strip("()")) if number else 1.0
    return amounts


class Reaction(cobra.Reaction):
    """A reaction that notes the catalysts of an equation set as text, as in `F + X --> 2 X`."""

    def build_reaction_from_string(self, reaction_str: str, *args: Any, **kwargs: Any) -> None:
        super().build_reaction_from_string(reaction_str, *args, **kwargs)
        if (facts := reaction_facts(self)) is None:
            return
        both: Mapping[str, float] = {}
        with suppress(ValueError):  # the caller's own arrows or separators
            left, right = _ARROW.split(reaction_str)
            both = _terms(left) & _terms(right)
        if context := get_context(self):
            context(partial(attach, self, facts))
        restated = {self._symbol(name, facts): amount for name, amount in both.items()}
        attach(self, replace(facts, restated=restated))

    def _symbol(self, name: str, facts: ReactionFacts) -> str:
        known = self.model is not None and name in self.model.metabolites
        species = species_facts(self.model.metabolites.get_by_id(name)) if known else None
        own = species and facts.origin and species.origin == facts.origin.key
        return species.symbol if species and own else name


def attach_to_reaction(
    reaction: Reaction, facts: ReactionFacts, symbols: Mapping[cobra.Metabolite, str]
) -> None:
    """Attach the facts with the stoichiometry for which they hold."""
    net = tuple((symbols[m], amount) for m, amount in stoichiometry(reaction).items())
    attach(reaction, replace(facts, net=net))
