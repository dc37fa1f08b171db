import os
import sys
from pathlib import Path

import cobra
import matplotlib
import pytest

import cobra_autocat as ca

from .building import saved

matplotlib.use("agg")
# An installed gurobipy would be cobra's default, and its licence is too small for iJO1366.
cobra.Configuration().solver = "glpk"


def bundled(name):
    return cobra.io.read_sbml_model(str(Path(cobra.__file__).parent / "data" / f"{name}.xml.gz"))


@pytest.fixture
def textbook():
    return bundled("textbook")


@pytest.fixture(scope="session")
def ijo1366():
    return bundled("iJO1366")


@pytest.fixture
def oregonator():
    return ca.load_example("oregonator")


@pytest.fixture(scope="session")
def data():
    """The folder of outside data, which docs/contributing.md describes."""
    folder = os.environ.get("COBRA_AUTOCAT_DATA")
    if not folder:
        pytest.skip("COBRA_AUTOCAT_DATA is not set")
    return Path(folder)


@pytest.fixture(params=["highs", "gurobi"])
def solver(request):
    if request.param == "gurobi":
        pytest.importorskip("gurobipy")
    return request.param


@pytest.fixture
def read(tmp_path):
    return lambda document, **options: ca.read_model(saved(document, tmp_path)).to_hypergraph(
        **options
    )


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
