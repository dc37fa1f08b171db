"""The arcs that rate laws give in the dilute limit."""

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import add_rule, constants, drop_reasons, kinetic_document


def column(graph, matrix, arc):
    values = matrix.toarray()[:, graph.arcs.index(arc)]
    return {species: value for species, value in zip(graph.species, values, strict=True) if value}


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        ("3 * A * F", {"R": 6}),
        ("8 * A / (2 + A)", {"R": 4}),
        ("8 / (1 + 2 / A)", {"R": 4}),
        ("(8 * A - 3 * B) / (2 + A + B)", {"R": 4, "R_reverse": 1.5}),
        ("5 * A * (1 - B / (4 * A))", {"R": 5, "R_reverse": 1.25}),
        ("(2 * A^2 + A^3) / A", {"R": 2}),
        ("1 - exp(-3 * A)", {"R": 3}),
        ("ln(1 + A) + sin(A) + log10(1 + A) * ln(10)", {"R": 3}),
        ("sqrt(4 + A) - 2", {"R": 0.25}),
        ("piecewise(2 * A, time < 5, 9 * A)", {"R": 2}),
        ("7 * A + A^1.001", {"R": 7}),
        ("1e-30 * A + 1e6 * A^2", {"R": 1e-30}),
        ("(1e20 + A) - 1e20", {"R": 1}),
        ("(1e8 + A)^2 - 1e16 - 2e8 * A", {}),
        ("(0.3 - 3 * 0.1) * A", {}),
        ("A^1.02 / (1 + A^1.02)", {}),
        ("exp(-1 / A)", {}),
        ("A * B", {}),
    ],
)
def test_slopes(read, law, expected):
    graph = read(kinetic_document({"R": ("A <-> B", law)}, food={"F": 2}))
    assert constants(graph) == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "law", ["A^0.36", "A^0.999", "A * ln(5 / A)", "piecewise(1, A > 0, 0)", "1 / A"]
)
def test_infinite_slopes_are_dropped_by_name(read, law):
    graph = read(kinetic_document({"R": ("A -> 2 A", law)}))
    assert graph.arcs == ()
    assert "Dropped, infinite slope at the origin: R." in graph.notes


@pytest.mark.parametrize(
    ("equation", "law", "source", "target"),
    [
        ("A -> 2 A + B", "A", {"A": 1}, {"A": 2, "B": 1}),
        ("2 A -> B", "A", {"A": 2}, {"B": 1}),
        ("-> B", "A", {"A": 1}, {"A": 1, "B": 1}),
        ("-> A", "A", {"A": 1}, {"A": 2}),
        ("A + B -> B", "A", {"A": 1}, {}),
    ],
)
def test_columns(read, equation, law, source, target):
    graph = read(kinetic_document({"R": (equation, law), "D": ("A + B ->", "A * B")}))
    assert (column(graph, graph.S, "R"), column(graph, graph.T, "R")) == (source, target)


def test_negative_slopes_give_a_backward_arc_or_a_reported_drop(read):
    graph = read(kinetic_document({"R": ("-> A", "1 - 3 * A"), "Q": ("-> B", "1 / (1 + A)")}))
    assert constants(graph) == {"R_reverse": 3}
    assert drop_reasons(graph)["Q"] == "would use up a second internal species"


def test_each_source_of_one_law_gets_an_arc(read):
    document = kinetic_document({"R": ("-> A", "2 * A + 3 * B"), "D": ("B ->", "B")})
    assert constants(read(document)) == {"R_via_A": 2, "R_via_B": 3, "D": 1}
    assert constants(read(document, rates={"R_via_B": 9}))["R_via_B"] == 9


def test_ratio_law_warns_and_food_mends_it(read):
    document = kinetic_document(
        {"R": ("S + I -> 2 I", "3 * S * I / N"), "D": ("I -> Z", "I")}, parameters={"N": None}
    )
    add_rule(document, "Assignment", "N", "S + I + Z")
    with pytest.warns(ca.MisreadModelWarning, match="Consider making S food"):
        assert read(document).growth_rate() == 0
    assert read(document, food=["S"]).growth_rate() == approx(2)


def test_keeping_higher_order_laws(read):
    document = kinetic_document({"R": ("A + B -> 2 A + 2 B", "cell * 3 * A * B")}, size=10)
    assert drop_reasons(read(document)) == {"R": "higher-order"}
    result = ca.growth_bound_sweep(read(document, higher_order="keep"))
    assert (result.alpha, result.bound) == approx((2, 3))


def test_a_constant_that_changes_a_laws_order_is_noted(read):
    document = kinetic_document({"R": ("A -> 2 A", "A^2")})
    assert (
        "Made first-order by a given constant, against its law: R."
        in read(document, rates={"R": 1}).notes
    )


def test_a_stiff_conserving_model_has_a_rate_of_exactly_zero(read):
    """Dense eigenvalues of this matrix are off by its constants times the rounding of doubles."""
    reactions = {
        "R1": ("A <-> B", "3e9 * A - 7e9 * B"),
        "R2": ("B <-> C", "0.1 * B - 1e-4 * C"),
        "R3": ("C -> A", "1.3e5 * C"),
    }
    graph = read(kinetic_document(reactions))
    assert not graph.Q.sum(axis=0).any()
    assert graph.growth_rate() == 0


def kept(read, equation, law, **food):
    """Beside a reaction that makes M and N internal."""
    reactions = {"R": (equation, law), "other": ("M -> N", "M")}
    return read(kinetic_document(reactions, food=food), higher_order="keep")


@pytest.mark.parametrize(
    ("law", "sources", "kappa"),
    [
        ("6 * A * B / P / (1 + 2 / P)", "AB", 3),
        ("6 * A * B / (1 + M)", "AB", 6),
        ("6 * A * B * (1 + M)", "AB", 6),
        ("6 * A * B * M / (1 + N)", "ABM", 6),
        ("6 * A * B * M / (M + N)", "ABM", 6),
        ("6 * A * B * (M / P) / (1 + M / P)", "ABM", 6),
        ("6 * A * B * M * N / (1 + P)", "ABMN", 6),
    ],
)
def test_a_modifier_is_a_source_only_if_the_rate_needs_it(read, law, sources, kappa):
    graph = kept(read, "A + B -> P", law)
    assert column(graph, graph.S, "R") == dict.fromkeys(sources, 1)
    assert constants(graph)["R"] == approx(kappa)


@pytest.mark.parametrize(
    ("equation", "law"),
    [
        ("F -> P", "5 * (F / P) / (2 + F / P)"),
        ("F -> P", "F / P"),
        ("F -> P", "F * (1 + P^2)"),
        ("F <-> P", "F / (1 + M^2)"),
        ("P <-> F", "1 / (1 + M)"),
    ],
)
def test_a_rate_that_runs_without_its_modifier_gives_no_arc(read, equation, law):
    graph = kept(read, equation, law, F=1)
    assert "R" not in graph.arcs and "R" in drop_reasons(graph)
    assert not any("M" in column(graph, graph.S, arc) for arc in graph.arcs if arc != "other")


def test_a_slope_counts_if_the_rate_takes_its_sign_on_some_scale(read):
    graph = kept(read, "F -> P", "(P - 5) * (500 - P)", F=1)
    assert constants(graph)["R"] == approx(505)
