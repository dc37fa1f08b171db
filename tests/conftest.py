import gc
import logging
import os
import pickle
import signal
import sys
from functools import cache
from pathlib import Path

# The tests run side by side, so threads inside BLAS would only get in each other's way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import cobra
import matplotlib
import pytest
import scipy.io

import cobra_autocat as ca

from .building import saved
from .forms import WRITERS

matplotlib.use("agg")
# An installed gurobipy would be cobra's default, and its licence is too small for iJO1366.
cobra.Configuration().solver = "glpk"
# Its reader logs a line for each reaction of an old file, and pytest would keep them all.
logging.getLogger("cobra").setLevel(logging.CRITICAL)
# A shell's background job ignores Ctrl-C, and the tests that press it would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Models are hundreds of thousands of objects, which the collector would visit again and again.
gc.set_threshold(200_000, 20, 50)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="the slow tests too")
    parser.addoption(
        "--thorough", action="store_true", help="those, all seeds, and all of the outside data"
    )


def _is_wanted(item, config):
    if config.getoption("thorough"):
        return True
    if item.get_closest_marker("thorough"):
        return False
    return config.getoption("slow") or not item.get_closest_marker("slow")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.parent.name == "published":
            item.add_marker(pytest.mark.slow)
    config.hook.pytest_deselected(items=[item for item in items if not _is_wanted(item, config)])
    items[:] = [item for item in items if _is_wanted(item, config)]


@pytest.fixture
def thorough(request):
    return request.config.getoption("thorough")


@cache
def _pickled(name):
    path = Path(cobra.__file__).parent / "data" / f"{name}.xml.gz"
    return pickle.dumps(cobra.io.read_sbml_model(str(path)))


def bundled(name):
    """A fresh copy of one of cobra's models, as cobra reads it."""
    return pickle.loads(_pickled(name))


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


@pytest.fixture
def load(tmp_path):
    """Read a model from its text, or from a network that is written in one of the forms."""

    def model(content, form=None, **options):
        path = tmp_path / "model.any"
        if form is None:
            path.write_text(content, encoding="utf-8")
        else:
            WRITERS[form](path, content)
        return ca.read_model(path, **options)

    return model


@pytest.fixture
def load_struct(tmp_path):
    """Through a MAT file, without the fields that are None."""

    def model(fields, oned_as="column"):
        content = {name: value for name, value in fields.items() if value is not None}
        scipy.io.savemat(tmp_path / "m.mat", {"m": content}, oned_as=oned_as)
        return ca.read_model(tmp_path / "m.mat")

    return model


@pytest.fixture
def produced(data):
    return lambda name: ca.read_model(data / "producers" / name)
