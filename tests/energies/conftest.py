import pytest

from ..building import cobra_model


@pytest.fixture
def cycle():
    """A + F → B → 2 A, with a drain."""
    model = cobra_model(R1="A + F --> B", R2="B <=> 2 A", IN="--> F", OUT="A -->")
    model.mark_food(["F"])
    return model
