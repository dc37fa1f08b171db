"""Species that stand for a constraint and not for a compound: enzymes, slack rows, encoded bounds.

Such a species has no formula and is no compound that we know. Its row is no equality, or it is in a
*ledger*: species that only reactions apart from all chemistry supply, and that ride on chemical
reactions, their *hosts*, as a cost. A nutrient is supplied apart from chemistry too. What tells
a cost from it is a coefficient that is no count of molecules, or a host that balances without it.
Where neither shows, the name decides.
"""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from .changes import Side
from .compounds import CompoundIndex
from .formulas import heavy_atoms_add_up

ENZYME = "enzyme: a catalyst, not a substrate"
BOOKKEEPING = "bookkeeping: it stands for a constraint, not for a compound"

_PROTEIN_NAME = re.compile(r"^(M_)?(prot|enz(yme)?)_", re.I)
_TELLING_NAME = re.compile(rf"{_PROTEIN_NAME.pattern}|(protein|enzyme)_?pool|^slack|_[lu]b$", re.I)
#: Light has no formula, and is a true reactant.
_LIGHT = re.compile(r"photon|(?<![a-z])(hnu|hv|light)(?![a-z])", re.I)
#: A count of molecules is a multiple of 1/60, which covers the usual fractions, and at least this.
_LEAST_COUNT = 0.125
#: So many enzymes show that a model is enzyme-constrained, and speak for one that is in doubt.
_SEVERAL = 4


@dataclass(frozen=True)
class Evidence:
    """What the model and the user say, beyond the equations."""

    #: By reaction: the signs, 1 and -1, that its flux may have.
    ways: Mapping[str, Collection[int]]
    #: The species whose row is no equality.
    unequal: Collection[str] = ()
    #: Species that are compounds, and that are not, whatever their shape.
    real: Collection[str] = ()
    declared: Collection[str] = ()


def _is_count(amount: float) -> bool:
    size = abs(amount) * 60
    return not math.isfinite(size) or (size >= 60 * _LEAST_COUNT and abs(size - round(size)) < 0.03)


def _is_two_sided(change: Side) -> bool:
    return bool(change) and min(change.values()) < 0 < max(change.values())


def _is_draw(change: Side) -> bool:
    return len(change) == 2 and _is_two_sided(change)


def nameless_species(index: CompoundIndex) -> set[str]:
    """The species that are no known compound, and so could be bookkeeping."""
    compounds = index.inventory.compounds.values()
    without_carbon = (m.id for m in compounds if not (m.formula or "").startswith("C"))
    return {species for species in without_carbon if not index.is_known(species)}


