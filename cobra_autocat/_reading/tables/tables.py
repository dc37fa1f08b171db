"""Tables of rate constants and of food concentrations."""

import os
import re

from ..._base.errors import InputError
from ..._base.wording import listing
from .layout import METABOLITE_IDS, REACTION_IDS, Layout, entries, laid_out

_TABLE_NAME = re.compile(r"\.(csv|tsv|tab|txt|xlsx?|xlsm)(\.gz)?$", re.IGNORECASE)
_RATE_HEADERS = {
    "id": REACTION_IDS,
    "k": "k kappa κ rate rates constant rateconstant rateconstants value",
    "forward": "forward kforward kf kfwd fwd forwardk forwardrate",
    "backward": (
        "backward kbackward kb reverse kreverse kr krev rev backwardk backwardrate reverserate"
    ),
}
_FOOD_HEADERS = {
    "id": METABOLITE_IDS,
    "concentration": "concentration concentrations conc c value",
}


def is_table_path(item: object) -> bool:
    return isinstance(item, os.PathLike) or (
        isinstance(item, str) and bool(_TABLE_NAME.search(item))
    )


def _one_unit(layout: Layout) -> str:
    units = sorted(set(filter(None, layout.units.values())))
    if len(units) > 1:
        raise InputError(
            f"Row {layout.header_line} gives different units ({listing(units)}). Convert to one."
        )
    return "".join(units)


def read_rate_table(
    path: str | os.PathLike[str],
) -> tuple[dict[str, float | tuple[float | None, float | None]], str]:
    """k or (forward, backward) by id, and the unit in the header, if any."""
    rates: dict[str, float | tuple[float | None, float | None]] = {}
    with laid_out(path, _RATE_HEADERS) as layout:
        unit = _one_unit(layout)
        for name, (where, values, _) in entries(layout).items():
            if all(value is None for value in values.values()):
                raise InputError(f"{where} has no value. Add it, or remove the row.")
            forward = values.get("k", values.get("forward"))
            if values.keys() == {"k"} and forward is not None:
                rates[name] = forward
            else:
                rates[name] = forward, values.get("backward")
    return rates, unit


def read_food_table(path: str | os.PathLike[str]) -> dict[str, float | None]:
    """Concentrations by food item; None where the cell is blank."""
    with laid_out(path, _FOOD_HEADERS, ids_suffice=True) as layout:
        return {name: entry.values.get("concentration") for name, entry in entries(layout).items()}
