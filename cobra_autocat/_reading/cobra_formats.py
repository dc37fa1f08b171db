"""Constraint-based models, read through cobra."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import cobra
import scipy.io
from cobra.io import sbml as cobra_sbml
from cobra.io.mat import from_mat_struct

from .._errors import InputError
from .._modelling.kinetics import ModelFacts, ReactionFacts, attach, attach_to_model
from . import limits

_PLACEHOLDERS = ("LOWER_BOUND", "UPPER_BOUND", "FLUX_VALUE", "OBJECTIVE_COEFFICIENT")


@contextmanager
def _cobra_reading(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except RecursionError as error:
        raise limits.past_limit(f"The {kind} is nested", limits.MOST_NESTING, " levels") from error
    except Exception as error:  # cobra and its parsers raise every kind on a bad file
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        if isinstance(error, TypeError) and "ast." in cause:
            cause = "a gene rule is malformed; it may hold only ids, 'and', 'or' and round brackets"
        raise InputError(
            f"cobra cannot read this {kind} model ({cause}). Mend the file, or export it again."
        ) from error


def _is_placeholder(law: Any) -> bool:
    """Old COBRA files keep their bounds in a kinetic law that is none."""
    formula = law.getFormula()
    if any(name in formula for name in _PLACEHOLDERS):
        return True
    return any(law.getParameter(name) for name in _PLACEHOLDERS) and not any(
        map(str.isalpha, formula)
    )


def is_constraint_based(sbml: Any) -> bool:
    laws = [r.getKineticLaw() for r in sbml.getListOfReactions() if r.isSetKineticLaw()]
    if any(law.isSetMath() and not _is_placeholder(law) for law in laws):
        return False
    return (sbml.getPlugin("fbc") is not None and sbml.getLevel() > 2) or any(
        map(_is_placeholder, laws)
    )


def _restore_catalysts(sbml: Any, model: cobra.Model) -> None:
    """cobra keeps only the net change of a species that stands on both sides."""
    rename = cobra_sbml.F_REPLACE
    for reaction in sbml.getListOfReactions():
        sides: list[dict[str, float]] = [{}, {}]
        for side, references in zip(
            sides, (reaction.getListOfReactants(), reaction.getListOfProducts()), strict=True
        ):
            for reference in references:
                species = reference.getSpecies()
                side[species] = side.get(species, 0) + reference.getStoichiometry()
        both = {s: min(sides[0][s], sides[1][s]) for s in sorted(sides[0].keys() & sides[1].keys())}
        if catalysts := {rename[cobra_sbml.F_SPECIE](s): c for s, c in both.items() if c > 0}:
            converted = model.reactions.get_by_id(rename[cobra_sbml.F_REACTION](reaction.getId()))
            attach(converted, ReactionFacts(catalysts=catalysts))


def read_constraint_based(document: Any) -> cobra.Model:
    with _cobra_reading("SBML"):
        # cobra's public reader would parse the text again, and hide the cause of a failure.
        model = cobra_sbml._sbml_to_model(document)
    sbml = document.getModel()
    _restore_catalysts(sbml, model)
    notes: tuple[str, ...] = ()
    if any(reaction.isSetKineticLaw() for reaction in sbml.getListOfReactions()):
        notes = ("Read as constraint-based: its kinetic laws are placeholders for flux bounds.",)
    attach_to_model(model, ModelFacts(notes=notes))
    return model


def read_json(text: str) -> cobra.Model:
    with _cobra_reading("JSON"):
        return cobra.io.from_json(text)


def read_yaml(text: str) -> cobra.Model:
    with _cobra_reading("YAML"):
        return cobra.io.from_yaml(text)


def _check_mat_size(data: bytes) -> None:
    """A MAT file compresses each variable by itself, behind a tag that gives its full size."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    position, total, compressed = 128, 0, 15
    while position + tag.size <= len(data):
        kind, size = tag.unpack_from(data, position)
        position += tag.size
        if kind == compressed:
            total += tag.unpack(
                zlib.decompressobj().decompress(data[position : position + size], tag.size)
            )[1]
        if total > limits.MOST_BYTES:
            raise limits.past_limit("The file's decompressed size is", limits.MOST_BYTES, " bytes")
        position += size


def read_mat(data: bytes) -> cobra.Model:
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("cobra cannot read MAT files of version 7.3. In MATLAB, save with '-v7'.")
    with _cobra_reading("MAT"):
        _check_mat_size(data)
        variables = scipy.io.loadmat(io.BytesIO(data))
        names = [
            n
            for n, v in variables.items()
            if "rxns" in (getattr(getattr(v, "dtype", None), "names", None) or ())
        ]
        if len(names) != 1:
            raise InputError(
                f"The MAT file holds {len(names)} COBRA models. "
                "Save one model to a file of its own."
            )
        return from_mat_struct(variables[names[0]], model_id=names[0])
