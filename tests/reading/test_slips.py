"""Slips of the pen, which lists, sheets and CatReNet's files treat alike."""

import csv
import random
import re

import pytest
from pytest import approx

import cobra_autocat as ca

FORMS = ["list", "sheet"]


@pytest.fixture
def read(tmp_path):
    def from_text(text, name="network.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return ca.read_model(tmp_path / name)

    return from_text


@pytest.fixture
def written(read, tmp_path):
    def in_form(form, equations):
        rows = [(f"s{number}", text) for number, text in enumerate(equations, 1)]
        if form == "list":
            return read("\n".join(["# as high as a header", *map(": ".join, rows)]))
        with open(tmp_path / "network.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "equation"), *rows])
        return ca.read_model(tmp_path / "network.csv")

    return in_form


def nets(model):
    return [{m.id: n for m, n in r.metabolites.items()} for r in model.reactions]


#: Each is made of a term's name.
NAME_SLIPS = """{}.|{},|{};|{}:|'{}'|"{}"|`{}`|•{}|-{}|>{}|{}*2|2x{}|2 x {}|({}|{})|{}(+M)|{} (+M)
|{}(+AR)|{} (7)|{}(7)|{} (7b)|{} (R7)|{} k=3|{}#fast|{} [Feed]|{} Feed|{}+Feed|{}, Feed|{}_|{}'
|{}?|0,5 {}""".replace("\n", "").split("|")
SLIPS = [
    *(lambda name, shape=shape: shape.format(name) for shape in NAME_SLIPS),
    str.lower,
    str.upper,
    lambda name: name.replace("2", "₂"),
    lambda name: f"{name[:2]} {name[2:]}",
    lambda name: f"{name[:2]}-{name[2:]}",
]
LINE_SLIPS = ["(7) {}", "(7){}", "(3.1) {}", "(7b) {}", "[7] {}", "7. {}", "7) {}", "{} (7)", "{}."]


def random_cycle(rng):
    """Its names, the product of its coefficients, and its equations with a field for each term."""
    names = rng.sample(["Keto2", "Enol2", "Aldol2", "Diol2", "Ester2", "Imine2"], rng.randint(3, 6))
    gain, equations, terms = 1, [], []
    for source, product in zip(names, [*names[1:], names[0]], strict=True):
        amount = rng.randint(1, 3) if equations else 2
        feed = " + Feed" if not equations or rng.random() < 0.5 else ""
        equations.append(f"{{}}{feed} -> {amount} {{}}".replace(" 1 ", " "))
        terms.append([source, product])
        gain *= amount
    return terms, gain, equations


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("seed", range(2))
def test_one_slip_is_read_rightly_refused_or_cautioned(written, form, seed):
    rng = random.Random(seed)
    for slip in [None, *SLIPS, *LINE_SLIPS]:
        terms, gain, shapes = random_cycle(rng)
        row, side = rng.randrange(len(terms)), rng.randrange(2)
        if callable(slip):
            terms[row][side] = slip(terms[row][side])
        equations = [shape.format(*names) for shape, names in zip(shapes, terms, strict=True)]
        if isinstance(slip, str):
            equations[row] = slip.format(equations[row])
        try:
            result = written(form, equations).growth_bound_sweep(food=["Feed"])
        except ca.InputError as error:
            assert slip and re.search(rf"(Line|Row) {row + 2}\b", str(error)), equations
            continue
        if result.alpha != approx(gain ** (1 / len(terms))):
            cautions = " ".join(result.to_dict()["caveats"])
            assert slip and terms[row][side] in cautions, equations


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("equations", "cause"),
    [
        (["(11) P + G -> Q", "(12) Q -> P + P"], "2: .*numbers or coefficients"),
        (["P + G -> Q", "(2) Q -> 2 P"], "3: .*numbers or coefficients"),
        (["P + G -> Q (1)", "Q -> 2 P (2)"], r"2: 'Q \(1\)'"),
        (["H + O2 (+M) -> HO2 (+M)", "HO2 -> 2 H"], r"2: '\(\+M\)' is a third body"),
        (["H+O2(+N2)->HO2(+N2)", "HO2->2H"], "2: .*third body"),
        (["P + G -> Q", "Q -> 2 P."], "3: 'P.' .* stand for 'P'"),
        (["P + G[+M] -> Q[+M]", "Q -> 2 P"], r"2: '\[\+M\]' is a third body"),
        (["P＋G -> Q", "Q -> 2 P"], "2: .*no part of a name"),
        (["1.P + G -> Q", "2.Q -> 2 P"], "2: .*numbers or coefficients"),
        (["x -> y", "y -> x x"], "3: 'x x' may be one species or several"),
        (["n + P -> Q", "n Q -> P"], "3: .*not a positive number"),
    ],
)
def test_lists_and_sheets_refuse_alike(written, form, equations, cause):
    with pytest.raises(ca.InputError, match=f"(Line|Row) {cause}"):
        written(form, equations)


@pytest.mark.parametrize("name", ["P.", "2 P", "P + G", "P, G", "P(+M)", "P (4)", "(P"])
def test_a_long_table_refuses_them_too(read, name):
    with pytest.raises(ca.InputError, match="Row 6: "):
        read(f'reaction,species,coefficient\na,P,-1\na,G,-1\na,Q,1\nb,Q,-1\nb,"{name}",2')


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (["(2) P -> Q", "Q -> (3) P"], [{"P": -2, "Q": 1}, {"Q": -1, "P": 3}]),
        (["(2) P -> Q"], [{"P": -2, "Q": 1}]),
        (["Glc(4) -> 4 Glc + ..."], [{"Glc(4)": -1, "Glc": 4, "...": 1}]),
        (["2NADH + 3GTP -> 2NAD+ + 2Pi"], [{"NADH": -2, "GTP": -3, "NAD+": 2, "Pi": 2}]),
        (["3AMP -> 2PG"], [{"3AMP": -1, "2PG": 1}]),
        (
            ["2H₂ + O₂ -> 2H₂O", "H2O -> 2H⁺"],
            [{"H₂": -2, "O₂": -1, "H₂O": 2}, {"H₂O": -1, "H⁺": 2}],
        ),
        (["x² -> x₂ + ¹³C"], [{"x²": -1, "x₂": 1, "¹³C": 1}]),
        (["Fe(+III) -> NAD(+) + DNA(n+1)"], [{"Fe(+III)": -1, "NAD(+)": 1, "DNA(n+1)": 1}]),
    ],
)
def test_what_only_looks_like_a_slip(written, form, equations, expected):
    assert nets(written(form, equations)) == expected


