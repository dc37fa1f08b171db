"""On random networks, every cycle is whole and gains, by plain LPs from the definition."""

import itertools

import numpy as np
import pytest
from scipy.optimize import linprog

from ..building import cobra_model, seeds

SPECIES = list("ABCDEG")


def random_steps(seed):
    """Each step has its reactants and its products. F is the food."""
    random, steps = np.random.default_rng(seed), []
    for _ in range(10):
        order = random.permutation(SPECIES).tolist()
        taken, made = random.choice([0, 1, 1, 1, 2, 2]), random.choice([1, 1, 2])
        reactants = dict.fromkeys(order[:taken], 1) | (
            {"F": 1} if random.random() < 0.4 or not taken else {}
        )
        steps.append((reactants, {s: int(random.choice([1, 1, 2])) for s in order[taken:][:made]}))
    return steps


def model_of(steps, names, order, flipped=()):
    def side(amounts):
        return " + ".join(f"{n} {names.get(s, s)}" for s, n in amounts.items())

    def equation(number):
        left, right = map(side, steps[number])
        return f"{right} <-- {left}" if number in flipped else f"{left} --> {right}"

    return cobra_model(**{names.get(f"R{i}", f"R{i}"): equation(i) for i in order})


def can_gain(steps, gained, kept):
    """Whether these steps can make a surplus of some species, and lose none of the others."""
    if not steps:
        return False
    change = np.array([[made.get(s, 0) - taken.get(s, 0) for taken, made in steps] for s in kept])
    least = [float(s in gained) for s in kept]
    return linprog(np.zeros(len(steps)), -change, np.negative(least)).status == 0


@pytest.mark.parametrize("seed", seeds(25, 150))
def test_every_cycle_is_whole_and_gains(seed):
    steps = random_steps(seed)
    model = model_of(steps, {}, range(10))
    food = ["F"] if "F" in model.metabolites else []
    cycles, cores = model.autocatalytic_cycles(food=food), model.autocatalytic_cores(food=food)

    def dependent(core):
        others = [step for step in steps if step[0].keys().isdisjoint(core.species)]
        return {s for s in SPECIES if s in core.species or not can_gain(others, [s], SPECIES)}

    def is_completed_by(core, used):
        own = dependent(core)
        gained = [s for s in core.species if can_gain(steps, [s], SPECIES)]
        others = [step for step in steps if step[0].keys().isdisjoint(gained)]
        if gained != core.species and any(can_gain(others, [s], SPECIES) for s in gained):
            return False
        used = [step for step in used if own & step[0].keys()]
        return bool(gained) and can_gain(used, gained, sorted(own))

    for cycle in cycles:
        used = [steps[int(name[1:])] for name in cycle.reactions]
        reactants = {s for taken, _ in used for s in taken}
        assert cycle.verify() and reactants <= {*cycle.species, *cycle.feeds, "F"}
        assert any(
            set(cycle.feeds) == reactants - dependent(core) - {"F"} and is_completed_by(core, used)
            for core in cores
            if set(core.arcs) <= set(cycle.arcs)
        )
    for first, second in itertools.permutations(cycles, 2):
        assert not set(first.arcs) <= set(second.arcs)
    # There is a cycle exactly if some core can be completed.
    assert bool(cycles) == any(is_completed_by(core, steps) for core in cores)


@pytest.mark.parametrize("seed", seeds(10, 60))
def test_order_ids_and_flips_change_no_cycle_but_for_ties(seed):
    steps, random = random_steps(seed), np.random.default_rng(seed)
    # Uneven coefficients leave the completion no ties.
    steps = [(a, {s: round(n * random.uniform(1, 1.2), 3) for s, n in b.items()}) for a, b in steps]
    names = dict(zip(SPECIES, random.permutation(list("PQSTUV")).tolist(), strict=True))
    names |= {f"R{i}": f"J{j}" for i, j in enumerate(random.permutation(10))}
    plain = model_of(steps, {}, range(10))
    changed = model_of(steps, names, random.permutation(10).tolist(), flipped=(1, 4, 7))
    food = ["F"] if "F" in plain.metabolites else []
    found = {frozenset(map(names.get, c.reactions)) for c in plain.autocatalytic_cycles(food=food)}
    assert found == {frozenset(c.reactions) for c in changed.autocatalytic_cycles(food=food)}
