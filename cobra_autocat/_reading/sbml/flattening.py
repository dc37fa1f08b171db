"""Hierarchical (`comp`) models: their included files, their limits, and their flat form."""

import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import libsbml

from ..._base.errors import InputError, UnsupportedError
from ..._base.wording import counted, listing
from ..files import limits
from ..files.sources import Source, decode, unpacked
from . import flatten_file
from .kinds import local_parameters
from .parsing import Parsed, checked_parse, hears_ctrl_c
from .unreadable_math import UNREADABLE, in_effect, name_unreadable_parts, nodes_of
from .xml_text import MALFORMED_NUMBER

#: Submodels of at most so many characters in all are flattened within a second.
_QUICK_FLATTENING = 1_000_000
_EXTERNAL = re.compile(r"""externalModelDefinition\b[^>]*?source\s*=\s*["']([^"']+)""")


def _in_formula(formula: Any) -> Iterator[str]:
    kinds = libsbml.AST_NAME, libsbml.AST_FUNCTION
    return (node.getName() for node in nodes_of(formula) if node.getType() in kinds)


def _used(model: Any) -> Iterator[str]:
    for assignment in in_effect(model.getListOfInitialAssignments()):
        yield from (assignment.getSymbol(), *_in_formula(assignment.getMath()))
    for rule in in_effect(model.getListOfRules()):
        yield from (rule.getVariable(), *_in_formula(rule.getMath()))
    yield from (species.getCompartment() for species in model.getListOfSpecies())
    for reaction in model.getListOfReactions():
        for reference in (*reaction.getListOfReactants(), *reaction.getListOfProducts()):
            yield reference.getSpecies()
        if (law := reaction.getKineticLaw()) is not None:
            own = {parameter.getId() for parameter in local_parameters(law)}
            yield from (name for name in _in_formula(law.getMath()) if name not in own)
        if (fbc := reaction.getPlugin("fbc")) is not None:
            yield from (fbc.getLowerFluxBound(), fbc.getUpperFluxBound())


def undefined_names(model: Any) -> list[str]:
    """Names that a submodel uses and does not define. Flattening joins them to any so named."""
    # libsbml searches the whole model for each name, so the usual ones are taken out first.
    groups = model.getListOfParameters(), model.getListOfSpecies(), model.getListOfReactions()
    usual = {element.getId() for group in groups for element in group}
    return [
        name
        for name in dict.fromkeys(_used(model))
        if name and name not in usual and not name.startswith((UNREADABLE, MALFORMED_NUMBER))
        if model.getElementBySId(name) is None
    ]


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


class _Extent(NamedTuple):
    """Bounds on what a model holds: its submodels, their nesting, and the nesting of its files."""

    submodels: int = 0
    nesting: int = 0
    includes: int = 0


def _check(extent: _Extent) -> _Extent:
    limits.check(
        "The model's files include each other", extent.includes, limits.MOST_LAYERS, " levels"
    )
    limits.check("Submodels are nested", extent.nesting, limits.MOST_SUBMODEL_NESTING, " levels")
    limits.check("The number of submodels is", extent.submodels, limits.MOST_SUBMODELS)
    return extent


