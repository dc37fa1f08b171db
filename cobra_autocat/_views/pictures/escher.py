"""A subnetwork as a map for Escher, in its format 1-0-0."""

import json
from typing import Any

from ..._algorithms.networks.network import Indices
from ..._base.errors import InputError
from ..._base.own_files import checked_target, replace_file
from ..._base.wording import listing, readable
from ..._findings.caveats import caveats
from ..._findings.finding import Finding
from .escher_layout import MapBody, label_half, xy
from .geometry import AROUND

_MOST_REACTIONS = 200
#: Escher does not keep `metadata` when it saves, so a map that was edited there is the user's.
_MARK = {"written_by": "cobra_autocat"}
#: In pixels.
_MARGIN, _TEXT_FONT = 80.0, 50.0


def _mapped_arcs(found: Finding) -> Indices:
    """The arcs to map: all, or the core's if they are too many."""
    if not len(found.arcs):
        message = f"This subnetwork has no reactions, so there is no map. {found.reason}"
        raise InputError(message.strip())
    if len(found.reactions) <= _MOST_REACTIONS:
        return found.arcs
    if (size := len(set(map(found.graph.reaction, found.core_arcs.tolist())))) > _MOST_REACTIONS:
        raise InputError(
            f"The core has {size} reactions, and a map holds at most {_MOST_REACTIONS}. "
            "Lay `flows` over a map of the whole model."
        )
    return found.core_arcs


def _remarks(found: Finding, arcs: Indices) -> list[str]:
    """What the map leaves out."""
    equations = list(map(found.graph.equation, arcs.tolist()))
    both = {f"{s} in {e.reaction}": 0 for e in equations for s in e.consumed if s in e.produced}
    remarks = []
    if len(arcs) < len(found.arcs):
        remarks.append(f"Core only; {len(found.reactions)} reactions in all")
    if both:
        remarks.append(f"On both sides, and drawn by net change: {listing(both, 3)}")
    return remarks


def escher_map(found: Finding) -> list[dict[str, Any]]:
    arcs = _mapped_arcs(found)
    drawn, remarks = MapBody(found, arcs), _remarks(found, arcs)
    low, high = drawn.extent
    texts = {}
    for number, text in enumerate(map(readable, remarks)):
        right = low.real + 2 * label_half(text, _TEXT_FONT).real
        high = complex(max(high.real, right), high.imag + 1.6 * _TEXT_FONT)
        texts[str(number)] = {**xy(complex(low.real, high.imag)), "text": text}
    size = high - low + 2 * _MARGIN * AROUND
    name = readable(f"{found.graph.setting.model_id or 'hypergraph'}_subnetwork")
    sentences = [f"α* = {found.alpha:.6g}", *remarks, *(c.sentence for c in caveats(found))]
    header = {
        "metadata": _MARK,
        "map_name": name,
        "map_id": name,
        "map_description": "\n".join(map(readable, sentences)),
        "homepage": "https://escher.github.io",
        "schema": "https://escher.github.io/escher/jsonschema/1-0-0#",
    }
    canvas = xy(low - _MARGIN * AROUND) | {"width": round(size.real), "height": round(size.imag)}
    body = {"reactions": drawn.reactions, "nodes": drawn.nodes, "text_labels": texts}
    return [header, body | {"canvas": canvas}]


def write_escher(found: Finding, path: object) -> None:
    target = checked_target(path, json.dumps(_MARK).encode(), "Escher map")
    replace_file(target, json.dumps(escher_map(found), allow_nan=False).encode())
