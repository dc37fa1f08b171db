"""Results as data."""

import json
import pickle

from pytest import approx


def test_results_convert_and_pickle(textbook):
    for result in (
        textbook.growth_bound_sweep(),
        textbook.fastest_subnetwork(),
        textbook.compare_to_fba(),
    ):
        restored = pickle.loads(pickle.dumps(result))
        assert json.loads(json.dumps(restored.to_dict(), allow_nan=False))["bound"] == result.bound
        assert restored.to_frame().index.name == "arc"


def test_flows_reach_alpha_and_suit_escher(textbook):
    result = textbook.growth_bound_sweep()
    flows = json.loads(json.dumps(result.flows))
    assert list(flows) == result.reactions and flows["PGK"] < 0 and flows["PDH"] == 0
    for species in result.core.species:
        changes = [
            textbook.reactions.get_by_id(r).metabolites.get(
                textbook.metabolites.get_by_id(species), 0
            )
            * flow
            for r, flow in flows.items()
        ]
        assert sum(c for c in changes if c > 0) / -sum(c for c in changes if c < 0) == approx(
            result.alpha
        )
