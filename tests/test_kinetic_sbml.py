"""The dilute limit and SBML's traps, each on a small file."""

import pickle

import cobra
import libsbml
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._reading.model_file import example_paths

from .building import constants, drop_reasons, formula, kinetic_document, saved


@pytest.fixture
def read(tmp_path):
    return lambda document, **options: ca.read_model(saved(document, tmp_path)).to_hypergraph(
        **options
    )


def column(graph, matrix, arc):
    values = matrix.toarray()[:, graph.arcs.index(arc)]
    return {species: value for species, value in zip(graph.species, values, strict=True) if value}


def add_rule(document, kind, variable, text):
    rule = getattr(document.getModel(), f"create{kind}Rule")()
    rule.setVariable(variable)
    rule.setMath(formula(text))


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        ("3 * A * F", {"R": 6}),
        ("8 * A / (2 + A)", {"R": 4}),
        ("8 / (1 + 2 / A)", {"R": 4}),
        ("(8 * A - 3 * B) / (2 + A + B)", {"R": 4, "R_reverse": 1.5}),
        ("5 * A * (1 - B / (4 * A))", {"R": 5, "R_reverse": 1.25}),
        ("(2 * A^2 + A^3) / A", {"R": 2}),
        ("1 - exp(-3 * A)", {"R": 3}),
        ("ln(1 + A) + sin(A) + log10(1 + A) * ln(10)", {"R": 3}),
        ("sqrt(4 + A) - 2", {"R": 0.25}),
        ("piecewise(2 * A, time < 5, 9 * A)", {"R": 2}),
        ("7 * A + A^1.001", {"R": 7}),
        ("1e-30 * A + 1e6 * A^2", {"R": 1e-30}),
        ("(1e20 + A) - 1e20", {"R": 1}),
        ("(1e8 + A)^2 - 1e16 - 2e8 * A", {}),
        ("(0.3 - 3 * 0.1) * A", {}),
        ("A^1.02 / (1 + A^1.02)", {}),
        ("exp(-1 / A)", {}),
        ("A * B", {}),
    ],
)
def test_slopes(read, law, expected):
    graph = read(kinetic_document({"R": ("A <-> B", law)}, food={"F": 2}))
    assert constants(graph) == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "law", ["A^0.36", "A^0.999", "A * ln(5 / A)", "piecewise(1, A > 0, 0)", "1 / A"]
)
def test_infinite_slopes_are_dropped_by_name(read, law):
    graph = read(kinetic_document({"R": ("A -> 2 A", law)}))
    assert graph.arcs == ()
    assert "Dropped, infinite slope at the origin: R." in graph.notes


@pytest.mark.parametrize(
    ("equation", "law", "source", "target"),
    [
        ("A -> 2 A + B", "A", {"A": 1}, {"A": 2, "B": 1}),
        ("2 A -> B", "A", {"A": 2}, {"B": 1}),
        ("-> B", "A", {"A": 1}, {"A": 1, "B": 1}),
        ("-> A", "A", {"A": 1}, {"A": 2}),
        ("A + B -> B", "A", {"A": 1}, {}),
    ],
)
def test_columns(read, equation, law, source, target):
    graph = read(kinetic_document({"R": (equation, law), "D": ("A + B ->", "A * B")}))
    assert (column(graph, graph.S, "R"), column(graph, graph.T, "R")) == (source, target)


def test_negative_slopes_give_a_backward_arc_or_a_reported_drop(read):
    graph = read(kinetic_document({"R": ("-> A", "1 - 3 * A"), "Q": ("-> B", "1 / (1 + A)")}))
    assert constants(graph) == {"R_reverse": 3}
    assert drop_reasons(graph)["Q"] == "would use up a second internal species"


def test_each_source_of_one_law_gets_an_arc(read):
    document = kinetic_document({"R": ("-> A", "2 * A + 3 * B"), "D": ("B ->", "B")})
    assert constants(read(document)) == {"R_via_A": 2, "R_via_B": 3, "D": 1}
    assert constants(read(document, rates={"R_via_B": 9}))["R_via_B"] == 9


def test_ratio_law_warns_and_food_mends_it(read):
    document = kinetic_document(
        {"R": ("S + I -> 2 I", "3 * S * I / N"), "D": ("I -> Z", "I")}, parameters={"N": None}
    )
    add_rule(document, "Assignment", "N", "S + I + Z")
    with pytest.warns(ca.MisreadModelWarning, match="Consider making S food"):
        assert read(document).growth_rate() == 0
    assert read(document, food=["S"]).growth_rate() == approx(2)


