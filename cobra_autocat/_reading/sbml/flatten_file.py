"""libsbml's flattening. As a program, it turns one file into another, and imports little."""

import json
import sys
from typing import Any

import libsbml


def flatten(document: Any) -> tuple[bool, list[str]]:
    """Whether it succeeded, and its errors. It can succeed in spite of some."""
    options = libsbml.ConversionProperties()
    options.addOption("flatten comp", True)
    options.addOption("performValidation", False)
    options.addOption("abortIfUnflattenable", "none")
    earlier = document.getNumErrors()
    done = document.convert(options) == libsbml.LIBSBML_OPERATION_SUCCESS
    # The last line of a message names the ids. Line numbers could be those of a copy.
    errors = [
        error.getMessage().strip().splitlines()[-1].strip().rstrip(".")
        for error in map(document.getError, range(earlier, document.getNumErrors()))
        if error.getSeverity() >= libsbml.LIBSBML_SEV_ERROR
        and error.getPackage() == "comp"
        and error.getErrorId() != libsbml.CompModelFlatteningFailed
    ]
    return done, list(dict.fromkeys(errors))


if __name__ == "__main__":
    whole = libsbml.readSBMLFromFile(sys.argv[1])
    done, errors = flatten(whole)
    if done and not libsbml.writeSBMLToFile(whole, sys.argv[2]):
        sys.exit(1)
    print(json.dumps([done, errors]))
