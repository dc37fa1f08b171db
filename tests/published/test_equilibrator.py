"""eQuilibrator's estimates for published models."""

from importlib.util import find_spec

import pandas as pd
import pytest

import cobra_autocat as ca
from cobra_autocat._modelling.energies.equilibrator import estimate_energies
from cobra_autocat._modelling.survey import Survey

from ..conftest import bundled

pytestmark = [
    pytest.mark.skipif(not find_spec("equilibrator_api"), reason="needs the thermo extra"),
]


def energies_of(model):
    return pd.Series(estimate_energies(Survey(model), 298.15, False).energies)


@pytest.mark.parametrize("name", ["textbook", "iJO1366"])
def test_the_tables_made_with_one_call_a_reaction(data, name):
    table = pd.read_csv(data / "energies" / f"{name}.csv", index_col=0)["dG0 (kJ/mol)"]
    differences = (energies_of(bundled(name)) - table).dropna()
    assert len(differences) >= 0.95 * len(table)
    assert differences.abs().max() <= 0.05


@pytest.mark.parametrize(
    ("pattern", "least", "isomerase"),
    [
        ("collection/converted/iJN746.*", 500, "TPI"),
        ("collection/converted/iYO844.*", 570, "TPI"),
        ("collection/converted/iMM904.*", 640, "TPI"),
        ("collection/converted/iRS1563.*", 980, "R01015_p"),
        ("gems/iSB1139.*", 400, "rxn00747_c0"),
    ],
)
def test_models_in_other_ids(data, pattern, least, isomerase):
    """Triose phosphates are about 1 to 10 at equilibrium, whatever they are called."""
    energies = energies_of(ca.read_model(next(data.glob(pattern))))
    assert len(energies) >= least
    assert abs(energies[isomerase]) == pytest.approx(5.6, abs=0.5)
