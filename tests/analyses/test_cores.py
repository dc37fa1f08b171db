"""The catalogue of cores on models."""

import json
import math
import pickle
from collections import Counter

import cobra
import pytest
from cobra.flux_analysis import pfba
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of
from cobra_autocat._findings.core import core_finding_of

from ..building import cobra_model, hypergraph, kinetic_document, saved

PTS = {"GLCpts", "PGI", "PFK", "FBA", "TPI", "GAPD", "PGK", "PGM", "ENO"}
GLYOXYLATE = {"CS", "ACONTa", "ACONTb", "ICL", "MALS", "SUCDi", "FUM", "MDH"}


def on_acetate(model):
    medium = {name: flux for name, flux in model.medium.items() if name != "EX_glc__D_e"}
    model.medium = medium | {"EX_ac_e": 10}


@pytest.mark.parametrize(
    ("name", "count", "sizes"),
    [
        ("oregonator", 1, (1, 1)),
        ("formose", 38, (7, 19)),
        ("rtca", 1, None),
        ("glyoxylate", 1, None),
    ],
)
def test_examples(name, count, sizes):
    model = ca.load_example(name)
    cores = model.autocatalytic_cores()
    found = cores.to_frame()["size"]
    assert (len(cores), cores.complete) == (count, True)
    assert (found.min(), found.max()) == (sizes or (len(model.max_amplification().species),) * 2)


def test_every_core_of_textbook_is_a_full_subnetwork(textbook):
    cores = textbook.autocatalytic_cores()
    table = cores.to_frame()
    assert (len(cores), table["size"].min(), table["size"].max()) == (50, 2, 15)
    food = list(cores[0].food["id"])
    for core, row in zip(cores, table.itertuples(), strict=True):
        alone = textbook.evaluate_subnetwork(core.arcs, food=food + core.co_reactants)
        assert isinstance(core, ca.Subnetwork) and core.verify()
        assert (core.alpha, core.growth_rate) == approx((alone.alpha, alone.growth_rate))
        assert (row.alpha, row.growth_rate) == approx((alone.alpha, alone.growth_rate))
        assert core.net_reaction == approx(alone.net_reaction)
        assert core.balance == row.balance == "balanced"
        assert row.co_reactants.split() == core.co_reactants
    keys = [(len(c.co_reactants), len(c.species), -round(c.alpha, 8)) for c in cores]
    assert keys == sorted(keys)
    assert cores.participation.to_dict() == Counter(r for core in cores for r in core.reactions)


def test_the_cycles_that_textbook_runs(textbook):
    cores = textbook.autocatalytic_cores(solution=pfba(textbook))
    assert (len(cores), set(cores[0].reactions)) == (4, PTS)
    assert (cores[0].flux, cores[0].alpha) == approx((4.8609, 1.085070), rel=1e-5)
    assert set(textbook.compare_to_fba().cores[0].reactions) == PTS
    on_acetate(textbook)
    (core,) = textbook.autocatalytic_cores(solution=pfba(textbook))
    assert (set(core.reactions), core.co_reactants) == (GLYOXYLATE, ["accoa_c"])
    assert core.alpha == approx(1.112776)
    assert "2 accoa_c -> mal__L_c + 2 coa_c, with cofactors" in str(core)
    assert core.to_model().growth_bound_sweep().alpha == approx(1.112776)
    assert "co-reactant" in [text.get_text() for text in core.plot().get_legend().get_texts()]
    assert "ICL" in str(textbook.compare_to_fba()).partition("Which cores")[2]


@pytest.mark.slow
def test_ijo1366(ijo1366):
    sizes = ijo1366.autocatalytic_cores(8).to_frame()["size"].value_counts().sort_index()
    assert sizes.tolist() == [17, 35, 64, 196, 858, 2540, 7422]
    first = ijo1366.autocatalytic_cores(14, solution=pfba(ijo1366))[0]
    assert set(first.reactions) == PTS - {"GLCpts"} | {"GLCptspp"}
    with ijo1366:
        on_acetate(ijo1366)
        first = ijo1366.autocatalytic_cores(14, solution=pfba(ijo1366))[0]
    assert set(first.reactions) == GLYOXYLATE


