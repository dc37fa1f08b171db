"""Gibbs energies from eQuilibrator: what is matched, what is left out, and what is touched."""

import os
import subprocess
import sys
from importlib.util import find_spec

import cobra
import pytest

from cobra_autocat._modelling.energies.bundled import Equilibrator
from cobra_autocat._modelling.energies.equilibrator import estimate_energies
from cobra_autocat._modelling.survey import Survey

from ..building import cobra_model

installed = pytest.mark.skipif(not find_spec("equilibrator_api"), reason="needs the thermo extra")

#: From eQuilibrator's own standard_dg_prime, in kJ/mol.
ACETATE_KINASE = 13.99


def estimate(model, temperature=298.15):
    return estimate_energies(Survey(model), temperature, False)


def test_without_the_extra_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "equilibrator_api", None)
    with pytest.raises(ImportError, match=r"pip install \"\.\[thermo\]\".*as a table"):
        Equilibrator()


def test_on_an_old_python_the_error_names_the_version(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(ImportError, match=r"Python 3\.11.*thermo"):
        patch.setattr(sys, "version_info", (3, 10, 14))
        Equilibrator()


@installed
@pytest.mark.slow
def test_each_reaction_has_a_value_or_a_reason():
    found = estimate(
        cobra_model(
            kinase="ac_c + atp_c --> actp_c + adp_c",
            twice_backward="2 actp_c + 2 adp_c --> 2 ac_c + 2 atp_c",
            no_water="fum_c --> mal__L_c",
            no_acceptor="lac__D_c --> pyr_c + 2 h_c",
            private="pyr_c --> mine_c",
            transport="ac_e --> ac_c",
            pump="adp_c + pi_c + 4 h_e --> atp_c + h2o_c",
            unmeasured="sel_c + q8h2_c --> slnt_c + q8_c + h2o_c",
            exchange="ac_e -->",
        )
    )
    expected = {"kinase": ACETATE_KINASE, "twice_backward": -2 * ACETATE_KINASE}
    assert found.energies == pytest.approx(expected, abs=0.01)
    assert found.left_out == {
        "spans compartments": 2,
        "unbalanced": 2,
        "unmatched compound": 1,
        "uncertain": 1,
    }
    assert found.conditions.endswith("pH 7.5, pMg 3, ionic strength 0.25 M")
    assert estimate(cobra_model(R="A --> 2 B"))[:2] == ({}, {"unmatched compound": 1})


KINASE = {"ac": -1, "atp": -1, "actp": 1, "adp": 1}


def kinase(ids=KINASE, **acetate):
    """Acetate kinase in these ids, with these attributes on its acetate."""
    model = cobra.Model("toy")
    species = [cobra.Metabolite(name, compartment="c") for name in ids]
    for attribute, value in acetate.items():
        setattr(species[0], attribute, value)
    model.add_reactions([cobra.Reaction("R")])
    model.reactions.R.add_metabolites(dict(zip(species, KINASE.values(), strict=True)))
    return model


def has_the_kinase(model):
    found = estimate(model)
    if not found.energies:
        assert found.left_out == {"unmatched compound": 1}
        return False
    assert found.energies == pytest.approx({"R": ACETATE_KINASE}, abs=0.01)
    return True


@installed
def test_ids_of_each_database_are_matched():
    for ids in (
        "M_ac_c M_atp_c M_actp_c M_adp_c",
        "ac[c] atp[c] actp[c] adp[c]",
        "C00033 C00002 C00227 C00008",
        "cpd00029_c0 cpd00002_c0 cpd00196_c0 cpd00008_c0",
        "CHEBI:30089 CHEBI_30616 chebi:22191 CHEBI:456216",
        "MNXM26@c MNXM3@c C00227@c MNXM7@c",
        "ACET ATP ACETYL_DASH_P ADP",
    ):
        assert has_the_kinase(kinase(ids.split())), ids


@installed
def test_mangled_ids_give_the_same_energy():
    def hexokinase(glucose):
        return estimate(cobra_model(R=f"{glucose} + atp_c --> g6p_c + adp_c")).energies["R"]

    expected = hexokinase("glc__D_c")
    for glucose in ("glc_D_c", "glc_DASH_D_c", "glc-D_c", "glc__45__D_c", "glc_45_D_c"):
        assert hexokinase(glucose) == expected


@installed
def test_members_of_a_community_have_the_energies_of_one_alone(textbook):
    alone, community = estimate(textbook).energies, cobra.Model("two")
    for tag in ("A", "B"):
        member = textbook.copy()
        for part in (*member.metabolites, *member.reactions):
            part.id = f"{tag}_{part.id}"
        for metabolite in member.metabolites:
            metabolite.annotation, metabolite.name, metabolite.formula = {}, "", None
        community.add_reactions([reaction.copy() for reaction in member.reactions])
    expected = {f"{tag}_{name}": value for tag in "AB" for name, value in alone.items()}
    assert len(alone) > 40
    assert estimate(community).energies == pytest.approx(expected)


@installed
def test_annotations_are_matched_unless_they_disagree():
    def annotated(annotation, **others):
        return has_the_kinase(kinase(["s1", "atp", "actp", "adp"], annotation=annotation, **others))

    assert annotated({"kegg.compound": "C00033"})
    assert annotated({"ChEBI": ["https://identifiers.org/CHEBI:30089"]})
    assert annotated({"hmdb": "HMDB0000042"})
    with_pyruvate = {"kegg.compound": "C00033", "seed.compound": "cpd00020"}
    assert not annotated(with_pyruvate)
    assert annotated(with_pyruvate, formula="C2H3O2")
    assert annotated(with_pyruvate, name="acetate")
    # Glycolaldehyde has the formula of acetic acid.
    assert not annotated({"kegg.compound": ["C00033", "C00266"]}, formula="C2H4O2")


@installed
def test_an_id_that_is_another_compounds_by_chance_is_not_matched():
    assert not has_the_kinase(kinase(formula="C3H6O"))
    assert not has_the_kinase(kinase(name="acetone"))
    assert not has_the_kinase(kinase(name="M_private_C3H6O"))
    assert not has_the_kinase(kinase(["s1", "atp", "actp", "adp"], name="acetate"))
    private = ["AC", "ATP", "C00227", "ADP"]
    assert not has_the_kinase(kinase(private))
    assert has_the_kinase(kinase(private, formula="C2H4O2"))
    assert has_the_kinase(kinase(private, name="Acetic acid"))
    assert not has_the_kinase(kinase(private, formula="C2H4O2", name="glycolaldehyde"))


@installed
def test_a_carrier_must_carry_its_own_number_of_electrons():
    found = estimate(
        cobra_model(
            one_each="2 fdxrd_c + nadp_c + h_c --> 2 fdxox_c + nadph_c",
            two_each="fdxrd_c + nadp_c + h_c --> fdxox_c + nadph_c",
        )
    )
    assert list(found.energies) == ["one_each"]
    assert found.energies["one_each"] < 0
    assert found.left_out == {"unbalanced": 1}


@installed
def test_a_reaction_that_light_drives_has_no_value():
    model = cobra_model(R="2 h2o_c + 2 nadp_c + 8 photon_c --> o2_c + 2 nadph_c", EX="--> photon_c")
    assert estimate(model)[:2] == ({}, {"unmatched compound": 1})


@installed
@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_the_values_are_those_of_equilibrators_own_calls(textbook):
    from equilibrator_api import Q_, ComponentContribution, Reaction
    from equilibrator_cache import create_compound_cache_from_sqlite_file
    from equilibrator_cache_data import MINI_COMPOUND_CACHE_PATH

    own = ComponentContribution(
        ccache=create_compound_cache_from_sqlite_file(MINI_COMPOUND_CACHE_PATH)
    )
    own.temperature = Q_(310.15, "K")
    energies = estimate(textbook, 310.15).energies
    assert len(energies) == 49
    for name, energy in energies.items():
        change = textbook.reactions.get_by_id(name).metabolites
        reaction = Reaction(
            {own.get_compound(f"bigg.metabolite:{m.id[:-2]}"): n for m, n in change.items()}
        )
        expected = own.standard_dg_prime(reaction).value.m_as("kJ/mol")
        assert energy == pytest.approx(expected, abs=1e-6), name


OFFLINE = """
import socket, cobra_autocat as ca, cobra
from cobra_autocat._modelling.energies.equilibrator import estimate_energies
from cobra_autocat._modelling.survey import Survey
from pathlib import Path

cobra.Configuration().solver = "glpk"
model = ca.read_model(Path(cobra.__file__).parent / "data" / "textbook.xml.gz")
model.metabolites.pyr_c.annotation["chebi"] = "CHEBI:140000"  # not in the bundled cache
before, attempts = set(Path.home().rglob("*")), []

def refuse(*arguments, **options):
    attempts.append(arguments)
    raise OSError("no network")

socket.socket.connect = socket.socket.connect_ex = socket.getaddrinfo = refuse
found = estimate_energies(Survey(model), 298.15, None)
print(len(found.energies), attempts, set(Path.home().rglob("*")) - before)
"""


@installed
@pytest.mark.slow
def test_a_first_use_is_silent_and_touches_neither_network_nor_home(tmp_path):
    environment = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")}
    environment |= {"HOME": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    run = subprocess.run(
        [sys.executable, "-c", OFFLINE],
        env=environment,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (run.stdout, run.stderr) == ("49 [] set()\n", "")
