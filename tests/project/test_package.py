"""The package's promises about its imports and its layers."""

import re
import subprocess
import sys
from pathlib import Path

import cobra

import cobra_autocat as ca

PACKAGE = Path(ca.__file__).parent


def test_import_is_light_and_sets_up_no_logging():
    code = (
        "import sys, logging, cobra; before = set(sys.modules); import cobra_autocat;"
        "print(*(set(sys.modules) - before), *logging.root.handlers)"
    )
    added = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout
    assert not re.search(r"(?<!\S)(matplotlib|dask|distributed|gurobipy|highspy|openpyxl)", added)
    assert "Handler" not in added
    assert not re.search(r"(?<!\S)(equilibrator|component_contribution|sqlalchemy|pint)", added)
    assert "scipy.integrate" not in added
    assert not re.search(r"(?<!\S)yaml|_reading\.(sbml|written)", added)


def test_algorithms_see_only_arrays():
    for path in (PACKAGE / "_algorithms").rglob("*.py"):
        forbidden = r"^\s*(from|import) (cobra|libsbml|pandas|\.+_(?!base))"
        assert not re.search(forbidden, path.read_text("utf-8"), re.MULTILINE), path


def test_only_the_listed_names_are_public():
    assert {name for name in vars(ca) if not name.startswith("_")} == set(ca.__all__)
    functions = {name for name in ca.__all__ if name.islower()} - {
        "read_model",
        "read_reactions",
        "load_example",
        "screen",
        "compare_cycles",
    }
    assert all(getattr(cobra.Model, name) is getattr(ca, name) for name in functions)