@pytest.mark.parametrize("substance_only", [False, True])
def test_work_is_in_amounts(read, substance_only):
    document = kinetic_document({"R": ("A + F -> 2 A", "3 * A * F")}, food={"F": 2}, size=10)
    for species in document.getModel().getListOfSpecies():
        species.setHasOnlySubstanceUnits(substance_only)
    scale = 10 if substance_only else 1 / 10
    assert constants(read(document)) == approx({"R": 6 * scale})
    assert constants(read(document, food={"F": 4})) == approx({"R": 12 * scale})


def test_stoichiometry_math(read):
    document = kinetic_document({"R": ("A -> A", "A")}, parameters={"f": 1.5}, level=(2, 4))
    document.getModel().getReaction(0).getProduct(0).createStoichiometryMath().setMath(
        formula("2 * f")
    )
    assert read(document).growth_rate() == 2


def test_assigned_stoichiometry_and_conversion_factor(read):
    document = kinetic_document({"R": ("A -> A", "A")}, parameters={"factor": 10})
    model = document.getModel()
    model.getReaction(0).getProduct(0).setId("n")
    add_rule(document, "Assignment", "n", "1 + 2")
    model.setConversionFactor("factor")
    assert read(document).growth_rate() == 20


def test_rules_assignments_functions_and_local_parameters(read):
    reactions = {"R": ("A -> 2 A", "twice(k) * A * F * G * U * p"), "Q": ("A + G ->", "0")}
    document = kinetic_document(
        reactions, food={"F": 1, "U": 7}, parameters={"k": 99, "p": 1, "q": 5}
    )
    model = document.getModel()
    model.getSpecies("U").setBoundaryCondition(False)
    function = model.createFunctionDefinition()
    function.setId("twice")
    function.setMath(formula("lambda(q, 2 * q)"))
    local = model.getReaction(0).getKineticLaw().createLocalParameter()
    local.setId("k")
    local.setValue(3)
    assignment = model.createInitialAssignment()
    assignment.setSymbol("F")
    assignment.setMath(formula("q + 2 * A"))
    add_rule(document, "Rate", "G", "1")
    add_rule(document, "Assignment", "p", "q + A")
    graph = read(document)
    assert constants(graph) == approx({"R": 6 * 6 * 0.5 * 7 * 5})
    assert dict(graph.food[["id", "reason"]].to_numpy()) == {
        "F": "boundary species",
        "G": "set by a rule",
        "U": "no reaction changes it",
    }


def test_what_cannot_be_honoured_is_named(read):
    reactions = {
        "delayed": ("A -> 2 A", "delay(A, 1)"),
        "quick": ("A -> 2 A", "A"),
        "lawless": ("A -> 2 A", None),
        "unset": ("A -> 2 A", "k * A"),
        "implicit": ("A -> 2 A", "x * A"),
        "circular": ("A -> 2 A", "y * A"),
        "fine": ("A ->", "A"),
    }
    document = kinetic_document(reactions, parameters={"k": None, "x": 1, "y": 1})
    model = document.getModel()
    model.getReaction("quick").setFast(True)
    model.createAlgebraicRule().setMath(formula("x - 2 * A"))
    add_rule(document, "Assignment", "y", "y + 1")
    model.createEvent().setId("dose")
    graph = read(document)
    assert graph.arcs == ("fine",)
    notes = " ".join(graph.notes)
    for expected in (
        "a delay: delayed", "fast reaction: quick", "missing kinetic law: "
        "lawless", "has no value: unset",
        "algebraic rule sets: implicit", "in a circle: circular", "Events are ignored: "
        "dose", "0 = x - 2 * A",
    ):  # fmt: skip
        assert expected in notes
    assert constants(read(document, rates={"lawless": 2, "unset": 3})) == {
        "lawless": 2,
        "unset": 3,
        "fine": 1,
    }


def test_ids_that_cobra_refuses(read, tmp_path):
    document = kinetic_document({"R_": ("M_ -> 2 M_ + M_A + A", "M_")})
    assert read(document).growth_rate() == 1
    with pytest.raises(cobra.io.sbml.CobraSBMLError):
        cobra.io.read_sbml_model(str(saved(document, tmp_path)))


def test_keeping_higher_order_laws(read):
    document = kinetic_document({"R": ("A + B -> 2 A + 2 B", "cell * 3 * A * B")}, size=10)
    assert drop_reasons(read(document)) == {"R": "higher-order"}
    result = ca.growth_bound_sweep(read(document, higher_order="keep"))
    assert (result.alpha, result.bound) == approx((2, 3))


def test_a_file_without_laws_keeps_both_sides_and_gets_unit_rates(read):
    result = ca.growth_bound_sweep(read(kinetic_document({"R": ("A + atp -> 3 A", None)})))
    assert (result.alpha, result.food["id"].tolist()) == (3, ["atp"])
    assert "unit rates" in str(result)


