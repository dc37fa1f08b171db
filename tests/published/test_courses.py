"""Each of the BioModels is refused by name, or agrees with libRoadRunner."""

import gzip

import numpy as np
import pandas as pd
import pytest

import cobra_autocat as ca

_PARTS = 4


def reference(path, course):
    roadrunner = pytest.importorskip("roadrunner")
    runner = roadrunner.RoadRunner(gzip.decompress(path.read_bytes()).decode())
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-18
    runner.integrator.maximum_num_steps = 200_000
    return np.array(
        runner.simulate(times=list(course.index), selections=[f"[{s}]" for s in course])
    )


@pytest.mark.parametrize("part", range(_PARTS))
def test_biomodels(data, thorough, part):
    kinds = pd.read_csv(data / "biomodels_expected.tsv", sep="\t", index_col="id")["kind"]
    compared, refused_though_clean = 0, []
    for name, kind in kinds.iloc[part :: _PARTS if thorough else 20 * _PARTS].items():
        (path,) = data.glob(f"biomodels/**/{name}*")
        try:
            course = ca.read_model(path).simulate_growth(20).concentrations
        except ca.InputError as error:
            if kind == "clean" and "it has" not in str(error):
                refused_though_clean.append(name)
            continue
        try:
            expected = reference(path, course)
        except RuntimeError:  # libRoadRunner cannot compile or integrate it
            continue
        room = 1e-3 * np.abs(expected).max(axis=0) + 1e-12 * np.abs(expected).max()
        assert (np.abs(course.to_numpy() - expected) <= room).all(), name
        compared += 1
    assert not refused_though_clean and compared >= (80 if thorough else 1)