def test_through_takes_objects_and_explains_what_it_cannot_hold(textbook):
    wanted = [textbook.reactions.ICL, textbook.metabolites.glx_c, "MALS"]
    everything = textbook.autocatalytic_cores()
    expected = [
        c.arcs for c in everything if {"ICL", "MALS"} <= set(c.reactions) and "glx_c" in c.species
    ]
    assert [core.arcs for core in textbook.autocatalytic_cores(through=wanted)] == expected != []
    assert "gives no arc" in str(textbook.autocatalytic_cores(through="ATPM"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"through": "ICl"}, "Did you mean 'ICL'"),
        ({"through": "atp_c"}, "is food"),
        ({"max_size": 0}, "max_size"),
        ({"time_limit": -1}, "time_limit"),
        ({"solution": {"PGI": 1}}, "no flux for"),
    ],
)
def test_bad_input(textbook, options, message):
    with pytest.raises(ca.InputError, match=message):
        textbook.autocatalytic_cores(**options)


def test_a_co_reactant_enters_the_constant_as_food_does(tmp_path):
    reactions = {
        "grow": ("A + C -> 2 B", "cell * 6 * A * C / (2 + C)"),
        "back": ("B -> A", "cell * 2 * B"),
        "supply": ("F -> C", "cell * F"),
    }
    model = ca.read_model(saved(kinetic_document(reactions, food={"F": 1}), tmp_path))
    (core,) = cores = model.autocatalytic_cores()
    assert core.co_reactants == ["C"]
    concentration = core.food.set_index("id").loc["C", "concentration"]
    k = 6 * concentration / (2 + concentration)
    root = (-(k + 2) + math.sqrt((k + 2) ** 2 + 8 * k)) / 2  # of (λ + k)(λ + 2) = 4 k
    assert (core.growth_rate, cores.to_frame()["growth_rate"][0]) == approx((root, root))


def _cores_with_co_reactant_at(concentration, folder):
    document = kinetic_document({"a": ("X + 2 Z -> Y", None), "b": ("Y -> 2 X", None)})
    document.getModel().getSpecies("Z").setInitialConcentration(concentration)
    return ca.read_model(saved(document, folder)).autocatalytic_cores()


@pytest.mark.parametrize("concentration", [3, 1e-3, 1e-50, 1e-170])
def test_a_co_reactant_without_a_law_enters_by_mass_action(concentration, tmp_path):
    (core,) = cores = _cores_with_co_reactant_at(concentration, tmp_path)
    k = concentration**2
    root = 2 * k / (k + 1 + math.sqrt((k + 1) ** 2 + 4 * k))  # of (λ + k)(λ + 1) = 2 k
    rates = core.growth_rate, cores.to_frame()["growth_rate"][0]
    assert rates == approx((root, root), abs=1e-290, rel=1e-6)


def test_a_co_reactant_that_overflows_the_constant_is_named(tmp_path):
    with pytest.raises(ca.InputError, match="concentrations of Z is too large"):
        _cores_with_co_reactant_at(1e200, tmp_path)[0]


def test_a_co_reactant_under_flux_rates():
    model = cobra_model(R1="A + C --> 4 B", R2="B --> A", R3="F --> C")
    rates = ca.FluxRates({"R1": 6, "R2": 3, "R3": 6}, {"A": 2, "B": 1, "C": 5}, cell_volume=1)
    # Both steps then have κ = 3, so Λ = 3 · (√4 − 1).
    assert model.autocatalytic_cores(food=["F"], rates=rates)[0].growth_rate == approx(3)


def test_two_cores_with_the_same_arcs():
    cores = ca.autocatalytic_cores(hypergraph("A + B -> 2 A + 3 B"))
    assert [(c.species, c.co_reactants) for c in cores] == [(["B"], ["A"]), (["A"], ["B"])]
    assert [core.alpha for core in cores] == approx([3, 2])


def test_verify_refuses_a_set_that_is_not_minimal():
    cores = ca.autocatalytic_cores(hypergraph("A -> 2 B + C", "B -> A", "C -> A"))
    assert [core.arcs for core in cores] == [["R1", "R2"]]
    larger = core_finding_of(record_of(cores).graph, [0, 1, 2], None)
    with pytest.raises(ca.VerificationError, match="amplifies by itself"):
        larger.verify()


def test_forms_of_the_catalogue(textbook):
    textbook.reactions.PPS.id = "<b>[red]$x^$"
    cores = textbook.autocatalytic_cores()
    assert len(str(cores).splitlines()) < 45 and "<b>[red]$x^$" in str(cores)
    assert "&lt;b&gt;[red]" in cores._repr_html_()
    assert json.loads(json.dumps(cores.to_dict(), allow_nan=False))["count"] == 50
    assert sum(bar.get_height() for bar in cores.plot().patches) == 50
    assert pickle.loads(pickle.dumps(cores))[-1].arcs == cores[49].arcs
    with pytest.raises(IndexError):
        cores[50]


