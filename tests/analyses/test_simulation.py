"""Time courses, against closed forms and libRoadRunner's values."""

import json
import math
import pickle
from pathlib import Path

import cobra
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.linalg import expm

import cobra_autocat as ca
from cobra_autocat._cli.commands import main
from cobra_autocat._modelling.choices import Choices
from cobra_autocat._modelling.dynamics.kinetics import model_kinetics
from cobra_autocat._modelling.survey import Survey

TEMPLATE = """
bind: $A + $B + T -> M; 1e8*A*B*T - M
join: M => D; 0.1*M
part: D -> 2 T; 0.01*D - 1e6*T^2
A = 1e-4; B = 1e-4; T = 1e-6; M = 0; D = 0
"""
CHEMOSTAT = """
feed: => S; 0.2*10
fast: S + X => 2 X; S/(5 + S)*X
thrifty: S + Y => 2 Y; 0.5*S/(0.1 + S)*Y
S => ; 0.2*S
X => ; 0.2*X
Y => ; 0.2*Y
S = 10; X = 0.01; Y = 0.01
"""


def typed(text, **rates):
    model = ca.read_reactions(text)
    model.set_rate_constants(rates)
    return model


def last(course):
    return course.concentrations.iloc[-1].to_dict()


def test_product_inhibition_holds_a_template_back(load):
    course = load(TEMPLATE).simulate_growth(2000)
    assert last(course) == approx({"T": 4.450e-7, "M": 4.044e-7, "D": 2.1847e-5}, rel=2e-4)
    assert set(load(TEMPLATE).simulate_growth().fates) == {"grows"}


def test_the_thrifty_replicator_wins_a_chemostat(load):
    course = load(CHEMOSTAT).simulate_growth()
    assert course.fates.to_dict() == {"S": "settles", "X": "dies out", "Y": "settles"}
    assert last(course) == approx({"S": 1 / 15, "X": 0, "Y": 149 / 15}, abs=1e-6)
    assert "X dies out" in str(course).splitlines()[0]
    for time in (0, 1e-9, 10):
        assert set(load(CHEMOSTAT).simulate_growth(time).fates) == {"undecided"}
    assert load(CHEMOSTAT).simulate_growth(1000).fates.equals(course.fates)


@pytest.mark.parametrize("time", [None, 1000])
@pytest.mark.parametrize(
    ("constants", "start", "fate"),
    [
        ((1, 1, 2, 4), 1, "settles"),
        ((1, 1, 2, 0.5), 1, "dies out"),
        ((2, 1, 1, 4), 1, "grows"),
        ((2, 4, 1, 1), 1, "dies out"),
        ((2, 4, 1, 1), 3, "grows"),
    ],
)
def test_the_regimes_of_barenholz_et_al(load, constants, start, fate, time):
    text = "$A + X => 2 X; {}*X/({} + X)\nX => ; {}*X/({} + X)\nA = 1; X = 1".format(*constants)
    course = load(text).simulate_growth(time, start={"X": start})
    assert course.fates["X"] == fate and (fate != "settles" or last(course)["X"] == approx(2))


@pytest.mark.parametrize("time", [None, 1000, [0, 1, 2, 1000]])
def test_a_blow_up_is_a_result(time):
    model = typed("Food: F\nF + 2 X -> 3 X\nX ->", R1=1, R2=0.1)
    assert model.simulate_growth(time, {"X": 0.099}).fates["X"] == "dies out"
    course = model.simulate_growth(time, {"X": 0.2})
    assert (course.status, course.fates["X"]) == ("blow_up", "grows")
    assert course.concentrations.index[-1] == approx(10 * math.log(2), rel=1e-5)
    assert course.concentrations.index.is_unique and "blows up" in str(course)
    json.dumps(course.to_dict(), allow_nan=False)


def test_growth_and_decay_over_hundreds_of_decades():
    growing = typed("Food: F\nF + X -> 2 X", R1=2)
    assert last(growing.simulate_growth(100))["X"] == approx(1e-6 * math.exp(200), rel=1e-4)
    beyond = growing.simulate_growth(1e4)
    assert (beyond.status, beyond.fates["X"]) == ("out_of_range", "grows")
    washed = growing.simulate_growth(100, dilution=5)
    assert math.log(last(washed)["X"] / 1e-6) == approx(-300) and washed.growth_rate == approx(-3)
    assert growing.simulate_growth(1e4, dilution=5).fates["X"] == "dies out"


