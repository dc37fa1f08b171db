"""Fields that are missing, null, or stored in another way than usual."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

import cobra_autocat as ca

from .. import forms
from ..building import notes
from ..forms import CYCLE, cells
from .parity import description

PLAIN = forms.struct(CYCLE)


@pytest.fixture
def mat(load_struct):
    return lambda **fields: load_struct(PLAIN | fields)


@pytest.mark.parametrize(
    "store",
    [
        lambda values: sparse.csc_array([values], dtype=float),
        lambda values: sparse.csc_array([values], dtype=float).T,
        lambda values: np.array([values], dtype=np.int16),
        lambda values: cells(*map(float, values)),
        lambda values: cells(*(sparse.csc_array([[float(value)]]) for value in values)),
        lambda values: cells(*map(str, values)),
    ],
    ids=["sparse row", "sparse column", "integers", "cells", "sparse cells", "text"],
)
def test_numbers_however_they_are_stored(mat, store):
    numbers = {name: PLAIN[name] for name in ("lb", "ub", "c")}
    numbers |= {"b": [0] * 5, "metCharges": [0, -1, 2, 0, 1], "metComps": [2, 2, 1, 1, 1]}
    comps = cells("in", "out")
    model = mat(comps=comps, **{name: store(values) for name, values in numbers.items()})
    assert description(model) == description(mat(comps=comps, **numbers))
    assert [(m.charge, m.compartment) for m in model.metabolites[1:3]] == [(-1, "out"), (2, "in")]


@pytest.mark.parametrize(
    ("fields", "note"),
    [
        ({name: np.array(list(PLAIN[name])) for name in ("mets", "rxns")}, ""),
        ({"S": PLAIN["S"].T}, "transposed, turned: S"),
        ({"csense": "EE", "b": [0] * 3}, "taken as equalities: f_c, a_c, b_c"),
        ({"csense": cells("e", "=", "", "E", "E")}, "taken as equalities: f_c."),
        ({"metNames": cells("one")}, "too few entries, left out: metNames"),
        ({"metFormulas": cells(*[math.nan] * 5), "b": [], "osense": []}, ""),
        ({"comps": cells("c", "e"), "metComps": cells(*"eeccc"), "compNames": cells(*"ce")}, ""),
    ],
)
def test_the_same_model_in_other_fields(mat, fields, note):
    model = mat(**fields)
    assert description(model) == description(mat()) and note in notes(model)


@pytest.mark.parametrize("senses", ["E L", "E\0L", np.array(["E", " ", "L"]), cells("E", "", "<")])
def test_a_gap_in_the_senses_does_not_shift_them(mat, senses):
    rows = mat(csense=senses, b=[0, 0, 3, 0, 0]).constraints
    assert [(rows[s].lb, rows[s].ub) for s in ("a_e", "a_c")] == [(0, 0)] * 2
    assert rows["f_c"].ub == 3 and (rows["f_c"].lb or -math.inf) < -1e20


def test_constraints_that_are_stored_the_other_way_round(mat):
    assert mat(C=[0, 0, 1, 0, 0, 1.0], d=4, dsense="L").slim_optimize() == approx(2)
    assert mat(b=[[0] * 5, [0, 0, 3, 0, 0]]).constraints["f_c"].ub == 3


def test_missing_bounds_follow_rev(mat):
    model = mat(lb=None, ub=[], rev=[1, 0, 0, 0, 0, 0])
    assert [r.bounds for r in model.reactions[:2]] == [(-1000, 1000), (0, 1000)]
    assert "where rev is 0: lb, ub" in notes(model)


@pytest.mark.parametrize("sense", [1, "min", cells("Minimize")])
def test_osense(mat, sense):
    assert mat(osense=sense).objective_direction == "min"


def test_a_sense_that_is_none_is_refused(mat):
    with pytest.raises(ca.InputError, match="csense holds 'X'"):
        mat(csense="EEXEE")


def test_a_null_bound_is_none(load):
    content = forms.dictionary(CYCLE)
    content["reactions"][2] |= dict.fromkeys(
        ["lower_bound", "upper_bound", "objective_coefficient"]
    )
    model = load(json.dumps(content))
    assert model.reactions.T.bounds == (-math.inf, math.inf) and "no bound: T." in notes(model)


def test_groups_that_share_a_name_are_all_kept(load):
    groups = "".join(
        f'<g:group g:kind="collection" {attribute}><g:listOfMembers>'
        f'<g:member g:idRef="R_{member}"/></g:listOfMembers></g:group>'
        for attribute, member in (('g:name="N"', "T"), ('g:name="N"', "R1"), ('g:id="N"', "R2"))
    )
    package = 'xmlns:g="http://www.sbml.org/sbml/level3/version1/groups/version1"'
    text = forms.fbc(CYCLE, package=f"<g:listOfGroups>{groups}</g:listOfGroups>")
    model = load(text.replace("<sbml ", f'<sbml {package} g:required="false" '))
    found = {group.id: [r.id for r in group.members] for group in model.groups}
    assert found == {"N_2": ["T"], "N_3": ["R1"], "N": ["R2"]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<?xml version='1.0'?><!-- <a> --><COPASI><html/></COPASI>", "COPASI.*Export SBML"),
        ("<model xmlns='http://www.cellml.org/cellml/1.1#'><html/></model>", "CellML"),
        ("<sedML/>", "SED-ML"),
        ("<other><html/></other>", "its root is <other>"),
    ],
)
def test_other_xml_is_named_by_its_root(load, text, message):
    with pytest.raises(ca.InputError, match=message):
        load(text)
