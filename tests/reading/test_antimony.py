"""Antimony: its laws, its faults, and its border with lists."""

import sys

import antimony
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import notes

#: The growth rate solves (λ + 2)(λ + 3) = 12, and is 1.
CYCLE = """// A fed cycle
J1: $F + A => B; k1*F*A
J2: B => 2 A; V*B/(K + B)  # saturates
F = 4; k1 = 0.5; V = 6; K = 2
"""
TWO = "model a()\nJ: A => 2 A; 2*A\nend\nmodel b()\nJ: B => 2 B; 3*B\nend\n"


def rate(model):
    return model.growth_bound_sweep().core.growth_rate


@pytest.mark.parametrize(
    "text",
    [
        CYCLE,
        "\ufeff" + CYCLE.replace("\n", "\r\n").replace(" ", "\xa0"),
        f'model cycle\n{CYCLE}A is "α // \\"import\\""\n/* import "x" */\nend',
        "species A, B; k1 = 0.5\n" + CYCLE,
        "-> F; 1\n" + CYCLE,
    ],
)
def test_rate_laws_are_read(load, capfd, text):
    assert rate(load(text)) == approx(1)
    assert antimony.getNumFiles() == 0
    assert "ntimony" not in "".join(capfd.readouterr())


def test_what_has_no_law_or_no_value_is_named(load):
    model = load(CYCLE + "J3: A -> C;\nJ4: B => D; k4*B\nJ5: A => ; 0.1")
    found = notes(model)
    assert model.id == "model" and "k4" in found and "J4" in found
    assert "and lawless: J3." in found and "not rate constants: J5." in found


def test_one_of_several_models(load):
    assert rate(load(TWO)) == approx(3) and "(--name): a." in notes(load(TWO))
    assert rate(load(TWO, name="a")) == approx(2)
    assert "Left out" not in notes(load(TWO + "x: a(); y: b()"))
    with pytest.raises(ca.InputError, match=r"2 Antimony models \(a, b\)"):
        load(TWO, name="c")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A -> C", "with the ;"),
        ("k = 1,5", "unexpected ','"),
        ("A -> C; f(A)", "no such function"),
        ("J1: A -> C; k1", "that of line 2 too"),
        ("/* J3: A -> C; k1", "never closed"),
        ("α -> C; k1", "character 'α'"),
        ("\0A -> C; k1", "character"),
        ('import "other.ant"', "imports are not followed"),
    ],
)
def test_a_fault_is_named_with_its_line(load, line, cause):
    with pytest.raises(ca.InputError, match=f"line 5.*{cause}"):
        load(f"{CYCLE}{line}\nk2 = 1")
    assert antimony.getNumFiles() == 0


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"model m{i + 1}()\na: m{i}(); b: m{i}()\nend\n" for i in range(40)),
        "".join(f"J{i}: A -> B{i}; k{i}\n" for i in range(4000)),
        "A -> B; " + "k+" * 6000 + "k",
        "A -> B; k\n" * 600_000,
    ],
    ids=["submodels", "names", "operators", "size"],
)
def test_limits(load, text):
    with pytest.raises(ca.InputError, match="past the limit"):
        load(text)


@pytest.mark.parametrize(
    "text", [CYCLE, "$F + A -> 2 A", "A -> 2 A\nk = 3", "model m\nA -> 2 A;\nend"]
)
def test_without_the_extra_the_error_says_what_to_install(load, monkeypatch, text):
    monkeypatch.setitem(sys.modules, "antimony", None)
    with pytest.raises(ca.InputError, match=r"pip install \"\.\[antimony\]\""):
        load(text)


@pytest.mark.parametrize(
    "text", ["A -> 2 A # fast; k = 3", "A -> 2 A;;\n", "Food: C=O\nA + C=O => 2 A;", "A -> 2 A;"]
)
def test_a_list_needs_no_extra(load, monkeypatch, text):
    monkeypatch.setitem(sys.modules, "antimony", None)
    assert load(text).growth_bound_sweep().alpha == approx(2)


def test_a_text_that_is_both_says_how_it_was_read(tmp_path):
    for name, reversible, note in (("n.txt", False, "as a list"), ("n.ant", True, "in Antimony")):
        (tmp_path / name).write_text("J: A -> 2 A;")
        model = ca.read_model(tmp_path / name)
        assert model.reactions.J.reversibility == reversible and note in notes(model)


def test_an_id_may_end_in_import(load):
    model = load("glc2import: => A; 1\nJ_import: A => 2 A; 3*A")
    assert {reaction.id for reaction in model.reactions} == {"glc2import", "J_import"}


@pytest.mark.parametrize(
    ("bounds", "is_noted"), [("0 <= J1 <= 10", False), ("-5 <= J1 <= 0", False), ("", True)]
)
def test_a_reaction_is_noted_as_reversible_only_if_its_bounds_let_it_be(load, bounds, is_noted):
    model = load(f"model m\nJ1: A -> 2 A;\nJ2: A => ;\n0 <= J2 <= 1\n{bounds}\nend")
    assert ("and lawless: J1." in notes(model)) == is_noted


def test_flux_bounds_show_that_a_text_is_antimony(load):
    model = load("J1: A -> 2 A;\nJ2: A => ;\n0 <= J1 <= 10\nmaximize J2")
    assert model.reactions.J1.bounds == (0, 10)
