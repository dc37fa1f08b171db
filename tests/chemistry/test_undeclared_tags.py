"""Tags of place and time are found though no compartment declares them."""

import pytest
from pytest import approx

from ..building import cobra_model, food_of
from .test_spellings import cofactors

PLANT = {
    "IN": "{sugar@Apo} <=>",
    "UPTAKE": "{sugar@Apo} --> {sugar@Cyto}",
    "JOIN": "{sugar@Cyto} + {acid@Cyto} + {ATP@Cyto} --> {ester@Cyto} + {ADP@Cyto} + {Pi@Cyto}",
    "SPLIT": "{ester@Cyto} + {OXYGEN-MOLECULE@Cyto} --> 2 {acid@Cyto}",
    "CHARGE": "{ADP@Mito} + {Pi@Mito} --> {ATP@Mito}",
    "SWAP": "{ATP@Mito} + {ADP@Cyto} --> {ATP@Cyto} + {ADP@Mito}",
    "STORE": "{Pi@Cyto} <=> {Pi@Vacu}",
    "LOAD": "{ATP@Cyto} + {acid@Cyto} --> {ADP-acid@Cyto} + {Pi@Cyto}",
}
INTERNAL = {"acid@Cyto", "ester@Cyto", "ADP-acid@Cyto"}


def plant(phases):
    """Copies of the network in one compartment, with the ids compound@place@phase."""
    return cobra_model(
        **{
            name + phase: equation.replace("{", "").replace("}", f"@{phase}")
            for phase in phases
            for name, equation in PLANT.items()
        }
    )


@pytest.mark.parametrize(
    ("form", "field"),
    [
        *((form, "id") for form in ("{0}_{1}", "{0}[{1}]", "{0}.{1}", "{1}_{0}")),
        *((form, "id") for form in ("{0}_{1}_{2}", "{0}_{2}_{1}", "{0}_{1}_Leaf_{2}")),
        *((form, "id") for form in ("{2}_{1}_{0}", "{2}_{0}_{1}")),
        *((form, "name") for form in ("{0}_{1}", "{0} ({1})", "{0}_{1} {2}", "{0} [{1}] {2}")),
    ],
)
def test_food_reaches_every_place_and_phase(form, field):
    model = plant(["Day", "Night"] if "{2}" in form else ["Day"])
    expected = set()
    for number, metabolite in enumerate(model.metabolites):
        is_food = metabolite.id.rpartition("@")[0] not in INTERNAL
        text = form.format(*metabolite.id.split("@"))
        metabolite.id, metabolite.name = (text, "") if field == "id" else (f"s{number}", text)
        if is_food:
            expected.add(metabolite.id)
    assert set(food_of(model)) == expected
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize("form", ["{}_glucose", "{}-bound", "kinase_{}"])
def test_what_holds_a_cofactor_is_no_place(form):
    full, spent = form.format("ATP"), form.format("ADP")
    model = cobra_model(
        R1=f"ATP + E --> {full}", R2=f"{full} + A --> {spent} + B", R3=f"{spent} --> ADP + E"
    )
    assert set(cofactors(model)) == {"ATP", "ADP"}


def test_a_modification_is_no_place():
    model = cobra_model(
        IN="sugar_Cyto <=>",
        R1="sugar_Cyto + ATP_Cyto --> sugar_6P + ADP_Cyto",
        R2="sugar_Cyto --> sugar_beta_Cyto",
    )
    assert set(food_of(model)) == {"sugar_Cyto", "ATP_Cyto", "ADP_Cyto"}
