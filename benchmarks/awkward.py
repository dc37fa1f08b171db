"""Models that are much harder than their size suggests."""

import subprocess
import sys
from itertools import product
from statistics import median

import cobra

import cobra_autocat as ca

from .figures import bundled, outside_data, report, timed


def community(member: cobra.Model, size: int, equal_growth: bool = False) -> cobra.Model:
    """Copies that share the outside, with a medium for all. Their total growth is the objective."""
    model = cobra.Model(f"{member.id} x {size}")
    outside = {m: m.copy() for m in member.metabolites if m.compartment == "e"}
    (biomass,) = cobra.util.linear_reaction_coefficients(member)
    exchanges = {r for r in member.boundary if r.metabolites.keys() <= outside.keys()}
    reactions = []
    for number in range(size):
        species = dict(outside)
        for old in member.metabolites:
            if old not in outside:
                place = f"{old.compartment}{number}"
                species[old] = cobra.Metabolite(
                    f"{old.id}{number}", old.formula, old.name, old.charge, place
                )
                species[old].annotation = old.annotation
        for old in member.reactions:
            if old not in exchanges:
                new = cobra.Reaction(f"{old.id}_{number}", old.name, "", *old.bounds)
            elif number == 0:
                new = cobra.Reaction(old.id, old.name, "", *(size * end for end in old.bounds))
            else:
                continue
            new.add_metabolites({species[m]: amount for m, amount in old.metabolites.items()})
            reactions.append(new)
    model.add_reactions(reactions)
    first, *others = (model.reactions.get_by_id(f"{biomass.id}_{n}") for n in range(size))
    model.objective = dict.fromkeys([first, *others], 1)
    if equal_growth:
        for other in others:
            difference = first.flux_expression - other.flux_expression
            model.add_cons_vars(model.problem.Constraint(difference, lb=0, ub=0))
    return model


def _communities() -> None:
    member = bundled("iJO1366")
    alone = median(timed(ca.compare_to_fba, member)[0] for _ in range(3))
    for (size, most), equal_growth in product(((4, 12), (10, 60)), (False, True)):
        seconds, _ = timed(ca.compare_to_fba, community(member, size, equal_growth))
        members = f"{size} iJO1366 that grow alike" if equal_growth else f"{size} iJO1366"
        name = f"`compare_to_fba`: {members} / one"
        measured = f"{seconds:.1f} s / {alone:.2f} s = {seconds / alone:.1f}"
        report(name, measured, f"≤ {most}", seconds <= most * alone)


def _without_formulas() -> None:
    name = "KEGGMatrix: printing its sweep / reading it"
    if path := outside_data("producers/KEGGMatrix.mat", name):
        reading, model = timed(ca.read_model, path)
        seconds, _ = timed(str, model.growth_bound_sweep())
        measured = f"{seconds:.1f} s / {reading:.1f} s = {seconds / reading:.1f}"
        report(name, measured, "≤ 3 s", seconds <= 3)


def _running_cores() -> None:
    commands = [
        [sys.executable, "-m", "cobra_autocat", *words.split()]
        for words in ("cores iJO1366 --fba", "cores iJO1366 --fba --max-size 1")
    ]
    runs = [[timed(subprocess.check_output, command)[0] for command in commands] for _ in range(5)]
    whole, short = map(median, zip(*runs, strict=True))
    measured = f"{whole:.1f} s / {short:.1f} s = {whole / short:.1f}"
    report("`cores iJO1366 --fba` / the same with no search", measured, "≤ 8 s", whole <= 8)


def hard_cases() -> None:
    _without_formulas()
    _running_cores()
    _communities()
