"""Constraint-based files are read as they say: boundaries, assignments, constraints and flaws."""

import json
import pickle
import re

import cobra
import libsbml
import pytest
import scipy.io
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._cli.commands import main

from .. import forms
from ..building import OREGONATOR, constants, food_of, kinetic_document, notes, saved, zipped
from ..forms import CYCLE, Step

HEALTHY = approx((2**0.5, 10))


def answer(model, **options):
    return model.growth_bound_sweep(**options).alpha, model.slim_optimize()


def assignment(symbol, content):
    return (
        f'<listOfInitialAssignments><initialAssignment symbol="{symbol}">{forms.math(content)}'
        "</initialAssignment></listOfInitialAssignments>"
    )


def rule(symbol, content):
    element = f'<assignmentRule variable="{symbol}">{forms.math(content)}</assignmentRule>'
    return f"<listOfRules>{element}</listOfRules>"


def test_old_exchanges_become_cobras_and_keep_their_bounds(load):
    model = load(CYCLE, "old_cobra")
    assert (model.medium, answer(model)) == ({"EX_f": 10}, HEALTHY)
    assert "a_b" in model.metabolites and not {"a_b", "a_e", "a_c"} & set(food_of(model))


def test_the_medium_sees_through_exchanges_that_cobra_invented(load, tmp_path):
    load(CYCLE, "old_cobra")
    model = cobra.io.read_sbml_model(str(tmp_path / "model.any"))
    assert answer(model) == answer(load(cobra.io.to_json(model))) == HEALTHY


def test_unflagged_boundary_species_give_a_medium_and_a_note(load):
    model = load(forms.old_cobra(CYCLE, flagged=False))
    assert model.growth_bound_sweep().alpha == approx(2**0.5)
    assert "not flagged as such: f_b, a_b" in notes(model)


def test_a_boundary_species_with_its_own_exchange_is_balanced(load):
    model = load(forms.fbc(CYCLE, boundary=["f_e", "a_e"]))
    assert (answer(model), len(model.reactions)) == (HEALTHY, 6)


def test_other_boundary_species_are_food_and_not_balanced(load, tmp_path):
    network = {name: step for name, step in CYCLE.items() if not name.startswith("EX_")}
    network["T"] = network["T"]._replace(upper=10, objective=1)
    model = load(forms.fbc(network, boundary=["f_e", "a_e"]))
    assert answer(model) == answer(pickle.loads(pickle.dumps(model))) == HEALTHY
    assert set(food_of(model, [])) == {"f_e", "a_e"}
    with pytest.warns(ca.MisreadModelWarning) as told:
        load(cobra.io.to_json(model)).growth_bound_sweep()
    assert "boundary species" in str(told[0].message)

    scipy.io.savemat(
        tmp_path / "raven.mat", {"m": forms.struct(network, unconstrained=[1, 0, 0, 1, 0])}
    )
    assert answer(ca.read_model(tmp_path / "raven.mat")) == HEALTHY


@pytest.mark.parametrize("form", ["fbc1", "fbc2", "old_cobra"])
def test_a_replicator_is_no_uptake(load, form):
    network = {"R": Step({"x_c": 1}, {"x_c": 2}), "D": Step({"x_c": 1}, {"y_c": 1}, objective=1)}
    assert load(network, form).growth_bound_sweep().alpha == 2


def test_a_replicator_without_laws_and_in_json(load, read):
    assert ca.max_amplification(read(kinetic_document({"R": ("X -> 2 X", None)}))).alpha == 2
    text = json.dumps(forms.dictionary({"R": Step({"x_c": 1}, {})})).replace(
        '"x_c": -1', '"x_c": -1, "x_c": 2'
    )
    assert load(text).growth_bound_sweep().alpha == 2


@pytest.mark.parametrize("element", [assignment, rule])
def test_assigned_bounds_and_coefficients(load, element):
    closed = forms.fbc(
        CYCLE,
        parameters={"lo0": 0, "p": 10},
        core=element("lo0", "<apply><minus/><ci>p</ci></apply>"),
    )
    single = forms.fbc(CYCLE, core=element("n", "<cn>2</cn>")).replace(
        'stoichiometry="2"', 'id="n" stoichiometry="1"'
    )
    assert answer(load(closed)) == answer(load(single)) == HEALTHY


def test_stoichiometry_math_in_an_old_cobra_file(load):
    formula = (
        f"><stoichiometryMath>{forms.math('<cn>2</cn>')}</stoichiometryMath></speciesReference>"
    )
    assert answer(load(forms.old_cobra(CYCLE).replace('stoichiometry="2"/>', formula))) == HEALTHY


