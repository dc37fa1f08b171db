"""One written equation, and what the rest of its network says of it."""

import pytest

from cobra_autocat import InputError
from cobra_autocat._reading.building.draft import Remarks
from cobra_autocat._reading.written.equations import parse_equations

ARROWS = {
    (True, False): "-> --> => ==> → ⟶ ⇒ –> —>",
    (False, True): "<- <-- <= <== ← ⟵",
    (True, True): "<-> <--> <=> <==> <> ↔ ⇌ ⇄ ⟷",
}


def parse_equation(text, allowed=""):
    return parse_equations([("", text)], Remarks(), allowed=allowed)[0]


@pytest.mark.parametrize("directions", ARROWS)
def test_arrows_with_and_without_spaces(directions):
    for arrow in ARROWS[directions].split():
        for text in (f"A + X {arrow} 2 X", f"A+X{arrow}2X", f"A\t+\u00a0X {arrow}X + X"):
            assert parse_equation(text) == ({"A": 1, "X": 1}, {"X": 2}, *directions), text


@pytest.mark.parametrize(
    ("text", "consumed", "produced"),
    [
        ("2 A + (2) B + 2*C + 2 * D = 0.5 E", dict.fromkeys("ABCD", 2), {"E": 0.5}),
        ("1/2 O2 + ½ N2 -> 1e-3 X + 1e+3 Y", {"O2": 0.5, "N2": 0.5}, {"X": 1e-3, "Y": 1e3}),
        ("2H2+O2->2H2O", {"H2": 2, "O2": 1}, {"H2O": 2}),
        ("A+2 B -> 1e+3 C", {"A": 1, "B": 2}, {"C": 1000}),
        ("2 C=O = C(CO)=O", {"C=O": 2}, {"C(CO)=O": 1}),
        ("C#N + [H]O[H] -> C[N+](C)C", {"C#N": 1, "[H]O[H]": 1}, {"C[N+](C)C": 1}),
        ("NADH -> NAD+ + H+ + 2 e-", {"NADH": 1}, {"NAD+": 1, "H+": 1, "e-": 2}),
        ("NAD++H+->Fe+2", {"NAD+": 1, "H+": 1}, {"Fe+2": 1}),
        ("H+[c] -> H+[e]", {"H+[c]": 1}, {"H+[e]": 1}),
        ("3pg + 13dpg_c -> 2 2-og + 2pg", {"3pg": 1, "13dpg_c": 1}, {"2-og": 2, "2pg": 1}),
        ("3PG -> 2PG + 1,3-BPG", {"3PG": 1}, {"2PG": 1, "1,3-BPG": 1}),
        ("(1->3)-glucan -> G", {"(1->3)-glucan": 1}, {"G": 1}),
        ("[c] : atp --> adp", {"atp[c]": 1}, {"adp[c]": 1}),
        ("-> A", {}, {"A": 1}),
        ("A -> ∅", {"A": 1}, {}),
        ("0 -> A", {}, {"A": 1}),
    ],
)
def test_terms(text, consumed, produced):
    assert parse_equation(text)[:2] == (consumed, produced)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A + B", "no arrow"),
        ("A=B", "only between spaces"),
        ("A -> B -> C", "2 arrows"),
        ("A->B = C", "2 arrows"),
        ("A + -> B", "has no species on one side"),
        ("A B -> C", "one species or several"),
        ("NAD+ B -> C", "one species or several"),
        ("E + S -> E+S", "one species or several"),
        ("n A -> B", "not a positive number"),
        ("-1 A -> B", "not a positive number"),
        ("0,5 A -> B", "not a positive number"),
        ("1/0 A -> B", "no finite value"),
        ("1e999 A -> B", "no finite value"),
        ("A + 2 -> B", "without a species"),
        ("->", "no species"),
        ("2Pyr -> 4Pyr", "'1 2Pyr' for the first, or '2 Pyr'"),
        ("3PG -> PG", "'1 3PG' for the first, or '3 PG'"),
        ("3amp + 2 h -> amp", "'1 3amp' for the first, or '3 amp'"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_equation(text)


def test_the_network_tells_a_coefficient_from_a_name():
    remarks = Remarks()
    texts = [("Row 2", "2ATP + 3amp -> 5fu"), ("Row 3", "1 3amp -> amp + ATP")]
    assert parse_equations(texts, remarks)[0][:2] == ({"ATP": 2, "3amp": 1}, {"5fu": 1})
    assert [note.split(": ")[1] for note in remarks.sentences()] == ["2 ATP.", "5fu."]
    with pytest.raises(InputError, match=r"^Row 4: 'A' has no arrow"):
        parse_equations([*texts, ("Row 4", "A")], remarks)


def test_a_file_that_writes_its_coefficients_apart():
    texts = [(f"Row {n}", f"{n} amp -> PG + ATP") for n in range(2, 12)]
    found = parse_equations([("", "3amp + 3PG -> 3HC"), *texts], Remarks())[0]
    assert found[:2] == ({"3amp": 1, "3PG": 1}, {"3HC": 1})
    with pytest.raises(InputError, match="'2ATP' may be one name"):
        parse_equations([("", "2ATP -> amp"), *texts], Remarks())


def test_names_of_several_words():
    equation = parse_equation("2 glucose 6-phosphate[c] + NAD(+)[c] => H+[c]", allowed=" ")
    assert equation.consumed == {"glucose 6-phosphate[c]": 2, "NAD(+)[c]": 1}
