"""XML made safe for libsbml, which takes UTF-8 only, recurses freely, and reads 1,5 as 1."""

import html
import re
from xml.parsers import expat

from ..._base.errors import InputError, UnsupportedError
from ..building.numbers import file_number, is_number
from ..files import limits

_DECLARATION = re.compile(r"<\?xml\b[^>]*\?>")
_FIND = "Give the model as SBML."
_PAGE = "This is an HTML page, not SBML. Download the model file itself."
_OTHER_FORMATS = {
    **dict.fromkeys(("html", "head", "body", "meta", "title", "script", "div"), _PAGE),
    "copasi": "This is a COPASI file, not SBML. In COPASI, choose File > Export SBML.",
    "sedml": "This is SED-ML, which describes a simulation. Give the SBML model that it names.",
    "omexmanifest": "This is the manifest of a COMBINE archive. Give the archive, or its model.",
    "vcml": "This is a Virtual Cell file, not SBML. In Virtual Cell, export it as SBML.",
    "sbgn": f"This is an SBGN map, which is a drawing. {_FIND}",
}

#: A malformed number becomes a name that starts so, and that has no value.
MALFORMED_NUMBER = "malformed_number_in_line_"
_NUMBER_ELEMENT = re.compile(r"<((?:\w+:)?)cn\b([^>]*?)(?:/>|>(.*?)</\1cn\s*>)", re.DOTALL)
_WHOLE = re.compile(r"\s*[+-]?[0-9]{1,9}\s*")
#: The attributes that libsbml would silently take as 1, by element.
_NEEDED = {
    "speciesReference": ("stoichiometry", "denominator"),
    "specieReference": ("stoichiometry", "denominator"),
    "compartment": ("size", "volume"),
    "unit": ("multiplier", "scale", "exponent"),
}
#: Those that it leaves without a value.
_OPTIONAL = {
    "parameter": ("value",),
    "localParameter": ("value",),
    "species": ("initialAmount", "initialConcentration"),
}
_WITH_NUMBERS = (*_NEEDED, *_OPTIONAL)

#: libsbml passes over these attributes of the `comp` package if they lack its prefix.
_NEED_A_PREFIX = ("timeConversionFactor", "extentConversionFactor", "conversionFactor", "modelRef")
_COMP_ELEMENT = re.compile(
    r"""<(\w+):(?:submodel|replacedElement|externalModelDefinition)\b(?:[^<>"']|"[^"<]*"|'[^'<]*')*>"""
)
_ATTRIBUTE = re.compile(r"""(?<=\s)([\w:.-]+)\s*=\s*(?:"[^"]*"|'[^']*')""")


def _with_sound_numbers(text: str, malformed: list[str]) -> str:
    line, position = 1, 0

    def checked(match: re.Match[str]) -> str:
        nonlocal line, position
        prefix, attributes = match[1], match[2]
        content = re.sub(r"(?s)<!--.*?-->", "", match[3] or "")
        parts = re.split(r"<(?:\w+:)?sep\s*(?:/>|>\s*</(?:\w+:)?sep>)", html.unescape(content))
        kind = re.search(r"""\stype\s*=\s*["']([\w-]*)["']""", attributes)
        in_two = bool(kind and kind[1] in ("e-notation", "rational"))
        other_base = re.search(r"""\sbase\s*=\s*["'](?!10["'])""", attributes)
        decimal = all(is_number(part) and "n" not in part.lower() for part in parts)
        if decimal and len(parts) == (2 if in_two else 1) and not other_base:
            whole = [bool(_WHOLE.fullmatch(part)) for part in parts]
            if kind and kind[1] == "integer" and not whole[0]:
                return match[0].replace(kind[0], "", 1)  # or it would be cut short
            if not (kind and in_two) or (whole[1] and (whole[0] or kind[1] == "e-notation")):
                return match[0]
        line += text.count("\n", position, match.start())
        position = match.start()
        malformed.append(f"{content.strip()[:20]!r} in line {line}")
        breaks = "\n" * match[0].count("\n")
        return f"<{prefix}ci>{MALFORMED_NUMBER}{line}</{prefix}ci>{breaks}"

    return _NUMBER_ELEMENT.sub(checked, text)


def _with_comp_prefixes(text: str) -> str:
    def prefixed(element: re.Match[str]) -> str:
        def attribute(match: re.Match[str]) -> str:
            is_bare = match[1] in _NEED_A_PREFIX and f":{match[1]}" not in element[0]
            return f"{element[1]}:{match[0]}" if is_bare else match[0]

        return _ATTRIBUTE.sub(attribute, element[0])

    return _COMP_ELEMENT.sub(prefixed, text) if "/comp/version" in text else text


def _refuse_other_formats(text: str) -> None:
    """Refuse HTML and other formats by the first element, since a model's notes may hold HTML."""
    start = re.sub(r"(?s)<!--.*?(-->|$)", "", text[:4000])
    first = re.search(r"<(?:!doctype\s+|\w+:)?(\w[\w.-]*)", start, re.IGNORECASE)
    root = first[1].lower() if first else ""
    if root in _OTHER_FORMATS:
        raise InputError(_OTHER_FORMATS[root])
    if root == "model" and "cellml.org" in start:
        raise InputError("This is a CellML model, whose equations carry no stoichiometry. " + _FIND)


def sbml_text(text: str) -> tuple[str, list[str]]:
    """The text of a well-formed SBML document within the limits, and its malformed numbers."""
    text = text.strip().rstrip("\x1a\x00")
    _refuse_other_formats(text)
    if declaration := _DECLARATION.match(text):
        text = text[declaration.end() :]
    text = '<?xml version="1.0" encoding="UTF-8"?>' + text
    children, malformed = [0], list[str]()
    root = re.search(r"<(\w+:)sbml\b", text[:4000])
    prefix = root[1] if root else "sbml:"

    def check_numbers(element: str, attributes: dict[str, str]) -> None:
        for key in _NEEDED.get(element, ()):
            if key in attributes and attributes[key].strip() != "NaN":
                file_number(attributes[key], f"In line {parser.CurrentLineNumber}, {key}")
        for key in _OPTIONAL.get(element, ()):
            value = attributes.get(key, "").strip()
            if value not in ("", "NaN") and not is_number(value):
                malformed.append(f"{value[:20]!r} in line {parser.CurrentLineNumber}")

    def start(name: str, attributes: dict[str, str]) -> None:
        if name.endswith(_WITH_NUMBERS) and (":" not in name or name.startswith(prefix)):
            check_numbers(name.rpartition(":")[2], attributes)
        if len(children) == 1 and name.rpartition(":")[2] != "sbml":
            raise InputError(
                f"This is XML, but not SBML: its root is <{name}>. Export the model as SBML."
            )
        if len(children) > limits.MOST_NESTING:
            raise limits.past_limit("The XML is nested", limits.MOST_NESTING, " levels")
        children[-1] += 1
        children.append(0)

    def end(name: str) -> None:
        # The first child of an <apply> is its operator.
        if (count := children.pop()) > limits.MOST_OPERANDS and (
            name.endswith("piecewise")
            or (name.endswith("apply") and count > limits.MOST_OPERANDS + 1)
        ):
            raise limits.past_limit("A formula's number of operands is", limits.MOST_OPERANDS)

    def refuse_entity(*declaration: object) -> None:
        raise UnsupportedError(
            "The file declares XML entities, which SBML does not use. Remove its DOCTYPE."
        )

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InputError(
            f"The XML is truncated or malformed ({error}). Download or save the file again."
        ) from error
    return _with_sound_numbers(_with_comp_prefixes(text), malformed), malformed
