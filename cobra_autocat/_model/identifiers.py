"""Matching what users call things to a model's own ids, and the names of arcs."""

import hashlib
import itertools
import re
import sys
import unicodedata
from collections.abc import Container

import cobra

from .._base.errors import InputError


def require_model(model: object) -> None:
    if not isinstance(model, cobra.Model):
        raise InputError(
            f"Expected a cobra.Model, not a {type(model).__name__}. "
            "Read a file with cobra_autocat.read_model(path) first."
        )


#: GLPK aborts the process on a name of over 255 bytes, and cobra adds 14 to a reaction's.
LONGEST_SPECIES_ID, LONGEST_REACTION_ID = 255, 241
#: optlang refuses white space, GLPK aborts on control characters, and surrogates have no UTF-8.
_REFUSED = re.compile(r"[\s\x00-\x1f\x7f\ud800-\udfff]")
_SBML_ESCAPE = re.compile(r"__(\d{1,7})__")
#: Subscripts, and the superscripts of a charge. Those of x² and ¹³C tell species apart.
_SCRIPTS = re.compile("[₀-₉₊₋ᵢ]|[⁰¹²³⁴-⁹]*[⁺⁻][⁰¹²³⁴-⁹]*")


def on_the_line(name: str) -> str:
    """The name as it is typed without subscripts and superscripts: H2O for H₂O, NAD+ for NAD⁺."""
    if name.isascii():
        return name
    plain = _SCRIPTS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), name)
    return plain.replace("−", "-")


def solver_id(name: str, longest: int = LONGEST_SPECIES_ID) -> str:
    """The id, changed only if a solver cannot take it. It depends on nothing but `name`.

    The escapes are XML's, not SBML's, which cobra would decode again on reading a saved model.
    """
    safe = _REFUSED.sub(lambda match: f"_x{ord(match[0]):02x}_", name)
    if len(encoded := safe.encode()) <= longest:
        return safe
    start = encoded[: longest // 2].decode(errors="ignore")
    return f"{start}_{hashlib.sha256(encoded).hexdigest()[:8]}"


def _character(escape: re.Match[str]) -> str:
    return chr(int(escape[1])) if int(escape[1]) <= sys.maxunicode else escape[0]


def without_sbml_escapes(name: str, prefix: str) -> str:
    """An SBML id as cobra reads it."""
    return _SBML_ESCAPE.sub(_character, name).removeprefix(prefix)


def own_id(name: str, known: Container[str], prefix: str) -> str | None:
    """The id that `name` stands for: itself, or what reading a file has made of it."""
    if name in known:
        return name
    longest = LONGEST_REACTION_ID if prefix == "R_" else LONGEST_SPECIES_ID
    spellings = (name, name.removeprefix(prefix), without_sbml_escapes(name, prefix), prefix + name)
    # Tables and the command strip a name, though the file's may have a space at one end.
    padded = (f"{name} ", f" {name}", f"{prefix}{name} ")
    candidates = (solver_id(spelling, longest) for spelling in (*spellings, *padded))
    return next((candidate for candidate in candidates if candidate in known), None)


def arc_id(reaction: str, backward: bool, reactions: Container[str]) -> str:
    """The id of a reaction's arc in one direction."""
    name = reaction + "_reverse" if backward else reaction
    while backward and name in reactions:
        name += "_"
    return name


def unused_id(name: str, taken: set[str], longest: int = LONGEST_SPECIES_ID) -> str:
    """A solver's id for `name` that is not yet taken, and is from now on."""
    numbered = (solver_id(f"{name}_{n}" if n > 1 else name, longest) for n in itertools.count(1))
    found = next(candidate for candidate in numbered if candidate and candidate not in taken)
    taken.add(found)
    return found
