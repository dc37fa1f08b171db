"""Matching what users call things to a model's own ids, and the names of arcs."""

import re
from collections.abc import Container

import cobra

from .._base.errors import InputError


def require_model(model: object) -> None:
    if not isinstance(model, cobra.Model):
        raise InputError(
            f"Expected a cobra.Model, not a {type(model).__name__}. "
            "Read a file with cobra_autocat.read_model(path) first."
        )


def own_id(name: str, known: Container[str], prefix: str) -> str | None:
    """The id that `name` stands for, with or without SBML's prefix and escapes."""
    unescaped = re.sub(r"__(\d{2,3})__", lambda match: chr(int(match[1])), name)
    spellings = (name, name.removeprefix(prefix), unescaped.removeprefix(prefix), prefix + name)
    return next((spelling for spelling in spellings if spelling in known), None)


def arc_id(reaction: str, backward: bool, reactions: Container[str]) -> str:
    """The id of a reaction's arc in one direction."""
    name = reaction + "_reverse" if backward else reaction
    while backward and name in reactions:
        name += "_"
    return name