@pytest.mark.parametrize("form", FORMS)
def test_cofactors_with_subscripts_are_food(written, form):
    model = written(form, ["NAD⁺ + P + 2H₂O -> Q₁ + NADH + H⁺", "Q1 -> 3 P"])
    assert model.growth_bound_sweep().alpha == approx(3**0.5)
    assert model.growth_bound_sweep(food=["NAD+", "H2O"]).alpha == approx(3**0.5)


@pytest.mark.parametrize("line", ["G = 2 mM", "G=2mM", "G (2 µM)", "G = 1 mol/L", "G = 0,5"])
def test_food_with_a_unit_is_refused(line):
    with pytest.raises(ca.InputError, match=r"Line 1: .*a unit or a comma"):
        ca.read_reactions(f"Food: {line}\nG + P -> 2 P")


@pytest.mark.parametrize(("food", "used"), [("H2O", "H₂O"), ("H₂O", "H2O"), ("H2O", "H₂O[c]")])
def test_food_is_found_in_either_spelling(food, used):
    result = ca.read_reactions(f"Food: {food}=3\nP + {used} -> 2 P").growth_bound_sweep()
    assert result.growth_rate == approx(3)


def test_an_objective_is_not_dropped(read):
    with pytest.raises(ca.InputError, match="objective grow cannot be read"):
        read("id,equation,objective\nuptake,-> P,0\ngrow,n P ->,1")


def test_a_concentration_may_stand_between_spaces():
    result = ca.read_reactions("Food: G = 3, M\nG + M + P -> 2 P").growth_bound_sweep()
    assert (result.alpha, result.growth_rate) == approx((2, 3))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("amount", ["n", "n+1", "(n-1)", "2n", "m", "x", "(n + m)", "(n-x)"])
def test_a_symbolic_coefficient_costs_its_reaction_alone(written, form, amount):
    for text in (f"Starch -> {amount} P", f"{amount} P + G <=> Starch"):
        result = written(form, ["P + G -> Q", text, "Q -> 3 P"]).growth_bound_sweep(food=["G"])
        assert result.alpha == approx(3**0.5)
        assert "This lacks s2" in str(result) and "symbolic coefficient" in str(result)


@pytest.mark.parametrize("amount", ["n", "-n", "-(n+1)"])
def test_a_symbolic_coefficient_in_a_long_table(read, amount):
    rows = f"a,P,-1\na,Q,1\nb,Q,-1\nb,P,3\nchain,Q,-1\nchain,P,9\nchain,G,{amount}"
    result = read(f"reaction,species,coefficient\n{rows}").growth_bound_sweep()
    assert result.alpha == approx(3**0.5) and "This lacks chain" in str(result)


