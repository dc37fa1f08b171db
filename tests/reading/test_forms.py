"""One network gives one answer, whatever its format and its ids."""

import cobra
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import cobra_autocat as ca

from .. import forms
from ..building import food_of, kinetic_document, saved
from ..forms import CYCLE, WRITERS
from .parity import description

ODD = {
    "a_c": "a \x04x_c",
    "a_e": "a \x04x_e",
    "f_c": "f\t_c",
    "f_e": "f\t_e",
    "b_c": "b" * 300 + "_c",
    "R1": "R 1",
    "R2": "é" * 121,
}
CHEMICAL = {"a_c": "C(CO)=O", "b_c": "C#N", "d_c": "[H]O[H]", "g_c": "X+", "k_c": "CO"}


def expected_answer(network):
    """The largest α* and the FBA optimum, from the matrices."""
    species, steps = forms.species_of(network), list(network.values())
    net = np.array([[step.net.get(s, 0) for step in steps] for s in species], dtype=float)
    bounds = [(step.lower, step.upper) for step in steps]
    fba = linprog([-s.objective for s in steps], A_eq=net, b_eq=0 * net[:, 0], bounds=bounds)
    inner = net[[not s.startswith("f_") for s in species]]
    arcs = np.hstack([inner, -inner[:, [step.lower < 0 for step in steps]]])
    S, T = np.maximum(-arcs, 0), np.maximum(arcs, 0)
    first_order = S.sum(axis=0) == 1
    graph = ca.Hypergraph(S[:, first_order], T[:, first_order], np.ones(first_order.sum()))
    return ca.growth_bound_sweep(graph).bound, -fba.fun


@pytest.mark.parametrize("seed", range(8))
def test_every_form_gives_one_answer(load, seed):
    network = forms.random_network(seed)
    expected = expected_answer(network)
    for form in WRITERS:
        for names in ({}, ODD):
            model = load(forms.renamed(network, names), form)
            assert len(model.reactions) == len(network), form
            for same in (model, model.copy()):
                assert (same.growth_bound_sweep().bound, same.slim_optimize()) == approx(
                    expected
                ), form


@pytest.mark.parametrize("seed", range(8))
def test_every_form_without_bounds_gives_the_same_growth_bound(tmp_path, seed):
    network = forms.random_network(seed)
    bound, _ = expected_answer(network)
    for form, write in forms.WRITERS_OF_EQUATIONS.items():
        for names in ({}, CHEMICAL):
            write(tmp_path / "model.any", renamed := forms.renamed(network, names))
            model = ca.read_model(tmp_path / "model.any")
            assert {r.id: {m.id: n for m, n in r.metabolites.items()} for r in model.reactions} == {
                name: step.net for name, step in renamed.items()
            }, form
            for same in (model, model.copy()):
                assert same.growth_bound_sweep().bound == approx(bound), form


@pytest.mark.parametrize("seed", range(8))
def test_antimony_which_has_plain_ids_only_gives_that_answer_too(load, seed):
    network = forms.random_network(seed)
    bound, optimum = expected_answer(network)
    model = load(forms.antimony(network))
    assert (model.growth_bound_sweep().bound, model.slim_optimize()) == approx((bound, optimum))
    assert load(forms.antimony(network, laws=True)).growth_bound_sweep().bound == approx(bound)


@pytest.mark.parametrize("seed", range(4))
def test_every_sheet_gives_the_same_answer(tmp_path, seed):
    network = forms.random_network(seed)
    expected = expected_answer(network)
    for form, write in forms.WRITERS_OF_SHEETS.items():
        for names in ({}, CHEMICAL):
            write(tmp_path / "model.any", forms.renamed(network, names))
            model = ca.read_model(tmp_path / "model.any")
            answer = model.growth_bound_sweep().bound, model.slim_optimize()
            assert answer == approx(expected), form


@pytest.mark.parametrize("seed", range(8))
def test_a_long_table_without_a_header_is_never_read_transposed(tmp_path, seed):
    network = forms.random_network(seed)
    rows = [f"{s},{n},{name}" for s, n, name, *_ in forms.long_rows(network)]
    (path := tmp_path / "model.any").write_text("\n".join(rows))
    assert ca.read_model(path).reactions.list_attr("id") == list(network)
    path.write_text("\n".join(sorted(rows)))
    with pytest.raises(ca.InputError, match="may hold the reactions"):
        ca.read_model(path)


