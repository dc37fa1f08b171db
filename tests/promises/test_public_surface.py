"""A program written against a release keeps working: its names, arguments and flags are here."""

import json
from pathlib import Path

import pytest

from .surface import surface

RELEASED = [
    json.loads(line)
    for path in sorted((Path(__file__).parent / "released").glob("surface_*.jsonl"))
    for line in path.read_text("utf-8").splitlines()
]


def released(part):
    entries = [pytest.param(name, value, id=name) for p, name, value in RELEASED if p == part]
    return pytest.mark.parametrize(("name", "old"), entries)


@pytest.fixture(scope="module")
def today():
    return surface()


def assert_takes_the_same_calls(old, new):
    positional = [text for text in old if text.startswith("POSITIONAL")]
    assert new[: len(positional)] == positional
    named = {text.partition(" ")[2] for text in new}
    old_named = {text.partition(" ")[2] for text in old}
    assert old_named <= named
    assert [text for text in named - old_named if "=" not in text] == []


@released("functions")
def test_functions(today, name, old):
    assert_takes_the_same_calls(old, today["functions"][name])


@released("methods")
def test_methods_of_a_model(today, name, old):
    assert name in today["methods"]


@released("classes")
def test_classes(today, name, old):
    new = today["classes"][name]
    assert set(old["bases"]) <= set(new["bases"])
    assert_takes_the_same_calls(old["constructor"] or [], new["constructor"] or [])
    for member, parameters in old["members"].items():
        assert (parameters is None) == (new["members"][member] is None), member
        assert_takes_the_same_calls(parameters or [], new["members"][member] or [])


@released("commands")
def test_flags(today, name, old):
    new = today["commands"][name]
    for flag, form in old.items():
        assert set(form["choices"]) <= set(new[flag]["choices"]), flag
        assert form | {"choices": None} == new[flag] | {"choices": None}, flag
    assert [flag for flag in new.keys() - old.keys() if new[flag]["required"]] == []
