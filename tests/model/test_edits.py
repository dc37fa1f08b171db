"""An edit that leaves the chemistry alone leaves the answer alone, and any other shows."""

import pickle
from pathlib import Path

import cobra
import libsbml
import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

from .. import forms
from ..building import constants, drop_reasons, kinetic_document, saved
from ..forms import Step

OREGONATOR_BOUND = approx(2.740357)
REPLICATOR = {
    "R": Step({"F_c": 1, "X_c": 1}, {"X_c": 2}, objective=1),
    "D": Step({"X_c": 1}, {"Y_c": 1}),
}


@pytest.fixture
def kinetic(tmp_path):
    return lambda reactions, **options: ca.read_model(
        saved(kinetic_document(reactions, **options), tmp_path)
    )


def flip(model, random):
    reaction = model.reactions[int(random.integers(len(model.reactions)))]
    reaction *= -1
    return model


def rename(model, random):
    model.metabolites[int(random.integers(len(model.metabolites)))].id = f"n{random.integers(1e9)}"
    model.repair()
    return model


def merge_into_an_empty_model(model, random):
    empty = cobra.Model(model.id)
    empty.notes = dict(model.notes)
    return empty.merge(model)


HARMLESS = [
    flip, flip, flip, rename, rename, merge_into_an_empty_model,
    lambda model, random: model.copy(),
    lambda model, random: pickle.loads(pickle.dumps(model)),
]  # fmt: skip


def figures(model):
    fastest = model.fastest_subnetwork()
    return model.growth_bound_sweep(higher_order="keep").bound, fastest.growth_rate


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", ["oregonator", "reversible", "fbc", "constants"])
@pytest.mark.slow
def test_harmless_edits_leave_the_answer(load, kinetic, kind, seed):
    random = np.random.default_rng(seed)
    if kind == "oregonator":
        model = ca.load_example(kind)
    elif kind == "reversible":
        reactions = {
            "R": ("A + F <-> B", "3 * A * F * E - B"),
            "Q": ("B -> 2 A", "5 * B - 0.1 * A * A"),
            "M": ("-> A", "0.3 * B"),
        }
        model = kinetic(reactions, food={"F": 2, "E": 1.5})
    else:
        network = forms.random_network(seed) | {"G": Step({"g_c": 1, "w_c": 1}, {"g_c": 3})}
        model = load(forms.fbc(network, boundary=["w_c", "f_c"]))
        if kind == "constants":
            model.set_rate_constants(
                {r.id: tuple(random.uniform(1, 9, 2)) for r in model.reactions}
            )
    expected = figures(model)
    assert min(expected) > 0
    for edit in random.choice(HARMLESS, 8):
        model = edit(model, random)
        assert figures(model) == approx(expected)


def test_a_flip_turns_the_law_and_is_undone_by_with(oregonator):
    with oregonator:
        oregonator.reactions.R3.__imul__(-1)
        result = oregonator.growth_bound_sweep()
        assert (result.bound, result.notes) == (OREGONATOR_BOUND, [])
        assert "R3_reverse" in result.arcs
    assert "R3" in oregonator.growth_bound_sweep().arcs


def test_a_flip_in_a_released_pickle():
    model = pickle.loads(
        (Path(__file__).parents[1] / "promises/released/oregonator.pickle").read_bytes()
    )
    model.reactions.R3.__imul__(-1)
    assert model.growth_bound_sweep().bound == OREGONATOR_BOUND


def test_a_flip_turns_stored_constants_and_fluxes(textbook):
    fluxed = textbook.copy()
    fluxed.set_rate_constants(ca.FluxRates(cobra.flux_analysis.pfba(textbook)))
    textbook.set_rate_constants({"PGK": (2, 3)})
    for model in (textbook, fluxed):
        model.reactions.PGK.__imul__(-1)
    textbook.set_rate_constants({"PGI": (5, 7)})
    for model in (textbook, cobra.io.from_json(cobra.io.to_json(textbook))):
        found = constants(model.to_hypergraph(default_rate=1))
        assert [found[arc] for arc in ("PGK", "PGK_reverse", "PGI", "PGI_reverse")] == [3, 2, 5, 7]
    assert fluxed.fastest_subnetwork().growth_rate == approx(404.717)


