"""Laws that are all one constant are no laws."""

import pytest
from pytest import approx

from ..building import add_rule, kinetic_document


def cycle(first, second, **parameters):
    reactions = {"R1": ("A + F -> B", first), "R2": ("B -> 2 A", second)}
    return kinetic_document(reactions, food={"F": 1}, parameters=parameters)


def has_placeholders(graph):
    return any("placeholders" in note for note in graph.notes)


@pytest.mark.parametrize(
    "laws", [("0", "0"), ("0", "0.0"), ("0", None), ("1", "1"), ("v", "v"), ("unset", "unset")]
)
def test_one_constant_gives_unit_rates_and_a_note(read, laws):
    graph = read(cycle(*laws, v=3, unset=None))
    assert graph.growth_rate() == approx(2**0.5 - 1) and has_placeholders(graph)


@pytest.mark.parametrize(("values", "expected"), [((1, 1), True), ((1, 2), False)])
def test_a_local_parameter_must_have_one_value(read, values, expected):
    document = cycle("v", "v")
    for reaction, value in zip(document.getModel().getListOfReactions(), values, strict=True):
        parameter = reaction.getKineticLaw().createLocalParameter()
        parameter.setId("v")
        parameter.setValue(value)
    assert has_placeholders(read(document)) == expected


@pytest.mark.parametrize("laws", [("0", "2 * B"), ("1", "2"), ("A", "A"), ("ruled", "ruled")])
def test_other_laws_are_real(read, laws):
    document = cycle(*laws, ruled=None)
    add_rule(document, "Assignment", "ruled", "2 * A")
    assert not has_placeholders(read(document))
