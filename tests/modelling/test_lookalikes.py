"""What resembles bookkeeping or biomass and is none, and the other way round."""

import random

import pytest
from pytest import approx

from ..building import cobra_model, drop_reasons
from .test_bookkeeping import (
    add,
    charge,
    drawn_enzymes,
    enzymes_drawn_backward,
    one_pool,
    own_enzymes,
)

STEPS = {f"R{i}": f"X{i} <=> X{i + 1}" for i in range(5)} | {"BACK": "X5 --> 2 X0"}


def set_apart(model):
    return set(model.to_hypergraph(food=[]).food["id"])


def test_a_pool_stays_one_though_one_of_its_costs_is_a_round_number():
    model = cobra_model(**STEPS, supply="--> total")
    for name in STEPS:
        charge(model, name, "total", -0.25 if name == "R2" else -0.0123)
    assert set_apart(model) == {"total"}


def test_an_enzyme_with_a_round_cost_is_told_by_the_others_of_its_pool():
    model = cobra_model(**STEPS, supply="--> total")
    for name in STEPS:
        charge(model, name, f"q{name}", -0.25 if name == "R2" else -0.0123)
        add(model, f"draw_{name}", {"total": -41.3, f"q{name}": 1})
    assert set_apart(model) == {"total", *(f"q{name}" for name in STEPS)}


@pytest.mark.parametrize("wrap", [own_enzymes, drawn_enzymes, enzymes_drawn_backward, one_pool])
@pytest.mark.parametrize("cost_of_use", [[], ["USE"]])
def test_a_compound_whose_exchange_costs_an_enzyme_is_none(wrap, cost_of_use):
    model = cobra_model(**STEPS, IN="--> N", USE="N --> X0", SIDE="X1 --> W", OUT="W -->")
    own = set(model.metabolites.list_attr("id"))
    wrap(model, [*STEPS, "IN", "OUT", *cost_of_use], random.Random(0))
    assert set_apart(model) == set(model.metabolites.list_attr("id")) - own


def test_an_enzyme_on_an_exchange_is_told_by_the_others_of_its_model():
    model = cobra_model(**STEPS, IN="--> X0")
    for name in [*STEPS, "IN"]:
        charge(model, name, f"q{name}", -0.0123)
        add(model, f"make_{name}", {f"q{name}": 1})
    assert set_apart(model) == {f"q{name}" for name in [*STEPS, "IN"]}


def test_a_trace_nutrient_with_an_exchange_is_no_enzyme():
    model = cobra_model(EX_V="V <=>", R1="A + 0.01 V --> B", R2="B --> 2 A")
    assert not set_apart(model)
    assert model.growth_bound_sweep().alpha == approx(2**0.5)
    model.reactions.EX_V.lower_bound = 0
    assert not model.growth_bound_sweep().bound


def test_a_balanced_step_stays_though_it_is_the_objective_and_is_called_biomass():
    model = cobra_model(R1="A + F --> B", R2="B --> 2 A")
    model.reactions.R2.name, model.objective = "aldolase, limits biomass", "R2"
    assert set(drop_reasons(model.to_hypergraph(food="F"))) == {"R2"}
    for species, formula in {"A": "C2H4O2", "F": "C2H4O2", "B": "C4H8O4"}.items():
        model.metabolites.get_by_id(species).formula = formula
    assert model.growth_bound_sweep(food="F").alpha == approx(2**0.5)


@pytest.mark.parametrize("name", ["Enzyme_N6_dihydrolipoyl_lysine", "prot_dithiol"])
def test_a_protein_that_a_step_turns_into_another_form_is_a_compound(name):
    def model(products):
        return cobra_model(**STEPS, supply=f"<=> {name}", step=f"X1 + {name} <=> {products}")

    assert set_apart(model("X3")) == {name}
    assert not set_apart(model("X3 + Enzyme_oxidised"))


@pytest.mark.parametrize("carried", ["prot_SH", "2 prot_SH"])
def test_a_carrier_stays_a_compound_in_a_step_that_has_an_enzyme(carried):
    step = f"X1 + {carried} + 0.001 prot_E --> X3 + prot_SS"
    model = cobra_model(**STEPS, enzyme="--> prot_E", supply="--> prot_SH", step=step)
    assert set_apart(model) == {"prot_E"}


@pytest.mark.parametrize("cost", [0.001, 1])
def test_an_enzyme_that_is_drawn_from_two_pools_is_no_carrier(cost):
    model = cobra_model(
        R1=f"X + {cost} prot_A --> Y",
        R2=f"Y + {cost} prot_B --> 2 X",
        pool="--> prot_pool",
        room="--> crowding",
        draw_A="prot_pool + 0.3 crowding --> prot_A",
        draw_B="prot_pool --> prot_B",
    )
    assert model.growth_bound_sweep().alpha == approx(2**0.5)
