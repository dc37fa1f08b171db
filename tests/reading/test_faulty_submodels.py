"""A fault in a submodel counts as it would in a single file, however the model is flattened."""

import re
import signal
import subprocess

import libsbml
import pytest

import cobra_autocat as ca
from cobra_autocat._reading.sbml import flatten_file, flattening

from ..building import (
    add_rule,
    comp_model,
    constants,
    drop_reasons,
    including,
    kinetic_document,
)

UNREADABLE = "law depends on a formula that is missing or unreadable"


def submodel(rule="<cn>5</cn>"):
    """Its one constant is stated as 3, and set by a rule."""
    document = kinetic_document({"R": ("A -> 2 A", "k * A")}, parameters={"k": 3}, level=(3, 2))
    add_rule(document, "Assignment", "k", "5")
    text = libsbml.writeSBMLToString(document)
    return re.sub(r"<cn[^>]*> 5 </cn>", rule, text)


def version_2(text):
    return text.replace('1/core" level="3" version="1"', '2/core" level="3" version="2"')


def inline(text):
    body = re.search(r"(?s)<model (.*)</model>", text)[1]
    definition = f"<comp:modelDefinition {body}</comp:modelDefinition>"
    listed = f"<comp:listOfModelDefinitions>{definition}</comp:listOfModelDefinitions>"
    return version_2(comp_model(listed, "toy"))


@pytest.fixture
def graph_of(tmp_path):
    def read(outer, inner=""):
        (tmp_path / "inner.xml").write_text(inner)
        (tmp_path / "outer.xml").write_text(outer)
        return ca.read_model(tmp_path / "outer.xml").to_hypergraph()

    return read


def only_in_a_process(monkeypatch):
    monkeypatch.setattr(flattening, "_QUICK_FLATTENING", 0)
    monkeypatch.delattr(flatten_file, "flatten")


@pytest.fixture(params=["here", pytest.param("in a process", marks=pytest.mark.slow)])
def either_way(request, monkeypatch):
    if request.param != "here":
        only_in_a_process(monkeypatch)


@pytest.mark.usefixtures("either_way")
@pytest.mark.parametrize(
    "rule",
    [
        "<apply><pluss/><cn>5</cn><cn>7</cn></apply>",
        "<apply><plus/><cn>1</cn><mi>k</mi></apply>",
        '<cn type="complex">1</cn>',
        "<apply/>",
    ],
)
def test_an_unreadable_formula_drops_its_reaction(graph_of, rule):
    text, both = submodel(rule), {"left__R": UNREADABLE, "right__R": UNREADABLE}
    assert drop_reasons(graph_of(text)) == {"R": UNREADABLE}
    assert drop_reasons(graph_of(inline(text))) == both
    assert drop_reasons(graph_of(version_2(including("inner.xml")), text)) == both


def test_unreadable_formulas_that_no_law_needs_do_no_harm(graph_of):
    math = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'.format
    wrong = math("<foo/>")
    others = f"""<listOfFunctionDefinitions><functionDefinition id="f">
        {math("<lambda><bvar><ci>x</ci></bvar><apply><foo/><ci>x</ci></apply></lambda>")}
        </functionDefinition></listOfFunctionDefinitions>
        <listOfConstraints><constraint>{wrong}</constraint></listOfConstraints>
        <listOfEvents><event useValuesFromTriggerTime="true">
        <trigger initialValue="true" persistent="true">{wrong}</trigger>
        <delay>{wrong}</delay><priority>{wrong}</priority><listOfEventAssignments>
        <eventAssignment variable="A">{wrong}</eventAssignment>
        </listOfEventAssignments></event></listOfEvents>"""
    graph = graph_of(inline(submodel().replace("</model>", others + "</model>")))
    assert constants(graph) == {"left__R": 5, "right__R": 5}


@pytest.mark.usefixtures("either_way")
def test_a_rule_without_math_has_no_effect_unless_its_file_has_unreadable_math(graph_of):
    outer = version_2(including("inner.xml"))
    bare = re.sub(r"(?s)<math[^>]*>\s*<cn>5</cn>\s*</math>", "", submodel())
    assert constants(graph_of(outer, bare)) == {"left__R": 3, "right__R": 3}
    doubtful = re.sub(r'<math xmlns="[^"]*"', "<math", bare)
    assert drop_reasons(graph_of(doubtful)) == {"R": UNREADABLE}
    assert set(drop_reasons(graph_of(outer, doubtful)).values()) == {UNREADABLE}


@pytest.mark.usefixtures("either_way")
def test_an_included_files_faults_are_told_with_its_name(graph_of):
    text = submodel().replace('value="3"', 'value="3,5"')
    line = text[: text.index("3,5")].count("\n") + 1
    notes = " ".join(graph_of(version_2(including("inner.xml")), text).notes)
    assert f"'3,5' in line {line} of inner.xml" in notes
    assert f"read past 1 error in the file; the first is at inner.xml, line {line}:" in notes