def test_marks_of_format_2_open(textbook):
    textbook.notes["cobra_autocat"] = (
        "{%22rates%22:{%22PGI%22:5.0,%22PGI_reverse%22:7.0},%22unit%22:%22%22,%22equations%22:"
        "{%22PGI%22:{%22g6p_c%22:1.0,%22f6p_c%22:-1.0}},%22model%22:%22ecolicore%22,%22format%22:2}"
    )
    assert constants(textbook.to_hypergraph(default_rate=1))["PGI"] == 7


def test_a_multiplied_reaction_keeps_its_chemistry(oregonator):
    oregonator.reactions.R3.__imul__(-2)
    result = oregonator.growth_bound_sweep()
    assert result.bound == OREGONATOR_BOUND and "Multiplied" in result.notes[0]


def test_catalysts_follow_renaming_and_rewriting(load):
    model = load(forms.fbc(REPLICATOR, boundary=["F_c"]))
    model.metabolites.X_c.id = "Z"
    model.repair()

    def alpha():
        return model.growth_bound_sweep().alpha

    assert alpha() == 2
    with model:
        model.reactions.R.reaction = "F_c --> Z"
        assert alpha() == 1
    assert alpha() == 2
    model.reactions.R.reaction = "F_c + Z --> 3 Z"
    assert alpha() == model.copy().growth_bound_sweep().alpha == 3


def test_a_law_is_not_trusted_for_other_reactants(oregonator):
    with oregonator:
        oregonator.reactions.R5.add_metabolites({"Y": 0.5})
        assert "Edited since they were read" in str(oregonator.to_hypergraph().notes)
    with oregonator:
        oregonator.reactions.R3.reaction = "A + X --> 2 X + 2 Z"
        result = oregonator.growth_bound_sweep()
        assert (result.bound, result.notes) == (OREGONATOR_BOUND, [])
    oregonator.reactions.R3.reaction = "A + Y --> 2 X"
    assert (
        "Dropped, law no longer fits the edited equation: R3." in oregonator.to_hypergraph().notes
    )
    assert constants(oregonator.to_hypergraph(rates={"R3": 10}))["R3"] == approx(0.6)


def test_a_law_is_not_trusted_without_its_species(oregonator):
    oregonator.remove_metabolites([oregonator.metabolites.Z])
    assert "species Z, which was removed" in drop_reasons(oregonator.to_hypergraph())["R5"]


@pytest.mark.parametrize("of_a_copy", [False, True])
def test_merging_tells_equal_symbols_apart(kinetic, of_a_copy):
    first = kinetic({"R": ("X -> 2 X", "2 * X * E")}, food={"E": 1})
    second = first.copy() if of_a_copy else kinetic({"R": ("X -> 2 X", "X * E")}, food={"E": 5})
    second.metabolites.X.id, second.reactions.R.id = "Y", "Q"
    second.repair()
    graph = first.merge(second).to_hypergraph()
    assert constants(graph) == {"R": 2, "Q": 2 if of_a_copy else 5}
    assert graph.S.toarray().tolist() == [[1, 0], [0, 1]]


def test_merging_joins_species_of_one_id(kinetic):
    first = kinetic({"R": ("X + F -> Y", "2 * X * F")}, food={"F": 1})
    second = kinetic({"Q": ("B + F -> 2 A", "8 * B * F")}, food={"F": 4})
    second.metabolites.A.id, second.metabolites.B.id = "X", "Y"
    second.repair()
    result = first.merge(second).growth_bound_sweep()
    assert (result.alpha, result.norm) == approx((2**0.5, 32))
    assert "another file's concentration" in str(result.notes)


@pytest.mark.parametrize(
    ("seconds", "bound", "unit"), [(60, 2, "1/s"), (None, 120, "the unit of the constants")]
)
def test_merging_keeps_each_laws_time_unit(tmp_path, seconds, bound, unit):
    first = kinetic_document({"R": ("X -> 2 X", "X")})
    second = kinetic_document({"Q": ("Y -> 2 Y", "120 * Y")})
    first.getModel().setTimeUnits("second")
    if seconds:
        definition = second.getModel().createUnitDefinition()
        definition.setId("minute")
        part = definition.createUnit()
        part.initDefaults()
        part.setKind(libsbml.UNIT_KIND_SECOND)
        part.setMultiplier(seconds)
        second.getModel().setTimeUnits("minute")
    second.getModel().createEvent().setId("dose")
    models = [ca.read_model(saved(document, tmp_path)) for document in (first, second)]
    result = models[0].merge(models[1]).growth_bound_sweep().to_dict()
    assert (result["bound"], result["unit"]) == (approx(bound), unit)
    assert "converted" in str(result["notes"]) and "Events are ignored: dose." in result["notes"]
