"""YAML as cobra, RAVEN and GECKO write it."""

import datetime
import math

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca

from .. import forms
from ..building import notes
from ..forms import CYCLE
from .parity import description

UNQUOTED = [
    "[carrier]-acetate", "[protein]", "{a} b", "ratio: 2", "ends:", "*star", "&", "!x", "%",
    "@a", "'5'-end", "- a", "-", "> 5", "`a`", ",a", '"a" and b',
]  # fmt: skip
QUOTED = [r"C(=C\[H])O", 'the "best" one', "it's \\", r"a\qb: c # d"]


def with_line(line, **options):
    text = forms.raven_yaml(CYCLE, **options)
    return text.replace("      - compartment", f"      - {line}\n      - compartment", 1)


@pytest.mark.parametrize(
    ("written", "meant"), [*((t, t) for t in UNQUOTED), *((f'"{t}"', t) for t in QUOTED)]
)
def test_text_is_read_as_raven_meant_it(load, written, meant):
    model = load(with_line(f"name: {written}"))
    assert (model.id, model.metabolites[0].name) == ("m", meant)
    assert "read as it stands, in: line 8." in notes(model)
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


def test_a_smiles_has_no_escapes(load):
    assert load(with_line(r'smiles: "C/C=C\N"')).metabolites[0].smiles == r"C/C=C\N"


@pytest.mark.parametrize("name", ["NO", "on", "1e5", "001", "1.10", "true", "[e]x", "*a", "2-3"])
def test_ids_stay_text(load, name):
    text = forms.raven_yaml(CYCLE, quote="").replace("b_c", name).replace("R1", name)
    model = load(text)
    assert len(model.metabolites) == 5
    assert model.reactions.get_by_id(name).products[0].id == name


def test_geckos_sections_and_ravens_older_layout(load):
    text = forms.raven_yaml(CYCLE).replace("id:", "short_name  :", 1)
    subsystems = "      - subsystem:\n          - Uptake\n          - Transport: outer\n"
    text = text.replace("      - lower_bound", subsystems + "      - lower_bound", 1)
    text += "- compartments:\n    - c: cell\n    - annotation: !!omap\n          - go: 1\n"
    text += '- ec-rxns:\n  - !!omap\n    - id: "R1"\n    - enzymes: !!omap\n'
    model = load(text)
    assert (model.id, model.compartments["c"]) == ("m", "cell")
    assert model.reactions[0].subsystem == "Uptake; Transport: outer"
    assert [group.id for group in model.groups] == ["Transport: outer", "Uptake"]
    assert f"read as empty, in: line {text.count(chr(10))}." in notes(model)


def test_cobras_own_yaml_is_read_as_cobra_reads_it(textbook, tmp_path):
    model, path = textbook.copy(), tmp_path / "model.yml"
    model.remove_reactions(model.reactions[15:], remove_orphans=True)
    for metabolite, name in zip(model.metabolites, [*UNQUOTED, *QUOTED, "NO", "1e5"], strict=False):
        metabolite.name = name
    model.reactions[0].name = "a long: 'name' \\ é\n" * 20
    model.reactions[0].upper_bound = math.inf
    shared = [1, 2.5e-9, None, True, "001"]
    model.notes = {"name": 5, "ids": {7: shared}, "again": shared, "on": datetime.date(2020, 1, 2)}
    cobra.io.save_yaml_model(model, path)
    ours = ca.read_model(path)
    assert description(ours) == description(cobra.io.load_yaml_model(path))
    assert ours.notes.items() >= model.notes.items() and "YAML" not in notes(ours)


def test_merged_keys(load):
    text = """open: &open {lower_bound: -5, upper_bound: 7}
reactions:
- {<<: *open, id: R, metabolites: {a: 1}, upper_bound: 3}"""
    assert load(text).reactions.R.bounds == (-5, 3)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("id: again", "line 8, the key 'id' is repeated"),
        ('name: "open', "line 8"),
        ("name: a\x07b", "line 8: control characters"),
        ("name: a\n\t- formula: C", "line 9: .*not tabs"),
        ("no pair", "line 8: an entry of an !!omap"),
        ("charge: !!int x", "line 8: 'x' is no int"),
    ],
)
def test_a_fault_is_named_with_its_line(load, line, message):
    with pytest.raises(ca.InputError, match=message):
        load(with_line(line))


def test_aliases_that_expand_without_end_are_refused(load):
    levels = "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
    with pytest.raises(ca.InputError, match="aliases expand past the limit of 10,000,000"):
        load(f"a0: &a0 x\n{levels}reactions:\n- {{id: R, lower_bound: *a60}}")
