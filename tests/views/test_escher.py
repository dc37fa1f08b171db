"""Maps for Escher, held against the model and against what Escher's format 1-0-0 asks."""

import json
from itertools import combinations

import pytest

import cobra_autocat as ca

from ..building import cobra_model, hypergraph

POINT = {"node_type", "x", "y"}
LABELLED = {"bigg_id", "name", "label_x", "label_y"}
REACTION = LABELLED | {"reversibility", "gene_reaction_rule", "genes", "metabolites", "segments"}


@pytest.fixture
def mapped(tmp_path):
    def body_of(result):
        result.to_escher(tmp_path / "map.json")
        header, body = json.loads((tmp_path / "map.json").read_text("ascii"))
        assert header["schema"] == "https://escher.github.io/escher/jsonschema/1-0-0#"
        assert set(header) - {"metadata"} == {
            "schema", "homepage", "map_id", "map_name", "map_description"
        }  # fmt: skip
        assert set(body) == {"nodes", "reactions", "text_labels", "canvas"}
        check_nodes(body)
        for reaction in body["reactions"].values():
            check_segments(reaction, body["nodes"])
        return body | {"reactions": {r["bigg_id"]: r for r in body["reactions"].values()}}

    return body_of


def check_nodes(body):
    canvas, nodes = body["canvas"], body["nodes"]
    segments = [key for reaction in body["reactions"].values() for key in reaction["segments"]]
    assert len(set(segments)) == len(segments) and all(map(str.isdigit, [*segments, *nodes]))
    species = [node for node in nodes.values() if node["node_type"] == "metabolite"]
    for node in nodes.values():
        assert set(node) == (POINT | LABELLED | {"node_is_primary"} if node in species else POINT)
    places = [(item["x"], item["y"]) for item in (*nodes.values(), *body["text_labels"].values())]
    places += [
        (item["label_x"], item["label_y"]) for item in (*species, *body["reactions"].values())
    ]
    for x, y in places:
        assert 0 < x - canvas["x"] < canvas["width"] and 0 < y - canvas["y"] < canvas["height"]
    for a, b in combinations(species, 2):
        assert abs(complex(a["x"] - b["x"], a["y"] - b["y"])) > 25


def check_segments(reaction, nodes):
    """They lead from each reactant through the middle to each product."""
    assert set(reaction) == REACTION
    ends = [(s["from_node_id"], s["to_node_id"]) for s in reaction["segments"].values()]
    (middle,) = {node for pair in ends for node in pair if nodes[node]["node_type"] == "midmarker"}
    for sign in (1, -1):
        steps = [pair[::sign] for pair in ends]
        markers = [head for tail, head in steps if tail == middle]
        reached = [nodes[head]["bigg_id"] for tail, head in steps if tail in markers]
        side = [m["bigg_id"] for m in reaction["metabolites"] if m["coefficient"] * sign > 0]
        assert sorted(reached) == sorted(side)


def coefficients(reaction):
    return {item["bigg_id"]: item["coefficient"] for item in reaction["metabolites"]}


def test_reactions_are_as_the_model_writes_them(textbook, mapped):
    sweep = textbook.growth_bound_sweep()
    assert "PGK_reverse" in sweep.arcs
    for result in (sweep, sweep.core, *list(textbook.autocatalytic_cores())[::5]):
        body = mapped(result)
        assert list(body["reactions"]) == result.reactions == list(result.flows)
        for name, reaction in body["reactions"].items():
            own = textbook.reactions.get_by_id(name)
            assert coefficients(reaction) == {m.id: n for m, n in own.metabolites.items()}
            assert (reaction["name"], reaction["reversibility"]) == (own.name, own.reversibility)
            assert reaction["gene_reaction_rule"] == own.gene_reaction_rule
            assert {gene["bigg_id"] for gene in reaction["genes"]} == {g.id for g in own.genes}


def test_food_is_secondary_and_other_species_have_one_node(textbook, mapped):
    result = textbook.growth_bound_sweep()
    nodes = [node for node in mapped(result)["nodes"].values() if "bigg_id" in node]
    primary = [node["bigg_id"] for node in nodes if node["node_is_primary"]]
    assert len(primary) == len(set(primary)) and set(result.species) <= set(primary)
    assert {node["bigg_id"] for node in nodes} - set(primary) <= set(result.food["id"])
    assert "atp_c" not in primary
    assert all(n["name"] == textbook.metabolites.get_by_id(n["bigg_id"]).name for n in nodes)


def test_a_reaction_that_runs_only_backward_can_show_its_flux(mapped):
    model = cobra_model(R1="B <-- A + F", R2="B --> 2 A")
    reactions = mapped(model.growth_bound_sweep(food=["F"]))["reactions"]
    assert coefficients(reactions["R1"]) == {"B": -1, "A": 1, "F": 1}
    assert reactions["R1"]["reversibility"] and not reactions["R2"]["reversibility"]


def test_a_species_on_both_sides_is_named(oregonator, mapped):
    body = mapped(oregonator.growth_bound_sweep())
    assert coefficients(body["reactions"]["R3"]) == {"A": -1, "X": 1, "Z": 2}
    assert "X in R3" in body["text_labels"]["0"]["text"]
    alone = mapped(ca.growth_bound_sweep(hypergraph("A -> 2 A")))
    assert coefficients(alone["reactions"]["R1"]) == {"A": 1}


def test_ids_are_kept_whatever_they_hold(mapped):
    names = ['<b>"\\', "β\udc80" + "x" * 200]
    graph = ca.Hypergraph([[1, 0], [0, 1]], [[0, 2], [1, 0]], [1, 1], names, names)
    assert set(mapped(ca.growth_bound_sweep(graph))["reactions"]) == set(names)


def test_too_many_reactions(mapped, monkeypatch):
    result = ca.growth_bound_sweep(hypergraph("A -> B", "B -> 2 A", "A -> C", "C -> A"))
    monkeypatch.setattr("cobra_autocat._views.pictures.escher._MOST_REACTIONS", 2)
    body = mapped(result)
    assert set(body["reactions"]) == {"R1", "R2"}
    assert body["text_labels"]["0"]["text"] == "Core only; 4 reactions in all"
    monkeypatch.setattr("cobra_autocat._views.pictures.escher._MOST_REACTIONS", 1)
    with pytest.raises(ca.InputError, match="at most 1"):
        mapped(result)


def test_only_a_map_of_ours_is_replaced(oregonator, tmp_path):
    result, path = oregonator.growth_bound_sweep(), tmp_path / "map.json"
    result.to_escher(path)
    first = path.read_text()
    result.to_escher(str(path))
    assert path.read_text() == first
    header, body = json.loads(first)
    del header["metadata"]  # as Escher saves it
    path.write_text(edited := json.dumps([header, body]))
    with pytest.raises(ca.InputError, match="left alone"):
        result.to_escher(path)
    assert path.read_text() == edited


def test_an_empty_result_has_no_map(tmp_path):
    with pytest.raises(ca.InputError, match="no reactions"):
        ca.growth_bound_sweep(hypergraph("A -> B")).to_escher(tmp_path / "map.json")
    assert not list(tmp_path.iterdir())
