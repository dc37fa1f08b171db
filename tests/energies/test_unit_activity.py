"""Water, its ions and solid sulfur do not count in a driving force."""

import math

import pytest
from pytest import approx

from ..building import cobra_model
from .test_driving_force import RT

#: With no standard energies, A + F → B → 2 A does best with F at 10 mM and B at 1 µM. Both steps
#: then have the force f = RT ln(A F / B) = RT ln(B / A²), so 3 f = RT ln(F² / B).
WITHOUT = RT * math.log(1e-2**2 / 1e-6) / 3


def force(model):
    model.set_gibbs_energies({"R1": 0, "R2": 0})
    return model.growth_bound_sweep().driving_force


def listed(load, extra):
    food = ", ".join(["F", *extra])
    return load(f"Food: {food}\nR1: {' + '.join(['A', 'F', *extra])} -> B\nR2: B -> 2 A\n")


@pytest.mark.parametrize(
    "name",
    [
        *("H+", "H⁺", "proton", "H+(aq)", "H3O+", "H2O", "H₂O", "water", "H2O(l)", "C00001"),
        *("OH-(aq)", "H3O+(aq)"),
        *("OH-", "OH⁻", "hydroxide", "oh1_c", "sulfur", "Sulphur", "S(s)", "Elemental-Sulfur"),
    ],
)
def test_it_changes_no_force(load, name):
    assert force(listed(load, [name])) == approx(WITHOUT)


@pytest.mark.parametrize("name", ["H", "S", "S0", "OH", "H2S", "H2O2"])
def test_a_letter_or_a_solute_counts(load, name):
    assert force(listed(load, [name])) < 0 < WITHOUT


@pytest.mark.parametrize("name", ["S", "S0", "S₈"])
def test_sulfur_is_told_by_its_company(load, name):
    model = load(f"Food: H2S\nR1: A + H2S -> B + {name}\nR2: B -> 2 A\n")
    assert force(model) == approx(WITHOUT)
    assert f"activity 1: {name}." in " ".join(model.to_hypergraph().notes)


@pytest.mark.parametrize(
    ("species", "formula", "charge", "counts"),
    [
        ("s_c", "S", 0, False),
        ("s_c", "S", -2, True),
        ("OH", "HO", -1, False),
        ("OH", "HO", 0, True),
    ],
)
def test_formula_and_charge_decide(species, formula, charge, counts):
    model = cobra_model(R1=f"A + F + {species} --> B", R2="B --> 2 A")
    model.mark_food(["F", species])
    metabolite = model.metabolites.get_by_id(species)
    metabolite.formula, metabolite.charge = formula, charge
    assert (force(model) != approx(WITHOUT)) == counts


def test_s8_is_sulfur_unless_it_is_one_of_a_numbered_series(load):
    assert force(listed(load, ["S8"])) == approx(WITHOUT)
    assert force(listed(load, ["S8", "S7"])) == approx(force(listed(load, ["G", "K"])))
