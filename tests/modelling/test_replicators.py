"""A reaction that makes more of its own reactant is no lump, whatever it looks like."""

import pytest
from pytest import approx

from ..building import drop_reasons

PARTS = "3 ATP + 4 GTP + 4 CTP + 3 UTP + H2O"


@pytest.mark.parametrize(
    "equation",
    [
        f"copy: RNA + {PARTS} -> 2 RNA + 14 PPi",
        f"rna_synthesis: RNA + {PARTS} -> 2 RNA + 14 PPi",
        "growth: biomass + 0.3 CTP + 0.2 UTP + 1.7 ATP -> 2 biomass + 1.7 ADP",
        f"decay: 2 RNA <=> RNA + {PARTS}",
    ],
)
def test_a_replicator_doubles(load, equation):
    model = load(f"Food: cofactors, CTP, UTP\n{equation}\n")
    assert model.growth_bound_sweep().alpha == approx(2)


@pytest.mark.parametrize(
    "equation", [f"DNA + {PARTS} -> DNA + RNA + 14 PPi", f"cap + {PARTS} -> RNA + 14 PPi + 2 H2O"]
)
def test_a_template_or_water_on_both_sides_leaves_it_a_lump(load, equation):
    model = load(f"Food: cofactors, CTP, UTP\nmake: {equation}\nR: A -> 2 A\n")
    assert "pseudo" in drop_reasons(model.to_hypergraph())["make"]