def test_time_unit_is_reported(read):
    document = kinetic_document({"R": ("A -> 2 A", "A")}, level=(2, 4))
    definition = document.getModel().createUnitDefinition()
    definition.setId("time")
    unit = definition.createUnit()
    unit.setKind(libsbml.UNIT_KIND_SECOND)
    unit.setMultiplier(3600)
    assert ca.growth_bound_sweep(read(document)).to_dict()["unit"] == "1/h"


def test_laws_survive_copying_renaming_and_knock_outs(oregonator):
    for model in (oregonator.copy(), pickle.loads(pickle.dumps(oregonator))):
        model.metabolites.X.id, model.reactions.R3.id = "HBrO2", "growth"
        model.repair()
        assert model.growth_bound_sweep().bound == approx(2.740357)
        model.reactions.R5.knock_out()
        assert model.growth_bound_sweep().bound == approx(2.016)


@pytest.mark.parametrize(
    ("writer", "name"), [(cobra.io.save_json_model, "m.json"), (cobra.io.write_sbml_model, "m.xml")]
)
def test_laws_lost_in_saving_are_told(oregonator, tmp_path, writer, name):
    writer(oregonator, str(tmp_path / name))
    with pytest.warns(ca.MisreadModelWarning, match="were lost when cobra saved it"):
        assert "were lost" in str(ca.read_model(tmp_path / name).growth_bound_sweep())


def test_a_kinetic_file_read_by_cobra_is_told():
    model = cobra.io.read_sbml_model(str(example_paths()["oregonator"]))
    with pytest.warns(ca.MisreadModelWarning, match="read_model") as caught:
        assert "read_model" in model.growth_bound_sweep().reason
    assert [w.filename for w in caught if "read_model" in str(w.message)] == [__file__]


def comp_model(definitions, submodel):
    return f"""<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true">
      <model id="outer"><comp:listOfSubmodels>
        <comp:submodel comp:id="left" comp:modelRef="{submodel}"/>
        <comp:submodel comp:id="right" comp:modelRef="{submodel}"/>
      </comp:listOfSubmodels></model>{definitions}</sbml>"""


def including(source):
    return comp_model(
        f"""<comp:listOfExternalModelDefinitions>
        <comp:externalModelDefinition comp:id="part" comp:source="{source}" comp:modelRef="toy"/>
        </comp:listOfExternalModelDefinitions>""",
        "part",
    )


def test_comp_models_are_flattened(tmp_path):
    inner = saved(kinetic_document({"R": ("A -> 2 A", "3 * A")}), tmp_path, "inner.xml").read_text()
    body = inner[inner.index("<model") : inner.index("</sbml>")].replace(
        "model", "comp:modelDefinition"
    )
    inline = comp_model(f"<comp:listOfModelDefinitions>{body}</comp:listOfModelDefinitions>", "toy")
    for text in (inline, including("inner.xml")):
        (tmp_path / "outer.xml").write_text(text)
        assert constants(ca.read_model(tmp_path / "outer.xml").to_hypergraph()) == {
            "left__R": 3,
            "right__R": 3,
        }


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("absent.xml", "which is missing"),
        ("urn:miriam:x", "only relative paths"),
        ("outer.xml", "past the limit"),
    ],
)
def test_comp_includes_that_cannot_be_followed(tmp_path, source, message):
    (tmp_path / "outer.xml").write_text(including(source))
    with pytest.raises(ca.InputError, match=message):
        ca.read_model(tmp_path / "outer.xml")


def test_old_cobra_files_keep_directions_and_both_sides(read):
    reactions = {"R": ("A -> 2 A + B", "FLUX_VALUE"), "Q": ("B <-> C", "FLUX_VALUE")}
    graph = read(kinetic_document(reactions, level=(2, 4)))
    assert graph.arcs == ("R", "Q", "Q_reverse")
    assert graph.growth_rate() == 1
    assert "placeholders for flux bounds" in graph.notes[-2]


def test_a_constant_that_changes_a_laws_order_is_noted(read):
    document = kinetic_document({"R": ("A -> 2 A", "A^2")})
    assert (
        "Made first-order by a given constant, against its law: R."
        in read(document, rates={"R": 1}).notes
    )


def test_a_stiff_conserving_model_has_a_rate_of_exactly_zero(read):
    """Dense eigenvalues of this matrix are off by its constants times the rounding of doubles."""
    reactions = {
        "R1": ("A <-> B", "3e9 * A - 7e9 * B"),
        "R2": ("B <-> C", "0.1 * B - 1e-4 * C"),
        "R3": ("C -> A", "1.3e5 * C"),
    }
    graph = read(kinetic_document(reactions))
    assert not graph.Q.sum(axis=0).any()
    assert graph.growth_rate() == 0
