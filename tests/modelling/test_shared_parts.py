"""Long laws with a part in common must read as each does alone."""

import random

import pytest
from pytest import approx

from cobra_autocat._model.rate_law import Step
from cobra_autocat._modelling.laws import dilute_limit, shared_parts
from cobra_autocat._modelling.laws.law_arcs import LawInput
from cobra_autocat._modelling.laws.shared_parts import SharedParts

from ..building import constants, kinetic_document, seeds
from .test_leading_terms import SPECIES, random_law, refuse


@pytest.fixture
def parts(monkeypatch):
    made, part = [], shared_parts.Part
    monkeypatch.setattr(shared_parts, "Part", lambda steps: made.append(steps) or part(steps))
    return made


def law_input(law, internal=SPECIES, food=2.0):
    inner = {symbol: (symbol, 1.0) for symbol in internal}
    return LawInput(law, True, inner, {"F": food}, {"A": 1.0}, {"B": 1.0})


def joined(name, first, second):
    moved = [s._replace(inputs=tuple(i + len(first) for i in s.inputs)) for s in second]
    return (*first, *moved, Step(name, (len(first) - 1, len(first) + len(second) - 1)))


@pytest.mark.parametrize("seed", seeds(3, 30))
def test_random_laws_read_as_they_do_alone(seed, monkeypatch, parts):
    draw, inputs = random.Random(seed), []
    for _ in range(12):
        common = random_law(draw)
        for _ in range(6):
            pair = draw.sample([common, random_law(draw)], 2)
            law = joined(draw.choice(("times", "plus", "divide")), *pair)
            internal = draw.choice((SPECIES, SPECIES, SPECIES[:2]))
            inputs.append(law_input(law, internal, food=draw.choice((2.0, 2.0, 5.0))))
    monkeypatch.setattr(shared_parts, "LONG_LAW", 10**6)
    alone = [each.read(True) for each in inputs]
    monkeypatch.setattr(shared_parts, "LONG_LAW", 4)
    shared = SharedParts()
    assert [each.read(True, shared) for each in inputs] == alone
    assert len(parts) > 5


def test_dilution_by_one_long_rule(read, monkeypatch, parts):
    monkeypatch.setattr(dilute_limit, "HighPrecision", refuse)
    growth = " + ".join(f"{n} / ({n + 1} + A * B + F)" for n in range(1, 50))
    reactions = {f"R{s}": (f"{s} -> ", f"{k} * {s} * ({growth})") for k, s in enumerate("ABCD", 2)}
    graph = read(kinetic_document(reactions, food={"F": 3.0}))
    at_origin = sum(n / (n + 4) for n in range(1, 50))
    assert constants(graph) == approx({f"R{s}": k * at_origin for k, s in enumerate("ABCD", 2)})
    assert len(parts) == 1


def test_a_shared_logarithm_stays_one(read, monkeypatch, parts):
    monkeypatch.setattr(dilute_limit, "HighPrecision", refuse)
    force = " + ".join(f"{n} * ln(B + {n} * B^2)" for n in range(1, 40))
    reactions = {f"R{k}": ("A -> B", f"{k} * A + A * B^2 * ({force})") for k in (50, 60, 70)}
    assert constants(read(kinetic_document(reactions))) == {"R50": 50, "R60": 60, "R70": 70}
    assert [circuit.is_logarithmic for circuit in parts] == [True]
