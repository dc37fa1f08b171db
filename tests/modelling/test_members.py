"""A community member's tag is found in any form, and what only resembles one is left."""

import cobra
import pytest
from pytest import approx

from ..building import cobra_model, food_of
from .test_bookkeeping import (
    add,
)


def community_of(member, tags, form, pooled=None):
    """Copies of a model. With `pooled`, the form of an id in the outside that they share."""
    community = cobra.Model("community")
    pool = {r.id: pooled.format(r.reactants[0].id) for r in member.exchanges} if pooled else {}
    for name, species in pool.items():
        add(community, name, {species: -1}, member.reactions.get_by_id(name).bounds, "pool")
    for tag in tags:
        ids = {m: form.format(t=tag, x=m.id) for m in member.metabolites}
        community.add_metabolites(
            [cobra.Metabolite(new, m.formula, compartment=m.compartment) for m, new in ids.items()]
        )
        for reaction in member.reactions:
            name, change = reaction.id, {ids[m]: n for m, n in reaction.metabolites.items()}
            if name in pool:
                add(community, f"I{name}_{tag}", {**change, pool[name]: 1}, (-1000, 1000))
            else:
                add(community, f"{name}_{tag}", change, reaction.bounds)
    return community


@pytest.mark.parametrize(
    ("tags", "form", "pooled"),
    [
        (["Bacillus_cereus", "Bacillus_subtilis", "Bacillus_pumilus"], "{t}{x}", None),
        (["Ecoli"], "{x}_{t}", None),
        (["Ecoli", "Bsub"], "{x}_{t}", "{}_pool"),
        (["Ecoli", "Bsub"], "{t}_{x}", "{}_pool"),
        (["Ecoli", "Bsub"], "{x}_{t}", "{}_shared"),
        (["Ecoli", "Bsub"], "{t}_{x}", "pool_{}"),
        (["D", "E"], "{x}_{t}", None),
    ],
    ids=str,
)
def test_copies_of_the_core_model_have_its_food_and_answer(textbook, tags, form, pooled):
    community = community_of(textbook, tags, form, pooled)
    expected = {form.format(t=tag, x=x) for tag in tags for x in food_of(textbook)}
    pool = {m.id for m in community.metabolites if m.compartment == "pool"}
    assert set(food_of(community)) - pool == expected
    assert community.growth_bound_sweep().alpha == approx(textbook.growth_bound_sweep().alpha)


@pytest.mark.parametrize("form", ["Ras_{}", "{}_Ras"])
def test_a_protein_that_holds_nucleotides_is_no_member(form):
    on, off, empty = map(form.format, ["GTP", "GDP", "free"])
    model = cobra_model(
        R1=f"{on} --> {off}",
        R2=f"{off} --> {empty}",
        R3=f"{empty} + GTP --> {on}",
        R4="GDP --> GTP",
    )
    assert set(food_of(model)) == {"GTP", "GDP"}


@pytest.mark.parametrize("family", ["D", "coa"])
def test_a_family_of_compounds_is_no_member(family):
    a, b, c = (f"{stem}_{family}" for stem in ("ac", "succ", "mal"))
    model = cobra_model(
        EX="ac <=>", R0=f"ac --> {a}", R1=f"{a} --> {b}", R2=f"{b} --> {c}", R3=f"{c} --> 2 {a}"
    )
    add(model, "R4", {"succ": -1, "mal": 1})
    assert set(food_of(model, "medium")) == {"ac"}