class _Flattener:
    """Gives libsbml checked copies of the included files, under names of our own."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._copies: dict[str, tuple[Path, _Extent]] = {}
        #: The faults of the included files, which their copies no longer show.
        self.errors: list[str] = []
        self.malformed_numbers: list[str] = []
        #: The names that submodels use and do not define, and the ids that several ports have.
        self.undefined: list[str] = []
        self.shared_ports: list[str] = []

    def prepare(self, document: Any, source: Source, depth: int = 0) -> _Extent:
        """Redirect the document's includes. Returns the extent of its largest model."""
        plugin = document.getPlugin("comp")
        definitions = plugin.getListOfModelDefinitions() if plugin is not None else ()
        all_models = [*definitions, document.getModel()]
        for model in all_models:
            name_unreadable_parts(model)
        for model in all_models if depth else definitions:
            self._look_over(model)
        if plugin is None:
            return _Extent()
        extents: dict[str, _Extent] = {}
        for external in plugin.getListOfExternalModelDefinitions():
            uri = external.getSource()
            path, extents[external.getId()] = self._copy(_included(source, uri), uri, depth + 1)
            external.setSource(path.name)
            external.unsetMd5()
        includes = max((extent.includes + 1 for extent in extents.values()), default=0)
        models = {model.getId(): model for model in all_models}

        def extent_of(name: str, level: int) -> _Extent:
            _check(_Extent(nesting=level))
            if name not in extents:
                own = models[name].getPlugin("comp") if name in models else None
                parts = [
                    extent_of(s.getModelRef(), level + 1)
                    for s in (own.getListOfSubmodels() if own else ())
                ]
                extents[name] = _Extent(
                    sum(part.submodels + 1 for part in parts),
                    max((part.nesting + 1 for part in parts), default=0),
                )
            return extents[name]

        found = [extent_of(name, 0) for name in models]
        return _check(
            _Extent(max(e.submodels for e in found), max(e.nesting for e in found), includes)
        )

    def _look_over(self, model: Any) -> None:
        """Note the repeated ports and undefined names, which libsbml flattens without a word."""
        plugin = model.getPlugin("comp")
        place = f" in {model.getId()}" if model.isSetId() else ""
        ports = Counter(port.getId() for port in plugin.getListOfPorts()) if plugin else {}
        self.shared_ports += (name + place for name, count in ports.items() if count > 1)
        self.undefined += (name + place for name in undefined_names(model))

    def remarks(self, errors: list[str]) -> Iterator[str]:
        if errors:
            yield (
                f"The submodels were flattened in spite of {counted(len(errors), 'error')}, "
                f"so they may not be joined as meant. The first: {errors[0]}."
            )
        if self.shared_ports:
            yield f"Ports declared twice, of which the first holds: {listing(self.shared_ports)}."
        if self.undefined:
            yield (
                "Not defined in their submodel, and so taken from a model around it that has such "
                f"a name: {listing(self.undefined)}."
            )

    def _copy(self, source: Source, uri: str, depth: int) -> tuple[Path, _Extent]:
        _check(_Extent(includes=depth))
        if source.name not in self._copies:
            try:
                parsed = checked_parse(decode(unpacked(source.raw())))
            except FileNotFoundError as error:
                raise InputError(
                    f"The model includes {source.name}, which is missing. Add it."
                ) from error
            except InputError as error:
                raise type(error)(f"In {uri}, which it includes: {error}") from error
            self.errors += (f"{uri}, {error}" for error in parsed.errors)
            self.malformed_numbers += (f"{number} of {uri}" for number in parsed.malformed_numbers)
            extent = self.prepare(parsed.document, source, depth)
            path = self._folder / f"part{len(self._copies)}.xml"
            path.write_text(libsbml.writeSBMLToString(parsed.document), encoding="utf-8")
            self._copies[source.name] = path, extent
        return self._copies[source.name]


def _refusal(causes: list[str]) -> InputError:
    cause = f" ({'; '.join(causes[:2])})" if causes else ""
    return InputError(
        f"The hierarchical (comp) model cannot be flattened{cause}. Mend its submodels."
    )


def _flattened_here(document: Any, folder: Path) -> tuple[Any, list[str]]:
    document.setLocationURI(f"file:{folder.as_posix()}/main.xml")
    done, errors = flatten_file.flatten(document)
    if not done:
        raise _refusal(errors)
    return document, errors


def _flattened_aside(document: Any, folder: Path) -> tuple[Any, list[str]]:
    """Flatten in a process that Ctrl-C can end, or here if none starts."""
    whole, flat = folder / "main.xml", folder / "flat.xml"
    whole.write_text(libsbml.writeSBMLToString(document), encoding="utf-8")
    # Run by its path, the program would have its own folder first among the modules.
    start = "import runpy, sys; runpy.run_path(sys.argv.pop(1), run_name='__main__')"
    command = [sys.executable, "-c", start, *map(str, (flatten_file.__file__, whole, flat))]
    try:
        run = subprocess.run(command, check=False, capture_output=True, cwd=folder)
        said = run.stdout.strip().rpartition(b"\n")[2]
        crashed = False, [f"libsbml crashed or ran out of memory, with signal {-run.returncode}"]
        done, errors = crashed if run.returncode < 0 else json.loads(said)
    except (OSError, ValueError):
        return _flattened_here(document, folder)
    if not done:
        raise _refusal(errors)
    return checked_parse(flat.read_text(encoding="utf-8")).document, errors


def flattened(parsed: Parsed, source: Source, length: int) -> Parsed:
    """The flat document, with the faults of all its files. `length` is that of its text."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        flattener = _Flattener(folder)
        submodels = flattener.prepare(parsed.document, source).submodels
        longest = max([length, *(path.stat().st_size for path in folder.iterdir())])
        aside = submodels * longest > _QUICK_FLATTENING and hears_ctrl_c()
        flatten = _flattened_aside if aside else _flattened_here
        document, errors = flatten(parsed.document, folder)
    document.getErrorLog().clearLog()  # its unreadable formulas have names by now
    faults, remarks = parsed.errors + flattener.errors, list(flattener.remarks(errors))
    return Parsed(document, faults, parsed.malformed_numbers + flattener.malformed_numbers, remarks)
