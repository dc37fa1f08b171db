"""Name a cycle after its key steps, which are told by their compounds alone."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from .compounds import CompoundIndex
from .known_compounds import known_compound


class Step(NamedTuple):
    """One arc in the direction that it runs, with the species of its sides, food included."""

    consumed: Collection[str]
    produced: Collection[str]
    #: Whether it takes a feed, or food that is no cofactor.
    takes_nutrient: bool


_NUCLEOTIDE = re.compile(r"(?i)[acginux][dt]p(?![a-z])|(osine|idine).{0,4}(di|tri)phosphate")
_SUGAR_PHOSPHATE = (
    "glucose 6-phosphate|fructose 6-phosphate|fructose 1-phosphate|mannose 6-phosphate"
)
#: A name and all the steps that earn it. The first row that fits counts. A bar means "or".
_KEY_STEPS = [
    # A model may leave out the sugar, or keep it in the cell's own compartment.
    ("PTS", [f"phosphoenolpyruvate -> pyruvate + {_SUGAR_PHOSPHATE}"]),
    ("Calvin", ["ribulose 1,5-bisphosphate + CO2|bicarbonate -> 3-phosphoglycerate"]),
    (
        "glyoxylate",
        ["isocitrate -> glyoxylate + succinate", "glyoxylate + acetyl-CoA -> malate|malyl-CoA"],
    ),
    ("glyoxylate", ["isocitrate + acetyl-CoA -> malate + succinate"]),
    (
        "reverse TCA",
        [
            "citrate|citryl-CoA -> oxaloacetate + acetyl-CoA|acetate",
            "succinyl-CoA -> 2-oxoglutarate",
        ],
    ),
    ("RuMP", ["ribulose 5-phosphate + formaldehyde -> "]),
    ("serine", ["malyl-CoA -> glyoxylate + acetyl-CoA", "glycine -> serine"]),
    ("GS-GOGAT", ["glutamate + ammonium -> glutamine", "glutamine + 2-oxoglutarate -> glutamate"]),
]


def _holds(side: Collection[str], terms: str) -> bool:
    return all(any(name in side for name in term.split("|")) for term in terms.split(" + ") if term)


def _is_step(step: Step, equation: str) -> bool:
    left, right = equation.split(" -> ")
    return _holds(step.consumed, left) and _holds(step.produced, right)


def _is_phosphotransferase(step: Step) -> bool:
    """Whether phosphoenolpyruvate gives its phosphate to a nutrient, and not to a nucleotide."""
    is_kinase = any(map(_NUCLEOTIDE.search, [*step.consumed, *step.produced]))
    is_transfer = _is_step(step, "phosphoenolpyruvate -> pyruvate")
    return step.takes_nutrient and is_transfer and not is_kinase


def cycle_name(index: CompoundIndex, steps: Sequence[Step]) -> str | None:
    """The name of the well-known cycle whose key steps are among these; None if there is none."""

    def names(side: Collection[str]) -> set[str]:
        """Other compounds go by id and name, in brackets so that no key step takes them."""
        return {known_compound(index, s) or f"({s} {index.own_name(s)})" for s in side}

    named = [Step(names(s.consumed), names(s.produced), s.takes_nutrient) for s in steps]
    if any(map(_is_phosphotransferase, named)):
        return "PTS"
    for name, equations in _KEY_STEPS:
        if all(any(_is_step(step, equation) for step in named) for equation in equations):
            return name
    return None
