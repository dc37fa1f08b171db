"""What a reader must know before trusting a finding: each with its cure."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .._base.errors import UNREAD_CONSTRAINTS
from .._base.wording import listing
from .._chemistry.balance import BY_FORMULAS
from .._chemistry.changes import Side
from .._chemistry.supply import Supply, is_about_compounds
from .._hypergraph.running import NO_GROWTH
from .._hypergraph.setting import UNDERSTOOD_DROPS, Setting
from .finding import Finding, once
from .net_reaction import net_reaction

#: With this many exchanges or food species, an open medium is no toy model's one nutrient.
_MANY = 10
#: A model of this size without a medium has lost it; a smaller one may be abstract.
_METABOLIC_MODEL = 50
UPHILL, NO_FOOD = "runs uphill", "nothing is food"


class Caveat(NamedTuple):
    #: A few words, for a title.
    tag: str
    sentence: str


def _unbalanced(found: Finding, turn_is_sound: bool) -> Iterator[Caveat]:
    faults = found.unbalanced
    core = set(map(found.graph.reaction, found.core_arcs.tolist()))
    in_core = {reaction: verdict for reaction, verdict in faults.items() if reaction in core}
    if not (named := in_core or faults):
        return
    proven = any(verdict.evidence == BY_FORMULAS for verdict in named.values())
    culprits = listing((f"{reaction} ({v.imbalance})" for reaction, v in named.items()), 4)
    if proven:
        cause = f"By the formulas, atoms are made or lost in {culprits}"
    else:
        cause = (
            f"Inferred carbon counts suggest that {culprits} or a neighbour makes or loses carbon"
        )
    tag, effect = "unbalanced" if proven else "probably unbalanced", "so this may be no real cycle"
    if not in_core:
        tag, effect = f"{tag} beyond the core", "which is beyond the core"
        if turn_is_sound:
            effect += ", so α* stands"
    yield Caveat(
        tag, f'{cause}, {effect}. Correct that, or use unbalanced="drop" (--unbalanced drop).'
    )


def turn_caveats(net: Side, setting: Setting) -> list[Caveat]:
    """The cautions that a net reaction earns by itself, whatever the inferred counts say."""
    if not (net.keys() <= setting.compounds.keys() and is_about_compounds(setting.index)):
        return []

    def named(species: list[str]) -> str:
        names = (setting.index.own_name(s) or s for s in species)
        return listing(dict.fromkeys(names), 4)

    supply = Supply(net, setting.index)
    cure = (
        "Either a reaction of the core is unbalanced, or the model leaves out a reactant. "
        "Correct that reaction, or knock it out."
    )
    if made := supply.from_nothing:
        sentence = f"One turn makes {named(made)} from nothing, or from water alone. {cure}"
        return [Caveat("makes matter from nothing", sentence)]
    if made := supply.without_carbon:
        sentence = f"One turn makes {named(made)}, and takes nothing that holds carbon. {cure}"
        return [Caveat("has no source of carbon", sentence)]
    food = {item.id for item in setting.food if not item.is_internal}
    if spent := [species for species in supply.spent_carriers if species in food]:
        sentence = (
            f"One turn takes the carbon of {named(spent)}, which a cell must make and this "
            "analysis gives as food. Knock out the reaction of the core that breaks them down, "
            "or name the food without them."
        )
        return [Caveat("lives on the carbon of its cofactors", sentence)]
    return []


def assumed_concentrations(co_reactants: Iterable[str], setting: Setting) -> list[Caveat]:
    if not (empty := [species for species in co_reactants if species in setting.start_at_zero]):
        return []
    return [
        Caveat(
            f"{listing(empty, 3)} assumed at 1",
            f"The file starts {listing(empty, 20)} at 0. A co-reactant at 0 is put at 1 in the "
            "file's unit, so κ, the bound and Λ may be far off; α* is not. Add each to the food "
            f'with its concentration c, as in food={{"{empty[0]}": c}} (--food {empty[0]}=c).',
        )
    ]


def _only_moves(found: Finding) -> bool:
    """Whether each core arc keeps every compound, apart from cofactors that are food."""
    setting = found.graph.setting
    if not (found.bound and setting.compounds):
        return False
    index, food = setting.index, {item.id for item in setting.food}
    for equation in map(found.graph.equation, found.core_arcs.tolist()):
        change = {s: n for s, n in equation.net.items() if not (s in food and s in index.cofactors)}
        for species in change:
            same = [n for other, n in change.items() if index.is_same_compound(species, other)]
            if abs(math.fsum(same)) > 1e-9:
                return False
    return True


def _transport(found: Finding) -> Iterator[Caveat]:
    if _only_moves(found):
        yield Caveat(
            "only moves species",
            "The core only moves species between compartments, and makes nothing. "
            "Make those compounds food in every compartment, or knock out one of its transporters.",
        )


def _medium(setting: Setting, grows: bool) -> Iterator[Caveat]:
    if (use := setting.medium) is None:
        return
    all_open = use.open_exchanges == use.exchanges > 1
    most = 2 * use.food > use.species
    if (all_open and (use.exchanges >= _MANY or (most and use.exchanges > 2))) or (
        most and (use.food >= _MANY or not grows)
    ):
        share = f"{use.food} of {use.species} species"
        share = (
            f"over half of the species food ({use.food} of {use.species})"
            if most
            else f"{share} food"
        )
        start = "Every exchange is open, so the" if all_open else "The"
        other = ', or use the food preset "environment"' if use.preset == "medium" else ""
        yield Caveat(
            "every exchange is open" if all_open else "rests on an open medium",
            f"{start} medium makes {share}. Set model.medium to what the cell is given{other}.",
        )
    elif not (grows or use.food) and (use.exchanges or use.species >= _METABOLIC_MODEL):
        yield Caveat(
            "the medium is empty",
            "The medium is empty, so no nutrient is food. Set model.medium, or name the food.",
        )


def _food(setting: Setting, grows: bool) -> Iterable[Caveat]:
    """The cautions on the food. A typed network need have no medium, so its cure is another."""
    use, index = setting.medium, setting.index
    if not index.inventory.written or (use and use.food):
        return _medium(setting, grows)
    reacting = index.inventory.changes.reacting
    food = [f.id for f in setting.food if not f.is_internal and f.id in reacting]
    cure = 'Name some with food=[...] (--food), or in a list with a line such as "Food: A, B".'
    if not food:
        return [Caveat(NO_FOOD, f"Nothing is food: this network has no medium. {cure}")]
    if use and not grows and index.cofactors.keys() >= set(food):
        sentence = f"Nothing but cofactors is food: this network has no medium. {cure}"
        return [Caveat("only cofactors are food", sentence)]
    return []


def _unread(setting: Setting) -> Iterator[Caveat]:
    if setting.has_unread_constraints:
        yield Caveat("constraints were not read", UNREAD_CONSTRAINTS)
    unread = dict.fromkeys(d.reaction for d in setting.dropped if d.reason not in UNDERSTOOD_DROPS)
    if unread:
        what = "a reaction" if len(unread) == 1 else f"{len(unread)} reactions"
        yield Caveat(
            f"{what} could not be read",
            f"This lacks {listing(unread, 4)}, which could not be read; the notes say why. "
            "Mend the file. For a rate law, a constant in rates (--rates) will do too.",
        )


def _cannot_run(found: Finding) -> Iterator[Caveat]:
    running, core = found.graph.setting.running, found.core_arcs
    if running is None or found.state is None or found.can_run:
        return
    if found.idle:
        yield Caveat("cannot run", f"No steady state{running.which} runs {listing(found.idle)}.")
        return
    if found.can_run is None:
        yield Caveat(
            "may be unable to run",
            "The solver could not settle whether a steady state runs the core. Look for extreme "
            "coefficients or bounds.",
        )
        return
    blamed = core[running.states.conflict(found.graph.directions(core))]
    yield Caveat(
        "cannot run",
        f"No steady state{running.which} runs the whole core: "
        f"{listing(found.graph.arcs[arc] for arc in blamed)} cannot all carry flux at once. "
        "autocatalytic_cores (cobra-autocat cores) with this fraction lists the cycles that can.",
    )


def _uphill(found: Finding) -> Iterator[Caveat]:
    if (profile := found.profile) and profile.force < 0:
        steps = listing(found.graph.arcs[arc] for arc in profile.arcs[profile.limiting])
        yield Caveat(
            UPHILL,
            f"No concentrations within their ranges let all steps of the core run: its driving "
            f"force is {profile.force:.3g} kJ/mol, limited by {steps}. If the model leaves one of "
            "these open in a direction that a cell cannot take, close it.",
        )


def _no_growth(setting: Setting) -> Iterator[Caveat]:
    if setting.running and setting.running.of_nothing:
        yield Caveat("the optimum is 0", NO_GROWTH)


def _shown(species: str, setting: Setting) -> str:
    """A species' id, and its name if that says more."""
    name = setting.compounds[species].name
    return f"{species} ({name})" if name and name != species else species


