"""The database links of SBML elements.

They are most of a genome-scale file, and half of libsbml's time. So those in the usual form are
lifted out of the text before it is parsed. Any other form is left to libsbml.
"""

import re
from typing import Any

import libsbml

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


def lift_resources(text: str) -> tuple[str, Resources]:
    """The text without them, with its lines where they were; and the links."""
    resources: Resources = {}
    if "/comp/version" in text:  # flattening renames the metaids
        return text, resources
    searched = 0

    def lifted(match: re.Match[str]) -> str:
        nonlocal searched
        owner, searched = text.rfind('metaid="', searched, match.start()), match.end()
        # An annotation about another element than its own counts for none.
        if (
            not match[1]
            or match[1] in resources
            or not text.startswith(f'metaid="{match[1]}"', owner)
        ):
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
