"""A libsbml document, with hierarchical (`comp`) models flattened."""

import re
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import libsbml

from ..._base.errors import InputError, UnsupportedError
from ..files import limits
from ..files.sources import Source, decode, unpacked
from .xml_text import sbml_text

_UNSUPPORTED_PACKAGES = ("multi", "spatial", "arrays", "qual", "dyn")
_EXTERNAL = re.compile(r"""externalModelDefinition\b[^>]*?source\s*=\s*["']([^"']+)""")


def errors_of(document: Any) -> list[str]:
    errors = (document.getError(i) for i in range(document.getNumErrors()))
    return [
        f"line {error.getLine()}: {error.getShortMessage()}"
        for error in errors
        if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR
    ]


def _parse(text: str) -> Any:
    document = libsbml.readSBMLFromString(sbml_text(text))
    if document.getModel() is None:
        cause = "".join(f" ({error})" for error in errors_of(document)[:1])
        raise InputError(f"The SBML file holds no readable model{cause}. Export it again.")
    return document


def _included(source: Source, uri: str) -> Source:
    relative = unquote(uri).removeprefix("file:")
    if re.match(r"[A-Za-z][\w+.-]*:|[/\\]", relative):
        raise UnsupportedError(
            f"The model includes {uri}, and only relative paths are followed. "
            "Put that file beside the model and refer to it by name."
        )
    return source.beside(relative)


def carried_along(source: Source) -> Source:
    """The source with its own bytes, and those of the files that it includes."""
    carried, queue = {source.name: source.raw()}, [source]
    while queue and len(carried) <= limits.MOST_SUBMODELS:
        current = queue.pop()
        try:
            for uri in _EXTERNAL.findall(decode(unpacked(carried[current.name]))):
                if (other := _included(current, uri)).name not in carried:
                    carried[other.name] = other.raw()
                    queue.append(other)
        except (InputError, FileNotFoundError):
            continue  # reading the model meets the same fault, and reports it
    return Source(source.path, source.members, carried)


class _Flattener:
    """Gives libsbml checked copies of the included files, under names of our own."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._copies: dict[str, tuple[Path, int]] = {}

    def prepare(self, document: Any, source: Source, depth: int = 0) -> int:
        """Redirect the document's includes. Returns a bound on its number of submodels."""
        plugin = document.getPlugin("comp")
        if plugin is None:
            return 1
        if depth > limits.MOST_LAYERS:
            raise limits.past_limit(
                "The model's files include each other", limits.MOST_LAYERS, " levels"
            )
        sizes: dict[str, int] = {}
        for external in plugin.getListOfExternalModelDefinitions():
            path, sizes[external.getId()] = self._copy(
                _included(source, external.getSource()), depth
            )
            external.setSource(path.name)
            external.unsetMd5()
        models = {m.getId(): m for m in (*plugin.getListOfModelDefinitions(), document.getModel())}

        def size(name: str, level: int) -> int:
            if level > limits.MOST_NESTING // 5:
                raise limits.past_limit("Submodels are nested", limits.MOST_NESTING // 5, " levels")
            if name not in sizes:
                parts = models[name].getPlugin("comp") if name in models else None
                submodels = parts.getListOfSubmodels() if parts else []
                sizes[name] = 1 + sum(size(part.getModelRef(), level + 1) for part in submodels)
            return sizes[name]

        largest = max(size(name, 0) for name in models)
        if largest > limits.MOST_SUBMODELS:
            raise limits.past_limit("The number of submodels is", limits.MOST_SUBMODELS)
        return largest

    def _copy(self, source: Source, depth: int) -> tuple[Path, int]:
        if source.name not in self._copies:
            try:
                document = _parse(decode(unpacked(source.raw())))
            except FileNotFoundError as error:
                raise InputError(
                    f"The model includes {source.name}, which is missing. Add it."
                ) from error
            size = self.prepare(document, source, depth + 1)
            path = self._folder / f"part{len(self._copies)}.xml"
            path.write_text(libsbml.writeSBMLToString(document), encoding="utf-8")
            self._copies[source.name] = path, size
        return self._copies[source.name]


def _flatten(document: Any, source: Source) -> None:
    options = libsbml.ConversionProperties()
    options.addOption("flatten comp", True)
    options.addOption("performValidation", False)
    options.addOption("abortIfUnflattenable", "none")
    with tempfile.TemporaryDirectory() as folder:
        _Flattener(Path(folder)).prepare(document, source)
        document.setLocationURI(f"file:{Path(folder).as_posix()}/main.xml")
        if document.convert(options) != libsbml.LIBSBML_OPERATION_SUCCESS:
            cause = "; ".join(errors_of(document)[:2])
            raise InputError(
                f"The hierarchical (comp) model cannot be flattened ({cause}). Mend its submodels."
            )


def read_document(text: str, source: Source) -> Any:
    document = _parse(text)
    namespaces = document.getNamespaces()
    used = " ".join(namespaces.getURI(i) for i in range(namespaces.getLength()))
    for package in _UNSUPPORTED_PACKAGES:
        uri = re.search(rf"\S+/level3/version\d/{package}/\S+", used)
        if uri and (
            document.getPackageRequired(uri[0]) or not document.getModel().getNumReactions()
        ):
            raise UnsupportedError(
                f"The model is written with SBML's '{package}' package, so it has no reactions "
                "that can be read as they stand. Export it as plain reactions."
            )
    parts = document.getModel().getPlugin("comp")
    if parts is not None and parts.getNumSubmodels():
        _flatten(document, source)
    return document
