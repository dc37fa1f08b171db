"""The public readers: tell a file's format from its content, and read it."""

import os
import re
from pathlib import Path

import cobra

from .._base.errors import InputError, at
from .._base.memory import without_garbage_collection
from .._base.wording import suggestion
from .antimony.reader import read_antimony
from .antimony.recognition import (
    has_antimony_ending,
    looks_like_antimony,
    note_if_it_could_be_antimony,
)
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

_LONGEST_PATH = 4096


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
        note_if_it_could_be_antimony(text, source.name, draft)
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


def read_model(path: str | os.PathLike[str], name: str | None = None) -> cobra.Model:
    """Read SBML, JSON, YAML, MAT, Antimony, or a list or table of equations, compressed or not.

    Unlike cobra's reader, this keeps rate laws, assignments, boundary species and species on both
    sides of a reaction, and adds no exchanges. What it assumes shows in the notes of each result.

    Parameters
    ----------
    path
        The file. Its format is told from its content.
    name
        Of several models in one file: a variable of a MAT file, a model of an Antimony file, a
        sheet of a workbook, or a member of an archive.

    Raises
    ------
    FileNotFoundError
        If there is no such file.
    InputError
        If it cannot be read. The message gives the cause and the cure.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is a {type(path).__name__}. Give the path of a model file.")
    with at(os.fspath(path)):
        return read_source(Source(os.path.expanduser(path)), name)


@without_garbage_collection()
def read_reactions(text: str) -> cobra.Model:
    """Make a model of equations, one to a line. Species on both sides of one stay.

    A line may start with an id and a colon, and `#` starts a comment. A `Food:` line marks the
    food. Catalysts may stand in square brackets before the arrow, as in CatReNet.

    Raises
    ------
    InputError
        With the number of a line that cannot be read, or that can be read in two ways.

    Examples
    --------
    >>> model = read_reactions("Food: F \\n F + X -> Y \\n Y -> 2 X")
    >>> round(model.growth_bound_sweep().alpha, 4)
    1.4142
    """
    if not isinstance(text, str):
        raise InputError(
            f"text is a {type(text).__name__}. Give one string with an equation on each line, "
            "or read a file with read_model."
        )
    if len(text) < _LONGEST_PATH and not looks_like_list(text) and os.path.isfile(text):
        raise InputError(f"{text} is a file, and not an equation. Read it with read_model.")
    return assemble(read_list(text, "network"))


def example_paths() -> dict[str, Path]:
    package = Path(__file__).resolve().parent.parent
    # A wheel has the examples inside the package; a checkout has them beside it.
    folder = package / "_sbml_examples"
    folder = folder if folder.is_dir() else package.parent / "sbml_examples"
    return {path.stem: path for path in sorted(folder.glob("*.xml"))}


def load_example(name: str) -> cobra.Model:
    """Read a bundled kinetic model, such as "oregonator", "formose" or "rtca".

    An unknown name gets an error that lists them all.
    """
    paths = example_paths()
    if name not in paths:
        raise InputError(
            f"There is no example {name!r}.{suggestion(str(name), paths)} "
            f"The examples are {', '.join(paths)}. For cobra's own, use cobra.io.load_model."
        )
    return read_model(paths[name])
