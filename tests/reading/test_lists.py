"""Lists of equations, and CatReNet's files."""

import codecs
import gzip
import itertools
import pickle

import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of
from cobra_autocat._reading.files import limits

CYCLE = "# Two steps\nFood: f\nr1: f + x → y\nr2: y -> 2 x\n"
NAMES = """C=O C(CO)=O C#N [H]O[H] [H] [CH3:1][OH:2] C[N+](C)(C)C F/C=C\\F NAD+ e- 13dpg_c atp[c]
CHEBI:15377 C16:0 1,3-BPG N,N-dimethylglycine (S)-malate α' E:S"""


def arcs(text):
    """Both sides of each reaction, as the analyses see them."""
    model = ca.read_reactions(text)
    graph = pickle.loads(pickle.dumps(model)).to_hypergraph(food=[], higher_order="keep")
    equations = record_of(graph).equations
    return {e.reaction + ("-" if e.backward else ""): (e.consumed, e.produced) for e in equations}


def food(model):
    return model.to_hypergraph().food.set_index("id")["concentration"].to_dict()


@pytest.mark.parametrize(
    "data",
    [
        CYCLE.encode(),
        codecs.BOM_UTF8 + CYCLE.replace("\n", "\r\n").encode(),
        CYCLE.replace("\n", "\r").encode("utf-16"),
        CYCLE.replace("→", "–>").replace(" ", "\u00a0").encode("cp1252"),
        CYCLE.replace("\n", " ,,\n\n").replace("x", "x\u200b").encode(),
        "\n".join(f'"{line}"' for line in CYCLE.splitlines()).encode(),
        gzip.compress(CYCLE.encode(), mtime=0),
        b"Reactions\n1. f + x -> y # first\n2) y -> x + x;\nFOOD : f",
        b"r1:f+x->y\nr2:y->2x\nF: f",
        b"step 1 : y <- f + x\nstep 2 :2 x <= y\nFood:f",
        b"Food = f\nreactions:\nf + x -> y\ny -> 2 x",
        b"```text\nFood: f\nf + x -> y\ny -> 2 x\n```",
        b"<=> f\nf + x -> y\ny -> 2 x",
    ],
)
def test_a_list_as_people_save_it(tmp_path, data):
    (tmp_path / "my.net.txt").write_bytes(data)
    model = ca.read_model(tmp_path / "my.net.txt")
    assert (model.id, sorted(model.metabolites.list_attr("id"))) == ("my.net", ["f", "x", "y"])
    assert food(model) == {"f": 1} and model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize("line", ["r1,{} -> y", "{} -> y"])
@pytest.mark.parametrize("start", [b"", codecs.BOM_UTF8])
def test_a_name_is_the_same_in_both_encodings_of_a_mixed_file(tmp_path, line, start):
    first, second = line.format("acétate"), line.replace("r1", "r2").format("2 acétate")
    (tmp_path / "mixed").write_bytes(start + first.encode() + b"\n" + second.encode("cp1252"))
    assert ca.read_model(tmp_path / "mixed").metabolites.list_attr("id") == ["acétate", "y"]


def test_windows_text_is_not_taken_for_utf8_by_chance(tmp_path):
    text = "café\u00a0–> thé\nthé -> 2 café"
    (tmp_path / "list").write_bytes(text.encode("cp1252"))
    assert ca.read_model(tmp_path / "list").metabolites.list_attr("id") == ["café", "thé"]


@pytest.mark.parametrize(
    "line", ["'{} -> {}',", "`{} -> {}`", "•{} -> {}", "-{} -> {}", "{}-k1->{}"]
)
def test_quotes_bullets_and_constants_do_not_become_parts_of_names(line):
    with pytest.raises(ca.InputError, match=r"Line 1: .*(no part of a name|stand for 'a')"):
        ca.read_reactions(line.format("a", "b") + "\n" + line.format("b", "a"))


def test_a_list_in_a_file_named_ant_says_which_way_its_arrows_run(tmp_path):
    (tmp_path / "cycle.ant").write_text("J1: x -> y\nJ2: y => 2 x;")
    model = ca.read_model(tmp_path / "cycle.ant")
    assert not model.reactions.J1.reversibility
    assert any("end every reaction with ;" in note for note in model.to_hypergraph().notes)


def test_species_on_both_sides_stay():
    result = ca.read_reactions("Food: F=3\nF + X -> 2 X").growth_bound_sweep(rates={"R1": 2})
    assert (result.alpha, result.growth_rate) == approx((2, 6))


def test_ids_and_directions():
    found = arcs("a -> b\nR1: b <- c\nfood: c = a")
    assert found == {
        "R1_2": ({"a": 1}, {"b": 1}),
        "R1-": ({"c": 1}, {"b": 1}),
        "food": ({"c": 1}, {"a": 1}),
        "food-": ({"a": 1}, {"c": 1}),
    }


@pytest.mark.parametrize("name", NAMES.split())
def test_names_of_species(name):
    for lines in itertools.permutations([f"{name} -> A", f"r#2: A + {name} -> 2 {name}"]):
        model = ca.read_reactions("\n".join([*lines, f"Food: {name}=0.5, A"]))
        assert sorted(model.metabolites.list_attr("id")) == sorted([name, "A"])
        assert food(model) == {name: 0.5, "A": 1}


def test_what_cobra_prints_is_read_back(textbook):
    textbook.metabolites.get_by_id("2pg_c").id = "3amp_c"  # iJO1366 has this one, and amp_c
    model = ca.read_reactions("\n".join(map(str, textbook.reactions)))
    assert list(map(str, model.reactions)) == list(map(str, textbook.reactions))
    assert model.compartments.keys() == {"c", "e"} and model.medium.keys() == textbook.medium.keys()
    assert any("no coefficient" in n and "3amp_c" in n for n in model.to_hypergraph().notes)
    assert model.growth_bound_sweep(food=["cofactors", "glc__D"]).alpha == approx(1.232055)


