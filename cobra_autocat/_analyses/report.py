"""`write_report`: all analyses of a model as one page."""

import os

import cobra

from .._algorithms.solving.deadline import Deadline
from .._base.checks import checked_count, checked_force, checked_number
from .._base.own_files import checked_target, replace_file
from .._findings.overview import Overview
from .._model.identifiers import require_model
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .overview import PageOptions, overview
from .study import Study

#: Seconds for each part.
USUAL_TIME_LIMIT = 60.0


def page_options(
    max_size: int | None, min_driving_force: float | None, time_limit: float | None
) -> PageOptions:
    return PageOptions(
        None if max_size is None else checked_count(max_size, "max_size"),
        checked_force(min_driving_force),
        None if time_limit is None else checked_number(time_limit, "time_limit"),
    )


def write_page(study: Study, path: str | os.PathLike[str], options: PageOptions) -> Overview:
    from .._views.page.document import MARK, page_html  # kept out of the package's import

    checked_target(path, MARK, "report")
    with study.task("Writing the report") as update:
        found = overview(study, options)
        page = page_html(found, Deadline(options.seconds), update)
    replace_file(checked_target(path, MARK, "report"), page.encode())
    return found


def write_report(
    model: cobra.Model,
    path: str | os.PathLike[str],
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    max_size: int | None = None,
    min_driving_force: float | None = None,
    time_limit: float | None = USUAL_TIME_LIMIT,
    progress: bool | None = None,
) -> None:
    """Write one HTML page with the model's cycles, their drains, what it must inherit, and more.

    The page opens with no network and no server. A part that fails is a sentence on it.

    Parameters
    ----------
    model
        The model; it is not changed.
    path
        The page's file. No file is replaced but an earlier report.
    food, rates, default_rate, higher_order, unbalanced
        As in `to_hypergraph`.
    fraction_of_optimum
        The steady states that tell which cores can run and must. Without it the page takes 0.9, or
        0 if there is no optimum, and the sweep still uses all directions.
    max_size, min_driving_force
        As in `autocatalytic_cores`.
    time_limit
        Seconds for each part; None for no limit.
    progress
        Whether to show a bar on stderr. By default it needs a terminal or a notebook.
    """
    require_model(model)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    options = page_options(max_size, min_driving_force, time_limit)
    write_page(Study(model, choices, progress), path, options)
