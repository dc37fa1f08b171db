"""What a user may give as food, as plain (name, concentration) pairs."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import cobra
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._reading.tables.tables import is_table_path, read_food_table

FoodChoice: TypeAlias = (
    Iterable[Any] | Mapping[Any, float | None] | str | os.PathLike[str] | cobra.Metabolite
)

FoodItems = list[tuple[str, float | None]]
DEFAULT_FOOD = ("cofactors", "medium")
#: For whole cycles an uptake is a feed, so that a trace nutrient hides none.
ENVIRONMENT_FOOD = ("cofactors", "environment")


def food_items(food: FoodChoice) -> FoodItems:
    """Each item's name, with its concentration if it has one."""
    pairs: Iterable[tuple[Any, Any]]
    if isinstance(food, Mapping | pd.Series):
        pairs = food.items()
    elif isinstance(food, str | os.PathLike | cobra.Metabolite):
        pairs = [(food, None)]
    elif isinstance(food, Iterable) and not isinstance(food, pd.DataFrame):
        pairs = [(item, None) for item in food]
    else:
        raise InputError(
            f"food is a {type(food).__name__}. Give a list of metabolites, compounds and presets, "
            "a mapping of those to concentrations, or the path of a table."
        )
    items: FoodItems = []
    item: Any
    for item, value in pairs:
        if is_table_path(item):
            items += read_food_table(os.fspath(item)).items()
            continue
        name = item.id if isinstance(item, cobra.Metabolite) else item
        if not isinstance(name, str) or not name.strip():
            raise InputError(
                f"The food item {item!r} is not a metabolite, an id, a compound or a preset."
            )
        if value is not None:
            value = checked_number(value, f"The concentration of {name!r}")
        items.append((name.strip(), value))
    return items
