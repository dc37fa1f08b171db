"""Names, formulas, notes and annotations, which say nothing of the stoichiometry."""

import math
import re
from collections import defaultdict
from typing import Any, NamedTuple

import cobra

from ..._model.cobra_private import sbml_link, sbml_notes, set_sbml_origin
from .kinds import Kind
from .resources import Resources, resources_of

_RESOURCE = re.compile(r"(?:identifiers\.org/|urn:miriam:)([\w.]+)[/:](.+)")


class SbmlFile(NamedTuple):
    document: Any
    kind: Kind
    resources: Resources


def _identity(resources: list[tuple[str, str]]) -> dict[str, Any]:
    """The links that say what the element is. With its parts, an ATP complex would pass for ATP."""
    annotation = defaultdict(list)
    for qualifier, uri in resources:
        is_identity = qualifier in ("is", "isVersionOf")
        if is_identity and (match := _RESOURCE.search(uri.replace("%3A", ":"))):
            annotation[match[1].lower()].append(match[2])
    return dict(annotation)


def _as_in_cobra(element: Any, resources: list[tuple[str, str]]) -> dict[str, Any]:
    """All links as cobra keeps them: a database with just one has a string, not a list."""
    found = defaultdict(list, {"sbo": [element.getSBOTermID()]} if element.isSetSBOTerm() else {})
    for database, identifier in filter(None, (sbml_link(uri) for _, uri in resources)):
        found[database].append(identifier)
    return {
        key: ids[0] if len(ids) == 1 else list(dict.fromkeys(ids)) for key, ids in found.items()
    }


def describe(target: Any, element: Any, file: SbmlFile) -> None:
    target.notes = sbml_notes(element) if element.isSetNotes() else {}
    resources = resources_of(element, file.resources)
    target.annotation = (
        _as_in_cobra(element, resources) if file.kind.constraint_based else _identity(resources)
    )


def _charge(fbc: Any) -> float | None:
    """The charge in fbc. libsbml keeps those of version 3, which may be fractions, apart."""
    if fbc.getPackageVersion() < 3 or not fbc.isSetCharge():
        return fbc.getCharge()
    charge = fbc.getChargeAsDouble()
    if not math.isfinite(charge):
        return None
    return int(charge) if charge.is_integer() else charge


def new_metabolite(symbol: str, species: Any, file: SbmlFile) -> cobra.Metabolite:
    metabolite = cobra.Metabolite(
        symbol, name=species.getName(), compartment=species.getCompartment()
    )
    describe(metabolite, species, file)
    if fbc := species.getPlugin("fbc"):
        metabolite.charge, metabolite.formula = _charge(fbc), fbc.getChemicalFormula() or None
        return metabolite
    metabolite.formula = metabolite.notes.get("FORMULA")
    if species.isSetCharge():
        metabolite.charge = species.getCharge()
    elif re.fullmatch(r"[+-]?[0-9]{1,9}", charge := metabolite.notes.get("CHARGE", "")):
        metabolite.charge = int(charge)
    return metabolite


def _origin(document: Any, lifted: Resources) -> dict[str, Any]:
    """The file's history and packages, in the form that cobra's reader leaves for its writer."""
    sbml = document.getModel()
    history = sbml.getModelHistory() if sbml.isSetModelHistory() else None
    plugins = map(document.getPlugin, range(document.getNumPlugins()))
    packages = {plugin.getPackageName(): plugin.getPackageVersion() for plugin in plugins}
    level, version = sbml.getLevel(), sbml.getVersion()
    creators = [
        {
            "familyName": creator.getFamilyName() or None,
            "givenName": creator.getGivenName() or None,
            "organisation": creator.getOrganisation() or None,
            "email": creator.getEmail() or None,
        }
        for creator in (history.getListCreators() if history else ())
    ]
    dated = history and history.isSetCreatedDate()
    return {
        "model.id": sbml.getId(),
        "level": level,
        "version": version,
        "packages": packages,
        "creators": creators,
        "created": history.getCreatedDate().getDateAsString() if history and dated else None,
        "notes": sbml_notes(document),
        "annotation": _as_in_cobra(document, resources_of(document, lifted)),
        "info": f"<{sbml.getId()}> SBML L{level}V{version}"
        + "".join(f", {name}-v{number}" for name, number in packages.items()),
    }


def new_model(file: SbmlFile) -> cobra.Model:
    document = file.document
    sbml = document.getModel()
    model = cobra.Model(sbml.getId(), name=sbml.getName())
    model.compartments = {c.getId(): c.getName() for c in sbml.getListOfCompartments()}
    if file.kind.constraint_based:
        model.name = model.name or None
        describe(model, sbml, file)
        set_sbml_origin(model, _origin(document, file.resources))
    return model
