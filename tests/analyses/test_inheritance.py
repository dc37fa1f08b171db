"""What must be inherited, against the definitions by enumeration and by plain LPs."""

import json
import pickle
import random
from dataclasses import replace
from itertools import combinations

import cobra
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of
from cobra_autocat._cli.commands import main


def pools(result):
    table = result.to_frame()
    return {seed: (set(row.members), row.kind) for seed, row in table.iterrows()}


def typed(text, *targets):
    result = ca.read_reactions(text).inherited_compounds(targets or None)
    assert result.verify()
    return result


def test_the_core_model_has_four_carriers_and_glycolysis(textbook):
    before, result = pickle.dumps(textbook), textbook.inherited_compounds()
    found = pools(result)
    assert len(result.scope) == 13 and result.verify() and result.to_frame()["essential"].all()
    assert found.pop("atp_c") == ({"atp_c", "adp_c"}, "carrier")
    assert [found.pop(seed)[1] for seed in ("nad_c", "nadp_c", "coa_c")] == ["carrier"] * 3
    ((members, kind),) = found.values()
    assert {"pep_c", "g6p_c"} < members and kind == "autocatalytic"
    first, *rest = str(result).splitlines()
    assert "must inherit pyruvate" in first and "carriers ATP, NAD, NADP and CoA" in first
    assert "not the fewest" in " ".join(map(str.strip, rest)) and "27 species" in str(result)
    assert pickle.dumps(textbook) == before
    assert json.loads(json.dumps(result.to_dict())) == pickle.loads(pickle.dumps(result)).to_dict()


def test_the_order_of_the_model_changes_nothing(textbook):
    reactions, other = [r.copy() for r in textbook.reactions], cobra.Model(textbook.id)
    random.Random(1).shuffle(reactions)
    other.add_reactions(reactions)
    other.objective = "Biomass_Ecoli_core"
    assert other.inherited_compounds().to_frame().equals(textbook.inherited_compounds().to_frame())


def test_a_typed_network_tells_replicators_from_carriers():
    result = typed("Food: F\nF + X -> Y\nY -> 2 X\nC + X -> CX\nCX -> C + P\nP + E -> Q + E")
    assert pools(result) == {
        "X": ({"X", "Y"}, "autocatalytic"),
        "C": ({"C", "CX"}, "carrier"),
        "E": ({"E"}, "carrier"),
    }
    assert "taken as food" not in str(result)
    assert result.scope == ["F"] and result.to_frame()["essential"].isna().all()
    assert "needs to inherit nothing" in str(typed("Food: F\nF -> X\nF + X -> 2 X"))
    assert list(pools(typed("Food: F\nF + X -> 2 X\nF + Z -> 2 Z", "Z"))) == ["Z"]


def test_what_would_be_used_up_is_no_seed():
    result = typed("Food: F\nA + X -> 2 X")
    assert not pools(result) and "No reaction makes A" in str(result)
    with pytest.raises(ca.InputError, match=r"No seed can lead to X.*Nothing makes A"):
        typed("Food: F\nA + X -> 2 X", "X")
    with pytest.raises(ca.InputError, match="No seed can lead to B"):
        typed("Food: F\n2 A -> B\nB -> A", "B")


def test_a_law_needs_its_modifier_unless_it_has_a_basal_rate(load):
    text = "J: $F => X; {}F*X^2/(1 + X^2)\nK: X => ; X\nF = 1; X = 1"
    assert pools(load(text.format("")).inherited_compounds()) == {"X": ({"X"}, "autocatalytic")}
    assert not pools(load(text.format("0.1 + ")).inherited_compounds())


def with_fba(text, objective):
    model = ca.read_reactions(text)
    model.objective = objective
    return model


def test_a_trace_counts_and_another_pool_can_stand_in():
    model = with_fba(
        "-> F\nF + V -> 2 V\nF + A -> P + B\nB -> A\nF + C -> P + D\nD -> C\ngrow: P + 1e-9 V ->",
        "grow",
    )
    table = model.inherited_compounds().to_frame()
    assert len(table) == 2 and table.loc["V"].tolist() == [["V"], "autocatalytic", True]
    assert table.drop("V").iloc[0].tolist()[1:] == ["carrier", False]


