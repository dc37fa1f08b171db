"""What a file adds to the FBA problem holds under every solver, or its loss is told."""

import json
import math
import pickle
import warnings

import cobra
import numpy as np
import pytest
from pytest import approx
from scipy import sparse

import cobra_autocat as ca

from .. import forms
from ..building import notes
from ..forms import CYCLE, Step, cells

pytestmark = pytest.mark.filterwarnings("error::cobra_autocat.MisreadModelWarning")

#: T + R2 ≤ 4, which leaves an optimum of 2 of the cycle's 10.
COUPLING = [0, 0, 1, 0, 0, 1.0]
OPEN_CYCLE = {name: step for name, step in CYCLE.items() if not name.startswith("EX_")}
OPEN_CYCLE["T"] = OPEN_CYCLE["T"]._replace(upper=10, objective=1)
KINDS = {
    "coupling": (CYCLE, {"C": [COUPLING], "d": [4], "dsense": "L"}, 2),
    "surplus": (CYCLE, {"b": [0, 0, 3, 0, 0]}, 7),
    "range": (CYCLE, {"b": [[0, 0], [0, 0], [-2, 3], [0, 0], [0, 0.0]]}, 12),
    "variable": (CYCLE, {"evars": ["x"], "evarub": [2], "E": [[0], [0], [1.0], [0], [0]]}, 12),
    "free": (OPEN_CYCLE, {"unconstrained": [1, 0, 0, 1, 0]}, 10),
}


def optima(model):
    return model.slim_optimize(), model.compare_to_fba().fba_objective


@pytest.fixture
def mat(load_struct):
    def model(network, oned_as="column", **fields):
        return load_struct(forms.struct(network, **fields), oned_as)

    return model


@pytest.fixture(params=["glpk", "glpk_exact", "gurobi"])
def cobra_solver(request):
    if request.param == "gurobi":
        pytest.importorskip("gurobipy")
    return request.param


def ecmpy(own, network=CYCLE, **limit):
    content = forms.dictionary(network)
    for reaction in content["reactions"]:
        reaction["kcat_MW"] = own.get(reaction["id"], "")
    return json.dumps(content | {"enzyme_constraint": {"lowerbound": 0, "upperbound": 0.3} | limit})


@pytest.mark.parametrize(
    ("text", "optimum", "note"),
    [
        (ecmpy({"R1": 20, "R2": "40"}), 4, "keeps to"),
        (ecmpy({}, kcat_MW={"R1": 20, "R2": 40}), 4, "keeps to"),
        (ecmpy({"R1": 5}, kcat_MW={"R1": 20}), 6, "two values"),
        (ecmpy({"R1": 20, "R2": math.nan, "T": 0, "Ta": None}), 6, "free of enzyme cost: R2"),
        (ecmpy({"R1": 20, "EX_f": 20}), 6, "backward, as in ECMpy: EX_f"),
        (ecmpy({}), 10, "so FBA has none"),
    ],
    ids=["reactions", "table", "both", "gaps", "backward", "empty"],
)
def test_ecmpys_enzyme_limit(load, text, optimum, note):
    model = load(text)
    assert optima(model) == approx((optimum, optimum)) and note in notes(model)


def test_ecmpys_lower_bound_and_bad_values(load):
    model = load(ecmpy({"R1": 20}, lowerbound=0.1))
    assert model.optimize("minimize").objective_value == approx(2)
    for text, cause in (
        (ecmpy({"R1": "1,5"}), "R1, kcat_MW is '1,5'"),
        (ecmpy({"R1": -2}), "R1, kcat_MW is -2"),
        (ecmpy({"R1": 2}, lowerbound=1), "bounds 1 to 0.3"),
        (ecmpy({}, kcat_MW=[1]), "not as ECMpy writes it"),
    ):
        with pytest.raises(ca.InputError, match=cause):
            load(text)


