"""A network in any wrapping, under any names, gives the plain network's answer."""

import copy
import random
import string

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._cli.commands import main

from ..building import cobra_model, drop_reasons, seeds

CYCLE = {"R1": "A + F --> B", "R2": "B --> 2 A"}


def word(rng):
    return "".join(rng.choices(string.ascii_letters, k=rng.randint(4, 7))) + str(rng.randint(0, 99))


def network(rng):
    """Reactions by id, over (compound, compartment). It has a PTS cycle and some random steps."""
    glc, atp, adp, pi = ("glc", "e"), ("atp", "c"), ("adp", "c"), ("pi", "c")
    pep, g6p, *others = own = [(f"cpx{name}", "c") for name in "abcdef"]
    reactions = {
        "PTS": {glc: -1, pep: -1, g6p: 1, others[0]: 1},
        "LOW": {g6p: -1, atp: -1, adp: 1, pep: 2},
        "REG": {adp: -1, pi: -1, atp: 1},
    }
    for number in range(rng.randint(2, 6)):
        source, *products = rng.sample(own, rng.randint(2, 3))
        energy = rng.choice([{}, {atp: -1, adp: 1, pi: 1}])
        reactions[f"X{number}"] = {source: -1, **{p: rng.randint(1, 2) for p in products}, **energy}
    return reactions


def add(model, name, change, bounds=(0, 1000), place="c"):
    known = model.metabolites
    reaction = cobra.Reaction(name, "", "", *bounds)
    reaction.add_metabolites(
        {
            known.get_by_id(s) if s in known else cobra.Metabolite(s, compartment=place): n
            for s, n in change.items()
        }
    )
    model.add_reactions([reaction])


def plain(reactions):
    model = cobra.Model("toy")
    add(model, "EX_glc", {"glc_e": -1}, (-10, 1000), "e")
    for name, change in reactions.items():
        add(model, name, {"_".join(species): n for species, n in change.items()})
    return model


def charge(model, reaction, species, amount):
    if species not in model.metabolites:
        model.add_metabolites([cobra.Metabolite(species, compartment="c")])
    model.reactions.get_by_id(reaction).add_metabolites({species: amount})


def own_enzymes(model, names, rng):
    for name in names:
        charge(model, name, enzyme := word(rng), -rng.uniform(1e-5, 0.1))
        add(model, word(rng), {enzyme: 1}, (0, 0.1))


def drawn_enzymes(model, names, rng):
    add(model, word(rng), {(pool := word(rng)): 1}, (0, 1))
    for name in names:
        cost = 2 if name == "REG" else rng.uniform(1e-5, 0.1)
        charge(model, name, enzyme := word(rng), -cost)
        add(model, word(rng), {pool: -rng.choice([1, rng.uniform(10, 99)]), enzyme: 1})


def enzymes_drawn_backward(model, names, rng):
    add(model, word(rng), {(pool := word(rng)): -1}, (-100, 0))
    for name in names:
        charge(model, name, enzyme := word(rng), -rng.uniform(0.001, 30))
        add(model, word(rng), {enzyme: -1, pool: 1}, (-1000, 0))


def one_pool(model, names, rng):
    add(model, word(rng), {(pool := word(rng)): 1}, (0, 1))
    for name in names:
        charge(model, name, pool, -rng.uniform(1e-4, 0.1))


def slack_rows(model, names, rng):
    for name in ["EX_glc", *names[1:]]:
        charge(model, name, row := word(rng), 1)
        charge(model, names[0], row, -rng.choice([1, 400]))
        model.constraints[row].lb = None


def bound_species(model, names, rng):
    listed = {(final := word(rng)): 1}
    for name in names:
        for sign, bound in ((-1, 10), (1, rng.choice([-0.02, 10]))):
            charge(model, name, species := word(rng), 0.01 * sign)
            add(model, word(rng), {species: -1})
            listed[species] = bound
    add(model, word(rng), listed)
    add(model, word(rng), {final: -1}, (1, 1))


WRAPPINGS = [
    own_enzymes,
    drawn_enzymes,
    enzymes_drawn_backward,
    one_pool,
    slack_rows,
    bound_species,
]


