"""A law's leading terms against its values in high precision, which are found independently."""

import math
import random
import warnings
from contextlib import suppress
from decimal import localcontext

import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._model.rate_law import Step
from cobra_autocat._modelling.laws import dilute_limit, high_precision
from cobra_autocat._modelling.laws.high_precision import HighPrecision
from cobra_autocat._modelling.laws.law_arcs import LawInput
from cobra_autocat._modelling.laws.leading_terms import LeadingTerms
from cobra_autocat._modelling.laws.series import context_for
from cobra_autocat._modelling.laws.shared_parts import SharedParts

from ..building import constants, drop_reasons, kinetic_document, seeds

SPECIES = ("A", "B", "C")
COMMON = ("plus", "minus", "times", "divide")


def random_law(draw):
    steps = [Step("number", detail=n) for n in (1.0, 0.1, 7e-6, 0.0, 2.0, 0.3, 3.0, 0.5, 2.5, -1.0)]
    numbers = len(steps)
    steps += [Step(draw.choice(("amount", "concentration")), (0, 1), s) for s in (*SPECIES, "F")]

    def formula(depth):
        if not depth or draw.random() < 0.15:
            return draw.randrange(numbers) if draw.random() < 0.4 else numbers + draw.randrange(4)
        name = draw.choice([*COMMON * 5, "power", "power", "exp", "ln", "abs", "max", "piecewise"])
        if name == "power":
            inputs = formula(depth - 1), draw.randrange(3, numbers)
        elif name == "piecewise":
            steps.append(Step("gt", (formula(1), formula(1))))
            condition = len(steps) - 1
            inputs = formula(depth - 1), condition, formula(depth - 1)
        else:
            inputs = tuple(formula(depth - 1) for _ in range(1 + (name in (*COMMON, "max"))))
        steps.append(Step(name, inputs))
        return len(steps) - 1

    last = formula(draw.randint(2, 4))
    return (*steps, Step("times", (last, 0)))


QUESTIONS = [
    *(("slope", symbol) for symbol in (*SPECIES, None)),
    ("rate", {}),
    ("rate", {"A": 1.0}),
    ("rate", {"A": 0.25, "C": 8.0}),
    ("limit", {"A": 1.0}, ["B", "C"]),
    ("limit", {"A": 1.0}, ["C", "B"]),
    ("limit", {"B": 4.0, "C": 1.0}, ["A"]),
]


@pytest.mark.parametrize("seed", seeds(3, 30))
def test_both_ways_answer_alike(seed, monkeypatch):
    # With fewer digits, a pole such as 1/B³ would swamp the slope along another species.
    monkeypatch.setattr(high_precision, "_DIGITS", 1400)
    monkeypatch.setattr(high_precision, "_NOISY_DIGITS", 700)
    draw, answered, laws = random.Random(seed), 0, 40
    for _ in range(laws):
        law = random_law(draw)
        precise = HighPrecision(law, SPECIES, {"F": 2.0})
        with localcontext(context_for([])):
            try:
                leading = LeadingTerms(SharedParts().circuit(law, SPECIES, {"F": 2.0}))
            except ArithmeticError:
                continue
            for name, *arguments in QUESTIONS:
                try:
                    found = getattr(leading, name)(*arguments)
                except ArithmeticError:
                    continue
                answered += 1
                if name == "limit" and math.isinf(found) and "ln" in (s.operator for s in law):
                    continue  # two probes cannot tell that a logarithm outgrows a large constant
                expected = getattr(precise, name)(*arguments)
                if name == "slope":
                    found, expected = found.value, expected.value
                elif name == "rate":
                    found, expected = found.whole, expected.whole
                if not isinstance(expected, str):
                    expected = approx(expected, rel=1e-12, abs=1e-300, nan_ok=True)
                assert found == expected, (name, law)
    assert answered > 0.8 * laws * len(QUESTIONS)


def refuse(*arguments):
    raise ArithmeticError


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        ("(8 * A - 3 * B) / (2 + A + B)", {"R": 4, "R_reverse": 1.5}),
        ("5 * A * (1 - B / (4 * A))", {"R": 5, "R_reverse": 1.25}),
        ("3 * A + A^2.7 / (0.2^2.7 + A^2.7)", {"R": 3}),
        ("A^1.02", {}),
        ("2 + ln(A / 0.1) - ln(B / 0.1)", {}),
        ("A * (3 + 1e-79 * (1 + B)^2)", {"R": 3}),
        ("A / (A + 1e-100)", {"R": 1e100}),
        ("1 - exp(-3 * A)", {"R": 3}),
    ],
)
def test_usual_laws_need_no_high_precision(read, monkeypatch, law, expected):
    monkeypatch.setattr(dilute_limit, "HighPrecision", refuse)
    assert constants(read(kinetic_document({"R": ("A <-> B", law)}))) == expected


@pytest.mark.parametrize(
    ("law", "kappa"),
    [
        ("A * ((1e25 * 1e25 * 1e25 * 1e25 + 3) - 1e25 * 1e25 * 1e25 * 1e25)", 3),
        ("A * (exp(1e-25^4) - 1)", 1e-100),
        ("A * (1 / 3 - 0.333333333333333)", 1e-15 / 3),
        ("((1 + A)^3 - 1 - 3 * A) / A", 3),
        ("(A^(1 / 3))^3", 1),
        ("A * (1 + A)^1e9", 1),
    ],
)
def test_what_two_terms_leave_open_is_not_guessed(read, law, kappa):
    graph = read(kinetic_document({"R": ("A -> B", law)}))
    assert constants(graph) == approx({"R": kappa}, rel=1e-12, abs=0)


@pytest.mark.parametrize("inner", ["{}^9999", "{}^1.1234567", "{}^1e300", "(2 * {})^999"])
def test_towers_of_powers_end(read, inner):
    law = "A"
    for _ in range(30):
        law = f"({inner.format(law)})"
    graph = read(kinetic_document({"R": ("A -> B", law)}))
    assert graph.arcs == () and "R" in drop_reasons(graph)


@pytest.mark.slow
def test_both_ways_read_the_biomodels_alike(data, monkeypatch):
    inputs, read_law = [], LawInput.read
    with monkeypatch.context() as patch, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        patch.setattr(LawInput, "read", lambda law, *r: inputs.append(law) or read_law(law, *r))
        for path in sorted(data.glob("biomodels/**/BIOMD*"))[::5]:
            with suppress(ca.InputError):
                ca.read_model(path).to_hypergraph(default_rate=1)
    assert len(inputs) > 2000
    shared = SharedParts()
    quick = [law.read(True, shared) for law in inputs]
    monkeypatch.setattr(dilute_limit, "LeadingTerms", refuse)
    assert quick == [law.read(True) for law in inputs]
