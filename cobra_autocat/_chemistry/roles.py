"""Cofactors whose name is ambiguous, told by what the reactions do with them."""

from collections import Counter
from collections.abc import Iterable, Mapping

from .changes import Side

#: A spelling, the cofactor that it may be, and what ATP becomes where it gives that cofactor off.
AMBIGUOUS = {
    **dict.fromkeys(("PI", "P", "PO4", "Phos"), ("pi", "adp")),
    **dict.fromkeys(("PP", "P2O7"), ("ppi", "amp")),
}
#: A kinase can make phosphatidylinositol, or any product P, but only in one reaction.
_AGAIN_AND_AGAIN = 2


def recognise_by_role(
    candidates: Mapping[str, str], cofactors: Mapping[str, str], changes: Iterable[Side]
) -> dict[str, str]:
    """The cofactor of each candidate, by id, whose spelling ATP's reactions explain anywhere."""
    if not candidates:
        return {}
    seen: Counter[str] = Counter()
    for change in changes:
        for species in candidates.keys() & change.keys():
            spelling, sign = candidates[species], change[species]
            key, remainder = AMBIGUOUS[spelling]
            beside = {cofactors.get(s) for s, amount in change.items() if amount * sign > 0}
            opposite = {
                cofactors.get(s, candidates.get(s)) for s, n in change.items() if n * sign < 0
            }
            # A pump that moves it is no evidence, nor is a reaction with the true cofactor in it.
            if "atp" in opposite and remainder in beside and key not in beside:
                seen[spelling] += spelling not in opposite
    return {
        species: AMBIGUOUS[spelling][0]
        for species, spelling in candidates.items()
        if seen[spelling] >= _AGAIN_AND_AGAIN
    }