def test_constant_total_gives_the_rate_of_a_higher_order_network():
    assert typed("2 A -> 3 A", R1=0.7).simulate_growth(constant_total=True).growth_rate == approx(
        0.7
    )
    course = typed("A + B -> 3 A\nA -> B", R1=1, R2=0.5).simulate_growth(constant_total=True)
    assert course.growth_rate == approx(math.sqrt(3) - 1.5) and set(course.fates) == {"settles"}
    assert course.concentrations.sum(axis=1).to_numpy() == approx(1)
    assert course.concentrations.iloc[0].tolist() == [0.5, 0.5]


def test_a_beginning_is_not_taken_for_a_fate():
    logistic = typed("Food: F\nF + X -> 2 X\n2 X -> X", R1=1, R2=1e-6)
    assert logistic.simulate_growth(15).fates["X"] == "undecided"
    assert last(logistic.simulate_growth())["X"] == approx(1e6)
    leaking = typed("A -> B\nB -> A\nB ->", R1=1e3, R2=1e3, R3=1e-5)
    assert set(leaking.simulate_growth(1, start=1).fates) == {"undecided"}
    assert set(leaking.simulate_growth(start=1).fates) == {"dies out"}


@pytest.mark.parametrize("slow", ["F + Y -> 2 Y", "Y ->"])
def test_a_slow_change_beside_a_quick_replicator_is_not_taken_for_rest(slow):
    model = typed(f"Food: F\nF + X -> 2 X\n{slow}", R1=1, R2=1e-4)
    assert model.simulate_growth(10).fates.to_dict() == {"X": "grows", "Y": "undecided"}


def test_growth_on_a_fading_catalyst_is_undecided():
    model = typed("Food: F\nF + C + X -> C + 2 X\nX ->\nC ->", R1=1, R2=0.1, R3=0.005)
    assert model.simulate_growth(20, {"C": 1}).fates["X"] == "undecided"
    assert model.simulate_growth(start={"C": 1}).fates["X"] == "dies out"


def test_the_default_course_outlasts_an_uncatalysed_start():
    model = typed("Food: F\nF -> X\nF + X -> 2 X", R1=1, R2=1)
    assert model.simulate_growth().growth_rate == approx(1, rel=1e-4)


@pytest.mark.parametrize("time", [None, 10])
@pytest.mark.parametrize("law", ["X*S^0.5", "X*S^0.8", "S^0.5"])
def test_a_reactant_of_fractional_order_runs_out(load, law, time):
    course = load(f"J: 0.5 S + X => 2 X; {law}\nS = 1; X = 1").simulate_growth(time)
    assert course.status == "finished" and last(course) == approx({"S": 0, "X": 3}, abs=1e-6)
    assert course.fates["S"] == "dies out"


@pytest.mark.parametrize(("lead", "time"), [(1, 300), (1e-7, None)])
def test_one_hand_wins_in_franks_model(lead, time):
    model = typed("Food: A\nA + L -> 2 L\nA + D -> 2 D\nL + D ->", R1=1, R2=1, R3=1)
    course = model.simulate_growth(time, {"L": 1 + lead, "D": 1})
    assert course.fates.to_dict() == {"L": "grows", "D": "dies out"}
    # The lead grows exponentially, and is known only to the solver's tolerance.
    expected = lead * math.exp(course.to_frame().index[-1])
    assert last(course)["L"] == approx(expected, rel=1e-4 + 2e-8 / lead)


def test_constants_that_are_given_for_a_kinetic_file(load):
    model = load("species $Q; Q := 3 - X\nJ: Q + X => 2 X; 0.5*X*Q\nX = 0.1")
    with pytest.raises(ca.InputError, match="J cannot follow the rule that sets Q"):
        model.simulate_growth(1, rates={"J": 0.5})
    model = load("compartment a = 2, b = 0.25; species X in a, Y in b\nJ: X + Y => ; X*Y\nX=1; Y=1")
    with pytest.raises(ca.InputError, match="compartments of different size"):
        model.simulate_growth(1, rates={"J": 1})
    model.add_reactions([added := cobra.Reaction("N")])
    added.add_metabolites({model.metabolites.Y: -1, cobra.Metabolite("Z", compartment="b"): 1})
    assert last(model.simulate_growth(30, {"X": 0}, rates={"N": 1}))["Z"] == approx(1)