def test_food_lines():
    model = ca.read_reactions("Food: a,b glc\nFood: medium; A\na + b + medium -> glc[c] + glc[e]")
    assert food(model).keys() == {"a", "b", "medium", "glc[c]", "glc[e]"}
    assert "Named as food, but in no reaction: A." in model.to_hypergraph().notes
    assert food(ca.read_reactions("Food:\nATP -> ADP")) == {}
    assert food(ca.read_reactions("Food: cofactors\nATP + x -> ADP")).keys() == {"ATP", "ADP"}


@pytest.mark.parametrize(
    ("catalysts", "expected"),
    [
        ("[c]", {"r": "c"}),
        ("[]", {"r": ""}),
        ("[c & e] {b}", {"r": "ce"}),
        ("[c] (b)", {"r": "c"}),
        ("[c,e c]", {"r_c": "c", "r_e": "e"}),
        ("[(c|e)*g, c&e]", {"r_c_g": "cg", "r_e_g": "eg", "r_c_e": "ce"}),
    ],
)
@pytest.mark.parametrize("sides", ["a+b {} -> 2 d", "a b {}=>d d", "a + b {} => d+d"])
def test_catalysts_stand_on_both_sides(catalysts, expected, sides):
    text = f"r : {sides.format(catalysts)}\ns: d -> c + e + g"
    found = arcs(text)
    del found["s"]
    both = {name: dict.fromkeys(letters, 1) for name, letters in expected.items()}
    assert found == {r: ({"a": 1, "b": 1} | c, {"d": 2} | c) for r, c in both.items()}
    notes = str(ca.read_reactions(text).to_hypergraph().notes)
    assert ("Inhibitors are ignored" in notes) == ("b" in catalysts)


def test_binary_polymers_and_tight_brackets():
    assert arcs("Food: 0,1\nr: 0+1 [01] -> 01\ns: 01 1[0] -> 011") == {
        "r": ({"0": 1, "1": 1, "01": 1}, {"01": 2}),
        "s": ({"01": 1, "1": 1, "0": 1}, {"011": 1, "0": 1}),
    }


def test_a_catalyst_that_nothing_makes_is_said_to_be_food():
    result = ca.read_reactions("Food: f\nf + x [e] -> 2 x").growth_bound_sweep()
    assert result.alpha == approx(2)
    assert "Catalysts that no reaction makes or uses up, taken as food: e." in result.notes


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x + y", "no arrow"),
        ("x -> y -> f", "2 arrows"),
        ("x -> y; k1*x", "keep constants and remarks apart"),
        ("x -> y k=3", "one species or several"),
        ("x -> y,0.5", "no part of a name"),
        ("x -> y#fast", "no part of a name"),
        ("x ->>y", "no part of a name"),
        ("x -> y.", "or stand for 'y'"),
        ("x -> y*2", "or stand for 'y'"),
        ("x -> 2xy", "or stand for 'y'"),
        ("x -> 2 (y + f)", "do not pair"),
        ("x -> 2(y+f)", "do not pair"),
        ("x -> y [f]", "one species or several"),
        ("x:y -> f", "may be the reaction's id"),
        ("x[y] -> f", "or one with a catalyst"),
        ("x [y&] -> f", "cannot be read"),
        ("x [(y] -> f", "cannot be read"),
        ("x [y + f] -> f", "cannot be read"),
        ("Food: x=-1", "concentration of 'x'"),
        ("OH-->x\nx -> OH-", "may end in a charge"),
    ],
)
def test_a_refusal_names_its_line(tmp_path, line, cause):
    (tmp_path / "list").write_text(f"\n\n{CYCLE}{line}\n", encoding="utf-8")
    with pytest.raises(ca.InputError, match=f"Line 7: .*{cause}"):
        ca.read_model(tmp_path / "list")


@pytest.mark.parametrize("text", ["(1) a -> b\n(2) b -> c", "1 a -> b\n2 b -> c\n3 c -> a"])
def test_numbers_that_may_count_the_lines(text):
    with pytest.raises(ca.InputError, match="their numbers or coefficients"):
        ca.read_reactions(text)


def test_a_repeated_id_names_both_lines():
    with pytest.raises(ca.InputError, match="Line 5 repeats the id 'r1' of line 3"):
        ca.read_reactions(f"{CYCLE}r1: x -> f")


def test_what_is_no_list():
    for text, cause in ((["a -> b"], "a list"), (__file__, "read_model"), ("# a", "no reactions")):
        with pytest.raises(ca.InputError, match=cause):
            ca.read_reactions(text)


@pytest.mark.parametrize(
    "text",
    [
        "a -> b\n" * 11,
        "a [b,c,d,e] -> f\n" * 3,
        "a [" + "&".join(f"(b{n},c{n})" for n in range(40)) + "] -> d",
        "a [" + "(" * 2000 + "b" + ")" * 2000 + "] -> d",
        "a -> " + "b" * 200_000,
    ],
    ids=["lines", "copies", "alternatives", "brackets", "length"],
)
def test_limits(monkeypatch, text):
    monkeypatch.setattr(limits, "MOST_REACTIONS", 10)
    with pytest.raises(ca.InputError, match="past the limit"):
        ca.read_reactions(text)


@pytest.mark.parametrize(
    "text", ["5 X + F -> Y\n6 Y -> Z\n7 Z -> 2 X", "(1) X -> Y\n(2) Y -> (2) X"]
)
def test_numbering_in_order_is_refused(text):
    with pytest.raises(ca.InputError, match=r"Line 1.*their numbers or coefficients"):
        ca.read_reactions(text)
