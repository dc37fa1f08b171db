"""Tell a file's format from its content, and read it."""

import re

import cobra

from .._base.errors import InputError
from .._base.memory import without_garbage_collection
from .antimony.reader import read_antimony
from .antimony.recognition import has_antimony_ending, looks_like_antimony, note_other_reading
from .building.assembly import assemble
from .building.draft import Draft
from .cobra_formats.dictionaries import read_json
from .cobra_formats.mat import read_mat
from .cobra_formats.yaml_models import read_yaml
from .files.sources import Source, archive_member, choose_model, decode, unpacked
from .sbml.reader import read_sbml
from .tables.cells import is_office_file
from .written.drafting import id_from_name
from .written.list_lines import looks_like_list, opens_with_empty_side
from .written.lists import read_list
from .written.sheets import read_table, read_workbook, refuse_other_table


def _read_text(whole: str, source: Source, name: str | None) -> Draft:
    """Read a text in the most distinctive form that fits. Readers that count lines get it whole."""
    if not (text := whole.strip()):
        raise InputError("The file is empty. Download or save it again.")
    if opens_with_empty_side(text) and not looks_like_antimony(text, source.name):
        return read_list(whole, id_from_name(source))
    if text.startswith("<"):
        return read_sbml(text, source)
    if text.startswith("{"):
        return read_json(text)
    if re.search(r"(^|[\r\n])[- ]*reactions:", text) and not looks_like_list(text):
        return read_yaml(whole)
    # The commas and semicolons of Antimony can pass for those of a table.
    is_declared = has_antimony_ending(source.name) and looks_like_antimony(text, source.name)
    if not is_declared and (table := read_table(whole, id_from_name(source))):
        return table
    if looks_like_antimony(text, source.name):
        return read_antimony(whole, source, name, id_from_name(source))
    if looks_like_list(text):
        draft = read_list(whole, id_from_name(source), source.name)
        note_other_reading(text, source.name, draft)
        return draft
    refuse_other_table(text)
    raise InputError(
        "This is not a model in SBML, or in cobra's JSON, YAML or MAT format, nor a list or table "
        "of equations such as A + B -> 2 C."
    )


@without_garbage_collection()
def read_source(source: Source, name: str | None = None) -> cobra.Model:
    if name is not None and (member := archive_member(source, name)):
        source, name = member, None
    data = unpacked(source.raw())
    if data.startswith(b"MATLAB"):
        return assemble(read_mat(data, name))
    if is_office_file(data):
        draft = read_workbook(data, id_from_name(source), name)
    else:
        draft = _read_text(decode(data), source, name)
    choose_model([str(draft.model.id)], name, "The file holds {} model")
    return assemble(draft)