def test_an_oscillation_is_undecided_even_in_a_trough():
    model = typed("Food: F\nF + X -> 2 X\nX + Y -> 2 Y\nY ->", R1=1, R2=1, R3=1)
    for time in (6, None):
        course = model.simulate_growth(time, {"X": 20, "Y": 1})
        assert set(course.fates) == {"undecided"}
        assert "Y, X show no clear fate" in str(course)


def test_a_replicator_comes_back_from_a_deep_trough(load):
    clock = typed("Food: F\nA + X -> 2 X\nX ->\nF -> A", R1=1, R2=1, R3=0.01)
    assert last(clock.simulate_growth()) == approx({"A": 1, "X": 0.01}, rel=1e-4)
    assert clock.simulate_growth(90, {"A": 0}).fates["X"] == "undecided"
    model = load("X => 2 X; X*S\nJ: => S; k*(1 - S)\nX => ; 0.5*X\nX = 1; S = 0; k = 0.001")
    exponent = 1000 - 1000 * (1 - math.exp(-2))
    assert math.log(last(model.simulate_growth(2000))["X"]) == approx(exponent, abs=1e-3)
    with pytest.raises(ca.InputError, match="X is too rare for floats"):
        load("X => 2 X; X*S\nJ: => S; 1\nX => ; 50*X\nK: => Y; 2\nX = 1; S = 0").simulate_growth(
            100
        )


@pytest.mark.parametrize(
    ("law", "amount"),
    [
        ("piecewise(1, X > 50 && X < 52, 0)", 2),
        ("piecewise(1, X > 1, 0)", 99),
        ("exp(-(X - 50)^2)", math.sqrt(math.pi)),
    ],
)
def test_a_switch_or_a_pulse_is_not_stepped_over(load, law, amount):
    course = load(f"J0: => X; 1\nJ1: => Y; {law}\nX = 0; Y = 0").simulate_growth(100)
    assert last(course)["Y"] == approx(amount, rel=1e-4)
    assert ("A law switches" in str(course)) == ("piecewise" in law)


def test_fates_behind_a_switch_at_0_and_far_up(load):
    assert (
        load("J0: => X; 1\nJ1: => Y; piecewise(1, X > 1, 0)\nX = 0; Y = 0")
        .simulate_growth()
        .fates["Y"]
        == "grows"
    )
    assert load("J: X => ; X^0.5\nX = 1").simulate_growth().fates["X"] == "dies out"
    counts = load("X => 2 X; X^2/(1 + (X/1e15)^2)\nX => ; 0.1*X\nX = 1").simulate_growth()
    assert counts.status == "finished" and last(counts)["X"] == approx(1e31, rel=1e-4)


def test_a_typed_lump_with_a_constant_drains():
    model = typed("Food: F\nF + X -> 2 X\ngrowth: X + F -> biomass", R1=1, growth=2)
    assert last(model.simulate_growth(1, start=1))["X"] == approx(math.exp(-1))
    assert model.fastest_subnetwork().net_growth_rate == approx(-1)


def test_initial_assignments_that_do_not_follow_are_told(load):
    model = load("$F + X => 2 X; k*X\nk = 2*F*X\nX => ; X\nF = 1; X = 1")
    assert "initial assignments" not in str(model.simulate_growth(1, food={"F": 1}))
    assert "from its own X" in str(model.simulate_growth(1, {"X": 2}).notes)
    with pytest.warns(ca.MisreadModelWarning, match="from its own F"):
        model.simulate_growth(1, food={"F": 0.1})
    with pytest.warns(ca.AutocatWarning) as caught:
        model.growth_threshold("F")
    assert "from its own F" in str(caught[0].message)


def test_antimony_that_starts_with_a_comma_is_no_table(tmp_path):
    (path := tmp_path / "net.ant").write_text("species X, Y; J1: X => Y; 0.3*X;\nX=1; Y=0;")
    assert last(ca.read_model(path).simulate_growth(1))["X"] == approx(math.exp(-0.3))


def test_what_is_absent_stays_absent_in_a_stiff_network():
    model = typed("A -> B\nB -> A\nA + X -> 2 X\nX -> B\n-> A", R1=1e6, R2=1e5, R3=1e3, R4=1, R5=1)
    course = model.simulate_growth(1000, {"A": 1, "B": 0, "X": 0})
    assert not course.concentrations["X"].any() and sum(last(course).values()) == approx(1001)


