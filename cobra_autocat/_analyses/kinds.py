"""`compare_cycles`: the whole cycles of several conditions or organisms, side by side."""

from collections.abc import Hashable, Mapping

import pandas as pd

from .._base.errors import AutocatWarning, InputError, warn
from .._base.facade import record_of
from .._base.wording import listing
from .._results.cycles import Cycles
from .._views.kinds import kind_table


def compare_cycles(cycles: Mapping[Hashable, Cycles], minor: bool = False) -> pd.DataFrame:
    """Make a table with a row for each kind of cycle, and a column for each label.

    A kind is a cycle's `name`. Without one it is "on" and the compounds that its entries take: by
    their usual names where those are known, and else by their ids without compartments. The kinds
    that most labels have come first.

    A cell has the largest flux of that kind, and 0 where it does not run. It is NaN where that is
    not known: for a cycle of a model without fluxes, and for one that a search may have missed
    because it had no fluxes to narrow it, had `through`, stopped at small cores or ran out of
    time.

    Parameters
    ----------
    cycles
        Results of `autocatalytic_cycles`, each under its label.
    minor
        Whether minor cycles count. By default they are taken as not running.
    """
    cure = 'Give a mapping such as {"glucose": model.autocatalytic_cycles()}.'
    if not isinstance(cycles, Mapping):
        raise InputError(f"cycles is a {type(cycles).__name__}. {cure}")
    for label, each in cycles.items():
        if not isinstance(each, Cycles):
            raise InputError(f"The cycles of {label!r} are a {type(each).__name__}. {cure}")
    lists = {label: record_of(each) for label, each in cycles.items()}
    if shallow := [label for label, found in lists.items() if found.is_shallow and found.fluxes]:
        cause = f"Only small cores were completed for {listing(shallow)}"
        warn(AutocatWarning(f"{cause}, so a kind may have a larger flux there. Raise max_size."))
    return kind_table(lists, bool(minor))
