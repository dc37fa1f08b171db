"""The catalogue beside the lists of a plain search."""

import gzip
import json
from collections import defaultdict

from pytest import approx

import cobra_autocat as ca


def by_steps(rows):
    return {frozenset(zip(r["species"], r["arcs"], strict=True)): r["alpha"] for r in rows}


def test_the_same_sets(data, textbook, ijo1366):
    expected = defaultdict(list)
    with gzip.open(data / "cores.jsonl.gz", "rt") as lines:
        for row in map(json.loads, lines):
            expected[row["model"]].append(row)
    found = {
        "textbook": textbook.autocatalytic_cores(),
        "formose": ca.load_example("formose").autocatalytic_cores(),
        "iJO1366": ijo1366.autocatalytic_cores(6),
    }
    assert found.keys() == expected.keys()
    for name, cores in found.items():
        assert by_steps(cores.to_dict()["cores"]) == approx(by_steps(expected[name]), rel=1e-6)


def test_yeast_has_cores_although_the_sweep_finds_nothing(data):
    (path,) = data.glob("collection/converted/iMM904.*")
    sizes = ca.read_model(path).autocatalytic_cores(8).to_frame()["size"]
    assert sizes.value_counts().sort_index().tolist() == [16, 64, 118, 491, 1066, 3426, 11201]
