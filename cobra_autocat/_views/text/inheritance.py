"""What a cell must inherit, in words."""

from collections.abc import Iterator, Sequence

from ..._base.wording import counted, in_words, listing
from ..._findings.inheritance import AUTOCATALYTIC, CARRIER, UNKNOWN, Inheritance, Pool
from ..chemistry import Chemistry
from ..inheritance import compound_name
from .report import Report, Section
from .summaries import setting_section

_MEMBERS_SHOWN, _SEEDS_QUOTED = 4, 5
_HEADINGS = {
    AUTOCATALYTIC: "Autocatalytic pools: given some, it can make more",
    CARRIER: "Carriers: it only loads and unloads them, and never makes more",
    UNKNOWN: "Pools whose kind is not known",
}
_MEANING = (
    "Every reaction that makes a member of a pool consumes one, so an empty pool stays empty. "
    "Pools are not unique, and other seeds may do as well. These are minimal, in that no seed can "
    "be left out, and not the fewest."
)


def _seed_name(found: Inheritance, pool: Pool) -> str:
    """Its name, with its compartment if another pool is called alike."""
    setting, name = found.setting, compound_name(pool.seed, found.setting)
    others = (compound_name(other.seed, setting) for other in found.pools if other != pool)
    if (place := setting.compounds[pool.seed].compartment) and name in others:
        return f"{name} ({setting.index.inventory.compartments.get(place) or place})"
    return name


def _seed_names(found: Inheritance, pools: Sequence[Pool]) -> str:
    names = [_seed_name(found, pool) for pool in pools[:_SEEDS_QUOTED]]
    if hidden := len(pools) - len(names):
        names.append(counted(hidden, "other"))
    return in_words(names)


def inheritance_clauses(found: Inheritance) -> Iterator[tuple[str, str, str]]:
    """For each kind of pool: the names of its seeds, between the words that go with them."""
    if pools := found.of_kind(AUTOCATALYTIC):
        yield "", _seed_names(found, pools), ", which it can make only if it has some already"
    if pools := found.of_kind(CARRIER):
        noun = "the carriers " if len(pools) > 1 else "the carrier "
        yield noun, _seed_names(found, pools), ", which it only recycles"
    if pools := found.of_kind(UNKNOWN):
        yield "", _seed_names(found, pools), ""


def stand_in_sentences(found: Inheritance) -> Iterator[str]:
    """Names the pools that the objective can do without."""
    if pools := [pool for pool in found.pools if pool.essential is False]:
        yield f"Other compounds can stand in for {_seed_names(found, pools)}."


def inheritance_sentence(found: Inheritance, subject: str = "") -> str:
    """The result in one sentence."""
    subject = subject or found.setting.model_id or "the network"
    if not found.complete:
        return f"Time ran out before it was known what {subject} must inherit."
    if not found.targets:
        return f"No seed would help, as {subject} can make nothing from its food."
    start = f"To make {found.aim} from its food, {subject}"
    if not found.pools:
        return f"{start} needs to inherit nothing."
    return f"{start} must inherit {'; and '.join(map(''.join, inheritance_clauses(found)))}."


def _members_in_words(found: Inheritance, pool: Pool) -> str:
    """The other members by name, with a count of all."""
    first = pool.members[: 4 * _MEMBERS_SHOWN]
    _, *names = dict.fromkeys(compound_name(species, found.setting) for species in first)
    size = f"{len(pool.members):,} species"
    if not names:
        return size
    more = "; ..." if names[_MEMBERS_SHOWN:] or first != pool.members else ""
    return f"{size}, with {'; '.join(names[:_MEMBERS_SHOWN])}{more}"


def _pool_row(found: Inheritance, pool: Pool) -> tuple[str, str]:
    name, label = compound_name(pool.seed, found.setting), Chemistry(found.setting).label(pool.seed)
    text = _members_in_words(found, pool)
    if pool.essential is not None:
        text = f"{'essential' if pool.essential else 'not essential'}, {text}"
    return label, text if name == label or label.startswith(f"{name}[") else f"{name}: {text}"


def inheritance_report(found: Inheritance) -> Report:
    label = Chemistry(found.setting).label
    sections = [
        Section(heading, [_pool_row(found, pool) for pool in found.of_kind(kind)])
        for kind, heading in _HEADINGS.items()
    ]
    rows = [("Pools", _MEANING)] if found.pools else []
    if any(pool.essential is not None for pool in found.pools):
        meaning = "A pool is essential if the objective has no way to run without it."
        rows.append(("", " ".join([meaning, *stand_in_sentences(found)])))
    scope = counted(len(found.scope), "compound")
    rows.append(("Scope", f"{scope}: the food, and all that it leads to alone"))
    if found.targets:
        rows.append(("Targets", listing(map(label, found.targets), 6)))
        rows.append(("Searched", found.network))
    sections += [Section("", rows), setting_section(found.setting, found.notes, with_rates=False)]
    return Report(inheritance_sentence(found), sections, found.caveats)
