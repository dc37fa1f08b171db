"""The annotations of SBML elements: database links, and editors' own data.

They are most of a large file, and half of libsbml's time. So those in the usual form are lifted
out of the text before it is parsed, with its lines where they were. Any other is left to libsbml.
"""

import re
from typing import Any

import libsbml

from .kinds import FLUX_PARAMETERS

#: By metaid: each link's qualifier and URI.
Resources = dict[str, list[tuple[str, str]]]

_LINK = r'<rdf:li\s+rdf:resource="([^"&<]+)"\s*/>'
_BAG = rf"<bqbiol:(\w+)>\s*<rdf:Bag>((?:\s*{_LINK})+)\s*</rdf:Bag>\s*</bqbiol:\w+>"
_ANNOTATION = re.compile(
    r"<(?:!--.*?-->|!\[CDATA\[.*?]]>|"
    r'annotation>\s*<rdf:RDF(?:\s+xmlns:\w+="[^"<]*")*\s*>\s*<rdf:Description\s+rdf:about="#([^"]+)">'
    rf"((?:\s*{_BAG})+)\s*</rdf:Description>\s*</rdf:RDF>\s*</annotation>)",
    re.DOTALL,
)
_BAGS, _LINKS = re.compile(r"(?s)<bqbiol:(\w+)>(.*?)</rdf:Bag>"), re.compile(_LINK)
_EDITOR = re.compile(r'<(COPASI|celldesigner:\w+)(?:\s+[\w:]+="[^"<]*")*\s*>')
_DESCRIPTION = re.compile("<(notes|annotation)>")


def without_unread_parts(text: str) -> str:
    """The text without editors' own data, and without a kinetic model's notes on itself."""
    if not any(sign in text for sign in ("/fbc/", "/comp/", *FLUX_PARAMETERS)):
        head, first_list, rest = text.partition("<listOf")
        text = _without(_DESCRIPTION, head, 0) + first_list + rest
    # COPASI's own files have that element as their root, by which they are recognised.
    return _without(_EDITOR, text, text.find("<annotation")) if "<annotation" in text else text


def _without(opening: re.Pattern[str], text: str, position: int) -> str:
    parts, kept_from = list[str](), 0
    while (start := opening.search(text, position)) is not None:
        closing = f"</{start[1]}>"
        if (end := text.find(closing, start.end())) < 0:
            break
        content, position = text[start.end() : end], end + len(closing)
        # In or around a comment, or nested, the two tags may not belong together.
        if not any(sign in content for sign in ("<!", "-->", "]]>", f"<{start[1]}")):
            parts += text[kept_from : start.start()], "\n" * text.count("\n", start.start(), end)
            kept_from = position
    return "".join([*parts, text[kept_from:]])


def lift_resources(text: str) -> tuple[str, Resources]:
    """The text without its database links, and those links."""
    resources: Resources = {}
    if "/comp/version" in text:  # flattening renames the metaids
        return text, resources
    searched = 0

    def lifted(match: re.Match[str]) -> str:
        nonlocal searched
        owner = text.rfind('metaid="', searched, match.start())
        searched = match.end()
        # An annotation about another element than its own counts for none.
        is_own = match[1] and text.startswith(f'metaid="{match[1]}"', owner)
        if not is_own or match[1] in resources:
            return match[0]
        bags = _BAGS.findall(match[2])
        resources[match[1]] = [(kind, uri) for kind, bag in bags for uri in _LINKS.findall(bag)]
        return "\n" * match[0].count("\n")

    return _ANNOTATION.sub(lifted, text), resources


def resources_of(element: Any, lifted: Resources) -> list[tuple[str, str]]:
    return lifted.get(element.getMetaId()) or [
        (
            libsbml.BiolQualifierType_toString(term.getBiologicalQualifierType()),
            term.getResourceURI(index),
        )
        for term in element.getCVTerms() or ()
        for index in range(term.getNumResources())
    ]
