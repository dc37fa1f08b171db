"""Results in the types that JSON has."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._hypergraph.basis import Basis


def plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        value = value.to_dict("records")
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def basis_as_dict(basis: Basis, notes: list[str]) -> dict[str, Any]:
    return plain(
        {
            "model_id": basis.model_id,
            "food": {food.id: food.concentration for food in basis.food},
            "constants": basis.constants,
            "unit": basis.unit,
            "dropped": basis.drop_counts(),
            "notes": notes,
        }
    )