def _lookalikes(setting: Setting) -> Iterator[Caveat]:
    if setting.misreads and (pairs := setting.misreads.lookalikes):
        named = (f"{_shown(lone, setting)} and {_shown(other, setting)}" for lone, other in pairs)
        yield Caveat(
            "a name may be mistyped",
            f"These are read as two species, though their names are nearly the same, and the "
            f"first is a dead end, only made or only used: {listing(named, 6)}. "
            "If they are one, spell them alike.",
        )


def _hubs(setting: Setting) -> Iterator[Caveat]:
    if setting.misreads and (hubs := setting.misreads.hubs):
        named = (f"{_shown(species, setting)} in {count}" for species, count in hubs.items())
        first = next(iter(hubs))
        yield Caveat(
            "a cofactor may be unrecognised",
            f"Not food, but in far more reactions than the other species: {listing(named, 6)}. "
            "A cofactor that is not food hides the cycles that use it. If it is one, add it to "
            f'the food, as in food=[..., "{first}"] (--food ... {first}).',
        )


def _traces(setting: Setting) -> Iterator[Caveat]:
    if setting.trace_food:
        named = (f"{_shown(s, setting)} by {uptake}" for s, uptake in setting.trace_food.items())
        yield Caveat(
            "a trace nutrient is food",
            f"An uptake that is tiny beside the others makes its compound food inside the cell, "
            f"which hides every cycle through it: {listing(named, 6)}. To see those, use "
            'food=["cofactors", "environment"] (--food cofactors environment).',
        )


