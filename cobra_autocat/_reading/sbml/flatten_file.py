"""libsbml's flattening. As a program, it turns one file into another, and imports little."""

import sys
from typing import Any

import libsbml


def flatten(document: Any) -> bool:
    options = libsbml.ConversionProperties()
    options.addOption("flatten comp", True)
    options.addOption("performValidation", False)
    options.addOption("abortIfUnflattenable", "none")
    return bool(document.convert(options) == libsbml.LIBSBML_OPERATION_SUCCESS)


if __name__ == "__main__":
    whole = libsbml.readSBMLFromFile(sys.argv[1])
    sys.exit(not (flatten(whole) and libsbml.writeSBMLToFile(whole, sys.argv[2])))