def test_a_direction_that_no_steady_state_runs_fills_no_pool():
    model = with_fba("-> F\nF + X -> 2 X\nF -> X + DeadEnd\ngrow: X ->", "grow")
    result = model.inherited_compounds()
    assert list(pools(result)) == ["X"] and result.scope == ["DeadEnd", "F", "X"]
    assert "a dead end may fill a pool" in str(result)


@pytest.mark.parametrize(
    ("synthesis", "expected"),
    [
        ("F -> C", {}),
        ("F + A -> D + A2\nA2 -> A\nD -> C", {"A": "carrier"}),
        ("F + P -> C", {"C": "autocatalytic"}),
        ("F -> C + DeadEnd", {"C": "carrier"}),
    ],
)
def test_a_coenzyme_that_the_biomass_leaves_out_can_still_be_synthesised(synthesis, expected):
    model = with_fba(f"-> F\nF + C -> CF\nCF -> C + P\ngrow: P ->\n{synthesis}", "grow")
    result = model.inherited_compounds()
    assert result.to_frame()["kind"].to_dict() == expected and result.verify()
    assert any("growth dilutes" in note for note in result.notes) == ("DeadEnd" not in synthesis)


def test_without_an_objective_the_targets_are_all_that_can_be_made(textbook):
    textbook.objective = {}
    result = textbook.inherited_compounds()
    assert {"q8_c", "atp_c"} < set(pools(result)) and "ac_e" in result.targets and result.verify()
    assert result.to_frame()["essential"].isna().all()


def test_cautions(textbook):
    assert "cofactors are food" in str(textbook.inherited_compounds(food=["cofactors", "medium"]))
    assert "the targets are food" in str(textbook.inherited_compounds("o2_e"))
    textbook.reactions.EX_nh4_e.lower_bound = 0
    assert "the objective cannot run" in str(textbook.inherited_compounds())
    textbook.objective, textbook.medium, textbook.reactions.ATPM.lower_bound = {}, {}, 0
    assert "all looks like a carrier" in str(textbook.inherited_compounds())


def test_refusals(textbook):
    with pytest.raises(ca.InputError, match=r"Did you mean .*'atp_c'"):
        textbook.inherited_compounds("atp")
    with pytest.raises(ca.InputError, match="No seed can lead to fru_e"):
        textbook.inherited_compounds(textbook.metabolites.fru_e)
    with pytest.raises(ca.InputError, match="targets is empty"):
        textbook.inherited_compounds([])
    textbook.reactions.GLNS.knock_out()
    with pytest.raises(ca.InputError, match=r"gln__L_c.*objective cannot run"):
        textbook.inherited_compounds()
    textbook.reactions.EX_glc__D_e.lower_bound = 0
    with pytest.raises(ca.InputError, match="infeasible"):
        textbook.inherited_compounds()


def test_a_lethal_knock_out_names_what_is_lacking():
    model = with_fba("-> F\n-> T\nT -> U\nH -> G\nG -> H\nmake: F -> H\ngrow: H + U ->", "grow")
    model.reactions.make.knock_out()
    with pytest.raises(ca.InputError, match=r"surplus of H\. So the objective cannot run"):
        model.inherited_compounds()


def test_an_objective_of_least_uptake_has_no_needs_of_its_own(textbook):
    textbook.reactions.Biomass_Ecoli_core.lower_bound, textbook.objective = 0.5, "EX_glc__D_e"
    result = textbook.inherited_compounds()
    assert "atp_c" in pools(result) and "cannot run" not in str(result)


def test_a_time_limit_shows_and_proves_nothing(textbook):
    result = textbook.inherited_compounds(time_limit=0)
    assert not result.complete and str(result).startswith("Time ran out")
    with pytest.raises(ca.VerificationError, match="time ran out"):
        result.verify()


@pytest.mark.parametrize(
    ("tamper", "message"),
    [
        (lambda p: p[1:], "do not lead to"),
        (lambda p: (p[0]._replace(members=p[0].members[:1]), *p[1:]), "can fill the pool"),
        (lambda p: (*p, p[0]._replace(members=("q8_c", "q8h2_c"))), "q8_c is not needed"),
        (lambda p: (p[0]._replace(members=(*p[0].members, "o2_e")), *p[1:]), "holds food"),
    ],
)
def test_a_result_that_was_tampered_with_fails(textbook, tamper, message):
    found = record_of(textbook.inherited_compounds())
    with pytest.raises(ca.VerificationError, match=message):
        ca.InheritedCompounds(replace(found, pools=tamper(found.pools))).verify()


