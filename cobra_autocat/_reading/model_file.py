"""`read_model` and `load_example`: tell a file's format from its content, and read it."""

import os
import re
from pathlib import Path

import cobra

from .._base.errors import NO_REACTIONS, InputError, UnsupportedError
from .._base.wording import suggestion
from .cobra_formats import read_json, read_mat, read_yaml
from .files.sources import Source, decode, unpacked
from .sbml.constraint_based import is_constraint_based, read_constraint_based, survey_laws
from .sbml.document import read_document
from .sbml.kinetic import read_kinetic


def _read_sbml(text: str, source: Source) -> cobra.Model:
    document = read_document(text, source)
    sbml = document.getModel()
    if not sbml.getNumReactions():
        rules = (
            " It is written as rate rules, which carry no stoichiometry."
            if sbml.getNumRules()
            else ""
        )
        raise UnsupportedError(NO_REACTIONS + rules)
    if is_constraint_based(sbml, laws := survey_laws(sbml)):
        return read_constraint_based(document, laws)
    return read_kinetic(document)


def read_source(source: Source) -> cobra.Model:
    data = unpacked(source.raw())
    if data.startswith(b"MATLAB"):
        model = read_mat(data)
    else:
        text = decode(data).strip()
        if not text:
            raise InputError("The file is empty. Download or save it again.")
        if text.startswith("<"):
            model = _read_sbml(text, source)
        elif text.startswith("{"):
            model = read_json(text)
        elif re.search(r"(^|[\r\n])[- ]*reactions:", text):
            model = read_yaml(re.sub(r"\r\n?", "\n", text))
        else:
            raise InputError("This is not a model in SBML, or in cobra's JSON, YAML or MAT format.")
    if not model.reactions:
        raise UnsupportedError(NO_REACTIONS)
    return model


def read_model(path: str | os.PathLike[str]) -> cobra.Model:
    """Read SBML (kinetic or constraint-based), JSON, YAML or MAT, compressed or not.

    Unlike cobra's reader, this keeps a kinetic file's rate laws, concentrations, boundary species
    and species on both sides of a reaction.

    Raises
    ------
    FileNotFoundError, InputError
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is a {type(path).__name__}. Give the path of a model file.")
    try:
        return read_source(Source(os.path.expanduser(path)))
    except InputError as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from error.__cause__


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
