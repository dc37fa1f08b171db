"""Whether reactions conserve atoms: by formulas or, without them, by inferred carbon counts."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._algorithms.conservation.counts import fitted_counts
from .changes import Side
from .cofactors import COFACTORS
from .compounds import CompoundIndex
from .formulas import Formula, parse_formula

BALANCED, UNBALANCED, UNKNOWN = "balanced", "unbalanced", "unknown"
BY_FORMULAS, INFERRED = "formulas", "inferred"

#: Models often leave out protons and water.
_UNCOUNTED = ("H", "O")
#: Of the atoms that a reaction turns over, the share that rounded coefficients may leave over.
#: Inferred counts gather the rounding of all lumped reactions, so they get more room.
_ROUNDING, _INFERRED_ROUNDING = 1e-6, 1e-3
#: A lower inferred count, or imbalance, is no carbon atom.
_LEAST_CARBON = 0.05


class Verdict(NamedTuple):
    balance: str
    evidence: str = ""
    #: What the reaction, as written, makes of each element from nothing.
    surplus: Mapping[str, float] = {}

    @property
    def imbalance(self) -> str:
        return ", ".join(f"{element} {amount:+.4g}" for element, amount in self.surplus.items())


def joint_balance(balances: set[str]) -> str:
    if UNBALANCED in balances:
        return UNBALANCED
    return BALANCED if balances == {BALANCED} else UNKNOWN


class Audit:
    """Judges each reaction by itself, so that its verdict is the same in every subnetwork.

    `judged` marks the reactions that are chemistry: no exchanges, pseudo-reactions or enzymes.
    """

    def __init__(self, index: CompoundIndex, judged: Sequence[bool]) -> None:
        self._index, self._judged = index, judged
        self._verdicts: dict[str, Verdict] = {}

    def verdict(self, reaction: str) -> Verdict | None:
        """Whether the reaction balances, and by what evidence; None if it is not meant to."""
        if reaction not in self._verdicts and self.judges(reaction):
            change = self._index.inventory.changes[reaction]
            self._verdicts[reaction] = self._by_formulas(change) or self._by_inference(change)
        return self._verdicts.get(reaction)

    def judges(self, reaction: str) -> bool:
        position = self._index.inventory.changes.position.get(reaction)
        return position is not None and self._judged[position]

    def is_unbalanced(self, reaction: str) -> bool:
        verdict = self.verdict(reaction)
        return verdict is not None and verdict.balance == UNBALANCED

    def balance(self, reactions: Iterable[str]) -> str:
        return joint_balance({v.balance for v in map(self.verdict, reactions) if v})

    def _stated_formula(self, species: str) -> Formula | None:
        return parse_formula(str(self._index.inventory.compounds[species].formula or ""))

    def _cofactor_formula(self, species: str) -> Formula | None:
        match = self._index.cofactors.get(species)
        return parse_formula(COFACTORS[match[0]].formula) if match else None

    def _by_formulas(self, change: Side) -> Verdict | None:
        """The verdict of the species' formulas; None where they do not settle it."""
        formulas = {species: self._stated_formula(species) for species in change}
        if not any(formulas.values()):
            return None
        net: dict[str, float] = defaultdict(float)
        turnover: dict[str, float] = defaultdict(float)
        repeated: set[str] = set()
        for species, amount in change.items():
            if (formula := formulas[species] or self._cofactor_formula(species)) is None:
                return None
            formulas[species] = formula
            repeated |= formula.repeated
            for symbol, count in formula.atoms.items():
                net[symbol] += amount * count
                turnover[symbol] += abs(amount * count)
        surplus = {
            symbol: amount
            for symbol, amount in sorted(net.items())
            if not abs(amount) <= _ROUNDING * turnover[symbol]
            and symbol not in {*_UNCOUNTED, *repeated}
        }
        if not surplus:
            return None if repeated.difference(_UNCOUNTED) else Verdict(BALANCED, BY_FORMULAS)
        # A residue can hide any element, and two with one symbol need not be the same.
        has_residue = any(formula and formula.has_residue for formula in formulas.values())
        return None if has_residue else Verdict(UNBALANCED, BY_FORMULAS, surplus)

    def _by_inference(self, change: Side) -> Verdict:
        carbon = self._carbon
        terms = [amount * carbon.get(species, 0.0) for species, amount in change.items()]
        surplus, turnover = math.fsum(terms), sum(map(abs, terms))
        if abs(surplus) > max(_INFERRED_ROUNDING * turnover, _LEAST_CARBON):
            return Verdict(UNBALANCED, INFERRED, {"C": round(surplus, 2)})
        # Counts of 0 balance anything. They say something only of a species known to have none.
        unknown = [carbon[species] for species in change if self._known_carbon(species) is None]
        if not unknown or max(unknown) >= _LEAST_CARBON:
            return Verdict(BALANCED, INFERRED)
        return Verdict(UNKNOWN)

    def _known_carbon(self, species: str) -> float | None:
        formula = self._stated_formula(species) or self._cofactor_formula(species)
        return None if formula is None else formula.carbon

    @cached_property
    def _carbon(self) -> dict[str, float]:
        """Carbon counts, known or fitted. All is sorted, so the model's order breaks no tie."""
        changes = self._index.inventory.changes
        judged = self._judged & changes.finite
        rows = np.unique(changes.row[judged[changes.owner]]).tolist()
        row_of = dict(sorted((changes.species[row], row) for row in rows))
        known = {s: count for s in row_of if (count := self._known_carbon(s)) is not None}
        unknown = [species for species in row_of if species not in known]
        is_open = judged & (changes.total(~changes.among(known)[changes.row]) > 0)
        reactions = [changes.position[name] for name in sorted(changes.named(is_open))]
        matrix = changes.matrix()[reactions]
        counts = np.array([known.get(species, 0.0) for species in changes.species])
        fitted = fitted_counts(matrix[:, [row_of[s] for s in unknown]].tocsc(), matrix @ counts)
        return known | dict(zip(unknown, fitted.tolist(), strict=True))