def test_unstated_coefficients_and_missing_values(load):
    model = load(forms.fbc(CYCLE).replace(' stoichiometry="1"', ""))
    assert answer(model) == HEALTHY and "not stated, taken as 1" in notes(model)
    model = load(forms.fbc(CYCLE, parameters={"lo4": None}))
    assert answer(model) == HEALTHY and "has no value, and is taken as not stated: R1" in notes(
        model
    )
    text = forms.fbc(CYCLE, core=assignment("n", "<ci>absent</ci>")).replace(
        'stoichiometry="2"', 'id="n"'
    )
    with pytest.raises(ca.InputError, match="coefficient of reaction R2 has no finite value"):
        load(text)


def test_bounds_by_name_and_the_tightest_of_several(load):
    assert (
        answer(
            load(
                forms.old_cobra(CYCLE)
                .replace('<parameter id="', '<parameter id="p" name="')
                .replace('id="p" name="U', 'id="q" name="U')
                .replace('id="p" name="O', 'id="r" name="O')
            )
        )
        == HEALTHY
    )
    more = '<fbc:fluxBound fbc:reaction="R_T" fbc:operation="lessEqual" fbc:value="4"/>'
    text = forms.fbc(CYCLE, 1).replace("<fbc:listOfFluxBounds>", "<fbc:listOfFluxBounds>" + more)
    assert load(text).slim_optimize() == approx(4)


@pytest.mark.parametrize("law", ["3 * F * X", None])
def test_a_conversion_factor_is_no_order(tmp_path, law):
    document = kinetic_document({"R": ("F + X -> 2 X", law)}, food={"F": 5}, parameters={"cf": 2})
    document.getModel().setConversionFactor("cf")
    result = ca.read_model(saved(document, tmp_path)).growth_bound_sweep(rates={"R": 3})
    assert (result.bound, result.growth_rate) == approx((30, 30))
    assert result.to_model().growth_bound_sweep().growth_rate == approx(30)


def test_a_conversion_factor_in_fbc(load):
    text = forms.fbc(CYCLE, parameters={"cf": 3}).replace(
        '<species id="M_b_c"', '<species conversionFactor="cf" id="M_b_c"'
    )
    model = load(text)
    assert model.reactions.R2.get_coefficient("b_c") == -3 and answer(model) == HEALTHY


def test_each_laws_own_time_unit(tmp_path):
    document = kinetic_document(
        {"R": ("A -> 2 A", "60 * A"), "Q": ("B -> 2 B", "2 * B")}, level=(2, 1)
    )
    sbml = document.getModel()
    definition = sbml.createUnitDefinition()
    definition.setId("minute")
    unit = definition.createUnit()
    unit.setKind(libsbml.UNIT_KIND_SECOND)
    unit.setMultiplier(60)
    sbml.getReaction("R").getKineticLaw().setTimeUnits("minute")
    result = ca.read_model(saved(document, tmp_path)).growth_bound_sweep()
    assert (result.bound, result.to_dict()["unit"], result.reactions) == (120, "1/min", ["Q"])
    assert "converted to 1/min" in str(result.notes)


def test_an_assignment_without_math_has_no_effect(read):
    document = kinetic_document({"R": ("A -> 2 A", "k * A")}, parameters={"k": 3}, level=(3, 2))
    sbml = document.getModel()
    sbml.getReaction(0).getProduct(0).setId("n")
    sbml.createInitialAssignment().setSymbol("n")
    sbml.createAssignmentRule().setVariable("k")
    sbml.createRateRule().setVariable("A")
    assert read(document).growth_rate() == 3


def user_constraint(lower, upper, *components, kind="linear"):
    parts = "".join(
        f'<fbc:userDefinedConstraintComponent fbc:coefficient="{weight}" '
        f'fbc:variable="{name}" '
        f'fbc:variableType="{kind}"/>'
        for weight, name in components
    )
    return (
        f'<fbc:userDefinedConstraint fbc:lowerBound="{lower}" fbc:upperBound="{upper}">'
        f"<fbc:listOfUserDefinedConstraintComponents>{parts}</fbc:listOfUserDefinedConstraintComponents>"
        "</fbc:userDefinedConstraint>"
    )


