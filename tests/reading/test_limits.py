"""Input at each stated limit is read, and one more is refused with that limit."""

import json
from pathlib import Path

import libsbml
import pytest

import cobra_autocat as ca
from cobra_autocat._reading.files import limits

from .. import forms
from ..building import kinetic_document

MANUAL = (Path(__file__).parents[2] / "docs" / "sbml.md").read_text("utf-8")
INNER = libsbml.writeSBMLToString(kinetic_document({"R": ("A -> 2 A", "3 * A")}))
COMP = """<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
  xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true">
  <model id="toy">{}</model>{}</sbml>"""


def holding(*models):
    parts = (f'<comp:submodel comp:id="s{i}" comp:modelRef="{m}"/>' for i, m in enumerate(models))
    return f"<comp:listOfSubmodels>{''.join(parts)}</comp:listOfSubmodels>"


def with_definitions(main, bodies):
    listed = "".join(
        f'<comp:modelDefinition id="{name}">{body}</comp:modelDefinition>'
        for name, body in bodies.items()
    )
    return COMP.format(main, f"<comp:listOfModelDefinitions>{listed}</comp:listOfModelDefinitions>")


BODY = INNER[INNER.index("<listOfCompartments") : INNER.index("</model>")]


def nested_submodels(count, folder):
    bodies = {f"d{i}": holding(f"d{i + 1}") for i in range(1, count)} | {f"d{count}": BODY}
    return with_definitions(holding("d1"), bodies)


def included_files(count, folder):
    text = INNER
    for index in range(count):
        (folder / f"{index}.xml").write_text(text)
        external = f'<comp:externalModelDefinition comp:id="part" comp:source="{index}.xml" '
        external += 'comp:modelRef="toy"/>'
        text = COMP.format(
            holding("part"),
            f"<comp:listOfExternalModelDefinitions>{external}</comp:listOfExternalModelDefinitions>",
        )
    return text


def operands(count, folder):
    return INNER.replace(
        "<ci> A </ci>", f"<apply><plus/><ci>A</ci>{'<cn>0</cn>' * (count - 1)}</apply>"
    )


def nested_xml(count, folder):
    more = count - 8  # the depth of the law's own <ci>
    return INNER.replace(
        "<ci> A </ci>", "<apply><plus/><cn>0</cn>" * more + "<ci>A</ci>" + "</apply>" * more
    )


def nested_json(count, folder):
    text = json.dumps(forms.dictionary(forms.CYCLE) | {"notes": {"deep": "?"}})
    return text.replace('"?"', "[" * (count - 2) + "]" * (count - 2))


def nested_yaml(count, folder):
    reactions = json.dumps(forms.dictionary(forms.CYCLE)["reactions"])
    return f"reactions: {reactions}\nnotes:\n  deep: {'[' * (count - 2)}{']' * (count - 2)}"


@pytest.mark.parametrize(
    ("build", "limit"),
    [
        (nested_submodels, 100),
        (included_files, 8),
        (operands, 5000),
        (nested_xml, 500),
        (nested_json, 100),
        (nested_yaml, 100),
    ],
)
def test_the_stated_limit_is_the_real_one(load, tmp_path, build, limit):
    text = build(limit, tmp_path)
    food = ["f_c"] if "_c" in text else []
    assert load(text).growth_bound_sweep(food=food).bound > 0
    for count in (limit + 1, limit * 8):
        with pytest.raises(ca.InputError, match=f"past the limit of {limit:,}"):
            load(build(count, tmp_path))
    assert f"| {limit:,}" in MANUAL


def test_the_number_of_submodels(load, monkeypatch):
    monkeypatch.setattr(limits, "MOST_SUBMODELS", 5)
    assert len(load(with_definitions(holding(*"ddddd"), {"d": BODY})).reactions) == 5
    with pytest.raises(ca.InputError, match="past the limit of 5"):
        load(with_definitions(holding(*"dddddd"), {"d": BODY}))


def test_yaml_that_holds_itself_is_refused(load):
    with pytest.raises(ca.InputError, match="past the limit of 100"):
        load("reactions: &a [*a]")
