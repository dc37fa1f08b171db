"""A COBRA Toolbox or RAVEN model from its struct. cobra reads the annotations and the notes."""

import io
import re
import struct
import zlib
from typing import Any

import cobra
import scipy.io
from cobra.io import mat as cobra_mat

from ..._base.errors import InputError
from ..._model.identifiers import unused_id
from ..._model.reactions import Reaction
from ..building.draft import Draft, DraftReaction, DraftSpecies, split_sides
from ..building.gene_rules import set_rule_from_indices, set_rule_from_text
from ..building.numbers import is_number
from ..files import limits
from ..files.sources import choose_model, unreadable
from .mat_constraints import add_constraints, add_couplings, balance_matrix, take_old_couplings
from .mat_struct import Struct

#: The bytes of a MAT file's header, and the kind of tag that a compressed variable has.
_HEADER, _COMPRESSED = 128, 15
_USUAL_BOUND = 1000.0
_COMPARTMENT = re.compile(r"[\[(]([a-zA-Z]+\d*)[])]$|_([a-zA-Z]+\d*)(?:_boundary)?$")


def _check_mat_size(data: bytes) -> None:
    """Refuse a file that unpacks past the limit, by the sizes in its variables' tags."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    position, total = _HEADER, 0
    while position + tag.size <= len(data):
        kind, size = tag.unpack_from(data, position)
        position += tag.size
        if kind == _COMPRESSED:
            inner = zlib.decompressobj().decompress(data[position : position + size], tag.size)
            total += tag.unpack(inner)[1]
        limits.check_unpacked_size(total, limits.MOST_BYTES)
        position += size


def model_struct(data: bytes, name: str | None) -> tuple[str, Any]:
    """The variable that holds the model, and its content."""
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MAT files of version 7.3 cannot be read. In MATLAB, save with '-v7'.")
    try:
        _check_mat_size(data)
        variables = scipy.io.loadmat(io.BytesIO(data))
    except InputError:
        raise
    except Exception as error:  # scipy raises every kind on a bad file
        raise unreadable("MAT", error) from error
    models = {}
    for variable, value in variables.items():
        if "rxns" in (getattr(getattr(value, "dtype", None), "names", None) or ()):
            # A struct array holds one model in each of its elements.
            for index, model in enumerate(value.reshape(-1, 1, 1), 1):
                models[f"{variable}({index})" if value.size > 1 else variable] = model
    if not models:
        raise InputError("The MAT file holds 0 COBRA models. Save a struct with S, rxns and mets.")
    chosen = choose_model(list(models), name, "The MAT file holds {} COBRA models")
    return chosen, models[chosen]


def _annotate(objects: list[Any], struct: Struct, kind: str, draft: Draft) -> None:
    parsers = [(cobra_mat.mat_parse_annotations, f"DICT_{kind}", "annotations")]
    if kind != "GENE":
        parsers.append((cobra_mat.mat_parse_notes, f"DICT_{kind}_NOTES", "notes"))
    for parse, fields, what in parsers:
        try:
            parse(objects, struct.array, fields)
        except (AttributeError, IndexError, TypeError, ValueError):
            draft.remarks.add("Malformed, and so left out", f"the {kind.lower()} {what}")


def _compartments(struct: Struct, ids: list[str], draft: Draft) -> list[str]:
    if "metComps" in struct and "comps" in struct:
        comps = struct.texts("comps")
        # Each entry is a compartment's number or, from some converters, its id.
        known = {name: name for name in comps} | {str(i): name for i, name in enumerate(comps, 1)}
        entries = struct.texts("metComps", len(ids))
        if all(entry in known for entry in entries):
            names = struct.texts("compNames", len(comps))
            draft.model.compartments = dict(zip(comps, names, strict=True))
            return [known[entry] for entry in entries]
    matches = [_COMPARTMENT.search(name) for name in ids]
    found = [match[1] or match[2] if match else "c" for match in matches]
    unknown = (name for name, match in zip(ids, matches, strict=True) if not match)
    draft.remarks.add("Metabolites without a compartment, put in c", *unknown)
    draft.model.compartments = {name: name for name in found}
    return found


def _add_species(struct: Struct, draft: Draft) -> list[str]:
    """Add the metabolites, and return the symbol of each row of S."""
    ids = struct.texts("mets")
    names, formulas, charges = (
        struct.texts(f, len(ids)) for f in ("metNames", "metFormulas", "metCharges")
    )
    taken = set(ids)
    metabolites = []
    for row, compartment in enumerate(_compartments(struct, ids, draft)):
        charge = float(charges[row]) if is_number(charges[row]) else None
        metabolites.append(
            cobra.Metabolite(ids[row], formulas[row] or None, names[row], charge, compartment)
        )
    _annotate(metabolites, struct, "MET", draft)
    balances = struct.row_bounds("b", "csense", ids, "E")
    boundary = struct.numbers("unconstrained", ids, 0.0)
    for metabolite, balance, flag in zip(metabolites, balances, boundary, strict=True):
        if metabolite.id in draft.species:  # each row is a species of its own
            draft.remarks.add("Metabolite ids that are repeated, numbered", metabolite.id)
            metabolite.id = unused_id(metabolite.id, taken)
        draft.add_species(DraftSpecies(metabolite, boundary=bool(flag), balance=balance))
        if balance != (0, 0):
            heading = "Not held at a steady state of 0 in FBA, as b and csense say"
            draft.remarks.add(heading, metabolite.id)
    return [metabolite.id for metabolite in metabolites]


def _bounds(struct: Struct, ids: list[str], draft: Draft) -> tuple[list[float], list[float]]:
    """The lower and upper bounds. Missing ones are the Toolbox's defaults, directed by `rev`."""
    missing = [name for name in ("lb", "ub") if name not in struct]
    draft.remarks.add(
        f"Missing bounds, taken as ±{_USUAL_BOUND:g}, or as 0 below where rev is 0", *missing
    )
    upper = struct.numbers("ub", ids, _USUAL_BOUND)
    if "lb" in struct:
        return struct.numbers("lb", ids), upper
    return [-_USUAL_BOUND if flag else 0.0 for flag in struct.numbers("rev", ids, 1.0)], upper


