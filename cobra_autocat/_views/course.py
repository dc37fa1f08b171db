"""A time course as a table, as plain data, and as the curves that are worth drawing."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._algorithms.networks.network import Floats
from .._findings.course import Course
from .chemistry import Chemistry
from .plain import plain, setting_dict

_MOST_CURVES = 8
#: A logarithmic axis reaches this far below the smallest start, if anything does.
_DEPTH = 1e-6


def concentration_table(found: Course) -> pd.DataFrame:
    times = pd.Index(found.times, name="time")
    return pd.DataFrame(found.concentrations, times, list(found.species), copy=True)


def course_dict(found: Course) -> dict[str, Any]:
    names = ("status", "reason", "growth_rate", "dilution", "constant_total")
    own = {name: getattr(found, name) for name in names} | {
        "fates": dict(zip(found.species, found.fates, strict=True)),
        "caveats": [caveat.sentence for caveat in found.caveats],
    }
    return plain(own | setting_dict(found.setting, found.notes)) | {
        "time": found.times.tolist(),
        "concentrations": dict(zip(found.species, found.concentrations.T.tolist(), strict=True)),
    }


def time_label(found: Course) -> str:
    unit = found.setting.unit
    return f"time [{unit.removeprefix('1/').strip('()')}]" if unit.startswith("1/") else "time"


class Curves(NamedTuple):
    """The species that change most, each with its fate in its label."""

    labels: list[str]
    values: Floats
    #: The lower end of a logarithmic axis; None if a linear one shows them.
    floor: float | None
    hidden: int


def curves(found: Course) -> Curves:
    values, label = found.concentrations, Chemistry(found.setting).label
    shown = np.sort(np.argsort(-np.ptp(values, axis=0), kind="stable")[:_MOST_CURVES])
    labels = [f"{label(found.species[v])}: {found.fates[v]}" for v in shown.tolist()]
    values, floor = values[:, shown], None
    marks = np.array([values[0], values[-1], values.max(axis=0)])
    if (positive := marks[marks > 0]).size and positive.max() > 1e3 * positive.min():
        seeds = marks[[0, 2]]
        floor = float(max(positive.min(), _DEPTH * seeds[seeds > 0].min()))
    return Curves(labels, values, floor, len(found.species) - len(shown))