def reached(directions, start):
    there = set(start)
    while new := {s for taken, made in directions if taken <= there for s in made} - there:
        there |= new
    return there


def is_siphon(directions, members):
    return all(taken & members for taken, made in directions if made & members)


def random_model(seed):
    generator, species = random.Random(seed), list("ABCDEGHI")
    lines = ["-> F", *(f"{name} ->" for name in generator.sample(species, 4))]
    for _ in range(generator.randint(8, 13)):
        left, right, other = generator.sample(species, 3)
        taken = generator.choice([left, f"{left} + F", f"{left} + {other}"])
        made = generator.choice([right, f"2 {right}", f"{right} + {generator.choice(species)}"])
        lines.append(f"{taken} -> {made}")
    model = cobra.Model()
    model.add_metabolites([cobra.Metabolite(name, compartment="c") for name in [*species, "F"]])
    for number, line in enumerate(lines):
        model.add_reactions([reaction := cobra.Reaction(f"R{number}")])
        left, right = (side.replace("2 ", "2*").split() for side in line.split("->"))
        for sign, side in ((-1, left), (1, right)):
            for term in set(side) - {"+"}:
                reaction.add_metabolites({term[-1]: sign * (2 if "*" in term else 1)})
    return model


def can_carry(matrix, column):
    cost = -np.eye(matrix.shape[1])[column]
    return linprog(cost, A_eq=matrix, b_eq=np.zeros(len(matrix)), bounds=(0, 1)).fun < -1e-7


def with_drains(S, drained):
    return S.assign(**{f"drain {name}": -1.0 * (S.index == name) for name in drained})


def running_directions(S, drained=()):
    running = [name for place, name in enumerate(S) if can_carry(with_drains(S, drained), place)]
    return [(set(S.index[S[r] < 0]), set(S.index[S[r] > 0])) for r in running]


def test_random_networks_against_the_definitions(thorough):
    kinds, refilled = set(), 0
    for seed in range(300) if thorough else range(30, 50):
        model = random_model(seed)
        S = cobra.util.create_stoichiometric_matrix(model, "DataFrame")
        result, directions = model.inherited_compounds(food="F"), running_directions(S)
        found, targets = pools(result), set().union(*(made for _, made in directions)) - {"F"}
        assert result.verify() and set(result.targets) == targets, seed
        diluted = running_directions(S, found)
        for name, (members, _) in found.items():
            assert not targets <= reached(directions, {"F", *found} - {name}), seed
            assert is_siphon(diluted, members) and name in members, seed
        if any("growth dilutes" in note for note in result.notes):
            refilled += 1
            assert targets <= reached(running_directions(S, S.index), {"F", *found}), seed
            continue
        assert targets <= reached(directions, {"F", *found}), seed
        for name, (members, kind) in found.items():
            parts = (set(p) for n in range(1, len(members)) for p in combinations(members, n))
            assert not any(is_siphon(directions, part) for part in parts), seed
            has_surplus = can_carry(with_drains(S, [name]), S.shape[1])
            assert kind == ("autocatalytic" if has_surplus else "carrier"), seed
            kinds.add(kind)
    assert kinds == {"autocatalytic", "carrier"} and refilled


def test_the_command(tmp_path, capsys):
    table = tmp_path / "pools.csv"
    assert main(["inherit", "textbook", "--targets", "gln__L_c", "-o", str(table)]) == 0
    assert "must inherit" in capsys.readouterr().out
    assert pd.read_csv(table, index_col="seed").loc["atp_c", "members"] == "atp_c adp_c"
    assert main(["inherit", "textbook", "--objective", "ATPM", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["targets"] == ["atp_c", "h2o_c"]
    assert main(["inherit", "textbook", "--time-limit", "0"]) == 3
    assert main(["inherit", "textbook", "--targets", "nothing"]) == 2
