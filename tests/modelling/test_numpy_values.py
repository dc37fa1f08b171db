"""Numbers and texts as numpy and pandas give them count as Python's own."""

import numpy as np
import pandas as pd
import pytest

import cobra_autocat as ca


def _outputs(textbook, number, folder):
    model = textbook.copy()
    for reaction in model.reactions:
        reaction.bounds = tuple(map(number, reaction.bounds))
        amounts = {metabolite: number(n) for metabolite, n in reaction.metabolites.items()}
        reaction.add_metabolites(amounts, combine=False)
    model.set_gibbs_energies({"PGI": number(2.5), "FBA": number(20)}, {"atp": number(0.005)})
    chemistry = {
        "food": {"cofactors": number(1), "medium": number(2)},
        "fraction_of_optimum": number(0.5),
    }
    options = chemistry | {"rates": {"PGI": number(3)}, "default_rate": number(1)}
    sweep, cores = model.growth_bound_sweep(**options), model.autocatalytic_cores(**options)
    folder.mkdir()
    # With constants, textbook's course is cut off by the clock, so no two pages would be alike.
    model.write_report(folder / "page.html", **chemistry)
    ca.read_reactions("J1: F + X -> Y \n J2: Y -> 2 X").write_report(
        folder / "course.html",
        food={"F": number(2)},
        rates={"J1": number(3)},
        default_rate=number(1),
    )
    sweep.to_escher(folder / "map.json")
    results = [sweep, sweep.core, cores, cores[0], model.compare_to_fba()]
    return [*map(str, results), *(path.read_text("utf-8") for path in sorted(folder.iterdir()))]


@pytest.mark.slow
def test_numpy_numbers(textbook, tmp_path):
    assert _outputs(textbook, np.float64, tmp_path / "a") == _outputs(
        textbook, float, tmp_path / "b"
    )


@pytest.mark.parametrize("number", [np.int64, np.float32])
def test_numpy_bounds_of_other_types(textbook, number):
    model = textbook.copy()
    model.reactions.EX_glc__D_e.lower_bound = number(-5)
    assert model.growth_bound_sweep().alpha == pytest.approx(1.232055)


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
@pytest.mark.parametrize("higher_order", ["drop", "keep"])
def test_an_empty_cell_is_no_name_and_no_formula(textbook, missing, higher_order):
    def printed(value):
        model = textbook.copy()
        for item in (*model.reactions, *model.metabolites):
            item.name = value
        model.metabolites.g6p_c.formula = value
        result = ca.growth_bound_sweep(model, higher_order=higher_order)
        return str(result), result.to_frame().to_csv()

    assert printed(missing) == printed("")
