"""The ways in which one name is typed: with subscripts, with markup, or escaped for an id."""

import re
import unicodedata

_MARKUP = re.compile(r"</?(?:su[bp]|i)>", re.I)
_CARET_CHARGE = re.compile(r"\^\{?(\d?[+-])\}?$")
#: Writers of SBML put the code of a space, a sign or a bar between underscores.
_ESCAPE = re.compile(r"__(32|43|45|124|DASH)__|_(32|43|45|124|DASH)_")
_MINUS_SIGNS = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}", "---")


def plainly_typed(name: str) -> str:
    """The name as on a typewriter: HCO₃⁻ and HCO<sub>3</sub><sup>-</sup> give HCO3-."""
    if not name.isascii():
        name = unicodedata.normalize("NFKC", name).translate(_MINUS_SIGNS)
    if "<" in name:
        name = _MARKUP.sub("", name)
    if "^" in name:
        name = _CARET_CHARGE.sub(r"\1", name)
    # Pathway Tools puts bars round a frame id that has small letters: |Pi|.
    return name.strip("|")


def _character(escape: re.Match[str]) -> str:
    code = escape[1] or escape[2]
    return "-" if code == "DASH" else chr(int(code))


def unescaped(identifier: str) -> str:
    """The plain text that an id stands for: H_43_ gives H+."""
    if "_" in identifier:
        identifier = _ESCAPE.sub(_character, identifier)
    return plainly_typed(identifier)
