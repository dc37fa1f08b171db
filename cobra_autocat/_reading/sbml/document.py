"""A libsbml document, with hierarchical (`comp`) models flattened."""

import re

from ..._base.errors import UnsupportedError
from ..files.sources import Source
from .flattening import flattened
from .parsing import Parsed, checked_parse

_UNSUPPORTED_PACKAGES = ("multi", "spatial", "arrays", "qual", "dyn")


def read_document(text: str, source: Source) -> Parsed:
    parsed = checked_parse(text)
    document = parsed.document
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
        return flattened(parsed, source, len(text))
    return parsed