def _direction(struct: Struct) -> str:
    """Whether to minimise or maximise. `osense` is 1 to minimise, or in some files the word."""
    sense = "".join(struct.texts("osenseStr") or struct.texts("osense")).lower()
    return "min" if sense.startswith("min") or sense == "1" else "max"


def _add_reactions(struct: Struct, symbols: list[str], draft: Draft) -> None:
    ids = struct.texts("rxns")
    names, subsystems, rules, indexed_rules = (
        struct.texts(f, len(ids)) for f in ("rxnNames", "subSystems", "grRules", "rules")
    )
    genes = struct.texts("genes")
    lower, upper = _bounds(struct, ids, draft)
    objective = struct.numbers("c", ids, 0.0)
    columns = struct.rows(balance_matrix(struct), (len(symbols), len(ids)), transposed=True)
    for i, column in enumerate(columns):
        reaction = Reaction(ids[i], names[i], subsystems[i])
        if rules[i].strip():
            set_rule_from_text(reaction, rules[i], draft.remarks)
        else:
            set_rule_from_indices(reaction, indexed_rules[i], genes, draft.remarks)
        sides = split_sides((symbols[row], amount) for row, amount in column)
        draft.reactions.append(DraftReaction(reaction, *sides, (lower[i], upper[i]), objective[i]))
        if "subSystems" in struct:
            draft.add_to_subsystem(subsystems[i], reaction)
    _annotate([r.reaction for r in draft.reactions], struct, "REACTION", draft)
    draft.groups = dict(sorted(draft.groups.items()))


def read_mat(data: bytes, name: str | None) -> Draft:
    variable, content = model_struct(data, name)
    draft = Draft(cobra.Model(variable))
    struct = Struct(content, draft.remarks)
    draft.model.name = struct.texts("modelName", 1)[0] or None
    if "rxns" not in struct:
        return draft
    couplings = take_old_couplings(struct, draft)
    for field in ("b", "c", "unconstrained"):
        if set(struct.texts(field)) == {"0"} and min(struct.shape(field)) == 1:
            struct.remove(field)  # zeros are the default, so a stale length does not matter
    symbols = _add_species(struct, draft)
    ids = struct.texts("genes")
    genes = list(map(cobra.Gene, ids, struct.texts("geneNames", len(ids))))
    _annotate(genes, struct, "GENE", draft)
    draft.genes = {gene.id: gene for gene in genes}
    _add_reactions(struct, symbols, draft)
    add_couplings(couplings, draft)
    add_constraints(struct, symbols, draft)
    draft.direction = _direction(struct)
    return draft