@pytest.mark.parametrize("oned_as", ["row", "column"])
@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("sense", ["EEEEEL", cells(*"EEEEEE")], ids=["at most", "equal"])
def test_couplings_below_s_are_constraints(mat, oned_as, named, sense):
    species = forms.species_of(CYCLE)
    rows = [*species, "slack_T"] if named else list(species)
    model = mat(
        CYCLE,
        oned_as,
        A=sparse.csc_array(np.vstack([forms.struct(CYCLE)["S"], COUPLING])),
        b=[0, 0, 0, 0, 0, 4],
        csense=sense,
        mets=cells(*rows),
        metNames=cells(*map(str.upper, rows)),
    )
    assert optima(model) == approx((2, 2))
    assert [m.name for m in model.metabolites] == list(map(str.upper, species))
    assert "csense" not in notes(model)
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize("in_s", [COUPLING, [0] * 6, None])
def test_couplings_among_the_metabolites_hold_as_a_has_them(mat, in_s):
    plain = forms.struct(CYCLE)
    model = mat(
        CYCLE,
        S=in_s and np.vstack([plain["S"], in_s]),
        A=np.vstack([plain["S"], COUPLING]),
        b=[0, 0, 0, 0, 0, 4],
        csense="EEEEEL",
        mets=cells(*plain["mets"], "slack_T"),
    )
    assert model.slim_optimize() == approx(2)


def test_an_a_that_is_left_over_unrelated_or_without_bounds(mat):
    both = np.vstack([forms.struct(CYCLE)["S"], COUPLING])
    assert mat(CYCLE, A=both, b=[0] * 5, **KINDS["coupling"][1]).slim_optimize() == approx(2)
    assert "A does not continue S" in notes(mat(CYCLE, A=np.eye(5)))
    with pytest.raises(ca.InputError, match=r"b has 5 entries. Give it 6"):
        mat(CYCLE, A=both, b=[0] * 5)


@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("x(1)", "g1"),
        ("(x(1)&x(2))|x(3)", "(g1 and 2.1) or x1"),
        ("x( 3 ) && (x(1) || x(2))", "x1 and (g1 or 2.1)"),
        *((text, "") for text in ("x(0)", "x(4)", "x(1) &", "~x(1)", "g1")),
    ],
)
@pytest.mark.parametrize("by_name", [None, cells(*[""] * 6)], ids=["absent", "empty"])
def test_gene_rules_by_index(mat, text, read_as, by_name):
    rules = cells("", "", "", "", text, "")
    model = mat(CYCLE, grRules=by_name, genes=cells("g1", "2.1", "x1"), rules=rules).copy()
    assert model.reactions.R1.gene_reaction_rule == read_as
    assert ("malformed" in notes(model)) == (not read_as)
    for gene in model.genes:
        gene.knock_out()
    assert model.slim_optimize() == approx(0 if read_as else 10)


def copies(model):
    return model, model.copy(), pickle.loads(pickle.dumps(model))


@pytest.mark.parametrize("first", ["glpk", "gurobi"])
def test_a_freed_balance_has_no_bound(load, cobra_solver, first, monkeypatch):
    if first == "gurobi":
        pytest.importorskip("gurobipy")
    monkeypatch.setattr(cobra.Configuration(), "solver", first)
    chain = {
        "U": Step({"f_e": 1}, {"a_c": 1}, -math.inf, math.inf),
        "D": Step({"a_c": 1}, {"z_e": 1}, -math.inf, math.inf, objective=1),
    }
    read = load(forms.fbc(chain, boundary=["f_e", "z_e"]))
    read.solver = cobra_solver
    for model in copies(read):
        assert math.isnan(model.slim_optimize()) and model.solver.status != "infeasible"
        model.reactions.U.bounds = -3, 7
        assert optima(model) == approx((7, 7))
        assert model.optimize("minimize").objective_value == approx(-3)