@pytest.mark.parametrize("form", WRITERS)
def test_the_files_spelling_of_a_replaced_id_still_works(load, tmp_path, form):
    model = load(forms.renamed(CYCLE, ODD), form)
    assert any("solver cannot take" in n and "'R 1'" in n for n in model.to_hypergraph().notes)
    (tmp_path / "k.csv").write_text(f"reaction,k\nR 1,3\n{ODD['R2']},5\n", encoding="utf-8")
    for rates in ({"R 1": 3, ODD["R2"]: 5}, {"R_R__32__1": 3, ODD["R2"]: 5}, tmp_path / "k.csv"):
        result = model.growth_bound_sweep(food={"f\t_c": 2}, rates=rates, default_rate=1)
        assert sorted(result.core.to_frame()["kappa"]) == [5, 6]
    assert model.evaluate_subnetwork(["R 1", ODD["R2"]]).alpha == approx(2**0.5)
    assert len(food_of(model, [ODD["b_c"], ODD["a_c"]])) == 2


def test_replaced_ids_survive_cobras_writer_and_reader(load, tmp_path):
    model = load(forms.renamed(CYCLE, ODD), "json")
    cobra.io.write_sbml_model(model, str(tmp_path / "again.xml"))
    assert cobra.io.read_sbml_model(str(tmp_path / "again.xml")).slim_optimize() == approx(10)


def test_the_longest_ids_that_a_solver_takes_are_kept(load):
    names = {"b_c": "b" * 253 + "_c", "R1": "R" * 241, "R2": "R_x20_1", "T": "R 1"}
    model = load(forms.renamed(CYCLE, names), "json")
    assert names["b_c"] in model.metabolites and names["R1"] in model.reactions
    assert len(model.reactions.R_x20_1.products) == 1 and model.slim_optimize() == approx(10)


def test_a_kinetic_file_with_odd_ids(tmp_path):
    path = saved(
        kinetic_document({"R" * 300: ("X" * 300 + " -> 2 " + "X" * 300, "3 * " + "X" * 300)}),
        tmp_path,
    )
    assert ca.read_model(path).growth_bound_sweep().bound == 3
    assert ca.read_model(path).growth_bound_sweep(rates={"R" * 300: 4}).bound == 4


@pytest.mark.parametrize("version", [1, 2, 3])
def test_fbc_is_read_as_cobra_reads_it(load, tmp_path, version):
    model = load(forms.fbc(forms.random_network(0), version))
    assert description(model) == description(cobra.io.read_sbml_model(str(tmp_path / "model.any")))


@pytest.mark.parametrize(
    ("writer", "reader"),
    [
        (cobra.io.write_sbml_model, cobra.io.read_sbml_model),
        (cobra.io.save_json_model, cobra.io.load_json_model),
        (cobra.io.save_yaml_model, cobra.io.load_yaml_model),
        (cobra.io.save_matlab_model, cobra.io.load_matlab_model),
    ],
)
def test_what_cobra_wrote_is_read_as_cobra_reads_it(textbook, tmp_path, writer, reader):
    members = [textbook.reactions.PGI, textbook.metabolites.atp_c]
    textbook.add_groups([cobra.core.Group("a b", "a b", members)])
    path = str(tmp_path / "model.mat")
    writer(textbook, path)
    assert description(ca.read_model(path)) == description(reader(path))


def test_links_in_any_form_are_read_as_cobra_reads_them(load, tmp_path):
    def annotation(about, quote='"'):
        links = "".join(
            f"<rdf:li rdf:resource={quote}http://identifiers.org/chebi/{n}{quote}/>"
            for n in (1, 2, 1)
        )
        return (
            '<annotation><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
            'xmlns:bqbiol="http://biomodels.net/biology-qualifiers/">'
            f'<rdf:Description rdf:about="#{about}"><bqbiol:is><rdf:Bag>{links}'
            "</rdf:Bag></bqbiol:is></rdf:Description></rdf:RDF></annotation>"
        )

    text = forms.fbc(CYCLE)
    contents = [
        annotation("x0"),
        annotation("x1", "'"),
        annotation("x4"),
        f"<!-- {annotation('x3')} -->",
        "",
    ]
    for index, content in enumerate(contents):
        text = text.replace(
            'boundaryCondition="false"/>',
            f'boundaryCondition="false" metaid="x{index}">{content}</species>',
            1,
        )
    model = load(text)
    assert [bool(m.annotation) for m in model.metabolites] == [True, True, False, False, False]
    assert description(model) == description(cobra.io.read_sbml_model(str(tmp_path / "model.any")))