def test_inflows_food_given_constants_and_knock_outs(load):
    fed = typed("Food: F=3\nF -> X\nX ->", R1=2, R2=4)
    assert last(fed.simulate_growth())["X"] == approx(1.5)
    model = load("make: $F => X; 2*F/(1 + F)\nlose: X => ; 4*X\nF = 1; X = 0")
    assert last(model.simulate_growth(food={"F": 3}))["X"] == approx(0.375)
    overridden = model.simulate_growth(rates={"lose": 1})
    assert last(overridden)["X"] == approx(1) and "mass action" in overridden.notes[0]
    with model:
        model.reactions.lose.knock_out()
        assert last(model.simulate_growth(2))["X"] == approx(2)


def test_a_typed_inflow_with_a_constant_is_no_medium():
    model = typed("-> S\nS + X -> 2 X\nX ->", R1=2, R2=1, R3=4)
    course = model.simulate_growth(start=1)
    assert last(course) == approx({"S": 4, "X": 0.5}, rel=1e-4) and "R1 has a constant" in str(
        course
    )
    held = ca.read_reactions("-> S\nS + X -> 2 X").simulate_growth(1, default_rate=1)
    assert "held as food instead: R1" in " ".join(held.notes)
    assert "food is held: R1" in str(model.simulate_growth(1, food=["S"]))


def test_volumes_amounts_and_rules_mean_what_sbml_says(load):
    model = load("""
        compartment small = 0.5, large = 4
        species A in small, rest in small
        substanceOnly species B in large
        move: A => 2 B; small*speed*A
        lose: B => ; B
        rest := 2*A
        speed := 3*rest/(2*A)
        A = 8; B = 0
    """)
    course = model.simulate_growth([0, 0.5, 1]).concentrations
    times = course.index.to_numpy()
    assert course["A"].to_numpy() == approx(8 * np.exp(-3 * times))
    assert course["B"].to_numpy() == approx(3 * (np.exp(-times) - np.exp(-3 * times)))


@pytest.mark.parametrize(
    "formula",
    [
        "abs(-X)",
        "min(X,2,3)",
        "max(X,0.1)",
        "root(3,-X)",
        "log(2,X)",
        "floor(3*X)",
        "ceil(X)",
        "factorial(X+2.5)",
        "quotient(7,X)",
        "rem(7.2,X)",
        "sec(X)",
        "coth(X)",
        "arccsc(1/X)",
        "arcsech(X)",
        "arccot(X)",
        "X^X",
        "pi*X",
        "piecewise(1,X>1,2,X>0&&X<1,3)",
        "piecewise(1,xor(X>0,X>1),2)",
        "piecewise(1,!(X==1)||X<0,2)",
    ],
)
def test_each_operator_agrees_with_the_evaluation_in_high_precision(load, formula):
    model = load(f"make: Z => 2 Z; Z*(10 + {formula})\nkeep: X => W; 0*X\nX = 0.5; Z = 1")
    graph = model.to_hypergraph(food={"X": 0.5})
    assert model.simulate_growth(0.1).to_frame()["Z"].iloc[-1] == approx(
        math.exp(0.1 * graph.kappa[graph.arcs.index("make")])
    )


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("pulse: at time > 1: X = 2", r"events \(pulse\)"),
        ("k' = 1", r"rate rules \(k\)"),
        ("J2: => X; sin(time)", "depend on time"),
        ("J2: => X; delay(X, 1)", "J2 depends on a delay"),
        ("J2: => X; unset", "unset, which has no value"),
        ("J2: X => Y;", r"missing kinetic law \(J2\)"),
        ("compartment cell := 1 + X", r"varying size \(cell\)"),
        ("J2: => Y; Y/Y\nY = 0", "J2 has no value at the start"),
        pytest.param("J2: X => Y; piecewise(-3, X < 0.5, 3)", "stall", marks=pytest.mark.slow),
    ],
)
def test_what_cannot_be_simulated_is_refused_by_name(load, more, cause):
    model = load(f"J1: X => ; k*X\nX = 1; k = 1\n{more}")
    with pytest.raises(ca.InputError, match=f"{cause}.*Tellurium or COPASI"):
        model.simulate_growth(10)