def test_a_freed_balance_outlives_changes_of_solver_and_bounds(mat, cobra_solver):
    model = mat(OPEN_CYCLE, **KINDS["free"][1]).copy()
    model.solver = cobra_solver
    model = model.copy()
    with model:
        model.solver = "glpk"
        assert model.constraints.a_e.ub is None
    with pytest.raises(cobra.exceptions.SolverNotFound):
        model.solver = "absent"
    assert model.slim_optimize() == approx(10)
    model.solver = "glpk"
    model = model.copy()
    with model:
        model.solver = cobra_solver
    with model:
        for reaction in model.reactions:
            reaction.upper_bound = math.inf
        assert math.isnan(model.slim_optimize())
    model.constraints.a_e.ub = 4
    assert optima(model) == approx((4, 4))


@pytest.mark.parametrize("kind", KINDS)
def test_copies_keep_constraints_without_a_warning(mat, kind, cobra_solver):
    network, fields, optimum = KINDS[kind]
    read = mat(network, **fields)
    read.solver = cobra_solver
    with read:
        read.reactions.T.knock_out()
    for model in copies(read):
        assert model.slim_optimize() == approx(optimum) and "lost" not in notes(model)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "writer", ["write_sbml_model", "save_json_model", "save_yaml_model", "save_matlab_model"]
)
def test_the_loss_in_cobras_writers_is_told(mat, tmp_path, kind, writer):
    network, fields, _ = KINDS[kind]
    getattr(cobra.io, writer)(mat(network, **fields), str(tmp_path / "saved.mat"))
    model = ca.read_model(tmp_path / "saved.mat")
    with pytest.warns(ca.MisreadModelWarning) as told:
        model.to_hypergraph()
    assert any("extra constraints" in str(warning.message) for warning in told)


def test_the_loss_of_a_kinetic_models_boundary_in_a_mat_file_is_told(tmp_path):
    cobra.io.save_matlab_model(ca.load_example("oregonator"), tmp_path / "saved.mat")
    with pytest.warns(ca.MisreadModelWarning, match="boundary species"):
        ca.read_model(tmp_path / "saved.mat").to_hypergraph()


def undone_removal(model):
    with model:
        model.remove_reactions(["T"])
    return model


def undone_removal_of_species(model):
    with model:
        model.remove_metabolites([model.metabolites.f_c, model.metabolites.f_e])
    return model


def merged(model):
    return cobra.Model("left").merge(model, objective="right")


def rebuilt(model):
    other = cobra.Model("other")
    other.add_reactions([reaction.copy() for reaction in model.reactions])
    other.objective = next(r.id for r in model.reactions if r.objective_coefficient)
    return other


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("edit", [undone_removal, undone_removal_of_species, merged, rebuilt])
def test_an_edit_warns_just_if_it_changes_the_optimum(mat, kind, edit):
    network, fields, optimum = KINDS[kind]
    model = edit(mat(network, **fields))
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        model.to_hypergraph()
    warned = any("FBA has lost" in str(warning.message) for warning in told)
    assert warned == (model.slim_optimize() != approx(optimum))


def test_deliberate_changes_and_repairs_get_no_warning(mat):
    model = undone_removal(mat(CYCLE, ctrs=cells("cap"), **KINDS["coupling"][1]))
    with pytest.warns(ca.MisreadModelWarning, match="T in cap"):
        model.compare_to_fba()
    model.constraints.cap.set_linear_coefficients({model.reactions.T.forward_variable: 3})
    model.reactions.T.id = "uptake"
    assert optima(model) == approx((1, 1))
    model.remove_cons_vars([model.constraints.cap])
    assert optima(model) == approx((10, 10))


@pytest.mark.parametrize(("version", "charge"), [(2, -2), (3, -2), (3, 0), (3, 1.5)])
def test_charges_in_fbc(load, version, charge):
    text = forms.fbc(CYCLE, version).replace('id="M_a_c"', f'id="M_a_c" fbc:charge="{charge}"')
    found = load(text).metabolites.a_c.charge
    assert (found, type(found)) == (charge, type(charge))
