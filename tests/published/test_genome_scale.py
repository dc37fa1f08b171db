"""Every published genome-scale model: each is read once, and put through all that should hold."""

import gzip
import os
import re
from pathlib import Path

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca

from ..reading.parity import description

FOLDER = Path(os.environ.get("COBRA_AUTOCAT_DATA") or "no outside data")
FILES = {
    f"{path.parent.name}/{path.name.partition('.')[0]}": path
    for path in sorted([*FOLDER.glob("collection/*/*"), *FOLDER.glob("gems/*")])
}
ALPHA = {
    f"{folder}/{name}": alpha
    for name, alpha in {
        "textbook": 1.232055,
        "iJR904": 1.261537,
        "iSB619": 1.201145,
        "iMM904": 1,
    }.items()
    for folder in ("original", "converted")
}
NOTES = {
    "original/VvuMBEL943": "placeholders",
    "original/iJN746": "does not declare",
    "original/iRS1563": "gene rules",
    "gems/iRS1563_L2": "gene rules",
    **dict.fromkeys(
        [
            "original/iAC560",
            "converted/iGB555_fixed",
            "converted/GSMN_TB",
            "converted/iNV213",
            "gems/eciYali_batch",
        ],
        "solver cannot take",
    ),
}


def read_by_cobra(path):
    """None where cobra invents exchanges, or where the file is not constraint-based."""
    if path.suffix == ".mat":
        return cobra.io.load_matlab_model(str(path))
    text = gzip.decompress(path.read_bytes()).decode(errors="replace")
    if text.startswith("{"):
        return cobra.io.from_json(text)
    if 'boundaryCondition="true"' in text or not re.search("/fbc/|LOWER_BOUND", text):
        return None
    return cobra.io.read_sbml_model(str(path))


def test_all_files_are_there(data):
    assert len(FILES) == 70 and {*ALPHA, *NOTES} <= FILES.keys()


@pytest.mark.parametrize("name", FILES)
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_published_model(name):
    model = ca.read_model(FILES[name])
    result = model.growth_bound_sweep()
    assert result.verify()
    if name in ALPHA:
        assert result.alpha == approx(ALPHA[name], abs=1e-6)
    if name in NOTES:  # cobra refuses these, or aborts
        assert NOTES[name] in " ".join(result.notes)
    elif (theirs := read_by_cobra(FILES[name])) is not None:
        assert description(model) == description(theirs)
        assert model.slim_optimize() == approx(theirs.slim_optimize(), abs=1e-7, nan_ok=True)
