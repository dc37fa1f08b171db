"""What a user chose for the way from a model to its network, read and checked once."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Real

from .._base.checks import checked_number
from .._base.errors import InputError
from .constants.given import RateChoice, RateSource, rate_source
from .food.items import DEFAULT_FOOD, FoodChoice, FoodItems, food_items
from .roles import RoleNames


def keeps(option: str, value: object) -> bool:
    if value not in ("drop", "keep"):
        raise InputError(f'{option} is {value!r}. Choose "drop" or "keep".')
    return value == "keep"


def _checked_fraction(value: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise InputError(
            f"fraction_of_optimum is {value!r}. Give a number from 0 to 1, such as 0.9 for 90%."
        )
    return float(value)


@dataclass(frozen=True)
class Choices:
    """The options of the network. None is what was not given, and tables are read already."""

    food: FoodItems | None = None
    #: The presets for a model that has neither marks nor rate laws.
    default_food: tuple[str, ...] = field(default=DEFAULT_FOOD, kw_only=True)
    #: By id, concentrations that replace those which the food has otherwise.
    levels: Mapping[str, float] = field(default_factory=dict, kw_only=True)
    #: Of these, the first that knows an arc holds.
    rates: tuple[RateSource, ...] = ()
    default_rate: float | None = None
    keep_higher_order: bool | None = None
    drop_unbalanced: bool = False
    #: Whether a missing constant is 1, and no error.
    fill_gaps: bool = False
    #: In place of those that a model has stored.
    roles: RoleNames | None = None
    fraction: float | None = None

    def for_side_catalogue(self) -> "Choices":
        """The choices for cores that are listed beside another analysis, and must not fail it."""
        return replace(self, keep_higher_order=True, fill_gaps=True)


def read_choices(
    food: FoodChoice | None,
    rates: RateChoice | None,
    default_rate: float | None,
    higher_order: str | None,
    unbalanced: str,
    fraction_of_optimum: float | None = None,
) -> Choices:
    return Choices(
        None if food is None else food_items(food),
        () if rates is None else (rate_source(rates),),
        None if default_rate is None else checked_number(default_rate, "default_rate"),
        None if higher_order is None else keeps("higher_order", higher_order),
        not keeps("unbalanced", unbalanced),
        fraction=None if fraction_of_optimum is None else _checked_fraction(fraction_of_optimum),
    )