class _Ledgers:
    def __init__(self, index: CompoundIndex, nameless: set[str], evidence: Evidence) -> None:
        self._index, self._evidence = index, evidence
        self._compounds = index.inventory.compounds
        self._settled = set(evidence.declared) | nameless.intersection(evidence.unequal)
        self._nameless = nameless - self._settled
        self._changes = {
            name: {s: n for s, n in change.items() if s not in self._settled}
            for name, change in index.inventory.changes.items()
            if not self._nameless.isdisjoint(change)
        }
        self._reactions: dict[str, list[str]] = defaultdict(list)
        for name, change in self._changes.items():
            for species in self._nameless.intersection(change):
                self._reactions[species].append(name)
        self._members = self._suspects()
        self._members |= self._with_pools()
        self._pools = {species for species in self._members if not self._hosts(species)}
        self._drop_true_compounds()

    def found(self) -> dict[str, str]:
        reasons = dict.fromkeys(sorted(self._settled), BOOKKEEPING)
        ledgers = list(self._ledgers())
        sure = list(filter(self._is_convincing, ledgers))
        if sum(map(len, sure)) >= _SEVERAL:
            sure += filter(self._limits_an_exchange, ledgers)
        for ledger in sure:
            only_used = all(self._is_only_used(species) for species in ledger)
            drained = any(self._has_exchange(species, {-1}) for species in ledger)
            reason = ENZYME if only_used and not drained else BOOKKEEPING
            reasons |= dict.fromkeys(sorted(ledger), reason)
        return reasons

    def _is_named(self, species: str) -> bool:
        annotated = any("uniprot" in str(k).lower() for k in self._compounds[species].annotation)
        stem = self._index.untagged.stems[species]
        return annotated or bool(_TELLING_NAME.search(species) or _TELLING_NAME.search(stem))

    def _balances(self, change: Side) -> bool:
        return heavy_atoms_add_up((self._compounds[s].formula, n) for s, n in change.items())

    def _suspects(self) -> set[str]:
        suspects = set(filter(self._is_named, self._reactions))
        for change in self._changes.values():
            own = self._nameless.intersection(change)
            suspects.update(species for species in own if not _is_count(change[species]))
            if len(own) < len(change) - 1:
                rest = {s: n for s, n in change.items() if s not in own}
                if self._balances(rest):
                    suspects.update(own)
        return set(filter(self._may_be_cost, suspects))

    def _may_be_cost(self, species: str) -> bool:
        """Whether it could be a cost, as light, a carrier and what is transported cannot."""
        stems = self._index.untagged.stems
        if _LIGHT.search(f"{species} {self._compounds[species].name}") or self._is_carrier(species):
            return False
        others = (s for name in self._reactions[species] for s in self._changes[name])
        return not any(stems[other] == stems[species] for other in others if other != species)

    def _is_whole_protein(self, species: str) -> bool:
        """Whether it is named as a protein, is no pool, and always reacts in whole molecules."""
        stem = self._index.untagged.stems[species]
        if not _PROTEIN_NAME.match(stem) or "pool" in stem.casefold():
            return False
        return all(_is_count(self._changes[r][species]) for r in self._reactions.get(species, ()))

    @cached_property
    def _whole_proteins(self) -> set[str]:
        return set(filter(self._is_whole_protein, self._compounds))

    def _is_carrier(self, species: str) -> bool:
        """Whether it is a protein that a chemical step turns into another form.

        KEGG's "Enzyme N6-(lipoyl)lysine" is such a compound.
        """
        if not self._is_whole_protein(species):
            return False
        for change in map(self._changes.__getitem__, self._reactions[species]):
            forms = {s: n for s, n in change.items() if s in self._whole_proteins}
            others = {s: n for s, n in change.items() if s not in forms and _is_count(n)}
            if len(forms) == 2 and _is_two_sided(forms) and _is_two_sided(others):
                return True
        return False

    def _with_pools(self) -> set[str]:
        """The species that meet no chemistry, such as a pool, and all that is drawn from them."""
        found = set()
        for species in self._reactions:
            changes = [self._changes[name] for name in self._reactions[species]]
            others = {other for change in changes for other in change if other != species}
            if self._members.isdisjoint(others) or not others <= self._nameless:
                continue
            draws_only = all(len(change) <= 2 for change in changes)
            if (draws_only or others <= self._members) and self._may_be_cost(species):
                found |= {species, *filter(self._may_be_cost, others)}
        return found

    def _hosts(self, species: str) -> list[str]:
        changes = self._changes
        return [r for r in self._reactions[species] if not self._members.issuperset(changes[r])]

    def _effects(self, species: str, reaction: str) -> set[int]:
        """1 if the reaction can make the species, and -1 if it can use it."""
        sign = 1 if self._changes[reaction][species] > 0 else -1
        return {sign * way for way in self._evidence.ways[reaction]}

    def _is_only_used(self, species: str) -> bool:
        return all(self._effects(species, host) != {1} for host in self._hosts(species))

    def _has_exchange(self, species: str, effects: set[int]) -> bool:
        """Whether a reaction of this species alone has just these effects on it."""
        alone = (r for r in self._reactions[species] if len(self._changes[r]) == 1)
        return any(self._effects(species, reaction) == effects for reaction in alone)

    def _belongs(self, species: str) -> bool:
        """Whether it fits a ledger: no matter passes through it between chemical reactions."""
        hosts = self._hosts(species)
        apart = set(self._reactions[species]).difference(hosts)
        supplied = any(self._effects(species, reaction) != {-1} for reaction in apart)
        makers = [host for host in hosts if 1 in self._effects(species, host)]
        siblings = self._siblings(species, apart)
        # Now and then a cost is a simple fraction by chance.
        counts = sum(not self._is_cost(species, host) for host in makers)
        if _SEVERAL * counts > len(hosts) and siblings + 1 < _SEVERAL:
            return False
        if hosts and not (siblings or any(self._is_cost(species, host) for host in hosts)):
            return False  # a nutrient whose uptake has a cost
        if len(hosts) == 1 and not (supplied and self._is_only_used(species)):
            # A lower bound is something that its reaction must make, for a reaction that lists all.
            return any(len(self._changes[reaction]) > 2 for reaction in apart)
        sides = {self._changes[host][species] > 0 for host in makers}
        return not hosts or (supplied and self._is_only_used(species) and len(sides) < 2)

    def _siblings(self, species: str, apart: Iterable[str]) -> int:
        """How many others are drawn from its pool, if that meets no chemistry."""
        partners = {s for r in apart if _is_draw(self._changes[r]) for s in self._changes[r]}
        pools = (partners & self._pools) - {species}
        # One of a pool's reactions fills it, and one is this species' own draw.
        return max([0, *(len(self._reactions[pool]) - 2 for pool in pools)])

    def _drop_true_compounds(self) -> None:
        waiting = set(self._members)
        while waiting:
            if (species := waiting.pop()) in self._members and not self._belongs(species):
                self._members.remove(species)
                for reaction in self._reactions[species]:
                    waiting |= self._members.intersection(self._changes[reaction])

    def _ledgers(self) -> Iterator[set[str]]:
        """The members that reactions apart from chemistry join."""
        left, seen = set(self._members), set[str]()
        while left:
            waiting = [left.pop()]
            ledger = set(waiting)
            while waiting:
                for reaction in set(self._reactions[waiting.pop()]) - seen:
                    seen.add(reaction)
                    if self._members.issuperset(change := self._changes[reaction]):
                        waiting += change.keys() - ledger
                        ledger.update(change)
            left -= ledger
            yield ledger

    def _rest(self, host: str) -> Side:
        return {s: n for s, n in self._changes[host].items() if s not in self._members}

    def _is_cost(self, species: str, host: str) -> bool:
        is_count = _is_count(self._changes[host][species])
        return not is_count or self._is_named(species) or self._balances(self._rest(host))

    def _rides(self, species: str, host: str) -> bool:
        """Whether it is a cost, and the host a whole chemical step without it."""
        rest = self._rest(host)
        is_step = _is_two_sided(rest) and all(map(_is_count, rest.values()))
        return self._is_named(species) or (is_step and self._is_cost(species, host))

    def _limits_an_exchange(self, ledger: set[str]) -> bool:
        """Whether it is only a cost on exchanges, which alone would pass for a nutrient."""
        uses = [(species, host) for species in ledger for host in self._hosts(species)]
        return bool(uses) and all(
            [abs(n) for n in self._rest(host).values()] == [1] and self._is_cost(species, host)
            for species, host in uses
        )

    def _is_nutrient(self, species: str) -> bool:
        """Whether it is exchanged both ways, and its few hosts may need it to balance."""
        hosts = self._hosts(species)
        return (
            self._has_exchange(species, {-1, 1})
            and len(hosts) < _SEVERAL
            and not self._is_named(species)
            and not any(self._balances(self._rest(host)) for host in hosts)
        )

    def _is_convincing(self, ledger: set[str]) -> bool:
        votes = [self._rides(s, host) for s in ledger for host in self._hosts(s)]
        reactions = (self._changes[r] for species in ledger for r in self._reactions[species])
        is_open = any(not _is_two_sided(c) and ledger.issuperset(c) for c in reactions)
        if not votes:  # an enzyme that no reaction uses, in a model that has chemistry
            return all(map(self._is_named, ledger)) and len(self._members) < len(self._compounds)
        if len(ledger) == 1 and self._is_nutrient(*ledger):
            return False
        return is_open and 2 * sum(votes) >= len(votes)


def bookkeeping_species(
    index: CompoundIndex, nameless: set[str], evidence: Evidence
) -> dict[str, str]:
    """The bookkeeping species by id, each with what it stands for."""
    return _Ledgers(index, nameless.difference(evidence.real), evidence).found()
