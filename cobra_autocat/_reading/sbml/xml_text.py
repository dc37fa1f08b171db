"""XML made safe for libsbml, which takes UTF-8 only and recurses without a limit."""

import re
from xml.parsers import expat

from ..._base.errors import InputError, UnsupportedError
from ..files import limits

_DECLARATION = re.compile(r"<\?xml\b[^>]*\?>")


def sbml_text(text: str) -> str:
    """The text of a well-formed SBML document that is within the limits."""
    text = text.strip().rstrip("\x1a\x00")
    if re.search(r"<!doctype\s+html|<html\b", text[:4000].partition("<sbml")[0], re.IGNORECASE):
        raise InputError("This is an HTML page, not SBML. Download the model file itself.")
    if declaration := _DECLARATION.match(text):
        text = text[declaration.end() :]
    text = '<?xml version="1.0" encoding="UTF-8"?>' + text
    children = [0]

    def start(name: str, attributes: object) -> None:
        if len(children) == 1 and name.rpartition(":")[2] != "sbml":
            raise InputError(
                f"This is XML, but not SBML: its root is <{name}>. Export the model as SBML."
            )
        if len(children) > limits.MOST_NESTING:
            raise limits.past_limit("The XML is nested", limits.MOST_NESTING, " levels")
        children[-1] += 1
        children.append(0)

    def end(name: str) -> None:
        if children.pop() > limits.MOST_OPERANDS and name.endswith(("apply", "piecewise")):
            raise limits.past_limit("A formula's number of operands is", limits.MOST_OPERANDS)

    def refuse_entity(*declaration: object) -> None:
        raise UnsupportedError(
            "The file declares XML entities, which SBML does not use. Remove its DOCTYPE."
        )

    parser = expat.ParserCreate()
    parser.ordered_attributes = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InputError(
            f"The XML is truncated or malformed ({error}). Download or save the file again."
        ) from error
    return text