def test_an_included_file_that_is_refused_is_named(graph_of):
    with pytest.raises(ca.InputError, match=r"In inner\.xml, which it includes: .* truncated"):
        graph_of(version_2(including("inner.xml")), submodel()[:300])


def deleting(reference, text):
    """From the left submodel."""
    deletion = f"<comp:listOfDeletions><comp:deletion comp:{reference}/></comp:listOfDeletions>"
    return re.sub(r'(comp:id="left"[^>]*)/>', rf"\1>{deletion}</comp:submodel>", text)


@pytest.mark.usefixtures("either_way")
def test_a_deletion_that_cannot_be_followed_is_told(graph_of):
    meant, mistyped = (graph_of(deleting(f'idRef="{r}"', inline(submodel()))) for r in "RQ")
    assert (list(meant.arcs), len(mistyped.arcs)) == (["right__R"], 2)
    assert not any("in spite of" in note for note in meant.notes)
    assert any("in spite of 1 error" in note and "'Q'" in note for note in mistyped.notes)


def with_ports(*targets):
    """The submodel, with a port named p to each of these."""
    ports = "".join(f'<comp:port comp:id="p" comp:idRef="{name}"/>' for name in targets)
    comp = (
        'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true"'
    )
    text = submodel().replace("</model>", f"<comp:listOfPorts>{ports}</comp:listOfPorts></model>")
    return text.replace("<sbml ", f"<sbml {comp} ")


@pytest.mark.usefixtures("either_way")
def test_an_included_files_broken_port_is_told(graph_of):
    outer = deleting('portRef="p"', version_2(including("inner.xml")))
    sound = graph_of(outer, with_ports("R"))
    assert (list(sound.arcs), sound.notes) == (["right__R"], [])
    assert any("in spite of" in n and "'Q'" in n for n in graph_of(outer, with_ports("Q")).notes)
    twice = graph_of(outer, with_ports("R", "k"))
    assert "Ports declared twice, of which the first holds: p in toy." in twice.notes


def test_a_broken_deletion_within_an_included_file_is_told(graph_of):
    outer = version_2(including("inner.xml")).replace(' comp:modelRef="toy"', "")
    graph = graph_of(outer, deleting('idRef="Q"', inline(submodel())))
    assert len(graph.arcs) == 4
    assert any("in spite of" in note and "'Q'" in note for note in graph.notes)


def with_outer_parameter(text):
    stated = '<listOfParameters><parameter id="T" value="10" constant="true"/></listOfParameters>'
    return text.replace('<model id="outer">', f'<model id="outer">{stated}')


def test_a_name_that_only_the_outer_model_defines_is_told(graph_of):
    text = submodel("<ci>T</ci>")
    for outer in (inline(text), version_2(including("inner.xml"))):
        graph = graph_of(with_outer_parameter(outer), text)
        assert constants(graph) == {"left__R": 10, "right__R": 10}
        assert any(note.endswith("such a name: T in toy.") for note in graph.notes)


@pytest.mark.parametrize("prefix", ["comp:", ""])
def test_a_conversion_factor_counts_with_or_without_its_prefix(graph_of, prefix):
    slow = f'comp:id="left" comp:name="a conversionFactor=\'x\' >" {prefix}timeConversionFactor="T"'
    graph = graph_of(with_outer_parameter(inline(submodel())).replace('comp:id="left"', slow))
    assert constants(graph) == {"left__R": 0.5, "right__R": 5}


def test_a_rule_for_a_target_that_is_not_defined_is_told(graph_of):
    graph = graph_of(submodel().replace('variable="k"', 'variable="kk"'))
    assert constants(graph) == {"R": 3}
    assert any(note.endswith("does not define their target: kk.") for note in graph.notes)
    assert graph_of(submodel()).notes == []


def test_a_large_file_with_errors_is_flattened_where_ctrl_c_can_end_it(graph_of, monkeypatch):
    only_in_a_process(monkeypatch)
    text = inline(submodel()).replace('<reaction id="R"', '<reaction odd="1" id="R"')
    graph = graph_of(text)
    assert constants(graph) == {"left__R": 5, "right__R": 5}
    assert any("read past 1 error" in note for note in graph.notes)
    with pytest.raises(ca.InputError, match=r"cannot be flattened .*'absent'"):
        graph_of(text.replace('modelRef="toy"', 'modelRef="absent"'))


def test_a_flattening_that_kills_its_process_is_not_tried_in_ours(graph_of, monkeypatch):
    only_in_a_process(monkeypatch)
    killed = subprocess.CompletedProcess([], -signal.SIGSEGV, b"")
    monkeypatch.setattr(subprocess, "run", lambda *args, **options: killed)
    with pytest.raises(ca.InputError, match="libsbml crashed"):
        graph_of(inline(submodel()))