def answer(model, **options):
    cores = model.autocatalytic_cores(**options).to_frame()
    result = model.growth_bound_sweep(**options)
    return cores[["size", "reactions", "co_reactants"]].to_dict("list"), (
        approx(result.bound),
        result.net_reaction,
    )


@pytest.mark.parametrize("wrap", WRAPPINGS)
@pytest.mark.parametrize("seed", seeds(3, 25))
def test_bookkeeping_changes_no_answer(wrap, seed):
    rng = random.Random(seed)
    reactions = network(rng)
    model, wrapped = plain(reactions), plain(reactions)
    wrap(wrapped, list(reactions), rng)
    added = set(wrapped.metabolites.list_attr("id")) - set(model.metabolites.list_attr("id"))
    food = {"cofactors": 1, "glc": 3}  # with no medium, which would take in a pool by itself
    assert answer(wrapped) == answer(model)
    assert answer(wrapped, food=food) == answer(model, food=food)
    graph = wrapped.to_hypergraph()
    apart = graph.food[graph.food["reason"].str.match("enzyme|bookkeeping")]
    assert set(apart["id"]) == added and "bookkeeping species" in " ".join(graph.notes)


#: The id and the compartment of a member's species, and the id of one in the shared outside.
COMMUNITIES = {
    "MICOM": ("{x}_{c}__{t}", "{c}__{t}", "{x}_m"),
    "pymgpipe": ("{x}[{c}]__{t}", "{c}__{t}", "{x}[u]"),
    "mgPipe": ("{t}_{x}[{c}]", "{c}", "{x}[u]"),
    "PyCoMo": ("{t}_{x}_{t}_{c}", "{t}_{c}", "{x}_medium"),
    "tag last": ("{x}_{c}_{t}", "{c}", "{x}_u"),
    "tag inside": ("{x}_{t}_{c}", "{c}", "{x}_u"),
    "dotted": ("{t}.{x}_{c}", "{c}", "{x}_u"),
}


@pytest.mark.parametrize("form", COMMUNITIES)
@pytest.mark.parametrize("shared", [False, True], ids=["own outside", "shared outside"])
@pytest.mark.parametrize("seed", seeds(2, 12))
def test_each_member_of_a_community_gives_its_own_answer(form, shared, seed):
    rng = random.Random(seed)
    reactions, (own, place, outside) = network(rng), COMMUNITIES[form]
    genus = rng.choice(["", "Genus_"])
    tags = [genus + word(rng) for _ in range(rng.randint(2, 3))]
    community, lumen = cobra.Model("community"), outside.format(x="glc")
    add(community, "EX_glc", {lumen: -1}, (-10, 1000), outside[4:].strip("]"))
    for tag in tags:
        for name, change in reactions.items():
            ids = {(x, c): own.format(x=x, c=c, t=tag) for x, c in change}
            ids |= {("glc", "e"): lumen} if shared else {}
            for (_, c), species in ids.items():
                if species not in community.metabolites:
                    home = place.format(c=c, t=tag)
                    community.add_metabolites([cobra.Metabolite(species, compartment=home)])
            add(community, f"{name}_{tag}", {ids[species]: n for species, n in change.items()})
        if not shared:
            add(community, f"IEX_{tag}", {lumen: -1, own.format(x="glc", c="e", t=tag): 1})
    member = plain(reactions)
    for food in (None, ["cofactors", "environment"], ["ATP", "ADP", "pi", "glc"]):
        expected = member.growth_bound_sweep(food=food).bound
        assert community.growth_bound_sweep(food=food).bound == approx(expected)
    assert len(community.autocatalytic_cores()) == len(tags) * len(member.autocatalytic_cores())


def test_a_host_that_balances_without_it_shows_an_enzyme(textbook):
    for name in ("PGI", "ENO"):
        charge(textbook, name, f"q{name}", -1)
        add(textbook, f"make_{name}", {f"q{name}": 1})
    result = textbook.growth_bound_sweep(food=["cofactors", "glc__D"])
    assert result.alpha == approx(1.232055)