@pytest.mark.parametrize(
    ("constraints", "optimum"),
    [
        (user_constraint("zero", "six", ("one", "R_T"), ("one", "R_R2"), ("one", "R_T")), 2),
        (
            user_constraint("zero", "zero", ("one", "R_EX_f"), ("six", "x"))
            + user_constraint("zero", "one", ("one", "x")),
            6,
        ),
        (user_constraint("zero", "one", ("one", "R_T"), kind="quadratic"), 10),
    ],
    ids=["fluxes", "variable", "quadratic"],
)
def test_constraints_of_fbc_3(load, constraints, optimum):
    package = f"<fbc:listOfUserDefinedConstraints>{constraints}</fbc:listOfUserDefinedConstraints>"
    model = load(
        forms.fbc(CYCLE, 3, parameters={"zero": 0, "one": 1, "six": 6, "x": None}, package=package)
    )
    assert model.compare_to_fba().fba_objective == approx(optimum)
    assert ("Not linear" in notes(model)) == (optimum == 10)


@pytest.mark.parametrize(
    ("fields", "optimum"),
    [
        ({"C": [[0, 0, 1, 0, 0, 1.0]], "d": [4], "dsense": "L"}, 2),
        ({"C": [[1, 0, 0, 0, 0, 0.0], [0, 0, 1, 0, 0, 0]], "d": [-3, 5], "dsense": "GL"}, 3),
        (
            {
                "C": [[0, 0, 1, 0, 0, 0.0]],
                "d": [0],
                "dsense": "E",
                "D": [[-2.0]],
                "evars": ["x"],
                "evarub": [2],
            },
            4,
        ),
        ({"b": [0, 0, 3, 0, 0]}, 7),
        ({"b": [0, 0, 3, 0, 0], "csense": "EEGEE", "osenseStr": "min"}, 0),
    ],
)
def test_constraints_of_a_mat_file(tmp_path, fields, optimum):
    scipy.io.savemat(tmp_path / "m.mat", {"m": forms.struct(CYCLE, **fields)})
    assert ca.read_model(tmp_path / "m.mat").compare_to_fba().fba_objective == approx(optimum)