def test_other_refusals(load, oregonator):
    with pytest.raises(ca.InputError, match="no rate laws or constants"):
        ca.read_reactions("A -> 2 A").simulate_growth()
    with pytest.raises(ca.InputError, match="Constants are missing"):
        typed("Food: F\nF -> A\nA -> B", R2=1).simulate_growth()
    with pytest.raises(ca.InputError, match="Simulate the model itself"):
        ca.simulate_growth(oregonator.to_hypergraph())
    model = load(TEMPLATE)
    model.reactions.bind.lower_bound = 0
    with pytest.raises(ca.InputError, match="bounds of bind"):
        model.simulate_growth()


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parents[1].glob("promises/released/**/oregonator.pickle"))
)
def test_a_model_that_an_earlier_release_pickled_is_refused(path):
    with pytest.raises(ca.InputError, match="earlier release"):
        pickle.loads(path.read_bytes()).simulate_growth(1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time": -1}, "time is -1"),
        ({"time": math.inf}, "time is inf"),
        ({"time": 1e-320}, "too short"),
        ({"time": [2, 1]}, "do not rise"),
        ({"dilution": math.nan}, "dilution is nan"),
        ({"start": {"T": -1}}, "start of T is -1"),
        ({"start": {"t": 1}}, "Did you mean 'T'"),
        ({"start": {"A": 1}}, "A is food"),
        ({"start": 0, "constant_total": True}, "sum is above 0"),
    ],
)
def test_bad_arguments(load, options, message):
    with pytest.raises(ca.InputError, match=message):
        load(TEMPLATE).simulate_growth(**options)


def test_a_time_limit_leaves_the_course_so_far(oregonator):
    course = oregonator.simulate_growth(1e6, time_limit=0)
    assert course.status == "time_limit" and set(course.fates) == {"undecided"}
    assert course.concentrations.index[-1] < 1e6


def test_a_fall_below_zero_is_cautioned(load):
    assert "falls below 0" in str(load("J: X => ; 1\nK: Y => ; Y\nX = 1; Y = 1").simulate_growth(3))


@pytest.mark.parametrize("count", [2, 12])
def test_the_jacobian_is_the_slope_of_the_change(load, count):
    names = [f"S{number}" for number in range(count)]
    law = f"S0^1.5*exp(-S1)*ln(2 + {' + '.join(names)})"
    model = load(f"J: S0 => 2 S1; {law}\n" + "\n".join(f"{n} => ; {n}; {n} = 1" for n in names))
    x = np.linspace(0.5, 2, count)
    system = model_kinetics(model, Survey(model), Choices()).system(x, 0.1, False)
    steps = 1e-6 * np.eye(count)
    slopes = [(system.change(0, x + h) - system.change(0, x - h)) / 2e-6 for h in steps]
    assert system.jacobian(x, 1e-20 * x) == approx(np.transpose(slopes), abs=1e-7)


def test_a_large_network_uses_sparse_solvers():
    lines = [f"S{i} -> S{i + 1}" for i in range(600)]
    start = {f"S{i}": float(i == 0) for i in range(601)}
    course = ca.read_reactions("\n".join(lines)).simulate_growth(3, start, default_rate=1)
    assert last(course)["S4"] == approx(math.exp(-3) * 3**4 / 24, rel=1e-5)


def test_a_course_is_pickled_and_drawn_and_leaves_its_model_alone(load):
    model = load(CHEMOSTAT)
    before, course = pickle.dumps(model), model.simulate_growth(300)
    assert pickle.loads(pickle.dumps(course)).to_dict() == course.to_dict()
    assert "X: dies out" in [text.get_text() for text in course.plot().get_legend().get_texts()]
    assert pickle.dumps(model) == before


def test_the_command(tmp_path, capsys):
    (path := tmp_path / "net.ant").write_text(CHEMOSTAT)
    table, picture = tmp_path / "course.csv", tmp_path / "course.png"
    outputs = ["-o", str(table), "--plot", str(picture)]
    assert main(["simulate", str(path), "--time", "500", "--start", "Y=0", *outputs]) == 0
    assert pd.read_csv(table).iloc[-1].to_dict() == approx(
        {"time": 500, "S": 1.25, "X": 8.75, "Y": 0}
    )
    assert "Y dies out" in capsys.readouterr().out and picture.stat().st_size
    assert main(["simulate", str(path), "--start", "X=much"]) == 2
    assert main(["simulate", str(path), "-o", str(path)]) == 2


@pytest.mark.parametrize("time", [10, 100, 500])
def test_exponential_growth_keeps_five_digits(time):
    model = typed("Food: F\nF + X -> Y\nY -> 2 X", R1=1, R2=1)
    values = model.simulate_growth(time).concentrations[["X", "Y"]].to_numpy()
    exact = expm(np.array([[-1.0, 2], [1, -1]]) * time) @ values[0]
    assert values[-1] == approx(exact, rel=1e-5, abs=0)