@pytest.mark.parametrize(
    "equations",
    [
        {"IN": "--> F", **CYCLE},
        {"IN": "--> F", "R1": "A + 0.5 F --> B", "R2": "B --> 2 A"},
        {"IN": "--> hnu", "R1": "A + 0.07 hnu --> B", "R2": "B --> 2 A"},
        {"R1": "X --> 1.37 A", "R2": "A --> 0.77 B", "R3": "0.41 B --> X", "OUT": "A -->"},
        {"R1": "A --> B + 0.01 W", "R2": "B --> 2 A", "OUT": "W -->"},
        {"IN": "--> V_e", "T": "V_e --> V_c", "R1": "A + 0.01 V_c --> B", "R2": "B --> 2 A"},
    ],
    ids=["nutrient", "half a nutrient", "light", "fractions", "by-product", "vitamin"],
)
def test_compounds_without_formulas_are_no_bookkeeping(equations):
    assert cobra_model(**equations).to_hypergraph(food=[]).food.empty


def test_rows_that_all_may_pile_up_are_no_slack():
    model = cobra_model(R1="A --> B", R2="B --> 2 A")
    for row in model.constraints:
        row.ub = None
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


def test_the_user_overrules_a_guess_about_a_species():
    model = cobra_model(IN="--> F", R1="A + 0.01 F --> B", R2="B --> 2 A")
    assert model.growth_bound_sweep(food=[]).bound
    for real in ("IN", "F", model.metabolites.F):
        model.mark_reactions(real=real)
        assert not model.growth_bound_sweep(food=[]).bound
    model = cobra_model(IN="--> F", **CYCLE)
    for pseudo in ("IN", "F"):
        model.mark_reactions(pseudo=pseudo)
        assert model.growth_bound_sweep(food=[]).net_reaction == {"A": 1}


def test_the_user_overrules_a_guess_about_a_reaction(tmp_path):
    model = cobra_model(biomass="A --> 1.3 B", R2="B --> A")
    guessed = model.to_hypergraph()
    assert drop_reasons(guessed) == {"biomass": "biomass pseudo-reaction"}
    assert guessed.notes == ["Dropped, biomass pseudo-reaction: biomass."]
    with model:
        model.mark_reactions(real=[model.reactions.biomass])
        cobra.io.write_sbml_model(model, tmp_path / "m.xml")
        for same in (model, model.copy(), ca.read_model(tmp_path / "m.xml")):
            assert same.growth_bound_sweep().alpha == approx(1.3**0.5)
        model.mark_reactions(pseudo="R2")
        assert set(drop_reasons(model.to_hypergraph())) == {"biomass", "R2"}
    assert model.notes == {}


def test_marks_that_cannot_hold_change_nothing():
    model = cobra_model(**CYCLE)
    model.mark_reactions(pseudo="R1")
    notes = copy.deepcopy(model.notes)
    with pytest.raises(ca.InputError, match=r"'R1,R2'.* spaces between them"):
        ca.mark_reactions(model, pseudo="R1,R2")
    with pytest.raises(ca.InputError, match=r"no reaction or metabolite 'r_1'.*'R1'"):
        model.mark_reactions(real="r_1")
    with pytest.raises(ca.InputError, match="both pseudo and real: R2"):
        model.mark_reactions(["R2"], ["R_R2"])
    with pytest.raises(ca.InputError, match="pseudo has 3"):
        model.mark_reactions([3])
    assert model.notes == notes
    model.reactions.R1.id = "other"
    assert "not in this model: R1" in " ".join(model.to_hypergraph().notes)


def test_the_command_and_a_screen_take_the_marks(tmp_path, capsys):
    cobra.io.save_json_model(cobra_model(biomass="A --> 1.44 B", R2="B --> A"), tmp_path / "m.json")
    assert main(["sweep", str(tmp_path / "m.json"), "--real", "biomass"]) == 0
    assert "1.2 " in capsys.readouterr().out
    row = ca.screen(tmp_path, real=["biomass", "other"], processes=1).iloc[0]
    assert row["alpha"] == approx(1.2) and "not in this model: other" in row["message"]
