"""`inherited_compounds`: what a cell must be given, besides its medium, in order to start."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import compress

import cobra

from .._algorithms.pools.expansion import Expansion
from .._algorithms.pools.siphons import SeedSearch
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.errors import InputError
from .._base.progress import Update
from .._base.wording import counted, listing, suggestion
from .._chemistry.known_compounds import COENZYMES, known_compound
from .._findings.caveats import Caveat, food_caveats
from .._findings.inheritance import AUTOCATALYTIC, CARRIER, UNKNOWN, Inheritance, Pool
from .._hypergraph.setting import NO_FLUX, Drop, Equation, Setting
from .._model.identifiers import own_id
from .._modelling.choices import read_choices
from .._modelling.food.items import FoodChoice
from .._modelling.open_directions import open_directions
from .._modelling.pool_names import Naming
from .._modelling.roles import Member, members
from .._modelling.sustained import Sustained, sustained
from .._results.inheritance import InheritedCompounds
from .study import Study, deadline_after

_OUT_OF_TIME = Caveat(
    "time ran out",
    "Time ran out, so pools or their kinds are missing. Raise time_limit (--time-limit).",
)


def _expansion(directions: Sequence[Equation], species: Sequence[str]) -> Expansion:
    number = {name: place for place, name in enumerate(species)}
    reactants = [[number[name] for name in direction.consumed] for direction in directions]
    products = [[number[name] for name in direction.produced] for direction in directions]
    return Expansion(reactants, products, len(species))


def _scope(study: Study, directions: Sequence[Equation], setting: Setting) -> tuple[str, ...]:
    """The food and what it leads to, less enzymes and the fixed species that take no part."""
    species, food = list(setting.compounds), {item.id for item in setting.food}
    state = _expansion(directions, species)
    state.give(place for place, name in enumerate(species) if name in food)
    fired = (each for each, lacking in zip(directions, state.lacking, strict=True) if not lacking)
    found = {name for direction in fired for name in (*direction.consumed, *direction.produced)}
    facts = study.survey.species_facts
    found |= {
        s for s in food & study.survey.changes.reacting if not (s in facts and facts[s].fixed)
    }
    found |= food.intersection(name for direction in directions for name in direction.consumed)
    return tuple(sorted(found))


def _named_targets(study: Study, targets: Sequence[Member]) -> list[str]:
    """The species of each target, which is a metabolite, or a reaction that needs its reactants."""
    model, found = study.model, []
    for target in targets:
        name = str(getattr(target, "id", target))
        if not isinstance(target, cobra.Reaction) and (
            own := own_id(name, model.metabolites, "M_")
        ):
            found.append(own)
        elif not isinstance(target, cobra.Metabolite) and (
            own := own_id(name, model.reactions, "R_")
        ):
            found += (s for s, amount in study.survey.changes[own].items() if amount < 0)
        else:
            known = [*model.metabolites.list_attr("id"), *model.reactions.list_attr("id")]
            raise InputError(
                f"The model has no metabolite or reaction {name!r}.{suggestion(name, known)} "
                "Give the model's own ids as targets."
            )
    return found


class _Search:
    """The steps from a study to its pools. Each leaves what it has found, if time runs out."""

    def __init__(self, study: Study, deadline: Deadline, update: Update) -> None:
        self._study, self._deadline, self._update = study, deadline, update
        choices = replace(study.choices, default_food=("environment",))
        self.open, self.setting = open_directions(
            study.model, study.survey, choices, lenient=study.lenient
        )
        self._food = {item.id for item in self.setting.food}
        self.scope = _scope(study, self.open, self.setting)
        self.states: Sustained | None = None
        #: The open directions that can run, and the others.
        self.directions: list[Equation] = []
        self.idle: list[Equation] = []
        #: The reactions that fill a pool, though they run only once it is diluted.
        self.refills: set[str] = set()
        self.targets: list[str] = []
        self.aim, self.notes = "its targets", list[str]()
        self.pools: list[Pool] | None = None

    def keep_what_can_run(self) -> Sustained:
        study = self._study
        self.states = sustained(study.model, study.fba, self.open, self.setting, self._deadline)
        self._sort_directions(self.states)
        return self.states

    def _sort_directions(self, states: Sustained) -> None:
        runs, self.notes = states.running(self._deadline, self._update)
        self.directions, self.idle = (list(compress(self.open, kept)) for kept in (runs, ~runs))

    @property
    def _made(self) -> set[str]:
        return {species for direction in self.directions for species in direction.produced}

    def never_made(self) -> list[str]:
        """The reactants that are no food, and that no open direction makes."""
        taken = {species for direction in self.open for species in direction.consumed}
        return sorted(taken.difference(self._food, *(each.produced for each in self.open)))

    @cached_property
    def _objective_ways(self) -> list[tuple[str, int]]:
        return self._study.fba.objective_ways() if self._study.fba.has_objective else []

    def _is_objective_idle(self) -> bool:
        rewarded = {(name, sign < 0) for name, sign in self._objective_ways}
        running = ((direction.reaction, direction.backward) for direction in self.directions)
        return bool(self._objective_reactants() and self.targets) and rewarded.isdisjoint(running)

    def _objective_reactants(self) -> list[str]:
        """What the objective consumes. One that only saves or returns food has no needs."""
        terms = ((self._study.survey.changes[name], sign) for name, sign in self._objective_ways)
        taken = [s for change, sign in terms for s, amount in change.items() if amount * sign < 0]
        return [] if self._food.issuperset(taken) else taken

    def _refuse_idle_objective(self, states: Sustained, cure: str) -> None:
        """Name what the objective lacks, since all that only it uses looks out of reach too."""
        needed = [species for species in self.targets if species not in self._food]
        surpluses = states.surpluses(needed, self._deadline)
        lacking = [s for s, has_surplus in zip(needed, surpluses, strict=True) if not has_surplus]
        # A coenzyme may only be loaded and given back, so it is the last suspect.
        lacking.sort(key=lambda s: known_compound(self.setting.index, s) in COENZYMES)
        if lacking:
            raise InputError(f"The model cannot make a surplus of {listing(lacking)}. {cure}")

    def choose_targets(self, named: list[str] | None) -> None:
        if named is not None:
            targets = named
        elif targets := self._objective_reactants():
            self.aim = "what its objective needs"
        else:
            targets, self.aim = list(self._made - self._food), "all that it can make"
        self.targets = sorted(set(targets))
        if out_of_reach := sorted(set(targets) - self._made - self._food):
            assert self.states is not None
            cure = self.states.cure(self.never_made())
            if named is None:
                cure = f"So the objective cannot run. {cure} Or name other targets (--targets)."
                self._refuse_idle_objective(self.states, cure)
            raise InputError(
                f"No seed can lead to {listing(out_of_reach)}, which no reaction makes among "
                f"{self.states.which}. {cure}"
            )

    def _watch(self) -> None:
        self._deadline.remaining()
        self._update(0, "seeking pools")

    def _siphons(self) -> list[Pool]:
        taken = {species for direction in self.directions for species in direction.consumed}
        naming = Naming({*self._made, *taken, *self.targets}, self.setting.index)
        species, wanted = naming.species, set(self.targets)
        state = _expansion(self.directions, species)
        state.give(place for place, name in enumerate(species) if name in self._food)
        targets = [place for place, name in enumerate(species) if name in wanted]
        return [
            Pool(tuple(species[v] for v in dict.fromkeys([seed, *members])), UNKNOWN, None)
            for seed, members in SeedSearch(state, targets, naming, self._watch).siphons()
        ]

    def find_pools(self, states: Sustained) -> list[Pool]:
        """The pools that stay empty even if their seeds may be made in surplus.

        A coenzyme's synthesis carries no flux if the biomass leaves it out. Yet a growing cell
        dilutes the coenzyme and runs that synthesis, so it need not inherit any.
        """
        while True:
            pools = self._siphons()
            idle = [direction for pool in pools for direction in pool.fillers(self.idle)]
            refills = idle and states.dilute([pool.seed for pool in pools], idle, self._deadline)
            if not refills:
                self.pools = pools
                return pools
            self.refills.update(direction.reaction for direction in refills)
            self._sort_directions(states)

    def setting_as_searched(self) -> Setting:
        idle = (Drop(each.reaction, each.direction, NO_FLUX) for each in self.idle)
        return replace(self.setting, dropped=(*self.setting.dropped, *idle))

    def all_notes(self) -> list[str]:
        notes = [*self.notes, *self.setting.notes]
        if self.refills:
            notes.append(
                "Counted though no steady state runs them, since they refill a pool that growth "
                f"dilutes: {listing(sorted(self.refills))}."
            )
        return notes

    def judge(self, pools: list[Pool], states: Sustained) -> None:
        """Give each pool its kind, and then tell whether it is essential."""
        surpluses = states.surpluses([pool.seed for pool in pools], self._deadline)
        for place, has_surplus in enumerate(surpluses):
            if has_surplus is not None:
                pools[place] = pools[place]._replace(kind=AUTOCATALYTIC if has_surplus else CARRIER)
        for place, pool in enumerate(pools):
            self._update(0, f"without {pool.seed}")
            own = set(pool.members)
            consumers = [each for each in self.open if not own.isdisjoint(each.consumed)]
            pools[place] = pool._replace(essential=states.is_essential(consumers, self._deadline))

    def caveats(self) -> Iterator[Caveat]:
        index, of_fba = self.setting.index, self.states and self.states.of_fba
        held = (s for s in sorted(self._food) if s in index.cofactors)
        coenzymes = [s for s in held if known_compound(index, s) in COENZYMES]
        is_chosen = self._study.choices.food is not None or "food" in self._study.survey.marks
        if coenzymes and is_chosen and of_fba:
            yield Caveat(
                "cofactors are food",
                f"The food holds {listing(coenzymes, 4)}, so nothing is said of their pools. "
                'To see those, use food="environment" (--food environment).',
            )
        if of_fba and self._is_objective_idle():
            yield Caveat(
                "the objective cannot run",
                "No steady state runs the objective, so what the medium cannot supply looks like a "
                "carrier. Check the medium and the knock-outs.",
            )
        elif of_fba and self.pools and not self._food:
            yield Caveat(
                "all looks like a carrier",
                "With no food nothing can be gained, so every pool looks like a carrier.",
            )
        if seeds := [pool.seed for pool in self.pools or () if pool.seed in self.scope]:
            yield Caveat(
                "a dead end may fill a pool",
                f"The food alone leads to {listing(seeds)}, but only by steps that cannot keep "
                "running. If a by-product stops them, give it a demand reaction.",
            )
        if self.targets and self._food.issuperset(self.targets):
            yield Caveat(
                "the targets are food",
                f"The food holds {listing(self.targets, 4)}, so nothing needs to be made. Close "
                "that uptake, or name other targets (--targets).",
            )
        if self.states and not of_fba and (lacking := self.never_made()):
            yield Caveat(
                f"{counted(len(lacking), 'reactant')} never made",
                f"No reaction makes {listing(lacking)}, so a seed would be used up, and what needs "
                "it is left out. If it is plentiful, add it to the food.",
            )
        yield from food_caveats(self.setting)


def find_inheritance(
    study: Study, deadline: Deadline, targets: Sequence[Member] | None = None
) -> Inheritance:
    named = None if targets is None else _named_targets(study, targets)
    with study.task("Finding what must be inherited") as update:
        search, timed_out = _Search(study, deadline, update), True
        with suppress(OutOfTime):
            states = search.keep_what_can_run()
            search.choose_targets(named)
            search.judge(search.find_pools(states), states)
            timed_out = False
    return Inheritance(
        setting=search.setting_as_searched(),
        pools=tuple(search.pools or ()),
        targets=tuple(search.targets),
        aim=search.aim,
        network=search.states.which if search.states else "",
        directions=search.directions,
        scope=search.scope,
        complete=search.pools is not None,
        timed_out=timed_out,
        caveats=(_OUT_OF_TIME, *search.caveats()) if timed_out else tuple(search.caveats()),
        notes=search.all_notes(),
    )


def inherited_compounds(
    model: cobra.Model,
    targets: Member | Iterable[Member] | None = None,
    *,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    unbalanced: str = "keep",
) -> InheritedCompounds:
    r"""Find what a cell must inherit: the pools of compounds that its medium alone cannot fill.

    Every direction that makes a member of a pool consumes one, so an empty pool stays empty. One
    seed from each pool, with the food, leads to all targets, and no seed can be left out.

    Parameters
    ----------
    model
        A model, which is not changed.
    targets
        The metabolites to reach. A reaction stands for its reactants. By default they are what the
        objective's reactions consume; without an objective, all that the network can make.
    time_limit
        Seconds for the call. When they run out, the result says what is missing.
    food
        As in `mark_food`. With neither marks nor rate laws, the default is "environment" alone, so
        that cofactors are no food.
    progress, unbalanced
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import read_reactions
    >>> pools = inherited_compounds(read_reactions("Food: F\nF + X -> Y\nY -> 2 X")).to_frame()
    >>> pools.loc["X"].tolist()
    [['X', 'Y'], 'autocatalytic', None]
    """
    deadline = deadline_after(time_limit)
    named = None if targets is None else members(targets, "targets")
    if named == []:
        raise InputError("targets is empty. Name some, or leave it out for the default.")
    study = Study(model, read_choices(food, None, None, None, unbalanced), progress)
    return InheritedCompounds(find_inheritance(study, deadline, named))
