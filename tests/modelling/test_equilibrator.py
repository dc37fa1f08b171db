"""Gibbs energies from eQuilibrator: what is matched, what is left out, and what is touched."""

import sys
from importlib.util import find_spec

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
