"""Every published genome-scale model: each is read once, and put through all that should hold."""

import gzip
import os
import re
from pathlib import Path

import cobra
import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import drop_reasons, thoroughly
from ..reading.parity import description

FOLDER = Path(os.environ.get("COBRA_AUTOCAT_DATA") or "no outside data")
FILES = {
    f"{path.parent.name}/{path.name.partition('.')[0]}": path
    for path in sorted([*FOLDER.glob("collection/*/*"), *FOLDER.glob("gems/*")])
}
ALPHA = {
    f"{folder}/{name}": alpha
    for name, alpha in {
        "textbook": 1.232055,
        "iJR904": 1.261537,
        "iSB619": 1.201145,
        "iMM904": 1,
    }.items()
    for folder in ("original", "converted")
}
NOTES = {
    "original/VvuMBEL943": "placeholders",
    "original/iJN746": "does not declare",
    "original/iRS1563": "gene rules",
    "gems/iRS1563_L2": "gene rules",
    **dict.fromkeys(
        [
            "original/iAC560",
            "converted/iGB555_fixed",
            "converted/GSMN_TB",
            "converted/iNV213",
            "gems/eciYali_batch",
        ],
        "solver cannot take",
    ),
}


def head(result):
    return " ".join(str(result).partition("\n\n")[0].split())


def phosphate_and_protein(model, result):
    assert result.food.set_index("id").loc["PI", "reason"] == "cofactors: pi, by role"
    (protein,) = (
        r.id for r in model.metabolites.PROTEIN.reactions if r.get_coefficient("PROTEIN") > 0
    )
    assert drop_reasons(result)[protein] == "pseudo-reaction"


def carbon_from_nothing(model, result):
    """Butanoyl-CoA (C25) and CoA (C21) give two acetoacetyl-CoA (C25), not two acetyl-CoA."""
    assert result.alpha == approx(2**0.5)
    assert result.core.unbalanced.to_numpy().tolist() == [["714", "C +4", "inferred"]]


def a_lost_carbon(model, result):
    core = model.growth_bound_sweep(higher_order="keep").core
    assert core.unbalanced.to_numpy().tolist() == [["RXN00325", "C -1", "inferred"]]


def names_for_numbers(model, result):
    assert "2-phospho-D-glycerate -> phosphoenolpyruvate" in str(result)


def an_open_medium(model, result):
    assert "over half of the species food" in head(result)


def enzymes_as_food(model, result):
    assert {m.id for m in model.metabolites if m.id.startswith("prot_")} <= set(result.food["id"])


def an_optimum_where_pfba_fails(model, result):
    """GLPK's own optimum is 2 parts in a million too high, which is why its pFBA is infeasible."""
    assert model.compare_to_fba().fba_objective == approx(model.slim_optimize(), rel=1e-5)
    a_balanced_calvin_cycle(model, result)


def a_balanced_calvin_cycle(model, result):
    assert model.growth_bound_sweep(higher_order="keep").core.balance == "balanced"
    for metabolite in model.metabolites:
        metabolite.formula = None
    cycle = model.max_amplification(higher_order="keep")
    assert (cycle.balance, cycle.net_reaction["co2_c"]) == ("balanced", -3)


def coefficients_in_the_thousands(model, result):
    """With its pseudo-reactions, whose flows barely pass the α that an LP is asked for."""
    assert model.growth_bound_sweep(higher_order="keep").verify()
    food = set(result.food["id"])
    internal = [metabolite.id not in food for metabolite in model.metabolites]
    net = cobra.util.create_stoichiometric_matrix(model)[internal]
    lower, upper = np.array(model.reactions.list_attr("bounds")).T
    net = np.hstack([net[:, upper > 0], -net[:, lower < 0]])
    net = net[:, (net < 0).any(axis=0)]
    graph = ca.Hypergraph(np.maximum(-net, 0), np.maximum(net, 0), np.ones(net.shape[1]))
    whole = ca.growth_bound_sweep(graph, time_limit=120)
    assert (whole.status, whole.alpha) == ("optimal", approx(1.216514)) and whole.verify()


CHEMISTRY = {
    "gems/HepatoNet1": coefficients_in_the_thousands,
    "converted/AbyMBEL891": phosphate_and_protein,
    "converted/VvuMBEL943": phosphate_and_protein,
    "converted/S_coilicolor_fixed": carbon_from_nothing,
    "converted/SpoMBEL1693": a_lost_carbon,
    "original/iAO358": names_for_numbers,
    "converted/iMA945": an_open_medium,
    "gems/Recon3D": an_open_medium,
    "gems/eciYali_batch": enzymes_as_food,
    "gems/iJN678": an_optimum_where_pfba_fails,
    "converted/iAF692": a_balanced_calvin_cycle,
}


def read_by_cobra(path):
    """None where cobra invents exchanges, or where the file is not constraint-based."""
    if path.suffix == ".mat":
        return cobra.io.load_matlab_model(str(path))
    text = gzip.decompress(path.read_bytes()).decode(errors="replace")
    if text.startswith("{"):
        return cobra.io.from_json(text)
    if 'boundaryCondition="true"' in text or not re.search("/fbc/|LOWER_BOUND", text):
        return None
    return cobra.io.read_sbml_model(str(path))


def test_all_files_are_there(data):
    assert len(FILES) == 70 and {*ALPHA, *NOTES, *CHEMISTRY} <= FILES.keys()


#: Small ones with something of their own to check. The others wait for --thorough.
USUAL = {"original/textbook", "original/iSB619", "original/iAO358", "converted/AbyMBEL891"}


@pytest.mark.parametrize("name", [name if name in USUAL else thoroughly(name) for name in FILES])
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_published_model(name):
    model = ca.read_model(FILES[name])
    result = model.growth_bound_sweep()
    assert result.verify()
    if name in ALPHA:
        assert result.alpha == approx(ALPHA[name], abs=1e-6)
    if name in NOTES:  # cobra refuses these, or aborts
        assert NOTES[name] in " ".join(result.notes)
    elif (theirs := read_by_cobra(FILES[name])) is not None:
        assert description(model) == description(theirs)
        assert model.slim_optimize() == approx(theirs.slim_optimize(), abs=1e-7, nan_ok=True)
    if not name.startswith("gems/") and (optimum := model.slim_optimize()) > 0:
        assert model.compare_to_fba().fba_objective == approx(optimum, rel=1e-6)
    if name in CHEMISTRY:
        CHEMISTRY[name](model, result)
