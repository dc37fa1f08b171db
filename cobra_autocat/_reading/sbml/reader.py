"""From SBML text to a draft: the core, and on top of it what the kind of file adds."""

import re
from typing import Any

import libsbml

from ..._base.errors import NO_REACTIONS, UnsupportedError
from ..._base.wording import counted
from ..building.draft import Draft
from ..files.sources import Source
from .core import CoreReader
from .descriptions import SbmlFile
from .flattening import flattened
from .flux_problem import FluxReader
from .genes import read_genes
from .groups import read_groups
from .kinds import has_fbc, kind_of
from .parsing import Parsed, checked_parse
from .resources import lift_resources, without_unread_parts

_UNSUPPORTED_PACKAGE = re.compile(
    r"\b(http\S+/level3/version\d/(multi|spatial|arrays|qual|dyn)/\S+)"
)


def _read_document(text: str, source: Source) -> Parsed:
    """A libsbml document, with hierarchical (`comp`) models flattened."""
    parsed = checked_parse(text)
    document = parsed.document
    sbml, namespaces = document.getModel(), document.getNamespaces()
    used = " ".join(namespaces.getURI(i) for i in range(namespaces.getLength()))
    for uri, package in _UNSUPPORTED_PACKAGE.findall(used):
        if document.getPackageRequired(uri) or not sbml.getNumReactions():
            raise UnsupportedError(
                f"The model is written with SBML's '{package}' package, so it has no reactions "
                "that can be read as they stand. Export it as plain reactions."
            )
    parts = sbml.getPlugin("comp")
    if parts is not None and parts.getNumSubmodels():
        return flattened(parsed, source, len(text))
    return parsed


def _lift_fbc_v1_genes(document: Any) -> None:
    """Move fbc v1's gene rules out of their annotation. Call this once the bounds are read.

    libsbml would convert them all in one call, which takes seconds and which Ctrl-C cannot end.
    """
    sbml = document.getModel()
    fbc, reactions = sbml.getPlugin("fbc"), list(sbml.getListOfReactions())
    by_id = {reaction.getId(): reaction for reaction in reversed(reactions)}
    rules = [
        (by_id[old.getReaction()], old.getAssociation().toInfix())
        for old in fbc.getListOfGeneAssociations()
        if old.isSetAssociation() and old.isSetReaction() and old.getReaction() in by_id
    ]
    fbc.getListOfFluxBounds().clear()
    fbc.getListOfGeneAssociations().clear()
    options = libsbml.ConversionProperties()
    options.addOption("convert fbc v1 to fbc v2", True)
    document.convert(options)
    for reaction, rule in rules:
        plugin = reaction.getPlugin("fbc")
        plugin.setElementNamespace(libsbml.FbcExtension.getXmlnsL3V1V2())
        plugin.createGeneProductAssociation().setAssociation(rule)


def read_sbml(text: str, source: Source) -> Draft:
    text, resources = lift_resources(without_unread_parts(text))
    document, errors, malformed, on_submodels = _read_document(text, source)
    sbml = document.getModel()
    if not sbml.getNumReactions():
        rules = " It is written as rate rules, which carry no stoichiometry."
        raise UnsupportedError(NO_REACTIONS + rules if sbml.getNumRules() else NO_REACTIONS)
    kind = kind_of(sbml)
    core = CoreReader(SbmlFile(document, kind, resources))
    remarks = core.draft.remarks
    for note in (*on_submodels, *kind.notes):
        remarks.say(note)
    if kind.constraint_based:
        FluxReader(core).read()
    core.note_what_is_ignored()
    if has_fbc(sbml) and sbml.getPlugin("fbc").getPackageVersion() == 1:
        _lift_fbc_v1_genes(document)
    read_genes(core)
    read_groups(core)
    remarks.add("Malformed numbers, which count as having no value", *malformed)
    if errors and not kind.constraint_based:
        count = counted(len(errors), "error")
        remarks.say(f"libsbml read past {count} in the file; the first is at {errors[0]}.")
    return core.draft