def test_one_of_several_models_is_chosen_by_name(tmp_path, capsys):
    mutant = CYCLE | {"R2": Step({"b_c": 1}, {"a_c": 3})}
    scipy.io.savemat(
        tmp_path / "two.mat", {"wild": forms.struct(CYCLE), "mutant": forms.struct(mutant)}
    )
    (tmp_path / "two.zip").write_bytes(
        zipped(**{"wild.xml": forms.fbc(CYCLE), "mutant.xml": forms.fbc(mutant)})
    )
    for file, name in (("two.mat", "mutant"), ("two.zip", "mutant.xml")):
        for wrong in (None, "other"):
            with pytest.raises(ca.InputError, match=r"(?=.*wild)(?=.*mutant).*name="):
                ca.read_model(tmp_path / file, name=wrong)
        assert ca.read_model(tmp_path / file, name=name).max_amplification().alpha == approx(3**0.5)
        assert main(["sweep", str(tmp_path / file), "--name", name, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["alpha"] == approx(3**0.5)


def test_numbers_as_text(load):
    text = re.sub(r": (-?\d+)", r': "\1"', json.dumps(forms.dictionary(CYCLE)))
    assert answer(load(text)) == HEALTHY
    for old, field in (
        ('"a_c": "2"', "R2, the coefficient of a_c"),
        ('"lower_bound": "-10"', "EX_f, lower_bound"),
    ):
        with pytest.raises(ca.InputError, match=f"{field} is '.*,5'"):
            load(text.replace(old, old[:-1] + ',5"'))


@pytest.mark.parametrize("form", ["old_cobra", "json", "yaml", "mat"])
@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("[g1 and g2] or g3", "(g1 and g2) or g3"),
        ("g1 g2", ""),
        ("g1, g2", ""),
        ("(g1 or", ""),
        ("g1 + g2", ""),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_malformed_gene_rule_costs_a_note(load, form, text, read_as):
    model = load(CYCLE | {"R1": CYCLE["R1"]._replace(rule=text)}, form).copy()
    assert (answer(model), model.reactions.R1.gene_reaction_rule) == (HEALTHY, read_as)
    assert re.search("(?i)malformed.*: R1", notes(model))


def test_an_undeclared_species_costs_a_note(load):
    content = forms.dictionary(CYCLE)
    del content["metabolites"][-1], content["genes"]
    for text in (json.dumps(content), re.sub('<species id="M_b_c".*', "", forms.fbc(CYCLE))):
        model = load(text)
        assert answer(model) == HEALTHY and "does not declare, added: b_c" in notes(model)
        assert model.metabolites.b_c.compartment == "c"
    assert "added: Q" in notes(load(OREGONATOR.replace('species="P"', 'species="Q"')))


@pytest.mark.parametrize("count", [2, 12])
def test_placeholder_laws_cost_a_note(read, count):
    """Many are each a parameter of 1; a few call a function that is not defined."""
    laws = [f"v{i}()" if count == 2 else f"v{i}" for i in range(count)]
    document = kinetic_document(
        {f"R{i}": (f"A{i} -> 2 A{(i + 1) % count}", law) for i, law in enumerate(laws)}
    )
    for index, reaction in enumerate(document.getModel().getListOfReactions()):
        parameter = reaction.getKineticLaw().createLocalParameter()
        parameter.setId(f"v{index}")
        parameter.setValue(1)
    graph = read(document)
    assert graph.growth_rate() == approx(1) and "placeholders" in graph.notes[0]


@pytest.mark.parametrize(
    ("number", "value"),
    [
        ("<cn>1,5</cn>", None), ("<cn>1 000</cn>", None), ("<cn>1.5x</cn>", None), ("<cn/>", None),
        ('<cn type="e-notation">1,5<sep/>2</cn>', None),
        ('<cn type="rational">1.5<sep/>2</cn>', None),
        ('<cn type="integer" base="16">10</cn>', None), ("<cn>1<sep/>2</cn>", None),
        ('<cn type="integer">1.5</cn>', 1.5), ('<cn type="integer">6000000000</cn>', 6e9),
        ('<cn type="e-notation"> 1.5 <sep/> 2 </cn>', 150),
        ('<cn type="rational">3<sep/>2</cn>', 1.5),
    ],
)  # fmt: skip
def test_a_malformed_number_is_never_read_as_another(load, number, value):
    text = libsbml.writeSBMLToString(kinetic_document({"R": ("A -> 2 A", "k * A")}))
    graph = load(text.replace("<ci> k </ci>", number)).to_hypergraph()
    assert constants(graph) == ({"R": value} if value else {})
    assert ("malformed number in line" in str(graph.notes)) == (value is None)


def test_a_malformed_attribute_is_never_read_as_another_number(load):
    with pytest.raises(ca.InputError, match=r"line \d+, stoichiometry is '2,5'"):
        load(forms.old_cobra(CYCLE).replace('stoichiometry="2"', 'stoichiometry="2,5"'))
    with pytest.raises(ca.InputError, match="size is '1,5'"):
        load(OREGONATOR.replace('size="1"', 'size="1,5"'))
    assert "'-10,5' in line" in notes(load(forms.old_cobra(CYCLE).replace('"-10"', '"-10,5"')))


@pytest.mark.parametrize("form", ["fbc2", "old_cobra", "json", "mat"])
def test_crossed_bounds_name_the_reaction(load, form):
    with pytest.raises(ca.InputError, match="R2 has the bounds 5 to 1"):
        load(CYCLE | {"R2": CYCLE["R2"]._replace(lower=5, upper=1)}, form)


def test_links_that_cobra_passes_over_are_not_logged(textbook, load, tmp_path, caplog):
    cobra.io.write_sbml_model(textbook, tmp_path / "core.xml")
    text = (tmp_path / "core.xml").read_text().replace("https://identifiers.org/", "urn:miriam:")
    with caplog.at_level("WARNING", "cobra"):
        assert len(load(text).reactions) == 95
    assert "urn:miriam:" in text and not caplog.records


def test_the_gene_rules_of_fbc_1_are_those_that_cobra_reads(textbook, tmp_path):
    path = str(tmp_path / "model.xml")
    cobra.io.write_sbml_model(textbook, path)
    document, options = libsbml.readSBMLFromFile(path), libsbml.ConversionProperties()
    options.addOption("convert fbc v2 to fbc v1", True)
    assert document.convert(options) == libsbml.LIBSBML_OPERATION_SUCCESS
    libsbml.writeSBMLToFile(document, path)
    ours, cobras = (
        [(r.bounds, r.gene_reaction_rule) for r in read(path).reactions]
        for read in (ca.read_model, cobra.io.read_sbml_model)
    )
    assert ours == cobras and any(" and " in rule for _, rule in ours)


@pytest.mark.parametrize(("kind", "told"), [("maximize", False), ("minimise", True)])
def test_an_objective_of_no_known_type_is_told(load, kind, told):
    model = load(forms.fbc(CYCLE).replace('"maximize"', f'"{kind}"'))
    assert (model.objective_direction, "so it is maximised" in notes(model)) == ("max", told)