@pytest.mark.parametrize(
    ("text", "name", "alpha"),
    [
        ("Food: g\na: g+p[k]->q\nb: q[k]->p+p+p", "tight.crs", 3 ** (1 / 2)),
        ("Food: g\na: g+p[k]->q\nb: q [g] -> p+p+p", "mixed.txt", 3 ** (1 / 2)),
        ("FoodSet: g\na: g p => q\nb: q => p p + p", "spaces.crs", 3 ** (1 / 2)),
        ("Food: 0 1\na: 1 01 [0] -> 101\nb: 0 101 -> 0101\nc: 0101 -> 01 01", "bits", 2 ** (1 / 3)),
        ("Food: g[c]\na: g[c] + p[c] -> q[c]\nb: q[c] -> 3 p[c]", "places.crs", 3 ** (1 / 2)),
    ],
)
def test_catrenets_grammar(read, text, name, alpha):
    assert read(text, name).growth_bound_sweep().alpha == approx(alpha)


def test_names_with_spaces_are_shown_as_typed(read, tmp_path):
    model = read(
        "id,equation\nfirst step,keto acid + carbon source -> long acid\n"
        "second step,long acid -> 2 keto acid"
    )
    assert "keto_x20_acid" in model.metabolites and "first_x20_step" in model.reactions
    choices = {"food": {"carbon source": 2}, "rates": {"first step": 2, "second step": 4}}
    result = model.growth_bound_sweep(**choices)
    assert result.growth_rate == approx(4 * (2**0.5 - 1))
    assert "long acid -> 2 keto acid" in set(result.to_frame()["equation"])
    cores = model.autocatalytic_cores(**choices)
    for shown in (str(result), result._repr_html_(), str(cores[0])):
        assert "keto acid" in shown and "first step" in shown and "_x20_" not in shown
    assert "_x20_" not in str(cores) + str(result.notes)
    ca.write_report(model, tmp_path / "page.html", **choices)
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "keto acid" in page and "_x20_" not in page


@pytest.mark.parametrize("numbers", [("4.1", "4.2", "4.3"), ("1", "2", "4", "7")])
def test_equations_numbered_by_chapter_or_with_gaps_are_refused(numbers):
    lines = (f"{number} P{place} -> P{place + 1}" for place, number in enumerate(numbers))
    with pytest.raises(ca.InputError, match=r"Line 1: .*numbers or coefficients"):
        ca.read_reactions("\n".join(lines))


@pytest.mark.parametrize(
    "line",
    ["G=2 x 10^-3", "G=2E-3 M", "G = 2 bar", "G=1 000", "G=1/2", "[G] = 2", "G: 2", "G 2", "{G}"],
)
def test_food_whose_value_or_name_would_be_lost_is_refused(line):
    with pytest.raises(ca.InputError, match=r"Line 1: .*food like A=0\.005"):
        ca.read_reactions(f"Food: {line}\nG + P -> 2 P")


@pytest.mark.parametrize("rest", [" W", " + W", " W=1", " cofactors W", " 1,3-BPG W", ", Idle, W"])
def test_more_food_may_follow_a_value(rest):
    model = ca.read_reactions(f"Food: G=3{rest}\nG + W + P -> 2 P + 1,3-BPG")
    assert model.growth_bound_sweep().growth_rate == approx(3)


@pytest.mark.parametrize("line", ["k1 = 4e-3", "G = 5 mM", "G = 0.5mol/L"])
def test_a_value_on_a_line_of_its_own_is_no_reaction(line):
    with pytest.raises(ca.InputError, match="Line 3: This is a value"):
        ca.read_reactions(f"Food: G\nG + P -> 2 P\n{line}")


@pytest.mark.parametrize("equation", ["g + p -> q [k]", "g + p [k][j] -> q"])
def test_a_misplaced_bracket_is_no_species_of_catrenet(read, equation):
    with pytest.raises(ca.InputError, match="Line 2: "):
        read(f"Food: g\na: {equation}\nb: q -> 2 p", "misplaced.crs")


@pytest.mark.parametrize("name", ["•OH", "starch n=30 units"])
def test_a_sheet_has_radicals_and_chain_lengths(written, name):
    model = written("sheet", [f"{name} -> Q", f"Q -> 2 {name}"])
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize("idle", ["Idle", "B", "3pg", "NH4+"])
def test_food_that_is_in_no_reaction_may_follow_a_value(idle):
    result = ca.read_reactions(f"Food: G=3 {idle}\nG + P -> 2 P").growth_bound_sweep()
    assert result.growth_rate == approx(3) and f"in no reaction: {idle}" in str(result.notes)


def test_two_equations_that_may_be_numbered_are_noted():
    result = ca.read_reactions("1 P -> 3 Q\n2 Q -> 2 P").growth_bound_sweep(higher_order="keep")
    assert result.alpha == approx(3**0.5) and "were read as coefficients" in str(result.notes)
