"""Chemical formulas as models write them, with what they leave open."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

_SYMBOLS = (
    "H Li Be B C N O F Na Mg Al Si P S Cl K Ca Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Rb Sr Mo "
    "Ag Cd Sn Sb Te I Cs Ba La Ce W Pt Au Hg Tl Pb Bi U"
)
#: Those that occur in biology. Any other symbol, such as R, X or Y, stands for a residue.
_ELEMENTS = frozenset(_SYMBOLS.split())
_NUMBER = r"(\d+\.?\d*|\.\d+)?"
_ATOM = re.compile(rf"([A-Z][a-z]?|\*){_NUMBER}")
_GROUP = re.compile(rf"\(([^()]*)\){_NUMBER}")
#: A repeated unit, as in (C6H10O5)n or CnH2n. The letter of Mn, Zn and Sn is no such n.
_REPEAT = re.compile(r"(?<![MZS])n")
_REPEATED_GROUP = re.compile(r"\(([^()]*)\)n(?:[+-]\d+)?")
#: The letters and signs of SMILES, in any order.
SMILES = re.compile(r"(?:\[[^\[\]]+\]|Cl|Br|[BCNOPSFIcnops\d()=#%.:/\\*-])+")


class Formula(NamedTuple):
    #: Counts by element, and by the symbol of a residue such as R or X.
    atoms: Mapping[str, float]
    #: The elements of a unit that is repeated an unstated number of times.
    repeated: frozenset[str] = frozenset()

    @property
    def has_residue(self) -> bool:
        return not self.atoms.keys() <= _ELEMENTS

    @property
    def carbon(self) -> float | None:
        return None if self.has_residue or "C" in self.repeated else self.atoms.get("C", 0.0)


def is_element(symbol: str) -> bool:
    return symbol in _ELEMENTS


def _atoms(text: str, times: float = 1.0) -> dict[str, float]:
    atoms: dict[str, float] = defaultdict(float)
    for symbol, count in _ATOM.findall(text):
        atoms[symbol] += float(count or 1) * times
    return dict(atoms)


def _multiplied(group: re.Match[str]) -> str:
    return "".join(f"{s}{n:f}" for s, n in _atoms(group[1], float(group[2] or 1)).items())


@lru_cache(maxsize=20_000)
def parse_formula(text: str) -> Formula | None:
    """The atoms of a formula; None for text that is no formula."""
    text = re.sub(r"\s|[+-]$", "", text)
    repeated = "".join(_REPEATED_GROUP.findall(text))
    text = _REPEATED_GROUP.sub("", text)
    if _REPEAT.search(text):
        text, repeated = "", repeated + _REPEAT.sub("", text)
    while (flatter := _GROUP.sub(_multiplied, text)) != text:
        text = flatter
    if _ATOM.sub("", text + repeated) or not (text or repeated):
        return None
    unit = _atoms(repeated)
    residues = {symbol: math.nan for symbol in unit if not is_element(symbol)}
    return Formula(_atoms(text) | residues, frozenset(unit))


def heavy_atoms_add_up(terms: Iterable[tuple[str | None, float]]) -> bool:
    """Whether these formulas are all known, and cancel by their coefficients but for H and O."""
    net: dict[str, float] = defaultdict(float)
    for text, amount in terms:
        if (formula := parse_formula(text or "")) is None:
            return False
        for symbol, count in formula.atoms.items():
            net[symbol] += amount * count
    return bool(net) and all(abs(n) < 1e-6 for s, n in net.items() if s not in ("H", "O"))
