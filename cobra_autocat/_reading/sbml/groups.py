"""Groups: from the groups package, or from the subsystems in the notes of old COBRA files."""

from typing import Any

import cobra
from cobra.core import Group

from ..._model.identifiers import unused_id, without_sbml_escapes
from .core import CoreReader
from .descriptions import describe
from .genes import gene_of
from .kinds import Kind, has_fbc


def _group_id(name: str, kind: Kind) -> str:
    return without_sbml_escapes(name, "G_") if kind.constraint_based else name


def _by_reference(core: CoreReader) -> dict[tuple[str, str], Any]:
    """What a group can hold, by ("id", its id) and by ("metaid", its metaid)."""
    draft, sbml = core.draft, core.sbml
    pairs = [
        (s, draft.species[core.symbols[s.getId()]].metabolite) for s in sbml.getListOfSpecies()
    ]
    pairs += [(e, r.reaction) for e, r in zip(core.elements, draft.reactions, strict=True)]
    if has_fbc(sbml):
        pairs += [(p, gene_of(p, draft)) for p in sbml.getPlugin("fbc").getListOfGeneProducts()]
    found = {("id", element.getId()): member for element, member in pairs}
    return found | {("metaid", e.getMetaId()): member for e, member in pairs if e.isSetMetaId()}


def _ids(elements: Any, kind: Kind) -> list[str]:
    """The groups' ids. One without an id goes by its name, numbered if another group has it."""
    own = [_group_id(element.getId(), kind) for element in elements]
    ids, given, taken = [], set(), set(own)
    for number, (name, element) in enumerate(zip(own, elements, strict=True), 1):
        found = name or element.getName() or f"group_{number}"
        if found in given or (not name and found in taken):
            found = unused_id(found, taken)
        given.add(found)
        taken.add(found)
        ids.append(found)
    return ids


def _read_package(core: CoreReader, elements: Any) -> None:
    known = _by_reference(core)
    for element, name in zip(elements, _ids(elements, core.kind), strict=True):
        group = Group(name, element.getName())
        if element.getKindAsString() in Group.KIND_TYPES:
            group.kind = element.getKindAsString()
        describe(group, element, core.file)
        for member in element.getListOfMembers():
            by_id = member.isSetIdRef()
            key = ("id", member.getIdRef()) if by_id else ("metaid", member.getMetaIdRef())
            if key in known:
                group.add_members([known[key]])
                if isinstance(known[key], cobra.Reaction):
                    known[key].subsystem = group.name
            elif core.kind.constraint_based:
                heading = "Groups with a member that is no reaction, species or gene"
                core.draft.remarks.add(heading, name)
        core.draft.groups[name] = group


def read_groups(core: CoreReader) -> None:
    if (plugin := core.sbml.getPlugin("groups")) is not None:
        if plugin.getNumGroups():
            _read_package(core, plugin.getListOfGroups())
        return
    for reaction in (found.reaction for found in core.draft.reactions):
        if "SUBSYSTEM" in reaction.notes:
            reaction.subsystem = reaction.notes["SUBSYSTEM"]
            core.draft.add_to_subsystem(_group_id(reaction.subsystem, core.kind), reaction)
