"""Stored Gibbs energies, which follow a reaction that the user flips, multiplies or renames.

The marks keep each reaction's equation as it stood. An energy holds as long as that still fits.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

import cobra

from .._chemistry.changes import Side
from .._chemistry.inventory import Inventory
from . import marks


@dataclass
class StoredEnergies:
    #: In kJ/mol. None overrules an annotation.
    standard: dict[str, float | None]
    ranges: dict[str, tuple[float, float]]
    temperature: float
    kind: str
    source: str
    #: Reactions that are gone or rewritten, and metabolites that are gone.
    lost: list[str] = field(default_factory=list)
    #: Reactions that have changed too much to tell whether they were flipped.
    in_doubt: list[str] = field(default_factory=list)
    #: The values before any edit, by today's ids.
    as_set: dict[str, float | None] = field(default_factory=dict)


def store_energies(model: cobra.Model, stored: StoredEnergies, inventory: Inventory) -> None:
    reactions = {
        name: [value, {s: float(n) for s, n in inventory.changes[name].items()}]
        for name, value in stored.standard.items()
    }
    facts = {name: getattr(stored, name) for name in ("ranges", "temperature", "kind", "source")}
    marks.store(model, energies={"reactions": reactions, **facts})


def _record(all_marks: marks.Record) -> marks.Record | None:
    if not (record := all_marks.get("energies")):
        return None
    try:
        numbers = [record["temperature"]]
        for value, equation in record["reactions"].values():
            numbers += (0 if value is None else value, *equation.values())
        for low, high in record["ranges"].values():
            numbers += (low, high)
        texts = record["kind"], record["source"]
        is_sound = not any(map(math.isnan, numbers)) and all(isinstance(t, str) for t in texts)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise marks.damaged() from error
    if not is_sound:
        raise marks.damaged()
    return record


def change_conditions(
    model: cobra.Model, ranges: Mapping[str, tuple[float, float]] | None, temperature: float | None
) -> bool:
    """Store new conditions beside the energies, which stay as stored. False if there are none."""
    if record := _record(marks.stored(model)):
        given = {"ranges": ranges, "temperature": temperature}
        marks.store(model, energies=record | {k: v for k, v in given.items() if v is not None})
    return bool(record)


def _factors(then: Side, now: Side, species: Collection[str]) -> list[float]:
    """The numbers by which it may have been multiplied, if its missing species were renamed."""
    if then == now:
        return [1.0]
    if len(then) != len(now) or any(name in species for name in then.keys() - now.keys()):
        return []
    size = max(map(abs, now.values())) / max(map(abs, then.values()))

    def fits(factor: float) -> bool:
        scaled = sorted(factor * amount for amount in then.values())
        return all(map(math.isclose, scaled, sorted(now.values()))) and all(
            math.isclose(factor * then[name], now[name]) for name in then.keys() & now.keys()
        )

    return list(filter(fits, (size, -size)))


def _partners(old: Mapping[str, object], new: Mapping[str, object]) -> dict[str, str]:
    """The old and new names that alone have some signature."""
    groups: dict[object, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, signatures in enumerate((old, new)):
        for name, signature in signatures.items():
            groups[signature][side].append(name)
    return {was[0]: now[0] for was, now in groups.values() if len(was) == len(now) == 1}


def _shape(change: Side) -> object:
    size = change[min(change)] if change else 1
    return frozenset((species, round(amount / size, 9)) for species, amount in change.items())


def _renamed_species(pairs: Iterable[tuple[Side, Side]], signed: bool) -> dict[str, str]:
    """New ids by old, told by a species' reactions and, if `signed`, by its side in each."""
    old: dict[str, tuple[object, ...]] = defaultdict(tuple)
    new: dict[str, tuple[object, ...]] = defaultdict(tuple)
    for number, (then, now) in enumerate(pairs):
        for places, own, other in ((old, then, now), (new, now, then)):
            for species in own.keys() - other.keys():
                places[species] += (number, signed and own[species] > 0)
    return _partners(old, new)


def _renamed(
    equations: Mapping[str, Side], inventory: Inventory
) -> tuple[dict[str, str], dict[str, str]]:
    """Today's ids of the reactions and of renamed species. Each that is found may tell others."""
    changes = inventory.changes
    names = {name: name for name in equations if name in changes}
    while True:
        pairs = ((equations[old], changes[new]) for old, new in names.items())
        found = _renamed_species(pairs, False)
        species = {old: new for old, new in found.items() if old not in inventory.compounds}
        gone = {
            name: _shape({species.get(s, s): n for s, n in then.items()})
            for name, then in equations.items()
            if name not in names
        }
        taken = set(names.values())
        others = {name: _shape(now) for name, now in changes.items() if gone and name not in taken}
        if not (more := _partners(gone, others)):
            return names, species
        names |= more


def load_energies(all_marks: marks.Record, inventory: Inventory) -> StoredEnergies | None:
    """What is stored, for the reactions as they are written now."""
    if not (record := _record(all_marks)):
        return None
    found = StoredEnergies({}, {}, record["temperature"], record["kind"], record["source"])
    changes, species, entries = inventory.changes, inventory.compounds, record["reactions"]
    names, renamed = _renamed({name: then for name, (_, then) in entries.items()}, inventory)
    found.as_set = {new: entries[old][0] for old, new in names.items()}
    aligned = []
    for old, (value, stored) in entries.items():
        then = {renamed.get(s, s): n for s, n in stored.items()}
        now = changes[names[old]] if old in names else None
        if now is None or not (factors := _factors(then, now, species)):
            found.lost.append(old)
            continue
        if len(factors) > 1:
            found.in_doubt.append(names[old])
            # Renaming and flipping both keep the order of the metabolites.
            same = next(iter(then.values())) * next(iter(now.values())) > 0
            factors = [max(factors) if same else min(factors)]
        found.standard[names[old]] = None if value is None else factors[0] * value
        aligned.append(({s: factors[0] * n for s, n in then.items()}, now))
    renamed |= _renamed_species(aligned, True)
    for old, (low, high) in record["ranges"].items():
        if (name := renamed.get(old, old)) in species:
            found.ranges[name] = low, high
        else:
            found.lost.append(old)
    return found
