"""Energies stay with their reactions through edits, copies and files."""

import math
import pickle

import cobra
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model


def force(model, **options):
    return model.growth_bound_sweep(**options).driving_force


def notes(model):
    return " ".join(model.growth_bound_sweep().notes)


@pytest.fixture
def marked(cycle):
    cycle.set_gibbs_energies({"R1": -20, "R2": 4}, {"F": 1e-3, "A": (1e-4, 1)}, 310)
    return cycle


def test_copies_and_files(marked, tmp_path):
    cobra.io.write_sbml_model(marked, tmp_path / "m.xml")
    cobra.io.save_json_model(marked, tmp_path / "m.json")
    same = [marked.copy(), pickle.loads(pickle.dumps(marked))]
    same += [ca.read_model(tmp_path / name) for name in ("m.xml", "m.json")]
    assert [force(model) for model in same] == approx([force(marked)] * 4)


def test_a_context_undoes_them(marked):
    before = force(marked)
    with marked:
        marked.set_gibbs_energies(None)
        assert math.isnan(force(marked))
    assert force(marked) == before


def test_flips_and_renames_change_nothing(marked, tmp_path):
    before = force(marked)
    marked.reactions.R2 *= -1
    assert force(marked) == approx(before)
    marked.reactions.R1.id = "first"
    marked.repair()
    assert force(marked) == approx(before)
    marked.reactions.first.id = "R1"
    for metabolite, name in zip(marked.metabolites, "zyx", strict=True):
        metabolite.id = name + metabolite.id
    marked.repair()
    cobra.io.save_json_model(marked, tmp_path / "m.json")
    for model in (marked, ca.read_model(tmp_path / "m.json")):
        assert force(model, food=["medium"]) == approx(before)


def test_a_multiplied_reaction_has_a_multiplied_energy(marked):
    marked.reactions.R2 *= -2
    energies = marked.autocatalytic_cores()[0].energies
    assert energies["dg0"].to_dict() == {"R2_reverse": 8, "R1": -20}


def test_a_rewritten_reaction_loses_its_energy(marked):
    marked.reactions.R2.add_metabolites({"A": 1})
    assert "1 of 2 steps" in str(marked.growth_bound_sweep())
    assert "rewritten since it was set: R2" in notes(marked)


def test_new_conditions_keep_the_energies_and_their_notes(marked):
    marked.reactions.R2.annotation["dG0"] = 4
    marked.reactions.R2.add_metabolites({"A": 1})
    marked.set_gibbs_energies(None, {"F": 1e-2})
    assert force(marked) == approx(20 + 8.314462618e-3 * 310 * math.log(1e2))
    marked.set_gibbs_energies(None, temperature=298.15)
    assert force(marked) == approx(20 + 8.314462618e-3 * 298.15 * math.log(1e2))
    assert "rewritten since it was set: R2" in notes(marked)


def test_a_reaction_and_its_metabolite_are_renamed_together(marked):
    before = force(marked)
    marked.reactions.R2.id, marked.metabolites.B.id = "split", "dimer"
    marked.repair()
    assert force(marked) == approx(before) and not notes(marked)


def test_energies_fit_the_coefficients_that_a_rate_law_keeps():
    model = ca.load_example("core_type_1")
    model.set_gibbs_energies({"R1": -10, "R2": 2})
    before = force(model)
    model.reactions.R2 *= -2
    result = model.growth_bound_sweep()
    assert result.energies["dg0"].to_dict() == {"R2_reverse": 2, "R1": -10}
    assert [result.driving_force, force(result.to_model())] == approx([before] * 2)


def test_an_annotation_that_is_changed_holds_over_its_stored_copy(cycle):
    cycle.reactions.R2.annotation["dG0"] = 4
    cycle.set_gibbs_energies(None, {"F": 1e-3})
    cycle.reactions.R2.annotation["dG0"] = 40
    assert cycle.growth_bound_sweep().energies.loc["R2", "dg0"] == 40


def test_a_series_has_the_unit_in_its_name(cycle):
    cycle.set_gibbs_energies(pd.Series({"R1": -8.368, "R2": pd.NA}), {"F": 1e-3})
    plain = force(cycle)
    cycle.set_gibbs_energies(
        pd.Series({"R1": -2}, name="dG0 (kcal/mol)"), pd.Series({"F": 1}, name="conc_mM")
    )
    assert force(cycle) == approx(plain)


def test_a_concentration_in_the_wrong_unit_is_noted(cycle):
    cycle.set_gibbs_energies({"R1": 1}, {"F": 9.6, "A": (1e-3, 10)})
    assert "above 1 M: F." in notes(cycle)


def test_a_sign_that_cannot_be_told_is_noted():
    model = cobra_model(R1="A <=> B", R2="B --> 2 A")
    model.set_gibbs_energies({"R1": 3})
    for metabolite in model.metabolites:
        metabolite.id = metabolite.id.lower()
    model.repair()
    model.reactions.R1 *= -1
    assert model.growth_bound_sweep().energies.loc["R1_reverse", "dg0"] == 3
    assert "sign may be wrong: R1" in notes(model)


def test_annotations_are_used_unasked_and_can_be_overruled(cycle):
    first, second = cycle.reactions.R1, cycle.reactions.R2
    first.annotation["deltaG"] = 5
    assert math.isnan(force(cycle))
    first.annotation["dG0"], second.annotation["dG0"] = "-20", ["4.0"]
    cycle.metabolites.F.annotation.update(Cmin="0.001", Cmax=1e-3)
    annotated = force(cycle)
    with cycle:
        cycle.set_gibbs_energies({"R1": -20, "R2": 4}, {"F": 1e-3})
        assert force(cycle) == approx(annotated)
        cycle.set_gibbs_energies({"R2": None})
        assert cycle.growth_bound_sweep().energies["dg0"].dropna().to_dict() == {"R1": -20}
        cycle.set_gibbs_energies(None, {"F": 1e-6})
        assert force(cycle) < annotated
    cycle.set_gibbs_energies("annotations")
    second *= -1
    assert force(cycle) == approx(annotated)
    cycle.metabolites.A.annotation.update(Cmin=1, Cmax=0.1)
    assert force(cycle) == approx(annotated) and "no usable number or range: A" in notes(cycle)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"R11": 1},), "R11, which the model does not have. Did you mean 'R1'"),
        (({"R1": "low"},), "energy of R1 is 'low'"),
        (({"R1": 1e7},), "no Gibbs energy"),
        (({"R1": 1}, {"Z": 1}), "given for Z"),
        (({"R1": 1}, {"A": 0}), "A: a concentration is 0"),
        (({"R1": 1}, {"A": (1, 0.1)}), "A: .* upside down"),
        (({"R1": 1}, None, 37), "kelvin"),
        (("equilibrater",), "Did you mean 'equilibrator'"),
        (("annotations",), "No reaction has an energy"),
        ((5,), "energies is a int"),
    ],
)
def test_bad_input_changes_nothing(marked, arguments, message):
    before = dict(marked.notes)
    with pytest.raises(ca.InputError, match=message):
        marked.set_gibbs_energies(*arguments)
    assert marked.notes == before
