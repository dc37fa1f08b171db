"""The public readers. They import the formats' own when first called, which many users never do."""

import os

import cobra

from .._base.errors import InputError, at
from .._base.memory import without_garbage_collection
from .building.assembly import assemble
from .files.sources import Source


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
    from .formats import read_source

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
    from .written.lists import read_list

    if not isinstance(text, str):
        raise InputError(
            f"text is a {type(text).__name__}. Give one string with an equation on each line, "
            "or read a file with read_model."
        )
    if os.path.isfile(text):
        raise InputError(f"{text} is a file, and not an equation. Read it with read_model.")
    return assemble(read_list(text, "network"))