def test_a_core_does_not_follow_later_changes_of_the_model(textbook):
    cores, expected = (textbook.autocatalytic_cores() for _ in range(2))
    expected = expected[7].to_dict()
    textbook.remove_reactions(expected["reactions"], remove_orphans=True)
    assert cores[7].to_dict() == expected


def test_an_empty_catalogue():
    cores = ca.autocatalytic_cores(hypergraph("A -> B", "B -> A"))
    assert (len(cores), cores.complete, cores.to_dict()["cores"]) == (0, True, [])
    assert cores.to_frame().empty and cores.participation.empty and "0 cores" in str(cores)
    assert "No autocatalytic core" in cores.plot().texts[0].get_text()


def test_a_sweep_that_finds_nothing_points_here(textbook):
    assert "autocatalytic_cores" in str(textbook.growth_bound_sweep(food=["cofactors"]))


def test_forks(textbook):
    cores = textbook.autocatalytic_cores()
    assert cores.forks["cores"].to_dict() == {
        "GLCpts": 15, "FRUpts2": 12, "TKT2": 11, "FBA": 3, "ICL": 3, "TALA": 3, "GLUSy": 2,
        "TKT1_reverse": 2, "TKT2_reverse": 1,
    }  # fmt: skip
    graph, first = textbook.to_hypergraph(higher_order="keep"), {}
    for place, core in enumerate(cores):
        change = graph.Q[[graph.species.index(species) for species in core.species]].sum(axis=0)
        first = {arc: place for arc in core.arcs if change[graph.arcs.index(arc)] > 0} | first
    assert cores.forks["first"].to_dict() == first
    assert cores.forks.loc["ICL", "equation"] == "icit_c -> glx_c + succ_c"
    drawn = " ".join(text.get_text() for ax in cores.plot().figure.axes for text in ax.texts)
    for text in (str(cores), cores._repr_html_(), drawn):
        assert all(part in text for part in (*first, "15 cores", "2 accoa_c"))
    assert "fraction_of_optimum" in str(cores)
    assert "fraction_of_optimum" not in str(ca.load_example("formose").autocatalytic_cores())


def test_cores_are_a_true_sequence(textbook, monkeypatch):
    cores, few = textbook.autocatalytic_cores(), textbook.autocatalytic_cores(4)
    last, small, large = cores[-1], few[3], cores[0]
    assert len({*cores, *few}) == 50 and cores[7] == cores[7] != cores[8]
    monkeypatch.setattr("cobra_autocat._findings.catalogue.core_finding_of", None)
    assert last in cores and small in cores and large not in few and "PGK" not in cores
    assert (cores.index(last), few.index(small), cores.count(last)) == (49, 3, 1)
    with pytest.raises(ValueError, match="not in this list"):
        cores.index(last, 0, -1)


def test_a_solution_may_be_keyed_by_reactions(textbook):
    fluxes = cobra.flux_analysis.pfba(textbook).fluxes
    by_reaction = {reaction: fluxes[reaction.id] for reaction in textbook.reactions}
    assert len(textbook.autocatalytic_cores(solution=by_reaction)) == 4


@pytest.mark.parametrize("entries_at_once", [50, 500_000])
def test_cores_that_differ_only_in_a_gain_or_a_constant_keep_their_own_figures(
    monkeypatch, entries_at_once
):
    monkeypatch.setattr("cobra_autocat._algorithms.cores.figures._ENTRIES_AT_ONCE", entries_at_once)
    cycles = [(2 + i % 300 / 8, 2 + i % 7) for i in range(400)]
    lines, rates = ["Food: F"], {}
    for i, (gain, constant) in enumerate(cycles):
        lines += [f"a{i}: F + X{i} -> Y{i}", f"b{i}: Y{i} -> {gain} X{i}"]
        rates |= {f"a{i}": 1, f"b{i}": constant}
    table = ca.read_reactions("\n".join(lines)).autocatalytic_cores(rates=rates).to_frame()
    assert len(table) == len(cycles)
    for row in table.itertuples():
        gain, k = cycles[int(row.reactions.split()[0][1:])]
        assert row.alpha == approx(math.sqrt(gain))
        # The larger root of (Λ + 1)(Λ + k) = gain · k.
        assert row.growth_rate == approx((math.sqrt((k - 1) ** 2 + 4 * gain * k) - k - 1) / 2)