def setting_caveats(setting: Setting, grows: bool) -> list[Caveat]:
    """The cautions on the network as a whole. `grows` says whether anything was found in it."""
    return [
        *_no_growth(setting),
        *_lookalikes(setting),
        *_hubs(setting),
        *_food(setting, grows),
        *_traces(setting),
        *_unread(setting),
    ]


def food_caveats(setting: Setting) -> list[Caveat]:
    """Those of the cautions on the network that hold where cofactors are meant to be no food."""
    return [*_lookalikes(setting), *_food(setting, grows=bool(setting.food)), *_unread(setting)]


@once
def caveats(found: Finding) -> Sequence[Caveat]:
    """All cautions on a finding. For these the model's carbon counts may have to be inferred."""
    setting = found.graph.setting
    if not found.bound > 0:
        return [*_cannot_run(found), *_uphill(found), *setting_caveats(setting, grows=False)]
    turn = turn_caveats(net_reaction(found), setting) if is_about_compounds(setting.index) else []
    return [
        *_cannot_run(found),
        *_uphill(found),
        *turn,
        *_unbalanced(found, turn_is_sound=not turn),
        *_transport(found),
        *assumed_concentrations((f.id for f in setting.food if f.is_internal), setting),
        *setting_caveats(setting, grows=True),
    ]


def worked_out(found: Finding) -> Finding:
    """The finding, once its turn, balance and cautions are known, so that a view only formats."""
    net_reaction(found)
    caveats(found)
    return found
