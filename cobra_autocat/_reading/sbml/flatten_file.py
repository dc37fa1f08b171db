"""libsbml's flattening. As a program, it turns one file into another, and imports little."""

import json
import sys
from collections.abc import Iterator
from typing import Any

import libsbml


def _errors(document: Any, earlier: int, seen: set[tuple[str, str]]) -> Iterator[str]:
    """The errors of flattening, also from the log that each included file has of its own."""
    for error in map(document.getError, range(earlier, document.getNumErrors())):
        if (
            error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR
            and error.getPackage() == "comp"
            and error.getErrorId() != libsbml.CompModelFlatteningFailed
        ):
            # The last line of a message names the ids. Line numbers would be those of a copy.
            yield error.getMessage().strip().splitlines()[-1].strip().rstrip(".")
    plugin = document.getPlugin("comp")
    for external in plugin.getListOfExternalModelDefinitions() if plugin is not None else ():
        if (key := (external.getSource(), external.getModelRef())) not in seen:
            seen.add(key)
            if (model := external.getReferencedModel()) is not None:
                yield from _errors(model.getSBMLDocument(), 0, seen)


def flatten(document: Any) -> tuple[bool, list[str]]:
    """Flatten in place, and return whether that succeeded, and the errors, which it may survive."""
    options = libsbml.ConversionProperties()
    options.addOption("flatten comp", True)
    options.addOption("performValidation", False)
    options.addOption("abortIfUnflattenable", "none")
    options.addOption("listModelDefinitions", True)  # they lead to the included files' logs
    earlier = document.getNumErrors()
    done = document.convert(options) == libsbml.LIBSBML_OPERATION_SUCCESS
    errors = list(dict.fromkeys(_errors(document, earlier, set())))
    document.disablePackage(libsbml.CompExtension.getXmlnsL3V1V1(), "comp")
    return done, errors


if __name__ == "__main__":
    whole = libsbml.readSBMLFromFile(sys.argv[1])
    done, errors = flatten(whole)
    if done and not libsbml.writeSBMLToFile(whole, sys.argv[2]):
        sys.exit(1)
    print(json.dumps([done, errors]))
