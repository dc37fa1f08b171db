"""Old COBRA files end each exchange in a boundary species, such as glc_b, that is the outside."""

import re
from collections.abc import Mapping

import cobra

from .cobra_private import reactions_of
from .facts import species_facts

_SUFFIX = re.compile(r"(_b|_boundary|\[b\]|\(b\))$")


def is_stand_in_id(species: str) -> bool:
    return bool(_SUFFIX.search(species))


def is_pair(net: Mapping[str, float]) -> bool:
    """Whether the reaction turns one species into one other, one for one."""
    return len(net) == 2 and sum(net.values()) == 0


def is_unused_stand_in(metabolite: cobra.Metabolite) -> bool:
    """Whether the reader took it out of its reactions, so that it is neither food nor internal."""
    facts = species_facts(metabolite)
    return bool(facts and facts.stand_in and not reactions_of(metabolite))
